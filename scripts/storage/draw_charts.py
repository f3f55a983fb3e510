from functools import partial

import pandas as pd

from pesisir.job import run_job
from pesisir.report.figures.charts import Results, draw_chart
from pesisir.report.figures.style import save_figures


class Inputs:
    sites: str
    sensitivity: str


class Outputs:
    figures: list[str]


class Params:
    peak_demand_gw: dict[str, float]
    label: str
    dpi: int
    language: str


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    sites, sensitivity = pd.read_parquet(inputs.sites), pd.read_csv(inputs.sensitivity)
    results = Results(sites, sensitivity, params.peak_demand_gw)
    save_figures(
        outputs.figures,
        partial(draw_chart, results=results),
        params.label,
        params.dpi,
        params.language,
    )


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
