"""What each output format must be told, and what it cannot hold."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsCoordinateReferenceSystem, QgsFields, QgsWkbTypes

from ...core import mapinfo
from ...core.crs import Crs, Datum
from ...core.errors import InputError
from ...core.fields import unique_name
from ...core.messages import Note, listed, tr
from .inputs import crs_text

_ALWAYS_WGS84 = (".kml", ".kmz", ".gpx", ".geojsonl", ".geojsons")
_WITHOUT_GEOMETRY = (".xlsx", ".ods", ".dbf")
_WITHOUT_ARCS = (".shp", ".geojson", ".json", ".tab", ".mif", ".kml", ".dxf")
_WITHOUT_M = (".geojson", ".json", ".tab", ".mif", ".gml", ".kml", ".dxf")


def layer_options(
    suffix: str, fields: QgsFields, wkb_type: QgsWkbTypes.Type, crs: QgsCoordinateReferenceSystem, key: Sequence[str]
) -> list[str]:
    """`key` is the input's primary key."""
    system = Crs.parse(crs_text(crs))
    if suffix in _ALWAYS_WGS84 and not (system and system.datum in (Datum.HTRS96, Datum.GLOBAL)):
        raise InputError(
            tr(
                "A {format} file is always in WGS 84, so GDAL would shift the result. Choose another format.",
                format=suffix,
            )
        )
    if suffix == ".gpkg":
        # A field named fid would become the row's key, and rows with a repeated value would be lost.
        fid = "fid" if list(key) == ["fid"] else unique_name("fid", fields.names())
        return [f"FID={fid}", f"GEOMETRY_NAME={unique_name('geom', fields.names())}"]
    if suffix == ".tab" and system and system.datum is not Datum.OTHER:
        return [mapinfo.bounds_option(system)]
    if suffix == ".csv" and wkb_type != QgsWkbTypes.Type.NoGeometry:
        return ["GEOMETRY=AS_WKT"]
    return []


def losses(suffix: str, fields: QgsFields, wkb_type: QgsWkbTypes.Type) -> list[Note]:
    lost = []
    if suffix in _WITHOUT_GEOMETRY and wkb_type != QgsWkbTypes.Type.NoGeometry:
        lost.append(tr("geometry"))
    if suffix in _WITHOUT_ARCS and QgsWkbTypes.isCurvedType(wkb_type):
        lost.append(tr("arcs"))
    if suffix in (".tab", ".mif") and QgsWkbTypes.hasZ(wkb_type):
        lost.append("Z")
    if suffix in _WITHOUT_M and QgsWkbTypes.hasM(wkb_type):
        lost.append("M")
    if suffix == ".shp" and any(len(name.encode()) > 10 for name in fields.names()):
        lost.append(tr("field names over 10 bytes"))
    if not lost:
        return []
    return [Note(tr("A {format} file cannot hold: {lost}. A GeoPackage can.", format=suffix, lost=listed(lost)), True)]
