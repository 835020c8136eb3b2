"""The seven-parameter method: a named set, held to the plausibility limit at every point."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..messages import Note, tr
from .datum import Direction, Shifted
from .helmert import Convention, Helmert
from .t7 import PLAUSIBILITY_LIMIT, T7, distance_from_t7


@dataclass(frozen=True)
class ParameterSet:
    id: str
    helmert: Helmert
    name: str = ""
    points: int | None = None
    accuracy: float | None = None
    """Horizontal rms in metres, where the catalogue states it."""
    origin: str = ""
    """The catalogue's file and checksum; empty for a bundled set."""

    @property
    def _scale_is_not_ppm(self) -> bool:
        # A wrong scale moves points almost vertically, 2 cm sideways per ppm, so the plausibility
        # limit never sees it. The number itself gives it away.
        return 0 < abs(self.helmert.ppm - 1) < 1e-4 or 0 < abs(self.helmert.ppm) < 1e-4

    def shift(self, lon: np.ndarray, lat: np.ndarray, direction: Direction) -> Shifted:
        shifted = self.helmert.apply(lon, lat, direction)
        if self.helmert == T7:
            return Shifted(*shifted, np.isfinite(shifted[0]))
        valid = distance_from_t7(lon, lat, shifted, direction) <= PLAUSIBILITY_LIMIT
        return Shifted(*shifted, valid & (not self._scale_is_not_ppm))

    def explain(self, lon: float, lat: float, direction: Direction) -> str:
        given = self.helmert
        if self._scale_is_not_ppm:
            return tr(
                "Parameter set {id} has m = {m!r}: a scale factor typed where ppm is meant. In ppm it is {ppm:.6f}.",
                id=self.id,
                m=given.ppm,
                ppm=(given.ppm - round(given.ppm)) * 1e6,
            )

        def distance(helmert: Helmert) -> float:
            point = np.array([lon]), np.array([lat])
            return distance_from_t7(*point, helmert.apply(*point, direction), direction).item()

        other_convention = replace(given, convention=given.convention.opposite)
        repairs = {
            tr("Its rotation convention is probably wrong: change it in the catalogue."): other_convention,
            tr("Its direction is probably wrong: change it in the catalogue."): replace(
                given, direction=given.direction.opposite
            ),
            tr("Both its direction and its rotation convention are probably wrong."): replace(
                other_convention, direction=given.direction.opposite
            ),
            tr("Its columns are probably in the wrong order: the DGU's table has M before RX, RY and RZ."): replace(
                given, ppm=given.rx, rx=given.ry, ry=given.rz, rz=given.ppm
            ),
        }
        # A sound set of another field is metres to tens of metres off; a misread one, hundreds.
        off = distance(given)
        cause = min(repairs, key=lambda text: distance(repairs[text]))
        if off < 50 and distance(repairs[cause]) > PLAUSIBILITY_LIMIT:
            cause = tr("It probably belongs to another homogeneous field: choose this place's field, or T7.")
        elif not distance(repairs[cause]) < 50:
            cause = tr("Check its values and units: metres, arc-seconds and ppm.")
        return tr(
            "Parameter set {id} is {off:.1f} m from T7 here, past the plausibility limit of {limit:g} m. {cause}",
            id=self.id,
            off=off,
            limit=PLAUSIBILITY_LIMIT,
            cause=cause,
        )

    def describe(self) -> list[Note]:
        helmert = self.helmert
        frame = helmert.convention is Convention.COORDINATE_FRAME
        lines = [
            tr("Method: seven parameters, set {id} ({name})", id=self.id, name=self.name or "–"),
            tr(
                "Parameters: T = {t} m, R = {r}″, m = {ppm} ppm; {direction}, {convention}",
                t=f"{helmert.tx} {helmert.ty} {helmert.tz}",
                r=f"{helmert.rx} {helmert.ry} {helmert.rz}",
                ppm=helmert.ppm,
                direction="ETRS89 → HDKS" if helmert.direction is Direction.TO_HDKS else "HDKS → ETRS89",
                convention=tr("coordinate frame") if frame else tr("position vector"),
            ),
        ]
        if self.origin:
            lines.append(tr("Catalogue: {origin}", origin=self.origin))
        if self.accuracy is None:
            lines.append(tr("Expected accuracy: not stated. A field's set holds only inside that field."))
        else:
            lines.append(tr("Expected accuracy: {rms:.3f} m rms where the set was determined", rms=self.accuracy))
        return [Note(line) for line in lines]
