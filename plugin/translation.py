"""Connects the core's `tr` to a Qt translation."""

from __future__ import annotations

from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from ..core.files import RESOURCES
from ..core.messages import set_translator

CONTEXT = "htrs96"


class Translation:
    def __init__(self) -> None:
        self._translator = QTranslator()

    def install(self, locale: str) -> None:
        if self._translator.load(f"htrs96_{locale[:2]}.qm", str(RESOURCES / "i18n")):
            QCoreApplication.installTranslator(self._translator)
            # As bytes, because PyQt would encode a str as ASCII.
            set_translator(lambda text: QCoreApplication.translate(CONTEXT, text.encode()))

    def remove(self) -> None:
        set_translator(None)
        QCoreApplication.removeTranslator(self._translator)
