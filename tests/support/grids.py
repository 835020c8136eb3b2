"""Made-up grids: NTv2 as T7 plus a distortion, and height models."""

import struct

import numpy as np
from osgeo import gdal, osr

from . import oracle

BESSEL, GRS80 = (6377397.155, 6356078.963), (6378137.0, 6356752.314)


def waves(lon, lat):
    """Metres east and north."""
    return 0.8 * np.sin(5 * lon) * np.cos(4 * lat), 0.6 * np.cos(3 * lon + 6 * lat)


def waves_with_filler(lon, lat):
    """As in the community grid, part of the area (here south of 42.6° N) is 10 m off."""
    return np.where(lat < 42.6, 10, waves(lon, lat))


def write(path, subgrids, order="<", axes=BESSEL + GRS80):
    """A sub-grid is (name, parent, (west, south, east, north), step in seconds, distortion)."""

    def record(key, value):
        kind = {str: "8s", int: "i4x", float: "d"}[type(value)]
        return struct.pack(
            f"{order}8s{kind}", key.ljust(8).encode(), value.ljust(8).encode() if kind == "8s" else value
        )

    def records(keys, values):
        return b"".join(map(record, keys.split(), values))

    out = records("NUM_OREC NUM_SREC NUM_FILE GS_TYPE", (11, 11, len(subgrids), "SECONDS"))
    out += records("VERSION SYSTEM_F SYSTEM_T MAJOR_F MINOR_F MAJOR_T MINOR_T", ("NTv2.0", "OLD", "NEW", *axes))
    for name, parent, box, step, distortion in subgrids:
        west, south, east, north = (float(round(limit * 3600)) for limit in box)
        lon, lat = np.meshgrid(np.arange(east, west - 1, -step) / 3600, np.arange(south, north + 1, step) / 3600)
        new_lon, new_lat = oracle.t7_to_etrs89(lon, lat)
        d_east, d_north = distortion(lon, lat)
        lat_shift = (new_lat - lat) * 3600 + d_north / 30.87
        lon_shift = (new_lon - lon) * 3600 + d_east / (30.98 * np.cos(np.radians(lat)))
        out += records("SUB_NAME PARENT CREATED UPDATED", (name, parent, "", ""))
        limits = (south, north, -east, -west, float(step), float(step), lon.size)
        out += records("S_LAT N_LAT E_LONG W_LONG LAT_INC LONG_INC GS_COUNT", limits)
        out += np.stack([lat_shift, -lon_shift, 0 * lon, 0 * lon], -1).astype(order + "f4").tobytes()
    path.write_bytes(out + record("END", 0))
    return path


def national(path):
    return write(path, [("ALL", "NONE", (13, 42, 19.5, 46.6), 180, waves_with_filler)])


def height_model(path, function, hole=None):
    """Nodes 0.05° apart over 13-20° E, 42-47° N, with no-data at the node `hole`."""
    lon, lat = np.meshgrid(np.linspace(13, 20, 141), np.linspace(47, 42, 101))
    values = function(lon, lat)
    if hole:
        values[np.hypot(lon - hole[0], lat - hole[1]) < 0.01] = -9999
    raster = gdal.GetDriverByName("GTiff").Create(str(path), 141, 101, 1, gdal.GDT_Float32)
    raster.SetGeoTransform((12.975, 0.05, 0, 47.025, 0, -0.05))
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(4258)
    raster.SetProjection(reference.ExportToWkt())
    raster.GetRasterBand(1).SetNoDataValue(-9999)
    raster.GetRasterBand(1).WriteArray(values)
    return str(path)
