"""Tell sea from land. No height marks the sea reliably, so a coastline seeds it."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from pesisir.constants import DEGREE_DECIMALS
from pesisir.geodesy import widened
from pesisir.grid import Grid, with_neighbours
from pesisir.inputs.archives import version_of
from pesisir.inputs.dem.heights import DemFile
from pesisir.inputs.layers.coastline import land_polygons
from pesisir.settings.terrain import Sea
from pesisir.terrain.mosaic import Mosaic
from pesisir.terrain.outlines import cells_under
from pesisir.terrain.runs import Runs
from pesisir.terrain.samples import sample
from pesisir.types import Floats, Mask

CLIP_MARGIN_M = 2000
# High land that the coastline lacks is sought at every so many cells.
SPOT_CHECK = 8
# A file that gives a height for less of its sea than this stores the sea as nodata.
MAX_STORED_SHARE = 0.05


@dataclass(frozen=True)
class Shore:
    lon: Floats
    lat: Floats
    doubtful_km: float
    """Length of the edges left out because they look like gaps in the DEM."""


def ocean_by_coastline(grid: Grid, coastline: str | None, resolution: str = "f") -> Mask:
    """The cells whose centres lie outside the coastline's land."""
    land = land_polygons(widened(grid.lonlat_bounds(), CLIP_MARGIN_M), coastline, resolution)
    if not land.size:
        return np.ones(grid.shape, dtype=bool)
    if shapely.covers(land, shapely.box(*grid.lonlat_bounds())).any():
        return np.zeros(grid.shape, dtype=bool)
    return ~cells_under(land, grid)


def heights_with_sea_m(mosaic: Mosaic, ocean: Mask, grid: Grid, sea: Sea) -> Floats:
    """The mosaic's heights, with 0 for a sea that is stored as nodata.

    A wide void on land that runs far inland or cuts high ground is a clip, and stays unknown.
    """
    heights_m = mosaic.heights_m(grid)
    voids = np.isnan(heights_m)
    if voids.any():
        limits = sea["max_level_m"], sea["max_shore_height_m"]
        voids &= mosaic.spanned_cells(
            grid, lambda file: _stores_sea_as_void(file, *limits, version_of(file))
        )
    if not voids.any():
        return heights_m
    from scipy import ndimage  # slow to import, and most files store their sea

    is_sea = find_sea(np.where(voids, 0, heights_m), ocean, grid, sea)
    inlet_cells = _inlet_cells(grid, sea)
    side = inlet_cells // 4 * 2 + 1
    wide = ndimage.maximum_filter(ndimage.minimum_filter(voids & ~ocean, side), side)
    clips = wide & with_neighbours(heights_m > sea["max_shore_height_m"])
    clips |= ndimage.maximum_filter(ndimage.minimum_filter(wide & ~is_sea, side), side)
    if clips.any():
        clips = ndimage.binary_propagation(clips, mask=wide)
        clips = ndimage.binary_dilation(clips, iterations=inlet_cells + side, mask=voids & ~ocean)
    heights_m[voids & is_sea & ~clips] = 0
    return heights_m


@lru_cache(maxsize=4096)
def _stores_sea_as_void(file: str, level_m: float, shore_m: float, _version: object) -> bool:
    """Judged on the whole file, so that every window agrees. Its land must come down to a shore."""
    found = sample(DemFile(file))
    if not (np.isnan(found.heights_m).any() and found.lowest_m <= shore_m):
        return False
    at_sea_m = found.heights_m[ocean_by_coastline(found.grid, None, "h")]
    return bool((at_sea_m <= level_m).sum() < MAX_STORED_SHARE * np.isnan(at_sea_m).sum())


def _inlet_cells(grid: Grid, sea: Sea) -> int:
    return int(sea["max_inlet_m"] / grid.cell_sizes_m()[1].mean())


