import numpy as np
import pytest
from pyproj import Transformer

from support import assert_within, grids, reference
from support.layers import column, layer, refusal, run, table

MM02 = 0.0002
E1, N1, H1, E2, N2, H2, CHORD, GEODESIC, PLANE = np.array(reference.DISTANCES).T
COLUMNS = ["e1", "n1", "h1", "e2", "n2", "h2", "d"]
FIELDS = {f"{name.upper()}_FIELD": name for name in COLUMNS[:6]} | {"DISTANCE_FIELD": "d"}


def rows(*columns, kind="double"):
    return table(" ".join(f"{name}:{kind}" for name in COLUMNS), np.transpose(columns).tolist())


def reduced(source, **options):
    return run("reducedistances", INPUT=source, **{**FIELDS, "REFRACTION": 0, **options})


def test_reference_from_a_table():
    result = reduced(rows(E1, N1, H1, E2, N2, H2, CHORD))
    assert_within(column(result["OUTPUT"], "d_plane"), PLANE, MM02)
    assert_within(column(result["OUTPUT"], "s_0"), GEODESIC, MM02)
    assert_within(column(result["OUTPUT"], "m1") * GEODESIC, PLANE, MM02)
    assert result["warnings"] == ""


@pytest.mark.parametrize("code", [3765, 3767, 4761])
def test_reference_from_lines_with_z(code):
    project = Transformer.from_crs(3765, code, always_xy=True).transform
    lines = [
        "LineStringZ ({} {} {}, {} {} {})".format(*project(*row[:3]), *project(*row[3:6]))
        for row in reference.DISTANCES
    ]
    source = layer("LineStringZ", lines, f"EPSG:{code}", "d:double", [[d] for d in CHORD.tolist()])
    result = run("reducedistances", INPUT=source, DISTANCE_FIELD="d", REFRACTION=0)["OUTPUT"]
    assert_within(column(result, "d_plane"), PLANE, MM02)


def test_refraction_shortens_as_the_paper_says():
    result = run("reducedistances", INPUT=rows(E1, N1, H1, E2, N2, H2, CHORD), **FIELDS)["OUTPUT"]
    assert_within(CHORD[3] - column(result, "s_m")[3], 0.00079, 0.00001)  # 15043³ · 0.1131 / 12R²
    assert_within(column(result, "s_m")[3] - column(result, "s_s")[3], 0.00006, 0.00001)


def test_the_distance_to_set_out():
    for field in ("d", None):
        result = reduced(rows(E1, N1, H1, E2, N2, H2, PLANE), DIRECTION=1, DISTANCE_FIELD=field)["OUTPUT"]
        assert_within(column(result, "s_setout"), CHORD, MM02)
    setout = column(reduced(rows(E1, N1, H1, E2, N2, H2, PLANE), DIRECTION=1, REFRACTION=0.13)["OUTPUT"], "s_setout")
    again = reduced(rows(E1, N1, H1, E2, N2, H2, setout), REFRACTION=0.13)["OUTPUT"]
    assert_within(column(again, "d_plane"), PLANE, 0.00001)


def test_horizontal_distances():
    horizontal = np.sqrt(CHORD**2 - (H2 - H1) ** 2)
    result = reduced(rows(E1, N1, H1, E2, N2, H2, horizontal), DISTANCE_TYPE=1)["OUTPUT"]
    assert_within(column(result, "d_plane"), PLANE, MM02)
    one_height = reduced(rows(E1, N1, (H1 + H2) / 2, E2, N2, H2, horizontal), DISTANCE_TYPE=1, H2_FIELD=None)["OUTPUT"]
    assert_within(column(one_height, "d_plane"), PLANE, MM02)


