import pandas as pd

from pesisir.job import run_job
from pesisir.report.figures.backdrop import Backdrop
from pesisir.report.figures.otec_maps import MAPS, Scene
from pesisir.report.figures.style import save_figures
from pesisir.terrain.mosaic import Mosaic
from pesisir.types import Bounds


class Inputs:
    stations: str
    chosen: str
    centres: str


class Outputs:
    figures: list[str]


class Params:
    bounds: Bounds
    spacing_degrees: float
    max_lcoe_eur_per_mwh: float
    label: str
    dpi: int
    language: str


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    scene = Scene(
        pd.read_csv(inputs.stations, low_memory=False),
        pd.read_csv(inputs.chosen, dtype={"in_own_waters": bool}),
        pd.read_parquet(inputs.centres),
        Backdrop(params.bounds, Mosaic([]), coastline=None, sea=None),
        params.spacing_degrees,
        params.max_lcoe_eur_per_mwh,
    )
    save_figures(
        outputs.figures, lambda name: MAPS[name](scene), params.label, params.dpi, params.language
    )


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
