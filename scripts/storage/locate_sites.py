import pandas as pd

from pesisir.inputs.legends import chosen_legend
from pesisir.inputs.provinces import ProvinceNames
from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.settings.storage import Places
from pesisir.storage import siting
from pesisir.storage.place_files import PlaceFiles


class Inputs(PlaceFiles):
    protected: str | None
    exclusions: list[str]
    reservoirs: str
    grid: str | None


class Outputs:
    candidates: str
    notes: str


class Params:
    places: Places
    buffers_m: list[float]
    min_grid_voltage_kv: float


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    notes, places = Notes(), params.places
    names = ProvinceNames(inputs.province_names)
    legend = chosen_legend(inputs.legends, inputs.own_legend, places["legend"])
    table = pd.read_parquet(inputs.reservoirs)
    table = siting.add_provinces(table, inputs.provinces, names, places["province_reach_km"])
    table = siting.reject_outside(table, places["area"], names)
    table = siting.reject_protected(table, inputs.protected, notes)
    for path, buffer_m in zip(inputs.exclusions, params.buffers_m, strict=True):
        table = siting.reject_excluded(table, path, buffer_m)
    table = siting.add_grid_distance(table, inputs.grid, params.min_grid_voltage_kv, notes)
    table = siting.add_land_cover(table, inputs.land_cover, legend)
    table = siting.reject_land_use(table, inputs.land_cover, legend, places["land_use"], notes)
    table.to_parquet(outputs.candidates)
    notes.write(outputs.notes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
