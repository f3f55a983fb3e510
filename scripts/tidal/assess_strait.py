from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.report.csv_files import write_csv
from pesisir.settings.tidal import Period, TidalFlow
from pesisir.tidal.two_d import findings
from pesisir.tidal.two_d.strait import Window
from pesisir.tidal.two_d.work_files import load, save
from pesisir.tidal.two_d.year import Results


class Inputs:
    strait: str
    notes: str
    natural: str
    runs: list[str]
    channel: str | None


class Outputs:
    assessment: str
    power: str
    fences: str
    budgets: str
    gauges: str


class Params:
    schemes: list[str]
    period: Period
    flow: TidalFlow


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    fit = load(inputs.channel) if inputs.channel else None
    notes = Notes.together([Notes.read([inputs.notes]), fit.notes if fit else Notes()])
    results = Results(
        load(inputs.strait),
        Window.of(params.period, params.flow["year"]),
        load(inputs.natural),
        dict(zip(params.schemes, map(load, inputs.runs), strict=True)),
        fit,
        params.flow,
    )
    findings.note_limits(results, notes)
    findings.power_table(results, notes).to_parquet(outputs.power)
    write_csv(findings.fence_table(results), outputs.fences)
    write_csv(findings.budget_table(results, notes), outputs.budgets)
    write_csv(findings.gauge_table(results, notes), outputs.gauges)
    save((results.site, results.assessment(notes), notes), outputs.assessment)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
