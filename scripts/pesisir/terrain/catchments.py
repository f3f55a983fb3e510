"""What drains to each cell of a network, worked out once for all of them."""

from typing import NamedTuple

import numpy as np

from pesisir.kernels import kernel
from pesisir.terrain.network import NO_OUTFLOW, Network
from pesisir.types import Floats, Integers, Mask


class Catchments(NamedTuple):
    """Routed cells are numbered from 1 so that every catchment is one range of numbers."""

    number: Integers
    """0 for a cell that is not routed."""
    cells: Integers
    area_m2: Floats
    truncated: Mask
    """The catchment borders unknown ground, so it may be larger."""
    top_down: Integers
    """The routed cells, each before the one that it drains to."""


def find_catchments(network: Network) -> Catchments:
    top_down = _top_down(network.downstream, network.routed)
    cells, area_m2, truncated = _accumulate(
        top_down,
        network.downstream,
        network.heights_m,
        network.neighbour_steps,
        np.multiply(*network.grid.cell_sizes_m()),
    )
    number = _number(top_down, network.downstream, cells)
    return Catchments(number, cells, area_m2, truncated, top_down)


@kernel
def highest_downstream(top_down: Integers, downstream: Integers, heights_m: Floats) -> Floats:
    """The greatest height on each cell's way down. For the ground, that fills its depressions."""
    levels_m = heights_m.copy()
    for cell in top_down[::-1]:
        if downstream[cell] != NO_OUTFLOW:
            levels_m[cell] = max(levels_m[cell], levels_m[downstream[cell]])
    return levels_m


@kernel
def _top_down(downstream: Integers, routed: Mask) -> Integers:
    done = 255
    inflows = np.zeros(downstream.size, dtype=np.uint8)
    for receiver in downstream:
        if receiver != NO_OUTFLOW:
            inflows[receiver] += 1
    order, found = np.empty(routed.sum(), dtype=np.int32), 0
    for start in range(downstream.size):
        cell = start
        while cell != NO_OUTFLOW and routed[cell] and inflows[cell] == 0:
            inflows[cell], order[found] = done, cell
            found += 1
            cell = downstream[cell]
            if cell != NO_OUTFLOW:
                inflows[cell] -= 1
    return order[:found]


@kernel
def _accumulate(
    top_down: Integers, downstream: Integers, heights_m: Floats, steps: Integers, row_m2: Floats
) -> tuple[Integers, Floats, Mask]:
    cols = downstream.size // row_m2.size
    cells, area_m2 = np.zeros(downstream.size, dtype=np.int32), np.zeros(downstream.size)
    truncated = np.zeros(downstream.size, dtype=np.bool_)
    for cell in top_down:
        cells[cell] += 1
        area_m2[cell] += row_m2[cell // cols]
        for step in steps:
            truncated[cell] |= np.isnan(heights_m[cell + step])
        receiver = downstream[cell]
        if receiver != NO_OUTFLOW:
            cells[receiver] += cells[cell]
            area_m2[receiver] += area_m2[cell]
            truncated[receiver] |= truncated[cell]
    return cells, area_m2, truncated


@kernel
def _number(top_down: Integers, downstream: Integers, cells: Integers) -> Integers:
    number = np.zeros(downstream.size, dtype=np.int32)
    given = np.zeros(downstream.size, dtype=np.int32)  # numbers that a cell's inflows have taken
    next_basin = 1
    for cell in top_down[::-1]:
        receiver = downstream[cell]
        if receiver == NO_OUTFLOW:
            number[cell] = next_basin
            next_basin += cells[cell]
        else:
            number[cell] = number[receiver] + 1 + given[receiver]
            given[receiver] += cells[cell]
    return number
