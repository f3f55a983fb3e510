"""The most that each of many catchments can hold, worked out once for all of them.

A pool is part of its catchment's ground below the water, so it holds no more than all that ground.
"""

from typing import NamedTuple

import numpy as np

from pesisir.kernels import inlined, kernel
from pesisir.terrain.catchments import Catchments
from pesisir.terrain.network import NO_OUTFLOW, Network
from pesisir.types import Floats, Integers

# Fewer levels save memory, and only loosen the limits.
MOST_LEVELS, FEWEST_LEVELS, MOST_VALUES = 80, 8, 30_000_000
NO_OWNER = -1


class Capacities(NamedTuple):
    step_m: float
    lowest: Integers
    """Each outlet's first level, in steps above the sea. No ground is lower."""
    volumes_m3: Floats
    """By outlet and level."""


def find_capacities(
    network: Network, catchments: Catchments, outlets: Integers, depth_m: float
) -> Capacities:
    """For water of up to about that depth."""
    levels = int(np.clip(MOST_VALUES // max(outlets.size, 1), FEWEST_LEVELS, MOST_LEVELS))
    step_m = depth_m / (levels - 4)
    owner, lowest_m = _owners(catchments.top_down, network.downstream, network.heights_m, outlets)
    receivers = network.downstream[outlets]
    capacities = Capacities(
        step_m,
        np.floor(lowest_m / step_m).astype(np.int64),
        np.zeros((outlets.size, levels), dtype=np.float32),
    )
    _add_up(
        capacities,
        owner.reshape(network.grid.shape),
        network.heights_m.reshape(network.grid.shape),
        np.multiply(*network.grid.cell_sizes_m()),
        np.argsort(-catchments.number[outlets]),
        np.where(receivers == NO_OUTFLOW, NO_OWNER, owner[receivers]),
    )
    return capacities


@inlined
def most_volume_m3(capacities: Capacities, place: int, level_m: float) -> float:
    """Volume grows ever faster with the level, so a straight line overstates it."""
    steps = max(level_m / capacities.step_m - capacities.lowest[place], 0)
    level, volumes_m3 = int(steps), capacities.volumes_m3
    if level + 1 >= volumes_m3.shape[1]:
        return np.inf
    below_m3 = volumes_m3[place, level]
    return below_m3 + (volumes_m3[place, level + 1] - below_m3) * (steps - level)


@inlined
def most_area_m2(capacities: Capacities, place: int, level_m: float) -> float:
    """The mean area of the first whole step above the level."""
    level = int(level_m / capacities.step_m - capacities.lowest[place]) + 1
    volumes_m3 = capacities.volumes_m3
    if level + 1 >= volumes_m3.shape[1]:
        return np.inf
    return (volumes_m3[place, level + 1] - volumes_m3[place, level]) / capacities.step_m


@kernel
def _owners(
    top_down: Integers, downstream: Integers, heights_m: Floats, outlets: Integers
) -> tuple[Integers, Floats]:
    """The first outlet on each cell's way down, and the lowest of each outlet's own cells."""
    owner = np.full(downstream.size, NO_OWNER, dtype=np.int32)
    lowest_m = np.full(outlets.size, np.inf)
    for place, outlet in enumerate(outlets):
        owner[outlet] = place
    for cell in top_down[::-1]:
        if owner[cell] == NO_OWNER and downstream[cell] != NO_OUTFLOW:
            owner[cell] = owner[downstream[cell]]
        if owner[cell] != NO_OWNER and heights_m[cell] < lowest_m[owner[cell]]:
            lowest_m[owner[cell]] = heights_m[cell]
    return owner, lowest_m


@kernel
def _add_up(
    capacities: Capacities,
    owner: Integers,
    heights_m: Floats,
    row_m2: Floats,
    top_down: Integers,
    below: Integers,
) -> None:
    """`top_down` and `below` are the outlets' order, and the next of them downstream."""
    step_m, lowest, table = capacities
    levels = table.shape[1]
    for place in top_down:
        if below[place] != NO_OWNER:
            lowest[below[place]] = min(lowest[below[place]], lowest[place])
    # The table first holds areas. A cell that is shared between the two levels around its height
    # has the same water above it at every level.
    for row in range(row_m2.size):
        for col in range(owner.shape[1]):
            place, cell_m2 = owner[row, col], row_m2[row]
            if place == NO_OWNER:
                continue
            steps = heights_m[row, col] / step_m - lowest[place]
            if steps < levels - 1:
                level = int(steps)
                table[place, level] += cell_m2 * (level + 1 - steps)
                table[place, level + 1] += cell_m2 * (steps - level)
    for place in top_down:
        receiver = below[place]
        if receiver != NO_OWNER:
            shift = lowest[place] - lowest[receiver]
            for level in range(levels - shift):
                table[receiver, level + shift] += table[place, level]
        volume_m3 = area_m2 = 0.0
        for level in range(levels):
            area_m2 += table[place, level]
            table[place, level] = volume_m3
            volume_m3 += area_m2 * step_m
