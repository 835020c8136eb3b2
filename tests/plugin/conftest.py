import pytest


@pytest.fixture(autouse=True)
def in_qgis(clean_qgis):
    """Every test in this folder runs in QGIS."""
