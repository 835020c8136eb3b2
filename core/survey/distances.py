"""A measured distance and its length in HTRS96/TM (Zrinjski, Matika and Stojnović).

    Sm = Smj - Smj³ (k - k²) / 12R²                      the signal's curved path
    Ss = Sm - Sm³ k² / 24R²                              its chord
    Sc = √[(Ss² - (h2 - h1)²) / ((1 + h1/R)(1 + h2/R))]  the chord on the ellipsoid
    S0 = Sc + Sc³ / 24R²                                 the arc on the ellipsoid
    D  = m0 S0 [1 + Ē²/2MN + ΔĒ²/24MN + Ē⁴/24N⁴]         the plane, with Ē = (E - 500 000) / m0

The paper's last formula lacks m0, which makes every length 10 cm/km too long. R is the radius of
curvature in the line's azimuth: with √(MN) a line of 15 km is 0.7 mm off.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..geodesy.crs import HTRS96_TM, Crs
from ..geodesy.ellipsoid import GRS80
from ..messages import tr
from .heights import HIGHEST, LOWEST
from .scale import FALSE_EASTING, M0

REFRACTION = 0.13


class Ends(NamedTuple):
    """HTRS96/TM coordinates and ellipsoidal heights."""

    e1: np.ndarray
    n1: np.ndarray
    h1: np.ndarray
    e2: np.ndarray
    n2: np.ndarray
    h2: np.ndarray

    @property
    def plane_length(self) -> np.ndarray:
        return np.hypot(self.e2 - self.e1, self.n2 - self.n1)


class Reduction(NamedTuple):
    measured: np.ndarray
    s_m: np.ndarray
    s_s: np.ndarray
    s_c: np.ndarray
    s_0: np.ndarray
    d_plane: np.ndarray
    m1: np.ndarray
    """The scale of the whole line, D / S0."""
    misclosure: np.ndarray
    """D minus the distance between the end points."""

    @property
    def gross(self) -> np.ndarray:
        """More than rough end points explain: probably another line, column or unit."""
        return np.abs(self.misclosure) > 0.5 + 0.001 * self.d_plane


@dataclass(frozen=True)
class Reducer:
    refraction: float = REFRACTION
    horizontal: bool = False
    """Whether the distance in the field is horizontal, at the mean height of its ends, or a slope."""

    def _line(self, ends: Ends) -> tuple[np.ndarray, ...]:
        """R, the line's scale, the height difference, and (1 + h1/R)(1 + h2/R)."""
        tm = Crs.from_epsg(HTRS96_TM)
        (lon1, lat1), (lon2, lat2) = tm.unproject(ends.e1, ends.n1), tm.unproject(ends.e2, ends.n2)
        lat = (lat1 + lat2) / 2
        m, n = GRS80.radii(lat)
        azimuth = np.arctan2(*GRS80.metres(lon2 - lon1, lat2 - lat1, lat))
        r = m * n / (m * np.sin(azimuth) ** 2 + n * np.cos(azimuth) ** 2)
        middle, span = ((ends.e1 + ends.e2) / 2 - FALSE_EASTING) / M0, (ends.e2 - ends.e1) / M0
        scale = M0 * (1 + middle**2 / (2 * m * n) + span**2 / (24 * m * n) + middle**4 / (24 * n**4))
        h1, h2 = ((ends.h1 + ends.h2) / 2,) * 2 if self.horizontal else (ends.h1, ends.h2)
        return r, scale, h2 - h1, (1 + h1 / r) * (1 + h2 / r)

    def to_plane(self, measured: np.ndarray, ends: Ends) -> Reduction:
        k = self.refraction
        with np.errstate(all="ignore"):
            r, scale, rise, lift = self._line(ends)
            s_m = measured - measured**3 * (k - k * k) / (12 * r * r)
            s_s = s_m - s_m**3 * k * k / (24 * r * r)
            s_c = np.sqrt((s_s**2 - rise**2) / lift)
            s_0 = s_c + s_c**3 / (24 * r * r)
            return Reduction(measured, s_m, s_s, s_c, s_0, s_0 * scale, scale, s_0 * scale - ends.plane_length)

    def to_ground(self, plane: np.ndarray, ends: Ends) -> Reduction:
        """The reverse: `measured` is then the distance to set out."""
        k = self.refraction
        with np.errstate(all="ignore"):
            r, scale, rise, lift = self._line(ends)
            s_0 = plane / scale
            s_c = 2 * r * np.sin(s_0 / (2 * r))
            s_s = np.sqrt(s_c**2 * lift + rise**2)
            s_m = s_s + s_s**3 * k * k / (24 * r * r)
            measured = s_m + s_m**3 * (k - k * k) / (12 * r * r)
            return Reduction(measured, s_m, s_s, s_c, s_0, plane, scale, plane - ends.plane_length)


def problems(distance: np.ndarray, ends: Ends, reduction: Reduction) -> dict[int, str]:
    """By row, why there is no result."""
    heights = np.stack([ends.h1, ends.h2])
    checks = [
        (np.isnan(distance), tr("The distance is NULL or not a number.")),
        (distance <= 0, tr("The distance is zero or negative.")),
        (distance > 100_000, tr("The distance is over 100 km, where the formulas no longer hold. Is it in metres?")),
        (np.isnan(heights).any(0), tr("A height is NULL or not a number.")),
        (((heights < LOWEST) | (heights > HIGHEST)).any(0), tr("A height is impossible. Is it in metres?")),
        (np.isnan(reduction.s_c), tr("The height difference is longer than the line.")),
    ]
    return {row: reason for failed, reason in reversed(checks) for row in np.flatnonzero(failed).tolist()}
