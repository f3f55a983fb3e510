"""The tidal result tables that involve money: the schemes, and the tariffs tried on them."""

import pandas as pd

from pesisir.settings.currency import Currency
from pesisir.settings.tidal import TidalEconomics
from pesisir.tidal.economics import eur_per_gbp, returns

SCHEME_COLUMNS = [
    *("site", "fence", "blockage", "turbines", "cap", "basis", "lon", "lat"),
    *("mean_power_mw", "capacity_mw", "capacity_factor", "annual_energy_gwh", "rated_kw_per_m2"),
    *("lcoe_eur_per_mwh", "low_cost_lcoe_eur_per_mwh", "generation_cost_eur_per_mwh", "viable"),
    *("capex_eur", "opex_eur_per_year", "npv_eur", "irr", "benefit_cost_ratio", "payback_years"),
    *("co2_avoided_t_per_year", "constraint", "mounting", "local_blockage", "wake"),
    *("power_factor", "thrust_factor", "peak_power_factor", "peak_thrust_factor", "mean_thrust_mn"),
    *("forward_peak_thrust_mn", "reverse_peak_thrust_mn", "forward_energy_share", "flow_reduction"),
    "why_not_viable",
]


def featured(priced: pd.DataFrame) -> pd.DataFrame:
    """One scheme for each site: its main fence at the first blockage, with the power capped."""
    return priced[priced["is_main"] & (priced["cap"] == "power")].drop_duplicates("site")


def by_blockage(priced: pd.DataFrame) -> pd.DataFrame:
    """Without the layouts, but for those of a fence that has no other scheme."""
    is_given = priced["turbines"].isna()
    return priced[is_given | ~is_given.groupby([priced["site"], priced["fence"]]).transform("any")]


def try_tariffs(
    priced: pd.DataFrame, economics: TidalEconomics, currency: Currency
) -> pd.DataFrame:
    names = priced[["site", "fence", "blockage", "cap", "basis"]]
    tariffs = sorted(economics["tariffs_tried_gbp_per_mwh"])
    return pd.concat(
        names.assign(tariff_eur_per_mwh=tariff, **returns(priced, tariff, economics))
        for tariff in (tariff * eur_per_gbp(currency) for tariff in tariffs)
    ).sort_index(kind="stable")
