"""Synthetic DEMNAS sheets to time the workflow on."""

from itertools import product
from pathlib import Path

import numpy as np
import rasterio
from scipy import ndimage

from pesisir.example.relief import island_heights_m
from pesisir.example.sheets import island_grid
from pesisir.geotiff import write_geotiff
from pesisir.grid import Grid
from pesisir.inputs.dem.demnas import demnas_file_name, demnas_grid, sheet_at
from pesisir.terrain.mosaic import Mosaic
from pesisir.types import Floats

SHEET_DEGREES = 0.25
# North-west corners. The open Indian Ocean lets the relief make its own coast.
OCEAN, BORNEO = (96.0, -8.0), (112.5, 0.5)
# Assumed, for a DEM that partly measures tree tops.
ROUGHNESS_M, ROUGHNESS_CELLS = 1.0, 1.0
# The default study area, and the side of the square of a relief that is kept for mountains.
STUDY_HEIGHT_M, STUDY_DISTANCE_M, SQUARE_M = 200, 8000, 12_000


def source_relief(dem: str | None) -> tuple[Floats, float, float]:
    """Heights with the sea at 0, and the cells' height and width in metres."""
    if dem is None:
        grid = island_grid()
        heights_m = island_heights_m(grid.rows, seed=1)
    else:
        mosaic = Mosaic([dem])
        grid = mosaic.grids[dem]
        heights_m = np.nan_to_num(mosaic.heights_m(grid)).clip(0)
        heights_m = heights_m[ndimage.find_objects((heights_m > 0).view(np.uint8))[0]]
    widths_m, lengths_m = grid.cell_sizes_m()
    return heights_m, float(lengths_m.mean()), float(widths_m.mean())


def most_studied_square(relief_m: Floats, length_m: float, width_m: float) -> Floats:
    """Of those with sea all along one side, which mirroring makes a strait and not a lake."""
    is_sea = relief_m < 1
    to_sea_m = ndimage.distance_transform_edt(~is_sea, (length_m, width_m))
    is_studied = (relief_m >= STUDY_HEIGHT_M) & (to_sea_m <= STUDY_DISTANCE_M)
    rows, cols = int(SQUARE_M / length_m), int(SQUARE_M / width_m)
    corners = product(range(0, len(is_sea) - rows, 8), range(0, len(is_sea.T) - cols, 8))
    squares = (np.s_[top : top + rows, left : left + cols] for top, left in corners)
    sides = np.s_[0], np.s_[-1], np.s_[:, 0], np.s_[:, -1]
    coastal = (square for square in squares if any(is_sea[square][side].all() for side in sides))
    return relief_m[max(coastal, key=lambda square: int(is_studied[square].sum()))]


def write_relief_sheets(folder: Path, dem: str | None, count: int, steepest: bool = False) -> None:
    """The relief at its true scale, mirrored at its edges as often as needed, four sheets wide."""
    relief_m, length_m, width_m = source_relief(dem)
    if steepest:
        relief_m = most_studied_square(relief_m, length_m, width_m)
    spline = ndimage.spline_filter(relief_m, output=np.float32, mode="reflect")
    random = np.random.default_rng(0)
    for number in range(count):
        row, col = divmod(number, 4)
        path, grid = _sheet(folder, OCEAN, row, col)
        step = grid.cell_size_m() / np.array([length_m, width_m])
        offset = step * grid.shape * (row, col)
        heights_m = ndimage.affine_transform(
            spline, step, offset, grid.shape, mode="reflect", prefilter=False
        )
        noise = random.standard_normal(grid.shape, np.float32)
        noise = ndimage.gaussian_filter(noise, ROUGHNESS_CELLS)
        heights_m += noise / noise.std() * np.clip((heights_m - 1) / 10, 0, ROUGHNESS_M)
        write_geotiff(path, np.where(heights_m < 1, np.float32(0), heights_m), grid)


def write_idle_sheets(folder: Path, count: int) -> None:
    """High, but too far inland for any search. They are two sheets wide, as a batch is."""
    for number in range(count):
        path, grid = _sheet(folder, BORNEO, *divmod(number, 2))
        write_geotiff(path, np.full(grid.shape, 500, dtype=np.float32), grid)


def write_empty_sheets(folder: Path, count: int) -> None:
    """Headers without heights, which is all that planning reads."""
    for _, (row, col) in zip(range(count), product(range(60), range(100)), strict=False):
        path, grid = _sheet(folder, (100.0, 4.0), row, col)
        with rasterio.open(path, "w", **grid.profile("float32"), sparse_ok=True):
            pass


def _sheet(folder: Path, corner: tuple[float, float], row: int, col: int) -> tuple[Path, Grid]:
    folder.mkdir(parents=True, exist_ok=True)
    lon, lat = corner[0] + (col + 0.5) * SHEET_DEGREES, corner[1] - (row + 0.5) * SHEET_DEGREES
    sheet = sheet_at(lon, lat)[:-1]
    return folder / demnas_file_name(sheet), demnas_grid(sheet)
