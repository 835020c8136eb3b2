import pytest
from qgis.core import QgsExpression, QgsExpressionContext, QgsExpressionContextUtils
from qgis.PyQt.QtCore import QVariant

from support import assert_within, reference
from support.layers import column, layer, run, square


def evaluate(text, source=None):
    context = QgsExpressionContext()
    if source is not None:
        context.appendScope(QgsExpressionContextUtils.layerScope(source))
        context.setFeature(next(source.getFeatures()))
    expression = QgsExpression(text)
    value = expression.evaluate(context)
    return expression.evalErrorString() or (None if isinstance(value, QVariant) else value)


@pytest.mark.parametrize("code", [3765, 3767, 4761])
def test_in_the_field_calculator(code):
    source = layer("Polygon", [square(*row[:3]) for row in reference.AREAS], "EPSG:3765")
    source = run("native:reprojectlayer", INPUT=source, TARGET_CRS=f"EPSG:{code}")["OUTPUT"]
    for formula, index, tolerance in (
        ("htrs96_m1($geometry)", 3, 1e-9),
        ("htrs96_corrected_area($geometry)", 4, 0.001),
    ):
        result = run("native:fieldcalculator", INPUT=source, FIELD_NAME="v", FORMULA=formula)["OUTPUT"]
        assert_within(column(result, "v"), [row[index] for row in reference.AREAS], tolerance)


def test_with_plain_numbers():
    assert_within(evaluate("htrs96_m1(274050)"), 1.000527651, 1e-9)
    assert_within(evaluate("htrs96_corrected_area(274050, '10000,0')"), 9989.4553, 0.001)
    assert_within(evaluate("htrs96_plane_length(999.4232, 265300)"), 1000, 0.0002)
    assert_within(evaluate("htrs96_plane_length(sqrt(1002.6418^2 - 80^2), 265300, height:=140)"), 1000, 0.0002)


@pytest.mark.parametrize(
    "text", ["htrs96_m1(NULL)", "htrs96_corrected_area(500000, NULL)", "htrs96_plane_length(1, 500000, NULL)"]
)
def test_null_gives_null(text):
    assert evaluate(text) is None


def test_mistakes_are_named():
    assert "HDKS" in evaluate("htrs96_m1(5576000)")
    assert "HDKS" in evaluate("htrs96_m1($geometry)", layer("Polygon", [square(5576000, 5074000)]))
    assert "not a number" in evaluate("htrs96_plane_length('abc', 500000)")
