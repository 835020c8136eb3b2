import pytest
from pyproj import Transformer
from qgis.core import QgsSettings

from support import assert_within, files, oracle, reference
from support.layers import column, opened, points, refusal, run, vertices
from support.reference import OSIJEK, OSIJEK_T7, TKON, ZAGREB, ZAGREB_T7

MM02 = 0.0002
HEADER = "id;tx;ty;tz;rx;ry;rz;ppm;direction;convention\n"


@pytest.mark.parametrize(("identifier", "place", "zone", "y", "x", "e", "n"), reference.HELMERT)
def test_reference_points(identifier, place, zone, y, x, e, n):
    there = run("helmerttransform", INPUT=points([(y, x)]), PARAMETER_SET=identifier)["OUTPUT"]
    assert_within(vertices(there), [(e, n)], MM02)
    options = {"PARAMETER_SET": identifier, "DIRECTION": 1}
    back = run("helmerttransform", INPUT=points([(e, n)], "EPSG:3765"), **options)["OUTPUT"]
    assert_within(vertices(back), [(y, x)], MM02)
    assert back.crs().authid() == f"EPSG:{8672 + zone}"
    assert_within(vertices(run("helmerttransform", INPUT=there, **options)["OUTPUT"]), [(y, x)], 0.0001)


def test_the_earlier_national_set():
    source = points([ZAGREB_T7], "EPSG:3765")
    result = run("helmerttransform", INPUT=source, PARAMETER_SET="t7-hrg2000", DIRECTION=1)["OUTPUT"]
    assert_within(vertices(result), [oracle.to_hdks(*ZAGREB_T7, 5, oracle.SETS["T7-HRG2000"])], MM02)


@pytest.mark.parametrize("code", [3766, 3767, 3768, 4761])
def test_other_htrs96_systems(code):
    result = run("helmerttransform", INPUT=points([ZAGREB]), TARGET_CRS=f"EPSG:{code}")["OUTPUT"]
    assert result.crs().authid() == f"EPSG:{code}"
    assert_within(Transformer.from_crs(code, 3765, always_xy=True).transform(*vertices(result)[0]), ZAGREB_T7, MM02)
    assert_within(vertices(run("helmerttransform", INPUT=result, DIRECTION=1)["OUTPUT"]), [ZAGREB], 0.0001)


def test_the_target_is_matched_by_its_parameters():
    result = run("helmerttransform", INPUT=points([ZAGREB]), TARGET_CRS=f"PROJ:{oracle.TM} +units=m")["OUTPUT"]
    assert result.crs().authid() == "EPSG:3765"
    for other in ("EPSG:4326", "EPSG:32633", "EPSG:8677"):
        assert "not an HTRS96 system" in refusal("helmerttransform", INPUT=points([ZAGREB]), TARGET_CRS=other)


def test_one_zone_for_the_whole_layer_by_its_centre():
    source = points([ZAGREB_T7, OSIJEK_T7], "EPSG:3765")
    result = run("helmerttransform", INPUT=source, DIRECTION=1)["OUTPUT"]
    assert_within(vertices(result), [oracle.to_hdks(*ZAGREB_T7, 6), OSIJEK], MM02)
    forced = run("helmerttransform", INPUT=source, DIRECTION=1, ZONE=1)["OUTPUT"]
    assert_within(vertices(forced), [ZAGREB, oracle.to_hdks(*OSIJEK_T7, 5)], MM02)


def test_a_stray_feature_does_not_pick_the_zone():
    result = run("helmerttransform", INPUT=points([(0, 0), OSIJEK_T7], "EPSG:3765"), DIRECTION=1, ON_FAILURE=1)
    assert_within(vertices(result["OUTPUT"]), [OSIJEK], MM02)


@pytest.mark.parametrize(
    ("position", "crs", "direction", "words"),
    [
        (ZAGREB_T7, "EPSG:3765", 0, "already in HTRS96"),
        (ZAGREB_T7, None, 0, "already in HTRS96"),
        (ZAGREB[::-1], "EPSG:8677", 0, "swapped"),
        ((576551, 5074451), "EPSG:8677", 0, "zone digit was dropped"),
        ((576551, 74451), None, 0, "lost its millions"),
        ((2459000, 5074000), None, 0, "16°30′"),
        ((15.97, 45.8), "EPSG:4326", 0, "in degrees"),
        ((576000, 5074000), "EPSG:32633", 0, "not HDKS"),
        ((7500000, 4900000), "EPSG:8677", 0, "outside Croatia"),
        (ZAGREB, "EPSG:3765", 1, "already in HDKS"),
        (ZAGREB_T7, "EPSG:8677", 1, "already in HDKS"),
        (ZAGREB_T7[::-1], "EPSG:3765", 1, "swapped"),
        ((15.97, 45.8), "EPSG:4326", 1, "not based on HTRS96"),
    ],
)
def test_wrong_data_is_refused_by_name(position, crs, direction, words):
    assert words in refusal("helmerttransform", INPUT=points([position], crs), DIRECTION=direction)


