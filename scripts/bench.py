"""Times the plugin beside QGIS's and GDAL's own tools, and checks that the results agree.

docs/performance.md describes the method. The exit status is 1 if a target is missed.
"""

from __future__ import annotations

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import headless
import workloads

TOLERANCE = 0.0002
TARGETS = {"parcels": (0.2, 0.8, 1.0), "dense": (0.4, 0.6, 1.0)}
missed: list[str] = []


def report(label: str, value: float, target: float | None, detail: str) -> None:
    verdict = "no target" if target is None else f"target {target:g}, {'ok' if value <= target else 'MISSED'}"
    print(f"{label:44} {value:7.3f} ({verdict})  {detail}", flush=True)
    if "MISSED" in verdict:
        missed.append(label)


def medians(jobs: dict[str, Callable[[], object]], repeats: int) -> dict[str, float]:
    """The jobs take turns, so that a busy moment of the machine does not fall on one of them."""
    seconds: dict[str, list[float]] = {name: [] for name in jobs}
    for _ in range(repeats):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            seconds[name].append(time.perf_counter() - start)
    return {name: statistics.median(times) for name, times in seconds.items()}


def run(algorithm: str, source: Path, output: Path, context: Any = None, **parameters: object) -> None:
    import processing

    for old in output.parent.glob(f"{output.stem}.*"):
        old.unlink()
    processing.run(algorithm, {"INPUT": str(source), "OUTPUT": str(output), **parameters}, context=context)


def compare(name: str, folder: Path, grid: Path, repeats: int) -> None:
    from qgis.core import QgsProcessingContext

    source = workloads.write(folder / f"{name}.shp", name)
    pipeline = (
        "+proj=pipeline +step +inv +proj=tmerc +lon_0=15 +k=0.9999 +x_0=5500000 +ellps=bessel "
        f"+step +proj=hgridshift +grids={grid} +step +proj=tmerc +lon_0=16.5 +k=0.9999 +x_0=500000 +ellps=GRS80"
    )

    packaged = folder / f"{name}.gpkg"
    subprocess.run(["ogr2ogr", str(packaged), str(source)], check=True)

    def ours(suffix: str, layer: Path = source) -> None:
        run("htrs96:gridtransform", layer, folder / f"ours_{suffix}.{suffix}", GRID=str(grid))

    def native(suffix: str, layer: Path = source) -> None:
        output = folder / f"native_{suffix}.{suffix}"
        run("native:reprojectlayer", layer, output, TARGET_CRS="EPSG:3765", OPERATION=pipeline)

    def ogr2ogr() -> None:
        command = ["ogr2ogr", "-overwrite", "-t_srs", "EPSG:3765", "-ct", pipeline, "-lco", "ENCODING=UTF-8"]
        subprocess.run([*command, str(folder / "ogr_shp.shp"), str(source)], check=True)

    def peer_areas() -> None:
        context = QgsProcessingContext()
        context.setEllipsoid("EPSG:7019")
        output = folder / "peer_areas.gpkg"
        run("qgis:exportaddgeometrycolumns", folder / "ours_shp.shp", output, context, CALC_METHOD=2)

    t = medians(
        {
            "ours": lambda: ours("shp"),
            "native": lambda: native("shp"),
            "ogr2ogr": ogr2ogr,
            "ours_general": lambda: ours("gpkg", packaged),
            "native_general": lambda: native("gpkg", packaged),
            "ours_gpkg": lambda: ours("gpkg"),
            "native_gpkg": lambda: native("gpkg"),
            "areas": lambda: run("htrs96:correctareas", folder / "ours_shp.shp", folder / "our_areas.gpkg"),
            "peer_areas": peer_areas,
        },
        repeats,
    )
    shp, gpkg, areas = TARGETS[name]
    detail = f"ours {t['ours']:.2f} s, QGIS {t['native']:.2f} s, ogr2ogr {t['ogr2ogr']:.2f} s"
    report(f"{name}: shapefile -> shapefile", t["ours"] / min(t["native"], t["ogr2ogr"]), shp, detail)
    detail = f"ours {t['ours_gpkg']:.2f} s, QGIS {t['native_gpkg']:.2f} s"
    report(f"{name}: shapefile -> GeoPackage", t["ours_gpkg"] / t["native_gpkg"], gpkg, detail)
    detail = f"ours {t['ours_general']:.2f} s, QGIS {t['native_general']:.2f} s"
    report(f"{name}: GeoPackage -> GeoPackage", t["ours_general"] / t["native_general"], None, detail)
    detail = f"ours {t['areas']:.2f} s, QGIS {t['peer_areas']:.2f} s"
    report(f"{name}: correctareas", t["areas"] / t["peer_areas"], areas, detail)

    result = workloads.vertices(folder / "ours_shp.shp")
    others = ("native_shp.shp", "ogr_shp.shp", "ours_gpkg.gpkg", "native_gpkg.gpkg")
    worst = max(np.abs(workloads.vertices(folder / other) - result).max() for other in others)
    report(f"{name}: largest disagreement, mm", worst * 1000, TOLERANCE * 1000, f"{len(result)} vertices")
    ratio = workloads.column(folder / "our_areas.gpkg", "area_ell") / workloads.column(
        folder / "peer_areas.gpkg", "area"
    )
    report(f"{name}: largest disagreement of areas, ppm", np.abs(ratio - 1).max() * 1e6, 10, "")


