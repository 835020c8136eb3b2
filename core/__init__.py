"""Geodesy and file formats on numpy and pyproj. Nothing here imports QGIS or Qt.

Angles are degrees and lengths metres unless a name says otherwise. Coordinates come as separate
arrays, east before north. docs/python.md lists the names that are public.
"""