def test_a_dropped_zone_digit_is_accepted_once_the_zone_is_set():
    result = run("helmerttransform", INPUT=points([(ZAGREB[0] - 5e6, ZAGREB[1]), OSIJEK], None), ZONE=1)
    assert_within(vertices(result["OUTPUT"]), [ZAGREB_T7, OSIJEK_T7], MM02)
    assert "without a zone digit" in result["warnings"]
    assert "already in HTRS96" in refusal("helmerttransform", INPUT=points([ZAGREB_T7], "EPSG:3765"), ZONE=1)


@pytest.mark.parametrize("kind", ["string", "double"])
def test_a_set_per_feature(kind):
    rows = reference.HELMERT[9:]
    identifiers = [row[0] if kind == "string" else float(row[0]) for row in rows] + [None, 9999]
    source = points([row[3:5] for row in rows] + [ZAGREB] * 2, fields=f"polje:{kind}", rows=[[i] for i in identifiers])
    result = run("helmerttransform", INPUT=source, SET_FIELD="polje", ON_FAILURE=1)
    assert_within(vertices(result["OUTPUT"]), [row[5:7] for row in rows], MM02)
    empty, unknown = column(result["REJECTED"], "reason")
    assert "No parameter set is given" in empty
    assert "no parameter set “9999”" in unknown
    assert "has no field “nema”" in refusal("helmerttransform", INPUT=source, SET_FIELD="nema")


def test_a_set_per_feature_on_the_direct_path(tmp_path):
    rows = reference.HELMERT[8:]
    source = files.write(tmp_path / "in.shp", [f"POINT ({r[3]} {r[4]})" for r in rows], [r[0] for r in rows])
    result = run("helmerttransform", INPUT=source, SET_FIELD="name", OUTPUT=tmp_path / "out.shp")
    assert "Shapefile to shapefile" in result["log"]
    assert_within(vertices(result["OUTPUT"]), [row[5:7] for row in rows], MM02)


def catalogue(tmp_path, values, direction="", convention=""):
    path = tmp_path / "sets.csv"
    path.write_text(HEADER + ";".join(["own", *map(str, values), direction, convention]))
    return {"CATALOGUE": path, "PARAMETER_SET": "own"}


def test_direction_and_convention_per_row(tmp_path):
    tx, ty, tz, rx, ry, rz, ppm = oracle.SETS["1247"]
    own = catalogue(tmp_path, (tx, ty, tz, -rx, -ry, -rz, ppm), "ETRS89->HDKS", "position vector")
    assert_within(vertices(run("helmerttransform", INPUT=points([TKON]), **own)["OUTPUT"]), [(413300, 4865000)], MM02)

    towgs84 = (550.499, 164.116, 475.142, 5.80967, 2.07902, -11.62386, -5.54)
    own = catalogue(tmp_path, towgs84, "HDKS->ETRS89", "position vector")
    _, shift, _ = oracle.helmert_steps(towgs84, "position_vector")
    steps = f"+inv {oracle.gk(5)}", "+proj=cart +ellps=bessel", shift, "+inv +proj=cart +ellps=GRS80", oracle.TM
    expected = oracle.pipeline(*steps).transform(*ZAGREB, 0)[:2]
    assert_within(vertices(run("helmerttransform", INPUT=points([ZAGREB]), **own)["OUTPUT"]), [expected], MM02)


@pytest.mark.parametrize(
    ("values", "direction", "convention", "words"),
    [
        (oracle.SETS["1247"], "", "position vector", "rotation convention is probably wrong"),
        (oracle.SETS["1247"], "HDKS->ETRS89", "", "direction is probably wrong"),
        (oracle.SETS["1247"], "HDKS->ETRS89", "position vector", "Both its direction and"),
        ((*oracle.SETS["1247"][:3], 20.248284, *oracle.SETS["1247"][3:6]), "", "", "wrong order"),
        ((*oracle.SETS["1247"][:6], 1.000020248), "", "", "scale factor typed where ppm is meant"),
        ((1, 2, 3, 400, 5, 6, 7), "", "", "values and units"),
    ],
)
def test_an_implausible_set_names_its_likely_cause(tmp_path, values, direction, convention, words):
    assert words in refusal(
        "helmerttransform", INPUT=points([TKON]), **catalogue(tmp_path, values, direction, convention)
    )


def test_another_fields_set_is_refused():
    message = refusal("helmerttransform", INPUT=points([ZAGREB]), PARAMETER_SET="1353")
    assert "5.9 m from T7" in message
    assert "another homogeneous field" in message


def test_the_provider_setting_names_the_catalogue(tmp_path):
    path = catalogue(tmp_path, oracle.SETS["1247"])["CATALOGUE"]
    QgsSettings().setValue("Processing/Configuration/HTRS96_CATALOGUE", str(path))
    result = run("helmerttransform", INPUT=points([TKON]), PARAMETER_SET="own")
    assert_within(vertices(opened(result["OUTPUT"])), [(413300, 4865000)], MM02)
    assert "sets.csv, SHA-256" in result["log"]
