from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from support import assert_within, oracle
from support.identical import around_tkon, blunders, folds, rms
from support.layers import column, numeric_table, points, refusal, run, vertices
from support.reference import ZAGREB

TEMPORARY = "TEMPORARY_OUTPUT"


def build(rows, **options):
    return run("buildgrid", INPUT=numeric_table("y x E N", rows), RESIDUALS=TEMPORARY, **options)


def through(grid, rows, **options):
    return run("gridtransform", INPUT=points(rows[:, :2]), GRID=grid, **options)


def test_slovenia_by_five_fold_cross_validation(data):
    rows = np.loadtxt(data / "slovenia-tie-points.csv", delimiter=",", skiprows=1)[:, 1:]
    errors = {False: [], True: []}
    for number, test in enumerate(folds(len(rows))):
        for spoiled, found in errors.items():
            fitting, added = rows[~test].copy(), blunders((~test).sum(), number) * spoiled
            fitting[:, [2, 3] if number % 2 else [0, 1]] += np.column_stack([added.real, added.imag])
            result = build(fitting)
            assert [word != "used" for word in column(result["RESIDUALS"], "status")] == (added != 0).tolist()
            found += ((vertices(through(result["OUTPUT"], rows[test])["OUTPUT"]) - rows[test, 2:]) @ [1, 1j]).tolist()
    print(f"Slovenia: {rms(errors[False]):.4f} m rms, with blunders {rms(errors[True]):.4f}")
    assert len(errors[False]) == 479
    assert rms(errors[False]) <= 0.072
    assert rms(errors[True]) < 1.1 * rms(errors[False])


@pytest.fixture
def near_zagreb(made_up_grid):
    """Points in two zones, moved by a made-up distortion, with 2 cm of noise on each axis."""
    random = np.random.default_rng(0)
    y, x = (np.array(ZAGREB) + random.uniform(-15_000, 15_000, (400, 2))).T
    new = np.transpose(oracle.by_grid(y, x, 5, made_up_grid))
    y[::2], x[::2] = oracle.plane(*oracle.degrees(y[::2], x[::2], oracle.gk(5)), oracle.gk(6))
    return np.column_stack([y, x, new + random.normal(0, 0.02, new.shape)]), new


def test_the_grid_filters_noise_and_proj_reads_it_alike(near_zagreb, tmp_path):
    rows, truth = near_zagreb
    result = build(rows, OUTPUT=tmp_path / "built.gsb", REPORT=tmp_path / "report.html")
    ours = vertices(through(result["OUTPUT"], rows)["OUTPUT"])
    assert rms((ours - truth) @ [1, 1j]) < 0.012
    assert_within(np.transpose(oracle.by_grid(*rows[1::2, :2].T, 5, result["OUTPUT"])), ours[1::2], 0.0002)
    assert_within(column(result["RESIDUALS"], "res_e"), rows[:, 2] - ours[:, 0], 0.001)
    assert_within(result["LOO_RMS"], 0.03, 0.003)
    raster = gdal.Open(result["OUTPUT"])
    assert_within(np.abs(raster.GetGeoTransform()[1::4]) * 3600, (90, 60), 1e-6)
    assert (raster.ReadAsArray()[2:] > 0).all()
    assert Path(result["REPORT"]).read_text().count("<svg") == 4


def test_a_transformation_reports_the_error_and_warns_far_from_the_points(near_zagreb):
    rows, _ = near_zagreb
    grid = build(rows, EXTENT="15,17,45,46.5 [EPSG:4326]")["OUTPUT"]
    near, far = through(grid, rows), through(grid, np.array([(5520000.0, 5010000.0)]))
    assert (near["WEAK_COUNT"], near["warnings"]) == (0, "")
    assert 0.005 < near["PREDICTED_ERROR"] < 0.06
    assert far["PREDICTED_ERROR"] > 0.5
    assert "little support" in far["warnings"]


def test_a_blunder_within_the_plausibility_limit(near_zagreb):
    rows, _ = near_zagreb
    rows[[10, 200], 2] += (0.4, -1.5)
    result = build(rows)
    assert [i for i, word in enumerate(column(result["RESIDUALS"], "status")) if word != "used"] == [10, 200]


def test_a_small_exact_field_with_repeated_points():
    rows = around_tkon(8, width=500)
    result = build(np.vstack([rows, rows]), LAT_STEP=3, LON_STEP=4)
    assert_within(vertices(through(result["OUTPUT"], rows)["OUTPUT"]), rows[:, 2:], 0.001)


def test_refusals():
    assert "Too few" in refusal("buildgrid", INPUT=numeric_table("y x E N", around_tkon(4)))
    options = {"EXTENT": "13,19,42,46 [EPSG:4326]", "LAT_STEP": 1, "LON_STEP": 1}
    assert "the limit is" in refusal("buildgrid", INPUT=numeric_table("y x E N", around_tkon(9)), **options)
