from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..algorithms.approximatetransform import ApproximateTransform
from ..algorithms.buildgrid import BuildGrid
from ..algorithms.comparemethods import CompareMethods
from ..algorithms.convertheights import ConvertHeights
from ..algorithms.correctareas import CorrectAreas
from ..algorithms.exportgridnodes import ExportGridNodes
from ..algorithms.fithelmert import FitHelmert
from ..algorithms.gridtransform import GridTransform
from ..algorithms.helmerttransform import HelmertTransform
from ..algorithms.importgridnodes import ImportGridNodes
from ..algorithms.installgrid import InstallGrid
from ..algorithms.localcoordinates import LocalCoordinates
from ..algorithms.reducedistances import ReduceDistances
from ..algorithms.scalefactors import ScaleFactorsAlgorithm
from ..algorithms.transformfolder import TransformFolder
from ..algorithms.transformlist import TransformList
from ..algorithms.transformraster import TransformRaster
from ..core.files import RESOURCES
from ..core.messages import tr
from .models import example_models
from .settings import add_settings, remove_settings

ALGORITHMS = (
    GridTransform,
    HelmertTransform,
    ApproximateTransform,
    TransformFolder,
    TransformList,
    TransformRaster,
    ReduceDistances,
    CorrectAreas,
    ScaleFactorsAlgorithm,
    LocalCoordinates,
    ConvertHeights,
    InstallGrid,
    CompareMethods,
    FitHelmert,
    BuildGrid,
    ExportGridNodes,
    ImportGridNodes,
)


class Htrs96Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "htrs96"

    def name(self) -> str:
        return tr("HTRS96 Tools")

    def longName(self) -> str:
        return tr("HTRS96 Tools (Croatian is model-translated)")

    def svgIconPath(self) -> str:
        return str(RESOURCES / "icons" / "plugin.svg")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def load(self) -> bool:
        self._settings_group = self.name()
        add_settings(self._settings_group, self.icon())
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        remove_settings(self._settings_group)

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
        # A model finds its steps through the registry, which lists a provider only after its first loading.
        if QgsApplication.processingRegistry().providerById(self.id()) is not None:
            for model in example_models():
                self.addAlgorithm(model)

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]
