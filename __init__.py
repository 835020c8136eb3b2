"""HTRS96 Tools: a QGIS plugin whose `core` also works without QGIS."""


def classFactory(iface: object) -> object:
    from .plugin.plugin import Htrs96Plugin

    return Htrs96Plugin()
