import shutil

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsSettings

from support import assert_within, listing, oracle, reference
from support.layers import column, layer, opened, points, refusal, run, vertices
from support.reference import PALAGRUZA, ZAGREB

MM02 = 0.0002


def test_zagreb_boundary_there_and_back(data, real_grid, tmp_path):
    old, new = data / "zagreb/hdks5-ntv2.shp", data / "zagreb/htrs.shp"
    for output in ("TEMPORARY_OUTPUT", tmp_path / "out.shp"):
        result = run("gridtransform", INPUT=old, GRID=real_grid, OUTPUT=output)["OUTPUT"]
        assert len(vertices(result)) == 22302
        assert_within(vertices(result), vertices(new), MM02)
        assert opened(result).crs().authid() == "EPSG:3765"
    back = run("gridtransform", INPUT=new, GRID=real_grid, DIRECTION=1, OUTPUT=tmp_path / "back.shp")["OUTPUT"]
    assert_within(vertices(back), vertices(old), MM02)
    assert opened(back).crs().authid() == "EPSG:8677"


@pytest.mark.parametrize(("place", "zone", "y", "x", "e", "n"), reference.GRID)
def test_reference_points(real_grid, place, zone, y, x, e, n):
    there = run("gridtransform", INPUT=points([(y, x)]), GRID=real_grid)["OUTPUT"]
    assert_within(vertices(there), [(e, n)], MM02)
    options = {"GRID": real_grid, "DIRECTION": 1, "ZONE": zone - 4}
    assert_within(
        vertices(run("gridtransform", INPUT=points([(e, n)], "EPSG:3765"), **options)["OUTPUT"]), [(y, x)], MM02
    )
    assert_within(vertices(run("gridtransform", INPUT=there, **options)["OUTPUT"]), [(y, x)], 0.0001)


def test_the_label_does_not_change_the_result_and_zones_may_mix(data, real_grid):
    definitions = [line for line in (data / "hdks-crs-strings.txt").read_text().splitlines() if line]
    old = [row[2:4] for row in reference.GRID]
    results = [
        vertices(run("gridtransform", INPUT=points(old, crs), GRID=real_grid)["OUTPUT"])
        for crs in [*definitions, "EPSG:3907", "EPSG:31275", "EPSG:8678", "EPSG:3765", "EPSG:4326", None]
    ]
    assert_within(results[0], [row[4:6] for row in reference.GRID], MM02)
    assert all((result == results[0]).all() for result in results)


@pytest.mark.parametrize(
    "projection",
    [
        "+proj=tmerc +lon_0=16.5 +k=0.9999 +x_0=2500000 +ellps=bessel",
        "+proj=tmerc +lon_0=16.5 +k=0.9997 +x_0=3500000 +ellps=bessel",
        "+proj=tmerc +lon_0=15 +k=0.9999 +x_0=500000 +y_0=-5000000 +ellps=bessel",
        "+proj=longlat +ellps=bessel",
    ],
)
def test_without_a_zone_digit_the_label_gives_the_projection(made_up_grid, projection):
    position = oracle.degrees(*ZAGREB, oracle.gk(5))
    position = position if "longlat" in projection else oracle.plane(*position, projection)
    source = points([position], projection + " +towgs84=550.499,164.116,475.142,5.80967,2.07902,-11.62386,1")
    result = run("gridtransform", INPUT=source, GRID=made_up_grid)["OUTPUT"]
    assert_within(vertices(result), [oracle.by_grid(*ZAGREB, 5, made_up_grid)], MM02)


def test_palagruza_is_refused_or_flagged(real_grid, tmp_path):
    source = points([ZAGREB, PALAGRUZA])
    message = refusal("gridtransform", INPUT=source, GRID=real_grid, OUTPUT=tmp_path / "out.gpkg")
    assert "feature 2" in message
    assert "does not cover" in message
    assert listing(tmp_path) == []

    aside = run("gridtransform", INPUT=source, GRID=real_grid, ON_FAILURE=1)
    assert (aside["TRANSFORMED_COUNT"], aside["REJECTED_COUNT"], aside["OUTSIDE_COUNT"]) == (1, 1, 0)
    assert_within(vertices(aside["REJECTED"]), [PALAGRUZA], 0)
    assert "does not cover" in column(aside["REJECTED"], "reason")[0]

    continued = run("gridtransform", INPUT=source, GRID=real_grid, OUTSIDE_GRID=1)
    assert continued["OUTSIDE_COUNT"] == 1
    assert "continued with T7" in continued["warnings"]
    assert_within(oracle.to_hdks(*vertices(continued["OUTPUT"])[1], 5), PALAGRUZA, 0.001)
    assert "does not cover" in refusal("gridtransform", INPUT=continued["OUTPUT"], GRID=real_grid, DIRECTION=1)


def test_a_line_that_leaves_the_grid_gets_no_infinite_vertex(made_up_grid):
    line = layer("LineString", ["LineString (5576200 5074400, 5576200 5190000)"])
    assert "does not cover" in refusal("gridtransform", INPUT=line, GRID=made_up_grid)
    assert np.isfinite(vertices(run("gridtransform", INPUT=line, GRID=made_up_grid, OUTSIDE_GRID=1)["OUTPUT"])).all()


def test_a_path_with_spaces_and_commas(made_up_grid, tmp_path):
    awkward = shutil.copy(made_up_grid, tmp_path / "moja mreža, +nova.gsb")
    result = run("gridtransform", INPUT=points([ZAGREB]), GRID=awkward)["OUTPUT"]
    assert_within(vertices(result), [oracle.by_grid(*ZAGREB, 5, made_up_grid)], MM02)


def test_a_missing_grid_stops_the_run(tmp_path):
    assert "htrs96:installgrid" in refusal("gridtransform", INPUT=points([ZAGREB]))
    assert "gone.gsb does not exist" in refusal("gridtransform", INPUT=points([ZAGREB]), GRID=tmp_path / "gone.gsb")


def test_the_provider_setting_names_the_grid(made_up_grid):
    from processing.core.ProcessingConfig import ProcessingConfig

    ProcessingConfig.setSettingValue("HTRS96_GRID", str(made_up_grid))
    assert QgsSettings().value("Processing/Configuration/HTRS96_GRID") == str(made_up_grid)
    assert made_up_grid.name in run("gridtransform", INPUT=points([ZAGREB]))["log"]


def test_the_projects_transformation_is_ignored(made_up_grid):
    context = QgsProject.instance().transformContext()
    systems = QgsCoordinateReferenceSystem("EPSG:8677"), QgsCoordinateReferenceSystem("EPSG:3765")
    context.addCoordinateOperation(*systems, "+proj=affine +xoff=1")
    QgsProject.instance().setTransformContext(context)
    result = run("gridtransform", INPUT=points([ZAGREB]), GRID=made_up_grid)["OUTPUT"]
    assert_within(vertices(result), [oracle.by_grid(*ZAGREB, 5, made_up_grid)], MM02)


@pytest.mark.parametrize("output", ["TEMPORARY_OUTPUT", "out.gpkg"])
def test_the_record_is_in_the_log_and_the_metadata(real_grid, tmp_path, output):
    result = run(
        "gridtransform", INPUT=points([ZAGREB]), GRID=real_grid, OUTPUT=tmp_path / output if "." in output else output
    )
    for text in (result["log"], opened(result["OUTPUT"]).metadata().abstract()):
        for fact in ("GRID", "81b1234b10a013af", "community copy", "zone 5", "0.1 to 0.3 m", "Transformed: 1"):
            assert fact in text
