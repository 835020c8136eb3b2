from pathlib import Path

import numpy as np
import pytest

from htrs96.core.geodesy.catalogue import Catalogue
from support import assert_within, oracle
from support.identical import around_tkon, rms
from support.layers import column, numeric_table, opened, points, refusal, run, table, vertices

TEMPORARY = "TEMPORARY_OUTPUT"
HEIGHTS = {"OLD_H_FIELD": "h_old", "NEW_H_FIELD": "h_new"}


def fit(rows, **options):
    names = "y x E N h_old h_new" if len(rows[0]) == 6 else "y x E N"
    return run("fithelmert", INPUT=numeric_table(names, rows), RESIDUALS=TEMPORARY, **options)


def transformed(result, rows):
    return vertices(
        run("helmerttransform", INPUT=points(rows[:, :2]), CATALOGUE=result["OUTPUT"], PARAMETER_SET="FIT")["OUTPUT"]
    )


def with_heights(rows):
    h = np.random.default_rng(5).uniform(45, 400, len(rows))
    steps = oracle.pipeline(f"+inv {oracle.TM}", *oracle.helmert_steps(oracle.SETS["1247"]))
    return np.column_stack([rows, steps.transform(rows[:, 2], rows[:, 3], h)[2], h])


@pytest.mark.parametrize("width", [300, 3000, 30_000])
@pytest.mark.parametrize("heights", [False, True])
def test_set_1247_is_reproduced_at_other_points_too(width, heights):
    rows = around_tkon(40, width=width)
    result = fit(with_heights(rows)[:15], **HEIGHTS) if heights else fit(rows[:15])
    assert_within(transformed(result, rows), rows[:, 2:], 0.0005)
    assert (result["USED_COUNT"], result["BLUNDER_COUNT"]) == (15, 0)


def test_with_heights_the_parameters_themselves_return():
    result = fit(with_heights(around_tkon(30, width=30_000)), **HEIGHTS)
    values = Catalogue.load(Path(result["OUTPUT"])).get("FIT").helmert.values
    assert_within(values, oracle.SETS["1247"], 0.01)


def test_noise_on_a_small_field_stays_noise():
    result = fit(around_tkon(60, noise=0.02))
    clean = around_tkon(60)
    assert_within(transformed(result, clean), clean[:, 2:], 0.02)
    assert_within([result["RMS"], result["LOO_RMS"]], [0.028, 0.029], 0.004)
    residuals = np.transpose([column(result["RESIDUALS"], name) for name in ("res_e", "res_n")])
    assert_within(residuals, clean[:, 2:] - transformed(result, around_tkon(60, noise=0.02)), 0.0001)


def test_leave_one_out_is_what_a_refit_gives():
    rows = around_tkon(8, noise=0.03)
    refits = [np.hypot(*(transformed(fit(np.delete(rows, i, 0)), rows)[i] - rows[i, 2:])) for i in range(8)]
    assert_within(column(fit(rows)["RESIDUALS"], "loo_d"), refits, 0.0005)


def test_standard_deviations_match_the_scatter_of_repeated_fits():
    from htrs96.core.fitting.helmertfit import fit_helmert
    from htrs96.core.fitting.identical import IdenticalPoints

    rows, random = with_heights(around_tkon(20)), np.random.default_rng(0)
    fits = []
    for _ in range(150):
        y, x, e, n, old, new = (rows + random.normal(0, 0.03, rows.shape) * [1, 1, 0, 0, 2, 0]).T
        fits.append(fit_helmert(IdenticalPoints.from_plane((y, x), (e, n)), (old, new)))
    ratio = np.std([each.helmert.values for each in fits], 0) / np.mean([each.deviations for each in fits], 0)
    assert_within(ratio, np.ones(7), 0.2)


def test_blunders_are_found_listed_and_left_out(tmp_path):
    rows = around_tkon(20, noise=0.02)
    rows[[3, 7, 11, 12], [0, 3, 1, 1]] += (24_000, 10, 0.5, 0.5)
    cells = [[f"<T{i}>", *map(str, row)] for i, row in enumerate(rows)] + [["empty", None, "1", "2", "3"]]
    source = table("broj:string y:string x:string e:string n:string", cells)
    result = run("fithelmert", INPUT=source, RESIDUALS=tmp_path / "residuals.gpkg", REPORT=tmp_path / "report.html")
    status = column(result["RESIDUALS"], "status")
    assert [i for i, word in enumerate(status) if word == "blunder"] == [3, 7, 11, 12]
    assert status[20] == "unusable"
    assert "<T3>, <T7>, <T11>, <T12>" in result["warnings"]
    assert rms(transformed(result, around_tkon(20)) - around_tkon(20)[:, 2:]) < 0.015
    report = (tmp_path / "report.html").read_text()
    assert "&lt;T11&gt;" in report
    assert report.count("<svg") == 2
    assert "http" not in report
    layer = opened(result["RESIDUALS"])
    assert layer.renderer().symbol().symbolLayer(1).xAttribute() == "res_e"


def test_a_blunder_in_height():
    rows = with_heights(around_tkon(12, noise=0.01))
    rows[4, 4] += 2
    assert "Its height is 2.00 m" in column(fit(rows, **HEIGHTS)["RESIDUALS"], "reason")[4]


def test_refusals(tmp_path):
    rows = around_tkon(9)
    e = np.linspace(412000, 415000, 9)
    line = np.column_stack([*oracle.to_hdks(e, e + 4451000, 5), e, e + 4451000])
    for values, words in (
        (rows[:3], "Too few"),
        (rows[[0, 1, 0, 1, 0]], "Too few"),
        (line, "collinear"),
        (rows[:, [1, 0, 2, 3]], "swapped"),
        (rows[:, [2, 3, 0, 1]], "no zone digit"),
        (np.column_stack([rows[:, :2], rows[::-1, 2:]]), "same points"),
    ):
        assert words in refusal("fithelmert", INPUT=numeric_table("y x E N", values), OUTPUT=tmp_path / "out.csv")
    assert "no field “y”" in refusal("fithelmert", INPUT=numeric_table("a b c d", rows))
    assert not list(tmp_path.iterdir())
