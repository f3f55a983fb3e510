from pesisir.job import run_job
from pesisir.settings.tidal import TidalWater
from pesisir.tidal.two_d.cases import DIRECTIONS
from pesisir.tidal.two_d.channel_fit import Steady
from pesisir.tidal.two_d.rotors import Rotors
from pesisir.tidal.two_d.simulation import simulate
from pesisir.tidal.two_d.strait import MeshedStrait
from pesisir.tidal.two_d.work_files import load, save


class Inputs:
    strait: str


class Outputs:
    run: str


class Params:
    direction: str
    drag: float
    hours: float
    water: TidalWater


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    strait: MeshedStrait = load(inputs.strait)
    forcing = strait.steady_forcing(DIRECTIONS[params.direction], params.hours)
    fence = strait.calibrated[0]
    rotors = {fence: Rotors.of_drag(params.drag, len(strait.strips[fence].spans_m))}
    name = f"steady flow, {params.direction}, drag {params.drag:g}"
    run = simulate(name, strait, forcing, rotors, params.water)
    save(Steady(params.direction, params.drag, run), outputs.run)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