def test_hvrs71_and_trieste_heights(tmp_path):
    source = rows(E1, N1, H1 - 45, E2, N2, H2 - 45, CHORD)
    geoid = grids.height_model(tmp_path / "geoid.tif", lambda lon, lat: 45 + 0 * lon)
    for model in ({"UNDULATION": 45}, {"USE_AVERAGE": True}, {"GEOID": geoid}):
        result = reduced(source, HEIGHT_SYSTEM=1, **model)
        assert_within(column(result["OUTPUT"], "d_plane"), PLANE, MM02)
        assert ("approximate" in result["warnings"]) == ("GEOID" not in model)
    trieste = reduced(rows(E1, N1, H1 - 44.5, E2, N2, H2 - 44.5, CHORD), HEIGHT_SYSTEM=2, GEOID=geoid, DIFFERENCE=0.5)
    assert_within(column(trieste["OUTPUT"], "d_plane"), PLANE, MM02)
    assert "need a model" in refusal("reducedistances", INPUT=source, HEIGHT_SYSTEM=1, **FIELDS)
    assert "do not need it" in refusal("reducedistances", INPUT=source, UNDULATION=45, **FIELDS)


def test_numbers_stored_as_text_with_a_decimal_comma():
    text = [[str(value).replace(".", ",") for value in values] for values in (E1, N1, H1, E2, N2, H2, CHORD)]
    assert_within(column(reduced(rows(*text, kind="string"))["OUTPUT"], "d_plane"), PLANE, MM02)


def test_a_csv_saved_by_a_croatian_spreadsheet(tmp_path):
    text = "točka;e1;n1;h1;e2;n2;h2;d\r\nČakovec;500000;5000000;100;500060;5000080;104;100,0916\r\n"
    for encoding in ("cp1250", "cp852", "utf-8-sig"):
        path = tmp_path / f"{encoding}.csv"
        path.write_bytes(text.encode(encoding))
        result = reduced(path)["OUTPUT"]
        assert column(result, "točka") == ["Čakovec"]
        assert_within(column(result, "d_plane"), [100], MM02)


@pytest.mark.parametrize(
    ("index", "value", "words"),
    [
        (6, None, "distance is NULL"),
        (6, "abc", "not a number"),
        (6, "-3", "zero or negative"),
        (6, "3", "longer than the line"),
        (2, None, "height is NULL"),
        (5, "99999", "height is impossible"),
        (0, None, "end point is NULL"),
        (1, "12", "outside Croatia"),
    ],
)
def test_a_bad_row_gets_nulls_and_a_reason(index, value, words):
    good = [str(number) for number in reference.DISTANCES[0][:7]]
    bad = [*good[:index], value, *good[index + 1 :]]
    result = reduced(table(" ".join(f"{name}:string" for name in COLUMNS), [bad, good]))
    for name in ("s_m", "s_s", "s_c", "s_0", "d_plane", "m1"):
        assert [cell is None for cell in column(result["OUTPUT"], name)] == [True, False]
    assert words in column(result["OUTPUT"], "reason")[0]
    assert words in result["warnings"]


def test_gross_disagreement_with_the_end_points():
    result = reduced(rows(E1, N1, H1, E2, N2, H2, CHORD + np.array([0, 10, 0, 0])))
    assert "disagrees with the end points by 10.0" in result["warnings"]
    assert [reason is None for reason in column(result["OUTPUT"], "reason")] == [True, False, True, True]


def test_a_line_in_pieces_has_no_two_ends():
    wkt = "MultiLineStringZ ((500000 5000000 1, 500010 5000000 1), (500020 5000000 1, 500030 5000000 1))"
    result = run("reducedistances", INPUT=layer("MultiLineStringZ", [wkt, None], "EPSG:3765"), DIRECTION=1)
    assert column(result["OUTPUT"], "reason") == ["It is not one unbroken line."] * 2


def test_refusals():
    assert "HDKS" in refusal("reducedistances", INPUT=rows(E1 + 5e6, N1, H1, E2 + 5e6, N2, H2, CHORD), **FIELDS)
    source = rows(E1, N1, H1, E2, N2, H2, CHORD)
    for lacking in ("DISTANCE_FIELD", "E2_FIELD", "H1_FIELD"):
        assert lacking in refusal("reducedistances", INPUT=source, **{**FIELDS, lacking: None})
