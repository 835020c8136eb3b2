"""Runs the main jobs through qgis_process on the bundled sample, in a throw-away profile."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from osgeo import ogr

from headless import CHECKOUT, Profile

SAMPLES = CHECKOUT / "resources" / "samples"


def show(path: Path) -> None:
    dataset = ogr.Open(str(path))
    for feature in dataset.GetLayer(0):
        values = {name: value for name, value in feature.items().items() if value is not None}
        print(
            "   ",
            "  ".join(f"{k}={v:.{6 if k == 'm1' else 3}f}" if isinstance(v, float) else v for k, v in values.items()),
        )


def main(output: Path, grid: Path | None) -> None:
    with tempfile.TemporaryDirectory() as home:
        profile = Profile(Path(home))
        (profile.plugins / "htrs96").symlink_to(CHECKOUT)
        profile.qgis_process("plugins", "enable", "htrs96")

        def run(algorithm: str, source: Path, name: str, **parameters: object) -> Path:
            print(f"\nhtrs96:{algorithm}  {source.name} -> {output / name}", flush=True)
            done = profile.run(f"htrs96:{algorithm}", INPUT=source, OUTPUT=output / name, **parameters)
            if done.returncode:
                sys.exit(done.stdout + done.stderr)
            record = done.stdout.split("-" * 16)[2].strip().partition("\n\n")[2]
            lines = (line.lstrip("0123456789.- ").removeprefix("done.") for line in record.splitlines())
            print("\n".join(f"    {line}" for line in lines if line))
            return output / name

        parcels = run("helmerttransform", SAMPLES / "made_up_parcels.geojson", "parcels.shp", PARAMETER_SET=1353)
        show(run("correctareas", parcels, "areas.gpkg"))
        lines = run("helmerttransform", SAMPLES / "made_up_distances.geojson", "lines.gpkg", PARAMETER_SET=1353)
        show(run("reducedistances", lines, "distances.gpkg", DISTANCE_FIELD="measured"))
        if grid:
            run("gridtransform", SAMPLES / "made_up_parcels.geojson", "parcels_by_grid.shp", GRID=grid)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).expanduser().resolve() if sys.argv[2:] else None)
