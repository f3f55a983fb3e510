"""A server on loopback that is laid out as Copernicus's bucket, with one synthetic tile."""

import numpy as np

from http_mock import running_server
from pesisir.grid import Grid
from terrains import hilly_island, write_raster

NAME = "Copernicus_DSM_COG_10_S06_00_E126_00_DEM"
ADDRESS = f"/{NAME}/{NAME}.tif"
GRID = Grid("EPSG:4326", 126 - 0.5 / 3600, -5 + 0.5 / 3600, 1 / 3600, 1 / 3600, 3600, 3600)
# The island, and near enough to the tile's edge that a tile of open sea is wanted too.
AREA = [126.02, -5.5, 126.15, -5.35]


def island_heights_m():
    heights_m = np.zeros(GRID.shape, "float32")
    heights_m[1400:1660, 150:410] = hilly_island()
    return heights_m


def dem_bytes(folder, heights_m, grid):
    options = {"compress": "deflate", "predictor": 3, "tiled": True}
    return write_raster(folder / "tile.tif", heights_m, grid, **options).read_bytes()


def running_bucket(folder):
    tile = dem_bytes(folder, island_heights_m(), GRID)
    return running_server({"/tileList.txt": f"{NAME}\r\n".encode(), ADDRESS: tile})
