"""Surface routes for penstocks, from outlets to the sea."""

import numpy as np
import pandas as pd
import shapely

from pesisir.geodesy import distance_m
from pesisir.grid import Grid
from pesisir.search.tile import Row, Tile
from pesisir.settings.engineering import Route
from pesisir.terrain.barriers import Barriers
from pesisir.terrain.outlines import in_degrees
from pesisir.terrain.paths import Land, Limits, Trail, cheapest_path, level_paths_m
from pesisir.types import Floats, Integers

FRAME = 2


def surface_routes(
    tile: Tile, sites: pd.DataFrame, route: Route, reach_m: float, barriers: Barriers
) -> list[Row]:
    """A row for each site that has a route. `sites` gives each pipe's `friction_slope`."""
    lon, lat = sites["lon"].to_numpy(), sites["lat"].to_numpy()
    grid = _window(tile.grid.coarsened(route["min_cell_m"]), lon, lat, reach_m)
    land = _land(tile, grid, barriers)
    limits = Limits(
        steep_slope=float(route["steep_slope"]),
        steep_cost_factor=float(route["steep_cost_factor"]),
        max_cut_m=float(route["max_cut_m"]),
        max_reach_m=float(reach_m),
    )
    trail, routes = Trail.blank(land.heights_m.size), []
    starts = np.ravel_multi_index(grid.cells_at(lon, lat), grid.shape)
    for start, site in zip(starts.tolist(), sites.itertuples(), strict=True):
        max_cost_m = route["max_cost_ratio"] * np.hypot(site.coast_distance_m, site.elevation_m)
        cells, length_m, cost_m = cheapest_path(
            land, limits, trail, start, site.elevation_m, site.friction_slope, max_cost_m
        )
        if cells.size:
            ground_m = np.r_[site.elevation_m, land.heights_m.flat[cells[1:]]]
            routes.append(
                {"site_id": site.site_id, "route_length_m": length_m, "route_cost_m": cost_m}
                | _line_and_profile(cells, ground_m, grid)
            )
    return routes


def _window(lattice: Grid, lon: Floats, lat: Floats, reach_m: float) -> Grid:
    rows, cols = lattice.cells_at(lon, lat)
    box = lattice.window(slice(rows.min(), rows.max() + 1), slice(cols.min(), cols.max() + 1))
    return box.padded(*(cells + 2 * FRAME for cells in box.cells_across(reach_m)))


def _land(tile: Tile, grid: Grid, barriers: Barriers) -> Land:
    heights_m = tile.mosaic.heights_m(grid)
    is_shore = np.zeros(grid.shape, dtype=bool)
    rows, cols = grid.cells_at(*tile.shore.T)
    inside = (rows >= 0) & (rows < grid.rows) & (cols >= 0) & (cols < grid.cols)
    is_shore[rows[inside], cols[inside]] = True
    heights_m[heights_m <= 0] = np.nan  # sea, a void, or a hollow that would flood
    heights_m[is_shore] = 0
    heights_m[barriers.cells(grid)] = np.nan
    heights_m = np.pad(heights_m[FRAME:-FRAME, FRAME:-FRAME], FRAME, constant_values=np.nan)
    widths_m, lengths_m = grid.cell_sizes_m()
    to_shore_m = level_paths_m(is_shore, 0.999 * widths_m.min(), 0.999 * lengths_m.min())
    return Land(heights_m, is_shore, to_shore_m, widths_m, lengths_m)


def _line_and_profile(cells: Integers, ground_m: Floats, grid: Grid) -> Row:
    rows, cols = np.divmod(cells, grid.cols)
    lon, lat = grid.lonlat(rows, cols)
    along_m = np.r_[0, distance_m(lon[:-1], lat[:-1], lon[1:], lat[1:]).cumsum()]
    even_m = np.linspace(0, along_m[-1], cells.size)
    return {
        "route": in_degrees(shapely.linestrings(cols, rows).simplify(0), grid).wkb_hex,
        "route_profile_m": np.interp(even_m, along_m, ground_m).round(1).tolist(),
    }
