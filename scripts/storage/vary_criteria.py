import pandas as pd

from pesisir.job import run_job
from pesisir.report.csv_files import write_csv
from pesisir.report.figures.stores import criteria_chart
from pesisir.report.figures.style import save_figures
from pesisir.search.criteria import COLUMNS, criteria_table
from pesisir.search.table import joined
from pesisir.settings.engineering import Cycling
from pesisir.settings.searches import Criteria, Sweep
from pesisir.settings.water import Water


class Inputs:
    gullies: list[str]


class Outputs:
    table: str
    figures: list[str]


class Params:
    stores: Criteria
    sweep: Sweep
    water: Water
    plant: Cycling
    label: str
    dpi: int
    language: str


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    gullies = joined(map(pd.read_parquet, inputs.gullies), COLUMNS)
    table = criteria_table(gullies, params.stores, params.sweep, params.water, params.plant)
    write_csv(table, outputs.table)
    save_figures(
        outputs.figures, lambda _: criteria_chart(table), params.label, params.dpi, params.language
    )


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
