import pytest
from qgis.core import QgsFeature, QgsGeometry

from support import assert_within
from support.layers import column, layer, opened, points, refusal, run, square, vertices


def parcel():
    return layer("Polygon", [square(274000, 5000000), None], "EPSG:3765", "name:string", [["a"], ["b"]])


@pytest.mark.parametrize("name", ["local.gpkg", "local.shp"])
def test_out_and_back(tmp_path, name):
    local = run("localcoordinates", INPUT=parcel(), OUTPUT=tmp_path / name)
    assert round(local["M1"], 4) == 1.0005
    assert opened(local["OUTPUT"]).crs().authid() != "EPSG:3765"
    assert_within(next(opened(local["OUTPUT"]).getFeatures()).geometry().area(), 9989.4562, 0.01)
    back = run("localcoordinates", INPUT=local["OUTPUT"], DIRECTION=1)
    assert back["M1"] == local["M1"]
    assert_within(sorted(vertices(back["OUTPUT"]).tolist()), sorted(vertices(parcel()).tolist()), 1e-8)
    assert back["OUTPUT"].crs().authid() == "EPSG:3765"
    assert column(back["OUTPUT"], "name") == ["a", "b"]


def test_new_features_go_back_with_the_rest():
    local = run("localcoordinates", INPUT=points([(274000, 5e6)], "EPSG:3765"), M1=1.0005)["OUTPUT"]
    assert_within(vertices(local), [(274000 / 1.0005, 5e6 / 1.0005)], 1e-8)
    added = QgsFeature(local.fields())
    added.setGeometry(QgsGeometry.fromWkt("Point (273000 4997000)"))
    local.dataProvider().addFeatures([added])
    back = run("localcoordinates", INPUT=local, DIRECTION=1)["OUTPUT"]
    assert_within(vertices(back), [(274000, 5e6), (273136.5, 4999498.5)], 1e-8)


def test_nothing_is_scaled_twice_or_by_the_wrong_value():
    local = run("localcoordinates", INPUT=parcel())["OUTPUT"]
    assert "local already" in refusal("localcoordinates", INPUT=local)
    assert "disagree" in refusal("localcoordinates", INPUT=local, DIRECTION=1, M1=1.0001)
    back = run("localcoordinates", INPUT=local, DIRECTION=1)["OUTPUT"]
    assert "records no m1" in refusal("localcoordinates", INPUT=back, DIRECTION=1)
    assert "no scale of HTRS96/TM" in refusal("localcoordinates", INPUT=parcel(), M1=1.5)
    assert "distortion remains" in run("localcoordinates", INPUT=parcel(), M1=1)["warnings"]
    assert "HDKS" in refusal("localcoordinates", INPUT=points([(5576000, 5074000)]))
