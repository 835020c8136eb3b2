"""The forms in which a list writes a position: finding one among a line's cells, and writing one."""

from __future__ import annotations

import enum
import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from ..geodesy.crs import EAST, NORTH, SOUTH, WEST, Bounds, Crs, Datum
from ..geodesy.sources import NORTHING_LIMIT
from ..messages import tr
from ..text.cells import Cell, Number, read_number

_DMS = re.compile(
    r"[NE]? ?(\d{1,3})(?: ?[°º˚d:-] ?| )(\d{1,2})(?: ?['′’´m:-] ?| )(\d{1,2}(?:([.,])\d*)?) ?(?:[\"″”s]|''|′′)? ?[NE]?"
)
_SPACED_GROUPS = re.compile(r"[1-9]\d\d \d{3}(?:[.,]\d+)?|[1-9] \d{3} \d{3}(?:[.,]\d+)?")
_GON = 0.9


class Form(enum.Enum):
    PLANE = enum.auto()
    DMS = enum.auto()
    DEGREES = enum.auto()
    GON = enum.auto()
    XYZ = enum.auto()

    @property
    def label(self) -> str:
        return {
            Form.PLANE: tr("plane coordinates"),
            Form.DMS: tr("degrees, minutes, seconds"),
            Form.DEGREES: tr("decimal degrees"),
            Form.GON: tr("gon"),
            Form.XYZ: tr("geocentric XYZ"),
        }[self]

    @property
    def is_angular(self) -> bool:
        return self not in (Form.PLANE, Form.XYZ)

    def write(self, value: float, decimals: int) -> str:
        """`decimals` are those of a metre. An angle, given in degrees, gets as many as are at least as fine."""
        if self is Form.DMS:
            unit = 10 ** (decimals + 2)
            seconds, fraction = divmod(round(abs(value) * 3600 * unit), unit)
            whole = f"{seconds // 3600} {seconds // 60 % 60:02d} {seconds % 60:02d}"
            return f"{'-' * (value < 0)}{whole}.{fraction:0{decimals + 2}d}"
        if self.is_angular:
            return f"{value / _GON if self is Form.GON else value:.{decimals + 6}f}"
        return f"{round(value, decimals) + 0.0:.{decimals}f}"


def unusual_bounds(crs: Crs | None) -> Bounds | None:
    """What PositionReader needs for a projection."""
    if crs is None or crs.projection is None or crs.datum is Datum.OTHER:
        return None
    west, south, _, north = bounds = crs.bounds()
    return None if west > 1e5 and 4e6 < south < north < NORTHING_LIMIT else bounds


class Position(NamedTuple):
    values: tuple[float, ...]
    """East and north, in metres or degrees, or X, Y and Z."""
    north_first: bool
    numbers: tuple[Number, ...]
    """As they stand in the line."""
    second: int
    end: int
    """The indices of the cell where the second number starts, and of the cell after the last."""


class PositionReader(NamedTuple):
    form: Form
    spaced: bool
    """Whether spaces divide the cells, and so may also have divided a number."""
    bounds: Bounds | None = None
    """Of Croatia in a projection whose coordinates look unlike Gauss-Krüger's and HTRS96/TM's."""

    def read(self, cells: Sequence[Cell], at: int) -> Position | None:
        """The position that starts at a cell. The values tell the axes apart: a header's x may be either."""
        numbers, ends = [], []
        for _ in range(3 if self.form is Form.XYZ else 2):
            found = self._number(cells, at) if at < len(cells) else None
            if found is None:
                return None
            number, at = found
            numbers.append(number)
            ends.append(at)
        values = [number.value for number in numbers]
        if self.form is Form.XYZ:
            north_first, sound = False, 6.3e6 < math.hypot(*values) < 6.4e6
        else:
            north_first = self._is_north(values[0])
            values = values[::-1] if north_first else values
            sound = self._is_north(values[1]) and self._is_east(values[0])
        # "459.248" is an easting only beside a northing that is grouped in the same way. Else it is a height.
        groups = {number.group for number in numbers}
        if len(groups) > 1 and any(n.group and not n.decimal and n.value < 1e6 for n in numbers):
            sound = False
        return Position(tuple(values), north_first, tuple(numbers), ends[0], at) if sound else None

    def _is_north(self, value: float) -> bool:
        if self.form is not Form.PLANE:
            return SOUTH <= value <= NORTH
        return self.bounds[1] <= value <= self.bounds[3] if self.bounds else 4e6 < value < NORTHING_LIMIT

    def _is_east(self, value: float) -> bool:
        if self.form is not Form.PLANE:
            return WEST <= value <= EAST
        within = self.bounds[0] <= value <= self.bounds[2] if self.bounds else 1e5 < value < 8e6
        return within and not self._is_north(value)

    def _number(self, cells: Sequence[Cell], at: int) -> tuple[Number, int] | None:
        text = cells[at].text
        if self.form.is_angular:
            return self._angle(cells, at)
        if self.spaced and len(text) in (1, 3):
            end = at + (3 if len(text) == 1 else 2)
            joined = " ".join(cell.text for cell in cells[at:end])
            if _SPACED_GROUPS.fullmatch(joined) and (number := read_number(joined)):
                return number, end
        number = read_number(text, grouped=self.bounds is None)
        return (number, at + 1) if number else None

    def _angle(self, cells: Sequence[Cell], at: int) -> tuple[Number, int] | None:
        at += self.spaced and cells[at].text in ("N", "E")
        for end in range(at + 1, min(at + (3 if self.form is Form.DMS else 1), len(cells)) + 1):
            text = " ".join(" ".join(cell.text for cell in cells[at:end]).split())
            if self.form is not Form.DMS:
                number = read_number(text.strip("NE").rstrip("°ºg "))
                number = number and number._replace(value=number.value * (_GON if self.form is Form.GON else 1))
            elif match := _DMS.fullmatch(text):
                minutes, seconds = int(match[2]), float(match[3].replace(",", "."))
                value = int(match[1]) + minutes / 60 + seconds / 3600
                number = Number(value, match[4] or "") if minutes < 60 and seconds <= 60 else None
            else:
                continue
            hemisphere = number and end < len(cells) and cells[end].text == ("N" if number.value > 30 else "E")
            return (number, end + bool(hemisphere)) if number else None
        return None
