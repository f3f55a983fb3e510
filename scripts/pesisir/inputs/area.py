"""The part of the map that a run is limited to."""

import difflib

import pandas as pd
import shapely

from pesisir.errors import InputError
from pesisir.geodesy import widened
from pesisir.inputs.provinces import ProvinceNames, read_provinces
from pesisir.types import Bounds


def province_bounds(province: str, path: str, names: ProvinceNames, reach_km: float) -> Bounds:
    return widened(_outline(province, path, names).bounds, reach_km * 1000)


def within_province(
    ground: shapely.Geometry, area: str | list[float] | None, path: str, names_path: str
) -> shapely.Geometry:
    """The box around a province of islands can hold more of its neighbours' land than its own."""
    if not isinstance(area, str):
        return ground
    return ground.intersection(_outline(area, path, ProvinceNames(names_path))) or ground


def _outline(province: str, path: str, names: ProvinceNames) -> shapely.Geometry:
    provinces = read_provinces(path).dropna(subset="province")
    known = names.english(provinces["province"])
    chosen = provinces[names.is_named(known, province)]
    if chosen.empty:
        close = difflib.get_close_matches(province, sorted(set(known)), n=3, cutoff=0.4)
        remedy = (
            f"Did you mean {' or '.join(close)}?"
            if close and not names.is_indonesian(province)
            else "Give its box, as `--area=W,S,E,N` to `pesisir init` or as `area` in a study. "
            "Or give outlines that have it as `layers.provinces`."
        )
        raise InputError(path, f"has no province {province}, which `area` names", remedy)
    return chosen.union_all()


def in_area(sites: pd.DataFrame, area: str | list[float], names: ProvinceNames) -> pd.Series:
    if isinstance(area, str):
        return names.is_named(sites["province"], area)
    west, south, east, north = area
    return sites["lon"].between(west, east) & sites["lat"].between(south, north)
