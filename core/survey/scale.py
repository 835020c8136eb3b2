"""The scale of HTRS96/TM (Lapaine, "O prijedlogu nove službene kartografske projekcije za Hrvatsku").

    m1 = m0 (1 + ȳ² / 2R²),   ȳ = E - 500 000,   R = 6 377 000

The formula holds where the paper's table disagrees with it (0.999979 at 80 km, not 0.9999).
"""

from __future__ import annotations

from typing import NamedTuple, TypeVar

import numpy as np

from .. import proj
from ..errors import InputError
from ..geodesy.crs import HTRS96_TM, Crs
from ..messages import tr

Length = TypeVar("Length", float, np.ndarray)

M0 = 0.9999
FALSE_EASTING = 500_000.0
DISTORTION_LIMIT = 1e-4
"""1 dm/km, up to which a cadastral computation may ignore the projection."""

_R = 6_377_000.0


def m1(easting: Length) -> Length:
    return M0 * (1 + (easting - FALSE_EASTING) ** 2 / (2 * _R**2))


def corrected_area(plane_area: Length, easting: Length) -> Length:
    return plane_area / m1(easting) ** 2


def plane_length(ground_length: Length, easting: Length, height: float = 0.0) -> Length:
    """A short horizontal length at an ellipsoidal height, in the plane: Lapaine's second way."""
    return ground_length * m1(easting) / (1 + height / _R)


def local_m1(easting: float) -> float:
    """For Lapaine's first way: at the nearest kilometre, and rounded so that it can be typed back exactly."""
    return round(m1(round(easting, -3)), 9)


def check_m1(value: float) -> float:
    if not M0 - 1e-9 <= value <= 1.002:
        raise InputError(tr("m1 = {m1} is no scale of HTRS96/TM, which runs from 0.9999 to about 1.001.", m1=value))
    return value


def check_easting(value: float) -> float:
    if not 100_000 < value < 900_000:
        raise InputError(tr("{value:.3f} is no easting of HTRS96/TM. Transform HDKS data first.", value=value))
    return value


class ScaleFactors(NamedTuple):
    m1: np.ndarray
    cm_per_km: np.ndarray
    convergence: np.ndarray
    """Degrees from true north to grid north, positive east of the central meridian."""
    over_limit: np.ndarray
    exact: np.ndarray
    """The rigorous point scale, which m1 approximates."""


def scale_factors(easting: np.ndarray, northing: np.ndarray) -> ScaleFactors:
    tm = Crs.from_epsg(HTRS96_TM).rigorous
    exact, convergence = proj.factors(str(tm.projection), *tm.unproject(easting, northing))
    scale = m1(easting)
    return ScaleFactors(scale, (scale - 1) * 1e5, convergence, scale - 1 > DISTORTION_LIMIT, exact)
