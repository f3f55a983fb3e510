import pandas as pd

from pesisir.inputs.legends import read_legends
from pesisir.job import run_job
from pesisir.report.csv_files import public_columns, write_csv
from pesisir.settings.storage import HazardReach
from pesisir.storage.assumptions import Economics
from pesisir.storage.evaluation import evaluated
from pesisir.storage.hazards import HazardFiles, Hazards, with_hazards
from pesisir.storage.local_prices import LocalPrices, PriceFiles


class Inputs(PriceFiles, HazardFiles):
    legends: str
    own_legend: str | None
    plants: str


class Outputs:
    sites: str
    notes: str
    csv: str


class Params:
    economics: Economics
    hazard_reach: HazardReach


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    plants, legends = (
        pd.read_parquet(inputs.plants),
        read_legends(inputs.legends, inputs.own_legend),
    )
    sites, notes = evaluated(plants, params.economics, LocalPrices.read(inputs), legends)
    sites = with_hazards(sites, Hazards.read(inputs), params.hazard_reach, notes)
    sites.to_parquet(outputs.sites)
    write_csv(public_columns(sites), outputs.csv)
    notes.write(outputs.notes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
