"""Power lines, protected areas, exclusions and hazards for the map."""

from typing import Any

import geopandas as gpd
import pandas as pd
import shapely

from pesisir.report.atlas.packing import outlines
from pesisir.types import Bounds

MAX_POINTS = 200_000
# The page draws only outlines, so a substation gets one, of about 100 m.
POINT_DEGREES = 5e-4
# From 2 m to about 130 m.
TOLERANCES_DEGREES = (2e-5, 8e-5, 3e-4, 1.2e-3)


def overlay(
    kind: str, layer: gpd.GeoDataFrame, bounds: Bounds, synthetic: bool, buffer_m: float = 0
) -> dict[str, Any]:
    """The part within bounds, simplified as little as the size of the page allows."""
    if "shareable" in layer:
        layer = layer[layer["shareable"]]
    shapes = shapely.get_parts(shapely.clip_by_rect(layer.geometry.to_numpy(), *bounds))
    for tolerance in TOLERANCES_DEGREES:
        shapes = shapely.simplify(shapes, tolerance)
        if shapely.get_num_coordinates(shapes).sum() <= MAX_POINTS:
            break
    is_point = (shapely.get_dimensions(shapes) == 0) & (kind == "grid")
    shapes[is_point] = shapely.buffer(shapes[is_point], POINT_DEGREES, quad_segs=2)
    is_area = shapely.get_dimensions(shapes) == 2
    return {
        "kind": kind,
        "synthetic": synthetic,
        "bufferM": buffer_m,
        "areas": outlines(shapes[is_area]),
        "lines": outlines(shapes[~is_area]),
        "marks": [],
    }


def hazard_overlay(
    kind: str, layer: gpd.GeoDataFrame, bounds: Bounds, synthetic: bool
) -> dict[str, Any]:
    """A point becomes a mark, with its run-up or else its name. The highest run-up comes first."""
    is_point = layer.geom_type.isin(["Point", "MultiPoint"])
    points = layer[is_point].clip(bounds).explode()
    if kind == "tsunamis":
        points = points.sort_values("runup_m", ascending=False)
    labels = points["runup_m" if kind == "tsunamis" else "name"]
    marks = [
        [round(point.x, 5), round(point.y, 5), None if pd.isna(label) else label]
        for point, label in zip(points.geometry, labels.tolist(), strict=True)
    ]
    return overlay(kind, layer[~is_point], bounds, synthetic) | {"marks": marks}
