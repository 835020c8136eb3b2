"""The list path: a text list of points in, the same list out, in bounded memory."""

from __future__ import annotations

import contextlib
import itertools
import math
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TextIO

from ..errors import TransformError
from ..files import fingerprint
from ..geodesy.tally import FileResult, Tally
from ..geodesy.transformation import Recipe
from ..messages import Note, Progress, listed, no_progress, tr
from ..staging import Staging
from ..text.textfile import TextFile
from .job import ListJob, ListOptions, Style
from .pointlist import Fault, Point, PointList, Row, Text
from .writers import ColumnWriter, ProtocolWriter, Result, SimpleWriter, Writer

_BATCH = 5000
_MOST_NAMED = 10

PointSink = Callable[[list[tuple[Point, Result]]], None]


def transform_list(
    recipe: Recipe,
    source: Path | str,
    destination: Path | str,
    options: ListOptions | None = None,
    rejected: Path | str | None = None,
    progress: Progress = no_progress,
) -> FileResult:
    """Rows that the recipe sets aside go to `rejected`, or else beside the destination as <name>_rejected."""
    transformation = ListTransformation(recipe, Path(source), options or ListOptions(), progress)
    with Staging([Path(source)]) as staging:
        aside = Path(rejected) if rejected else rejected_name(Path(destination))
        return transformation.write(staging.path(Path(destination)), staging.path(aside) if recipe.set_aside else None)


def rejected_name(destination: Path) -> Path:
    return destination.with_name(f"{destination.stem}_rejected{destination.suffix}")


class ListTransformation:
    def __init__(self, recipe: Recipe, source: Path, options: ListOptions, progress: Progress) -> None:
        self.job, self._progress = ListJob(recipe, options), progress
        file = TextFile.open(source, options.encoding)
        self._list = PointList.open(file, options.source.form, self.job.bounds, options.leading)
        self.job.choose_zone(_points(rows) for rows in self._batches(lambda fraction: progress(0)))

    def _batches(self, progress: Progress) -> Iterator[list[Row]]:
        rows = self._list.rows(progress)
        while batch := list(itertools.islice(rows, _BATCH)):
            yield batch

    def _create(self, path: Path, like_input: bool) -> TextIO:
        file = self._list.file
        opened = path.open(
            "w", encoding=file.encoding if like_input else "utf-8", errors="replace", newline=file.newline
        )
        opened.write("\ufeff" * (like_input and file.has_mark))
        return opened

    def _writer(self, file: TextIO) -> Writer:
        if self.job.options.style is Style.PROTOCOL:
            return ProtocolWriter(file, self.job, self._list, fingerprint(self._list.file.path))
        return (SimpleWriter if self.job.options.style is Style.SIMPLE else ColumnWriter)(file, self.job, self._list)

    def write(self, output: Path, rejected: Path | None, sink: PointSink | None = None) -> FileResult:
        """Write to staged paths. Without `rejected`, the first bad row raises TransformError."""
        tally, seen = Tally(), _Seen()
        with contextlib.ExitStack() as stack:
            writer = self._writer(stack.enter_context(self._create(output, self.job.options.style is Style.SIMPLE)))
            aside = stack.enter_context(self._create(rejected, like_input=True)) if rejected else None
            for rows in self._batches(self._progress):
                done = []
                for row, result in self._outcomes(rows, tally):
                    seen.add(row)
                    if isinstance(row, Fault):
                        self._reject(row, aside)
                    elif isinstance(row, Text):
                        writer.text(row)
                    elif result:
                        writer.point(row, result)
                        done.append((row, result))
                if sink:
                    sink(done)
            tally.rejected = seen.faults
            notes = self.job.source.describe(tally.readings) + seen.notes(self._list, self.job) + tally.counts()
            writer.finish(notes)
        return FileResult(tally, self.job.describe() + notes)

    def _outcomes(self, rows: list[Row], tally: Tally) -> Iterator[tuple[Row, Result | None]]:
        """The rows in order, each point with its result or turned into a fault."""
        points, results, reasons = _points(rows), [], {}
        if points:
            computed = self.job.compute(points)
            tally.add(computed.tally)
            results = list(map(Result, *(zip(*(axis.tolist() for axis in part)) for part in computed[:4])))
            reasons = computed.reasons
        numbers = itertools.count()
        for row in rows:
            if not isinstance(row, Point):
                yield row, None
            elif (number := next(numbers)) in reasons:
                yield Fault(row.line, row.text, reasons[number]), None
            else:
                yield row, results[number]

    def _reject(self, fault: Fault, aside: TextIO | None) -> None:
        message = self._list.file.place(fault.line, fault.reason)
        if aside is None:
            remedy = tr("Nothing was written. To go on without such rows, have them set aside (ON_FAILURE=1).")
            raise TransformError(f"{message} {remedy}")
        aside.write(f"# {message}\n{fault.text}\n")


def _points(rows: list[Row]) -> list[Point]:
    return [row for row in rows if isinstance(row, Point)]


class _Seen:
    """What the user should hear about the list's lines."""

    def __init__(self) -> None:
        self.faults = 0
        self._orders: set[bool] = set()
        self._titles: list[int] = []
        self._later_text: list[int] = []
        self._no_height: list[int] = []
        self._reasons: list[Fault] = []

    def add(self, row: Row) -> None:
        lines = None
        if isinstance(row, Point):
            self._orders.add(row.position.north_first)
            lines = self._no_height if math.isnan(row.height) and len(row.position.values) == 2 else None
        elif isinstance(row, Fault):
            self.faults += 1
            self._reasons += [row] * (self.faults <= _MOST_NAMED)
        elif any(map(str.isalnum, row.text)):
            lines = self._later_text if self._orders else self._titles
        if lines is not None and len(lines) <= _MOST_NAMED:
            lines.append(row.line)

    def notes(self, points: PointList, job: ListJob) -> list[Note]:
        file = points.file
        notes = [Note(tr("The list was read as {encoding}.", encoding=file.encoding))]
        if self._titles:
            notes.append(Note(tr("Taken as title or header: lines {lines}.", lines=listed(self._titles))))
        warnings = [
            (self._later_text, tr("Taken as text, not as points: lines {lines}.", lines=listed(self._later_text))),
            (
                job.rewrites_heights and self._no_height,
                tr("No height to convert: lines {lines}.", lines=listed(self._no_height)),
            ),
            (
                len(self._orders) > 1,
                tr("The order of the axes changes from row to row. Each row was read by its values."),
            ),
            *((True, file.place(fault.line, fault.reason)) for fault in self._reasons),
        ]
        return notes + [Note(text, True) for applies, text in warnings if applies]
