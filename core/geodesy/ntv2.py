"""The NTv2 grid format (Natural Resources Canada): either byte order, nested sub-grids.

In the file, longitudes are positive to the west and rows run from east to west. In memory
everything is in degrees, positive to the east, with the south-western node first.
"""

from __future__ import annotations

import datetime
import struct
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..files import require_file
from ..messages import tr
from .lattice import Lattice

MAX_BYTES = 2**30

_RECORD = 16
_HEADER = 11 * _RECORD
_UNITS_PER_DEGREE = {"SECONDS": 3600.0, "MINUTES": 60.0, "DEGREES": 1.0}


@dataclass(frozen=True, eq=False)
class SubGrid:
    lattice: Lattice
    shifts: np.ndarray
    """Per node: the shift in longitude + 1j * the shift in latitude."""
    errors: np.ndarray
    """Per node, in metres: the error east + 1j * the error north. Zero where unknown."""
    name: str = "HTRS96"
    parent: str = "NONE"


@dataclass(frozen=True, eq=False)
class Ntv2:
    source_axes: tuple[float, float]
    target_axes: tuple[float, float]
    subgrids: tuple[SubGrid, ...]
    """Every child stands after its parent."""

    @staticmethod
    def read(path: Path) -> Ntv2:
        data = path.read_bytes() if require_file(path) <= MAX_BYTES else b""
        order = next((order for order in "<>" if data[8:12] == struct.pack(order + "i", 11)), "")
        if not data.startswith(b"NUM_OREC") or not order:
            raise InputError(tr("{file} is not an NTv2 grid (.gsb).", file=path.name))
        try:
            return _parse(data, order)
        except (struct.error, ValueError, KeyError, ArithmeticError):
            raise InputError(tr("The grid {file} is truncated or damaged. Get a fresh copy.", file=path.name)) from None

    def write(self, path: Path) -> None:
        today = datetime.date.today().strftime("%Y%m%d")
        axes = zip(("MAJOR_F", "MINOR_F", "MAJOR_T", "MINOR_T"), (*self.source_axes, *self.target_axes))
        with path.open("wb") as file:
            file.write(_records(NUM_OREC=11, NUM_SREC=11, NUM_FILE=len(self.subgrids), GS_TYPE="SECONDS"))
            file.write(_records(VERSION="NTv2.0", SYSTEM_F="HDKS", SYSTEM_T="HTRS96", **dict(axes)))
            for grid in self.subgrids:
                at = grid.lattice
                degrees = {
                    "S_LAT": at.south,
                    "N_LAT": at.south + (at.rows - 1) * at.lat_step,
                    "E_LONG": -at.west - (at.columns - 1) * at.lon_step,
                    "W_LONG": -at.west,
                    "LAT_INC": at.lat_step,
                    "LONG_INC": at.lon_step,
                }
                file.write(_records(SUB_NAME=grid.name, PARENT=grid.parent, CREATED=today, UPDATED=today))
                file.write(_records(**{key: round(float(value) * 3600, 7) for key, value in degrees.items()}))
                file.write(_records(GS_COUNT=at.rows * at.columns))
                bands = [grid.shifts.imag * 3600, grid.shifts.real * -3600, grid.errors.imag, grid.errors.real]
                file.write(np.stack(bands, -1).reshape(at.rows, at.columns, 4)[:, ::-1].astype("<f4").tobytes())
            file.write(_records(END=0))


def _records(**values: object) -> bytes:
    out = b""
    for key, value in values.items():
        out += key.ljust(8).encode()
        if isinstance(value, str):
            out += value.ljust(8)[:8].encode()
        else:
            out += struct.pack("<d" if isinstance(value, float) else "<i4x", value)
    return out


def _text(raw: bytes) -> str:
    return raw.decode("latin-1").strip(" \0\r\n")


def _parse(data: bytes, order: str) -> Ntv2:
    count, units, *axes = struct.unpack_from(order + "40xi4x8x8s48x" + "8xd" * 4, data)
    per_degree = _UNITS_PER_DEGREE[_text(units).upper()]
    subgrids, offset = [], _HEADER
    for _ in range(count):
        name, parent, *limits, nodes = struct.unpack_from(order + "8x8s8x8s32x" + "8xd" * 6 + "8xi", data, offset)
        south, north, east, west, lat_step, lon_step = (limit / per_degree for limit in limits)
        rows, columns = round((north - south) / lat_step) + 1, round((west - east) / lon_step) + 1
        if min(rows, columns) < 2 or min(lat_step, lon_step) <= 0 or rows * columns != nodes:
            raise ValueError
        raw = np.frombuffer(data, order + "f4", nodes * 4, offset + _HEADER).reshape(rows, columns, 4)
        with np.errstate(invalid="ignore"):
            bands = raw[:, ::-1].reshape(nodes, 4).astype(float)
            errors = np.where(np.isfinite(bands[:, 2:]) & (bands[:, 2:] > 0), bands[:, 2:], 0)
            shifts = (1j * bands[:, 0] - bands[:, 1]) / per_degree
        lattice = Lattice(-west, south, lon_step, lat_step, columns, rows)
        subgrids.append(SubGrid(lattice, shifts, errors[:, 1] + 1j * errors[:, 0], _text(name), _text(parent)))
        offset += _HEADER + nodes * _RECORD
    if not subgrids:
        raise ValueError
    parents = {grid.name: grid.parent for grid in subgrids}

    def depth(grid: SubGrid) -> int:
        name = grid.parent
        for level in range(len(subgrids)):
            if name not in parents or name.upper() == "NONE":
                return level
            name = parents[name]
        raise ValueError

    return Ntv2((axes[0], axes[1]), (axes[2], axes[3]), tuple(sorted(subgrids, key=depth)))
