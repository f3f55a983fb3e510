import pandas as pd

from pesisir.inputs.demand import read_demand_centres, read_demand_twh
from pesisir.inputs.provinces import ProvinceNames, read_provinces
from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.otec import markets, shores, siting
from pesisir.settings.otec import OtecSiting
from pesisir.site_ids import site_id
from pesisir.types import Bounds


class Inputs:
    points: str
    zone: str | None
    provinces: str
    packaged_provinces: str
    protected: str | None
    centres: str
    demand: str
    province_names: str


class Outputs:
    stations: str
    sea: str
    centres: str
    markets: str
    notes: str


class Params:
    bounds: Bounds
    protected_box: Bounds | None
    siting: OtecSiting
    intake_depth_m: float
    packaged: list[str]


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    notes, names = Notes(), ProvinceNames(inputs.province_names)
    given, packaged = (
        read_provinces(path).assign(province=lambda layer: names.english(layer["province"]))
        for path in (inputs.provinces, inputs.packaged_provinces)
    )
    outlines = shores.with_missing_islands(given, packaged)
    points = pd.read_parquet(inputs.points)
    points = siting.sea_in_zone(points, inputs.zone, outlines, params.siting, notes)
    stations = siting.suitable(
        points,
        inputs.protected,
        params.intake_depth_m,
        params.siting["min_delta_t_k"],
        notes,
    )
    if params.protected_box:
        siting.warn_of_unchecked(points, params.protected_box, notes)
    ids = map(site_id, stations["lon"], stations["lat"])
    stations["station_id"] = pd.Series(list(ids), dtype="str")

    centres = read_demand_centres(inputs.centres, names)
    demand_twh = read_demand_twh(inputs.demand, names)
    if not markets.is_home_of(stations, pd.read_csv(inputs.province_names)["province"]):
        centres = centres.iloc[:0] if "demand_centres" in params.packaged else centres
        demand_twh = demand_twh.iloc[:0] if "demand" in params.packaged else demand_twh
    centres = markets.with_provinces(centres, outlines)
    demand_twh = markets.demand_within(demand_twh, params.bounds, centres, stations)

    markets.add_nearest_centre(stations, centres, notes).to_parquet(outputs.stations)
    # The engineering model has its own rules for depth and temperature. The notes would repeat.
    sea = points[~siting.in_protected_area(points, inputs.protected, Notes())]
    markets.add_nearest_centre(sea, centres, Notes()).to_parquet(outputs.sea)
    markets.provincial_markets(demand_twh, centres, outlines, notes).to_parquet(outputs.markets)
    centres.to_parquet(outputs.centres)
    notes.write(outputs.notes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
