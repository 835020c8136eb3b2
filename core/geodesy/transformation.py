"""A whole transformation: locate the coordinates, shift the datum, project the result."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, Union

import numpy as np

from .. import workers
from ..errors import InputError, TransformError
from ..messages import tr
from .catalogue import Catalogue
from .crs import CENTRAL_MERIDIAN, HTRS96_TM, ZONE_CODES, Crs
from .datum import DatumMethod, Direction, Shifted
from .sources import HdksSource, Htrs96Source, Reading, Source

Points = tuple[np.ndarray, np.ndarray]

CHUNK = 2**16
"""Vertices computed at a time: enough to hide Python's overhead, few enough for the cache."""


class Transformed(NamedTuple):
    """x and y are NaN where `valid` is false."""

    x: np.ndarray
    y: np.ndarray
    valid: np.ndarray
    shifted: Shifted
    readings: Reading


@dataclass(frozen=True)
class Transformation:
    method: DatumMethod
    direction: Direction
    source: Source
    target: Crs

    def apply(self, x: np.ndarray, y: np.ndarray) -> Transformed:
        located = self.source.locate(x, y)
        shifted = self.method.shift(located.lon, located.lat, self.direction)
        new_x, new_y = self.target.project(shifted.lon, shifted.lat)
        valid = located.valid & shifted.valid & np.isfinite(new_x) & np.isfinite(new_y)
        if not valid.all():
            new_x, new_y = np.where(valid, new_x, np.nan), np.where(valid, new_y, np.nan)
        return Transformed(new_x, new_y, valid, shifted, located.readings)

    def explain(self, x: float, y: float) -> str:
        """Why this point has no result."""
        located = self.source.locate(np.array([x]), np.array([y]))
        if not located.valid[0]:
            return self.source.explain(x, y)
        return self.method.explain(located.lon.item(), located.lat.item(), self.direction)


@dataclass(frozen=True)
class SetPerFeature:
    """In place of one method: each feature names its parameter set in a field."""

    catalogue: Catalogue
    field: str


Method = Union[DatumMethod, SetPerFeature]


@dataclass(frozen=True)
class Recipe:
    """What the user asked for, before any data is seen."""

    method: Method
    direction: Direction = Direction.TO_HTRS96
    zone: int | None = None
    """5, 6, or None for automatic."""
    target: int = HTRS96_TM
    """The EPSG code of the result, when going to HTRS96."""
    set_aside: bool = False
    """Whether what fails is set aside; if not, it stops the work."""

    def __post_init__(self) -> None:
        if self.zone is not None and self.zone not in ZONE_CODES:
            raise InputError(tr("The zone must be 5 or 6, not {zone}.", zone=self.zone))

    @property
    def needs_centre(self) -> bool:
        return self.direction == Direction.TO_HDKS and self.zone is None

    def source(self, crs: str | None) -> Source:
        label = Crs.parse(crs)
        return HdksSource(label, self.zone) if self.direction == Direction.TO_HTRS96 else Htrs96Source(label)

    def target_crs(self, source: Source, extent: Points | None, points: Iterable[Points]) -> Crs:
        """`points` are read only where the zone is automatic and the extent is missing or unsound."""
        if self.direction == Direction.TO_HTRS96:
            return Crs.htrs96(f"EPSG:{self.target}")
        return Crs.from_epsg(ZONE_CODES[self.zone or central_zone(_longitudes(source, extent, points))])

    @property
    def one_method(self) -> DatumMethod:
        if isinstance(self.method, SetPerFeature):
            raise InputError(tr("A parameter set per feature needs a layer with attributes."))
        return self.method

    def for_points(self, x: np.ndarray, y: np.ndarray, crs: str | None = None) -> Transformation:
        source = self.source(crs)
        return Transformation(
            self.one_method, Direction(self.direction), source, self.target_crs(source, None, [(x, y)])
        )


def central_zone(longitudes: Iterable[np.ndarray]) -> int:
    """The zone of the middle of the data."""
    limits = [
        limit(lon[np.isfinite(lon)]) for lon in longitudes if np.isfinite(lon).any() for limit in (np.min, np.max)
    ]
    return 6 if limits and (min(limits) + max(limits)) / 2 >= CENTRAL_MERIDIAN else 5


def _longitudes(source: Source, extent: Points | None, points: Iterable[Points]) -> Iterator[np.ndarray]:
    if extent is not None and source.locate(*extent).valid.all():
        points = [(extent[0].mean(keepdims=True), extent[1].mean(keepdims=True))]
    return (source.locate(x, y).lon for x, y in points)


def transform_points(recipe: Recipe, x: Iterable[float], y: Iterable[float], crs: str | None = None) -> Points:
    """Transform eastings and northings. A failure raises TransformError, or with `set_aside` gives NaN."""
    east, north = np.array(x, float), np.array(y, float)
    if east.shape != north.shape:
        raise InputError(tr("There must be as many eastings as northings."))
    flat_x, flat_y = east.reshape(-1), north.reshape(-1)
    transformation = recipe.for_points(flat_x, flat_y, crs)
    parts = (slice(start, start + CHUNK) for start in range(0, flat_x.size, CHUNK))
    new_x, new_y = np.empty(flat_x.size), np.empty(flat_x.size)
    for part, result in workers.overlapped(lambda part: transformation.apply(flat_x[part], flat_y[part]), parts):
        if not (recipe.set_aside or result.valid.all()):
            index = part.start + int(np.argmin(result.valid))
            reason = transformation.explain(flat_x[index], flat_y[index])
            raise TransformError(tr("Point {name}: {reason}", name=index, reason=reason))
        new_x[part], new_y[part] = result.x, result.y
    return new_x.reshape(east.shape), new_y.reshape(east.shape)
