"""Flood the valley behind a dam, and measure the water and the wall."""

from copy import copy
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from pesisir.kernels import inlined, kernel
from pesisir.settings.searches import Wall
from pesisir.terrain.catchments import find_catchments
from pesisir.terrain.network import Network
from pesisir.types import Floats, Integers, Mask


class Section(NamedTuple):
    """A wall's trapezoid: two battered faces, a crest and freeboard."""

    batter: float
    crest_m: float
    freeboard_m: float

    @classmethod
    def of(cls, wall: Wall) -> "Section":
        return cls(float(wall["batter"]), float(wall["crest_m"]), float(wall["freeboard_m"]))


@register_jitable
def wall_section_m2(water_depth_m: Any, section: Section) -> Any:
    height_m = water_depth_m + section.freeboard_m
    return height_m * (section.crest_m + section.batter * height_m)


MEASURES = ("volume_m3", "area_m2", "mean_level_m", "wall_length_m", "wall_volume_m3")
SLANT_CELLS = 3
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


class Ground(NamedTuple):
    heights_m: Floats
    number: Integers
    catchment_cells: Integers
    steps: Integers
    widths_m: Floats
    lengths_m: Floats
    section: Section
    wet: Mask
    """Scratch, which each flood leaves dry for the next."""
    queue: Integers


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
            np.empty(network.downstream.size, dtype=np.int32),
        )

    def flood(self, outlet: int, dam_height_m: float) -> Pool:
        count, sides, measures, unknown, leans = _flood(self.ground, outlet, float(dam_height_m))
        cells = self.ground.queue[:count].astype(np.int64)
        edges = np.array(sides, dtype=np.int64).reshape(-1, 2)
        return Pool(cells, edges, *measures, unknown, leans)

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
) -> tuple[int, list[Any], tuple[float, float, float, float, float], bool, bool]:
    """Leaves the flooded cells in the queue, and gives their count first."""
    heights_m, number, catchment_cells, steps, widths_m, lengths_m, section, wet, queue = ground
    cols, level_m = heights_m.size // widths_m.size, heights_m[outlet] + dam_height_m
    first, last = number[outlet], number[outlet] + catchment_cells[outlet] - 1
    volume_m3 = area_m2 = moment_m4 = wall_m = wall_m3 = 0.0
    unknown = leans = False
    edges = []
    queue[0], wet[outlet] = outlet, True
    visited, found = 0, 1
    while visited < found:
        cell = np.int64(queue[visited])
        visited += 1
        row, depth_m = cell // cols, level_m - heights_m[cell]
        cell_m2 = widths_m[row] * lengths_m[row]
        area_m2 += cell_m2
        volume_m3 += cell_m2 * depth_m
        moment_m4 += cell_m2 * depth_m * (level_m - depth_m / 2)
        for direction in range(8):
            beyond = cell + steps[direction]
            if wet[beyond] or heights_m[beyond] >= level_m:
                continue
            if np.isnan(heights_m[beyond]):
                unknown = True
                continue
            if first <= number[beyond] <= last:
                queue[found], wet[beyond] = beyond, True
                found += 1
                continue
            leans |= number[beyond] == 0
            if direction % 2 == 1:
                sizes_m = lengths_m[row], widths_m[row]
                length_m = edge_m(number, first, last, steps, int(cell), direction, sizes_m)
            elif (
                heights_m[cell + steps[direction - 1]] >= level_m
                and heights_m[cell + steps[direction + 1]] >= level_m
            ):
                length_m = np.sqrt(cell_m2)  # a gorge that leaves by a corner needs a wall too
            else:
                continue
            # The wall stands on the higher of the two cells.
            wall_depth_m = level_m - max(heights_m[cell], heights_m[beyond])
            wall_m += length_m
            wall_m3 += length_m * wall_section_m2(wall_depth_m, section)
            edges.append(cell)
            edges.append(beyond)
    for place in range(found):
        wet[queue[place]] = False
    measures = volume_m3, area_m2, moment_m4 / volume_m3, wall_m, wall_m3
    return found, edges, measures, unknown, leans


