"""Least-squares collocation from the nearest points (Bašić 2018, slides 64 to 68).

    s(P) = mean + c(P)ᵀ (C + noise)⁻¹ (values - mean),    C(d) = variance · exp(-(d / length)^power)

Positions and values are complex: east + 1j * north, in metres. Both components share one
covariance, and variances are those of the two together. Using only the nearest points keeps the
time linear in their number.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .. import workers
from ..messages import Progress, no_progress
from .neighbours import Neighbours

NEIGHBOURS = 32
_CHUNK = 256
_BLOCK = 2**14


@dataclass(frozen=True)
class Covariance:
    variance: float
    """Of the signal, in m²."""
    length: float
    power: float
    """1 is the exponential model; towards 2 the field is smoother."""
    noise: float
    """The variance of one point's own error, in m²."""

    def __call__(self, distance: np.ndarray) -> np.ndarray:
        return self.variance * np.exp(-((distance / self.length) ** self.power))


class Prediction(NamedTuple):
    values: np.ndarray
    variance: np.ndarray
    """Of the signal's prediction, without the noise of a new point."""
    distance: np.ndarray
    """To the nearest point that was used."""


class Neighbourhoods(NamedTuple):
    """Of many places at once: the last axis is the place, and the first the neighbour or pair of neighbours."""

    among: np.ndarray
    """Distances between the neighbours, in the order of np.triu_indices(count, 1)."""
    to: np.ndarray
    """Distances to the place, nearest first."""
    values: np.ndarray
    """Less the mean."""
    weights: np.ndarray

    def predict(self, covariance: Covariance) -> Prediction:
        """By Cholesky's factor L of the covariances: the prediction is (L⁻¹c)·(L⁻¹values).

        It is written out across the places because OpenBLAS starts its threads for every small
        system, which makes np.linalg.solve four times slower.
        """
        count, places = self.to.shape
        among, at = covariance(self.among), 0
        # The small term keeps the matrix regular where points coincide.
        diagonal = covariance.variance * (1 + 1e-9) + covariance.noise / self.weights
        factor = np.empty((count, count + 3, places))  # by column; the three extra rows are solved along
        factor[:, count:] = np.stack([covariance(self.to), self.values.real, self.values.imag], 1)
        for j in range(count):
            column, below = factor[j, j:], count - j - 1
            column[0], column[1 : below + 1] = diagonal[j], among[at : at + below]
            at += below
            column -= np.einsum("kip,kp->ip", factor[:j, j:], factor[:j, j])
            column /= np.sqrt(np.maximum(column[0], 1e-10 * covariance.variance))
        explained, east, north = np.einsum("kip,kp->ip", factor[:, count:], factor[:, count])
        return Prediction(east + 1j * north, np.maximum(covariance.variance - explained, 0), self.to[0])


@dataclass(frozen=True, eq=False)
class Field:
    """Values at scattered points. A point's weight is the number of observations that it stands for."""

    positions: np.ndarray
    values: np.ndarray
    weights: np.ndarray

    @cached_property
    def mean(self) -> complex:
        return complex(self.values.mean())

    @cached_property
    def neighbours(self) -> Neighbours:
        return Neighbours(self.positions)

    def withholding(self, places: np.ndarray, values: np.ndarray, cells: np.ndarray) -> list[Neighbourhoods]:
        """In chunks, the neighbourhoods of observations, each taken out of the point `cells` that it is a part of."""
        nearest = self.neighbours.nearest(places, NEIGHBOURS + 1)
        around = self._around(places, nearest)
        own = cells == nearest.T
        weights = around.weights - own
        rest = (around.values * around.weights - own * (values - self.mean)) / np.maximum(weights, 1)
        around = around._replace(values=rest, weights=np.maximum(weights, 1e-30))
        return [
            Neighbourhoods(*(part[:, at : at + _CHUNK].copy() for part in around))
            for at in range(0, len(places), _CHUNK)
        ]

    def _around(self, places: np.ndarray, nearest: np.ndarray) -> Neighbourhoods:
        nearest = nearest.T.copy()
        offsets = self.positions[nearest] - places
        first, second = np.triu_indices(len(nearest), 1)
        east, north = offsets.real.copy(), offsets.imag.copy()
        among = np.sqrt((east[first] - east[second]) ** 2 + (north[first] - north[second]) ** 2)
        return Neighbourhoods(among, np.abs(offsets), self.values[nearest] - self.mean, self.weights[nearest])

    def predict(
        self,
        covariance: Covariance,
        places: np.ndarray,
        without: np.ndarray | None = None,
        progress: Progress = no_progress,
    ) -> Prediction:
        """`without` names for each place one point to leave out."""
        parts = [Prediction(np.empty(0, complex), np.empty(0), np.empty(0))]
        for at in range(0, len(places), _BLOCK):
            progress(at / len(places))
            block = places[at : at + _BLOCK]
            nearest = self.neighbours.nearest(block, NEIGHBOURS, None if without is None else without[at : at + _BLOCK])
            chunks = ((block[i : i + _CHUNK], nearest[i : i + _CHUNK]) for i in range(0, len(block), _CHUNK))
            parts += (
                part for _, part in workers.overlapped(lambda chunk: self._around(*chunk).predict(covariance), chunks)
            )
        values, variance, distance = map(np.concatenate, zip(*parts))
        return Prediction(values + self.mean, variance, distance)
