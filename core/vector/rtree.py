"""Builds a new GeoPackage's spatial index in bulk, for GDAL before 3.8, which cannot.

Older GDAL inserts row by row, and spends more time on that than on all the rest of a
transformation. Here the boxes are packed by sort-tile-recursive (Leutenegger et al. 1997) straight
into the tables of SQLite's R*Tree module. The schema and its triggers are still GDAL's own.
"""

from __future__ import annotations

import contextlib
import sqlite3
import tempfile
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ..gdalio import checked, osgeo, reporting

_CELL = np.dtype([("id", ">i8"), ("box", ">f4", 4)])
"""A box is west, east, south, north."""

_BLOB_HEAD = 40
_ROWS_AT_A_TIME = 2**14


def is_worthwhile() -> bool:
    if int(osgeo().gdal.VersionInfo()) >= 3_080_000:
        return False
    with contextlib.closing(sqlite3.connect(":memory:")) as database:
        try:
            database.execute("CREATE VIRTUAL TABLE probe USING rtree(id, low, high)")
            database.execute("DELETE FROM probe_node")
        except sqlite3.Error:  # this Python's SQLite lacks the module, or guards its tables
            return False
    return True


def add_index(path: Path) -> None:
    """To a file with one layer, written by GDAL with SPATIAL_INDEX=NO."""
    with contextlib.closing(sqlite3.connect(path)) as database, database:
        database.execute("PRAGMA synchronous = OFF")  # the file is still being staged
        table, column = database.execute("SELECT table_name, column_name FROM gpkg_geometry_columns").fetchone()
        (key,) = database.execute("SELECT name FROM pragma_table_info(?) WHERE pk", [table]).fetchone()
        _copy_schema(database, table, column, key)
        _pack(database, f"rtree_{table}_{column}", _boxes(database, table, column))


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _copy_schema(database: sqlite3.Connection, table: str, column: str, key: str) -> None:
    """From an empty twin of the layer, which GDAL indexes itself."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "twin.gpkg"
        with reporting(path):
            dataset = checked(osgeo().ogr.GetDriverByName("GPKG").CreateDataSource(str(path)))
            checked(dataset.CreateLayer(table, options=[f"FID={key}", f"GEOMETRY_NAME={column}"]))
            del dataset
        with contextlib.closing(sqlite3.connect(path)) as twin:
            for name, sql in twin.execute("SELECT name, sql FROM sqlite_master WHERE sql NOT NULL ORDER BY rowid"):
                if not database.execute("SELECT 1 FROM sqlite_master WHERE name = ?", [name]).fetchone():
                    database.execute(sql)
            extensions = twin.execute("SELECT * FROM gpkg_extensions")
            database.executemany("INSERT OR IGNORE INTO gpkg_extensions VALUES (?, ?, ?, ?, ?)", extensions)


def _boxes(database: sqlite3.Connection, table: str, column: str) -> np.ndarray:
    """From each geometry's header, which holds its envelope or, for a point, is followed by the point."""
    shape = _quoted(column)
    rows = database.execute(
        f"SELECT _rowid_, substr({shape}, 1, {_BLOB_HEAD}) FROM {_quoted(table)} WHERE {shape} NOT NULL"  # nosec B608
    )
    parts = [np.empty(0, _CELL)]
    while chunk := rows.fetchmany(_ROWS_AT_A_TIME):
        heads = np.array([head for _, head in chunk], f"S{_BLOB_HEAD}").view(np.uint8).reshape(-1, _BLOB_HEAD)
        has_envelope, empty = heads[:, 3:4] & 0b1110 > 0, heads[:, 3] & 0b10000 > 0
        exact = np.where(
            has_envelope, heads[:, 8:40].copy().view("<f8"), heads[:, 13:29].copy().view("<f8").repeat(2, 1)
        )
        cells = np.empty((~empty).sum(), _CELL)
        cells["id"] = np.array([key for key, _ in chunk])[~empty]
        cells["box"] = np.nextafter(exact[~empty].astype(np.float32), np.array([-1, 1, -1, 1], np.float32) * np.inf)
        parts.append(cells)
    return np.concatenate(parts).astype(_CELL)


def _pack(database: sqlite3.Connection, name: str, cells: np.ndarray) -> None:
    def insert(shadow: str, rows: Iterable[tuple[int, object]]) -> None:
        database.executemany(f"INSERT OR REPLACE INTO {_quoted(name + shadow)} VALUES (?, ?)", rows)  # nosec B608

    (node_size,) = database.execute(f"SELECT length(data) FROM {_quoted(name + '_node')}").fetchone()  # nosec B608
    capacity = (node_size - 4) // _CELL.itemsize
    depth, next_node = 0, 2  # the root is node 1
    while len(cells):
        count = -(-len(cells) // capacity)
        strip = np.argsort(np.argsort(cells["box"][:, 0])) // (capacity * int(np.ceil(np.sqrt(count))))
        cells = cells[np.lexsort((cells["box"][:, 2], strip))]
        nodes = np.empty(count, _CELL)
        nodes["id"] = next_node + np.arange(count) if count > 1 else 1
        starts = np.arange(count) * capacity
        nodes["box"][:, 0::2] = np.minimum.reduceat(cells["box"][:, 0::2], starts)
        nodes["box"][:, 1::2] = np.maximum.reduceat(cells["box"][:, 1::2], starts)
        blobs = (
            (np.array([depth * (count == 1), len(part)], ">u2").tobytes() + part.tobytes()).ljust(node_size, b"\0")
            for part in np.split(cells, starts[1:])
        )
        insert("_node", zip(nodes["id"].tolist(), blobs))
        order = np.argsort(cells["id"])
        insert(
            "_parent" if depth else "_rowid",
            zip(map(int, cells["id"][order]), map(int, nodes["id"][order // capacity])),
        )
        if count == 1:
            return
        cells, depth, next_node = nodes, depth + 1, next_node + count
