from pathlib import Path

import numpy as np
import pytest
from pyproj.datadir import get_data_dir

from support import assert_within, grids, oracle
from support.layers import column, layer, points, refusal, run, vertices
from support.reference import ZAGREB, ZAGREB_T7

MM = 0.001


def z_values(output):
    return [vertex.z() for feature in output.getFeatures() for vertex in feature.geometry().vertices()]


def point_z(position, z, crs="EPSG:3765"):
    return layer("PointZ", ["PointZ ({} {} {})".format(*position, z)], crs)


@pytest.mark.parametrize("name", ["si_gurs_SLO-VRP2016-Koper.tif", "egm96_15.gtx"])
def test_agrees_with_proj(request, name):
    model = (Path(get_data_dir()) if "egm" in name else request.getfixturevalue("data")) / name
    random = np.random.default_rng(1)
    lon, lat, h = random.uniform(14.3, 15.2, 200), random.uniform(45.7, 46.3, 200), random.uniform(100, 900, 200)
    expected = oracle.pipeline(f"+proj=vgridshift +grids={model}").transform(lon, lat, h)[2]
    wkt = "LineStringZ (" + ", ".join("{} {} {}".format(*vertex) for vertex in zip(*oracle.plane(lon, lat), h)) + ")"
    source = layer("LineStringZ", [wkt], "EPSG:3765")
    result = run("convertheights", INPUT=source, MODEL=model)["OUTPUT"]
    assert_within(z_values(result), expected, MM)
    assert_within(vertices(result), vertices(source), 0)
    assert_within(z_values(run("convertheights", INPUT=result, MODEL=model, CONVERSION=1)["OUTPUT"]), h, 1e-6)


def test_a_difference_grid_on_a_field_of_a_layer_in_any_system(tmp_path):
    model = grids.height_model(tmp_path / "difference.tif", lambda lon, lat: 0.2 + 0.1 * (lon - 16))
    degrees = oracle.degrees(*ZAGREB_T7)
    for position, crs in ((ZAGREB, "EPSG:8677"), (ZAGREB_T7, "EPSG:3765"), (degrees, "EPSG:4326")):
        source = points([position] * 2, crs, "h:string", [["120,5"], [None]])
        result = run("convertheights", INPUT=source, CONVERSION=2, MODEL=model, HEIGHT_FIELD="h")["OUTPUT"]
        assert_within(column(result, "h_hvrs71")[0], 120.3 - 0.1 * (degrees[0] - 16), 1e-5)
        assert column(result, "h_hvrs71")[1] is None
        assert column(result, "h") == ["120,5", None]


@pytest.mark.parametrize(("conversion", "expected"), [(0, 55), (1, 145), (2, 99.79), (3, 100.21)])
def test_a_constant_is_an_explicit_choice(conversion, expected):
    options = {"INPUT": point_z(ZAGREB_T7, 100), "CONVERSION": conversion}
    assert "need a model" in refusal("convertheights", **options)
    result = run("convertheights", USE_AVERAGE=True, **options)
    assert_within(z_values(result["OUTPUT"]), [expected], 1e-9)
    assert "approximate" in result["warnings"]


def test_no_data_is_a_failure(tmp_path):
    model = grids.height_model(tmp_path / "geoid.tif", lambda lon, lat: 45 + 0 * lon, hole=(16, 45.8))
    source = point_z(ZAGREB_T7, 100)
    assert "has no value" in refusal("convertheights", INPUT=source, MODEL=model)
    result = run("convertheights", INPUT=source, MODEL=model, ON_FAILURE=1)
    assert (result["TRANSFORMED_COUNT"], result["REJECTED_COUNT"]) == (0, 1)
    assert z_values(result["REJECTED"]) == [100]


def test_refusals(tmp_path):
    source = point_z(ZAGREB_T7, 100)
    geoid = grids.height_model(tmp_path / "geoid.tif", lambda lon, lat: 45 + 0 * lon)
    (tmp_path / "text.tif").write_text("not a raster")
    assert "cannot be right" in refusal("convertheights", INPUT=source, MODEL=geoid, CONVERSION=2)
    assert "cannot be right" in refusal("convertheights", INPUT=source, CONSTANT=21, CONVERSION=2)
    assert "Keep one" in refusal("convertheights", INPUT=source, MODEL=geoid, CONSTANT=45)
    assert "text.tif" in refusal("convertheights", INPUT=source, MODEL=tmp_path / "text.tif")
    assert "has no Z" in refusal("convertheights", INPUT=points([ZAGREB]), MODEL=geoid)
    assert "not a height" in refusal("convertheights", INPUT=point_z(ZAGREB_T7, -9999), MODEL=geoid)
