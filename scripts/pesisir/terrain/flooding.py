"""Flood the valley behind a dam, and measure the water and the wall."""

from copy import copy
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pesisir.kernels import kernel
from pesisir.settings.searches import Wall
from pesisir.terrain.catchments import find_catchments
from pesisir.terrain.network import Network
from pesisir.terrain.spreading import Ground, cells_of, spread
from pesisir.terrain.walls import Section, edge_m, wall_section_m2
from pesisir.types import Floats, Integers, Mask

MEASURES = ("volume_m3", "area_m2", "mean_level_m", "wall_length_m", "wall_volume_m3")
Measures = tuple[float, float, float, float, float]
LEVEL_TOLERANCE, MAX_LEVEL_STEPS = 0.002, 16


@dataclass(frozen=True)
class Pool:
    cells: Integers
    """The outlet comes first."""
    wall_edges: Integers
    """For each piece of wall, the flooded cell and the cell beyond."""
    volume_m3: float
    area_m2: float
    mean_level_m: float
    """The height of the water's centre of mass."""
    wall_length_m: float
    wall_volume_m3: float
    shore_unknown: bool
    """The water borders unknown ground, so neither volume nor wall can be trusted."""
    leans_on_edge: bool
    """The water stops only because the routing does."""


class Designs(NamedTuple):
    """A value for each of some dams."""

    dam_height_m: Floats
    share: Floats
    """Of its need. Far from 1 if no dam is high enough, or if the water spills into a hollow."""
    cells: Floats
    is_sound: Floats
    volume_m3: Floats
    area_m2: Floats
    mean_level_m: Floats
    wall_length_m: Floats
    wall_volume_m3: Floats


