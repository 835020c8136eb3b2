import pytest
from qgis.core import QgsProject, QgsSettings

from htrs96.algorithms.shared import profile


@pytest.fixture(autouse=True)
def clean_qgis(qgis):
    yield
    QgsProject.instance().clear()
    profile.installed_grid().unlink(missing_ok=True)
    QgsSettings().remove("Processing/Configuration")
