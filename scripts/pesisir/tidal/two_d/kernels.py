"""What happens at every time step besides ANUGA's own work. All energies are per unit density.

`state` is each cell's level, bed, and momentum to the east and north.
"""

import math

import numpy as np

from pesisir.constants import GRAVITY_M_S2
from pesisir.kernels import checked_kernel
from pesisir.types import Floats, Integers

State = tuple[Floats, Floats, Floats, Floats]
Sea = tuple[State, State, Integers, Integers, Floats]
"""The first arguments of `set_sea` and `add_inflow`."""
Brake = tuple[Floats, Integers, Integers, Integers, Floats, Floats, Floats]
"""What `brake` takes of a fence."""
DRY_M = 0.01
DISCHARGE, THRUST, REMOVED, AT_DISC = range(4)


@checked_kernel
def brake(
    state: State,
    areas_m2: Floats,
    step_s: float,
    normal: Floats,
    probes: Integers,
    cells: Integers,
    segments: Integers,
    shares_per_m: Floats,
    drags: Floats,
    disc_shares: Floats,
    sums: Floats,
) -> None:
    """Slow the flow through a fence. Being implicit, this can neither reverse it nor add energy."""
    level, bed, east, north = state
    drag, disc_share = np.empty(len(probes)), np.empty(len(probes))
    for segment in range(len(probes)):
        behind, ahead = probes[segment, 0], probes[segment, 1]
        both = (east[behind] + east[ahead]) * normal[0] + (north[behind] + north[ahead]) * normal[1]
        cell = behind if both > 0 else ahead
        depth = max(level[cell] - bed[cell], DRY_M)
        speed = abs(east[cell] * normal[0] + north[cell] * normal[1]) / depth
        place = min(speed / math.sqrt(GRAVITY_M_S2 * depth), 0.999) * (drags.shape[1] - 1)
        column, rest = int(place), place % 1
        drag[segment] = drags[segment, column] * (1 - rest) + drags[segment, column + 1] * rest
        disc_share[segment] = (
            disc_shares[segment, column] * (1 - rest) + disc_shares[segment, column + 1] * rest
        )
    for entry, cell in enumerate(cells):
        depth = level[cell] - bed[cell]
        if depth < DRY_M:
            continue
        before = east[cell] * normal[0] + north[cell] * normal[1]
        # The rotors sweep the same area at any tide, and so less of a deeper section.
        per_m = drag[segments[entry]] * -bed[cell] / depth * shares_per_m[entry]
        after = before / (1 + step_s * per_m * abs(before) / depth)
        east[cell] += (after - before) * normal[0]
        north[cell] += (after - before) * normal[1]
        removed = areas_m2[cell] * (before**2 - after**2) / (2 * depth)
        sums[THRUST] += areas_m2[cell] * (before - after)
        sums[REMOVED] += removed
        sums[AT_DISC] += removed * disc_share[segments[entry]]


@checked_kernel
def discharge(state: State, normal: Floats, line_cells: Integers, lengths_m: Floats) -> float:
    _, _, east, north = state
    total = 0.0
    for segment, cells in enumerate(line_cells):
        for cell in cells:
            total += (east[cell] * normal[0] + north[cell] * normal[1]) * lengths_m[segment]
    return total / line_cells.shape[1]


@checked_kernel
def rotate(state: State, angle: float) -> None:
    """Clockwise, for the Coriolis force. An exact turn adds no energy."""
    _, _, east, north = state
    cos, sin = math.cos(angle), math.sin(angle)
    for cell in range(len(east)):
        east[cell], north[cell] = (
            east[cell] * cos + north[cell] * sin,
            north[cell] * cos - east[cell] * sin,
        )


@checked_kernel
def set_sea(
    inner: State, outer: State, rim: Integers, places: Integers, normals: Floats, tide_m: Floats
) -> None:
    """Give the open sides their tide. Water that enters pays for its speed from its level.

    `inner` is by cell and side, and `outer` by ANUGA's `places` on the boundary.
    """
    for n, place in enumerate(places):
        cell, side = rim[n, 0], rim[n, 1]
        level, bed = inner[0][cell, side], inner[1][cell, side]
        depth = max(level - bed, DRY_M)
        outflow = inner[2][cell, side] * normals[n, 0] + inner[3][cell, side] * normals[n, 1]
        wanted = tide_m[n] - min(outflow / depth, 0) ** 2 / (2 * GRAVITY_M_S2)
        # The solver feels the mean of both levels. With the tide itself outside, any error
        # inside would act as a head, and over an uneven bed that makes energy.
        outer[0][place] = 2 * wanted - level
        outflow *= min(max(outer[0][place] - bed, 0) / depth, 1)
        outer[2][place], outer[3][place] = outflow * normals[n, 0], outflow * normals[n, 1]


@checked_kernel
def add_inflow(
    inner: State,
    outer: State,
    rim: Integers,
    places: Integers,
    normals: Floats,
    lengths_m: Floats,
    step_s: float,
    volumes_m3: Floats,
) -> float:
    """Add what enters in a step to each open edge's volume, and give the energy that it brings."""
    energy = 0.0
    for n, place in enumerate(places):
        cell, side = rim[n, 0], rim[n, 1]
        level, outside = inner[0][cell, side], outer[0][place]
        depth = max(level - inner[1][cell, side], DRY_M)
        east, north = inner[2][cell, side], inner[3][cell, side]
        outflow = (east + outer[2][place]) * normals[n, 0] + (north + outer[3][place]) * normals[
            n, 1
        ]
        # As in the solver's flux, a step in the level drives water too.
        inflow = (math.sqrt(GRAVITY_M_S2 * depth) * (outside - level) - outflow) / 2
        volume_m3 = inflow * lengths_m[n] * step_s
        volumes_m3[rim[n, 2]] += volume_m3
        if inflow > 0:
            east, north = outer[2][place], outer[3][place]
        energy += volume_m3 * (
            GRAVITY_M_S2 * (level + outside) / 2 + (east**2 + north**2) / (2 * depth**2)
        )
    return energy
