from pesisir.job import run_job
from pesisir.settings.tidal import Period
from pesisir.tidal.two_d.channel_fit import fit_channel
from pesisir.tidal.two_d.strait import Window
from pesisir.tidal.two_d.work_files import load, save


class Inputs:
    strait: str
    steady: list[str]
    natural: str


class Outputs:
    channel: str


class Params:
    period: Period
    year: int


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    steady, window = list(map(load, inputs.steady)), Window.of(params.period, params.year)
    save(fit_channel(load(inputs.strait), steady, load(inputs.natural), window), outputs.channel)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
