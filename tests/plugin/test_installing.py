"""Each way of installing runs the main job, outside the checkout and from a clean profile."""

import shutil
import subprocess
import sys
import zipfile

import pytest

import headless
import package
from support import assert_within, files
from support.layers import vertices
from support.reference import ZAGREB, ZAGREB_T7

WITHOUT_QGIS = """
import sys
sys.modules["qgis"] = sys.modules["osgeo"] = sys.modules["PyQt5"] = None
from htrs96 import core
assert "/site/" in core.__file__
recipe = core.Recipe(core.Catalogue.load().get("T7"))
core.transform_list(recipe, "in.txt", "out.txt")
core.transform_shapefile(recipe, "in.shp", "out.shp")
print(*(axis[0] for axis in core.transform_points(recipe, [{}], [{}])))
"""


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a commit."""
    folder = tmp_path_factory.mktemp("source") / "repository"
    shutil.copytree(
        headless.CHECKOUT, folder, ignore=shutil.ignore_patterns(".git", ".venv", ".*_cache", "build", "dist")
    )
    for arguments in (["init"], ["add", "."], ["-c", "user.name=test", "-c", "user.email=", "commit", "-m", "test"]):
        call("git", *arguments, cwd=folder)
    return folder


@pytest.mark.parametrize("way", ["zip", "clone"])
def test_the_plugin_through_qgis_process_in_croatian(way, repository, data, real_grid, tmp_path):
    profile = headless.Profile(tmp_path / "home", LC_ALL="hr_HR.UTF-8", LANGUAGE="hr")
    name = "htrs96" if way == "zip" else "HTRS96-Tools"
    if way == "zip":
        package.write_zip(tmp_path / "htrs96.zip")
        shutil.unpack_archive(tmp_path / "htrs96.zip", profile.plugins)
    else:
        call("git", "clone", repository, profile.plugins / name)
    profile.qgis_process("plugins", "enable", name)
    job = {"INPUT": data / "zagreb/hdks5-ntv2.shp", "OUTPUT": tmp_path / "out.shp"}

    refused = profile.run("htrs96:gridtransform", **job)
    assert refused.returncode != 0
    assert "Grid nije instaliran" in refused.stderr
    assert "Traceback" not in refused.stderr
    assert profile.run("htrs96:installgrid", SOURCE=real_grid).returncode == 0
    done = profile.run("htrs96:gridtransform", **job)
    assert done.returncode == 0, done.stderr
    assert "Očekivana točnost" in done.stdout
    assert_within(vertices(tmp_path / "out.shp"), vertices(data / "zagreb/htrs.shp"), 0.0002)


def test_the_zip_is_fit_for_the_plugin_repository(tmp_path):
    package.write_zip(tmp_path / "htrs96.zip")
    names = zipfile.ZipFile(tmp_path / "htrs96.zip").namelist()
    assert {"htrs96/metadata.txt", "htrs96/LICENSE", "htrs96/__init__.py"} <= set(names)
    assert not [name for name in names if "/tests/" in name or "/." in name or name.endswith((".pyc", ".gsb", ".so"))]
    assert (tmp_path / "htrs96.zip").stat().st_size < 25_000_000


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_pip_gives_the_core_without_qgis(way, repository, tmp_path):
    pip, offline = (sys.executable, "-m", "pip"), ("--no-deps", "--no-build-isolation", "--no-index", "--no-cache-dir")
    source = f"git+{repository.as_uri()}"
    if way == "wheel":
        call(*pip, "wheel", *offline, "--wheel-dir", tmp_path, source)
        (source,) = tmp_path.glob("htrs96-*.whl")
    call(*pip, "install", *offline, "--target", tmp_path / "site", source)
    files.write(tmp_path / "in.shp", ["POINT ({} {})".format(*ZAGREB)])
    (tmp_path / "in.txt").write_text("A {} {}".format(*ZAGREB))
    printed = call(
        sys.executable, "-c", WITHOUT_QGIS.format(*ZAGREB), cwd=tmp_path, env={"PYTHONPATH": tmp_path / "site"}
    )
    assert_within(printed.split(), ZAGREB_T7, 0.0002)
    assert (tmp_path / "out.txt").read_text() == "A 459600.000 5074600.000\n"
    assert_within(vertices(tmp_path / "out.shp"), [ZAGREB_T7], 0.0002)
