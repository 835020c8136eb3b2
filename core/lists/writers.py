"""The three styles in which a transformed list is written."""

from __future__ import annotations

import math
from typing import NamedTuple, TextIO

from ..geodesy.frames import Frame
from ..messages import Note, tr
from .forms import Form
from .job import ListJob
from .pointlist import Point, PointList, Text


class Result(NamedTuple):
    """One point. Geodetic coordinates are longitude, latitude and height."""

    source: tuple[float, ...]
    target: tuple[float, ...]
    plane: tuple[float, ...]
    values: tuple[float, ...]


def _axes(frame: Frame, form: Form) -> list[str]:
    """East first."""
    if form is Form.PLANE:
        return ["y", "x"] if frame is Frame.HDKS else ["E", "N"]
    return ["X", "Y", "Z"] if form is Form.XYZ else ["lon", "lat"]


class Writer:
    """Turns results into text, which the subclasses lay out."""

    def __init__(self, file: TextIO, job: ListJob, points: PointList) -> None:
        self._file, self._job, self._list = file, job, points
        self._form, self._decimals = job.options.target.form, job.options.decimals
        self._rewrites_heights = job.rewrites_heights

    def _north_first(self, typed_north_first: bool) -> bool:
        """As typed while the kind of coordinates stays. Otherwise as is customary: latitude first, but east first."""
        source = self._list.form
        same_kind = source is self._form or (source.is_angular and self._form.is_angular)
        return typed_north_first if same_kind else self._form.is_angular

    def _coordinates(self, point: Point, result: Result) -> list[str]:
        texts = [self._form.write(value, self._decimals) for value in result.values]
        return texts[::-1] if self._north_first(point.position.north_first) else texts

    def _height(self, point: Point, result: Result) -> str:
        if self._form is Form.XYZ or math.isnan(result.target[2]):
            return ""
        return Form.PLANE.write(result.target[2], self._decimals) if self._rewrites_heights else point.typed_height

    def _headings(self) -> list[str]:
        axes = _axes(self._job.target_frame, self._form)
        return axes[::-1] if self._north_first(self._list.layout.north_first) else axes

    def text(self, row: Text) -> None:
        """A line of the input that is not a point."""

    def point(self, point: Point, result: Result) -> None:
        raise NotImplementedError

    def finish(self, notes: list[Note]) -> None:
        """With the counts and warnings."""


class SimpleWriter(Writer):
    """The input's own lines, with only the coordinates replaced."""

    def text(self, row: Text) -> None:
        self._file.write(self._relabelled(row.text) + "\n")

    def _relabelled(self, text: str) -> str:
        """A header must not go on saying y and x above E and N."""
        header = self._list.header(text)
        if header is None:
            return text
        headings, (first, second, *_), last = self._headings(), header.axes, header.axes[-1]
        if len(headings) > len(header.axes) and header.height_follows:
            last = header.following or last
        elif len(headings) < len(header.axes):
            headings.append("h")
        return text[: first.start] + text[first.end : second.start].join(headings) + text[last.end :]

    def point(self, point: Point, result: Result) -> None:
        cells, position = point.cells, point.position
        texts, last = self._coordinates(point, result), position.end - 1
        if self._rewrites_heights or self._form is Form.XYZ:
            texts += filter(None, [self._height(point, result)])
            last = point.rest - 1
        gap = point.text[cells[position.second - 1].end : cells[position.second].start]
        if (position.numbers[0].decimal or position.numbers[1].decimal or self._list.layout.decimal) == ",":
            texts = [f'"{text}"'.replace(".", ",") if gap == "," else text.replace(".", ",") for text in texts]
        self._file.write(f"{point.text[: cells[point.first].start]}{gap.join(texts)}{point.text[cells[last].end :]}\n")


class ColumnWriter(Writer):
    def __init__(self, file: TextIO, job: ListJob, points: PointList) -> None:
        super().__init__(file, job, points)
        names = (len(row.name) for row in points.rows() if isinstance(row, Point))
        self._name_width = max(len(tr("Point")), max(names, default=0))
        self._write(tr("Point"), self._headings(), "" if self._form is Form.XYZ else tr("Height"), "")

    def _north_first(self, typed_north_first: bool) -> bool:
        return super()._north_first(self._list.layout.north_first)

    def _write(self, name: str, coordinates: list[str], height: str, remarks: str) -> None:
        width = self._decimals + (12 if self._form.is_angular else 9)
        cells = [name.ljust(self._name_width), *(text.rjust(width) for text in coordinates)]
        cells += [height.rjust(self._decimals + 7)] * (self._form is not Form.XYZ)
        self._file.write("  ".join([*cells, remarks]).rstrip() + "\n")

    def point(self, point: Point, result: Result) -> None:
        self._write(
            point.name, self._coordinates(point, result), self._height(point, result).replace(",", "."), point.remarks
        )


class ProtocolWriter(Writer):
    """The method, and each point in both systems: in its list's form and in degrees, minutes and seconds."""

    def __init__(self, file: TextIO, job: ListJob, points: PointList, fingerprint: str) -> None:
        super().__init__(file, job, points)
        heading = [tr("HTRS96 Tools: transformation protocol"), "", tr("Input: {file}", file=fingerprint)]
        disclaimer = tr("These results are not certified by the DGU.")
        file.writelines(f"{line}\n" for line in [*heading, *(note.text for note in job.describe()), disclaimer])

    def point(self, point: Point, result: Result) -> None:
        title = tr("Point {name} (line {line})", name=point.name or "–", line=point.line)
        self._file.write(f"\n{title}  {point.remarks}".rstrip() + "\n")
        job = self._job
        self._side(job.source_frame, self._list.form, point.position.values, result.source)
        self._side(job.target_frame, self._form, result.values, result.target)

    def _side(self, frame: Frame, form: Form, values: tuple[float, ...], geodetic: tuple[float, ...]) -> None:
        parts = [(axis, form, value) for axis, value in zip(_axes(frame, form), values)] * (form is not Form.DMS)
        parts += [("φ", Form.DMS, geodetic[1]), ("λ", Form.DMS, geodetic[0])]
        parts += [] if math.isnan(geodetic[2]) else [(tr("height"), Form.PLANE, geodetic[2])]
        width = self._decimals + 8
        cells = (f"{axis} {kind.write(value, self._decimals):>{width}}" for axis, kind, value in parts)
        self._file.write(f"  {frame.label:14} {'   '.join(cells)}\n")

    def finish(self, notes: list[Note]) -> None:
        self._file.writelines(["\n", *(f"{note.text}\n" for note in notes)])
