"""Counts what happened in a transformation, and words its record."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..messages import Note, tr
from ..vertices import owners
from .datum import DatumMethod, Shifted
from .sources import Reading


@dataclass
class Tally:
    transformed: int = 0
    rejected: int = 0
    outside: int = 0
    """Transformed, but wholly or partly by T7 because the grid ends."""
    weak: int = 0
    worst_error: float = 0.0
    readings: Reading = Reading.NONE
    methods: dict[DatumMethod, None] = field(default_factory=dict)
    """Those that were used, as an ordered set."""

    def add(self, other: Tally) -> None:
        self.transformed += other.transformed
        self.rejected += other.rejected
        self.outside += other.outside
        self.weak += other.weak
        self.worst_error = max(self.worst_error, other.worst_error)
        self.readings |= other.readings
        self.methods.update(other.methods)

    def count_flags(self, shifted: Shifted, counts: np.ndarray, counted: np.ndarray) -> None:
        """For consecutive features of `counts` vertices: each of those that are `counted` counts once."""

        def features(flags: np.ndarray) -> int:
            return int(counted[np.unique(owners(np.flatnonzero(flags), counts))].sum())

        if shifted.outside is not None:
            self.outside += features(shifted.outside)
        if shifted.weak is not None and shifted.error is not None:
            self.weak += features(shifted.weak)
            self.worst_error = float(shifted.error[np.repeat(counted, counts)].max(initial=self.worst_error))

    def counts(self) -> list[Note]:
        notes = [Note(tr("Transformed: {done}. Rejected: {rejected}.", done=self.transformed, rejected=self.rejected))]
        if self.worst_error:
            notes.append(Note(tr("Largest predicted error at the data: {error:.3f} m", error=self.worst_error)))
        warnings = [
            (self.rejected, tr("Set aside unchanged, each with its reason: {count}.", count=self.rejected)),
            (self.outside, tr("Outside the grid, continued with T7 (about 0.8 m): {count}.", count=self.outside)),
            (self.weak, tr("Where the grid has little support from identical points: {count}.", count=self.weak)),
        ]
        return notes + [Note(text, True) for count, text in warnings if count]


class FileResult(NamedTuple):
    tally: Tally
    notes: list[Note]
