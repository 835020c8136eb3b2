"""The seven-parameter similarity between ETRS89 and HDKS (Herent, Horvat and Kriste).

    X' = T + (1 + ppm·10⁻⁶) R X,   R = [[1, rz, -ry], [-rz, 1, rx], [ry, -rx, 1]]

That R is the coordinate-frame convention, which the DGU's parameters follow although the paper
prints the position-vector matrix. The ETRS89 point is taken at h = 0, so a plane result does not
depend on Z.
"""

from __future__ import annotations

import enum
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .datum import Direction
from .ellipsoid import BESSEL, GRS80, Vector, normal

ARC_SECOND = np.pi / 648_000


class Convention(enum.Enum):
    COORDINATE_FRAME = "coordinate frame"
    POSITION_VECTOR = "position vector"

    @property
    def opposite(self) -> Convention:
        return next(other for other in Convention if other is not self)


def _affine(matrix: np.ndarray, vector: Vector, offset: np.ndarray) -> Vector:
    x, y, z = (row[0] * vector[0] + row[1] * vector[1] + row[2] * vector[2] + t for row, t in zip(matrix, offset))
    return x, y, z


@dataclass(frozen=True)
class Helmert:
    """Translations in metres, rotations in arc-seconds. `direction` is the way the formula runs."""

    tx: float
    ty: float
    tz: float
    rx: float
    ry: float
    rz: float
    ppm: float
    convention: Convention
    direction: Direction

    @property
    def values(self) -> tuple[float, ...]:
        return self.tx, self.ty, self.tz, self.rx, self.ry, self.rz, self.ppm

    def with_values(self, values: Iterable[float]) -> Helmert:
        tx, ty, tz, rx, ry, rz, ppm = map(float, values)
        return Helmert(tx, ty, tz, rx, ry, rz, ppm, self.convention, self.direction)

    @cached_property
    def _maps(self) -> dict[Direction, tuple[np.ndarray, np.ndarray]]:
        sign = 1 if self.convention is Convention.COORDINATE_FRAME else -1
        rx, ry, rz = sign * ARC_SECOND * np.array([self.rx, self.ry, self.rz])
        matrix = (1 + self.ppm * 1e-6) * np.array([[1, rz, -ry], [-rz, 1, rx], [ry, -rx, 1]])
        translation = np.array([self.tx, self.ty, self.tz])
        # R is not quite orthogonal: its transpose misses by 7 mm, and negated parameters by 4.6 cm.
        inverse = np.linalg.pinv(matrix)
        return {self.direction: (matrix, translation), self.direction.opposite: (inverse, -inverse @ translation)}

    def to_hdks(self, lon: np.ndarray, lat: np.ndarray, h: np.ndarray | float = 0.0) -> Vector:
        """Longitude, latitude and height on Bessel."""
        matrix, translation = self._maps[Direction.TO_HDKS]
        return BESSEL.geodetic(*_affine(matrix, GRS80.cartesian(normal(lon, lat), h), translation))

    def to_htrs96(self, lon: np.ndarray, lat: np.ndarray) -> Vector:
        """The exact inverse of to_hdks at h = 0: where the transformed Bessel normal meets GRS80."""
        matrix, translation = self._maps[Direction.TO_HTRS96]
        up = normal(lon, lat)
        x, y, z = _affine(matrix, BESSEL.cartesian(up), translation)
        dx, dy, dz = _affine(matrix, up, np.zeros(3))
        k = 1 / (1 - GRS80.e2)
        a = dx * dx + dy * dy + k * dz * dz
        b = x * dx + y * dy + k * z * dz
        c = x * x + y * y + k * z * z - GRS80.a**2
        along = -c / (b + np.sqrt(b * b - a * c))  # the near root, in the form that does not cancel
        return GRS80.geodetic(x + along * dx, y + along * dy, z + along * dz)

    def apply(self, lon: np.ndarray, lat: np.ndarray, direction: Direction) -> tuple[np.ndarray, np.ndarray]:
        with np.errstate(all="ignore"):
            return (self.to_hdks(lon, lat) if direction is Direction.TO_HDKS else self.to_htrs96(lon, lat))[:2]
