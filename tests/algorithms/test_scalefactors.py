import numpy as np
from pyproj import Geod, Proj

from support import assert_within, oracle
from support.layers import column, layer, points, refusal, run, square


def test_lapaines_example_and_the_limit():
    eastings = [274000, 500000, 580000, 627000, 628000]
    result = run("scalefactors", INPUT=points([(e, 5e6) for e in eastings], "EPSG:3765"))["OUTPUT"]
    assert round(column(result, "m1")[0], 4) == 1.0005
    assert_within(column(result, "m1")[1:3], [0.9999, 0.999979], 5e-7)
    assert_within(column(result, "cm_per_km")[:2], [52.79, -10], 0.01)
    assert column(result, "over_limit") == [True, False, False, False, True]


def test_convergence_is_the_azimuth_of_grid_north():
    e, n = np.array([274000.0, 725000]), np.array([5000000.0, 5010000])
    azimuth = Geod(ellps="GRS80").inv(*oracle.degrees(e, n), *oracle.degrees(e, n + 1))[0]
    result = run("scalefactors", INPUT=points(zip(e, n), "EPSG:3765"))["OUTPUT"]
    assert_within(column(result, "converg"), azimuth, 1e-6)


def test_polygons_missing_geometry_and_hdks(tmp_path):
    source = layer("Polygon", [square(274000, 5e6), None], "EPSG:3765")
    result = run("scalefactors", INPUT=source, OUTPUT=tmp_path / "out.shp")["OUTPUT"]
    assert_within(column(result, "m1")[0], 1.000527651, 1e-9)
    assert column(result, "over_limit") == [True, None]
    assert "HDKS" in refusal("scalefactors", INPUT=points([(5576000, 5074000)]))


def test_m1_is_within_its_stated_error_at_the_corners_of_croatia():
    lon, lat = np.array([(13.49, 45.49), (19.45, 45.2), (18.5, 42.4), (16.35, 46.55), (18.9, 45.9)]).T
    result = run("scalefactors", INPUT=points(zip(lon, lat), "EPSG:4761"))["OUTPUT"]
    assert_within(column(result, "m1"), Proj(oracle.TM).get_factors(lon, lat).parallel_scale, 0.2e-6)
