import json
from math import floor
from pathlib import Path

import numpy as np
import pandas as pd

from pesisir.inputs.area import within_province
from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.report.result_tables import read_result
from pesisir.settings.currency import Currency
from pesisir.settings.otec import OtecCycles
from pesisir.settings.system import Reach
from pesisir.settings.tidal import TidalEconomics
from pesisir.system.candidates import shortlist, storage_plants
from pesisir.system.landmass import describe, find_landmass, studied_ground
from pesisir.system.offshore import otec_plants, tidal_plants
from pesisir.terrain.mosaic import Mosaic
from pesisir.types import Bounds


class Inputs:
    hours: str
    island: str
    sites: list[str]
    coastline: str | None
    provinces: str
    province_names: str
    stations: str | None
    monthly: str | None
    schemes: str | None
    hourly: str | None


class Outputs:
    plants: str
    notes: str


class Params:
    searches: list[str]
    dem: list[str]
    area: Bounds | None
    given_area: str | list[float] | None
    reach: Reach
    sea_level_m: float
    discount_rate: float
    storage_lifetime_years: float
    otec: OtecCycles
    tidal: TidalEconomics
    currency: Currency


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    notes, reach, mosaic, kinds = Notes(), params.reach, Mosaic(params.dem), []
    searches = dict(zip(params.searches, map(pd.read_parquet, inputs.sites), strict=True))
    study = studied_ground(mosaic, params.area, searches.values())
    study = within_province(study, params.given_area, inputs.provinces, inputs.province_names)
    landmass = find_landmass(study, reach, inputs.coastline, mosaic, params.sea_level_m)
    describe(landmass, reach, notes)
    if not searches:
        notes.warn(
            "No pumped storage competes. That needs the `engineering` model, on a DEM or on your "
            "own inventory."
        )
    elif landmass:
        years, reach_km = params.storage_lifetime_years, reach["max_distance_km"]
        kinds.append(storage_plants(searches, landmass, reach_km, years, notes))
    terms = params.otec, params.currency, notes
    if landmass and inputs.stations and inputs.monthly:
        stations, monthly = read_result(inputs.stations), pd.read_parquet(inputs.monthly)
        kinds.append(otec_plants(stations, monthly, landmass, reach, *terms))
    if landmass and inputs.schemes and inputs.hourly:
        offset_h = json.loads(Path(inputs.island).read_text())["offset_h"]
        hourly_mw = np.roll(np.load(inputs.hourly), floor(offset_h), axis=1)
        priced = pd.read_parquet(inputs.schemes)
        kinds.append(tidal_plants(priced, hourly_mw, landmass, reach, params.tidal, *terms))
    peak_mw = pd.read_parquet(inputs.hours)["demand_mw"].max()
    shortlist(kinds, peak_mw, params.discount_rate).to_parquet(outputs.plants)
    notes.write(outputs.notes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
