"""The reference frames of a point list, and the step from an ITRF to ETRF2000, which realises ETRS89."""

from __future__ import annotations

import enum

import numpy as np

from .. import proj
from .ellipsoid import BESSEL, GRS80, Ellipsoid, normal

# EPSG operation 10586, which PROJ 9.1 does not have yet.
_FROM_ITRF2020 = (
    "+proj=helmert +convention=position_vector +t_epoch=2015 +x=0.0538 +y=0.0518 +z=-0.0822 +s=0.00225 "
    "+rx=0.002106 +ry=0.012740 +rz=-0.020592 +dx=0.0001 +dy=0 +dz=-0.0017 +ds=0.00011 "
    "+drx=0.000081 +dry=0.000490 +drz=-0.000792"
)


class Frame(enum.Enum):
    """A value is the EPSG code of the frame in degrees, and that of its operation to ETRF2000."""

    HDKS = 3906, None
    HTRS96 = 4761, None
    ITRF94 = 8994, 7947
    ITRF96 = 8995, 7948
    ITRF97 = 8996, 7949
    ITRF2000 = 8997, 7941
    ITRF2005 = 8998, 7950
    ITRF2008 = 8999, 7951
    ITRF2014 = 9000, 8405
    ITRF2020 = 9990, 10586

    @property
    def label(self) -> str:
        return "HTRS96/ETRS89" if self is Frame.HTRS96 else self.name

    @property
    def geographic_epsg(self) -> int:
        return self.value[0]

    @property
    def is_itrf(self) -> bool:
        return self.value[1] is not None

    @property
    def ellipsoid(self) -> Ellipsoid:
        return BESSEL if self is Frame.HDKS else GRS80

    def to_etrs89(
        self, lon: np.ndarray, lat: np.ndarray, h: np.ndarray, epoch: float, inverse: bool = False
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """From this ITRF at an epoch in decimal years. A point without a height is taken at 0, and gets none."""
        pipeline = _FROM_ITRF2020 if self is Frame.ITRF2020 else proj.operation(self.value[1])
        position = GRS80.cartesian(normal(lon, lat), np.nan_to_num(h))
        moved = proj.transform(pipeline, *position, np.full(lon.shape, epoch), inverse=inverse)
        new_lon, new_lat, new_h = GRS80.geodetic(*moved[:3])
        return new_lon, new_lat, np.where(np.isnan(h), np.nan, new_h)
