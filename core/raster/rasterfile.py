"""Transforms a raster to GeoTIFF, keeping its data type, palette and no-data.

GDAL resamples, but every position comes from the core, so a raster lands where a vector does and
the grid's coverage holds for it too. The output is made in tiles, each so small that an affine
map fits it to a fiftieth of a pixel.
"""

from __future__ import annotations

import enum
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError
from ..gdalio import checked, open_raster, osgeo, reporting, spatial_reference
from ..geodesy.crs import Crs
from ..geodesy.tally import FileResult
from ..geodesy.transformation import Recipe
from ..messages import Note, Progress, no_progress, tr
from ..staging import Staging
from .pixelmap import Affine, PixelMap, Window

_TILE = 512
_TILE_MISFIT = 0.02
_WHOLE_MISFIT = 0.1
_CREATION = ["TILED=YES", "COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER"]


class Resampling(enum.Enum):
    AUTOMATIC = "automatic"
    """NONE for a palette or one bit, where values must not be blended; otherwise BILINEAR."""
    NEAREST = "near"
    BILINEAR = "bilinear"
    CUBIC = "cubic"
    NONE = "none"
    """Every pixel stays as it is, under a rotated georeference."""


def transform_raster(
    recipe: Recipe,
    source: Path,
    destination: Path,
    resampling: Resampling = Resampling.AUTOMATIC,
    crs: str | None = None,
    progress: Progress = no_progress,
) -> FileResult:
    """`crs` overrules the file's own. With `recipe.set_aside`, pixels that have no right place are left empty."""
    if destination.suffix.lower() not in (".tif", ".tiff"):
        raise InputError(tr("The output is a GeoTIFF. Name it .tif, not {path}.", path=destination.name))
    with Staging([source]) as staging, reporting(source, GDAL_TIFF_INTERNAL_MASK="YES"):
        raster = open_raster(source)
        for name in raster.GetFileList() or ():
            staging.protect(Path(name))
        if not raster.RasterCount or raster.GetGeoTransform(can_return_null=True) is None:
            raise InputError(
                tr("{file} is not georeferenced. Georeference it, or restore its world file.", file=source.name)
            )
        pixels = PixelMap(
            recipe, crs or raster.GetProjection(), Affine(*raster.GetGeoTransform()), _whole(raster), source.name
        )
        resampling, notes = _choose(resampling, raster.GetRasterBand(1), pixels)
        notes = [*pixels.record(), *notes]
        path = staging.path(destination)
        if resampling is Resampling.NONE:
            _copy(raster, pixels, path, notes)
        else:
            _warp(raster, pixels, path, resampling, notes, progress)
    return FileResult(pixels.tally, notes)


def _whole(raster: Any) -> Window:
    return Window(0, 0, raster.RasterXSize, raster.RasterYSize)


def _choose(wanted: Resampling, band: Any, pixels: PixelMap) -> tuple[Resampling, list[Note]]:
    indexed = band.GetColorTable() is not None or band.GetMetadataItem("NBITS", "IMAGE_STRUCTURE") == "1"
    can_stay = pixels.complete and pixels.misfit <= _WHOLE_MISFIT
    if wanted is Resampling.AUTOMATIC:
        wanted = Resampling.BILINEAR if not indexed else Resampling.NONE if can_stay else Resampling.NEAREST
    if wanted is Resampling.NONE and not can_stay:
        raise InputError(tr("One georeference cannot place this whole raster within 0.1 pixel. Choose a resampling."))
    if indexed and wanted in (Resampling.BILINEAR, Resampling.CUBIC):
        raise InputError(tr("A palette's values cannot be blended. Choose nearest neighbour, or no resampling."))
    if wanted is Resampling.NONE:
        return wanted, [Note(tr("No resampling: the pixels are unchanged, under a rotated georeference."))]
    if wanted is Resampling.NEAREST:
        return wanted, [Note(tr("Nearest neighbour: a pixel may land up to half a pixel off on each axis."), True)]
    return wanted, [Note(tr("Resampling: {name}", name=wanted.value))]


def _label(output: Any, geotransform: Affine, crs: Crs, notes: list[Note]) -> None:
    checked(output.SetGeoTransform(tuple(geotransform)))
    checked(output.SetProjection(spatial_reference(crs.epsg).ExportToWkt()))
    output.SetMetadataItem("HTRS96_TOOLS", "\n".join(note.text for note in notes))


