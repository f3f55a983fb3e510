import pandas as pd

from pesisir.job import run_job
from pesisir.report.figures.engineering import corrections_chart, dem_error_chart, uncertainty_chart
from pesisir.report.figures.style import save_figures
from pesisir.report.figures.waterways import penstock_profiles


class Inputs:
    sites: str
    corrections: str
    waterways: str
    dem_error: str


class Outputs:
    figures: list[str]


class Params:
    std_m: float
    label: str
    dpi: int
    language: str


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    sites = pd.read_parquet(inputs.sites)
    figures = {
        "corrections": lambda: corrections_chart(pd.read_csv(inputs.corrections)),
        "penstock_profiles": lambda: penstock_profiles(sites, pd.read_csv(inputs.waterways)),
        "uncertainty": lambda: uncertainty_chart(sites),
        "dem_error": lambda: dem_error_chart(pd.read_csv(inputs.dem_error), params.std_m),
    }
    save_figures(
        outputs.figures, lambda name: figures[name](), params.label, params.dpi, params.language
    )


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
