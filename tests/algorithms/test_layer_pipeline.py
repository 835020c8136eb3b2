"""The rules that hold for every layer: nothing is lost, and inputs are safe."""

import re

import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsField,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate
from qgis.PyQt.QtGui import QColor

from support import assert_within, files, listing, oracle
from support.layers import Log, column, layer, opened, points, refusal, run, square, vertices
from support.reference import OSIJEK, OSIJEK_T7, ZAGREB, ZAGREB_T7

A, B, C, D = "5576000 5074000", "5576100 5074000", "5576100 5074100", "5576000 5074100"
HOLE = "5576010 5074010, 5576020 5074010, 5576020 5074020, 5576010 5074010"
POINT = "POINT ({} {})".format(*ZAGREB)
TOWNS = ["Čakovec", "Đakovo", "Šibenik"]


@pytest.mark.parametrize("output", ["TEMPORARY_OUTPUT", "out.gpkg"])
@pytest.mark.parametrize(
    ("kind", "wkt"),
    [
        ("PointZM", f"PointZM ({A} 120.5 7)"),
        ("MultiPointM", f"MultiPointM (({A} 1), ({B} 2))"),
        ("LineStringZ", f"LineStringZ ({A} 1, {A} 1, {B} 2)"),
        ("MultiPolygon", f"MultiPolygon ((({A}, {B}, {C}, {A}), ({HOLE})), (({A}, {C}, {D}, {A})))"),
        ("Polygon", f"Polygon (({A}, {C}, {B}, {D}, {A}))"),  # a bow-tie
        ("CurvePolygon", f"CurvePolygon (CompoundCurve (CircularString ({A}, {B}, {C}), ({C}, {A})), ({HOLE}))"),
        ("GeometryCollection", f"GeometryCollection (Point ({A}), LineString ({B}, {C}))"),
    ],
)
def test_only_x_and_y_change(tmp_path, kind, wkt, output):
    source = layer(kind, [wkt])
    result = opened(
        run("helmerttransform", INPUT=source, OUTPUT=tmp_path / output if "." in output else output)["OUTPUT"]
    )
    before, after = (next(each.getFeatures()).geometry().asWkt(3) for each in (source, result))
    assert re.sub(r"\d{6,}\.?\d*", "#", after) == re.sub(r"\d{6,}", "#", before)
    assert_within(np.transpose(oracle.to_hdks(*vertices(result).T, 5)), vertices(source), 0.0001)


def test_a_missing_geometry_does_not_become_an_empty_one(tmp_path):
    source = layer("Polygon", [square(*ZAGREB), None, "Polygon EMPTY"])
    for name in ("first.gpkg", "second.gpkg"):
        source = run("helmerttransform", INPUT=source, DIRECTION=int("second" in name), OUTPUT=tmp_path / name)[
            "OUTPUT"
        ]
        assert [shape is None for _, shape in files.read(source)] == [False, True, False]


def test_empty_and_missing_geometries_pass():
    result = run("helmerttransform", INPUT=layer("Point", [None, "Point EMPTY", POINT]))
    assert [f.geometry().asWkt(0).lower() for f in result["OUTPUT"].getFeatures()] == [
        "",
        "point empty",
        "point (459600 5074600)",
    ]
    assert result["TRANSFORMED_COUNT"] == 3
    assert run("helmerttransform", INPUT=layer("Point", []), DIRECTION=1)["TRANSFORMED_COUNT"] == 0


@pytest.mark.parametrize("output", ["TEMPORARY_OUTPUT", "out.gpkg", "out.shp"])
def test_attributes_keep_their_values_types_and_order(tmp_path, output):
    rows = [["007", 2**40, 0.125, QDate(1999, 12, 31)], [None] * 4, ["Đakovo", -1, -2.5, QDate(2020, 2, 29)]]
    source = points([ZAGREB] * 3, fields="t:string(20) i:long d:double(20,5) day:date", rows=rows)
    result = opened(
        run("helmerttransform", INPUT=source, OUTPUT=tmp_path / output if "." in output else output)["OUTPUT"]
    )
    for field, expected in zip(source.fields(), zip(*rows)):
        assert column(result, field.name()) == list(expected)
        assert result.fields().field(field.name()).type() == field.type()


