"""Finds the vertices in a batch of WKB geometries, so that they can be replaced in place.

Nothing else in a geometry is touched, which is why Z, M, arcs, parts, holes, and empty or invalid
geometries all survive.
"""

from __future__ import annotations

import enum
import struct
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TypeVar

import numpy as np

from ..errors import InputError
from ..messages import tr
from ..vertices import at_every_byte, read_points, run_offsets, write_points

F = TypeVar("F")

_BATCH_BYTES = 2**20
_BYTES_FOR_ATTRIBUTES = 300
_POINT, _LINE, _POLYGON, _ARCS, _CURVE_POLYGON, _TRIANGLE = 1, 2, 3, 8, 10, 17
_CONTAINERS = (4, 5, 6, 7, 9, 11, 12, 15, 16)
_HEAD = struct.Struct("<BII")
_COUNT = struct.Struct("<I")


class Role(enum.IntEnum):
    POINT = 0
    LINE = 1
    SHELL = 2
    HOLE = 3


def _types() -> dict[int, tuple[int, int, bool]]:
    """By type code, ISO or with the older flags: the flat type, the bytes of a vertex, and whether it has Z."""
    flat = (_POINT, _LINE, _POLYGON, _ARCS, _CURVE_POLYGON, _TRIANGLE, *_CONTAINERS)
    variants = [(0, 16, False), (1000, 24, True), (2000, 24, False), (3000, 32, True)]
    variants += [(0x80000000, 24, True), (0x40000000, 24, False), (0xC0000000, 32, True)]
    return {kind + added: (kind, stride, has_z) for kind in flat for added, stride, has_z in variants}


_TYPES = _types()


def in_batches(features: Iterable[F], wkb_of: Callable[[F], bytes]) -> Iterator[tuple[list[F], list[bytes]]]:
    """Features with their geometries, in groups of bounded size."""
    batch: list[F] = []
    geometries: list[bytes] = []
    size = 0
    for feature in features:
        wkb = wkb_of(feature)
        batch.append(feature)
        geometries.append(wkb)
        size += len(wkb) + _BYTES_FOR_ATTRIBUTES
        if size >= _BATCH_BYTES:
            yield batch, geometries
            batch, geometries, size = [], [], 0
    if batch:
        yield batch, geometries


class WkbBatch:
    """The geometries as a table of runs: sequences of vertices that lie one after another."""

    def __init__(self, geometries: Sequence[bytes]) -> None:
        self._ends = np.cumsum([len(geometry) for geometry in geometries], dtype=np.int64).tolist()
        self._starts = [0, *self._ends][:-1]
        self._buffer = bytearray(b"".join([*geometries, bytes(4)]))  # so that any header can be read whole
        self._runs: list[int] = []
        try:
            for feature, (start, end) in enumerate(zip(self._starts, self._ends)):
                if start < end and self._scan(start, feature, Role.LINE, 0) > end:
                    raise ValueError
        except (KeyError, ValueError, struct.error, RecursionError):
            raise InputError(tr("A geometry is damaged or of an unknown type.")) from None
        runs = np.array(self._runs, np.int64).reshape(-1, 8).T
        self._run_starts, self.run_counts, self._strides, self.run_features, self.run_roles = runs[:5]
        self.run_rings = runs[5]
        """The runs of one polygon ring share a value."""
        self.run_is_arcs, self._run_has_z = runs[6].astype(bool), runs[7].astype(bool)
        self.counts = np.bincount(self.run_features, self.run_counts, len(geometries)).astype(np.int64)
        """The vertices of each geometry."""

    def _scan(self, at: int, feature: int, role: int, ring: int) -> int:
        """Note the runs of the geometry that starts at this byte, and return where it ends."""
        little_endian, code, count = _HEAD.unpack_from(self._buffer, at)
        kind, stride, has_z = _TYPES[code]
        if not little_endian:
            raise ValueError
        if kind == _POINT:
            x, y = struct.unpack_from("<dd", self._buffer, at + 5)
            if x == x or y == y:  # an empty point is written as NaN
                self._runs += (at + 5, 1, stride, feature, Role.POINT, 0, 0, has_z)
            return at + 5 + stride
        at += 9
        if kind in (_LINE, _ARCS):
            self._runs += (at, count, stride, feature, role, ring, kind == _ARCS, has_z)
            return at + count * stride
        for part in range(count):
            if kind in (_POLYGON, _TRIANGLE):
                (points,) = _COUNT.unpack_from(self._buffer, at)
                self._runs += (at + 4, points, stride, feature, Role.HOLE if part else Role.SHELL, at, 0, has_z)
                at += 4 + points * stride
            elif kind == _CURVE_POLYGON:
                at = self._scan(at, feature, Role.HOLE if part else Role.SHELL, at)
            else:
                at = self._scan(at, feature, role, ring)
        return at

    @cached_property
    def _offsets(self) -> np.ndarray:
        return run_offsets(self._run_starts, self.run_counts, self._strides)

    def points(self) -> tuple[np.ndarray, np.ndarray]:
        return read_points(self._buffer, self._offsets)

    def runs_of(self, *roles: Role) -> np.ndarray:
        """How many runs with one of these roles each geometry has."""
        wanted = np.isin(self.run_roles, roles) & (self.run_counts > 0)
        return np.bincount(self.run_features[wanted], minlength=len(self.counts))

    def heights(self) -> np.ndarray:
        """Z of every vertex, NaN where there is none."""
        has_z = np.repeat(self._run_has_z, self.run_counts)
        z = np.full(has_z.shape, np.nan)
        z[has_z] = at_every_byte(self._buffer, "<f8")[self._offsets[has_z] + 16]
        return z

    def line_ends(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """x, y and Z of the first and the last vertex of each geometry in turn. NaN unless it is one line."""
        vertices = np.stack([*self.points(), self.heights()])
        some = self.run_counts > 0
        run_ends, owners = np.cumsum(self.run_counts)[some], self.run_features[some]
        joints = run_ends[:-1][owners[:-1] == owners[1:]]
        gaps = (vertices[:2, joints - 1] != vertices[:2, joints]).any(0)
        lines = (self.counts > 1) & (self.runs_of(Role.POINT, Role.SHELL) == 0)
        lines[owners[:-1][owners[:-1] == owners[1:]][gaps]] = False
        last = np.cumsum(self.counts)[lines] - 1
        ends = np.full((3, len(self.counts), 2), np.nan)
        ends[:, lines, 0], ends[:, lines, 1] = vertices[:, last - self.counts[lines] + 1], vertices[:, last]
        x, y, z = ends.reshape(3, -1)
        return x, y, z

    def with_points(self, x: np.ndarray, y: np.ndarray) -> list[bytes]:
        write_points(self._buffer, self._offsets, x, y)
        return self._geometries()

    def with_heights(self, z: np.ndarray) -> list[bytes]:
        has_z = np.repeat(self._run_has_z, self.run_counts)
        at_every_byte(self._buffer, "<f8")[self._offsets[has_z] + 16] = z[has_z]
        return self._geometries()

    def _geometries(self) -> list[bytes]:
        data = bytes(self._buffer)
        return [data[start:end] for start, end in zip(self._starts, self._ends)]
