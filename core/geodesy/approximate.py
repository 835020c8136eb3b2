"""Methods that are metres wrong, kept to reproduce or undo data that was once made with them.

Block shift and Molodensky are from Bašić (2018), the curves from Bilajbegović and Podunavac (1993).
Each is computed in the direction in which it was published, and inverted by iteration.
"""

from __future__ import annotations

import enum

import numpy as np

from ..messages import Note, tr
from .datum import Direction, Shifted
from .ellipsoid import BESSEL, GRS80, normal

_INVERSE_STEPS = 4  # each divides the error, 450 m at first, by more than 3000


class Approximate(enum.Enum):
    MOLODENSKY = 0
    BLOCK_SHIFT = 1
    CURVES_NORTH = 2
    CURVES_SOUTH = 3

    @property
    def label(self) -> str:
        labels = tr("Molodensky"), tr("Block shift"), tr("Curves of 1993, north"), tr("Curves of 1993, south")
        return labels[self.value]

    @property
    def measured_error(self) -> str:
        """Against T7, in eight towns across Croatia."""
        return (
            tr("1.6 to 5.4 m"),
            tr("50 to 103 m"),
            tr("2 to 4 m in the north-west, 12 m in Osijek, up to 23 m in the south"),
            tr("0.5 to 3.6 m on the coast, up to 25 m inland"),
        )[self.value]

    def _published(self, lon: np.ndarray, lat: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        if self is Approximate.MOLODENSKY:
            # The geocentric translation that Molodensky's formulas approximate, from h = 0 on Bessel.
            x, y, z = BESSEL.cartesian(normal(lon, lat))
            return GRS80.geodetic(x + 644.175, y - 213.160, z + 442.783)[:2]
        if self is Approximate.BLOCK_SHIFT:
            return lon - 17.7353 / 3600, lat - 2.6506 / 3600
        if self is Approximate.CURVES_NORTH:
            return lon + (-0.023 * lon**2 + 1.1996 * lon + 4.388) / 3600, lat + (0.3316 * lat - 14.282) / 3600
        return lon + (0.3174 * lon + 12.154) / 3600, lat + (0.5789 * lat - 25.325) / 3600

    def shift(self, lon: np.ndarray, lat: np.ndarray, direction: Direction) -> Shifted:
        curves = self in (Approximate.CURVES_NORTH, Approximate.CURVES_SOUTH)
        if direction is (Direction.TO_HDKS if curves else Direction.TO_HTRS96):
            new_lon, new_lat = self._published(lon, lat)
        else:
            new_lon, new_lat = lon, lat
            for _ in range(_INVERSE_STEPS):
                back_lon, back_lat = self._published(new_lon, new_lat)
                new_lon, new_lat = new_lon + (lon - back_lon), new_lat + (lat - back_lat)
        return Shifted(new_lon, new_lat, np.isfinite(new_lon))

    def explain(self, lon: float, lat: float, direction: Direction) -> str:
        return tr("A coordinate is not a finite number. Repair the geometry.")

    def describe(self) -> list[Note]:
        return [
            Note(tr("Method: {name} (approximate)", name=self.label)),
            Note(tr("Error measured against T7: {error}. Not for survey work.", error=self.measured_error), True),
        ]
