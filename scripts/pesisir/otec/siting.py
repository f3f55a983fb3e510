"""Keep the points of the lattice that can hold a plant (thesis, section 3.1)."""

import geopandas as gpd
import numpy as np
import pandas as pd

from pesisir.constants import DEGREE_DECIMALS
from pesisir.geodesy import lon_near
from pesisir.inputs.layers.economic_zone import read_economic_zone
from pesisir.inputs.layers.exclusions import read_protected
from pesisir.notes import Notes
from pesisir.otec.shores import holding_polygon, nearest_shores, nearest_shores_anywhere
from pesisir.settings.otec import OtecSiting
from pesisir.types import Bounds, Integers, Mask

NO_TEMPERATURE = "no temperature"


def sea_in_zone(
    points: pd.DataFrame,
    zone_path: str | None,
    provinces: gpd.GeoDataFrame,
    siting: OtecSiting,
    notes: Notes,
) -> pd.DataFrame:
    """The points at sea within the economic zone, with their shore and its province."""
    reach_km = siting["zone_reach_km"]
    if zone_path:
        points = points[_holders(points, read_economic_zone(zone_path, notes)) >= 0]
    find = nearest_shores_anywhere if zone_path else nearest_shores
    points = points.reset_index(drop=True)
    if len(points):
        lon, lat = points["lon"].to_numpy(), points["lat"].to_numpy()
        points = points.join(find(lon, lat, provinces, reach_km * 1000))
    else:
        points = points.assign(on_land=False, shore_distance_km=np.nan, province="")
    # Where an outline takes in the sea, it overrules the nearest shore.
    drawn = _provinces_holding(points, provinces)
    is_close = points["shore_distance_km"] <= siting["provincial_waters_km"]
    points = points.assign(
        in_provincial_waters=drawn.notna() | (is_close & points["province"].notna()),
        province=drawn.fillna(points["province"]),
    )
    if not zone_path:
        points = points[points["province"].notna() & (points["shore_distance_km"] <= reach_km)]
        notes.warn(
            f"The economic zone is approximate: waters within {reach_km:g} km of the provinces "
            "and nearer to them than to other land. It is no legal boundary, and an island that "
            "their outlines miss can count as foreign. Set `otec.economic_zone`."
        )
    points = points[~points["on_land"]].drop(columns="on_land")
    if points.empty:
        notes.warn(
            "No sea within `otec.bounds` is in the economic zone. Set `otec.bounds`, and "
            "`otec.economic_zone` or `layers.provinces`, to one sea."
        )
    return points.assign(lon=lon_near(points["lon"].to_numpy(), 0).round(DEGREE_DECIMALS))


def suitable(
    points: pd.DataFrame,
    protected_path: str | None,
    intake_depth_m: float,
    min_delta_t_k: float,
    notes: Notes,
) -> pd.DataFrame:
    """The stations. Without a depth, a temperature at the intake shows that there is water."""
    is_unknown = points["delta_t_k"].isna()
    faults = {
        f"shallower than {intake_depth_m:,g} m": points["depth_m"] < intake_depth_m,
        "no depth and no temperature": is_unknown & points["depth_m"].isna(),
        NO_TEMPERATURE: is_unknown,
        f"ΔT below {min_delta_t_k:g} K": points["delta_t_k"] < min_delta_t_k,
        "protected": in_protected_area(points, protected_path, notes),
    }
    reasons = pd.Series(np.select(list(faults.values()), list(faults), ""), points.index)
    counts = reasons[reasons != ""].value_counts()
    if len(counts):
        listed = ", ".join(f"{reason} ({count:,})" for reason, count in counts.items())
        notes.inform(f"Rejected, of {len(points):,} points at sea in the zone: {listed}.")
    if NO_TEMPERATURE in counts:
        notes.warn(
            f"{counts[NO_TEMPERATURE]:,} points are deep enough, but their cells lack a "
            "temperature, so the potential leaves them out. Finer or wider data in "
            "`otec.temperature` would add them."
        )
    stations = points[reasons == ""].reset_index(drop=True)
    if unsounded := stations["depth_m"].isna().sum():
        notes.warn(
            f"`depth_m` is empty for {unsounded:,} of {len(stations):,} stations. They are kept, "
            "as they have a temperature at the intake. Set `otec.bathymetry`."
        )
    return stations


def in_protected_area(points: pd.DataFrame, path: str | None, notes: Notes) -> Mask:
    if not path:
        notes.warn("No marine protected area is excluded. Set `layers.protected`.")
    if not path or points.empty:
        return np.zeros(len(points), dtype=bool)
    lon, lat = points["lon"], points["lat"]
    areas = read_protected(path, (lon.min(), lat.min(), lon.max(), lat.max()))
    is_protected = _holders(points, areas) >= 0
    if not is_protected.any():
        notes.warn(f"{path} covers no point at sea. Does it hold the marine protected areas?")
    return is_protected


def warn_of_unchecked(points: pd.DataFrame, downloaded: Bounds, notes: Notes) -> None:
    """It counts points, as each model picks its own stations from them."""
    west, south, east, north = downloaded
    is_checked = points["lon"].between(west, east) & points["lat"].between(south, north)
    if unchecked := (~is_checked).sum():
        notes.warn(
            f"{unchecked:,} of {len(points):,} points at sea lie beyond the download of protected "
            "areas, so stations there count as unprotected. Keep `otec.bounds` near the study, "
            "or give a file as `layers.protected`."
        )


def _provinces_holding(points: pd.DataFrame, provinces: gpd.GeoDataFrame) -> pd.Series:
    names = provinces["province"].reset_index(drop=True)
    return names.reindex(_holders(points, provinces)).set_axis(points.index)


def _holders(points: pd.DataFrame, layer: gpd.GeoDataFrame) -> Integers:
    lon, lat = lon_near(points["lon"].to_numpy(), 0), points["lat"].to_numpy()
    return holding_polygon(lon, lat, layer.geometry.to_numpy())
