from pesisir.job import run_job
from pesisir.settings.tidal import FenceEntry, Period, TidalRotors
from pesisir.tidal.two_d.runs import SchemeRun
from pesisir.tidal.two_d.simulation import simulate
from pesisir.tidal.two_d.strait import MeshedStrait, Window
from pesisir.tidal.two_d.turbines import rotors_of, wakes_of
from pesisir.tidal.two_d.work_files import load, save


class Inputs:
    strait: str
    channel: str | None


class Outputs:
    run: str


class Params:
    fences: list[FenceEntry]
    period: Period
    flow: TidalRotors


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    strait: MeshedStrait = load(inputs.strait)
    fences, flow = params.fences, params.flow
    wakes = wakes_of(strait, fences, load(inputs.channel) if inputs.channel else None, flow)
    rotors = {it["name"]: rotors_of(strait, it, wakes[it["name"]], flow) for it in fences}
    forcing = strait.tidal_forcing(Window.of(params.period, flow["year"]))
    run = simulate(f"tide with {'+'.join(rotors)}", strait, forcing, rotors, flow)
    save(SchemeRun(fences, wakes, run), outputs.run)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
