import numpy as np
import pytest
from pyproj import Transformer

from support import assert_within, grids, listing, oracle, reference
from support.layers import column, refusal, run, vertices
from support.reference import PALAGRUZA, ZAGREB, ZAGREB_T7

PLANE, DMS, DEGREES, GON, XYZ = range(5)
HDKS, HTRS96, ITRF94, ITRF96, ITRF97, ITRF2000, ITRF2005, ITRF2008, ITRF2014, ITRF2020 = range(1, 11)
OLD = "007 5576551.2270 5074451.7946 120.50 stup\n12/3 6554280.9577 5045303.3636\n"
NEW = "007 459600.000 5074600.000 120.50 stup\n12/3 671000.000 5047900.000\n"


@pytest.fixture
def convert(tmp_path):
    def convert(text, action=run, **options):
        (tmp_path / "in.txt").write_text(text)
        result = action(
            "transformlist", **{"INPUT": tmp_path / "in.txt", "OUTPUT": tmp_path / "out.txt", "METHOD": 1, **options}
        )
        return result if action is refusal else {**result, "text": (tmp_path / "out.txt").read_text()}

    return convert


def numbers(result):
    return np.array([line.split()[1:] for line in result["text"].splitlines()], float)


def test_the_same_list_comes_out(convert):
    result = convert(OLD)
    assert result["text"] == NEW
    assert (result["TRANSFORMED_COUNT"], result["REJECTED_COUNT"], result["warnings"]) == (2, 0, "")
    assert convert(OLD, DECIMALS=1)["text"].startswith("007 459600.0 5074600.0 120.50")


def test_the_grid_method_both_ways(convert, real_grid):
    text = "".join(f"{row[0]} {row[2]} {row[3]}\n" for row in reference.GRID)
    there = convert(text, METHOD=0, GRID=real_grid, DECIMALS=5)
    assert_within(numbers(there), [row[4:] for row in reference.GRID], 0.0002)
    back = convert(there["text"], METHOD=0, GRID=real_grid, DECIMALS=5, DIRECTION=1, ZONE=1)
    in_zone_5 = [row[1] == 5 for row in reference.GRID]
    assert_within(numbers(back)[in_zone_5], [row[2:4] for row in reference.GRID if row[1] == 5], 0.0001)


