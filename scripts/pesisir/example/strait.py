"""A synthetic strait with an island, in the open Banda Sea. Nothing in it is real."""

import numpy as np

from pesisir.geodesy import EQUATOR_DEGREE_M, SHORTEST_DEGREE_M
from pesisir.inputs.tides.sea_floor import Soundings
from pesisir.types import Floats

LON, LAT = 126.3, -4.9  # of the narrows
PIXEL_M = 25


def synthetic_soundings(lon: Floats, lat: Floats) -> Soundings:
    """Heights. The water runs from west to east, and the island lies east of the narrows."""
    east_m = (lon - LON) * EQUATOR_DEGREE_M * np.cos(np.radians(LAT))
    north_m = (lat - LAT) * SHORTEST_DEGREE_M
    openness = 1 - np.exp(-((east_m / 3300) ** 4))
    middle_m, half_width_m = 150 * np.sin(east_m / 900) * (1 - openness), 480 + 2700 * openness
    depth_m = 26 + 1.8 * (east_m / 1000) ** 2 * openness
    bed_m = depth_m * (((north_m - middle_m) / half_width_m) ** 6 - 1)
    island_m = 55 * np.exp(-((((east_m - 2500) / 520) ** 2 + ((north_m - 400) / 330) ** 2) ** 2))
    return Soundings(np.minimum(bed_m + island_m, 30), np.ones(lon.shape, dtype=bool), PIXEL_M)
