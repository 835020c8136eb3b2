"""Where a layer output goes, and how it is shown once it is there."""

from __future__ import annotations

import enum
import re
from collections import deque
from collections.abc import Callable
from pathlib import Path

from qgis.core import (
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsVectorFileWriter,
)

from ...core.errors import InputError
from ...core.files import same_file
from ...core.gdalio import checked, osgeo, reporting
from ...core.messages import tr
from .run import Run

Styler = Callable[[QgsMapLayer], None]


class Kind(enum.Enum):
    MEMORY = enum.auto()
    FILE = enum.auto()
    OTHER = enum.auto()
    """A database table, or a layer to append to."""


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, styler: Styler) -> None:
        super().__init__()
        self._styler = styler

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._styler(layer)


# QGIS owns a post-processor, but older versions let its Python half be collected before it is called.
_keep_alive: deque[_PostProcessor] = deque(maxlen=10_000)


def present(run: Run, name: str, layer: str, title: str, styler: Styler | None = None, raster: bool = False) -> None:
    """Have the finished output `name` loaded, if the caller asked for that."""
    definition = run.parameters.get(name)
    if not isinstance(definition, QgsProcessingOutputLayerDefinition) or definition.destinationProject is None:
        return
    hint = QgsProcessingUtils.LayerHint.Raster if raster else QgsProcessingUtils.LayerHint.Vector
    title = definition.destinationName or title
    details = QgsProcessingContext.LayerDetails(title, definition.destinationProject, name, hint)
    # A file keeps the name that the user gave it, unless it is one of Processing's temporary files.
    details.forceName = not Path(layer).is_file() or layer.startswith(QgsProcessingUtils.tempFolder())
    run.context.addLayerToLoadOnCompletion(layer, details)
    if styler:
        _keep_alive.append(_PostProcessor(styler))
        run.context.layerToLoadOnCompletionDetails(layer).setPostProcessor(_keep_alive[-1])


class Destination:
    def __init__(self, run: Run, name: str) -> None:
        self.text = str(run.raw(name) or QgsProcessing.TEMPORARY_OUTPUT)
        definition = run.parameters.get(name)
        appending = isinstance(definition, QgsProcessingOutputLayerDefinition) and definition.useRemapping()
        self.path = Path(self.text)
        if self.text == QgsProcessing.TEMPORARY_OUTPUT or self.text.startswith("memory:"):
            self.kind = Kind.MEMORY
        elif appending or re.match(r"\w{2,}:|/vsi|.*\|", self.text):
            self.kind = Kind.OTHER
            self._refuse_input(run)
        else:
            self.kind = Kind.FILE
            if not QgsVectorFileWriter.driverForExtension(self.path.suffix[1:].lower()):
                self.path = Path(f"{self.text}.gpkg")

    @property
    def suffix(self) -> str:
        """Of the file that holds it, in lower case."""
        if self.kind is Kind.OTHER:
            return ".gpkg" if ".gpkg" in self.text.lower() else ""
        return self.path.suffix.lower() if self.kind is Kind.FILE else ""

    def _refuse_input(self, run: Run) -> None:
        if not run.has_layer:
            return
        layer = run.layer
        provider, _, rest = self.text.partition(":")
        uri, source = QgsDataSourceUri(rest.removeprefix("//")), QgsDataSourceUri(layer.uri)
        file, _, table = self.text.partition("|layername=")
        if provider == "ogr":
            file, table = uri.database(), uri.table()
        same = bool(uri.table()) and all(
            getattr(uri, part)() == getattr(source, part)() for part in ("host", "database", "schema", "table")
        )
        if layer.path and same_file(Path(file), layer.path):
            same = not table or table.lower() == (layer.table or _first_table(layer.path)).lower()
        if same or self.text == layer.uri:
            raise InputError(tr("The output {path} would overwrite an input. Choose another name.", path=self.text))


def _first_table(path: Path) -> str:
    with reporting(path):
        dataset = checked(osgeo().ogr.Open(str(path)))
        return dataset.GetLayer(0).GetName()
