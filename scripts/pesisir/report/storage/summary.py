"""One page on what a search found, and what could not be known."""

import math

import pandas as pd

from pesisir.notes import Notes, some_of
from pesisir.report.storage.headline import cheapest, headline
from pesisir.report.storage.tables import placed
from pesisir.report.summary_text import markdown_page
from pesisir.storage.carbon import regional_demand_gwh
from pesisir.storage.resolution import counted


def summary_page(title: str, listed: pd.DataFrame, rejected: pd.DataFrame, notes: Notes) -> str:
    sites, warnings = counted(listed), [*notes.warnings, *_unknowns(listed)]
    facts = _found(sites) if len(sites) else [] if len(listed) else ["No sites were found."]
    if unresolved := len(listed) - len(sites):
        left_out = (
            f"{unresolved:,} of {len(listed):,} reservoirs have too few cells to measure. They "
            "are listed with `resolved` false, rank last and count in no total. Use a finer DEM."
        )
        if unresolved > len(sites):
            facts.insert(0, f"The DEM is too coarse: {left_out}")
        warnings.insert(0, left_out)
    if len(rejected):
        counts = rejected["reason"].value_counts().items()
        facts.append(f"Rejected: {', '.join(f'{reason} ({n:,})' for reason, n in counts)}.")
    return markdown_page(title, [*facts, *notes.facts], warnings)


def _found(sites: pd.DataFrame) -> list[str]:
    answers = headline(sites)

    def potential(prefix: str) -> str:
        co2_mt = answers[prefix + "co2_avoided_mt_per_year"]
        return (
            f"{_count(answers[prefix + 'sites'])}, {answers[prefix + 'peak_power_gw']:,.2f} GW "
            f"peak and {answers[prefix + 'annual_energy_twh']:,.2f} TWh a year"
        ) + (f", which could avoid up to {co2_mt:,.2f} Mt of CO₂" if co2_mt > 0 else "")

    lines = [f"Technical potential: {potential('')}."]
    if "cost_rank" in sites:
        lines = [_verdicts(answers), *lines, _cheapest(cheapest(sites))]
    if not math.isnan(answers["feasible_sites"]):
        lines.append(f"Economic potential: {potential('feasible_')}.")
    lines.append(
        f"Mean LCOS is {sites['lcos_eur_per_mwh'].mean():.1f} €/MWh and mean CAPEX "
        f"{sites['capex_eur'].mean() / 1e6:.1f} M€."
    )
    return [*lines, _basis_of_carbon(sites)]


def _count(sites: float) -> str:
    return f"{sites:,.0f} site{'' if sites == 1 else 's'}"


def _verdicts(answers: dict[str, float]) -> str:
    def beating(name: str) -> str:
        count = answers[f"sites_beating_{name}"]
        return f"{count:,.0f}" if count else "none"

    batteries = (
        f"{'' if answers['sites_beating_battery'] else 'Batteries win. '}"
        f"Sites cheaper than a battery at {answers['battery_eur_per_kwh']:,.0f} €/kWh: "
        f"{beating('battery')} of {answers['sites']:,.0f}. At the world's price of "
        f"{answers['world_battery_eur_per_kwh']:,.0f} €/kWh: {beating('world_battery')}; at "
        f"Indonesia's of {answers['indonesia_battery_eur_per_kwh']:,.0f}: "
        f"{beating('indonesia_battery')}."
    )
    sentences = [batteries]
    if answers["sites_facing_diesel"]:
        price = answers["diesel_eur_per_mwh"]
        sentences.append(f"Cheaper than diesel at {price:,.0f} €/MWh: {beating('diesel')}.")
    if on_grid := answers["sites"] - answers["sites_facing_diesel"]:
        sentences.append(
            f"Sites in provinces with a main grid, where diesel is no rival: {on_grid:,.0f}."
        )
    return " ".join(sentences)


def _cheapest(site: pd.Series) -> str:
    return (
        f"The cheapest site is {site['site_id']}: {site['peak_power_mw']:,.0f} MW for "
        f"{site['storage_hours']:g} hours, at an LCOS of {site['lcos_eur_per_mwh']:,.0f} €/MWh "
        f"(P10 {site['lcos_p10_eur_per_mwh']:,.0f}, P90 {site['lcos_p90_eur_per_mwh']:,.0f}). "
        f"With its charging it delivers at {site['delivered_eur_per_mwh']:,.0f} €/MWh, as would a "
        f"battery at {site['break_even_battery_eur_per_kwh']:,.0f} €/kWh."
    )


def _basis_of_carbon(sites: pd.DataFrame) -> str:
    unknown = placed(sites)["region"][regional_demand_gwh(sites).isna()]
    known = "CO₂ is counted against coal, for no more energy than each region uses in a year."
    missing = (
        f"No CO₂ is counted where demand is unknown ({some_of(unknown)}). "
        "`storage.carbon.regional_demand_twh` sets it."
    )
    return " ".join([known] * (len(unknown) < len(sites)) + [missing] * bool(len(unknown)))


def _unknowns(sites: pd.DataFrame) -> list[str]:
    unpriced = placed(sites)["province"][sites["feasible"].isna()]
    consequences = {
        "province": "They are kept. Set `layers.provinces` to name them.",
        "grid_distance_km": "Their CAPEX omits the line. Set `layers.grid`.",
        "land_cover": "Set `layers.land_cover` to a raster that covers them.",
        "slope_std": "It needs heights along the line to the coast.",
        "feasible": f"They have no price ({some_of(unpriced)}), so they are not in the economic "
        "potential. Set `layers.prices` or `storage.feasibility.price_table`.",
    }
    return [
        f"`{column}` is empty for {gaps:,} of {len(sites):,} sites. {consequence}"
        for column, consequence in consequences.items()
        if (gaps := sites[column].isna().sum())
    ]
