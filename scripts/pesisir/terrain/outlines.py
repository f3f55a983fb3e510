"""From cells and cell edges to shapes in degrees, and back."""

from itertools import chain

import numpy as np
import shapely
from rasterio.features import rasterize, shapes

from pesisir.constants import DEGREE_DECIMALS, LONLAT
from pesisir.grid import Grid
from pesisir.types import Integers, Mask

MAX_EDGE_DEGREES = 0.01


def cell_outline(cells: Integers, grid: Grid) -> shapely.MultiPolygon:
    rows, cols = np.divmod(cells, grid.cols)
    top, left = rows.min(), cols.min()
    patch = np.zeros((rows.max() - top + 1, cols.max() - left + 1), dtype=np.uint8)
    patch[rows - top, cols - left] = 1
    parts = [part["coordinates"] for part, _ in shapes(patch, patch)]
    rings = list(chain.from_iterable(parts))
    corners = np.fromiter(chain.from_iterable(chain.from_iterable(rings)), float).reshape(-1, 2)
    offsets = [np.cumsum([0, *map(len, level)]) for level in (rings, parts, [parts])]
    corners += (left - 0.5, top - 0.5)
    (outline,) = shapely.from_ragged_array(shapely.GeometryType.MULTIPOLYGON, corners, offsets)
    return in_degrees(outline, grid)


def edge_lines(edges: Integers, grid: Grid) -> shapely.MultiLineString:
    """Lines across the way between pairs of neighbouring cells, joined where they meet."""
    if not edges.size:
        return shapely.MultiLineString()
    centres = np.stack(np.divmod(edges, grid.cols)[::-1], axis=-1)
    middles = centres.mean(axis=1)
    half_edges = (centres[:, 1] - centres[:, 0])[:, ::-1] * (-0.5, 0.5)
    pieces = shapely.multilinestrings(np.stack([middles - half_edges, middles + half_edges], 1))
    joined = shapely.line_merge(pieces).simplify(0)
    return in_degrees(shapely.multilinestrings(shapely.get_parts(joined)), grid)


def in_degrees(shape: shapely.Geometry, grid: Grid) -> shapely.Geometry:
    """A shape whose x and y are columns and rows."""

    def place(cols_and_rows: np.ndarray) -> np.ndarray:
        cols, rows = cols_and_rows.T
        return np.column_stack(grid.lonlat(rows, cols)).round(DEGREE_DECIMALS)

    return shapely.transform(shape, place)


def cells_under(shapes_in_degrees: np.ndarray, grid: Grid, all_touched: bool = False) -> Mask:
    if not shapes_in_degrees.size:
        return np.zeros(grid.shape, dtype=bool)
    on_grid = shapely.transform(
        shapely.segmentize(shapes_in_degrees, MAX_EDGE_DEGREES),
        lambda lon, lat: grid.xy(*grid.row_col(lon, lat, LONLAT)),
        interleaved=False,
    )
    options = {"transform": grid.transform, "all_touched": all_touched, "dtype": "uint8"}
    return rasterize(on_grid, grid.shape, **options) != 0
