import numpy as np
import pytest

from support import assert_within, files, oracle
from support.identical import around_tkon
from support.layers import column, points, refusal, run
from support.reference import ZAGREB


@pytest.mark.parametrize("in_hdks", [True, False])
def test_near_tkon(real_grid, tmp_path, in_hdks):
    rows = around_tkon(12, width=1500)
    source = points(rows[:, :2]) if in_hdks else points(rows[:, 2:], "EPSG:3765")
    result = run("comparemethods", INPUT=source, PARAMETER_SET="1247", GRID=real_grid, REPORT=tmp_path / "report.html")
    expected = rows[:, 2:] - np.transpose(oracle.by_grid(rows[:, 0], rows[:, 1], 5, real_grid))
    lengths = np.hypot(*expected.T)
    assert_within(column(result["OUTPUT"], "d"), lengths, 0.0002)
    # In the other plane the signs are opposite, and the axes are turned by a degree.
    found = np.transpose([column(result["OUTPUT"], name) for name in ("dy", "dx")])
    assert_within(found, expected if in_hdks else -expected, 0.0002 if in_hdks else 0.001)
    assert 0.01 <= result["MEAN"] <= 0.04
    report = (tmp_path / "report.html").read_text()
    statistics = (lengths.min(), lengths.max(), lengths.mean(), lengths.std(ddof=1))
    assert "<td>d</td>" + "".join(f'<td class="number">{value:.3f}</td>' for value in statistics) in report
    assert result["OUTPUT"].renderer().symbol().symbolLayer(1).yAttribute() == "dx"


def test_a_point_outside_the_field_gets_a_reason(made_up_grid):
    options = {"PARAMETER_SET": "1353", "GRID": made_up_grid}
    result = run("comparemethods", INPUT=points([(5409499, 4970139), ZAGREB]), **options)
    assert column(result["OUTPUT"], "d")[1] is None
    assert "plausibility limit" in column(result["OUTPUT"], "reason")[1]
    assert "plausibility limit" in refusal("comparemethods", INPUT=points([ZAGREB]), **options)


def test_the_arrows_style_is_saved_but_never_over_the_inputs(made_up_grid, tmp_path):
    source = files.write(tmp_path / "a.shp", ["POINT ({} {})".format(*ZAGREB)])
    for name in ("a.gpkg", "b.gpkg"):
        run("comparemethods", INPUT=source, GRID=made_up_grid, OUTPUT=tmp_path / name)
    assert [path.name for path in tmp_path.glob("*.qml")] == ["b.qml"]
