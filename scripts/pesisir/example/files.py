"""Write the island and its layers in the formats that real ones have."""

from collections.abc import Mapping

import geopandas as gpd
import numpy as np
import shapely

from pesisir.constants import LONLAT
from pesisir.example.sheets import LABEL, island_grid
from pesisir.geotiff import write_geotiff
from pesisir.grid import Grid
from pesisir.inputs.prices import COST
from pesisir.types import Floats

LAND_COVER_STEP = 4
# ESA WorldCover's codes.
TREES, SHRUBS, GRASS, CROPS, BUILT_UP, BARE, WATER = 10, 20, 30, 40, 50, 60, 80


def write_sheets(heights_m: Floats, sheets: Mapping[str, Grid]) -> None:
    for path, grid in sheets.items():
        write_geotiff(path, heights_m[island_grid().place_of(grid)], grid, LABEL)


def write_land_cover(path: str, heights_m: Floats) -> None:
    island, step = island_grid(), LAND_COVER_STEP
    coarse_m = heights_m[step // 2 :: step, step // 2 :: step]
    cell = island.cell_width * step
    grid = Grid(LONLAT, island.west, island.north, cell, cell, *coarse_m.shape)
    slope = np.hypot(*np.gradient(coarse_m, grid.cell_size_m()))
    dry_side = np.arange(grid.cols) > 0.62 * grid.cols
    rules = {
        WATER: coarse_m <= 0,
        BUILT_UP: coarse_m < 4,
        BARE: coarse_m > 1000,
        CROPS: (slope < 0.12) & (coarse_m < 350),
        GRASS: dry_side & (slope < 0.08),
        SHRUBS: dry_side & (slope < 0.3),
    }
    codes = np.select(list(rules.values()), list(rules), TREES).astype("uint8")
    write_geotiff(path, codes, grid, LABEL)


def write_provinces(path: str) -> None:
    """Two provinces with invented prices, so the file also serves as `layers.prices`."""
    border = [(0.6, 0), (0.66, 0.3), (0.63, 0.55), (0.66, 1)]
    _write_layer(
        path,
        [shapely.Polygon([(side, 0), *border, (side, 1)]) for side in (0, 1)],
        province=["West Island (synthetic)", "East Island (synthetic)"],
        **{COST: [8.5, 9.3]},
    )


def write_power_lines(path: str) -> None:
    trunk = shapely.LineString([(0.2, 0.32), (0.38, 0.25), (0.6, 0.27), (0.78, 0.38)])
    feeder = shapely.LineString([(0.6, 0.27), (0.64, 0.5), (0.68, 0.72)])
    _write_layer(path, [trunk, feeder], voltage=["150000", "20000"])


def write_protected_area(path: str) -> None:
    park = shapely.LineString([(0.33, 0.52), (0.45, 0.55), (0.54, 0.53)]).buffer(0.052)
    _write_layer(path, [park], name=["Mountain Park (synthetic)"])


def write_hazards(faults: str, volcanoes: str, tsunamis: str) -> None:
    fault = shapely.LineString([(0.4, 0.08), (0.5, 0.4), (0.56, 0.66), (0.6, 0.92)])
    _write_layer(faults, [fault], name=["Saddle Fault (synthetic)"])
    _write_layer(volcanoes, [shapely.Point(0.31, 0.51)], name=["West Peak (synthetic)"])
    shores = [shapely.Point(0.55, 0.18), shapely.Point(0.12, 0.36)]
    names = ["South Bay (synthetic)", "West Cape (synthetic)"]
    _write_layer(tsunamis, shores, name=names, runup_m=[7.5, 3.0])


def _write_layer(path: str, shapes: list[shapely.Geometry], **columns: object) -> None:
    """The shapes' coordinates run from 0 to 1, eastward and northward across the sheets."""
    west, south, east, north = island_grid().bounds
    placed = gpd.GeoSeries(shapes, crs=LONLAT).affine_transform(
        [east - west, 0, 0, north - south, west, south]
    )
    gpd.GeoDataFrame(columns, geometry=placed).to_file(path, metadata={"DESCRIPTION": LABEL})
