"""Starts QGIS without a window, in a profile of its own, with this checkout loaded as the plugin."""

from __future__ import annotations

import contextlib
import importlib.util
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).resolve().parent.parent


def import_checkout() -> Any:
    """As the package `htrs96`, whatever its folder is called."""
    if "htrs96" not in sys.modules:
        spec = importlib.util.spec_from_file_location("htrs96", CHECKOUT / "__init__.py")
        if spec is None or spec.loader is None:
            raise ImportError(CHECKOUT)
        sys.modules["htrs96"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules["htrs96"])
    return sys.modules["htrs96"]


def isolated_environment(home: Path) -> dict[str, str]:
    """The variables that keep QGIS away from the user's own profile."""
    folders = ("QGIS_CUSTOM_CONFIG_PATH", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR")
    return {"QT_QPA_PLATFORM": "offscreen", "LC_ALL": "C.UTF-8", "LANGUAGE": "en", **dict.fromkeys(folders, str(home))}


@contextlib.contextmanager
def running() -> Iterator[Any]:
    """Yields the plugin."""
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(isolated_environment(Path(home)))
        from qgis.core import QgsApplication

        application = QgsApplication([], True)
        application.initQgis()
        sys.path.append(str(Path(QgsApplication.pkgDataPath()) / "python" / "plugins"))
        from processing.core.Processing import Processing

        Processing.initialize()
        plugin = import_checkout().classFactory(None)
        plugin.initProcessing()
        try:
            yield plugin
        finally:
            plugin.unload()
            application.exitQgis()


class Profile:
    """A clean profile in which to run `qgis_process`."""

    def __init__(self, home: Path, **variables: str) -> None:
        self.plugins = home / "profiles" / "default" / "python" / "plugins"
        self.plugins.mkdir(parents=True)
        home.chmod(0o700)  # Qt demands it of a runtime folder
        self._home, self._environment = home, {**os.environ, **isolated_environment(home), **variables}
        # QGIS's embedded Python finds its library by the first python3 on PATH.
        self._environment["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])

    def qgis_process(self, *arguments: object) -> subprocess.CompletedProcess[str]:
        # Debian 12's wrapper always exits with 1 (qgis/QGIS#57683).
        command = [shutil.which("qgis_process.bin") or "qgis_process", *map(str, arguments)]
        return subprocess.run(
            command, env=self._environment, cwd=self._home, stdin=subprocess.DEVNULL, capture_output=True, text=True
        )

    def run(self, algorithm: str, **parameters: object) -> subprocess.CompletedProcess[str]:
        return self.qgis_process("run", algorithm, "--", *(f"{name}={value}" for name, value in parameters.items()))
