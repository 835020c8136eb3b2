"""The one pipeline of the three layer transformations."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsMapLayer
from qgis.core import QgsProcessingParameterDefinition as Parameter

from ...core.datum import Direction
from ...core.errors import InputError
from ...core.features import FileResult, LayerJob, Outcome
from ...core.messages import tr
from ...core.shapefile import write_shapefile
from ...core.shp import Shapefile
from ...core.tally import Tally
from ...core.transformation import Method, Recipe
from ...core.wkb import WkbBatch
from . import methods
from . import parameters as p
from .base import Algorithm, Group
from .destination import Destination, Kind, present
from .findings import Rejected, without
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
        title = "HTRS96" if recipe.direction is Direction.TO_HTRS96 else "HDKS"
        layer, destination = run.layer, Destination(run, "OUTPUT")
        if not layer.has_geometry:
            raise InputError(tr("{layer} has no geometry. Make a point layer of it first.", layer=layer.name))
        if layer.shapefile and layer.is_whole_file and destination.kind is Kind.FILE and destination.suffix == ".shp":
            tally, notes = _direct(run, recipe, layer.shapefile, destination.path, title)
        else:
            tally, notes = _general(run, recipe, title)
        run.log(notes)
        methods.report_counts(run, tally)


def _general(run: Run, recipe: Recipe, title: str) -> FileResult:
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
    return FileResult(tally, job.record(tally))


def _direct(run: Run, recipe: Recipe, shapefile: Shapefile, path: Path, title: str) -> FileResult:
    layer, staged, rejected = run.layer, run.stage("OUTPUT", path), Rejected(run)
    run.info(tr("Shapefile to shapefile: only the coordinates are rewritten, and the attributes are copied."))
    result, reasons = write_shapefile(recipe, shapefile, layer.crs_text, staged, None, run.progress)
    for batch in layer.batches() if reasons else ():
        rejected.add(batch.features, {index: reasons[fid] for index, fid in enumerate(batch.ids) if fid in reasons})
    style, encoding = layer.style, layer.encoding

    def styler(loaded: QgsMapLayer) -> None:
        loaded.setProviderEncoding(encoding)
        style.writeToLayer(loaded)

    run.after_publishing.append(lambda: present(run, "OUTPUT", str(path), f"{layer.name} ({title})", styler))
    return result
