"""Read a cross-section from a table of depths."""

import numpy as np
import pandas as pd
import pandera.pandas as pa

from pesisir.errors import InputError
from pesisir.inputs.tables.reader import between, checked, read_table
from pesisir.inputs.tides.sections import Section
from pesisir.types import Floats

PROFILE = pa.DataFrameSchema(
    {
        "distance_m": pa.Column(float),
        "depth_m": pa.Column(float, nullable=True, required=False),
        "elevation_m": pa.Column(float, nullable=True, required=False),
    },
    coerce=True,
)
SYNONYMS = {"jarak": "distance", "kedalaman": "depth", "elevasi": "elevation"}
LIMITS = pa.DataFrameSchema(
    {
        "distance": pa.Column(float, between(-1e7, 1e7, " m")),
        "depth": pa.Column(float, between(-500, 3000, " m. Remove the rows of missing soundings")),
    }
)
WIDTH_RANGE_M = (10, 200_000)  # they catch wrong units


def read_profile(path: str) -> Section:
    table = read_table(path, PROFILE, SYNONYMS)
    distances_m, depths_m, elevations_m = map(table.get, PROFILE.columns)
    if (depths_m is None) == (elevations_m is None):
        remedy = "Give depth_m, or elevation_m with the bed below zero. Other units will do."
        raise InputError(path, "needs one column of depth or of elevation, with a unit", remedy)
    depths_m = depths_m if elevations_m is None else -elevations_m
    points = checked(path, pd.DataFrame({"distance": distances_m, "depth": depths_m}), LIMITS)
    if len(points) > 1 and points["distance"].iloc[0] > points["distance"].iloc[-1]:
        points = points[::-1]
    if (is_back := points["distance"].diff() < 0).any():
        cause = f"the distances turn back at row {is_back.idxmax()}"
        raise InputError(path, cause, "Give one crossing, in order from shore to shore.")
    x, z = points["distance"].to_numpy(), points["depth"].to_numpy()
    section = _under_water(x, z)
    # With the wrong sign, the banks would pass for the water.
    if not section.area_m2 > 0 or (np.trapezoid(z, x) <= 0 and z.max() in z[[0, -1]]):
        remedy = "Give two points or more, with depth_m positive or elevation_m negative in water."
        raise InputError(path, "shows no water between its shores", remedy)
    if not WIDTH_RANGE_M[0] <= section.width_m <= WIDTH_RANGE_M[1]:
        cause = f"its water is {section.width_m:g} m wide"
        raise InputError(path, cause, "Check the unit in the name of the distances' column.")
    return section


def _under_water(distances_m: Floats, depths_m: Floats) -> Section:
    """With a point at each waterline, so that cutting off the land changes no slope."""
    before = np.flatnonzero(depths_m[:-1] * depths_m[1:] < 0)
    shares = depths_m[before] / (depths_m[before] - depths_m[before + 1])
    shores_m = distances_m[before] + shares * np.diff(distances_m)[before]
    return Section(
        np.insert(distances_m, before + 1, shores_m), np.insert(depths_m, before + 1, 0).clip(0)
    )
