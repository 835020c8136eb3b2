"""A regular grid of nodes, and bilinear interpolation between them (Bašić 2018, slide 63)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Lattice:
    """Evenly spaced nodes."""

    west: float
    south: float
    lon_step: float
    lat_step: float
    columns: int
    rows: int

    def nodes(self) -> tuple[np.ndarray, np.ndarray]:
        """Longitude and latitude of every node, row after row."""
        row, column = np.divmod(np.arange(self.rows * self.columns), self.columns)
        return self.west + column * self.lon_step, self.south + row * self.lat_step

    def position(self, lon: np.ndarray, lat: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Fractional column and row, and whether the point is within the lattice or on its edge."""
        column, row = (lon - self.west) / self.lon_step, (lat - self.south) / self.lat_step
        edge = 1e-7  # of a cell: what rounding may add to a point on the edge
        inside = (column >= -edge) & (column <= self.columns - 1 + edge) & (row >= -edge)
        return column, row, inside & (row <= self.rows - 1 + edge)


class Cells:
    """The cell of each point, found once and used for any number of node tables."""

    def __init__(self, lattice: Lattice, column: np.ndarray, row: np.ndarray) -> None:
        """`column` and `row` are fractional, finite, and within the grid."""
        left, low = np.trunc(column), np.trunc(row)
        left[left == lattice.columns - 1] -= 1  # the far edges belong to the last cells
        low[low == lattice.rows - 1] -= 1
        self.first = (low * lattice.columns + left).astype(np.intp)
        """The index of each cell's first node."""
        self._columns = lattice.columns
        self._u, self._v = column - left, row - low

    def interpolate(self, nodes: np.ndarray) -> np.ndarray:
        """`nodes` is flat, row after row. A NaN at any corner gives NaN."""
        steps = 0, 1, self._columns, self._columns + 1
        a, b, c, d = (nodes[step:].take(self.first, mode="wrap") for step in steps)  # "wrap" skips a buffer
        return _between(_between(a, b, self._u), _between(c, d, self._u), self._v)


def _between(start: np.ndarray, end: np.ndarray, fraction: np.ndarray) -> np.ndarray:
    """Overwrites `end`: this is the hottest arithmetic in the plugin, and temporaries double its cost."""
    end -= start
    end *= fraction
    end += start
    return end