def test_a_repeated_fid_survives_the_way_to_geopackage(tmp_path):
    source = points([ZAGREB] * 3, fields="fid:integer geom:string", rows=[[5, "a"], [5, "b"], [1, "c"]])
    for output in (tmp_path / "out.gpkg", f"ogr:dbname='{tmp_path}/db.gpkg' table=\"t\" (geom)"):
        result = run("helmerttransform", INPUT=source, OUTPUT=output)["OUTPUT"]
        assert (column(result, "fid"), column(result, "geom")) == ([5, 5, 1], ["a", "b", "c"])


def test_a_shared_vertex_stays_identical_across_batches(made_up_grid):
    source = layer("Polygon", [square(5576000.123 + 10 * i, 5074000.456, 10) for i in range(6000)])
    for algorithm in ("gridtransform", "helmerttransform"):
        there = run(algorithm, INPUT=source, GRID=made_up_grid)["OUTPUT"]
        back = run(algorithm, INPUT=there, GRID=made_up_grid, DIRECTION=1)["OUTPUT"]
        distinct = [len(np.unique(vertices(each), axis=0)) for each in (source, there, back)]
        assert distinct[0] == distinct[1] == distinct[2] < 13_000


@pytest.mark.parametrize("encoding", ["CP1250", "CP852", "UTF-8"])
@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_croatian_letters_survive_both_ways(tmp_path, encoding, suffix):
    source = files.legacy_shapefile(tmp_path / "in.shp", [POINT] * 3, TOWNS, encoding)
    there = run("helmerttransform", INPUT=source, OUTPUT=tmp_path / f"there{suffix}")["OUTPUT"]
    back = run("helmerttransform", INPUT=there, DIRECTION=1, OUTPUT=tmp_path / "back.gpkg")["OUTPUT"]
    assert [row["name"] for row, _ in files.read(back)] == TOWNS


def test_a_rewritten_shapefile_declares_its_encoding(tmp_path):
    source = points([ZAGREB] * 3, fields="name:string(7)", rows=[[town] for town in TOWNS])
    result = run("helmerttransform", INPUT=source, OUTPUT=tmp_path / "out.shp")["OUTPUT"]
    assert (tmp_path / "out.cpg").read_text().strip() == "UTF-8"
    assert [row["name"] for row, _ in files.read(result)] == TOWNS


def in_project(source):
    return QgsProject.instance().addMapLayer(source)


def test_selected_features_only_leaves_the_users_layer_alone(tmp_path):
    source = in_project(opened(files.legacy_shapefile(tmp_path / "in.shp", [POINT] * 3, TOWNS, "CP852")))
    source.selectByIds([2, 0])
    encoding = source.dataProvider().encoding()
    selection = QgsProcessingFeatureSourceDefinition(source.id(), True)
    result = run("helmerttransform", INPUT=selection, OUTPUT=tmp_path / "out.shp")
    assert column(result["OUTPUT"], "name") == ["Čakovec", "Šibenik"]
    assert source.dataProvider().encoding() == encoding


def limited(source):
    return QgsProcessingFeatureSourceDefinition(source.id(), False, 1)


def filtered(source):
    source.setSubsetString("n = 0")
    return source


def edited(source):
    source.startEditing()
    source.deleteFeature(1)
    return source


def with_virtual_field(source):
    field = QgsField(source.fields().field("n"))
    field.setName("twice")
    source.addExpressionField("n * 2", field)
    return source


@pytest.mark.parametrize(("change", "count"), [(limited, 1), (filtered, 1), (edited, 1), (with_virtual_field, 2)])
def test_what_is_not_a_plain_shapefile_takes_the_general_path(tmp_path, change, count):
    source = in_project(opened(files.write(tmp_path / "in.shp", [POINT] * 2)))
    result = run("helmerttransform", INPUT=change(source), OUTPUT=tmp_path / "out.shp")
    assert "Shapefile to shapefile" not in result["log"]
    assert opened(result["OUTPUT"]).fields().names() == source.fields().names()
    assert_within(vertices(result["OUTPUT"]), [ZAGREB_T7] * count, 0.0002)


