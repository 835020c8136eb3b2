"""Coordinate systems, the datum methods, and the transformation of arrays of points."""
