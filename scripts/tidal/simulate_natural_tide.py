from pesisir.job import run_job
from pesisir.settings.tidal import Period, TidalWater
from pesisir.tidal.two_d.simulation import simulate
from pesisir.tidal.two_d.strait import MeshedStrait, Window
from pesisir.tidal.two_d.work_files import load, save


class Inputs:
    strait: str


class Outputs:
    run: str


class Params:
    period: Period
    water: TidalWater


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    strait: MeshedStrait = load(inputs.strait)
    forcing = strait.tidal_forcing(Window.of(params.period, params.water["year"]))
    save(simulate("natural tide", strait, forcing, {}, params.water), outputs.run)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