class Flooder:
    """A pool is the part of an outlet's catchment that is below the water and joins the outlet.

    Each costs time in proportion to its own size.
    """

    def __init__(self, network: Network, wall: Wall) -> None:
        self.catchments = find_catchments(network)
        self.ground = Ground(
            network.heights_m,
            self.catchments.number,
            self.catchments.cells,
            network.neighbour_steps,
            *network.grid.cell_sizes_m(),
            Section.of(wall),
            np.zeros(network.downstream.size, dtype=bool),
            np.empty((network.downstream.size // 2 + 2, 2), dtype=np.int32),
        )

    def flood(self, outlet: int, dam_height_m: float) -> Pool:
        _, runs, sides, measures, unknown, leans = _flood(self.ground, outlet, float(dam_height_m))
        edges = np.array(sides, dtype=np.int64).reshape(-1, 2)
        return Pool(cells_of(runs), edges, *measures, unknown, leans)

    def on(self, heights_m: Floats) -> "Flooder":
        """On other ground, with the same catchments."""
        other = copy(self)
        other.ground = self.ground._replace(heights_m=heights_m.ravel())
        return other

    def volumes_m3(self, outlets: Integers, dam_heights_m: Floats) -> Floats:
        return _volumes_m3(self.ground, outlets, dam_heights_m)

    def is_clear(self, outlet: int, dam_height_m: float, taken: Mask) -> bool:
        """Whether a pool floods none of the `taken` cells."""
        return _is_clear(self.ground, outlet, dam_height_m, taken)

    def designs(
        self, outlets: Integers, needs: Floats, guesses_m: Floats, max_m: float, by_level: bool
    ) -> "Designs":
        """The dams that store what each outlet needs, with half of the wall dug from inside.

        A need is a volume, or else `by_level` a volume times its mean level.
        """
        return Designs(*_designs(self.ground, outlets, needs, guesses_m, float(max_m), by_level).T)

    def curves(
        self, outlets: Integers, dam_heights_m: Floats, max_m3: float, barred: Mask
    ) -> Floats:
        """`MEASURES` by outlet and rising height. NaN from the first pool that is barred or
        unsound, and after the first that stores `max_m3`."""
        return _curves(self.ground, outlets, dam_heights_m, float(max_m3), barred.ravel())

    def sound_pools(
        self, outlets: Integers, dam_heights_m: Floats, min_m3: Floats, min_cells: int
    ) -> Floats:
        """Rows of outlet, dam height and `MEASURES`, for every height at every outlet.

        Pools that are too small for their outlet, on unknown ground or on the edge are left out.
        """
        falling_m = np.sort(dam_heights_m)[::-1].copy()
        rows = _sound_pools(self.ground, outlets, falling_m, min_m3, min_cells)
        return np.reshape(rows, (-1, 2 + len(MEASURES)))

    def first_come(self, outlets: Integers, dam_heights_m: Floats, barred: Mask) -> Mask:
        """Which pools, taken in turn, find all their cells neither barred nor flooded already."""
        return _first_come(self.ground, outlets, dam_heights_m, barred.flatten())


@kernel
def _flood(
    ground: Ground, outlet: int, dam_height_m: float
) -> tuple[int, Integers, list[Any], Measures, bool, bool]:
    """The count of cells and their runs, the wall's edges, and the rest of a `Pool`."""
    heights_m, number, catchment_cells, steps, widths_m, lengths_m, section, wet, _ = ground
    cols, level_m = heights_m.size // widths_m.size, heights_m[outlet] + dam_height_m
    first, last = number[outlet], number[outlet] + catchment_cells[outlet] - 1
    runs, leaks, _ = spread(ground, outlet, dam_height_m, wet[:0])
    volume_m3 = area_m2 = moment_m4 = wall_m = wall_m3 = 0.0
    cells, unknown, leans = 0, False, False
    edges = []
    for run in range(len(runs)):
        start, stop, depths_m, squares_m2 = runs[run, 0], runs[run, 1], 0.0, 0.0
        for cell in range(np.uint64(start), np.uint64(stop)):
            depths_m += level_m - heights_m[cell]
            squares_m2 += (level_m - heights_m[cell]) ** 2
        cell_m2 = widths_m[start // cols] * lengths_m[start // cols]
        cells += stop - start
        area_m2 += cell_m2 * (stop - start)
        volume_m3 += cell_m2 * depths_m
        moment_m4 += cell_m2 * (level_m * depths_m - squares_m2 / 2)
    for beyond, start, stop in leaks:
        if np.isnan(heights_m[beyond]):
            unknown = True
            continue
        leans |= number[beyond] == 0
        sizes_m = lengths_m[start // cols], widths_m[start // cols]
        for direction in range(8):
            inner = beyond - steps[direction]
            if not start <= inner < stop:
                continue
            if direction % 2 == 1:
                length_m = edge_m(number, first, last, steps, inner, direction, sizes_m)
            elif (
                heights_m[inner + steps[direction - 1]] >= level_m
                and heights_m[inner + steps[direction + 1]] >= level_m
            ):
                # A gorge that leaves by a corner needs a wall too.
                length_m = np.sqrt(sizes_m[0] * sizes_m[1])
            else:
                continue
            # The wall stands on the higher of the two cells.
            wall_depth_m = level_m - max(heights_m[inner], heights_m[beyond])
            wall_m += length_m
            wall_m3 += length_m * wall_section_m2(wall_depth_m, section)
            edges.append(inner)
            edges.append(beyond)
    measures = volume_m3, area_m2, moment_m4 / volume_m3, wall_m, wall_m3
    return cells, runs, edges, measures, unknown, leans


@kernel
def _volumes_m3(ground: Ground, outlets: Integers, dam_heights_m: Floats) -> Floats:
    volumes_m3 = np.empty(outlets.size)
    for pool in range(outlets.size):
        volumes_m3[pool] = _flood(ground, outlets[pool], dam_heights_m[pool])[3][0]
    return volumes_m3


@kernel
def _sound_pools(
    ground: Ground, outlets: Integers, falling_heights_m: Floats, min_m3: Floats, min_cells: int
) -> Floats:
    values: list[float] = []
    for place, outlet in enumerate(outlets):
        for dam_height_m in falling_heights_m:
            cells, _, _, measures, unknown, leans = _flood(ground, outlet, dam_height_m)
            if measures[0] < min_m3[place] or cells < min_cells:
                break  # and a lower dam holds less still
            if not (unknown or leans):
                values.extend((float(outlet), dam_height_m))
                values.extend(measures)
    return np.array(values)


@kernel
def _first_come(ground: Ground, outlets: Integers, dam_heights_m: Floats, taken: Mask) -> Mask:
    chosen = np.zeros(outlets.size, dtype=np.bool_)
    for pool, outlet in enumerate(outlets):
        runs, _, chosen[pool] = spread(ground, outlet, dam_heights_m[pool], taken)
        if chosen[pool]:
            taken[cells_of(runs)] = True
    return chosen


@kernel
def _is_clear(ground: Ground, outlet: int, dam_height_m: float, taken: Mask) -> bool:
    return spread(ground, outlet, dam_height_m, taken)[2]


@kernel
def _designs(
    ground: Ground,
    outlets: Integers,
    needs: Floats,
    guesses_m: Floats,
    max_m: float,
    by_level: bool,
) -> Floats:
    """Newton's method on the power law of volume and height, within a bracket."""
    designs = np.empty((outlets.size, 4 + len(MEASURES)))
    for pool, outlet in enumerate(outlets):
        low_m, high_m, height_m = 0.0, np.inf, min(guesses_m[pool], max_m)
        for _ in range(MAX_LEVEL_STEPS):
            cells, _, _, measures, unknown, leans = _flood(ground, outlet, height_m)
            volume_m3, area_m2, level_m, _, wall_m3 = measures
            stored_m3 = volume_m3 + wall_m3 / 2
            share = stored_m3 * (level_m if by_level else 1) / needs[pool]
            is_sound = 0.0 if unknown or leans else 1.0
            for column, value in enumerate((height_m, share, float(cells), is_sound, *measures)):
                designs[pool, column] = value
            low_m, high_m = (height_m, high_m) if share < 1 else (low_m, height_m)
            if abs(share - 1) < LEVEL_TOLERANCE or low_m == max_m or high_m - low_m < 0.005:
                break
            # A wall grows with about the 2.5th power of its height.
            power = (area_m2 * height_m + 1.25 * wall_m3) / stored_m3
            height_m *= share ** (-1 / power) if power > 1 else 1 + (1 / share - 1) / power
            height_m = min(height_m if low_m < height_m < high_m else (low_m + high_m) / 2, max_m)
    return designs


@kernel
def _curves(
    ground: Ground, outlets: Integers, dam_heights_m: Floats, max_m3: float, barred: Mask
) -> Floats:
    curves = np.full((outlets.size, dam_heights_m.size, len(MEASURES)), np.nan, dtype=np.float32)
    for pool, outlet in enumerate(outlets):
        for step, dam_height_m in enumerate(dam_heights_m):
            _, runs, _, measures, unknown, leans = _flood(ground, outlet, dam_height_m)
            if unknown or leans or barred[cells_of(runs)].any():
                break
            for column, value in enumerate(measures):
                curves[pool, step, column] = value
            if measures[0] + measures[4] / 2 >= max_m3:
                break
    return curves
