"""Outputs appear whole or not at all, and never in the place of an input."""

from __future__ import annotations

import contextlib
import shutil
from collections.abc import Iterable
from pathlib import Path
from types import TracebackType

from .errors import InputError
from .files import family, same_file
from .messages import tr

PARTIAL = ".htrs96-partial"


class Staging:
    """Inside the `with`, files are written to a hidden folder beside their destination.

    They move into place only if the block succeeds, so a failure also leaves an earlier output as
    it was. The folder of a killed process is cleared by the next run to the same destination.
    """

    def __init__(self, inputs: Iterable[Path] = ()) -> None:
        self._inputs: list[Path] = []
        self._folders: dict[Path, Path] = {}
        self._made: list[Path] = []
        for path in inputs:
            self.protect(path)

    def protect(self, path: Path) -> None:
        """A folder protects the files that it holds, but for earlier reports."""
        self._inputs += family(path)

    def path(self, destination: Path) -> Path:
        """Where to write what shall become `destination`. Companions written beside it go along."""
        if any(_overwrites(member, path) for member in family(destination) for path in self._inputs):
            raise InputError(tr("The output {path} would overwrite an input. Choose another name.", path=destination))
        if any(same_file(destination, other) for other in self._folders):
            raise InputError(tr("Two outputs are both named {path}. Give each its own name.", path=destination))
        if destination.is_dir():
            raise InputError(tr("The output {path} is a folder. Name a file.", path=destination))
        folder = destination.with_name(f".{destination.name}{PARTIAL}")
        shutil.rmtree(folder, ignore_errors=True)
        self._made += [parent for parent in destination.parents if not parent.exists()]
        folder.mkdir(parents=True)
        self._folders[destination] = folder
        return folder / destination.name

    def __enter__(self) -> Staging:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        try:
            if kind is None:
                for destination, folder in self._folders.items():
                    _publish(folder, destination)
        finally:
            for folder in self._folders.values():
                shutil.rmtree(folder, ignore_errors=True)
            for folder in sorted(self._made, reverse=True):
                with contextlib.suppress(OSError):
                    folder.rmdir()  # only if nothing was published into it


def _overwrites(output: Path, protected: Path) -> bool:
    held = (
        output.is_file() and output.suffix.lower() != ".html" and output.resolve().is_relative_to(protected.resolve())
    )
    return held or same_file(output, protected)


def _publish(folder: Path, destination: Path) -> None:
    staged = sorted(folder.iterdir())
    main = next((path for path in staged if path.name.lower() == destination.name.lower()), None)
    if main is None:
        return
    old = family(destination)
    # The main file goes first and returns last: it is never seen among companions of another run.
    if len(staged) > 1 or len(old) > 1:
        for path in old:
            path.unlink(missing_ok=True)
    for path in staged:
        if path != main:
            path.replace(destination.with_name(path.name))
    main.replace(destination)
