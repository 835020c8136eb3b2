"""Small facts about files: their bytes, their checksum, and the companions that belong to them."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from .errors import InputError
from .messages import tr

RESOURCES = Path(__file__).resolve().parent.parent / "resources"

SPATIAL_INDEXES = (".qix", ".sbn", ".sbx", ".fbn", ".fbx")

COMPANIONS = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg", ".qpj", *SPATIAL_INDEXES),
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".mif": (".mid",),
    ".gml": (".xsd", ".gfs"),
    ".gpkg": (".gpkg-wal", ".gpkg-shm", ".gpkg-journal"),
    ".tif": (".tif.aux.xml", ".tif.ovr", ".tif.msk", ".tfw"),
}
"""By the main file's extension, the files that are part of a data set or derived from it."""


def require_file(path: Path) -> int:
    """The size of a file that must exist."""
    if not path.is_file():
        raise InputError(tr("The file {path} does not exist.", path=path))
    return path.stat().st_size


def blocks(path: Path, start: int = 0, size: int = 2**20) -> Iterator[bytes]:
    with path.open("rb") as file:
        file.seek(start)
        while block := file.read(size):
            yield block


def sha256(path: Path) -> str:
    digest = hashlib.sha256()
    for block in blocks(path):
        digest.update(block)
    return digest.hexdigest()


def fingerprint(path: Path) -> str:
    """Names a file in the record."""
    return f"{path.name}, SHA-256 {sha256(path)}"


def siblings(path: Path, endings: Iterable[str]) -> dict[str, Path]:
    """The existing files with this one's stem and one of the endings, in any letter case."""
    endings = list(endings)
    if not endings or not path.parent.is_dir():
        return {}
    stem, found = path.stem, {}
    names = [name for name in os.listdir(path.parent) if name.lower().startswith(stem.lower())]
    # Where a.shp and A.shp both exist, each has only its own companions.
    twins = {name[: len(stem)] for name in names if name.lower() == path.name.lower()} - {stem}
    for name in sorted(names, key=lambda name: name.startswith(stem)):
        if name[len(stem) :].lower() in endings and name[: len(stem)] not in twins:
            found[name[len(stem) :].lower()] = path.with_name(name)
    return found


def family(path: Path) -> list[Path]:
    """A data set's main file and its existing companions."""
    return [path, *siblings(path, COMPANIONS.get(path.suffix.lower(), ())).values()]


def same_file(a: Path, b: Path) -> bool:
    return a.samefile(b) if a.exists() and b.exists() else a.resolve() == b.resolve()
