"""The one pipeline of the three layer transformations."""

from __future__ import annotations

import tempfile
from pathlib import Path

from qgis.core import QgsMapLayer
from qgis.core import QgsProcessingParameterDefinition as Parameter

from ...core.errors import InputError
from ...core.geodesy.tally import Tally
from ...core.geodesy.transformation import Method, Recipe
from ...core.messages import Progress, stage, tr
from ...core.text.encoding import codec_name
from ...core.vector import geopackage
from ...core.vector.features import LayerJob, Outcome
from ...core.vector.shapefile import Written, write_shapefile
from ...core.vector.shp import MULTIPATCH, Shapefile
from ...core.vector.wkb import WkbBatch
from . import methods
from . import parameters as p
from .base import Algorithm, Group
from .destination import Destination, Kind, present
from .findings import Rejected, without
from .formats import finish_geopackage, layer_options, new_file_options
from .inputs import Batch
from .outputs import LayerOutput, epsg_crs
from .run import Run


class LayerTransform(Algorithm):
    GROUP = Group.TRANSFORM

    def method_parameters(self) -> list[Parameter]:
        raise NotImplementedError

    def method(self, run: Run) -> Method:
        raise NotImplementedError

    def declare(self) -> list[Parameter]:
        return [
            p.layer(tr("Gauss-Krüger coordinates are recognised by their zone digit, whatever the layer's CRS says.")),
            methods.direction(),
            *self.method_parameters(),
            *methods.common(),
            p.sink("OUTPUT", tr("Transformed"), tr("The same features and attributes, with new coordinates.")),
            p.rejected(),
        ]

    def numbers(self) -> dict[str, str]:
        return methods.counts()

    def execute(self, run: Run) -> None:
        recipe = methods.read_recipe(run, self.method(run))
        title = methods.system_name(recipe)
        layer, destination = run.layer, Destination(run, "OUTPUT")
        if not layer.has_geometry:
            raise InputError(tr("{layer} has no geometry. Make a point layer of it first.", layer=layer.name))
        shapefile = layer.shapefile if layer.is_whole_file and destination.kind is Kind.FILE else None
        if shapefile and destination.suffix == ".shp":
            tally = _to_shapefile(run, recipe, shapefile, destination.path, title)
        elif shapefile and destination.suffix == ".gpkg" and shapefile.shape_type not in (0, MULTIPATCH):
            tally = _to_geopackage(run, recipe, shapefile, destination.path, title)
        else:
            tally = _general(run, recipe, title)
        methods.report_counts(run, tally)


def _general(run: Run, recipe: Recipe, title: str) -> Tally:
    layer = run.layer
    points = (WkbBatch(batch.geometries).points() for batch in layer.batches())
    job = LayerJob.plan(recipe, layer.crs_text, layer.extent() if recipe.needs_centre else None, points)
    output, rejected = LayerOutput(run, "OUTPUT", title, crs=epsg_crs(job.target.epsg)), Rejected(run)
    tally = Tally()

    def compute(batch: Batch) -> tuple[list[bytes], Outcome]:
        return job.apply_wkb(batch.geometries, batch.values[job.key_field] if job.key_field else ())

    for batch, (geometries, outcome) in layer.computed(compute, [job.key_field], run.progress):
        if outcome.reasons:
            job.check(outcome, layer.name, batch.ids)
            rejected.add(batch.features, outcome.reasons)
        output.add(without(batch.features, outcome.reasons), without(geometries, outcome.reasons))
        tally.add(outcome.tally)
    run.log(job.record(tally))
    return tally


def _direct(run: Run, recipe: Recipe, shapefile: Shapefile, path: Path, progress: Progress) -> Written:
    rejected = Rejected(run)
    written = write_shapefile(recipe, shapefile, run.layer.crs_text, path, None, progress)
    reasons = written.reasons
    for batch in run.layer.batches() if reasons else ():
        rejected.add(batch.features, {index: reasons[fid] for index, fid in enumerate(batch.ids) if fid in reasons})
    run.log(written.result.notes)
    return written


def _to_shapefile(run: Run, recipe: Recipe, shapefile: Shapefile, path: Path, title: str) -> Tally:
    run.info(tr("Shapefile to shapefile: only the coordinates are rewritten, and the attributes are copied."))
    written = _direct(run, recipe, shapefile, run.stage("OUTPUT", path), run.progress)
    style, encoding = run.layer.style, run.layer.encoding

    def styler(loaded: QgsMapLayer) -> None:
        loaded.setProviderEncoding(encoding)
        style.writeToLayer(loaded)

    present(run, "OUTPUT", str(path), run.title(title), styler)
    return written.result.tally


def _to_geopackage(run: Run, recipe: Recipe, shapefile: Shapefile, path: Path, title: str) -> Tally:
    """The direct path and then GDAL's own copy: together far quicker than any loop over features in Python."""
    layer, staged = run.layer, run.stage("OUTPUT", path)
    options = new_file_options(".gpkg", layer_options(".gpkg", layer.fields, layer.wkb_type, layer.crs, []))
    with tempfile.TemporaryDirectory(dir=staged.parent) as scratch:
        moved = Path(scratch) / "moved.shp"
        written = _direct(run, recipe, shapefile, moved, stage(run.progress, 0, 0.3))
        encoding = codec_name(layer.encoding) or "utf-8"
        geopackage.from_shapefile(moved, encoding, staged, written.target.epsg, options, stage(run.progress, 0.3, 1))
    finish_geopackage(staged, path.stem, options, run.metadata(run.title(title)))
    present(run, "OUTPUT", str(path), run.title(title), layer.style.writeToLayer)
    return written.result.tally
