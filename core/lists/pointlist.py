"""Reads a list of `name a b [height] [remarks]`. Every line comes out: as a point, as text, or as a fault."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Union

from ..geodesy.crs import Bounds
from ..messages import Progress, no_progress, tr
from ..survey.heights import HIGHEST, LOWEST
from ..text.cells import DELIMITERS, SPACES, Cell, read_number, split
from ..text.textfile import TextFile
from .forms import Form, Position, PositionReader
from .header import Header, find_header
from .layout import MOST_LEADING, Layout, detect_layout, is_comment, no_position

_LIKE_A_COORDINATE = re.compile(
    r"(?<![\d./-])[4-6](?:[.,' ]?\d{3}){2}(?!\d)"  # a northing, or an easting with its zone digit
    r"|\d{6}[.,]\d|\d[.,]\d{5}|\d{6}[\s;,|]+\d{6}|\d° ?\d+['′] ?\d"
)


class Point(NamedTuple):
    line: int
    text: str
    cells: Sequence[Cell]
    first: int
    """The index of the cell where the position starts."""
    position: Position
    height: float
    """NaN if there is none."""
    rest: int
    """The index of the first cell after the position and the height."""
    doubt: str
    """Why the height could be misread, which matters only if it is used."""

    @property
    def name(self) -> str:
        return " ".join(cell.text for cell in self.cells[: self.first] if cell.text)

    @property
    def typed_height(self) -> str:
        return " ".join(cell.text for cell in self.cells[self.position.end : self.rest])

    @property
    def remarks(self) -> str:
        return " ".join(cell.text for cell in self.cells[self.rest :] if cell.text)


class Text(NamedTuple):
    """A title, a header, a comment or a blank line."""

    line: int
    text: str


class Fault(NamedTuple):
    line: int
    text: str
    reason: str


Row = Union[Point, Text, Fault]


@dataclass(frozen=True)
class PointList:
    file: TextFile
    form: Form
    layout: Layout
    bounds: Bounds | None = None

    @staticmethod
    def open(file: TextFile, form: Form, bounds: Bounds | None = None, leading: int | None = None) -> PointList:
        return PointList(file, form, detect_layout(file, form, bounds, leading), bounds)

    def header(self, text: str) -> Header | None:
        return find_header(text, self.layout.delimiter, 3 if self.form is Form.XYZ else 2, self.layout.leading)

    def rows(self, progress: Progress = no_progress) -> Iterator[Row]:
        delimiter, lead = self.layout.delimiter, self.layout.leading
        reader = PositionReader(self.form, delimiter == SPACES, self.bounds)
        titles: set[str] = set()
        started, has_heights = False, self.form is not Form.XYZ
        for line, text in self.file.lines(progress):
            if is_comment(text) or not any(map(str.isdigit, text)):
                header = None if started else self.header(text)
                has_heights &= not (header and header.denies_height)
                yield Text(line, text)
                continue
            cells = split(text, delimiter)
            position = reader.read(cells, lead)
            if found := (cells, lead, position) if position else self._read_otherwise(text):
                started = True
                yield self._point(line, text, *found, has_heights)
            elif text in titles or text.lstrip().startswith("#") or not (started or self._resembles_a_point(text)):
                titles.add(text if len(titles) < 100 else "")
                yield Text(line, text)
            else:
                yield Fault(line, text, no_position(text, self.form))

    def _resembles_a_point(self, text: str) -> bool:
        """So that a mistyped first point is not taken for a title."""
        numbers = [read_number(cell.text) is not None for cell in split(text, self.layout.delimiter) if cell.text]
        return sum(numbers) > max(2, 0.6 * len(numbers)) or bool(_LIKE_A_COORDINATE.search(text))

    def _read_otherwise(self, text: str) -> tuple[list[Cell], int, Position] | None:
        """A row that differs from the rest: another delimiter, a name with spaces, or no name."""
        for delimiter in dict.fromkeys((self.layout.delimiter, *DELIMITERS)):
            cells, reader = split(text, delimiter), PositionReader(self.form, delimiter == SPACES, self.bounds)
            for lead in range(min(len(cells), MOST_LEADING + 1)):
                position = reader.read(cells, lead)
                # A whole number where the other rows have their name is a name, whatever its size.
                if position and (lead >= self.layout.leading or position.numbers[0].decimal):
                    return cells, lead, position
                skipped = read_number(cells[lead].text)
                if skipped and lead >= self.layout.leading and (skipped.decimal or abs(skipped.value) > 1e5):
                    break  # a mistyped coordinate, which must not pass for a part of the name
        return None

    def _point(
        self, line: int, text: str, cells: list[Cell], first: int, position: Position, has_heights: bool
    ) -> Point:
        at = position.end
        if not has_heights or at == len(cells) or re.fullmatch(r"0\d+", cells[at].text):  # 007 is a name or a code
            return Point(line, text, cells, first, position, math.nan, at, "")
        typed, rest, group = cells[at].text, at + 1, position.numbers[0].group
        if (
            group == " "
            and typed in ("1", "2")
            and rest < len(cells)
            and re.fullmatch(r"\d{3}([.,]\d+)?", cells[rest].text)
        ):
            typed, rest = f"{typed} {cells[rest].text}", rest + 1
        number = read_number(typed, grouped=bool(group) and group in typed)
        if number is None or not LOWEST <= number.value <= HIGHEST:
            return Point(line, text, cells, first, position, math.nan, at, "")
        doubt, decimal = "", position.numbers[0].decimal
        if decimal and number.decimal not in ("", decimal) and re.fullmatch(r"[1-9][.,]\d{3}", typed):
            doubt = tr("The height “{text}” could be metres or thousands. Use one decimal mark throughout.", text=typed)
        return Point(line, text, cells, first, position, number.value, rest, doubt)
