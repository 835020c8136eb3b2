"""The direct shapefile path: only coordinates change, and the attribute table is copied byte for byte."""

from __future__ import annotations

import contextlib
import shutil
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .. import proj, workers
from ..errors import InputError
from ..files import siblings
from ..geodesy.crs import Crs
from ..geodesy.tally import FileResult, Tally
from ..geodesy.transformation import Recipe
from ..messages import Note, Progress, no_progress, tr
from ..staging import Staging
from .features import LayerJob, Outcome
from .shp import Records, Shapefile, ShpWriter

CARRIED = (".qml", ".sld", ".lyr", ".lyrx", ".avl", ".qmd", ".shp.xml", ".cst", ".dbt", ".fpt")
"""Styles, metadata and memo fields. Spatial indexes and the .qpj describe the old coordinates, and stay behind."""


class Written(NamedTuple):
    result: FileResult
    target: Crs
    reasons: dict[int, str]
    """Why records were left out, by their index."""


def transform_shapefile(
    recipe: Recipe,
    source: Path | str,
    destination: Path | str,
    rejected: Path | str | None = None,
    progress: Progress = no_progress,
) -> FileResult:
    """Features that the recipe sets aside go, unchanged, to the shapefile `rejected` if one is named."""
    shapefile = Shapefile.open(Path(source))
    with Staging([shapefile.path]) as staging:
        aside = staging.path(Path(rejected)) if rejected and recipe.set_aside else None
        return write_shapefile(
            recipe, shapefile, shapefile.crs, staging.path(Path(destination)), aside, progress
        ).result


def write_shapefile(
    recipe: Recipe, shapefile: Shapefile, crs: str | None, output: Path, rejected: Path | None, progress: Progress
) -> Written:
    """Write to staged paths."""
    job = LayerJob.plan(recipe, crs, shapefile.extent, (records.points() for records in shapefile.batches()))
    read_keys = _key_reader(shapefile, job.key_field)
    tally, done = Tally(), 0
    reasons: dict[int, str] = {}
    with contextlib.ExitStack() as stack:
        copying = stack.enter_context(ThreadPoolExecutor(1)).submit(_copy_companions, shapefile, output)
        writer, aside = stack.enter_context(_writing(shapefile, output)), None
        batches = workers.overlapped(lambda batch: _transform(job, shapefile, read_keys, batch), shapefile.batches())
        for records, outcome in batches:
            job.check(outcome, shapefile.path.name, range(records.first, records.first + len(records.sizes)))
            keep = np.ones(len(records.sizes), bool)
            keep[list(outcome.reasons)] = False
            writer.add(records, keep)
            if rejected and outcome.reasons:
                aside = aside or stack.enter_context(_writing(shapefile, rejected))
                aside.add(records, ~keep)
            reasons.update((records.first + index, reason) for index, reason in outcome.reasons.items())
            tally.add(outcome.tally)
            done += int(records.sizes.sum())
            progress(min(done / shapefile.length, 1))
        copying.result()
    _beside(output, ".prj").write_text(proj.esri_wkt(job.target.epsg), "utf-8")
    if shapefile.dbf and reasons:
        shapefile.dbf.write_without(_beside(output, ".dbf"), reasons)
    if rejected and reasons:
        _write_rejected_companions(shapefile, rejected, reasons)
    notes = job.record(tally)
    if not shapefile.dbf:
        notes.append(Note(tr("{file} has no .dbf, so the result has no attributes.", file=shapefile.path.name), True))
    return Written(FileResult(tally, notes), job.target, reasons)


def _key_reader(shapefile: Shapefile, field: str | None) -> Callable[[np.ndarray], list[str]]:
    if field is None:
        return lambda rows: []
    if shapefile.dbf is None:
        raise InputError(tr("{layer} has no field “{field}”.", layer=shapefile.path.name, field=field))
    return shapefile.dbf.column_reader(field, shapefile.encoding)


def _transform(
    job: LayerJob, shapefile: Shapefile, read_keys: Callable[[np.ndarray], list[str]], records: Records
) -> Outcome:
    count = len(records.sizes)
    rows = shapefile.dbf.rows(records.first, count) if shapefile.dbf else np.zeros((count, 1), np.uint8)
    live = rows[:, 0] != ord("*")
    x, y = records.points()
    outcome = job.apply((x, y), records.counts, read_keys(rows), live)
    records.set_points(outcome.x, outcome.y)
    failed = np.isnan(records.boxes[0]) & (records.counts > 0)
    if failed.any():
        unchanged = np.repeat(failed, records.counts)
        records.set_points(np.where(unchanged, x, outcome.x), np.where(unchanged, y, outcome.y))
        # A deleted record must keep its place, but not coordinates of the other system.
        records.make_null(failed & ~live)
    return outcome


def _beside(path: Path, ending: str) -> Path:
    return path.with_name(path.stem + (ending.upper() if path.suffix.isupper() else ending))


@contextlib.contextmanager
def _writing(shapefile: Shapefile, path: Path) -> Iterator[ShpWriter]:
    # Even inside the staging folder, a killed run leaves nothing that is named like a shapefile.
    partial = path.with_name(path.name + ".part")
    with partial.open("wb") as shp, _beside(path, ".shx").open("wb") as shx:
        writer = ShpWriter(shapefile.header, shp, shx)
        yield writer
        writer.finish()
    partial.rename(path)


def _copy_companions(shapefile: Shapefile, output: Path) -> None:
    for ending, path in siblings(shapefile.path, (".dbf", ".cpg", *CARRIED)).items():
        shutil.copyfile(path, _beside(output, ending))


def _write_rejected_companions(shapefile: Shapefile, rejected: Path, reasons: dict[int, str]) -> None:
    for ending, path in siblings(shapefile.path, (".prj", ".dbt", ".fpt")).items():
        shutil.copyfile(path, _beside(rejected, ending))
    if shapefile.dbf:
        encoding = shapefile.encoding.replace("ascii", "utf-8")
        shapefile.dbf.write_with_reasons(_beside(rejected, ".dbf"), reasons, encoding)
        _beside(rejected, ".cpg").write_text(encoding.upper().replace("ISO8859", "ISO-8859"), "ascii")
