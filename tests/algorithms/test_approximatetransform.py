import numpy as np
import pytest

from support import assert_within, oracle, reference
from support.layers import points, run, vertices
from support.reference import ZAGREB, ZAGREB_T7

TOWNS = reference.HELMERT[:8]


@pytest.mark.parametrize(
    ("method", "steps"),
    [
        (
            0,
            [
                "+proj=cart +ellps=bessel",
                "+proj=helmert +x=644.175 +y=-213.160 +z=442.783",
                "+inv +proj=cart +ellps=GRS80",
            ],
        ),
        (1, ["+proj=geogoffset +dlat=-2.6506 +dlon=-17.7353"]),
    ],
)
def test_molodensky_and_block_shift_agree_with_proj(method, steps):
    expected = oracle.pipeline(f"+inv {oracle.gk(5)}", *steps, oracle.TM).transform(*ZAGREB, 0)[:2]
    result = run("approximatetransform", INPUT=points([ZAGREB]), METHOD=method)["OUTPUT"]
    assert_within(vertices(result), [expected], 0.0002)


@pytest.mark.parametrize(("method", "dlon", "dlat"), [(2, 17.6936, 0.6400), (3, 17.2324, 0.7255)])
def test_the_curves_at_45_north_16_east(method, dlon, dlat):
    result = run("approximatetransform", INPUT=points([(16, 45)], "EPSG:4761"), METHOD=method, DIRECTION=1)["OUTPUT"]
    assert_within(vertices(result), [oracle.plane(16 + dlon / 3600, 45 + dlat / 3600, oracle.gk(5))], 0.0002)


@pytest.mark.parametrize("method", range(4))
def test_undoing_is_exact(method):
    there = run("approximatetransform", INPUT=points([ZAGREB_T7], "EPSG:3765"), METHOD=method, DIRECTION=1)["OUTPUT"]
    assert_within(vertices(run("approximatetransform", INPUT=there, METHOD=method)["OUTPUT"]), [ZAGREB_T7], 0.0001)


@pytest.mark.parametrize(
    ("method", "stated", "worst", "tolerance"),
    [(0, "5.4 m", 5.4, 0.1), (1, "103 m", 103, 1), (2, "23 m", 23, 1), (3, "25 m", 25, 1)],
)
def test_the_log_gives_the_measured_error(method, stated, worst, tolerance):
    result = run("approximatetransform", INPUT=points([town[3:5] for town in TOWNS]), METHOD=method)
    assert_within(np.hypot(*(vertices(result["OUTPUT"]) - [town[5:7] for town in TOWNS]).T).max(), worst, tolerance)
    assert stated in result["warnings"]
