"""Places a layer's features without transforming them: to be measured in HTRS96/TM, or to look up a model."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..errors import InputError, TransformError
from ..geodesy.crs import Bounds, Crs, Datum, in_area
from ..geodesy.datum import Direction
from ..geodesy.sources import HdksSource, Htrs96Source, Located
from ..geodesy.t7 import T7
from ..vertices import first_failures


class Placed(NamedTuple):
    """Per vertex; NaN where it is not in Croatia."""

    e: np.ndarray
    n: np.ndarray
    located: Located
    reasons: dict[int, str]
    """By feature, why it could not be placed."""


def place(source: Htrs96Source, x: np.ndarray, y: np.ndarray, counts: np.ndarray) -> Placed:
    """Data in another system raises TransformError: that is a mistake about the layer, not about one row."""
    located = source.locate(x, y)
    reasons = {}
    for feature, vertex in first_failures(located.valid, counts):
        reasons[feature] = source.explain(x[vertex], y[vertex])
        if np.isfinite(x[vertex] + y[vertex]) and source.is_other_system(x[vertex], y[vertex]):
            raise TransformError(reasons[feature])
    e, n = source.plane(x, y, located)
    return Placed(e, n, located, reasons)


def locate_anywhere(label: Crs | None, x: np.ndarray, y: np.ndarray) -> Located:
    """ETRS89 degrees, to within a metre, of points in HTRS96, WGS 84 or HDKS: enough to look up a height model."""
    modern = Htrs96Source(replace(label, datum=Datum.HTRS96) if label and label.datum is Datum.GLOBAL else label)
    new, old = modern.locate(x, y), HdksSource(label).locate(x, y)
    pick = old.valid & ~new.valid
    new.lon[pick], new.lat[pick] = T7.apply(old.lon[pick], old.lat[pick], Direction.TO_HTRS96)
    return Located(new.lon, new.lat, new.valid | old.valid, new.readings | old.readings)


def explain_anywhere(label: Crs | None, x: float, y: float) -> str:
    return (HdksSource(label) if label and label.datum is Datum.HDKS else Htrs96Source()).explain(x, y)


def bounds_anywhere(label: Crs | None, box: Bounds) -> Bounds:
    """The degrees that hold a box given in any of those systems, on either ellipsoid."""
    x, y = (axis.ravel() for axis in np.meshgrid(np.linspace(box[0], box[2], 9), np.linspace(box[1], box[3], 9)))
    in_degrees = label is None and in_area(x, y).all()
    lon, lat, valid, _ = locate_anywhere(Crs.from_epsg(4761) if in_degrees else label, x, y)
    for at in np.flatnonzero(~valid)[:1]:
        raise InputError(explain_anywhere(label, x[at], y[at]))
    lon, lat = np.hstack([(lon, lat), T7.apply(lon, lat, Direction.TO_HDKS)])
    return lon.min(), lat.min(), lon.max(), lat.max()
