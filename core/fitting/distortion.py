"""Models what a datum's similarity leaves over: reject blunders, thin, find the covariance, collocate.

It works in any plane. Positions and residuals are complex: east + 1j * north, in metres.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..messages import Progress, no_progress, stage, tr
from .collocation import Covariance, Field, Prediction
from .covariance import Empirical, cross_validated, empirical_covariance, fit_covariance
from .neighbours import Neighbours

FEWEST_POINTS = 5
THINNING = 450.0
"""Metres: a quarter of the usual grid's cell."""

_KEEP_AT_LEAST = 30
_PEERS = 10
_GROSS = 3.0
"""Metres from its neighbours' median. Real distortion does not change that much between neighbours."""
_LEAST_BLUNDER = 0.05


@dataclass(frozen=True, eq=False)
class Distortion:
    field: Field
    """The thinned points."""
    covariance: Covariance
    fitted: Covariance
    """The covariance before cross-validation."""
    empirical: Empirical
    cells: np.ndarray
    """For each given point, the thinned point that it went into; -1 for a blunder."""

    @property
    def blunders(self) -> np.ndarray:
        return self.cells < 0

    def predict(
        self, places: np.ndarray, without: np.ndarray | None = None, progress: Progress = no_progress
    ) -> Prediction:
        return self.field.predict(self.covariance, places, without, progress)


def require_points(count: int, fewest: int) -> None:
    if count < fewest:
        raise InputError(
            tr(
                "Too few usable identical points: {count}, and at least {fewest} are needed.",
                count=count,
                fewest=fewest,
            )
        )


def fit_distortion(
    positions: np.ndarray, residuals: np.ndarray, thinning: float = THINNING, progress: Progress = no_progress
) -> Distortion:
    require_points(len(np.unique(positions)), FEWEST_POINTS)
    sound = ~_gross(positions, residuals)
    model = _fit(positions, residuals, sound, thinning, stage(progress, 0, 0.5))
    subtle = _subtle(positions, residuals, sound, model.covariance, stage(progress, 0.5, 0.6))
    return _fit(positions, residuals, sound & ~subtle, thinning, stage(progress, 0.6, 1)) if subtle.any() else model


def _gross(positions: np.ndarray, residuals: np.ndarray) -> np.ndarray:
    """By medians, which need no model and which other blunders cannot drag along."""
    peers = residuals[Neighbours(positions).nearest(positions, _PEERS, np.arange(len(positions)))]
    off = np.abs(residuals - np.median(peers.real, 1) - 1j * np.median(peers.imag, 1))
    return off > max(_GROSS, 8 * np.median(off))


def _subtle(
    positions: np.ndarray, residuals: np.ndarray, sound: np.ndarray, covariance: Covariance, progress: Progress
) -> np.ndarray:
    """Points that the others predict far worse than expected.

    The limit is four times the upper quartile, about 6.7 σ of one axis. A lower one would take the
    old network's real breaks for blunders.
    """
    left = sound.copy()
    for _ in range(5):
        kept = np.flatnonzero(left)
        field, itself = Field(positions[kept], residuals[kept], np.ones(len(kept))), np.arange(len(kept))
        predicted = field.predict(covariance, field.positions, itself, progress)
        off = np.abs(predicted.values - field.values)
        score = off / np.sqrt(predicted.variance + covariance.noise)
        suspects = np.flatnonzero((score > 4 * np.percentile(score, 75)) & (off > _LEAST_BLUNDER))
        # A blunder spoils its neighbours' predictions too, so only the worst of a neighbourhood goes.
        peers = field.neighbours.nearest(field.positions[suspects], _PEERS)
        worst = suspects[score[suspects] >= score[peers].max(1)]
        if not len(worst) or len(kept) - len(worst) < 2 * FEWEST_POINTS:
            break
        left[kept[worst]] = False
    return sound & ~left


def _fit(
    positions: np.ndarray, residuals: np.ndarray, sound: np.ndarray, thinning: float, progress: Progress
) -> Distortion:
    distinct = len(np.unique(positions[sound]))
    require_points(distinct, FEWEST_POINTS)
    cells = np.full(len(positions), -1)
    # Thinning averages the points of a square, so that a cluster neither outweighs nor crowds out the rest.
    while cells.max() + 1 < min(distinct, _KEEP_AT_LEAST):
        squares = np.round(positions[sound] / thinning) if thinning > 1e-3 else positions[sound]
        cells[sound] = np.unique(squares, return_inverse=True)[1]
        thinning /= 2
    counts = np.bincount(cells[sound])

    def averaged(values: np.ndarray) -> np.ndarray:
        return (
            np.bincount(cells[sound], values[sound].real) + 1j * np.bincount(cells[sound], values[sound].imag)
        ) / counts

    field = Field(averaged(positions), averaged(residuals), counts.astype(float))
    one = np.flatnonzero(sound)[np.unique(cells[sound], return_index=True)[1]]
    empirical = empirical_covariance(field)
    fitted = fit_covariance(empirical)
    return Distortion(
        field, cross_validated(field, positions[one], residuals[one], fitted, progress), fitted, empirical, cells
    )
