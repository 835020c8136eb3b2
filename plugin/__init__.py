"""The entry from QGIS: the plugin, its Processing provider, settings, translation and expression functions."""
