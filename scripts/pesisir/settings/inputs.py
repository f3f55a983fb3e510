"""Where layers and downloads come from."""

import re
from typing import Annotated, Literal, NotRequired

from annotated_types import Ge, Le
from typing_extensions import TypedDict

from pesisir.settings.values import (
    File,
    Should,
    Text,
)

Hazard = Literal["faults", "volcanoes", "tsunamis"]


class Exclusion(TypedDict):
    path: Text
    buffer_m: NotRequired[Annotated[float, Ge(0), Le(100_000)]]


class Layers(TypedDict):
    """All optional. [Inputs](inputs.md) gives the formats."""

    coastline: File
    """Polygons of land, or lines along its edge. `null` uses the GSHHG world coastline."""
    provinces: File
    """Named polygons. `null` uses Natural Earth's 33 Indonesian provinces."""
    grid: File
    """Power lines or substations. Without them, grid distance and line cost are empty."""
    protected: File
    """Polygons, or points with an area, that no reservoir may touch."""
    land_cover: File
    """A raster of class codes."""
    land_cover_legend: Text
    """`worldcover`, `globcover` or a table."""
    prices: File
    """Polygons with a generation cost that overrides the province's."""
    exclusions: list[Exclusion]
    """Further layers that no reservoir may touch, as `{path: roads.gpkg, buffer_m: 100}`."""
    faults: File
    """Lines of active faults, for each site's distance to the nearest."""
    volcanoes: File
    """Points, or a table with positions, for each site's distance to the nearest."""
    tsunamis: File
    """Recorded run-ups as points or a table, for the highest near each site's shore works."""


class Download(TypedDict):
    """For `dem: copernicus`."""

    url: Annotated[str, Should("begin with http:// or https://", re.compile("https?://").match)]
    """The open bucket of Copernicus GLO-30, or a mirror."""
    folder: Text
    """Where tiles are kept for all later runs."""
    retries: Annotated[int, Ge(0), Le(20)]
    """Further tries for each file."""


class Example(TypedDict):
    seed: Annotated[int, Ge(0)]
    """Random seed of the synthetic island."""
