"""From every tile's designs to each size's sites."""

from collections import Counter

import numpy as np
import pandas as pd

from pesisir.geodesy import distance_m
from pesisir.notes import Notes
from pesisir.search.overlaps import reject_overlaps
from pesisir.search.sized.sizes import CLASSED, TIER_STEP, size_label
from pesisir.search.table import LOWER_COLUMNS, kept, reject
from pesisir.settings.searches import Size, Sized

LOWER = LOWER_COLUMNS | {"lower_excavated_m3": "excavated_m3"}


def of_size(table: pd.DataFrame, size: Size) -> pd.DataFrame:
    has_energy = table["plant_energy_gwh"] == size["energy_gwh"]
    return table[has_energy & (table["plant_hours"] == size["hours"])]


def shortlist(located: pd.DataFrame, sized: Sized, is_paired: bool) -> pd.DataFrame:
    """Each tile offers its cheapest beyond the classes, and the cheapest of all stay."""
    table = _with_partners(located) if is_paired else located
    table = table.assign(merit=-TIER_STEP * table["tier"] - table["expected_lcos_eur_per_mwh"])
    parts = []
    for size in sized["plants"]:
        # One routing's sites never overlap, but tiles on different lattices can find one valley.
        part = reject_overlaps(of_size(table, size), "merit")
        ranked = kept(part).sort_values(["merit", "site_id"], ascending=[False, True])
        beyond = ranked.index[ranked["tier"] != CLASSED]
        parts.append(part.drop(beyond[sized["sites_beyond_classes"] :]))
    return pd.concat(parts, ignore_index=True).drop(columns=["merit", "tier", "partner_id"])


def _with_partners(located: pd.DataFrame) -> pd.DataFrame:
    uppers = located[located["partner_id"].notna()]
    lowers = kept(located).set_index("site_id", drop=False).reindex(uppers["partner_id"])
    lowers = lowers.set_axis(uppers.index)
    pairs = uppers.join(lowers[list(LOWER.values())].set_axis(list(LOWER), axis=1)).assign(
        coast_distance_m=distance_m(uppers["lon"], uppers["lat"], lowers["lon"], lowers["lat"]),
        resolved=uppers["resolved"] & lowers["resolved"],
        hollow_share=np.fmax(uppers["hollow_share"], lowers["hollow_share"]),
        large_dam=uppers["large_dam"] | lowers["large_dam"],
    )
    single = kept(pairs).index[kept(pairs)["lower_site_id"].isna()]
    return reject(pairs, "no partner", pd.Series("its lower reservoir is ruled out", index=single))


def size_notes(sites: pd.DataFrame, size: Size, sized: Sized) -> Notes:
    """`sites` are those of the size."""
    notes, name = Notes(), f"{size['energy_gwh']:g} GWh ({size_label(size)})"
    if sites.empty:
        notes.warn(
            f"No open ground holds {name} behind dams of up to {sized['max_dam_height_m']:g} m, "
            f"with {sized['min_head_m']:g} m of head within {sized['max_distance_m'] / 1000:g} km."
        )
        return notes
    notes.inform(
        f"These plants deliver {name}. They are all that reach a cost class, and up to "
        f"{sized['sites_beyond_classes']} more, so totals are not the whole potential. Dams over "
        f"{sized['large_dam_m']:g} m: {sites['large_dam'].sum():,}."
    )
    if hollow := (sites["hollow_share"] > 0.5).sum():
        notes.warn(
            f"Sites of {name} that hold most of their water in closed hollows: {hollow:,} of "
            f"{len(sites):,}. Those may be karst, or errors of the DEM. See `hollow_share`."
        )
    return notes


def add_reach_notes(
    notes: Notes, rows: pd.DataFrame, counts: Counter[str], sized: Sized, is_paired: bool
) -> None:
    if not (is_paired or counts["outlets"]):
        notes.warn(
            f"No stream on open ground lies {sized['min_head_m']:g} m above the sea within "
            f"{sized['max_distance_m'] / 1000:g} km. See `storage.sized.min_head_m`."
        )