def test_baranja_where_x_is_the_easting(data, real_grid, tmp_path):
    source = np.loadtxt(data / "baranja-gk6.csv", delimiter=",", skiprows=1)
    run("transformlist", INPUT=data / "baranja-gk6.csv", GRID=real_grid, OUTPUT=tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text().startswith("E,N,Z\n")
    expected = np.column_stack([*oracle.by_grid(source[:, 0], source[:, 1], 6, real_grid), source[:, 2]])
    assert_within(np.loadtxt(tmp_path / "out.csv", delimiter=",", skiprows=1), expected, 0.0006)


def test_angular_forms(convert):
    lon, lat = oracle.degrees(*ZAGREB_T7)
    text = "A {} {}\n".format(*ZAGREB)
    assert_within(numbers(convert(text, TARGET_FORM=DEGREES)), [(lat, lon)], 2e-9)
    assert_within(numbers(convert(text, TARGET_FORM=GON)), [(lat / 0.9, lon / 0.9)], 2e-9)
    assert_within(numbers(convert(text, TARGET_FORM=DMS)).reshape(2, 3) @ [1, 1 / 60, 1 / 3600], (lat, lon), 3e-9)


@pytest.mark.parametrize("form", [DMS, DEGREES, GON, XYZ])
@pytest.mark.parametrize("frame", [HDKS, HTRS96, ITRF2014])
def test_every_form_and_frame_comes_back(convert, form, frame):
    options = {"EPOCH": 2024.5, "DECIMALS": 5, "SOURCE_HEIGHTS": 1}
    there = convert("A {} {} 165.2\n".format(*ZAGREB), TARGET_FORM=form, TARGET_FRAME=frame, **options)
    back = convert(there["text"], SOURCE_FORM=form, SOURCE_FRAME=frame, TARGET_FRAME=HDKS, **options)
    assert_within(numbers(back), [(*ZAGREB, 165.2)], 0.0001)


def test_geocentric_coordinates_agree_with_proj(convert):
    text, options = "A 459600 5074600 165.2\n", {"SOURCE_FRAME": HTRS96, "TARGET_FORM": XYZ, "DECIMALS": 4}
    cart, shift, _ = oracle.helmert_steps(oracle.SETS["T7"])
    for frame, steps, tolerance in ((HTRS96, [cart], 0.0001), (HDKS, [cart, shift], 0.0003)):
        expected = oracle.pipeline(f"+inv {oracle.TM}", *steps).transform(459600, 5074600, 165.2)
        assert_within(numbers(convert(text, TARGET_FRAME=frame, SOURCE_HEIGHTS=1, **options)), [expected], tolerance)
    assert "Say which heights" in convert(text, refusal, **options)
    assert "line 1: X, Y and Z need a height" in convert("A 459600 5074600\n", refusal, SOURCE_HEIGHTS=1, **options)


@pytest.mark.parametrize(
    ("frame", "position"),
    [
        (ITRF2020, "4027893.6750 307045.9069 4919475.1721"),
        (ITRF2014, "4027893.6719 307045.9064 4919475.1704"),
        (ITRF2000, "4027893.6812 307045.9082 4919475.1547"),
    ],
)
def test_eurefs_example(convert, frame, position):
    options = {"SOURCE_FRAME": frame, "SOURCE_FORM": XYZ, "TARGET_FORM": XYZ, "DECIMALS": 4}
    assert_within(
        numbers(convert(f"A {position}\n", EPOCH=2010, **options)), [(4027894.0053, 307045.5939, 4919474.9083)], 0.0002
    )
    assert "epoch" in convert(f"A {position}\n", refusal, **options)


@pytest.mark.parametrize(
    ("frame", "code"), [(ITRF94, 4916), (ITRF96, 4917), (ITRF97, 4918), (ITRF2005, 4896), (ITRF2008, 5332)]
)
def test_the_other_itrfs_agree_with_proj(convert, frame, code):
    expected = Transformer.from_crs(code, 7930).transform(4281000, 1226000, 4551000, 2020.5)[:3]
    options = {"SOURCE_FRAME": frame, "SOURCE_FORM": XYZ, "TARGET_FORM": XYZ, "DECIMALS": 4, "EPOCH": 2020.5}
    assert_within(numbers(convert("A 4281000 1226000 4551000\n", **options)), [expected], 0.0002)


def test_heights_from_trieste_to_the_ellipsoid(convert, tmp_path):
    geoid = grids.height_model(tmp_path / "geoid.tif", lambda lon, lat: 45 + (lat - 45))
    result = convert(OLD, SOURCE_HEIGHTS=3, TARGET_HEIGHTS=1, GEOID=geoid, USE_AVERAGE=True)
    assert_within(float(result["text"].split()[3]), 120.5 - 0.21 + oracle.degrees(*ZAGREB_T7)[1], 0.0006)
    assert "No height to convert: lines 2" in result["warnings"]
    assert "approximate" in result["warnings"]
    assert "do not need it" in convert(OLD, refusal, GEOID=geoid)
    doubtful = "A;5576551,2270;5074451,7946;1.234\n"
    assert "could be metres or thousands" in convert(
        doubtful, refusal, SOURCE_HEIGHTS=3, TARGET_HEIGHTS=2, USE_AVERAGE=True
    )


def test_from_one_zone_to_the_other_needs_no_grid(convert):
    result = convert("A {} {}\n".format(*ZAGREB), METHOD=0, TARGET_FRAME=HDKS, ZONE=2, DECIMALS=4)
    assert_within(numbers(result), [oracle.to_hdks(*ZAGREB_T7, 6)], 0.0002)


def test_other_projections(convert):
    lcc = convert("A {} {}\n".format(*ZAGREB), TARGET_CRS="EPSG:3766", DECIMALS=5)
    assert_within(numbers(lcc), [Transformer.from_crs(3765, 3766).transform(*ZAGREB_T7)], 0.0002)
    assert_within(numbers(convert(lcc["text"], DIRECTION=1, SOURCE_CRS="EPSG:3766", DECIMALS=5)), [ZAGREB], 0.0001)
    assert "Set the form" in convert(OLD, refusal, TARGET_CRS="EPSG:4761")


def test_aligned_columns(convert):
    assert convert(OLD, STYLE=1)["text"].splitlines() == [
        "Point             E             N      Height",
        "007      459600.000   5074600.000      120.50  stup",
        "12/3     671000.000   5047900.000",
    ]


def test_the_protocol_has_both_systems_and_the_method(convert):
    text = convert(OLD, STYLE=2)["text"]
    for fact in (
        "set T7",
        "SHA-256",
        "Point 007 (line 1)  stup",
        "y 5576551.227",
        "E  459600.000",
        "φ 45 48",
        "Transformed: 2",
    ):
        assert fact in text


def test_a_point_layer_too(convert):
    layer = convert(OLD, POINTS="TEMPORARY_OUTPUT")["POINTS"]
    assert layer.crs().authid() == "EPSG:3765"
    assert_within(vertices(layer), [(459600, 5074600), (671000, 5047900)], 0.0002)
    assert [column(layer, name) for name in ("name", "height", "remarks")] == [
        ["007", "12/3"],
        [120.5, None],
        ["stup", None],
    ]


def test_a_bad_row_stops_the_run_or_is_set_aside(convert, made_up_grid, tmp_path):
    text = OLD + "P {} {}\nQ 5576551.2 507445.7\n".format(*PALAGRUZA)
    assert "in.txt, line 3: The grid" in convert(text, refusal, METHOD=0, GRID=made_up_grid)
    assert listing(tmp_path) == ["in.txt"]
    result = convert(text, METHOD=0, GRID=made_up_grid, ON_FAILURE=1)
    assert (result["TRANSFORMED_COUNT"], result["REJECTED_COUNT"]) == (2, 2)
    aside = (tmp_path / "out_rejected.txt").read_text().splitlines()
    assert aside[1::2] == text.splitlines()[2:]
    assert aside[2].startswith("# in.txt, line 4")


def test_a_dropped_zone_digit(convert):
    text = "A 576551.2270 5074451.7946\n"
    assert "set the zone" in convert(text, refusal)
    assert convert(text, ZONE=1)["text"] == "A 459600.000 5074600.000\n"


def test_the_input_is_safe(convert, tmp_path):
    assert "overwrite an input" in convert(OLD, refusal, OUTPUT=tmp_path / "in.txt")
