from pathlib import Path

import pandas as pd

from pesisir.inputs.legends import read_legends
from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.report.csv_files import public_columns, write_csv
from pesisir.report.storage.sizes import sizes_compared
from pesisir.report.storage.summary import summary_page
from pesisir.search.found import Found
from pesisir.search.sized.shortlist import of_size, size_notes
from pesisir.search.sized.sizes import size_key
from pesisir.search.table import kept
from pesisir.settings.searches import Sized
from pesisir.settings.storage import HazardReach
from pesisir.storage.assumptions import Economics, Sizing
from pesisir.storage.engineering.plant import with_routes
from pesisir.storage.evaluation import evaluated
from pesisir.storage.hazards import HazardFiles, Hazards, with_hazards
from pesisir.storage.local_prices import LocalPrices, PriceFiles
from pesisir.storage.sizing import size_plants


class Inputs(PriceFiles, HazardFiles):
    legends: str
    own_legend: str | None
    every_size: str
    routes: list[str]
    search_notes: list[str]


class Outputs:
    csv: str
    plants: str
    by_size: str
    notes: str


class Params:
    sized: Sized
    sizing: Sizing
    economics: Economics
    hazard_reach: HazardReach
    labels: list[str]
    warnings: list[str]
    credits: list[str]


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    candidates, prices = pd.read_parquet(inputs.every_size), LocalPrices.read(inputs)
    legends, reservoirs = read_legends(inputs.legends, inputs.own_legend), kept(candidates)
    if inputs.routes:
        reservoirs = with_routes(reservoirs, Found.together(map(Found.read, inputs.routes)).rows)
    shared = Notes.together([Notes(warnings=params.warnings), Notes.read(inputs.search_notes)])
    hazards, tables = Hazards.read(inputs), []
    for size, label in zip(params.sized["plants"], params.labels, strict=True):
        plants = size_plants(of_size(reservoirs, size), params.sizing)
        sites, notes = evaluated(plants, params.economics, prices, legends)
        sites = with_hazards(sites, hazards, params.hazard_reach, notes)
        tables.append(sites)
        (folder := Path(outputs.by_size, size_key(size))).mkdir(parents=True)
        sites.to_parquet(folder / "sites.parquet")
        notes = Notes.together(
            [shared, size_notes(sites, size, params.sized), notes, Notes(params.credits)]
        )
        page = summary_page(label, sites, of_size(candidates, size).drop(plants.index), notes)
        (folder / "summary.md").write_text(page, encoding="utf-8")
    Notes(sizes_compared(params.sized["plants"], tables)).write(outputs.notes)
    every_size = pd.concat(tables, ignore_index=True)
    every_size.to_parquet(outputs.plants)
    write_csv(public_columns(every_size), outputs.csv)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
