"""The answers that come first: what beats batteries and diesel, and how much there is."""

import pandas as pd

from pesisir.report.storage.tables import totals
from pesisir.storage.carbon import usable_co2_t_per_year
from pesisir.storage.resolution import counted


def headline(listed: pd.DataFrame) -> dict[str, float]:
    """The feasible share is among the sites with a price, since the others have no verdict."""
    sites = counted(listed)
    answers = totals(sites) | {
        "feasible_share_pct": 100 * sites["feasible"].astype("float").mean(),
        "sites_without_price": int(sites["feasible"].isna().sum()),
        "median_lcos_eur_per_mwh": sites["lcos_eur_per_mwh"].median(),
        "unresolved_sites": len(listed) - len(sites),
    }
    answers["co2_avoided_mt_per_year"] = usable_co2_t_per_year(sites) / 1e6
    if sites["feasible"].notna().any():
        feasible_t = usable_co2_t_per_year(sites[sites["feasible"].fillna(False)])
        is_known = pd.notna(answers["co2_avoided_mt_per_year"])
        answers["feasible_co2_avoided_mt_per_year"] = feasible_t / 1e6 if is_known else float("nan")
    return answers | (_verdicts(sites) if len(sites) and "cost_rank" in sites else {})


def cheapest(sites: pd.DataFrame) -> pd.Series:
    return sites.nsmallest(1, "cost_rank").iloc[0]


def _verdicts(sites: pd.DataFrame) -> dict[str, float]:
    """The plants of one table have the same hours, and so face the same prices."""
    break_even, best = sites["break_even_battery_eur_per_kwh"], cheapest(sites)
    facing = sites["beats_diesel"].dropna()
    batteries = ("battery", "world_battery", "indonesia_battery")
    return {
        "lowest_lcos_eur_per_mwh": best["lcos_eur_per_mwh"],
        "lowest_break_even_battery_eur_per_kwh": break_even.min(),
        **{f"{name}_eur_per_kwh": best[f"{name}_eur_per_kwh"] for name in batteries},
        **{
            f"sites_beating_{name}": int((sites[f"{name}_eur_per_kwh"] > break_even).sum())
            for name in batteries
        },
        "diesel_eur_per_mwh": best["diesel_eur_per_mwh"],
        "sites_facing_diesel": len(facing),
        "sites_beating_diesel": int(facing.sum()) if len(facing) else float("nan"),
    }
