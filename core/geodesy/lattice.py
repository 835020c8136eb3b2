"""A regular grid of nodes, and bilinear interpolation between them (Bašić 2018, slide 63)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..messages import Note, tr
from .crs import Bounds

USUAL_STEPS = (90, 60)
"""Arc-seconds of longitude and of latitude between the nodes of the DGU's model."""

_MOST_NODES = 2_000_000


@dataclass(frozen=True)
class Lattice:
    """Evenly spaced nodes."""

    west: float
    south: float
    lon_step: float
    lat_step: float
    columns: int
    rows: int

    @staticmethod
    def covering(bounds: Bounds, steps: tuple[float, float], aligned: bool = True) -> Lattice:
        """`steps` are arc-seconds. Aligned nodes lie on their multiples, as those of the DGU's model do."""
        step = np.array(steps) / 3600
        first = np.floor(bounds[:2] / step + 1e-9) * step if aligned else np.array(bounds[:2])
        columns, rows = np.maximum(np.ceil((bounds[2:] - first) / step - 1e-6), 1).astype(int) + 1
        if columns * rows > _MOST_NODES:
            raise InputError(
                tr(
                    "The grid would have {count} nodes; the limit is {limit}. Widen the spacing or reduce the area.",
                    count=columns * rows,
                    limit=_MOST_NODES,
                )
            )
        return Lattice(float(first[0]), float(first[1]), float(step[0]), float(step[1]), int(columns), int(rows))

    def describe(self) -> Note:
        return Note(
            tr(
                "Nodes: {columns} × {rows}, {lat_step:.0f}″ × {lon_step:.0f}″, from {south:.3f}° N, {west:.3f}° E",
                columns=self.columns,
                rows=self.rows,
                lat_step=self.lat_step * 3600,
                lon_step=self.lon_step * 3600,
                south=self.south,
                west=self.west,
            )
        )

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
        self._steps = 0, 1, lattice.columns, lattice.columns + 1
        self._u, self._v = column - left, row - low

    def corners(self) -> np.ndarray:
        """The indices of the four nodes of each cell, as four rows."""
        return np.add.outer(self._steps, self.first)

    def blend(self, a: np.ndarray, b: np.ndarray, c: np.ndarray, d: np.ndarray) -> np.ndarray:
        """From the values at `corners`, which it overwrites. A NaN at any corner gives NaN."""
        return _between(_between(a, b, self._u), _between(c, d, self._u), self._v)

    def interpolate(self, nodes: np.ndarray) -> np.ndarray:
        """`nodes` is flat, row after row."""
        return self.blend(*(nodes[step:].take(self.first) for step in self._steps))


def _between(start: np.ndarray, end: np.ndarray, fraction: np.ndarray) -> np.ndarray:
    """Overwrites `end`: this is the hottest arithmetic in the plugin, and temporaries double its cost."""
    end -= start
    end *= fraction
    end += start
    return end
