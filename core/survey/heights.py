"""Heights between the ellipsoid, HVRS71 and Trieste.

    h (GRS80) = H (HVRS71) + N          H (Trieste) = H (HVRS71) + difference

The official models of N (HRG2009) and of the difference are not public, so the user supplies a
grid or chooses a constant.
"""

from __future__ import annotations

import enum
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..messages import Note, tr
from .heightgrid import HeightGrid

LOWEST, HIGHEST = -2000.0, 10_000.0
"""Metres. What lies beyond is not a height."""


class HeightSystem(enum.Enum):
    ELLIPSOIDAL = enum.auto()
    HVRS71 = enum.auto()
    TRIESTE = enum.auto()

    @property
    def label(self) -> str:
        return {"ELLIPSOIDAL": tr("ellipsoidal"), "HVRS71": "HVRS71", "TRIESTE": tr("Trieste")}[self.name]


AVERAGES = {HeightSystem.ELLIPSOIDAL: 45.0, HeightSystem.TRIESTE: 0.21}
"""A system's heights minus those of HVRS71, on average over Croatia."""

# These catch one model given for the other, centimetres for metres, and undeclared no-data.
_PLAUSIBLE = {HeightSystem.ELLIPSOIDAL: (25.0, 65.0), HeightSystem.TRIESTE: (-1.0, 1.0)}


@dataclass(frozen=True)
class HeightModel:
    """How much larger the heights of `system` are than those of HVRS71."""

    system: HeightSystem
    source: HeightGrid | float

    def __post_init__(self) -> None:
        values = self.source.values if isinstance(self.source, HeightGrid) else np.array([self.source])
        low, high = _PLAUSIBLE[self.system]
        if not ((values >= low) & (values <= high)).any():
            raise InputError(
                tr(
                    "{model} cannot be right: in Croatia it lies between {low:g} and {high:g} m. "
                    "Check the model and its unit.",
                    model=self.label,
                    low=low,
                    high=high,
                )
            )

    @property
    def label(self) -> str:
        what = self.source.name if isinstance(self.source, HeightGrid) else f"{self.source:g} m"
        if self.system is HeightSystem.ELLIPSOIDAL:
            return tr("Geoid undulation ({what})", what=what)
        return tr("Trieste minus HVRS71 ({what})", what=what)

    def at(self, lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
        if not isinstance(self.source, HeightGrid):
            return np.full(lon.shape, self.source)
        values = self.source.at(lon, lat)
        low, high = _PLAUSIBLE[self.system]
        return np.where((values >= low) & (values <= high), values, np.nan)

    def describe(self) -> Note:
        if isinstance(self.source, HeightGrid):
            return Note(self.label)
        return Note(tr("{model} is a constant, so the heights are approximate.", model=self.label), True)


@dataclass(frozen=True)
class HeightConversion:
    source: HeightSystem
    target: HeightSystem
    models: tuple[HeightModel, ...] = ()

    def __post_init__(self) -> None:
        for system in self.needs(self.source, self.target):
            if system not in [model.system for model in self.models]:
                raise InputError(
                    tr(
                        "Heights from {source} to {target} need a model: give its file (the official ones are not "
                        "public), or choose a constant.",
                        source=self.source.label,
                        target=self.target.label,
                    )
                )

    @staticmethod
    def needs(source: HeightSystem, target: HeightSystem) -> list[HeightSystem]:
        """The systems for which a model is needed."""
        return [system for system in (source, target) if system is not HeightSystem.HVRS71 and source is not target]

    def offset(self, lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
        """What to add to a height at ETRS89 points. NaN where a model has no value."""
        total = np.zeros(lon.shape)
        for model in self._used():
            total += model.at(lon, lat) * (1 if model.system is self.target else -1)
        return total

    def _used(self) -> list[HeightModel]:
        return [model for model in self.models if model.system in self.needs(self.source, self.target)]

    def explain(self, lon: float, lat: float) -> str:
        return tr(
            "The height model has no value at {lat:.4f}° N, {lon:.4f}° E. Use a model that covers the place.",
            lat=lat,
            lon=lon,
        )

    def describe(self) -> list[Note]:
        if self.source is self.target:
            return [Note(tr("Heights: {system}", system=self.source.label))]
        heading = Note(tr("Heights: {source} → {target}", source=self.source.label, target=self.target.label))
        return [heading, *(model.describe() for model in self._used())]