def _copy(raster: Any, pixels: PixelMap, path: Path, notes: list[Note]) -> None:
    gdal = osgeo().gdal
    view = checked(gdal.Translate("", raster, format="VRT"))
    _label(view, pixels.overall, pixels.target, notes)
    checked(gdal.GetDriverByName("GTiff").CreateCopy(str(path), view, options=_CREATION))


def _create(raster: Any, path: Path, size: Window) -> Any:
    gdal, bands = osgeo().gdal, [raster.GetRasterBand(number + 1) for number in range(raster.RasterCount)]
    structure = bands[0].GetMetadata("IMAGE_STRUCTURE")
    options = _CREATION + [f"{key}={structure[key]}" for key in ("NBITS", "PIXELTYPE") if key in structure]
    kind = max((band.DataType for band in bands), key=gdal.GetDataTypeSize)
    output = checked(
        gdal.GetDriverByName("GTiff").Create(str(path), size.width, size.height, len(bands), kind, options)
    )
    output.SetMetadata({key: value for key, value in raster.GetMetadata().items() if key != "AREA_OR_POINT"})
    for number, band in enumerate(bands, 1):
        copy = output.GetRasterBand(number)
        if band.GetColorTable() is not None:
            copy.SetColorTable(band.GetColorTable())
        copy.SetColorInterpretation(band.GetColorInterpretation())
        for name in ("NoDataValue", "Scale", "Offset", "UnitType", "Description", "CategoryNames"):
            if (value := getattr(band, f"Get{name}")()) not in (None, ""):
                getattr(copy, f"Set{name}")(value)
    return output


def _warp(
    raster: Any, pixels: PixelMap, path: Path, resampling: Resampling, notes: list[Note], progress: Progress
) -> None:
    gdal = osgeo().gdal
    view = checked(gdal.Translate("", raster, format="VRT"))
    view.SetProjection("")
    first, last = view.GetRasterBand(1), view.GetRasterBand(view.RasterCount)
    has_alpha, no_data = last.GetColorInterpretation() == gdal.GCI_AlphaBand, first.GetNoDataValue()
    output = _create(raster, path, pixels.size)
    try:
        _label(output, pixels.north_up, pixels.target, notes)
        if no_data is None and not has_alpha:  # the sheet turns by a degree, which leaves empty corners
            checked(output.CreateMaskBand(gdal.GMF_PER_DATASET))
        done = 0
        for tile, to_source, usable in pixels.tiles(_TILE, _TILE_MISFIT):
            data = _resample(view, view.RasterCount + (not has_alpha), tile, to_source, resampling)
            data[:-1, ~usable], data[-1, ~usable] = no_data or 0, 0
            for number in range(output.RasterCount):
                checked(output.GetRasterBand(number + 1).WriteArray(data[number], tile.left, tile.top))
            if no_data is None and not has_alpha:
                mask = np.where(data[-1] != 0, 255, 0).astype(np.uint8)
                checked(output.GetRasterBand(1).GetMaskBand().WriteArray(mask, tile.left, tile.top))
            done += tile.width * tile.height
            progress(done / (pixels.size.width * pixels.size.height))
    finally:
        del output


def _resample(view: Any, bands: int, tile: Window, to_source: Affine, resampling: Resampling) -> np.ndarray:
    """The tile's bands, of which the last says where there is data. The source's pixels serve as the common space."""
    gdal, first = osgeo().gdal, view.GetRasterBand(1)
    target = gdal.GetDriverByName("MEM").Create("", tile.width, tile.height, bands, first.DataType)
    view.SetGeoTransform((0, 1, 0, 0, 0, -1))
    x0, xx, xy, y0, yx, yy = to_source
    target.SetGeoTransform((x0, xx, xy, -y0, -yx, -yy))
    for number in range(1, bands if first.GetNoDataValue() is not None else 1):
        target.GetRasterBand(number).SetNoDataValue(first.GetNoDataValue())
        target.GetRasterBand(number).Fill(first.GetNoDataValue())
    target.GetRasterBand(bands).SetColorInterpretation(gdal.GCI_AlphaBand)
    # A fixed scale keeps the kernel the same in every tile, so that no seam shows.
    gdal.Warp(target, view, resampleAlg=resampling.value, dstAlpha=True, warpOptions=["XSCALE=1", "YSCALE=1"])
    return checked(target.ReadAsArray())
