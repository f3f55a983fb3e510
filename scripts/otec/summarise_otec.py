from pathlib import Path

from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.report.otec.comparison import comparison, read_largest_plants
from pesisir.report.summary_text import markdown_page
from pesisir.settings.currency import Currency


class Inputs:
    engineering: str
    thesis: str
    engineering_notes: list[str]
    thesis_notes: str
    sea_notes: list[str]


class Outputs:
    page: str


class Params:
    max_lcoe_eur_per_mwh: float
    max_depth_m: float
    currency: Currency
    label: str
    credits: list[str]


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    ours, theirs = read_largest_plants(inputs.engineering), read_largest_plants(inputs.thesis)
    both = comparison(
        ours, theirs, params.max_lcoe_eur_per_mwh, params.max_depth_m, params.currency
    )
    engineering, sea = Notes.read(inputs.engineering_notes), Notes.read(inputs.sea_notes)
    thesis = Notes.read([inputs.thesis_notes])

    def marked(lines: list[str]) -> list[str]:
        return [f"Thesis model. {line}" for line in lines]

    facts = [*both, *engineering.facts, *marked([*thesis.facts, *sea.facts]), *params.credits]
    warnings = [*sea.warnings, *engineering.warnings, *marked(thesis.warnings)]
    Path(outputs.page).write_text(markdown_page(params.label, facts, warnings), encoding="utf-8")


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