@inlined
def edge_m(
    number: Integers,
    first: int,
    last: int,
    steps: Integers,
    cell: int,
    direction: int,
    sizes_m: tuple[float, float],
) -> float:
    """The length of wall that one edge of a cell counts for."""
    length_m, across_m = sizes_m if direction % 4 == 1 else sizes_m[::-1]
    slant = _slant(number, first, last, cell, steps[direction], steps[(direction + 2) % 8])
    return length_m / np.sqrt(1 + (slant * across_m / length_m) ** 2)


@inlined
def _slant(number: Integers, first: int, last: int, cell: int, out: int, along: int) -> float:
    """How many cells a catchment's border moves outwards for each along one of its edges.

    A slanted border is a staircase of edges, and each counts for its projection on the border.
    """

    def is_inside(other: int) -> bool:
        return 0 <= other < number.size and first <= number[other] <= last

    def offset(beside: int) -> int:
        cells = 0
        if is_inside(beside):
            while cells < SLANT_CELLS and is_inside(beside + (cells + 1) * out):
                cells += 1
        else:
            while cells > -SLANT_CELLS and not is_inside(beside + cells * out):
                cells -= 1
        return cells

    left, right = offset(cell - along), offset(cell + along)
    # Anything but a staircase is a corner, which a wall cannot cut by much.
    return abs(left - right) / 2 if left * right < 0 else min(abs(left - right), 1) / 2


@kernel
def _volumes_m3(ground: Ground, outlets: Integers, dam_heights_m: Floats) -> Floats:
    volumes_m3 = np.empty(outlets.size)
    for pool in range(outlets.size):
        volumes_m3[pool] = _flood(ground, outlets[pool], dam_heights_m[pool])[2][0]
    return volumes_m3


@kernel
def _sound_pools(
    ground: Ground, outlets: Integers, falling_heights_m: Floats, min_m3: Floats, min_cells: int
) -> Floats:
    values: list[float] = []
    for place, outlet in enumerate(outlets):
        for dam_height_m in falling_heights_m:
            cells, _, measures, unknown, leans = _flood(ground, outlet, dam_height_m)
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
        if not taken[outlet]:
            cells = ground.queue[: _flood(ground, outlet, dam_heights_m[pool])[0]]
            chosen[pool] = not _any_of(taken, cells)
            if chosen[pool]:
                taken[cells] = True
    return chosen


@kernel
def _is_clear(ground: Ground, outlet: int, dam_height_m: float, taken: Mask) -> bool:
    """A flood that measures nothing, and stops at the first cell that is taken."""
    heights_m, number, catchment_cells, steps, _, _, _, wet, queue = ground
    level_m = heights_m[outlet] + dam_height_m
    first, last = number[outlet], number[outlet] + catchment_cells[outlet] - 1
    queue[0], wet[outlet] = outlet, True
    visited, found = 0, 1
    while visited < found and not taken[queue[visited]]:
        for step in steps:
            beyond = queue[visited] + step
            if not wet[beyond] and heights_m[beyond] < level_m and first <= number[beyond] <= last:
                queue[found], wet[beyond] = beyond, True
                found += 1
        visited += 1
    for place in range(found):
        wet[queue[place]] = False
    return visited == found


@kernel
def _any_of(marked: Mask, cells: Integers) -> bool:
    for cell in cells:  # noqa: SIM110, as numba has no generators
        if marked[cell]:
            return True
    return False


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
            cells, _, measures, unknown, leans = _flood(ground, outlet, height_m)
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
            cells, _, measures, unknown, leans = _flood(ground, outlet, dam_height_m)
            if unknown or leans or _any_of(barred, ground.queue[:cells]):
                break
            for column, value in enumerate(measures):
                curves[pool, step, column] = value
            if measures[0] + measures[4] / 2 >= max_m3:
                break
    return curves
