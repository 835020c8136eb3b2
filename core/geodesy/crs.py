"""Coordinate systems, reduced to what matters here: which datum, and which projection."""

from __future__ import annotations

import enum
import functools
import re
from dataclasses import dataclass, field, replace

import numpy as np

from .. import proj
from ..errors import InputError
from ..messages import tr
from .ellipsoid import BESSEL, GRS80

Bounds = tuple[float, float, float, float]
"""West, south, east and north."""

HTRS96_TM = 3765
HTRS96_CODES = (HTRS96_TM, 3766, 3767, 3768, 4761)
ZONE_CODES = {5: 8677, 6: 8678}
CENTRAL_MERIDIAN = 16.5
"""Of HTRS96/TM, and the border between zones 5 and 6."""

WEST, SOUTH, EAST, NORTH = 12.5, 41.5, 20.0, 47.0
"""Croatia with its sea and a margin. No coordinate beyond is transformed."""

# What is kept of a PROJ string. Datum shifts and the paths of grids are not.
_PROJECTION_TERM = re.compile(
    r"\+(?:proj|zone|south|lat_0|lat_1|lat_2|lat_ts|lon_0|lonc|alpha|gamma|k|k_0|x_0|y_0|units|to_meter|pm|axis)"
    r"(?:=[\w.+-]+)?(?= |$)"
)
# Within 3° of the meridian PROJ then takes a series that is twice as fast and within 0.01 mm.
_FASTER = " +algo=auto"
_GLOBAL_DATUM = re.compile(r"ITRF|IGS|IGb|International.Terrestrial|World.Geodetic", re.IGNORECASE)


class Datum(enum.Enum):
    HDKS = enum.auto()
    HTRS96 = enum.auto()
    GLOBAL = enum.auto()
    """WGS 84 or an ITRF: about a metre from HTRS96."""
    OTHER = enum.auto()


def in_area(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    return (lon >= WEST) & (lon <= EAST) & (lat >= SOUTH) & (lat <= NORTH)


@dataclass(frozen=True)
class Crs:
    """Two are equal when their parameters are: names change from one EPSG release to the next."""

    datum: Datum
    projection: str | None
    """A PROJ string, or None for degrees."""
    prime_meridian: float = 0.0
    name: str = field(default="", compare=False)
    epsg: int = field(default=0, compare=False)

    @staticmethod
    def parse(definition: str | None) -> Crs | None:
        """Read WKT, a PROJ string or "EPSG:n". None where that says nothing of use."""
        return _parse(definition.strip()) if definition and definition.strip() else None

    @staticmethod
    def from_epsg(code: int) -> Crs:
        crs = _parse(f"EPSG:{code}")
        if crs is None:
            raise InputError(tr("PROJ does not know EPSG:{code}. Check the installation of pyproj.", code=code))
        return Crs(crs.datum, crs.projection, crs.prime_meridian, f"{crs.name} (EPSG:{code})", code)

    @staticmethod
    def htrs96(definition: str) -> Crs:
        """The one of the HTRS96 systems that a definition describes."""
        wanted = Crs.parse(definition)
        for code in HTRS96_CODES:
            if Crs.from_epsg(code) == wanted:
                return Crs.from_epsg(code)
        raise InputError(
            tr(
                "{name} is not an HTRS96 system. Choose EPSG:3765, 3766, 3767, 3768 or 4761.",
                name=wanted.name if wanted else definition,
            )
        )

    @property
    def rigorous(self) -> Crs:
        """Without the faster series, whose micrometres of noise show in an area or a derivative."""
        return replace(self, projection=self.projection and self.projection.removesuffix(_FASTER))

    def project(self, lon: np.ndarray, lat: np.ndarray) -> tuple[np.ndarray, ...]:
        if self.projection is None:
            return lon - self.prime_meridian, lat
        return proj.transform(self.projection, lon, lat)

    def bounds(self) -> Bounds:
        """Of the area in this system."""
        lon, lat = np.meshgrid(np.linspace(WEST, EAST, 16), [SOUTH, NORTH])
        x, y = self.project(lon.ravel(), lat.ravel())
        return x.min(), y.min(), x.max(), y.max()

    def unproject(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, ...]:
        if self.projection is None:
            return x + self.prime_meridian, y.copy()
        return proj.transform(self.projection, x, y, inverse=True)


@functools.lru_cache(maxsize=64)
def _parse(definition: str) -> Crs | None:
    try:
        facts = proj.crs_facts(definition)
    except InputError:
        return None
    if facts is None:
        return None
    datum, ellipsoid = Datum.OTHER, ""
    if abs(facts.semi_major - BESSEL.a) < 1:
        datum, ellipsoid = Datum.HDKS, " +ellps=bessel"
    elif abs(facts.semi_major - GRS80.a) < 1 and "+proj=merc" not in facts.proj_string:
        grs80 = abs(facts.inverse_flattening - GRS80.inverse_flattening) < 5e-7  # WGS 84 differs by 1.5e-6
        # Formats that do not know HTRS96 write WGS 84 in its place, but the projection gives it away.
        croatian = {"+lon_0=16.5", "+k=0.9999", "+x_0=500000"} <= set(facts.proj_string.split())
        datum = Datum.HTRS96 if croatian or (grs80 and not _GLOBAL_DATUM.search(facts.datum_name)) else Datum.GLOBAL
        ellipsoid = " +ellps=GRS80"
    if facts.in_degrees:
        return Crs(datum, None, facts.prime_meridian, facts.name)
    terms = sorted(_PROJECTION_TERM.findall(facts.proj_string), key=lambda term: (term[:6] != "+proj=", term))
    if not terms or terms[0] == "+proj=longlat":
        datum = Datum.OTHER
    faster = _FASTER if "+proj=tmerc" in terms else ""
    return Crs(datum, " ".join(terms) + ellipsoid + faster, name=facts.name)
