"""What is done to a GeoPackage through GDAL itself, and not through QGIS."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ..errors import CancelledError
from ..gdalio import checked, osgeo, reporting
from ..messages import Progress


def from_shapefile(
    source: Path, encoding: str, path: Path, epsg: int, options: Sequence[str], progress: Progress
) -> None:
    """Lines and polygons become multi-parts, as in QGIS, since a shapefile does not tell the two apart."""
    gdal, ogr = osgeo().gdal, osgeo().ogr

    def go_on(fraction: float, message: str, data: object) -> bool:
        try:
            progress(fraction)
        except CancelledError:
            return False
        return True

    with reporting(path):
        dataset = checked(gdal.OpenEx(str(source), gdal.OF_VECTOR, open_options=[f"ENCODING={encoding.upper()}"]))
        single = ogr.GT_Flatten(dataset.GetLayer(0).GetGeomType()) in (ogr.wkbLineString, ogr.wkbPolygon)
        copying = gdal.VectorTranslateOptions(
            format="GPKG",
            dstSRS=f"EPSG:{epsg}",
            reproject=False,
            layerName=path.stem,
            geometryType="PROMOTE_TO_MULTI" if single else None,
            layerCreationOptions=list(options),
            callback=go_on,
        )
        try:
            checked(gdal.VectorTranslate(str(path), dataset, options=copying))
        finally:
            progress(1)  # if GDAL stopped because of a cancellation, this says so


def first_table(path: Path) -> str:
    with reporting(path):
        dataset = checked(osgeo().ogr.Open(str(path)))
        return dataset.GetLayer(0).GetName()


def clear_geometries(path: Path, table: str, fids: Sequence[int]) -> None:
    with reporting(path):
        dataset = checked(osgeo().ogr.Open(str(path), 1))
        layer = checked(dataset.GetLayer(table))
        checked(dataset.StartTransaction())
        for fid in fids:
            feature = checked(layer.GetFeature(fid))
            feature.SetGeometry(None)
            checked(layer.SetFeature(feature))
        checked(dataset.CommitTransaction())
