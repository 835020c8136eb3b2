"""The vertices of many features at once, in a byte buffer or in arrays, with no Python work per vertex."""

from __future__ import annotations

import numpy as np


def at_every_byte(buffer: bytearray, dtype: str) -> np.ndarray:
    """A view in which element i is the value that starts at byte i, to be indexed with offsets."""
    return np.ndarray((max(len(buffer) - np.dtype(dtype).itemsize + 1, 0),), dtype, buffer, strides=(1,))


def run_offsets(starts: np.ndarray, counts: np.ndarray, strides: np.ndarray | int) -> np.ndarray:
    """start, start + stride, … for each run, joined."""
    before = np.cumsum(counts) - counts
    steps = strides if isinstance(strides, int) else np.repeat(strides, counts)
    return np.repeat(starts - before * strides, counts) + np.arange(counts.sum()) * steps


def read_points(buffer: bytearray, offsets: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    pairs = at_every_byte(buffer, "<c16")[offsets]
    return pairs.real.copy(), pairs.imag.copy()


def write_points(buffer: bytearray, offsets: np.ndarray, x: np.ndarray, y: np.ndarray) -> None:
    pairs = np.empty(len(offsets), "<c16")
    pairs.real, pairs.imag = x, y
    at_every_byte(buffer, "<c16")[offsets] = pairs


def owners(vertices: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """To which of consecutive features, of `counts` vertices each, these vertices belong."""
    return np.searchsorted(np.cumsum(counts), vertices, side="right")


def first_failures(valid: np.ndarray, counts: np.ndarray) -> list[tuple[int, int]]:
    """(feature, vertex) of the first vertex that is not valid in each of consecutive features."""
    bad = np.flatnonzero(~valid)
    features, first = np.unique(owners(bad, counts), return_index=True)
    return list(zip(features.tolist(), bad[first].tolist()))