def find_sea(heights_m: Floats, ocean: Mask, grid: Grid, sea: Sea) -> Mask:
    """Low or missing cells that the coastline calls ocean, and the low cells that join them."""
    is_sea = ocean & ~(heights_m > sea["max_level_m"])
    inlet_cells = _inlet_cells(grid, sea)
    if (
        ocean[::SPOT_CHECK, ::SPOT_CHECK]
        & (heights_m[::SPOT_CHECK, ::SPOT_CHECK] > sea["max_shore_height_m"])
    ).any():
        _drain_unmapped_islands(is_sea, ocean, inlet_cells)
    waiting = (heights_m <= sea["max_level_m"]) & ~ocean
    if not waiting.any():
        return is_sea
    # Grow on flat indices, in a frame, so that each step costs only as much as its front.
    framed, waiting = np.pad(is_sea, 1), np.pad(waiting, 1)
    steps = np.array([-1, 1, -waiting.shape[1], waiting.shape[1]])
    front = np.flatnonzero(waiting)
    front = front[np.any([framed.ravel()[front + step] for step in steps], axis=0)]
    # The limit keeps polders dry, and makes the answer the same in every window.
    for _ in range(inlet_cells):
        framed.ravel()[front], waiting.ravel()[front] = True, False
        around = (front[:, None] + steps).ravel()
        front = np.unique(around[waiting.ravel()[around]])
    return framed[1:-1, 1:-1]


def _drain_unmapped_islands(is_sea: Mask, ocean: Mask, reach_cells: int) -> None:
    """On an island that the coastline lacks, enclosed lakes, basins and voids are not sea."""
    runs = Runs.of(is_sea, joins_corners=False)
    on_border = (runs.rows == 0) | (runs.rows == is_sea.shape[0] - 1)
    on_border |= (runs.starts == 0) | (runs.stops == is_sea.shape[1])
    is_drained = ~runs.joined_to(on_border)
    enclosed = np.flatnonzero(is_drained)
    enclosed = enclosed[np.argsort(runs.patches[enclosed])]
    for water in np.split(enclosed, np.flatnonzero(np.diff(runs.patches[enclosed], prepend=-1)))[
        1:
    ]:
        rows, cols = runs.rows[water], np.r_[runs.starts[water], runs.stops[water] - 1]
        around = (
            slice(max(n.min() - reach_cells, 0), n.max() + 1 + reach_cells) for n in (rows, cols)
        )
        is_drained[water] = ocean[tuple(around)].all()
    runs.erase(is_sea, is_drained)


def find_shore(mosaic: Mosaic, ocean: Mask, grid: Grid, sea: Sea) -> Shore:
    """The midpoints of the cell edges between sea and anything else."""
    heights_m = heights_with_sea_m(mosaic, ocean, grid, sea)
    is_sea = find_sea(heights_m, ocean, grid, sea)
    midpoints, doubtful_edges = [], 0
    for down, right in [(0, 1), (1, 0)]:
        changes = is_sea[down:, right:] != is_sea[: grid.rows - down, : grid.cols - right]
        rows, cols = np.divmod(np.flatnonzero(changes), changes.shape[1])
        sides = np.array([rows, rows + down]), np.array([cols, cols + right])
        sides_m, sea_side = heights_m[sides], is_sea[sides]
        # Where the DEM and the coastline disagree, a cliff is more likely a void, a clip or a gap
        # that was filled with zeros. So is any land that runs straight off the files.
        agreed = (sea_side == ocean[sides]).all(axis=0)
        agreed |= (sea_side & ocean[sides] & ~np.isnan(sides_m)).any(axis=0)
        cliff = (sides_m > sea["max_shore_height_m"]).any(axis=0)
        runs_off = ~mosaic.spans(grid, *sides).all(axis=0) & ~np.isnan(sides_m).all(axis=0)
        believed = agreed | ~(cliff | runs_off)
        doubtful_edges += int((cliff & ~agreed).sum())
        midpoints.append([rows[believed] + down / 2, cols[believed] + right / 2])
    lon, lat = np.round(grid.lonlat(*np.concatenate(midpoints, axis=1)), DEGREE_DECIMALS)
    return Shore(lon, lat, doubtful_edges * grid.cell_size_m() / 1000)
