"""The two ellipsoids, their radii of curvature, and geocentric coordinates.

Everything is elementwise arithmetic, never a matrix product: BLAS rounds an element according to
its place in the array, and a vertex shared by two parcels must come out the same in both.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

Vector = tuple[np.ndarray, np.ndarray, np.ndarray]


def normal(lon: np.ndarray, lat: np.ndarray) -> Vector:
    """The unit vector that points up."""
    lam, phi = np.radians(lon), np.radians(lat)
    cos_phi = np.cos(phi)
    return cos_phi * np.cos(lam), cos_phi * np.sin(lam), np.sin(phi)


@dataclass(frozen=True)
class Ellipsoid:
    a: float
    inverse_flattening: float

    @property
    def b(self) -> float:
        return self.a * (1 - 1 / self.inverse_flattening)

    @property
    def e2(self) -> float:
        return 1 - (self.b / self.a) ** 2

    def radii(self, lat: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """M along the meridian and N along the prime vertical."""
        w2 = 1 - self.e2 * np.sin(np.radians(lat)) ** 2
        n = self.a / np.sqrt(w2)
        return n * (1 - self.e2) / w2, n

    def metres(self, dlon: np.ndarray, dlat: np.ndarray, lat: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """A small difference in degrees, as metres east and north."""
        m, n = self.radii(lat)
        return np.radians(dlon) * n * np.cos(np.radians(lat)), np.radians(dlat) * m

    def cartesian(self, up: Vector, h: np.ndarray | float = 0.0) -> Vector:
        """The point at height h on a normal."""
        n = self.a / np.sqrt(1 - self.e2 * up[2] ** 2)
        return (n + h) * up[0], (n + h) * up[1], (n * (1 - self.e2) + h) * up[2]

    def geodetic(self, x: np.ndarray, y: np.ndarray, z: np.ndarray) -> Vector:
        """Longitude, latitude and height. One step of Bowring (1976) gives 1 µm up to 10 km of height."""
        p = np.sqrt(x * x + y * y)
        u, v = z * self.a, p * self.b
        r = np.sqrt(u * u + v * v)
        sin_u, cos_u = u / r, v / r
        rise = z + self.e2 / (1 - self.e2) * self.b * sin_u * sin_u * sin_u
        run = p - self.e2 * self.a * cos_u * cos_u * cos_u
        slope = np.sqrt(rise * rise + run * run)
        sin_phi, cos_phi = rise / slope, run / slope
        h = p * cos_phi + z * sin_phi - self.a * np.sqrt(1 - self.e2 * sin_phi * sin_phi)
        return np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(rise, run)), h


BESSEL = Ellipsoid(6377397.155, 299.15281285)
GRS80 = Ellipsoid(6378137.0, 298.257222101)
