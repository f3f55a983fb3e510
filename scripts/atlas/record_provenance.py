from pathlib import Path

from pesisir.job import run_job
from pesisir.report.provenance import provenance
from pesisir.settings.config import Config


class Inputs:
    surveys: list[str]
    files: list[str]
    receipts: list[str]
    results: list[str]


class Outputs:
    record: str


class Params:
    versions: dict[str, str | None]
    configuration: Config


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    record = provenance(
        params.versions,
        params.configuration,
        inputs.surveys,
        inputs.files,
        inputs.receipts,
        inputs.results,
    )
    Path(outputs.record).write_text(record)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
