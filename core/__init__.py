"""Geodesy and file formats on numpy and pyproj. Nothing here imports QGIS or Qt.

Angles are degrees and lengths metres unless a name says otherwise. Coordinates come as separate
arrays, east before north. The names below are public and permanent; the modules are not.
"""

from .approximate import Approximate
from .catalogue import Catalogue
from .datum import Direction
from .distortion import fit_distortion
from .errors import CancelledError, Htrs96Error, InputError, TransformError
from .forms import Form
from .frames import Frame
from .grid import GridMethod
from .listjob import ListOptions, Side, Style
from .lists import transform_list
from .scale import corrected_area, m1, plane_length
from .shapefile import transform_shapefile
from .transformation import Recipe, transform_points

__all__ = [
    "Approximate",
    "CancelledError",
    "Catalogue",
    "Direction",
    "Form",
    "Frame",
    "GridMethod",
    "Htrs96Error",
    "InputError",
    "ListOptions",
    "Recipe",
    "Side",
    "Style",
    "TransformError",
    "corrected_area",
    "fit_distortion",
    "m1",
    "plane_length",
    "transform_list",
    "transform_points",
    "transform_shapefile",
]
