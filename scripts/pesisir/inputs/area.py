"""The part of the map that a run is limited to."""

import difflib

import pandas as pd

from pesisir.errors import InputError
from pesisir.geodesy import widened
from pesisir.inputs.provinces import ProvinceNames, read_provinces
from pesisir.types import Bounds


def province_bounds(province: str, path: str, names: ProvinceNames, reach_km: float) -> Bounds:
    provinces = read_provinces(path).dropna(subset="province")
    known = names.english(provinces["province"])
    chosen = provinces[names.is_named(known, province)]
    if chosen.empty:
        close = difflib.get_close_matches(province, sorted(set(known)), n=3, cutoff=0.4)
        remedy = f"Did you mean {' or '.join(close)}?" if close else "Set `layers.provinces`."
        if names.is_indonesian(province):
            remedy = "Give its box, or outlines that have it as `layers.provinces`."
        raise InputError(path, f"has no province {province}, which `area` names", remedy)
    west, south, east, north = chosen.total_bounds.tolist()
    return widened((west, south, east, north), reach_km * 1000)


def in_area(sites: pd.DataFrame, area: str | list[float], names: ProvinceNames) -> pd.Series:
    if isinstance(area, str):
        return names.is_named(sites["province"], area)
    west, south, east, north = area
    return sites["lon"].between(west, east) & sites["lat"].between(south, north)