@pytest.mark.parametrize("seed", range(6))
def test_both_paths_give_identical_coordinates(made_up_grid, tmp_path, seed):
    random = np.random.default_rng(seed)
    centres = np.array([ZAGREB_T7, OSIJEK_T7] if seed % 2 else [ZAGREB, OSIJEK])
    lines = [
        centres[random.integers(2)] + random.uniform(-9000, 9000, (random.integers(2, 600), 2)) for _ in range(150)
    ]
    wkts = ["LINESTRING (" + ",".join(f"{x} {y}" for x, y in line) + ")" for line in lines]
    source = files.write(tmp_path / "in.shp", wkts, epsg=3765 if seed % 2 else None)
    algorithm = ("gridtransform", "helmerttransform", "approximatetransform")[seed % 3]
    options = {"INPUT": source, "GRID": made_up_grid, "DIRECTION": seed % 2}
    direct, general = run(algorithm, OUTPUT=tmp_path / "out.shp", **options), run(algorithm, **options)
    assert "Shapefile to shapefile" in direct["log"]
    assert "Shapefile to shapefile" not in general["log"]
    assert_within(vertices(direct["OUTPUT"]), vertices(general["OUTPUT"]), 0)


@pytest.mark.parametrize("suffix", [".shp", ".gpkg"])
def test_rejected_features_are_unchanged_and_counted(tmp_path, suffix):
    source = files.legacy_shapefile(tmp_path / "in.shp", [POINT, "POINT (1 2)", POINT], TOWNS, "CP1250")
    outputs = {"OUTPUT": tmp_path / f"out{suffix}", "REJECTED": tmp_path / "aside.gpkg"}
    result = run("helmerttransform", INPUT=source, ON_FAILURE=1, **outputs)
    assert (result["TRANSFORMED_COUNT"], result["REJECTED_COUNT"]) == (2, 1)
    assert column(result["OUTPUT"], "n") == [0, 2]
    assert column(result["REJECTED"], "name") == ["Đakovo"]
    assert_within(vertices(result["REJECTED"]), [(1, 2)], 0)
    assert opened(result["REJECTED"]).crs().authid() == "EPSG:8677"


def test_an_added_field_never_overwrites_one():
    source = points([(1, 2)], fields="Reason:string", rows=[["mine"]])
    rejected = run("helmerttransform", INPUT=source, ON_FAILURE=1)["REJECTED"]
    assert column(rejected, "Reason") == ["mine"]
    assert "outside Croatia" in column(rejected, "reason_2")[0]


@pytest.mark.parametrize("name", ["in.shp", "in.gpkg"])
def test_an_output_that_names_the_input_is_refused(tmp_path, name):
    source = files.write(tmp_path / name, [POINT])
    (tmp_path / "link").symlink_to(tmp_path)
    before = source.read_bytes()
    outputs = [{"OUTPUT": source}, {"OUTPUT": tmp_path / "link" / name}, {"REJECTED": source}]
    outputs += [{"OUTPUT": f"ogr:dbname='{source}' table=\"data\" (geom)"}] if "gpkg" in name else []
    for output in outputs:
        assert "would overwrite an input" in refusal("helmerttransform", INPUT=source, **output)
    assert source.read_bytes() == before
    twice = tmp_path / "twice.gpkg"
    assert "Two outputs" in refusal("helmerttransform", INPUT=source, OUTPUT=twice, REJECTED=twice)


def test_a_new_table_may_join_the_inputs_geopackage(tmp_path):
    source = files.write(tmp_path / "in.gpkg", [POINT])
    run("helmerttransform", INPUT=source, OUTPUT=f"ogr:dbname='{source}' table=\"new\" (geom)")
    assert_within(vertices(f"{source}|layername=new"), [ZAGREB_T7], 0.0002)
    assert_within(vertices(f"{source}|layername=data"), [ZAGREB], 0)


@pytest.mark.parametrize("suffix", [".shp", ".gpkg"])
def test_a_failed_or_cancelled_run_leaves_the_earlier_output(tmp_path, suffix):
    good, bad = (
        files.write(tmp_path / name, [POINT, last]) for name, last in [("a.shp", POINT), ("b.shp", "POINT (1 2)")]
    )
    output = tmp_path / "out" / f"result{suffix}"
    run("helmerttransform", INPUT=good, OUTPUT=output)
    before = listing(output.parent), output.read_bytes()
    refusal("helmerttransform", INPUT=bad, OUTPUT=output)
    log = Log()
    log.progressChanged.connect(log.cancel)
    assert "Cancelled" in refusal("helmerttransform", log=log, INPUT=good, OUTPUT=output, PARAMETER_SET="T7-HRG2000")
    assert (listing(output.parent), output.read_bytes()) == before


