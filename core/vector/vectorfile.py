"""The general path for whole files of other formats: every layer, through OGR, into the same format."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .. import workers
from ..errors import InputError
from ..files import require_file, siblings
from ..gdalio import checked, osgeo, reporting, spatial_reference
from ..geodesy.crs import Crs, Datum
from ..geodesy.tally import FileResult, Tally
from ..geodesy.transformation import Recipe
from ..messages import Note, Progress, no_progress, stage, tr
from ..staging import Staging
from . import mapinfo
from .features import LayerJob
from .fields import unique_name
from .wkb import WkbBatch, in_batches


class _Format(NamedTuple):
    driver: str
    reading: tuple[str, ...] = ()
    creating: tuple[str, ...] = ()


_ETRS89 = 4258
_GEOJSON = _Format("GeoJSON", ("NATIVE_DATA=YES", "DATE_AS_STRING=YES"))
FORMATS = {
    ".gpkg": _Format("GPKG"),
    # Left alone, the GML driver writes a .gfs beside its input and fetches schemas from the network.
    ".gml": _Format(
        "GML", ("WRITE_GFS=NO", "DOWNLOAD_SCHEMA=NO", "GML_ATTRIBUTES_TO_OGR_FIELDS=YES"), ("FORMAT=GML3.2",)
    ),
    ".geojson": _GEOJSON,
    ".json": _GEOJSON,
    ".tab": _Format("MapInfo File"),
    ".mif": _Format("MapInfo File", creating=("FORMAT=MIF",)),
}


def is_vector_file(path: Path) -> bool:
    suffix = path.suffix.lower()
    if suffix == ".json":
        with path.open("rb") as file:
            return b'"Feature' in file.read(2**16)
    return suffix in FORMATS and not (suffix == ".tab" and mapinfo.is_raster(path))


def transform_vector_file(
    recipe: Recipe, source: Path, destination: Path, rejected: Path | None = None, progress: Progress = no_progress
) -> FileResult:
    require_file(source)
    # Without a schema, GDAL would guess that the parcel number 007 is the integer 7.
    config = {} if siblings(source, (".xsd", ".gfs")) else {"GML_FIELDTYPES": "ALWAYS_STRING"}
    with Staging([source]) as staging, reporting(source, **config) as warnings:
        output = _Output(staging.path(destination), source)
        aside = _Output(staging.path(rejected), source) if rejected and recipe.set_aside else None
        try:
            result = _transform_layers(recipe, source, output, aside, progress)
        finally:
            for opened in filter(None, (output, aside)):
                opened.close()
    return FileResult(result.tally, result.notes + [Note(f"GDAL: {text}", True) for text in warnings])


class _Output:
    """A data set that is created with its first layer. It alone holds GDAL's objects, so that it can close them."""

    def __init__(self, path: Path, source: Path) -> None:
        self._path, self._source = path, source
        self._format = FORMATS[source.suffix.lower()]
        self._dataset: Any = None
        self._layer: Any = None
        self._field_map: list[int] = []

    def start_layer(self, like: Any, target: Crs | None, with_reason: bool = False) -> None:
        """A layer with the schema of another. Without `target` it keeps that layer's CRS."""
        gdal, ogr = osgeo().gdal, osgeo().ogr
        if self._dataset is None:
            driver = gdal.GetDriverByName(self._format.driver)
            self._dataset = checked(driver.Create(str(self._path), 0, 0, 0, 0, list(self._format.creating)))
            if self._format.driver == "GPKG":
                checked(self._dataset.StartTransaction())
        reference = spatial_reference(target.epsg) if target else like.GetSpatialRef()
        if target and target.datum is Datum.HTRS96 and self._format.driver == "MapInfo File":
            reference.CopyGeogCSFrom(spatial_reference(_ETRS89))  # it would write HTRS96 as WGS 84
        options = self._layer_options(like, target)
        self._layer = checked(self._dataset.CreateLayer(like.GetName(), reference, like.GetGeomType(), options))
        places = []
        for field in like.schema:
            checked(self._layer.CreateField(field))
            # A driver may rename a field, or (GML's gml_id) keep it elsewhere.
            index = self._layer.GetLayerDefn().GetFieldIndex(field.GetName())
            places.append(index if index >= 0 else self._layer.GetLayerDefn().GetFieldCount() - 1)
        self._field_map = places
        if with_reason:
            name = unique_name("reason", [field.GetName() for field in like.schema])
            checked(self._layer.CreateField(ogr.FieldDefn(name, ogr.OFTString)))
        if self._format.driver == "GPKG":
            self._layer.SetMetadata(like.GetMetadata())

    def _layer_options(self, like: Any, target: Crs | None) -> list[str]:
        if self._format.driver == "GPKG":
            names = {"FID": like.GetFIDColumn(), "GEOMETRY_NAME": like.GetGeometryColumn()}
            return [f"{key}={name}" for key, name in names.items() if name]
        if self._format.driver == "GeoJSON":
            return like.GetMetadata_List("NATIVE_DATA") or []
        if self._format.driver == "MapInfo File":
            bounds = [mapinfo.bounds_option(target)] if target else []
            return mapinfo.encoding_options(self._source) + bounds
        return []

    def add(self, like: Any, wkb: bytes = b"", reason: str = "") -> None:
        ogr = osgeo().ogr
        feature = ogr.Feature(self._layer.GetLayerDefn())
        checked(feature.SetFromWithMap(like, 1, self._field_map))
        if self._format.driver == "GPKG":
            feature.SetFID(like.GetFID())
        if wkb:
            feature.SetGeometryDirectly(checked(ogr.CreateGeometryFromWkb(wkb)))
        if reason:
            feature.SetField(feature.GetFieldCount() - 1, reason)
        checked(self._layer.CreateFeature(feature))

    def copy_domains(self, dataset: Any) -> None:
        if self._format.driver == "GPKG" and hasattr(dataset, "GetFieldDomainNames"):
            for name in dataset.GetFieldDomainNames() or []:
                self._dataset.AddFieldDomain(dataset.GetFieldDomain(name))

    def record(self, notes: list[Note]) -> None:
        if self._format.driver == "GPKG":
            self._layer.SetMetadataItem("HTRS96_TOOLS", "\n".join(note.text for note in notes))

    def close(self) -> None:
        dataset, self._dataset, self._layer = self._dataset, None, None
        if dataset is not None and self._format.driver == "GPKG":
            checked(dataset.CommitTransaction())


