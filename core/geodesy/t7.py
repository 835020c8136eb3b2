"""T7, the national parameters of the DGU's program T7D, as the yardstick for all other models."""

from __future__ import annotations

import numpy as np

from .datum import Direction
from .ellipsoid import GRS80
from .helmert import Convention, Helmert

T7 = Helmert(
    tx=-546.61584,
    ty=-162.37548,
    tz=-469.48238,
    rx=5.90497746,
    ry=2.07396936,
    rz=-11.50993888,
    ppm=4.43884789,
    convention=Convention.COORDINATE_FRAME,
    direction=Direction.TO_HDKS,
)
T7_RMS = 0.793

PLAUSIBILITY_LIMIT = 4.0
"""Metres. The old network departs from T7 by at most 2.2 m, so a model further off is wrong there."""


def distance_from_t7(
    lon: np.ndarray, lat: np.ndarray, shifted: tuple[np.ndarray, np.ndarray], direction: Direction
) -> np.ndarray:
    """Metres between where a model put the points and where T7 puts them."""
    t7_lon, t7_lat = T7.apply(lon, lat, direction)
    return np.hypot(*GRS80.metres(shifted[0] - t7_lon, shifted[1] - t7_lat, lat))
