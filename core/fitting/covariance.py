"""Finds a field's covariance: first from the empirical one, then by leave-one-out cross-validation."""

from __future__ import annotations

import functools
import itertools
from typing import NamedTuple

import numpy as np

from .. import workers
from ..messages import Progress, no_progress
from .collocation import Covariance, Field, Neighbourhoods

_SAMPLE = 1200
"""Points that are left out in turn. More would not move the choice, and the time stays bounded."""

_BINS = 20
_POWERS = (0.7, 1.0, 1.3, 1.55, 1.8)
_NOISE_RATIOS = (0.001, 0.01, 0.04, 0.12, 0.35, 1.0, 3.0, 10.0)
_LENGTH_FACTORS = tuple(2.0 ** np.arange(-3, 4))
_LEAST_VARIANCE = 1e-8  # (0.1 mm)²


class Empirical(NamedTuple):
    variance: float
    distances: np.ndarray
    covariances: np.ndarray
    pairs: np.ndarray


def _sample(field: Field) -> np.ndarray:
    return np.sort(np.random.default_rng(0).permutation(len(field.values))[:_SAMPLE])


def empirical_covariance(field: Field) -> Empirical:
    """Mean products of the values in classes of distance, out to half of the greatest."""
    pick = _sample(field)
    first, second = (pick[side] for side in np.triu_indices(len(pick), 1))
    values = field.values - field.mean
    distances = np.abs(field.positions[first] - field.positions[second])
    products = (values[first] * values[second].conj()).real
    reach = max(distances.max() / 2, np.median(distances), 1.0)
    bins = np.minimum(distances / reach * _BINS * 0.999999, _BINS).astype(int)
    pairs, spans, sums = (np.bincount(bins, weights, _BINS + 1)[:_BINS] for weights in (None, distances, products))
    some = pairs > 0
    variance = max(float(np.mean(np.abs(values) ** 2)), _LEAST_VARIANCE)
    return Empirical(variance, spans[some] / pairs[some], sums[some] / pairs[some], pairs[some])


def fit_covariance(empirical: Empirical) -> Covariance:
    """Least squares to the empirical covariance, where short distances count most."""
    distances = np.maximum(empirical.distances, 1.0)
    lengths = distances.max() * np.geomspace(0.01, 4, 60)
    candidates = [Covariance(empirical.variance, float(length), power, 0) for length in lengths for power in _POWERS]
    weights = empirical.pairs / distances**2
    return min(candidates, key=lambda model: float(weights @ (model(distances) - empirical.covariances) ** 2))


def cross_validated(
    field: Field, places: np.ndarray, values: np.ndarray, start: Covariance, progress: Progress = no_progress
) -> Covariance:
    """The length, power and noise that predict left-out points best, scaled so that predicted errors are true.

    `places` and `values` are one original point out of each of the thinned field's. Those are what is left out,
    since the noise shows only in the scatter within a cluster.
    """
    pick = _sample(field)
    chunks = field.withholding(places[pick], values[pick], pick)
    truth = values[pick] - field.mean
    spacing = max(float(np.median(np.concatenate([chunk.to[1] for chunk in chunks]))), 1.0)

    @functools.lru_cache(maxsize=2)
    def raised(power: float) -> list[Neighbourhoods]:
        return [chunk._replace(among=chunk.among**power, to=chunk.to**power) for chunk in chunks]

    trials = itertools.count()

    @functools.cache
    def trial(length: float, power: float, ratio: float) -> tuple[float, Covariance]:
        """The noise is a ratio to what the signal changes over one spacing, so it hardly depends on the rest."""
        progress(min(next(trials) / 50, 1))
        unit = Covariance(1, length**power, 1, ratio * -np.expm1(-((spacing / length) ** power)))
        parts = [part for _, part in workers.overlapped(lambda chunk: chunk.predict(unit), raised(power))]
        predicted, variance, _ = map(np.concatenate, zip(*parts))
        squares = np.abs(predicted - truth) ** 2
        scale = max(float(np.mean(squares / (variance + unit.noise))), _LEAST_VARIANCE)
        return float(np.sqrt(squares.mean())), Covariance(scale, length, power, float(unit.noise * scale))

    length, power, ratio = max(start.length, 2 * spacing), start.power, 0.12
    lengths = [length * float(factor) for factor in _LENGTH_FACTORS]
    for _ in range(2):
        ratio = min(_NOISE_RATIOS, key=lambda value: trial(length, power, value)[0])
        power = min(_POWERS, key=lambda value: trial(length, value, ratio)[0])
        # The length hardly affects predictions, but it sets the errors far from the points. So among the
        # lengths that predict as well as the best, take the one whose variance is nearest the empirical.
        best = min(trial(value, power, ratio)[0] for value in lengths)
        good = [value for value in lengths if trial(value, power, ratio)[0] <= 1.003 * best]
        length = min(good, key=lambda value: abs(np.log(trial(value, power, ratio)[1].variance / start.variance)))
    return trial(length, power, ratio)[1]
