"""The cheapest way for a pipe over the ground, by A*."""

from typing import Any, NamedTuple

import numpy as np

from pesisir.kernels import ONE, inlined, kernel
from pesisir.types import Floats, Integers, Mask

# With the knight's moves, a path over level ground is at most 2.8% longer than a straight line.
MOVES = np.array(
    [(down, right) for down in range(-2, 3) for right in range(-2, 3) if np.gcd(down, right) == 1]
)
FIRST_HEAP = 64


class Land(NamedTuple):
    heights_m: Floats
    """NaN where no pipe may lie, which includes a frame of two cells."""
    is_shore: Mask
    to_shore_m: Floats
    """Never more than the cost of a path, and changes by less than that of a move."""
    widths_m: Floats
    lengths_m: Floats


class Limits(NamedTuple):
    steep_slope: float
    steep_cost_factor: float
    max_cut_m: float
    max_reach_m: float


class Trail(NamedTuple):
    """Scratch for each cell, which each search leaves clean for the next."""

    cost_m: Floats
    length_m: Floats
    came_from: Integers

    @classmethod
    def blank(cls, cells: int) -> "Trail":
        return cls(np.full(cells, np.inf), np.zeros(cells), np.zeros(cells, dtype=np.int32))


@kernel
def level_paths_m(is_shore: Mask, width_m: float, length_m: float) -> Floats:
    """From each cell to the shore by `MOVES`, if all the ground were level and open.

    A sweep down takes the moves from the cells before each, and a sweep back takes the others.
    """
    rows, cols = is_shore.shape
    paths_m = np.full((rows + 4, cols + 4), np.inf)
    for row in range(rows):
        for col in range(cols):
            if is_shore[row, col]:
                paths_m[row + 2, col + 2] = 0
    for way in (1, -1):
        for row in range(2, rows + 2) if way == 1 else range(rows + 1, 1, -1):
            here_m = paths_m[row, 2:-2]
            for down, right in MOVES:
                if down * way < 0:
                    there_m = paths_m[row + down, 2 + right : 2 + right + cols]
                    run_m = np.hypot(down * length_m, right * width_m)
                    for col in range(cols):
                        here_m[col] = min(here_m[col], there_m[col] + run_m)
            for col in range(1, cols) if way == 1 else range(cols - 2, -1, -1):
                here_m[col] = min(here_m[col], here_m[col - way] + width_m)
    return paths_m[2:-2, 2:-2].copy()


@kernel
def cheapest_path(
    land: Land,
    limits: Limits,
    trail: Trail,
    start: int,
    start_m: float,
    friction_slope: float,
    max_cost_m: float,
) -> tuple[Integers, float, float]:
    """Cells from `start` to the shore, their length and their cost in metres of gentle pipe.

    The pipe must fit under the grade line, which falls from `start_m` as the path goes on. There
    are no cells if there is no such path.
    """
    cols, ground_m = land.heights_m.shape[1], land.heights_m.ravel()
    to_shore_m, is_shore = land.to_shore_m.ravel(), land.is_shore.ravel()
    cost_m, length_m, came_from = trail
    cost_m[start], length_m[start] = 0, 0
    keys_m, cells = np.zeros(FIRST_HEAP), np.full(FIRST_HEAP, start)
    waiting, touched, end = 1, [start], -1
    while waiting and (end < 0 or keys_m[0] <= cost_m[end]):
        if waiting + len(MOVES) > cells.size:
            keys_m, cells = np.concatenate((keys_m, keys_m)), np.concatenate((cells, cells))
        estimate_m, cell = keys_m[0], cells[0]
        waiting -= 1
        _drop_first(keys_m, cells, waiting)
        cost_so_far_m = cost_m[cell]
        if estimate_m > cost_so_far_m + to_shore_m[cell]:
            continue
        if is_shore[cell] and cell != start:
            end = cell if end < 0 else min(end, cell)
            continue
        row, col = cell // cols, cell % cols
        width_m, depth_m = land.widths_m[row], land.lengths_m[row]
        from_start_m = np.hypot((row - start // cols) * depth_m, (col - start % cols) * width_m)
        if from_start_m > limits.max_reach_m:
            continue
        here_m = start_m if cell == start else ground_m[cell]
        line_m = start_m - friction_slope * length_m[cell] + limits.max_cut_m
        for move in range(len(MOVES)):
            down, right = MOVES[move, 0], MOVES[move, 1]
            other = cell + down * cols + right
            if cost_m[other] < cost_so_far_m or not ground_m[other] <= line_m:
                continue
            run_m = np.sqrt((down * depth_m) ** 2 + (right * width_m) ** 2)
            rise_m = ground_m[other] - here_m
            step_m = np.sqrt(run_m**2 + rise_m**2)
            is_steep = abs(rise_m) > limits.steep_slope * run_m
            price_m = step_m * (limits.steep_cost_factor if is_steep else 1)
            # Sums of such fractions are exact, so that position alone decides between equal paths.
            cost = cost_so_far_m + np.rint(price_m * 1024) / 1024
            is_better = cost < cost_m[other] or (cost == cost_m[other] and cell < came_from[other])
            if not is_better or cost + to_shore_m[other] > max_cost_m:
                continue
            highest_m = start_m - friction_slope * (length_m[cell] + step_m) + limits.max_cut_m
            if _is_clear(ground_m, cell, down, right, cols, highest_m):
                if np.isinf(cost_m[other]):
                    touched.append(other)
                cost_m[other], length_m[other] = cost, length_m[cell] + step_m
                came_from[other] = cell
                _insert(keys_m, cells, waiting, cost + to_shore_m[other], other)
                waiting += 1
    path = [end]
    while end >= 0 and path[-1] != start:
        path.append(came_from[path[-1]])
    found = np.array(path[::-1] if end >= 0 else path[:0]), length_m[end], cost_m[end]
    for cell in touched:
        cost_m[cell] = np.inf
    return found


@inlined
def _insert(keys_m: Floats, cells: Integers, free: Any, key_m: float, cell: int) -> None:
    """Into a binary heap. With `heapq` and its list of tuples, a path takes twice as long."""
    place = np.uint64(free)
    while place > 0 and keys_m[(place - ONE) >> ONE] > key_m:
        parent = (place - ONE) >> ONE
        keys_m[place], cells[place] = keys_m[parent], cells[parent]
        place = parent
    keys_m[place], cells[place] = key_m, cell


@inlined
def _drop_first(keys_m: Floats, cells: Integers, last: int) -> None:
    """The gap sinks to the bottom of the heap, where the last entry fills it."""
    gap, child = np.uint64(0), ONE
    while child < np.uint64(last):
        child += np.uint64(keys_m[child + ONE] < keys_m[child])
        keys_m[gap], cells[gap] = keys_m[child], cells[child]
        gap, child = child, child + child + ONE
    if gap != np.uint64(last):
        _insert(keys_m, cells, gap, keys_m[last], cells[last])


@inlined
def _is_clear(
    ground_m: Floats, cell: int, down: int, right: int, cols: int, highest_m: float
) -> bool:
    """Whether all the ground that a move crosses is open, and low enough."""
    ahead, aside = np.sign(down) * cols, np.sign(right)
    if not ground_m[cell + down * cols + right] <= highest_m:
        return False
    if abs(down) + abs(right) == 3:
        straight = ahead if abs(down) == 2 else aside
        return (
            ground_m[cell + straight] <= highest_m and ground_m[cell + ahead + aside] <= highest_m
        )
    return not (np.isnan(ground_m[cell + ahead]) and np.isnan(ground_m[cell + aside]))
