"""How every result table is written."""

from pathlib import Path

import pandas as pd

from pesisir.search.table import SHAPES

INTERNAL_COLUMNS = [
    *(*SHAPES, "lower_reservoir", "lower_wall", "profile_m", "reason", "detail"),
    *("surface_cost_factor", "tunnel_cost_factor", "surface_length_m", "tunnel_length_m"),
    *("excavated_m3", "lower_excavated_m3"),
    "regional_demand_gwh",
]
LATER_COLUMNS = [
    *("mean_level_m", "embankment_m3", "resolved"),
    *("velocity_m_s", "interest_eur", "anu_usd_per_kw"),
    *("cost_rank", "break_even_battery_eur_per_kwh", "battery_eur_per_kwh", "beats_battery"),
    *("world_battery_eur_per_kwh", "indonesia_battery_eur_per_kwh"),
    *("diesel_eur_per_mwh", "beats_diesel"),
    *("fault_distance_km", "volcano_distance_km", "tsunami_runup_m"),
]
REJECTED_COLUMNS = [
    *("site_id", "province", "region", "lon", "lat", "elevation_m", "volume_m3", "area_m2"),
    *("reason", "detail"),
]


def write_csv(table: pd.DataFrame, path: str | Path) -> None:
    # A spreadsheet would run a name such as "=1+1". After an apostrophe it stays text.
    texts = table.select_dtypes(["str", "object"]).replace(r"^([=+\-@\t\r])", r"'\1", regex=True)
    table = table.assign(**texts)
    # Ten digits hold a position to a centimetre, and hide floating-point noise.
    table.to_csv(path, index=False, float_format="%.10g", lineterminator="\n")


def public_columns(sites: pd.DataFrame) -> pd.DataFrame:
    """Columns that came later stand last, for programs that count the earlier ones."""
    public = sites.drop(columns=INTERNAL_COLUMNS, errors="ignore")
    later = [name for name in LATER_COLUMNS if name in public]
    return public[[*public.columns.drop(later), *later]]


def write_candidates(full_set: pd.DataFrame, path: str) -> None:
    write_csv(public_columns(full_set.assign(overlaps=full_set["detail"])), path)


def write_rejected(rejected: pd.DataFrame, path: str) -> None:
    write_csv(rejected[REJECTED_COLUMNS].sort_values(["reason", "site_id"]), path)