def _transform_layers(
    recipe: Recipe, source: Path, output: _Output, aside: _Output | None, progress: Progress
) -> FileResult:
    gdal, kind = osgeo().gdal, FORMATS[source.suffix.lower()]
    dataset = checked(gdal.OpenEx(str(source), gdal.OF_VECTOR, [kind.driver], list(kind.reading)))
    count = dataset.GetLayerCount()
    if not count:
        raise InputError(tr("{file} holds no vector layer.", file=source.name))
    total = FileResult(Tally(), [])
    for index in range(count):
        layer = dataset.GetLayer(index)
        name = f"{source.name} ({layer.GetName()})"
        geometry_fields = layer.GetLayerDefn().GetGeomFieldCount()
        if geometry_fields > 1:
            raise InputError(tr("{layer} has several geometry columns. Export them as separate layers.", layer=name))
        if geometry_fields:
            part = stage(progress, index / count, (index + 1) / count)
            result = _transform_layer(recipe, layer, name, output, aside, part)
            output.record(result.notes)
            total.tally.add(result.tally)
            total.notes.extend([Note(tr("Layer: {name}", name=layer.GetName())), *result.notes])
        else:
            output.start_layer(layer, None)
            for feature in _features(layer):
                output.add(feature)
    output.copy_domains(dataset)
    if kind.driver == "GPKG" and _has_tiles(dataset):
        total.notes.append(Note(tr("Its rasters were left out. Transform them as rasters."), True))
    return total


def _has_tiles(geopackage: Any) -> bool:
    query = geopackage.ExecuteSQL("SELECT 1 FROM gpkg_contents WHERE data_type IN ('tiles', '2d-gridded-coverage')")
    found = query.GetFeatureCount() > 0
    geopackage.ReleaseResultSet(query)
    return found


def _features(layer: Any) -> Iterator[Any]:
    layer.ResetReading()
    while (feature := layer.GetNextFeature()) is not None:
        yield feature


def _wkb(feature: Any) -> bytes:
    geometry = feature.GetGeometryRef()
    return b"" if geometry is None else bytes(geometry.ExportToIsoWkb(osgeo().ogr.wkbNDR))


def _transform_layer(
    recipe: Recipe, layer: Any, name: str, output: _Output, aside: _Output | None, progress: Progress
) -> FileResult:
    reference, box = layer.GetSpatialRef(), layer.GetExtent(can_return_null=True)
    job = LayerJob.plan(
        recipe,
        reference.ExportToWkt() if reference else None,
        (np.array(box[:2]), np.array(box[2:])) if box else None,
        (WkbBatch(geometries).points() for _, geometries in in_batches(_features(layer), _wkb)),
    )
    key = layer.GetLayerDefn().GetFieldIndex(job.key_field) if job.key_field else None
    if key is not None and key < 0:
        raise InputError(tr("{layer} has no field “{field}”.", layer=name, field=job.key_field))
    total, tally = max(layer.GetFeatureCount(), 1), Tally()
    output.start_layer(layer, job.target)
    batches = (
        (features, geometries, [] if key is None else [feature.GetField(key) for feature in features])
        for features, geometries in in_batches(_features(layer), _wkb)
    )
    for (features, _, _), (geometries, outcome) in workers.overlapped(lambda batch: job.apply_wkb(*batch[1:]), batches):
        job.check(outcome, name, [feature.GetFID() for feature in features])
        if aside and outcome.reasons and not tally.rejected:
            aside.start_layer(layer, None, with_reason=True)
        for index, (feature, wkb) in enumerate(zip(features, geometries)):
            if index not in outcome.reasons:
                output.add(feature, wkb)
            elif aside:
                aside.add(feature, reason=outcome.reasons[index])
        tally.add(outcome.tally)
        progress(min((tally.transformed + tally.rejected) / total, 1))
    return FileResult(tally, job.record(tally))
