"""The island as it is: its demand, sun and wind by the local hour, and its present supply."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from pesisir.errors import InputError
from pesisir.inputs.prices import COST
from pesisir.inputs.provinces import ProvinceNames
from pesisir.inputs.series.demand import read_demand_mw
from pesisir.inputs.series.hours import HOURS, local_offset_h
from pesisir.inputs.series.weather import read_sun, read_wind
from pesisir.notes import Notes
from pesisir.price_years import inflation_since
from pesisir.settings.currency import Currency
from pesisir.settings.system import Demand, Existing, YearSettings
from pesisir.types import Floats

DEMAND_YEAR = 2020


@dataclass(frozen=True)
class Year:
    hours: pd.DataFrame
    existing: list[Existing]
    offset_h: float
    """Of the local clock, from UTC."""


def island_year(
    settings: YearSettings, lon: float, data: str, currency: Currency, notes: Notes
) -> Year:
    """`data` is the folder of the packaged tables."""
    demand = settings["demand"]
    assert demand is not None
    offset_h = clock_offset_h(demand, lon, data)
    demand_mw, existing = demand_and_supply(demand, settings, offset_h, data, currency, notes)
    hours = pd.DataFrame({"demand_mw": demand_mw}, index=HOURS)
    notes.inform(
        f"Demand: {demand_mw.sum() / 1000:,.1f} GWh a year, with a peak of "
        f"{demand_mw.max():,.1f} MW. Local time is UTC{offset_h:+g}."
    )
    if solar := settings["solar"]:
        hours["solar"] = read_sun(solar, offset_h, notes)
    else:
        notes.warn("No solar power can be built, as `system.solar` gives no sun.")
    if wind := settings["wind"]:
        hours["wind"] = read_wind(wind, offset_h, notes)
    return Year(hours, existing, offset_h)


def clock_offset_h(demand: Demand, lon: float, data: str) -> float:
    zone, province = demand.get("time_zone"), demand.get("province")
    return local_offset_h(zone or (province and _province(province, data)["time_zone"]), lon)


def demand_and_supply(
    demand: Demand,
    settings: YearSettings,
    offset_h: float,
    data: str,
    currency: Currency,
    notes: Notes,
) -> tuple[Floats, list[Existing]]:
    existing = settings["existing"]
    if "path" in demand:
        return read_demand_mw(demand, offset_h, notes), existing
    notes.warn("The demand has an assumed daily shape, and no seasons.")
    shape = np.resize(settings["daily_shape"], len(HOURS))
    mw_per_gwh = 1000 * shape / shape.sum()
    if "annual_gwh" in demand:
        return demand["annual_gwh"] * mw_per_gwh, existing
    province, rate = _province(demand["province"], data), settings["demand_growth_rate"]
    notes.warn(
        f"The demand is that of all of {province.name}, grown from {DEMAND_YEAR} to "
        f"{demand['year']} by an assumed {100 * rate:g}% a year. A province is often many "
        "unconnected grids."
    )
    demand_mw = province["annual_gwh"] * (1 + rate) ** (demand["year"] - DEMAND_YEAR) * mw_per_gwh
    return demand_mw, existing or _grid_supply(province, demand_mw.max(), currency, notes)


def _province(name: str, data: str) -> pd.Series:
    names = ProvinceNames(f"{data}/province_names.csv")
    table = pd.read_csv(f"{data}/system/provinces.csv").merge(pd.read_csv(f"{data}/prices.csv"))
    if (found := table[names.is_named(table["province"], name)]).empty:
        close = names.near_miss(name)
        remedy = f"Did you mean {close}?" if close else "Give its `annual_gwh` instead."
        cause = f"{name} is none of Indonesia's 34 provinces of {DEMAND_YEAR}"
        raise InputError("system.demand.province", cause, remedy)
    return found.set_index("province").iloc[0]


def _grid_supply(
    province: pd.Series, peak_mw: float, currency: Currency, notes: Notes
) -> list[Existing]:
    price = 10 * float(province[COST]) * inflation_since(DEMAND_YEAR, currency)
    if pd.isna(grid := province["grid"]):
        notes.warn(
            f"{province.name} has no main grid, so it is taken to run on diesel alone. Its real "
            f"supply cost {price:.0f} $/MWh in 2020, with inflation. Where that is coal, gas or "
            "water, list it in `system.existing`, or savings against diesel are too high."
        )
        return []
    co2 = float(province["co2_t_per_mwh"])
    notes.warn(
        f"The {grid} grid is taken to meet any demand at {price:.0f} $/MWh, its average cost of "
        f"2020 with inflation, and {co2:g} t of CO₂ a MWh. Not all of that cost goes with "
        "each MWh saved. Give better figures in `system.existing`."
    )
    return [{"name": grid, "mw": float(peak_mw), "usd_per_mwh": price, "co2_t_per_mwh": co2}]
