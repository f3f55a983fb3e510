"""What a tidal run found, as its summary."""

import pandas as pd

from pesisir.notes import Notes, some_of
from pesisir.report.summary_text import markdown_page
from pesisir.report.tidal.tables import by_blockage, featured
from pesisir.settings.currency import Currency
from pesisir.settings.tidal import TidalEconomics
from pesisir.tidal.economics import PROTECTED, eur_per_gbp
from pesisir.tidal.layout import NO_ROOM, TOO_DEEP

UNBUILT = {
    TOO_DEEP: "Too deep on average even for floating turbines",
    NO_ROOM: "Too shallow or narrow for a rotor of `tidal.flow.turbine.diameter_m`",
}


def tidal_page(
    title: str, priced: pd.DataFrame, economics: TidalEconomics, currency: Currency, notes: Notes
) -> str:
    tariff = economics["tariff_gbp_per_mwh"] * eur_per_gbp(currency)
    max_lcoe = economics["max_lcoe_gbp_per_mwh"] * eur_per_gbp(currency)
    facts = [
        f"Schemes: {len(priced):,}, of which {priced['viable'].sum():,} are viable: under "
        f"{max_lcoe:.0f} €/MWh at the high costs, where turbines can stand. Those of one site "
        f"are alternatives, so do not add them up. Returns are at a tariff of {tariff:.0f} €/MWh.",
        *(_main_fence(scheme, priced) for _, scheme in featured(priced).iterrows()),
        *notes.facts,
    ]
    return markdown_page(title, facts, [*notes.warnings, *_cautions(priced, economics)])


def _main_fence(scheme: pd.Series, priced: pd.DataFrame) -> str:
    same = by_blockage(priced[(priced["site"] == scheme["site"]) & priced["is_main"]])
    uncapped = same[same["cap"] == "none"]
    powers = " and ".join(
        f"{_figures(row.mean_power_mw)} MW at blockage {row.blockage:g}"
        for row in uncapped.itertuples()
    )
    return (
        f"{scheme['site']}, {scheme['fence']} ({scheme['basis']}): a mean of {powers}, uncapped. "
        f"At {scheme['blockage']:g} with its power capped, it gives "
        f"{_figures(scheme['annual_energy_gwh'])} GWh a year at a capacity factor of "
        f"{scheme['capacity_factor']:.2f}, for {scheme['low_cost_lcoe_eur_per_mwh']:.0f} to "
        f"{scheme['lcoe_eur_per_mwh']:.0f} €/MWh, and avoids "
        f"{_figures(scheme['co2_avoided_t_per_year'] / 1000)} kt of CO₂."
    )


def _figures(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def _cautions(priced: pd.DataFrame, economics: TidalEconomics) -> list[str]:
    lines = []
    if economics["efficiency"] == economics["availability"] == 1:
        lines.append(
            "Power is that at the disc, an upper bound with no losses and no downtime. Set "
            "`tidal.economics.efficiency` and `availability`."
        )
    lines.append(
        "Costs go by the kW of peak power, so the LCOE follows from the capacity factor alone. It "
        "does not tell fast water from slow, or shallow from deep."
    )
    least = economics["min_rated_kw_per_m2"]
    if len(slow := priced[priced["rated_kw_per_m2"] < least]):
        lines.append(
            f"The current is too slow for such costs to hold in {len(slow):,} of the schemes, at "
            f"{some_of(slow['site'])}: their `rated_kw_per_m2` is under {least:g}, and none of "
            "them counts as viable."
        )
    if priced["constraint"].isna().all():
        lines.append("`viable` takes no account of protected areas or whale routes here.")
    for constraint, schemes in priced.groupby("constraint"):
        lines.append(
            f"`constraint` is {constraint} for {schemes['fence'].nunique()} fences at "
            f"{some_of(schemes['site'])}. "
            + (
                "None of them is viable."
                if constraint == PROTECTED
                else "They may still be viable."
            )
        )
    for mounting, cause in UNBUILT.items():
        if len(unbuilt := priced[priced["mounting"] == mounting]):
            lines.append(f"{cause}, and so not viable: {some_of(unbuilt['fence'])}.")
    if len(unplaced := priced[priced["lon"].isna()]):
        lines.append(f"Not on the map: {some_of(unplaced['site'])}. Give `lon` and `lat`.")
    return lines
