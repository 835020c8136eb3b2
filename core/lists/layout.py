"""Works out how a point list is laid out, by trying every delimiter and starting column on its first lines."""

from __future__ import annotations

import itertools
from collections import Counter
from dataclasses import dataclass

from ..errors import InputError
from ..geodesy.crs import Bounds
from ..messages import tr
from ..text.cells import DELIMITERS, SPACES, split
from ..text.textfile import TextFile
from .forms import Form, Position, PositionReader

MOST_LEADING = 8
_SAMPLE = 200


@dataclass(frozen=True)
class Layout:
    delimiter: str
    leading: int
    """The cells in front of the coordinates: usually one, the name."""
    decimal: str
    """The decimal mark, for rows that show none."""
    north_first: bool


def is_comment(text: str) -> bool:
    return text.lstrip().startswith(("# ", "#\t", "//"))


def detect_layout(file: TextFile, form: Form, bounds: Bounds | None = None, leading: int | None = None) -> Layout:
    lines = ((line, text) for line, text in file.lines() if any(map(str.isdigit, text)) and not is_comment(text))
    sample = list(itertools.islice(lines, _SAMPLE))
    found = _readings(sample, form, bounds, leading)
    if not found:
        raise _nothing_found(file, sample, form)
    most = max(map(len, found.values()))
    delimiter, lead = next(key for key, rows in found.items() if len(rows) == most)
    rows, rival = found[delimiter, lead], found.get((delimiter, lead + 1), {})
    # Where a name could be a coordinate, its lack of decimals has to give it away.
    if rival.keys() >= rows.keys() and not any(position.numbers[0].decimal for position in rows.values()):
        if any(position.numbers[0].decimal for position in rival.values()):
            lead, rows = lead + 1, rival
        elif lead == 0:
            raise file.error(
                min(rows),
                tr(
                    "The first number could be a name or a coordinate. "
                    "Set the columns before the coordinates (LEADING)."
                ),
            )
    marks = Counter(number.decimal for position in rows.values() for number in position.numbers if number.decimal)
    return Layout(delimiter, lead, max(".,", key=marks.__getitem__), rows[min(rows)].north_first)


def _readings(
    sample: list[tuple[int, str]], form: Form, bounds: Bounds | None, leading: int | None
) -> dict[tuple[str, int], dict[int, Position]]:
    """By delimiter and starting cell, in the order of preference: the lines that give a position."""
    found = {}
    for delimiter in DELIMITERS:
        reader = PositionReader(form, delimiter == SPACES, bounds)
        rows = [(line, split(text, delimiter)) for line, text in sample]
        for lead in range(MOST_LEADING + 1) if leading is None else [leading]:
            if positions := {line: position for line, cells in rows if (position := reader.read(cells, lead))}:
                found[delimiter, lead] = positions
    return found


def no_position(text: str, form: Form) -> str:
    return tr(
        "“{text}” holds no position in Croatia as {form}. Look for a missing or mistyped digit, or a comma that "
        "serves both as decimal mark and as delimiter.",
        text=text.strip()[:80],
        form=form.label,
    )


def _nothing_found(file: TextFile, sample: list[tuple[int, str]], form: Form) -> InputError:
    if not sample:
        return InputError(tr("{file} holds no points.", file=file.path.name))
    line, text = max(sample[:20], key=lambda item: min(sum(map(str.isdigit, item[1])), 12))
    message = no_position(text, form)
    if others := [other.label for other in Form if _readings(sample, other, None, None)]:
        message = tr(
            "The list is not in {form}, but may be in {other}. Set its form.", form=form.label, other=others[0]
        )
    return file.error(line, message)
