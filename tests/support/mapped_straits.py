"""A synthetic strait as a user would bring it: a raster in degrees, and settings."""

import numpy as np

from pesisir.grid import Grid
from terrains import write_raster
from workflow_runs import default_config

LON, LAT, DEGREE_M = 126.3, 0, np.array([111_319.5, 110_574.3])
DEPTH_M, WIDTH_M = 20, 1800


def place(east_m, north_m):
    lon, lat = (np.array([east_m, north_m]) / DEGREE_M + [LON, LAT]).tolist()
    return {"lon": lon, "lat": lat}


def fence(name, east_m=0, south_m=-1200, north_m=1200, **more):
    return {"name": name, "ends": [place(east_m, south_m), place(east_m, north_m)], **more}


def tide(east_m, north_m, amplitude_m, phase_deg=0, name="M2"):
    wave = {"amplitude_m": amplitude_m, "phase_deg": phase_deg}
    return place(east_m, north_m) | {"constituents": {name: wave}}


def straight(east_m, north_m):
    """Heights, with banks so steep that the coast lies at the width."""
    return np.clip((abs(north_m) - WIDTH_M / 2) / 3 - 3, -DEPTH_M, 9) + 0 * east_m


def write_bed(path, heights_m=straight, pixel_m=30, **options):
    corners = np.array([[-4000, -2000], [4000, 2000]]) / DEGREE_M + [LON, LAT]
    grid = Grid.covering("EPSG:4326", tuple(corners.ravel()), *pixel_m / DEGREE_M)
    lon, lat = grid.xy(*np.indices(grid.shape))
    values = heights_m((lon - LON) * DEGREE_M[0], (lat - LAT) * DEGREE_M[1])
    return str(write_raster(path, values.astype("float32"), grid, **options))


def two_d(bathymetry, **changes):
    """6 km long, with 0.1 m of M2 between its ends."""
    return default_config()["tidal"]["two_d"] | {
        "bathymetry": bathymetry,
        "area": [*place(-3000, -1500).values(), *place(3000, 1500).values()],
        "tides": [tide(-3000, 0, 0.3), tide(3000, 0, 0.2)],
        "fences": [fence("A", blockage=0.2)],
        "finest_cell_m": 300,
        **changes,
    }
