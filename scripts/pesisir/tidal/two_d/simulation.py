"""Run a meshed strait, with its progress shown and its budget checked."""

from collections.abc import Mapping

from pesisir.errors import InputError
from pesisir.settings.tidal import TidalWater
from pesisir.tidal.two_d.progress import Progress
from pesisir.tidal.two_d.rotors import Rotors
from pesisir.tidal.two_d.runs import Forcing, Run
from pesisir.tidal.two_d.solver import Simulation
from pesisir.tidal.two_d.strait import MeshedStrait


def simulate(
    name: str,
    strait: MeshedStrait,
    forcing: Forcing,
    rotors: Mapping[str, Rotors],
    water: TidalWater,
) -> Run:
    simulation = Simulation(strait.mesh, strait.water(water), forcing, strait.strips, rotors)
    progress = Progress(name, strait.mesh.cpu_s(forcing.duration_s))
    run = simulation.run([gauge.cell for gauge in strait.gauges], progress)
    budget = (
        f"its volume errs by {run.budget.volume_error:.0e}, and "
        f"{run.budget.residual_share:.1%} of the energy that entered is left for mixing"
    )
    if not run.budget.closes:
        remedy = "Move the open edges to wide, deep water, or lower `finest_cell_m`."
        raise InputError(
            f"{strait.name}, {name}", f"the run made water or energy: {budget}", remedy
        )
    progress.say(f"done; {budget}")
    return run
