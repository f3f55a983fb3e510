"""The drainage network of a routed tile, on flat cell indices."""

from dataclasses import dataclass

import numpy as np

from pesisir.grid import Grid
from pesisir.kernels import kernel
from pesisir.terrain.tile_files import OUTSIDE, Codes
from pesisir.types import Floats, Integers, Mask

# Row and column steps of Whitebox's pointers 1, 2, 4 ... 128. Odd entries share an edge.
D8_STEPS = np.array([(-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0)])
NO_OUTFLOW = -1


@dataclass(frozen=True)
class Network:
    """No routed cell lies on the grid's border, so every one has eight neighbours."""

    grid: Grid
    heights_m: Floats
    """Unfilled, also outside the study area. NaN is unknown."""
    routed: Mask
    downstream: Integers
    neighbour_steps: Integers

    @classmethod
    def from_pointers(cls, pointers: Codes, heights_m: Floats, grid: Grid) -> "Network":
        neighbour_steps = D8_STEPS @ (grid.cols, 1)
        step_of_code = np.zeros(OUTSIDE + 1, dtype=np.int64)
        step_of_code[2 ** np.arange(8)] = neighbour_steps
        downstream = _downstream(pointers.ravel(), step_of_code)
        return cls(
            grid, heights_m.ravel(), pointers.ravel() != OUTSIDE, downstream, neighbour_steps
        )


@kernel
def _downstream(pointers: Codes, step_of_code: Integers) -> Integers:
    downstream = np.full(pointers.size, NO_OUTFLOW, dtype=np.int32)
    for cell in range(pointers.size):
        step = step_of_code[pointers[cell]]
        if step != 0 and pointers[cell + step] != OUTSIDE:
            downstream[cell] = cell + step
    return downstream


@kernel
def strahler_orders(top_down: Integers, downstream: Integers) -> Codes:
    """The order of every cell. One with no inflow has order 1."""
    orders = np.ones(downstream.size, dtype=np.uint8)
    highest_inflow = np.zeros(downstream.size, dtype=np.uint8)
    for cell in top_down:
        receiver, order = downstream[cell], orders[cell]
        if receiver == NO_OUTFLOW:
            continue
        if order == highest_inflow[receiver]:
            orders[receiver] = order + 1
        elif order > highest_inflow[receiver]:
            highest_inflow[receiver] = orders[receiver] = order
    return orders
