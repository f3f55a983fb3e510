"""OTEC plants and tidal schemes, each with a cable to the island's nearest shore."""

import numpy as np
import pandas as pd

from pesisir.energy import HOURS_PER_YEAR
from pesisir.inputs.series.hours import HOURS
from pesisir.notes import Notes, some_of
from pesisir.otec.engineering.costs import cable_efficiency, cable_usd
from pesisir.otec.engineering.money import MONTH_COLUMNS, eur_per_listed_usd, with_cable
from pesisir.price_years import inflation_since
from pesisir.settings.currency import Currency
from pesisir.settings.otec import OtecCycles
from pesisir.settings.system import Reach
from pesisir.settings.tidal import TidalEconomics
from pesisir.system.landmass import Landmass
from pesisir.system.plants import OTEC, TIDAL
from pesisir.tidal.economics import costs_eur, obstacles
from pesisir.types import Floats

OTEC_KEYS = ["station_id", "gross_mw", "cost_case", "connection"]


def _within_reach(places: pd.DataFrame, landmass: Landmass, reach: Reach) -> pd.DataFrame:
    places = places.dropna(subset=["lon", "lat"])
    return places[landmass.centre_distance_km(places) <= reach["max_distance_km"]]


def otec_plants(
    stations: pd.DataFrame,
    monthly: pd.DataFrame,
    landmass: Landmass,
    reach: Reach,
    otec: OtecCycles,
    currency: Currency,
    notes: Notes,
) -> pd.DataFrame:
    """Downtime is spread evenly over the year."""
    is_case = stations["cost_case"] == reach["offshore_cost_case"]
    rows = _within_reach(stations[is_case & (stations["mean_net_power_mw"] > 0)], landmass, reach)
    rows = rows.merge(monthly[[*OTEC_KEYS, *MONTH_COLUMNS]].astype({"gross_mw": float}))
    notes.inform(f"OTEC stations that can reach it: {rows['station_id'].nunique():,}.")
    if rows.empty:
        return rows
    rows = with_cable(rows, landmass.shore_distance_km(rows), otec, currency)
    rows = rows.sort_values("lcoe_eur_per_mwh").drop_duplicates(["station_id", "gross_mw"])
    running_share = otec["engineering"]["running_hours_per_year"] / HOURS_PER_YEAR
    months_mw = running_share * rows[MONTH_COLUMNS].to_numpy(float).clip(0)
    sizes = rows["gross_mw"].map("{:g}".format)
    named = rows.assign(
        plant_id="otec-" + rows["station_id"] + "-" + sizes + "MW",
        kind=OTEC,
        size=sizes + " MW gross",
        ground=rows["station_id"],
        lifetime_years=otec["lifetime_years"],
    )
    return _delivering(named, months_mw[:, HOURS.month - 1], landmass)


def tidal_plants(
    priced: pd.DataFrame,
    hourly_mw: Floats,
    landmass: Landmass,
    reach: Reach,
    economics: TidalEconomics,
    otec: OtecCycles,
    currency: Currency,
    notes: Notes,
) -> pd.DataFrame:
    """`hourly_mw` has the power at the disc of each row of `priced`, by the island's clock.

    Their cables have the price of OTEC's, for each kW and km.
    """
    if unplaced := set(priced.loc[priced["lon"].isna(), "site"]):
        notes.warn(f"{some_of(unplaced)}: a strait without `lon` and `lat` is no candidate.")
    near = _within_reach(priced.reset_index(drop=True), landmass, reach)
    # In slow water the prices are too low.
    is_priced = near["rated_kw_per_m2"] >= economics["min_rated_kw_per_m2"]
    rows = near[is_priced & obstacles(near).isna()]
    notes.inform(
        f"Tidal schemes that can reach it: {len(rows):,}."
        + f" Left out: {len(near) - len(rows):,} in slow, protected or unfit water."
        * (len(near) > len(rows))
    )
    if rows.empty:
        return rows
    if rows["basis"].str.contains("synthetic").any():
        notes.warn("The tidal schemes' hours are SYNTHETIC. Set `tidal.straits` for real ones.")
    inflation = inflation_since(economics["cost_year"], currency)
    notes.inform(
        f"Tidal prices are taken to be of {economics['cost_year']}, and multiplied by "
        f"{inflation:.2f} for inflation."
    )
    if economics["efficiency"] == economics["availability"] == 1:
        notes.warn(
            "Tidal turbines have no losses or downtime here, which flatters them. "
            "See `tidal.economics`."
        )
    cable, cable_km = otec["engineering"]["cable"], landmass.shore_distance_km(rows)
    capacity_mw, case = (
        rows["capacity_mw"].to_numpy(),
        economics["costs"][reach["offshore_cost_case"]],
    )
    capex_eur, opex_eur = (inflation * eur for eur in costs_eur(capacity_mw, case, currency))
    cable_eur = cable_usd(1000 * capacity_mw, cable_km, cable) * eur_per_listed_usd(otec, currency)
    shares = economics["efficiency"] * economics["availability"] * cable_efficiency(cable_km, cable)
    named = rows.assign(
        plant_id=[
            f"tidal-{row.site}-{row.fence}-{row.blockage:.3g}-{row.cap}"
            + "-laid-out" * (row.turbines > 0)
            for row in rows.itertuples()
        ],
        kind=TIDAL,
        size=pd.Series(dtype="str"),
        ground=rows["site"],
        lifetime_years=economics["lifetime_years"],
        capex_eur=capex_eur + cable_eur,
        opex_eur_per_year=opex_eur + cable_eur * case["opex_share"],
    )
    return _delivering(named, hourly_mw[rows.index] * shares[:, None], landmass)


def _delivering(plants: pd.DataFrame, output_mw: Floats, landmass: Landmass) -> pd.DataFrame:
    delivering = plants.assign(
        output_mw=list(np.asarray(output_mw, dtype=float)),
        power_mw=output_mw.max(axis=1),
        delivered_mwh=output_mw.sum(axis=1),
        distance_km=landmass.centre_distance_km(plants),
    )
    return delivering[delivering["delivered_mwh"] > 0]
