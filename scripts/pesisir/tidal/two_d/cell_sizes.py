"""How large the cells may be: small at fences and narrows, and growing away from them."""

import numpy as np
import shapely
from scipy.spatial import KDTree

from pesisir.types import Floats

GROWTH = 0.15  # metres of size for each metre of distance
CELLS_ACROSS = 6
SIZE_RATIO = 1.2  # between the classes of narrows
# Two shores face each other if the way round by land is so much longer. A corner gives 1.4.
DETOUR = 3
ON_EDGE = 0.02  # in cells; an outline this near the area's own is open sea


class CellSizes:
    def __init__(
        self,
        water: shapely.Polygon,
        area: shapely.Polygon,
        finest: shapely.Geometry,
        finest_m: float,
        coarsest_m: float,
    ) -> None:
        """`finest` is where cells must have the least size."""
        self.finest_m, self.coarsest_m, self._finest = finest_m, coarsest_m, finest
        places_m, widths_m = _narrows(water, area, finest_m, CELLS_ACROSS * coarsest_m)
        steps = np.log(np.maximum(widths_m / CELLS_ACROSS / finest_m, 1)) // np.log(SIZE_RATIO)
        self._narrows = {
            finest_m * SIZE_RATIO**step: KDTree(places_m[steps == step]) for step in set(steps)
        }

    def __call__(self, places_m: Floats) -> Floats:
        sizes_m = self.finest_m + GROWTH * shapely.distance(shapely.points(places_m), self._finest)
        for size_m, tree in self._narrows.items():
            sizes_m = np.minimum(sizes_m, size_m + GROWTH * tree.query(places_m)[0])
        return np.fmin(sizes_m, self.coarsest_m)


def _narrows(
    water: shapely.Polygon, area: shapely.Polygon, step_m: float, widest_m: float
) -> tuple[Floats, Floats]:
    """Points on the shortest crossing from each piece of shore, and that crossing's length."""
    rings = shapely.get_rings(water)
    along = [np.arange(0, ring.length, step_m) for ring in rings]
    ring_of = np.repeat(np.arange(len(rings)), list(map(len, along)))
    along_m = np.concatenate(along)
    shore_m = shapely.get_coordinates(shapely.line_interpolate_point(rings[ring_of], along_m))
    is_coast = area.exterior.distance(shapely.points(shore_m)) > ON_EDGE * step_m
    ring_of, along_m, shore_m = ring_of[is_coast], along_m[is_coast], shore_m[is_coast]
    pairs = KDTree(shore_m).query_pairs(widest_m, output_type="ndarray")
    one, other = np.concatenate([pairs, pairs[:, ::-1]]).T
    widths_m = np.linalg.norm(shore_m[one] - shore_m[other], axis=1)
    round_m = abs(along_m[one] - along_m[other])
    round_m = np.minimum(round_m, shapely.length(rings)[ring_of[one]] - round_m)
    facing = np.flatnonzero((ring_of[one] != ring_of[other]) | (round_m > DETOUR * widths_m))
    facing = facing[np.argsort(widths_m[facing], kind="stable")]
    shortest = facing[np.unique(one[facing], return_index=True)[1]]
    starts_m, stops_m = shore_m[one[shortest]], shore_m[other[shortest]]
    is_wet = shapely.contains_xy(water, *((starts_m + stops_m) / 2).T)
    crossings_m = np.linspace(starts_m[is_wet], stops_m[is_wet], CELLS_ACROSS + 1)
    return crossings_m.reshape(-1, 2), np.tile(widths_m[shortest][is_wet], CELLS_ACROSS + 1)
