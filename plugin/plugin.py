from __future__ import annotations

from qgis.core import QgsApplication

from ..core import workers
from . import expressions
from .provider import Htrs96Provider
from .translation import Translation


class Htrs96Plugin:
    """All of it is in Processing and in expressions, so it needs no `iface` and runs headless."""

    def __init__(self) -> None:
        self._provider: Htrs96Provider | None = None
        self._translation = Translation()

    def initProcessing(self) -> None:
        if self._provider is None:
            self._translation.install(QgsApplication.locale())
            self._provider = Htrs96Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)
            self._provider.refreshAlgorithms()  # for the example models
            expressions.register()

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            expressions.unregister()
            QgsApplication.processingRegistry().removeProvider("htrs96")
            self._provider = None
        self._translation.remove()
        workers.shut_down()
