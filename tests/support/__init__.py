"""Helpers of the tests. None of them uses the code under test to make an expected value."""

import numpy as np


def assert_within(actual, expected, metres):
    actual, expected = np.asarray(actual, float), np.asarray(expected, float)
    assert actual.shape == expected.shape
    assert actual.size
    worst = np.abs(actual - expected).max()
    assert worst <= metres, f"off by {worst:.3g}, allowed {metres:g}"


def listing(folder):
    """Every file below a folder, hidden ones too."""
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
