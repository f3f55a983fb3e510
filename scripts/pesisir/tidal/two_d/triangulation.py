"""Fill an outline with triangles. ANUGA's own mesher needs Triangle, which is not free."""

from collections.abc import Callable

import numpy as np
import shapely
from scipy.spatial import Delaunay

from pesisir.errors import InputError
from pesisir.tidal.two_d.cell_sizes import CellSizes
from pesisir.tidal.two_d.mesh import Mesh
from pesisir.tidal.two_d.outline import Ring, polygon
from pesisir.types import Floats, Integers

SMOOTHINGS, MAX_HALVINGS = 15, 8
SHORE_GAP = 0.55  # in cells, between the outline and any other node
DEPTH_SAMPLES = 6  # along each side of a cell


def triangulate(rings: list[Ring], sizes: CellSizes, depth_m: Callable[[Floats], Floats]) -> Mesh:
    """`depth_m` is asked at many places in each cell, and averaged."""
    shapely.prepare(water := polygon(rings))
    free_m = _lattice(water, sizes)
    for _ in range(MAX_HALVINGS):
        fixed_m = np.concatenate([ring.nodes_m for ring in rings])
        nodes_m = _smoothed(np.concatenate([fixed_m, free_m]), len(fixed_m), water, sizes)
        triangles = _wet_triangles(nodes_m, water)
        rims = _rims(rings, triangles)
        if all(None not in rim for rim in rims):
            mesh = Mesh(
                nodes_m,
                triangles,
                _cell_means(nodes_m[triangles], depth_m),
                np.array([side for rim in rims for side in rim]),
            )
            if np.isclose(mesh.areas_m2.sum(), water.area, rtol=1e-9):
                return mesh
        # Delaunay's triangles need not follow the outline, but they do where its sides are short.
        rings = [_halved(ring, rim) for ring, rim in zip(rings, rims, strict=True)]
        free_m = nodes_m[len(fixed_m) :]
    cause = "its coast is too intricate for these cells"
    raise InputError("tidal.two_d.area", cause, "Lower `finest_cell_m` or `coarsest_cell_m`.")


def _lattice(water: shapely.Polygon, sizes: CellSizes) -> Floats:
    """Nodes of equal triangles, thinned evenly to the size that each place allows."""
    west, south, east, north = water.bounds
    steps_m = sizes.finest_m * np.array([1, np.sqrt(3) / 2])
    cols, rows = np.indices((np.array([east - west, north - south]) / steps_m).astype(int) + 1)
    cols, rows = cols.ravel(), rows.ravel()
    nodes_m = np.column_stack([cols + rows % 2 / 2, rows]) * steps_m + [west, south]
    nodes_m = nodes_m[np.argsort(_hilbert_distance(cols, rows))]
    nodes_m = nodes_m[shapely.contains_xy(water, *nodes_m.T)]
    sizes_m = sizes(nodes_m)
    is_kept = np.diff(np.floor(0.5 + np.cumsum((sizes.finest_m / sizes_m) ** 2)), prepend=0) > 0
    nodes_m, sizes_m = nodes_m[is_kept], sizes_m[is_kept]
    shapely.prepare(shore := water.boundary)
    return nodes_m[~shapely.dwithin(shore, shapely.points(nodes_m), SHORE_GAP * sizes_m)]


def _hilbert_distance(x: Integers, y: Integers) -> Integers:
    """Every nth point along this curve is an even sample in both directions."""
    distance = np.zeros_like(x)
    for bit in reversed(range(int(max(x.max(), y.max())).bit_length())):
        right, up = (x >> bit) & 1, (y >> bit) & 1
        distance += ((3 * right) ^ up) << (2 * bit)
        x, y = np.where(up, [x, y], np.where(right, [~y, ~x], [y, x]))
    return distance


def _smoothed(nodes_m: Floats, fixed: int, water: shapely.Polygon, sizes: CellSizes) -> Floats:
    """Each free node moves to the middle of its triangles, weighted by their size in cells."""
    for _ in range(SMOOTHINGS):
        triangles = _wet_triangles(nodes_m, water)
        corners_m = nodes_m[triangles]
        centres_m = corners_m.mean(axis=1)
        weights = np.linalg.det(corners_m[:, 1:] - corners_m[:, :1]) / sizes(centres_m) ** 2
        sums = np.zeros((len(nodes_m), 3))
        np.add.at(
            sums, triangles, np.column_stack([centres_m * weights[:, None], weights])[:, None]
        )
        free_m = sums[fixed:, :2] / sums[fixed:, 2:]
        nodes_m = np.concatenate([nodes_m[:fixed], free_m[shapely.contains_xy(water, *free_m.T)]])
    return nodes_m


def _wet_triangles(nodes_m: Floats, water: shapely.Polygon) -> Integers:
    # Without this frame, nodes in line on a straight outer side make triangles of no area.
    low_m, high_m = nodes_m.min(axis=0), nodes_m.max(axis=0)
    frame_m = (low_m + high_m) / 2 + np.ptp(nodes_m) * np.array([[2, 0], [0, 2], [-2, 0], [0, -2]])
    framed_m = np.concatenate([nodes_m, frame_m])
    triangles = Delaunay(framed_m).simplices
    triangles = triangles[(triangles < len(nodes_m)).all(axis=1)]
    return triangles[shapely.contains_xy(water, *nodes_m[triangles].mean(axis=1).T)]


def _rims(rings: list[Ring], triangles: Integers) -> list[list[tuple[int, int, int] | None]]:
    """For each side of each ring, its row of `Mesh.rim`, or None if no triangle has that side."""
    sides = {
        frozenset((nodes[side - 2], nodes[side - 1])): (cell, side)
        for cell, nodes in enumerate(triangles.tolist())
        for side in range(3)
    }
    rims, first = [], 0
    for ring in rings:
        count = len(ring.edges)
        found = [sides.get(frozenset((first + n, first + (n + 1) % count))) for n in range(count)]
        rims.append([side and (*side, edge) for side, edge in zip(found, ring.edges, strict=True)])
        first += count
    return rims


def _halved(ring: Ring, rim: list[tuple[int, int, int] | None]) -> Ring:
    missing = np.flatnonzero([side is None for side in rim])
    middles_m = (ring.nodes_m + np.roll(ring.nodes_m, -1, axis=0))[missing] / 2
    return Ring(
        np.insert(ring.nodes_m, missing + 1, middles_m, axis=0),
        np.insert(ring.edges, missing + 1, ring.edges[missing]),
    )


def _cell_means(corners_m: Floats, values_at: Callable[[Floats], Floats]) -> Floats:
    one, two = np.nonzero(np.add.outer(*[np.arange(DEPTH_SAMPLES)] * 2) < DEPTH_SAMPLES)
    shares = (np.column_stack([one, two, DEPTH_SAMPLES - 1 - one - two]) + 1 / 3) / DEPTH_SAMPLES
    return values_at((shares @ corners_m).reshape(-1, 2)).reshape(len(corners_m), -1).mean(axis=1)
