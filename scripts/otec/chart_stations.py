from functools import partial

import pandas as pd

from pesisir.job import run_job
from pesisir.report.figures.otec_charts import Results, draw_chart
from pesisir.report.figures.style import save_figures


class Inputs:
    plants: list[str]
    provinces: str
    scenarios: str
    sensitivity: str


class Outputs:
    figures: list[str]


class Params:
    max_lcoe_eur_per_mwh: float
    label: str
    dpi: int
    language: str


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    read = partial(pd.read_csv, dtype={"province": "str", "economic": "boolean"})
    results = Results(
        pd.concat(map(read, inputs.plants), ignore_index=True),
        read(inputs.provinces),
        read(inputs.scenarios),
        read(inputs.sensitivity),
        params.max_lcoe_eur_per_mwh,
    )
    save_figures(
        outputs.figures,
        partial(draw_chart, results=results),
        params.label,
        params.dpi,
        params.language,
    )


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
