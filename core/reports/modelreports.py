"""The reports of a comparison, a fitted parameter set and a built grid."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ..fitting.gridbuilder import BuiltGrid
from ..fitting.helmertfit import HelmertFit
from ..fitting.identical import Assessment, in_plane
from ..messages import Note, tr
from . import plots
from .report import Html, element, figure, note_list, section, table, write_report

_MOST_ROWS = 100


def _statistics(series: dict[str, np.ndarray]) -> Html:
    headings = ["", tr("Minimum"), tr("Maximum"), tr("Mean"), tr("Standard deviation")]
    rows = (
        [name, *map(figure, (v.min(), v.max(), v.mean(), v.std(ddof=1) if len(v) > 1 else np.nan))]
        for name, v in series.items()
    )
    return section(tr("Statistics (m)"), table(headings, rows))


def _largest(names: Sequence[str], rows: np.ndarray, by: np.ndarray, columns: dict[str, np.ndarray]) -> Html:
    """The points in their order, or if they are many, the worst of them."""
    note = Html()
    if len(rows) > _MOST_ROWS:
        rows = rows[np.argsort(-by[rows])[:_MOST_ROWS]]
        note = element("p", tr("The {count} largest. The output layer has all.", count=_MOST_ROWS))
    body = ([names[row], *(figure(column[row]) for column in columns.values())] for row in rows)
    return section(tr("Points (m)"), note, table([tr("Point"), *columns], body))


def _left_out(names: Sequence[str], reasons: dict[int, str]) -> Html:
    rows = ([names[row], reason] for row, reason in sorted(reasons.items()))
    return section(tr("Left out"), table([tr("Point"), tr("Reason")], rows)) if reasons else Html()


def write_comparison(
    path: Path,
    notes: Sequence[Note],
    names: Sequence[str],
    positions: np.ndarray,
    differences: np.ndarray,
    reasons: dict[int, str],
) -> None:
    rows = np.flatnonzero(np.isfinite(differences))
    columns = {"dy": differences.real, "dx": differences.imag, "d": np.abs(differences)}
    series = {name: column[rows] for name, column in columns.items()}
    write_report(
        path,
        tr("GRID against seven parameters"),
        note_list(notes),
        _statistics(series | {"|dy|": np.abs(series["dy"]), "|dx|": np.abs(series["dx"])}),
        plots.vector_map(positions[rows], differences[rows], tr("From GRID's result to that of the seven parameters.")),
        plots.histogram(series["d"], tr("The differences d.")),
        _left_out(names, dict(list(reasons.items())[: 10 * _MOST_ROWS])),
        _largest(names, rows, columns["d"], columns),
    )


def _assessed(assessment: Assessment, *more_plots: Html) -> list[Html]:
    names, used, residuals = assessment.points.names, assessment.used, assessment.residuals
    positions, alone = in_plane(*assessment.points.new), np.abs(assessment.leave_one_out)
    columns = {
        tr("Residual east"): residuals.real,
        tr("Residual north"): residuals.imag,
        tr("Residual"): np.abs(residuals),
    }
    columns[tr("When left out")] = alone
    series = {name: column[used] for name, column in columns.items()}
    if assessment.height_residuals is not None:
        columns[tr("Residual in height")] = assessment.height_residuals
    caption = tr("Each point's residual when it is left out: given minus transformed. Red crosses are blunders.")
    return [
        _left_out(names, assessment.left_out),
        _statistics(series),
        plots.vector_map(positions[used], assessment.leave_one_out[used], caption, positions[assessment.blunders]),
        plots.histogram(alone[used], tr("The lengths of those residuals.")),
        *more_plots,
        _largest(names, np.flatnonzero(used), alone, columns),
    ]


def write_fit_report(path: Path, notes: Sequence[Note], fit: HelmertFit) -> None:
    names = "tx (m)", "ty (m)", "tz (m)", "rx (″)", "ry (″)", "rz (″)", "m (ppm)"
    rows = (
        [name, figure(value, 6), figure(sigma)] for name, value, sigma in zip(names, fit.helmert.values, fit.deviations)
    )
    remark = tr(
        "ETRS89 → HDKS, coordinate frame. On a small field the parameters are strongly correlated, so large standard "
        "deviations are normal. Use all seven together, unrounded, and only inside the field."
    )
    parameters = table([tr("Parameter"), tr("Value"), tr("Standard deviation")], rows)
    write_report(
        path,
        tr("Seven parameters from identical points"),
        note_list(notes),
        section(tr("Parameters"), parameters, element("p", remark)),
        *_assessed(fit.assessment),
    )


def write_grid_report(path: Path, notes: Sequence[Note], built: BuiltGrid) -> None:
    model = built.distortion
    write_report(
        path,
        tr("A grid from identical points"),
        note_list(notes),
        *_assessed(
            built.assessment,
            plots.vector_map(model.field.positions, model.field.values, tr("The distortion that T7 leaves over.")),
            plots.covariance_plot(model.empirical, model.fitted, model.covariance),
        ),
    )
