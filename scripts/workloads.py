"""Made-up data for the benchmark."""

from __future__ import annotations

import shutil
import struct
from pathlib import Path

import numpy as np
from osgeo import ogr, osr

_SHAPES = {"parcels": (100_000, 12, 12.0), "dense": (2_000, 1_000, 150.0)}
"""Polygons, vertices of each, and radius in metres."""


def write(path: Path, name: str, times: int = 1) -> Path:
    """Polygons with four attributes, in rows south of Zagreb in zone 5."""
    count, corners, radius = _SHAPES[name]
    count *= times
    random = np.random.default_rng(0)
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(8677)
    dataset = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(str(path))
    layer = dataset.CreateLayer(name, reference, ogr.wkbPolygon, ["ENCODING=UTF-8"])
    for title, kind in (("id", ogr.OFTInteger), ("broj", ogr.OFTString), ("ko", ogr.OFTString), ("p", ogr.OFTReal)):
        layer.CreateField(ogr.FieldDefn(title, kind))
    turn = np.exp(-2j * np.pi * np.arange(corners - 1) / (corners - 1))
    header, across = struct.pack("<BIII", 1, 3, 1, corners), int(count**0.5)
    for index in range(count):
        centre = 5_550_000 + 5_040_000j + 2 * radius * complex(*divmod(index, across))
        ring = centre + radius * turn * random.uniform(0.9, 1, corners - 1)
        feature = ogr.Feature(layer.GetLayerDefn())
        for field, value in enumerate((index, f"{index}/{index % 7}", "Čučerje", radius**2)):
            feature.SetField(field, value)
        feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(header + np.append(ring, ring[0]).tobytes()))
        layer.CreateFeature(feature)
    return path


def grid(path: Path, given: Path | None) -> Path:
    """A copy under a name that PROJ can take, or T7 plus waves on the community grid's nodes."""
    from htrs96.core.geodesy.grid import national_grid, t7_shifts
    from htrs96.core.geodesy.lattice import Lattice

    if given:
        shutil.copyfile(given, path)
        return path
    lattice = Lattice(13, 42, 90 / 3600, 60 / 3600, 261, 277)
    lon, lat = lattice.nodes()
    national_grid(lattice, t7_shifts(lon, lat) + 5e-6 * np.exp(1j * (5 * lon + 7 * lat))).write(path)
    return path


def point_list(path: Path, count: int) -> Path:
    rows = np.random.default_rng(0).uniform((5_550_000, 5_040_000, 100), (5_600_000, 5_090_000, 900), (count, 3))
    np.savetxt(path, np.column_stack([np.arange(count), rows]), "%d %.3f %.3f %.2f")
    return path


def identical_points(path: Path, count: int) -> Path:
    """Spread over Croatia's bounding box: T7, waves of half a metre, and 3 cm of noise."""
    from htrs96.core.geodesy.catalogue import Catalogue
    from htrs96.core.geodesy.datum import Direction
    from htrs96.core.geodesy.transformation import Recipe, transform_points

    random = np.random.default_rng(0)
    e, n = random.uniform((270_000, 4_700_000), (730_000, 5_150_000), (count, 2)).T
    y, x = transform_points(Recipe(Catalogue.load().get("T7"), Direction.TO_HDKS), e, n)
    waves = 0.5 * np.array([np.sin(e / 17_000) * np.cos(n / 23_000), np.cos((e + n) / 31_000)])
    e, n = np.array([e, n]) + waves + random.normal(0, 0.03, waves.shape)
    np.savetxt(path, np.column_stack([y, x, e, n]), "%.3f", ",", header="y,x,E,N", comments="")
    return path


def vertices(path: Path) -> np.ndarray:
    """Of polygons with one ring."""
    dataset, rings = ogr.Open(str(path)), []
    for feature in dataset.GetLayer(0):
        shape = feature.GetGeometryRef()
        while shape.GetGeometryCount():
            shape = shape.GetGeometryRef(0)
        rings.append(np.array(shape.GetPoints()))
    return np.concatenate(rings)


def column(path: Path, name: str) -> np.ndarray:
    dataset = ogr.Open(str(path))
    return np.array([feature[name] for feature in dataset.GetLayer(0)])
