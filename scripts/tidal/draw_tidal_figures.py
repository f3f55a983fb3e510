import pandas as pd

from pesisir.job import run_job
from pesisir.report.figures.style import save_figures
from pesisir.report.figures.tidal import FIGURES, Results
from pesisir.settings.currency import Currency
from pesisir.settings.tidal import TidalEconomics


class Inputs:
    priced: str
    month: str
    cross_sections: str
    withheld: str


class Outputs:
    figures: list[str]


class Params:
    economics: TidalEconomics
    currency: Currency
    diameter_m: float
    label: str
    dpi: int
    language: str


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    results = Results(
        priced=pd.read_parquet(inputs.priced),
        month=pd.read_parquet(inputs.month),
        cross_sections=pd.read_parquet(inputs.cross_sections),
        withheld=pd.read_parquet(inputs.withheld),
        economics=params.economics,
        currency=params.currency,
        diameter_m=params.diameter_m,
    )
    save_figures(
        outputs.figures,
        lambda name: FIGURES[name](results),
        params.label,
        params.dpi,
        params.language,
    )


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
