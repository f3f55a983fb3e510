"""Which cells a fence brakes, and the cross-section that it stands in."""

from itertools import pairwise

import numpy as np
import shapely

from pesisir.tidal.two_d.mesh import Mesh, Strip
from pesisir.types import Floats, Integers

STRIP_CELLS = 4  # along the flow. With one, the power is 4% low
SEGMENT_CELLS = 1.5
LINE_SAMPLES = 8  # in each segment


def footprint(line: shapely.LineString, cell_m: float) -> shapely.Polygon:
    return line.buffer(STRIP_CELLS * cell_m / 2, cap_style="flat")


def cells_at(mesh: Mesh, places_m: Floats) -> Integers:
    """The nearest, for a place on land."""
    return shapely.STRtree(shapely.polygons(mesh.corners_m)).nearest(shapely.points(places_m))


def strip_along(
    mesh: Mesh, water: shapely.Polygon, line: shapely.LineString, cell_m: float
) -> Strip:
    """Forward is to the right of the line. A cell on the strip's border is braked in part."""
    start_m, stop_m = shapely.get_coordinates(line)
    along = (stop_m - start_m) / line.length
    normal = np.array([along[1], -along[0]])
    cuts_m = []
    for piece in shapely.get_parts(line.intersection(water)):
        if piece.length:
            ends_m = (shapely.get_coordinates(piece) - start_m) @ along
            count = max(round(piece.length / cell_m / SEGMENT_CELLS), 1)
            cuts_m.append(np.linspace(ends_m.min(), ends_m.max(), count + 1))
    spans_m = np.array(sorted(span for cuts in cuts_m for span in pairwise(cuts)))
    ends_m = start_m + spans_m[..., None] * along

    triangles = shapely.polygons(mesh.corners_m)
    boxes = np.array([footprint(shapely.LineString(ends), cell_m) for ends in ends_m])
    segments, cells = shapely.STRtree(triangles).query(boxes, "intersects")
    shares = (np.arange(LINE_SAMPLES)[:, None] + 0.5) / LINE_SAMPLES
    samples_m = ends_m[:, :1] * (1 - shares) + ends_m[:, 1:] * shares
    offsets_m = np.outer([-1, 1], normal) * (STRIP_CELLS + 1) * cell_m / 2
    probes_m = ends_m.mean(axis=1, keepdims=True) + offsets_m
    return Strip(
        normal,
        spans_m,
        cells_at(mesh, samples_m.reshape(-1, 2)).reshape(len(spans_m), -1),
        cells_at(mesh, probes_m.reshape(-1, 2)).reshape(len(spans_m), -1),
        cells,
        segments,
        shapely.area(shapely.intersection(boxes[segments], triangles[cells])),
    )
