"""Makes layers, runs algorithms through processing.run, and reads what comes out."""

import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QVariant


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.infos, self.warnings = [], []

    def pushInfo(self, text):
        self.infos.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatal=False):
        self.warnings.append(text)


def run(algorithm, log=None, context=None, **parameters):
    """The results, with the log as "log" and its warnings as "warnings"."""
    import processing

    log = log or Log()
    values = {key: str(value) if hasattr(value, "suffix") else value for key, value in parameters.items()}
    name = algorithm if ":" in algorithm else f"htrs96:{algorithm}"
    results = processing.run(name, {"OUTPUT": "TEMPORARY_OUTPUT", **values}, feedback=log, context=context)
    return {**results, "log": "\n".join(log.infos + log.warnings), "warnings": "\n".join(log.warnings)}


def refusal(algorithm, **parameters):
    """The message of a run that must fail."""
    with pytest.raises(QgsProcessingException) as caught:
        run(algorithm, **parameters)
    assert "Traceback" not in str(caught.value)
    return str(caught.value)


def layer(kind, geometries, crs="EPSG:8677", fields="", rows=None):
    """`fields` is like "name:string n:integer", and a geometry is WKT or None."""
    made = QgsVectorLayer(f"{kind}?" + "&".join(f"field={field}" for field in fields.split()), "input", "memory")
    system = QgsCoordinateReferenceSystem()
    if crs:
        assert system.createFromUserInput(crs)
    made.setCrs(system)
    features = []
    for index, wkt in enumerate(geometries):
        features.append(QgsFeature(made.fields()))
        if wkt:
            features[-1].setGeometry(QgsGeometry.fromWkt(wkt))
        if rows:
            features[-1].setAttributes(list(rows[index]))
    assert made.dataProvider().addFeatures(features)[0]
    return made


def points(coordinates, crs="EPSG:8677", fields="", rows=None):
    return layer("Point", [f"Point ({float(x)!r} {float(y)!r})" for x, y in coordinates], crs, fields, rows)


def table(fields, rows):
    return layer("None", [None] * len(rows), None, fields, rows)


def square(x, y, side=100):
    return f"Polygon (({x} {y}, {x + side} {y}, {x + side} {y + side}, {x} {y + side}, {x} {y}))"


def opened(output):
    result = output if isinstance(output, QgsVectorLayer) else QgsVectorLayer(str(output), "output", "ogr")
    assert result.isValid()
    return result


def vertices(output):
    source = opened(output)
    return np.array([(v.x(), v.y()) for feature in source.getFeatures() for v in feature.geometry().vertices()])


def column(output, name):
    source = opened(output)
    values = [feature[name] for feature in source.getFeatures()]
    return [None if isinstance(value, QVariant) and value.isNull() else value for value in values]


def numeric_table(names, values):
    return table(" ".join(f"{name}:double" for name in names.split()), np.asarray(values).tolist())
