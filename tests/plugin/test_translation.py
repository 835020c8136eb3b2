import ast
import re
import string

import pytest
from qgis.core import QgsSettings

import translations
from htrs96.core.messages import translated
from support.jobs import provider_algorithms
from support.layers import points, refusal

SAME_IN_BOTH = {"GRID", "HDKS", "HVRS71", "HTRS96/ETRS89", "UTF-8", "Windows-1250", "CP852", "ISO-8859-2"}


@pytest.fixture
def croatian(qgis):
    qgis.unload()
    QgsSettings().setValue("locale/overrideFlag", True)
    QgsSettings().setValue("locale/userLocale", "hr_HR")
    qgis.initProcessing()
    yield
    qgis.unload()
    QgsSettings().remove("locale")
    qgis.initProcessing()


def placeholders(text):
    return sorted((name, spec, conversion) for _, name, spec, conversion in string.Formatter().parse(text) if name)


def test_every_text_is_translated_and_compiled(croatian):
    known, texts = translations.read_ts(), translations.source_texts()
    assert sorted(known) == sorted(texts), "run `make translations`, and translate what is new"
    for text in texts:
        assert placeholders(known[text]) == placeholders(text), text
        assert translated(text) == known[text], "run `make translations`"


def test_no_sentence_escapes_tr():
    for name, tree in translations.source_trees().items():
        exempt = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
        exempt |= {
            id(node.args[0]) for node in ast.walk(tree) if getattr(getattr(node, "func", None), "id", "") == "tr"
        }
        for node in ast.walk(tree):
            if isinstance(node, ast.Constant) and isinstance(node.value, str) and id(node) not in exempt:
                assert not re.match(r"[A-Z][a-z]* [a-z]{2,}", node.value), f"{name}:{node.lineno}"


def test_the_whole_toolbox_is_croatian(croatian):
    words = set(translations.read_ts().values()) | SAME_IN_BOTH
    for algorithm in provider_algorithms():
        texts = [
            algorithm.displayName(),
            algorithm.group(),
            *(o.description() for o in algorithm.outputDefinitions() if ":" not in o.name()),
        ]
        for parameter in algorithm.parameterDefinitions():
            texts += [parameter.description(), *getattr(parameter, "options", list)()]
        foreign = [text for text in texts if text not in words and "→" not in text and not text.startswith("ITRF")]
        assert set(foreign) <= {"CHILD_RESULTS", "CHILD_INPUTS"}, algorithm.name()
    assert "osi" in refusal("helmerttransform", INPUT=points([(5074000, 5576000)])).lower()
