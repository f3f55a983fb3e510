"""The water's outline, with nodes about a cell apart, and which of its sides are open sea."""

from typing import NamedTuple

import numpy as np
import shapely

from pesisir.tidal.two_d.cell_sizes import ON_EDGE, CellSizes
from pesisir.types import Floats, Integers, Mask

COAST = -1
TOLERANCE, SHORTEST_SIDE = 0.1, 0.75  # in cells
SAMPLES_PER_CELL = 4


class Ring(NamedTuple):
    nodes_m: Floats
    edges: Integers
    """For the side after each node, the number of its open edge, or `COAST`."""


def outline(water: shapely.Polygon, area: shapely.Polygon, sizes: CellSizes) -> list[Ring]:
    """The outer ring comes first. Islands smaller than a cell are left out."""
    simple = water.simplify(TOLERANCE * sizes.finest_m)
    rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(simple)]
    # Simplifying may have moved an open edge off the area's own outline, or over a speck of land.
    sea = water.boundary & area.exterior.buffer(ON_EDGE * sizes.finest_m)
    edge = sea.buffer(1.5 * TOLERANCE * sizes.finest_m)
    found = []
    for number, nodes_m in enumerate(rings):
        sides = shapely.linestrings(np.stack([nodes_m, np.roll(nodes_m, -1, axis=0)], axis=1))
        others_m = np.concatenate([np.empty((0, 2)), *rings[:number], *rings[number + 1 :]])
        is_open = shapely.length(shapely.intersection(sides, edge)) > shapely.length(sides) / 2
        nodes_m, is_open = _thinned(nodes_m, is_open, others_m, sizes)
        rings[number] = nodes_m
        if len(nodes_m) > 2:
            found.append(_divided(Ring(nodes_m, _numbered(is_open)), sizes))
    return found


def polygon(rings: list[Ring]) -> shapely.Polygon:
    return shapely.Polygon(rings[0].nodes_m, [ring.nodes_m for ring in rings[1:]])


def _thinned(
    nodes_m: Floats, is_open: Mask, others_m: Floats, sizes: CellSizes
) -> tuple[Floats, Mask]:
    """A short side would shorten every time step. Its end that shapes the coast less goes."""
    sizes_m, is_stuck = sizes(nodes_m), np.zeros(len(nodes_m), dtype=bool)
    while len(nodes_m) > 2:
        before_m, after_m = np.roll(nodes_m, 1, axis=0), np.roll(nodes_m, -1, axis=0)
        lengths_m = np.linalg.norm(after_m - nodes_m, axis=1)
        is_short = lengths_m < SHORTEST_SIDE * sizes_m
        may_go = (is_short | np.roll(is_short, 1)) & ~is_stuck
        if not may_go.any():
            break
        lost_m2 = abs(np.linalg.det(np.stack([before_m - nodes_m, after_m - nodes_m], axis=1)))
        # The ends and corners of an open edge go last.
        order = np.lexsort([lost_m2, is_open | np.roll(is_open, 1), ~may_go])
        node = order[0]
        cut = shapely.Polygon([before_m[node], nodes_m[node], after_m[node]])
        if shapely.contains_xy(cut, *np.concatenate([nodes_m, others_m]).T).any():
            is_stuck[node] = True  # the shortcut would cross another shore
            continue
        if lengths_m[node] > lengths_m[node - 1]:
            is_open[node - 1] = is_open[node]
        stays = np.arange(len(nodes_m)) != node
        nodes_m, sizes_m = nodes_m[stays], sizes_m[stays]
        is_open, is_stuck = is_open[stays], is_stuck[stays]
    return nodes_m, is_open


def _numbered(is_open: Mask) -> Integers:
    begins = is_open & ~np.roll(is_open, 1)
    return np.where(is_open, np.cumsum(begins) % max(begins.sum(), 1), COAST)


def _divided(ring: Ring, sizes: CellSizes) -> Ring:
    parts = []
    for start_m, stop_m in zip(ring.nodes_m, np.roll(ring.nodes_m, -1, axis=0), strict=True):
        length_m = np.linalg.norm(stop_m - start_m)
        shares = np.linspace(0, 1, int(SAMPLES_PER_CELL * length_m / sizes.finest_m) + 2)
        middles_m = start_m + np.outer((shares[:-1] + shares[1:]) / 2, stop_m - start_m)
        cells = np.cumsum([0, *(length_m * shares[1] / sizes(middles_m))])
        wanted = np.linspace(0, cells[-1], max(round(cells[-1]), 1), endpoint=False)
        parts.append(start_m + np.outer(np.interp(wanted, cells, shares), stop_m - start_m))
    return Ring(np.concatenate(parts), np.repeat(ring.edges, list(map(len, parts))))
