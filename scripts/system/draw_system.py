from pesisir.job import run_job
from pesisir.report.figures import style
from pesisir.report.figures.system import draw_costs, draw_hardest_week, draw_storage_levels
from pesisir.report.result_tables import read_result


class Inputs:
    portfolios: str
    plants: str
    dispatch: str


class Outputs:
    figures: list[str]


class Params:
    label: str
    dpi: int
    language: str


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    portfolios, plants, dispatch = map(
        read_result, (inputs.portfolios, inputs.plants, inputs.dispatch)
    )
    figures = {
        "cost_by_option": lambda: draw_costs(portfolios, plants),
        "hardest_week": lambda: draw_hardest_week(dispatch),
        "storage_levels": lambda: draw_storage_levels(dispatch),
    }
    style.save_figures(
        outputs.figures, lambda name: figures[name](), params.label, params.dpi, params.language
    )


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
