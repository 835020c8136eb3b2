"""Transforms features in batches. Layers, shapefiles and other vector files all come through here."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .catalogue import set_id
from .crs import Crs
from .datum import DatumMethod, Direction
from .errors import InputError, TransformError
from .messages import Note, tr
from .sources import Source
from .tally import Tally
from .transformation import Points, Recipe, SetPerFeature, Transformation
from .wkb import WkbBatch


class Outcome(NamedTuple):
    x: np.ndarray
    y: np.ndarray
    reasons: dict[int, str]
    """Why features failed, by their place in the batch. Only the first, unless they are set aside."""
    tally: Tally


class FileResult(NamedTuple):
    tally: Tally
    notes: list[Note]


def stop_at_first(reasons: dict[int, str], layer: str, feature_ids: Sequence[int]) -> None:
    if reasons:
        raise TransformError(
            tr(
                "{layer}, feature {id}: {reason} Nothing was written. To go on without such features, "
                "have them set aside (ON_FAILURE=1).",
                layer=layer,
                id=feature_ids[min(reasons)],
                reason=reasons[min(reasons)],
            )
        )


@dataclass(frozen=True)
class LayerJob:
    """A recipe bound to one layer."""

    recipe: Recipe
    source: Source
    target: Crs

    @staticmethod
    def plan(recipe: Recipe, crs: str | None, extent: Points | None, points: Iterable[Points]) -> LayerJob:
        source = recipe.source(crs)
        return LayerJob(recipe, source, recipe.target_crs(source, extent, points))

    @property
    def key_field(self) -> str | None:
        """The field whose values `apply` needs as keys."""
        return self.recipe.method.field if isinstance(self.recipe.method, SetPerFeature) else None

    def apply(
        self, points: Points, counts: np.ndarray, keys: Sequence[object] = (), live: np.ndarray | None = None
    ) -> Outcome:
        """Transform consecutive features of `counts` vertices each. One bad vertex fails its feature.

        Features that are not `live` are computed where possible, but neither counted nor reported.
        """
        x, y = points
        live = np.ones(len(counts), bool) if live is None else live
        owners = np.repeat(np.arange(len(counts)), counts)
        outcome = Outcome(np.full(x.shape, np.nan), np.full(x.shape, np.nan), {}, Tally())
        for method, pick in self._groups(keys, owners):
            if isinstance(method, str):
                outcome.reasons.update((int(i), method) for i in np.unique(owners[pick]) if live[i])
            else:
                outcome.x[pick], outcome.y[pick] = self._apply(method, x[pick], y[pick], owners[pick], live, outcome)
        outcome.tally.rejected = len(outcome.reasons)
        outcome.tally.transformed = int(live.sum()) - len(outcome.reasons)
        return outcome

    def _apply(
        self, method: DatumMethod, x: np.ndarray, y: np.ndarray, owners: np.ndarray, live: np.ndarray, outcome: Outcome
    ) -> Points:
        transformation = Transformation(method, Direction(self.recipe.direction), self.source, self.target)
        result = transformation.apply(x, y)
        bad = np.flatnonzero(~result.valid)
        failed, first = np.unique(owners[bad], return_index=True)
        for feature, vertex in zip(failed.tolist(), bad[first]):
            if live[feature]:
                outcome.reasons[feature] = transformation.explain(x[vertex], y[vertex])
                if not self.recipe.set_aside:
                    break
        counted = live.copy()
        counted[failed] = False
        outcome.tally.count_flags(result.shifted, owners, counted[owners])
        outcome.tally.readings |= result.readings
        outcome.tally.methods[method] = None
        return result.x, result.y

    def _groups(
        self, keys: Sequence[object], owners: np.ndarray
    ) -> Iterator[tuple[DatumMethod | str, np.ndarray | slice]]:
        """Each method, or the reason why there is none, with its vertices."""
        method = self.recipe.method
        if not isinstance(method, SetPerFeature):
            yield method, slice(None)
            return
        identifiers, group = np.unique([set_id(key) for key in keys], return_inverse=True)
        for number, identifier in enumerate(identifiers):
            found: DatumMethod | str
            try:
                found = method.catalogue.get(identifier)
            except InputError as error:
                found = str(error)
            yield found, group[owners] == number

    def apply_wkb(self, geometries: Sequence[bytes], keys: Sequence[object] = ()) -> tuple[list[bytes], Outcome]:
        """Like `apply`, on little-endian WKB. An empty byte string is a missing geometry."""
        batch = WkbBatch(geometries)
        outcome = self.apply(batch.points(), batch.counts, keys)
        return batch.with_points(outcome.x, outcome.y), outcome

    def check(self, outcome: Outcome, layer: str, feature_ids: Sequence[int]) -> None:
        """Stop at a failure, unless the recipe sets failures aside."""
        if not self.recipe.set_aside:
            stop_at_first(outcome.reasons, layer, feature_ids)

    def record(self, tally: Tally) -> list[Note]:
        notes = [note for method in tally.methods for note in method.describe()]
        notes += self.source.describe(tally.readings)
        notes.append(Note(tr("Target: {name}. Z and M values are unchanged.", name=self.target.name)))
        return notes + tally.counts()
