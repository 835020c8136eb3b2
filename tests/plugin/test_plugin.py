import configparser
import threading

from qgis.core import QgsApplication, QgsExpression

import algorithm_reference
import headless
from support.jobs import provider_algorithms
from support.layers import points, run
from support.reference import ZAGREB


def traces():
    from processing.core.ProcessingConfig import ProcessingConfig

    return [
        QgsApplication.processingRegistry().providerById("htrs96") is not None,
        QgsExpression.isFunctionName("htrs96_m1"),
        "HTRS96_GRID" in ProcessingConfig.settings,
        any(thread.name.startswith("htrs96") for thread in threading.enumerate()),
    ]


def test_unloading_leaves_nothing_and_reloading_works(qgis):
    count = len(provider_algorithms())
    for _ in range(2):
        assert run("helmerttransform", INPUT=points([ZAGREB]))["TRANSFORMED_COUNT"] == 1
        assert traces() == [True] * 4
        qgis.unload()
        assert traces() == [False] * 4
        qgis.initGui()
        qgis.initProcessing()
        assert len(provider_algorithms()) == count


def test_every_algorithm_has_help_a_group_an_icon_and_tags():
    for algorithm in provider_algorithms():
        assert algorithm.shortHelpString()
        assert algorithm.group()
        assert not algorithm.icon().pixmap(16).isNull()
        assert len(algorithm.tags()) > 3
        assert all(parameter.help() for parameter in algorithm.parameterDefinitions())


def test_the_algorithm_reference_is_current():
    assert algorithm_reference.PAGE.read_text("utf-8") == algorithm_reference.render(), "run `make docs`"


def test_the_two_versions_agree():
    metadata = configparser.ConfigParser()
    metadata.read(headless.CHECKOUT / "metadata.txt", "utf-8")
    assert f'version = "{metadata["general"]["version"]}"' in (headless.CHECKOUT / "pyproject.toml").read_text()
