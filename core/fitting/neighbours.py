"""Nearest neighbours in the plane, on numpy alone. Points are complex: east + 1j * north."""

from __future__ import annotations

import numpy as np

_LEAF = 32
_GROUP = 128


def _leaves(points: np.ndarray, size: int) -> list[np.ndarray]:
    """Indices in compact groups, by halving along the longer side."""
    done, todo = [], [np.arange(len(points))]
    while todo:
        members = todo.pop()
        if len(members) <= size:
            done.append(members)
            continue
        along = max(points[members].real, points[members].imag, key=np.ptp)
        half = len(members) // 2
        order = members[np.argpartition(along, half)]
        todo += [order[:half], order[half:]]
    return done


def _box(points: np.ndarray) -> list[float]:
    return [points.real.min(), points.imag.min(), points.real.max(), points.imag.max()]


class Neighbours:
    def __init__(self, points: np.ndarray) -> None:
        self._points = points
        self._leaves = _leaves(points, _LEAF)
        self._sizes = np.array([len(leaf) for leaf in self._leaves])
        self._boxes = np.array([_box(points[leaf]) for leaf in self._leaves]).T

    def nearest(self, queries: np.ndarray, count: int, without: np.ndarray | None = None) -> np.ndarray:
        """For each query the indices of the `count` nearest points, or of all if there are fewer, nearest first.

        `without` names for each query one point to leave out.
        """
        spare = without is not None
        count = min(count, len(self._points) - spare)
        found = np.empty((len(queries), count), np.intp)
        for group in _leaves(queries, _GROUP) if len(queries) else ():
            candidates = self._candidates(queries[group], count + spare)
            offsets = queries[group, None] - self._points[candidates]
            squares = offsets.real**2 + offsets.imag**2
            if without is not None:
                squares[candidates == without[group, None]] = np.inf
            best = np.argpartition(squares, count - 1, axis=1)[:, :count]
            order = np.argsort(np.take_along_axis(squares, best, 1), axis=1, kind="stable")
            found[group] = candidates[np.take_along_axis(best, order, 1)]
        return found

    def _candidates(self, queries: np.ndarray, count: int) -> np.ndarray:
        """The points of every leaf that could hold one of the nearest."""
        box = np.array(_box(queries))[:, None]
        before, after = self._boxes[:2] - box[2:], box[:2] - self._boxes[2:]
        least = np.hypot(*np.maximum(np.maximum(before, after), 0))
        most = np.hypot(*np.maximum(self._boxes[2:] - box[:2], box[2:] - self._boxes[:2]))
        order = np.argsort(most)
        reach = most[order[np.searchsorted(np.cumsum(self._sizes[order]), count)]]
        return np.concatenate([self._leaves[leaf] for leaf in np.flatnonzero(least <= reach)])