def test_a_damaged_shapefile_is_refused_on_the_general_path_too(tmp_path):
    source = files.write(tmp_path / "in.shp", [POINT] * 9)
    whole = source.read_bytes()
    source.write_bytes(whole[:-30])
    assert "in.shp is truncated" in refusal("helmerttransform", INPUT=source)
    source.write_bytes(whole[:-20] + b"\x63" + whole[-19:])
    assert "in.shp is damaged at record 9" in refusal("helmerttransform", INPUT=source)


def test_an_unwritable_output_is_named(tmp_path):
    (tmp_path / "file").touch()
    assert "Cannot use" in refusal("helmerttransform", INPUT=points([ZAGREB]), OUTPUT=tmp_path / "file" / "out.gpkg")


@pytest.mark.parametrize("suffix", [".tab", ".geojson", ".gml", ".csv"])
def test_other_formats_keep_the_precision(tmp_path, suffix):
    source = points([(ZAGREB[0] + 0.0123, ZAGREB[1] + 0.0123)], fields="n:integer", rows=[[1]])
    result = run("helmerttransform", INPUT=source, OUTPUT=tmp_path / f"out{suffix}")["OUTPUT"]
    assert_within(oracle.to_hdks(*vertices(result)[0], 5), vertices(source)[0], 0.0002)


def test_what_a_format_cannot_hold_is_said(tmp_path):
    arcs = layer("CircularString", [f"CircularString ({A}, {B}, {C})"])
    assert "cannot hold: arcs" in run("helmerttransform", INPUT=arcs, OUTPUT=tmp_path / "out.shp")["warnings"]
    modern = points([ZAGREB_T7], "EPSG:3765")
    assert "always in WGS 84" in refusal("helmerttransform", INPUT=modern, DIRECTION=1, OUTPUT=tmp_path / "out.kml")


@pytest.mark.parametrize("output", ["TEMPORARY_OUTPUT", "a.gpkg", "b.shp"])
def test_results_load_with_a_name_and_the_inputs_style(tmp_path, output):
    import processing

    path = files.legacy_shapefile(tmp_path / "in.shp", [POINT] * 3, TOWNS, "CP1250")
    source = in_project(QgsVectorLayer(str(path), "Međe", "ogr"))
    source.renderer().symbol().setColor(QColor("#123456"))
    destination = QgsProcessingOutputLayerDefinition(
        str(tmp_path / output) if "." in output else output, QgsProject.instance()
    )
    processing.runAndLoadResults("htrs96:helmerttransform", {"INPUT": source, "OUTPUT": destination})
    (loaded,) = (each for each in QgsProject.instance().mapLayers().values() if each is not source)
    assert loaded.name() == "Međe (HTRS96)"
    assert loaded.renderer().symbol().color().name() == "#123456"
    assert column(loaded, "name") == TOWNS


def test_a_geopackages_key_stays_its_key(tmp_path):
    source = points([ZAGREB] * 2, fields="fid:long", rows=[[7], [40]])
    options = QgsVectorFileWriter.SaveVectorOptions()
    QgsVectorFileWriter.writeAsVectorFormatV3(
        source, str(tmp_path / "in.gpkg"), QgsCoordinateTransformContext(), options
    )
    result = opened(run("helmerttransform", INPUT=tmp_path / "in.gpkg", OUTPUT=tmp_path / "out.gpkg")["OUTPUT"])
    assert result.fields().names() == ["fid"]
    assert [feature.id() for feature in result.getFeatures()] == [7, 40]


def test_rejected_features_are_loaded_even_if_no_place_was_named():
    import processing

    output = QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", QgsProject.instance())
    parameters = {"INPUT": points([ZAGREB, (1, 2)]), "ON_FAILURE": 1, "OUTPUT": output}
    processing.runAndLoadResults("htrs96:helmerttransform", parameters)
    names = sorted(each.name() for each in QgsProject.instance().mapLayers().values())
    assert names == ["input (HTRS96)", "input (rejected)"]
