import pytest
from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingModelAlgorithm,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
)
from qgis.PyQt.QtGui import QColor

import headless
from support import assert_within, oracle, reference
from support.layers import column, layer, opened, refusal, run, vertices

OUTPUT = "compute:OUTPUT"


def old_square(e, n, side):
    corners = [oracle.to_hdks(e + side * i, n + side * j, 5) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))]
    return "Polygon ((" + ", ".join(f"{y} {x}" for y, x in corners) + "))"


@pytest.mark.parametrize("output", ["TEMPORARY_OUTPUT", "out.gpkg", "out.shp"])
def test_transform_then_correct_areas(made_up_grid, tmp_path, output):
    e, n, side, _, corrected, _ = reference.AREAS[1]
    source = layer("Polygon", [old_square(e, n, side)])
    destination = {OUTPUT: tmp_path / output if "." in output else output}
    result = run("transformandcorrectareas", INPUT=source, GRID=made_up_grid, **destination)[OUTPUT]
    expected = zip(*oracle.by_grid(*vertices(source).T, 5, made_up_grid))
    assert_within(sorted(vertices(result).tolist()), sorted(expected), 0.0002)
    assert_within(column(result, "area_corr")[0] / column(result, "area_plane")[0] * 10_000, corrected, 0.001)


@pytest.mark.parametrize("output", ["TEMPORARY_OUTPUT", "out.gpkg", "out.shp"])
def test_transform_then_reduce_distances(tmp_path, output):
    e1, n1, h1, e2, n2, h2, chord, _, plane = reference.DISTANCES[1]
    wkt = "LineStringZ ({} {} {}, {} {} {})".format(*oracle.to_hdks(e1, n1, 5), h1, *oracle.to_hdks(e2, n2, 5), h2)
    source = layer("LineStringZ", [wkt], fields="d:double", rows=[[chord]])
    destination = {OUTPUT: tmp_path / output if "." in output else output}
    result = run("transformandreducedistances", INPUT=source, DISTANCE_FIELD="d", **destination)[OUTPUT]
    assert_within(column(result, "d_plane"), [plane], 0.0002)
    assert opened(result).crs().authid() == "EPSG:3765"


def test_a_selection_and_the_style_pass_through_a_model(made_up_grid):
    source = QgsProject.instance().addMapLayer(layer("Polygon", [old_square(460000, 5075000, 10)] * 3))
    source.renderer().symbol().setColor(QColor("#123456"))
    source.selectByIds([2])
    selection = QgsProcessingFeatureSourceDefinition(source.id(), True)
    result = run("transformandcorrectareas", INPUT=selection, GRID=made_up_grid, **{OUTPUT: "TEMPORARY_OUTPUT"})[OUTPUT]
    assert result.featureCount() == 1
    assert result.renderer().symbol().color().name() == "#123456"


def test_a_failing_step_stops_the_model(tmp_path):
    refusal(
        "transformandcorrectareas",
        INPUT=layer("Polygon", [old_square(460000, 5075000, 10)]),
        **{OUTPUT: tmp_path / "a.gpkg"},
    )
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "path", sorted(headless.CHECKOUT.glob("resources/models/*.model3")), ids=lambda path: path.stem
)
def test_the_designer_finds_nothing_wrong(path):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(path))
    assert model.validate() == (True, [])


def test_a_models_result_loads_under_a_sensible_name(made_up_grid):
    import processing

    output = QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", QgsProject.instance())
    parameters = {
        "INPUT": layer("Polygon", [old_square(460000, 5075000, 10)]),
        "GRID": str(made_up_grid),
        OUTPUT: output,
    }
    processing.runAndLoadResults("htrs96:transformandcorrectareas", parameters)
    assert [each.name() for each in QgsProject.instance().mapLayers().values()] == ["input (HTRS96) (areas)"]
