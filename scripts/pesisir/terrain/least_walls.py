"""The wall that a dam needs at the least, found along its catchment's border without flooding."""

import numpy as np

from pesisir.kernels import inlined, kernel
from pesisir.terrain.capacity import Capacities, most_volume_m3
from pesisir.terrain.spreading import Ground
from pesisir.terrain.walls import edge_m, wall_section_m2
from pesisir.types import Floats, Integers

HALVINGS = 10
CLOCKWISE, ANTICLOCKWISE, NO_EDGE = 2, 6, -1

Edge = tuple[int, int]
"""A cell of a catchment, and the direction in which one of its sides leaves it."""


@kernel
def least_walls(
    ground: Ground,
    outlets: Integers,
    capacities: Capacities,
    places: Integers,
    needs_m4: Floats,
    max_m: float,
    max_edges: float,
) -> Floats:
    """For each outlet a height h, then a, b and c: above h, its wall is at least a + bh + ch².

    The border is walked both ways from the outlet, always on the lower side. Water that stands
    above all of the way so far reaches it, and needs its wall. The walk ends at the height where
    the capacity and half of that wall, times the level, meet the need, or after `max_edges`.
    """
    heights_m, number, catchment_cells, steps, widths_m, lengths_m, section, _, _ = ground
    cols, walls = heights_m.size // widths_m.size, np.zeros((outlets.size, 4))
    for pool, outlet in enumerate(outlets):
        first, last = number[outlet], number[outlet] + catchment_cells[outlet] - 1
        near = _first_edge(number, first, last, steps, outlet)
        if near[1] == NO_EDGE:
            continue
        near_turn, outlet_m = CLOCKWISE, np.float64(heights_m[outlet])
        far = _next_edge(number, first, last, steps, near, ANTICLOCKWISE)
        near_m = _foot_m(heights_m, steps, near) - outlet_m
        far_m = max(_foot_m(heights_m, steps, far), heights_m[near[0]]) - outlet_m
        low_m = a = b = c = edges = 0.0
        place, need_m4 = places[pool], needs_m4[pool]
        while True:
            if far_m < near_m:
                near, near_m, far, far_m, near_turn = far, far_m, near, near_m, 8 - near_turn
            high_m = min(near_m, max_m)
            if high_m > low_m:
                held_m4 = _most_m4(capacities, place, outlet_m, high_m, (a, b, c))
                if held_m4 >= need_m4 or high_m == max_m:
                    break
                low_m = high_m
            row = near[0] // cols
            length_m = edge_m(number, first, last, steps, *near, (lengths_m[row], widths_m[row]))
            a += length_m * wall_section_m2(-near_m, section)
            b += length_m * (section.crest_m + 2 * section.batter * (section.freeboard_m - near_m))
            c += length_m * section.batter
            edges += 1
            if near == far or edges >= max_edges:
                near_m = far_m = np.float64(np.inf)
            else:
                near = _next_edge(number, first, last, steps, near, near_turn)
                near_m = _foot_m(heights_m, steps, near) - outlet_m
        for _ in range(HALVINGS):
            middle_m = (low_m + high_m) / 2
            is_short = _most_m4(capacities, place, outlet_m, middle_m, (a, b, c)) < need_m4
            low_m, high_m = (middle_m, high_m) if is_short else (low_m, middle_m)
        walls[pool, 0], walls[pool, 1], walls[pool, 2], walls[pool, 3] = low_m, a, b, c
    return walls


@inlined
def _most_m4(
    capacities: Capacities, place: int, outlet_m: float, height_m: float, wall: tuple[float, ...]
) -> float:
    level_m, wall_m3 = outlet_m + height_m, wall[0] + height_m * (wall[1] + height_m * wall[2])
    return (most_volume_m3(capacities, place, level_m) + wall_m3 / 2) * level_m


@inlined
def _foot_m(heights_m: Floats, steps: Integers, edge: Edge) -> float:
    """The higher of an edge's two cells. No water is known to pass an unknown one."""
    inner_m, outer_m = heights_m[edge[0]], heights_m[edge[0] + steps[edge[1]]]
    return np.inf if np.isnan(inner_m + outer_m) else max(inner_m, outer_m)


@inlined
def _first_edge(number: Integers, first: int, last: int, steps: Integers, outlet: int) -> Edge:
    """One of the outlet's own, or else one that meets its corner. A pit has neither."""
    for side in range(1, 8, 2):
        if not first <= number[outlet + steps[side]] <= last:
            return outlet, side
    for side in range(1, 8, 2):
        if not first <= number[outlet + steps[side - 1]] <= last:
            return outlet + steps[side], (side + ANTICLOCKWISE) % 8
    return outlet, NO_EDGE


@inlined
def _next_edge(
    number: Integers, first: int, last: int, steps: Integers, edge: Edge, turn: int
) -> Edge:
    cell, out = edge
    along = (out + turn) % 8
    ahead = cell + steps[along]
    if first <= number[ahead + steps[out]] <= last:
        return ahead + steps[out], (along + 4) % 8
    return (ahead, out) if first <= number[ahead] <= last else (cell, along)
