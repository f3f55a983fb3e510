"""The values of each map by cell, and as a raster."""

import numpy as np
import shapely
from rasterio.features import rasterize

from pesisir.grid import Grid
from pesisir.tidal.two_d.cases import CHANGE_MAPS, NATURAL_MAPS, change_map
from pesisir.tidal.two_d.runs import Run
from pesisir.tidal.two_d.strait import MeshedStrait
from pesisir.types import Floats, Integers

PIXELS_PER_CELL = 2


def cell_values(strait: MeshedStrait, natural: Run, runs: dict[str, Run]) -> dict[str, Floats]:
    depth, *others = NATURAL_MAPS
    return {
        depth: strait.mesh.depths_m,
        **{name: getattr(natural, name) for name in others},
        **{
            change_map(scheme, name): getattr(run, name) - getattr(natural, name)
            for scheme, run in runs.items()
            for name in CHANGE_MAPS
        },
    }


def cells_by_pixel(strait: MeshedStrait) -> tuple[Grid, Integers]:
    """−1 on land."""
    triangles, pixel_m = shapely.polygons(strait.mesh.corners_m), strait.cell_m / PIXELS_PER_CELL
    grid = Grid.covering(strait.crs, tuple(shapely.total_bounds(triangles)), pixel_m, pixel_m)
    shapes = zip(triangles, range(len(triangles)), strict=True)
    return grid, rasterize(shapes, grid.shape, fill=-1, transform=grid.transform, dtype=np.int32)
