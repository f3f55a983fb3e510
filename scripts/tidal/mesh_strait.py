from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.settings.tidal import FenceLine, Waters
from pesisir.tidal.two_d.preparation import prepare
from pesisir.tidal.two_d.work_files import save


class Inputs:
    files: list[str]


class Outputs:
    strait: str
    notes: str


class Params:
    waters: Waters
    lines: list[FenceLine]


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    save(prepare(params.waters, params.lines, notes := Notes()), outputs.strait)
    notes.write(outputs.notes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
