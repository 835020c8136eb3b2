"""Scanned plans and orthophotos."""
