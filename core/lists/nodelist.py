"""A grid's nodes as a point list, and that list, transformed by another program, as a grid.

A node's name is its HDKS latitude and longitude in whole seconds, six digits and five. So the
returned list alone says where each node was, in any order and with any rows missing.
"""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..geodesy.crs import ZONE_CODES, Crs, in_area
from ..geodesy.datum import Direction
from ..geodesy.grid import national_grid
from ..geodesy.lattice import Lattice
from ..geodesy.ntv2 import Ntv2
from ..geodesy.sources import Htrs96Source
from ..geodesy.t7 import PLAUSIBILITY_LIMIT, distance_from_t7
from ..geodesy.transformation import central_zone
from ..messages import Note, Progress, no_progress, tr
from ..text.textfile import TextFile
from .forms import Form
from .pointlist import Fault, Point, PointList

_NAME = re.compile(r"(\d{6})(\d{5})")


def write_nodes(path: Path, lattice: Lattice, zone: int | None = None) -> list[Note]:
    """As Gauss-Krüger coordinates to 0.1 mm, with a height of zero for programs that demand one."""
    lon, lat = lattice.nodes()
    lon, lat = lon[in_area(lon, lat)], lat[in_area(lon, lat)]
    plane = Crs.from_epsg(ZONE_CODES[zone or central_zone([lon])])
    rows = zip(lat * 3600, lon * 3600, *plane.project(lon, lat))
    with path.open("w", encoding="ascii", newline="\r\n") as file:
        file.writelines("{:06.0f}{:05.0f} {:.4f} {:.4f} 0.000\n".format(*row) for row in rows)
    return [lattice.describe(), Note(tr("Projection: {name}", name=plane.name))]


def read_nodes(path: Path, form: Form = Form.PLANE, progress: Progress = no_progress) -> tuple[Ntv2, list[Note]]:
    """Nodes that are missing or implausible are written as NaN, so that no program takes them for a shift."""
    file = TextFile.open(path)
    seconds, lines, new = _read(file, form, progress)
    lon, lat = new
    if form is Form.PLANE:
        source = Htrs96Source()
        lon, lat, valid, _ = source.locate(*new)
        for row in np.flatnonzero(~valid)[:1]:
            raise file.error(lines[row], source.explain(*new[:, row]))
    first = seconds.min(1, keepdims=True)
    steps = np.gcd.reduce(seconds - first, axis=1, keepdims=True)
    if not steps.all():
        raise InputError(tr("{file} holds less than one whole cell of nodes.", file=path.name))
    bounds = (*(first[:, 0] / 3600), *(seconds.max(1) / 3600))
    lattice = Lattice.covering(bounds, (int(steps[0, 0]), int(steps[1, 0])), aligned=False)
    column, row_ = (seconds - first) // steps
    nodes = row_ * lattice.columns + column
    repeated = np.setdiff1d(np.arange(len(nodes)), np.unique(nodes, return_index=True)[1])
    for row in repeated[:1]:
        raise file.error(lines[row], tr("This node stands twice. Keep one."))
    old_lon, old_lat = seconds / 3600
    plausible = distance_from_t7(old_lon, old_lat, (lon, lat), Direction.TO_HTRS96) <= PLAUSIBILITY_LIMIT
    if not plausible.any():
        raise InputError(tr("No node of {file} is near T7. Was it transformed from HDKS to HTRS96?", file=path.name))
    shifts = np.full(lattice.rows * lattice.columns, complex(np.nan, np.nan))
    shifts[nodes[plausible]] = ((lon - old_lon) + 1j * (lat - old_lat))[plausible]
    notes = [lattice.describe()]
    if plausible.sum() < len(shifts):
        text = tr(
            "Nodes missing from the list: {missing}. More than {limit:g} m from T7: {far}. "
            "Their cells are not covered.",
            missing=len(shifts) - len(nodes),
            limit=PLAUSIBILITY_LIMIT,
            far=int((~plausible).sum()),
        )
        notes.append(Note(text, True))
    return national_grid(lattice, shifts), notes


def _read(file: TextFile, form: Form, progress: Progress) -> tuple[np.ndarray, list[int], np.ndarray]:
    """Each node's old longitude and latitude in seconds, its line, and its new coordinates."""
    seconds, lines, new = [], [], []
    for row in PointList.open(file, form, leading=1).rows(progress):
        if isinstance(row, Fault):
            raise file.error(row.line, row.reason)
        if isinstance(row, Point):
            name = _NAME.fullmatch(row.name)
            if name is None:
                raise file.error(
                    row.line, tr("“{name}” is not the name of a node. The names must stay as exported.", name=row.name)
                )
            seconds.append((int(name[2]), int(name[1])))
            lines.append(row.line)
            new.append(row.position.values)
    return np.array(seconds).T, lines, np.array(new).T.copy()
