"""A geoid or another height model in a raster file (GeoTIFF, GTX), interpolated bilinearly as PROJ does."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..files import fingerprint
from ..gdalio import checked, open_raster, reporting
from ..geodesy.crs import Crs, Datum
from ..geodesy.datum import Direction
from ..geodesy.lattice import Cells, Lattice
from ..geodesy.t7 import T7
from ..messages import tr

_GTX_NO_DATA = -88.8888


@dataclass(frozen=True, eq=False)
class HeightGrid:
    name: str
    crs: Crs
    lattice: Lattice
    values: np.ndarray
    """Metres; NaN for no-data."""

    @staticmethod
    def open(path: Path) -> HeightGrid:
        """Only the part over Croatia is read, so a global model costs no more than a national one."""
        with reporting(path):
            raster = open_raster(path)
            x0, dx, row_skew, y0, column_skew, dy = raster.GetGeoTransform(can_return_null=True) or (0,) * 6
            crs = Crs.parse(raster.GetProjection() or "EPSG:4761")
            if not raster.RasterCount or not dx * dy or row_skew or column_skew or not crs or crs.datum is Datum.OTHER:
                raise InputError(
                    tr("{file} is not a north-up grid in ETRS89, WGS 84 or HDKS. Convert it to one.", file=path.name)
                )
            x, y = np.reshape(crs.bounds(), (2, 2)).T
            left, columns = _window((x - x0) / dx, raster.RasterXSize)
            top, rows = _window((y - y0) / dy, raster.RasterYSize)
            if min(columns, rows) < 2:
                raise InputError(tr("The height model {file} does not reach Croatia.", file=path.name))
            band = raster.GetRasterBand(1)
            stored = checked(band.ReadAsArray(left, top, columns, rows)).ravel()
            values = stored.astype(float) * (band.GetScale() or 1) + (band.GetOffset() or 0)
            values[np.abs(values - _GTX_NO_DATA) < 1e-4] = np.nan
            values[checked(band.GetMaskBand().ReadAsArray(left, top, columns, rows)).ravel() == 0] = np.nan
        lattice = Lattice(x0 + (left + 0.5) * dx, y0 + (top + 0.5) * dy, dx, dy, columns, rows)
        return HeightGrid(fingerprint(path), crs, lattice, values)

    def at(self, lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
        """At ETRS89 points. NaN outside the grid, and in a cell with any no-data corner."""
        if self.crs.datum is Datum.HDKS:
            lon, lat = T7.apply(lon, lat, Direction.TO_HDKS)
        column, row, inside = self.lattice.position(*self.crs.project(lon, lat))
        values = np.full(lon.shape, np.nan)
        values[inside] = Cells(self.lattice, column[inside], row[inside]).interpolate(self.values)
        return values


def _window(pixels: np.ndarray, size: int) -> tuple[int, int]:
    first, last = np.clip([pixels.min() - 2, pixels.max() + 3], 0, size).astype(int).tolist()
    return first, last - first
