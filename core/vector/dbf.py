"""Just enough of the .dbf to check it, read one column and divide its rows, all without decoding it."""

from __future__ import annotations

import re
import struct
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..messages import tr
from ..text.encoding import codec_name, guess_encoding
from .fields import unique_name

_DESCRIPTOR = 32
_REASON_WIDTH = 254
# Language drivers that name a Central European page. The common 0x57 only says "ANSI", which is no help.
_LANGUAGE_DRIVERS = {0xC8: "cp1250", **dict.fromkeys((0x1F, 0x22, 0x23, 0x40, 0x64, 0x87), "cp852")}


class Column(NamedTuple):
    name: bytes
    kind: str
    start: int
    width: int


@dataclass(frozen=True)
class Dbf:
    path: Path
    header: bytes
    count: int
    row_size: int
    columns: tuple[Column, ...]

    @staticmethod
    def open(path: Path) -> Dbf:
        with path.open("rb") as file:
            header = file.read(_DESCRIPTOR)
            count, header_size, row_size = struct.unpack_from("<4xIHH", header.ljust(_DESCRIPTOR, b"\0"))
            header += file.read(max(header_size - _DESCRIPTOR, 0))
        columns, start = [], 1
        for at in range(_DESCRIPTOR, len(header) - _DESCRIPTOR + 1, _DESCRIPTOR):
            if header[at] == 0x0D:
                break
            columns.append(Column(header[at : at + 11].split(b"\0")[0], chr(header[at + 11]), start, header[at + 16]))
            start += header[at + 16]
        if header_size < _DESCRIPTOR or row_size < start or header_size + count * row_size > path.stat().st_size:
            raise InputError(tr("{file} is truncated or damaged: its header does not match its size.", file=path.name))
        return Dbf(path, header, count, row_size, tuple(columns))

    def rows(self, first: int, count: int) -> np.ndarray:
        """Raw rows, as a matrix of bytes. The first byte of a deleted row is an asterisk."""
        with self.path.open("rb") as file:
            file.seek(len(self.header) + first * self.row_size)
            return np.frombuffer(file.read(count * self.row_size), np.uint8).reshape(count, self.row_size)

    def _blocks(self) -> Iterator[tuple[int, np.ndarray]]:
        step = max(2**20 // self.row_size, 1)
        for first in range(0, self.count, step):
            yield first, self.rows(first, min(step, self.count - first))

    def encoding(self, cpg: Path | None) -> str:
        """The declared code page, unless the bytes refute it: "ascii" if any would do."""
        declared, guessed = self._declared_encoding(cpg), self._guessed_encoding()
        return declared if declared and not {declared, guessed} & {"ascii", "utf-8"} else guessed

    def _declared_encoding(self, cpg: Path | None) -> str | None:
        """By the .cpg, or else by the header."""
        text = cpg.read_bytes()[:40].decode("ascii", "ignore").strip() if cpg else ""
        text = re.sub(r"^(?:ANSI |OEM )?(\d{3,4})$", r"cp\1", re.sub(r"^8859-?", "iso8859-", text))
        return codec_name(text) or _LANGUAGE_DRIVERS.get(self.header[29])

    def _guessed_encoding(self) -> str:
        def text() -> Iterator[bytes]:
            yield b" ".join(column.name for column in self.columns) + b" "
            edges = [column.start + column.width for column in self.columns]
            for _, rows in self._blocks():
                if rows.max() > 127:
                    yield np.insert(rows[rows.max(1) > 127], edges, ord(" "), axis=1).tobytes()

        return guess_encoding(text())

    def column_reader(self, name: str, encoding: str) -> Callable[[np.ndarray], list[str]]:
        """A function from raw rows to the text in one column."""
        for column in self.columns:
            if column.name.decode(encoding, "replace").casefold() == name.casefold():
                span = slice(column.start, column.start + column.width)
                return lambda rows: [row.tobytes().decode(encoding, "replace").strip(" \0*") for row in rows[:, span]]
        raise InputError(tr("{layer} has no field “{field}”.", layer=self.path.name, field=name))

    def write_without(self, path: Path, left_out: Mapping[int, str]) -> None:
        indices = np.fromiter(left_out, np.int64)
        with path.open("wb") as file:
            file.write(self.header[:4] + struct.pack("<I", self.count - len(indices)) + self.header[8:])
            for first, rows in self._blocks():
                here = indices[(indices >= first) & (indices < first + len(rows))]
                file.write(np.delete(rows, here - first, 0).tobytes())
            file.write(b"\x1a")

    def write_with_reasons(self, path: Path, reasons: Mapping[int, str], encoding: str) -> None:
        """Only these rows, each with its reason in a new last column."""
        name = unique_name("reason", [column.name.decode("latin-1") for column in self.columns])
        added = struct.pack("<11sc4xB15x", name.encode(), b"C", _REASON_WIDTH)
        descriptors = self.header[_DESCRIPTOR : _DESCRIPTOR * (len(self.columns) + 1)] + added + b"\r"
        used = 1 + sum(column.width for column in self.columns)
        sizes = struct.pack("<IHH", len(reasons), _DESCRIPTOR + len(descriptors), used + _REASON_WIDTH)
        with path.open("wb") as file:
            file.write(self.header[:4] + sizes + self.header[12:_DESCRIPTOR] + descriptors)
            for first, rows in self._blocks():
                for index in filter(reasons.__contains__, range(first, first + len(rows))):
                    text = reasons[index].encode(encoding, "replace")[:_REASON_WIDTH].decode(encoding, "ignore")
                    file.write(rows[index - first, :used].tobytes() + text.encode(encoding).ljust(_REASON_WIDTH))
            file.write(b"\x1a")
