"""Transforms a tree of vector files into a tree of the same shape. One bad file does not stop the rest."""

from __future__ import annotations

import enum
import hashlib
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ..errors import CancelledError, InputError
from ..files import COMPANIONS, family, same_file, siblings
from ..geodesy.tally import Tally
from ..geodesy.transformation import Recipe
from ..messages import Note, Progress, no_progress, stage, tr
from ..staging import PARTIAL
from .shapefile import CARRIED, transform_shapefile
from .vectorfile import is_vector_file, transform_vector_file

REJECTED_FOLDER = "_rejected"
JOURNAL = ".htrs96-finished"


class Status(enum.Enum):
    DONE = "done"
    FAILED = "failed"
    SKIPPED = "skipped"


@dataclass(frozen=True)
class Entry:
    path: Path
    """Relative to the input folder."""
    status: Status
    notes: list[Note]
    """The record of a file that is done; otherwise the reason."""
    tally: Tally = field(default_factory=Tally)


class _Journal:
    """One digest a finished file, of the recipe, the input and the output: a change in any means work again."""

    def __init__(self, output: Path, recipe: Recipe) -> None:
        self._path, self._recipe = output / JOURNAL, repr(recipe)
        self._digests = set(self._path.read_text("ascii", "replace").split()) if self._path.is_file() else set()

    def _digest(self, source: Path, destination: Path) -> str:
        files = sorted(family(source)) + sorted(family(destination))
        state = [self._recipe, *((path.name, path.stat().st_size, path.stat().st_mtime_ns) for path in files)]
        return hashlib.sha256(ascii(state).encode()).hexdigest()

    def is_finished(self, source: Path, destination: Path) -> bool:
        return destination.is_file() and self._digest(source, destination) in self._digests

    def add(self, source: Path, destination: Path) -> None:
        with self._path.open("a", encoding="ascii") as file:
            file.write(f"\n{self._digest(source, destination)}")


def transform_folder(
    recipe: Recipe, source: Path, output: Path, skip_finished: bool = False, progress: Progress = no_progress
) -> Iterator[Entry]:
    """Yields an entry for every data set and every other file, as it is dealt with."""
    if not source.is_dir():
        raise InputError(tr("The folder {path} does not exist.", path=source))
    source, output = source.resolve(), output.resolve()
    datasets, others = _survey(source, output)
    targets = [output / path.relative_to(source) for path in datasets]
    if same_file(source, output) or (source.is_relative_to(output) and any(t.is_relative_to(source) for t in targets)):
        raise InputError(tr("The output {path} would overwrite an input. Choose another name.", path=output))
    output.mkdir(parents=True, exist_ok=True)
    journal = _Journal(output, recipe)
    for number, (path, destination) in enumerate(zip(datasets, targets)):
        relative = path.relative_to(source)
        part = stage(progress, number / len(datasets), (number + 1) / len(datasets))
        part(0)
        try:
            if skip_finished and journal.is_finished(path, destination):
                yield Entry(relative, Status.SKIPPED, [Note(tr("An earlier run finished it with the same settings."))])
                continue
            rejected = output / REJECTED_FOLDER / relative
            transform = transform_shapefile if path.suffix.lower() == ".shp" else transform_vector_file
            result = transform(recipe, path, destination, rejected, part)
            if not result.tally.rejected:
                for stale in family(rejected):
                    stale.unlink(missing_ok=True)
            journal.add(path, destination)
        except CancelledError:
            raise
        except Exception as error:  # whatever one file provokes, the others are still wanted
            yield Entry(relative, Status.FAILED, [Note(str(error) or repr(error), True)])
        else:
            yield Entry(relative, Status.DONE, result.notes, result.tally)
    yield from others


def _survey(source: Path, output: Path) -> tuple[list[Path], list[Entry]]:
    """The main file of each data set, and an entry for everything that belongs to none."""
    datasets, others = [], []

    def unreadable(error: OSError) -> None:
        others.append(Entry(Path(error.filename).relative_to(source), Status.FAILED, [Note(str(error), True)]))

    def skip(path: Path, reason: str) -> None:
        others.append(Entry(path.relative_to(source), Status.SKIPPED, [Note(reason)]))

    for root, folders, names in os.walk(source, onerror=unreadable):
        folders[:] = sorted(name for name in folders if Path(root, name) != output and not name.endswith(PARTIAL))
        for link in filter(Path.is_symlink, (Path(root, name) for name in folders)):
            skip(link, tr("A link to a folder is not followed."))
        files, taken = [Path(root, name) for name in sorted(names) if name != JOURNAL], set()
        for path in files:
            suffix = path.suffix.lower()
            try:
                if suffix == ".shp" or (path.is_file() and is_vector_file(path)):
                    datasets.append(path)
                    endings = COMPANIONS.get(suffix, ()) + (CARRIED if suffix == ".shp" else ())
                    taken.update([path, *siblings(path, endings).values()])
            except OSError as error:
                unreadable(error)
                taken.add(path)
        for path in files:
            if path not in taken:
                skip(path, tr("Not a shapefile, GeoPackage, GML, GeoJSON or MapInfo layer."))
    return datasets, others