def in_own_process(algorithm: str, source: Path, output: Path, parameters: dict[str, object]) -> tuple[float, float]:
    """Seconds, and the peak memory in MB."""
    job = json.dumps([algorithm, str(source), str(output), parameters])
    printed = subprocess.run([sys.executable, __file__, "--one", job], check=True, capture_output=True, text=True)
    seconds, megabytes = printed.stdout.split()[-2:]
    return float(seconds), float(megabytes)


def run_one(job: str) -> None:
    algorithm, source, output, parameters = json.loads(job)
    seconds = medians({"": lambda: run(f"htrs96:{algorithm}", Path(source), Path(output), **parameters)}, 1)[""]
    peak = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM"))
    print(seconds, int(peak.split()[1]) / 1024)


def scaling(name: str, folder: Path, grid: Path) -> None:
    sources = [workloads.write(folder / f"{name}_{times}.shp", name, times) for times in (1, 10)]
    for suffix in ("shp", "gpkg"):
        output = folder / f"scaled.{suffix}"
        small, large = (in_own_process("gridtransform", source, output, {"GRID": str(grid)}) for source in sources)
        report(f"{name} x 10 -> {suffix}: time", large[0] / small[0], 11, f"{small[0]:.2f} s, {large[0]:.2f} s")
        report(f"{name} x 10 -> {suffix}: more MB", large[1] - small[1], 200, f"{small[1]:.0f} MB, {large[1]:.0f} MB")


def lists(folder: Path, grid: Path) -> None:
    sources = [workloads.point_list(folder / f"list_{count}.txt", count) for count in (100_000, 1_000_000)]
    small, large = (in_own_process("transformlist", path, folder / "out.txt", {"GRID": str(grid)}) for path in sources)
    detail = f"{small[0]:.1f} s and {small[1]:.0f} MB, {large[0]:.1f} s and {large[1]:.0f} MB"
    report("list, 100,000 -> 1,000,000 points: more MB", large[1] - small[1], 200, detail)


def grids(folder: Path) -> None:
    sources = [workloads.identical_points(folder / f"points_{count}.csv", count) for count in (5_200, 52_000)]
    parameters: dict[str, object] = {"EXTENT": "13,19.5,42,46.6 [EPSG:4761]"}
    parameters |= {"RESIDUALS": str(folder / "residuals.gpkg"), "REPORT": str(folder / "report.html")}
    small, large = (in_own_process("buildgrid", path, folder / "built.gsb", parameters) for path in sources)
    report("national grid from 5,200 points: seconds", small[0], 30, "")
    report("national grid from 5,200 points: MB", small[1], 1000, "")
    report("national grid from 52,000 points: time", large[0] / small[0], 11, f"{large[0]:.1f} s, {large[1]:.0f} MB")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help="any of: peers scaling lists grids (default: all)")
    parser.add_argument("--grid", type=Path, help="an NTv2 grid (default: a made-up one of the same size)")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--one", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    parts = arguments.parts or ["peers", "scaling", "lists", "grids"]
    with tempfile.TemporaryDirectory() as scratch, headless.running():
        if arguments.one:
            run_one(arguments.one)
            return 0
        folder = Path(scratch)
        grid = workloads.grid(folder / "grid.gsb", arguments.grid)
        for name in TARGETS:
            if "peers" in parts:
                compare(name, folder, grid, arguments.repeats)
            if "scaling" in parts:
                scaling(name, folder, grid)
        if "lists" in parts:
            lists(folder, grid)
        if "grids" in parts:
            grids(folder)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
