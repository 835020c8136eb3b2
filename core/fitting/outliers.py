"""Blunders among the observations of a small linear model: Rosner's (1983) many-outlier procedure.

The worst point is removed again and again, and the last removal that was significant counts
together with all before it. Testing only the worst would let two blunders hide each other.
"""

from __future__ import annotations

import math

import numpy as np

_SIGNIFICANCE = 0.002
_MOST_STEPS = 300


def find_outliers(design: np.ndarray, observed: np.ndarray, least: float) -> dict[int, float]:
    """By row, how far the others put it. Complex values are plane vectors. Less than `least` is never a blunder."""
    count, unknowns = design.shape
    axes = 2 if np.iscomplexobj(observed) else 1
    rows = np.arange(count)
    removed: list[int] = []
    significant = 0
    fewest = max(unknowns + 1 + (count > 4), math.ceil(0.6 * count), count - _MOST_STEPS)
    while len(rows) > fewest:
        basis = np.linalg.qr(design[rows])[0]
        residuals = observed[rows] - basis @ (basis.conj().T @ observed[rows])
        redundancy = np.maximum(1 - (np.abs(basis) ** 2).sum(1), 1e-9)
        shares = np.abs(residuals) ** 2 / redundancy
        worst, total = int(np.argmax(shares)), float((np.abs(residuals) ** 2).sum())
        removed.append(int(rows[worst]))
        if abs(residuals[worst]) / redundancy[worst] > least:
            # The tail of Fisher's F, exact for two axes and cautious for one.
            chance = max(1 - shares[worst] / total, 0) ** (axes * (len(rows) - 1 - unknowns) / 2)
            significant = len(removed) if chance * len(rows) < _SIGNIFICANCE else significant
        rows = np.delete(rows, worst)
    rest = np.setdiff1d(np.arange(count), removed[:significant])
    off = np.abs(observed - design @ np.linalg.lstsq(design[rest], observed[rest], rcond=None)[0])
    return {row: float(off[row]) for row in removed[:significant] if off[row] > least}
