from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from pesisir.inputs.layers.exclusions import read_protected
from pesisir.inputs.layers.power_lines import read_power_lines, strong_lines
from pesisir.job import run_job
from pesisir.report.figures.backdrop import Backdrop
from pesisir.report.figures.example_sites import example_sites
from pesisir.report.figures.maps import MAPS, Scene, map_bounds
from pesisir.report.figures.style import save_figures
from pesisir.settings.terrain import Sea
from pesisir.terrain.mosaic import Mosaic


class Inputs:
    sites: str
    coastline: str | None
    protected: str | None
    grid: str | None


class Outputs:
    figures: list[str]


class Params:
    dem: list[str]
    sea: Sea
    min_grid_voltage_kv: float
    label: str
    dpi: int
    language: str


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    sites, mosaic = pd.read_parquet(inputs.sites), Mosaic(params.dem)
    bounds = map_bounds(sites, mosaic)
    backdrop = partial(Backdrop, mosaic=mosaic, coastline=inputs.coastline, sea=params.sea)
    protected = lines = None
    if inputs.protected:
        protected = read_protected(inputs.protected, bounds).clip(bounds)
    if inputs.grid:
        lines = strong_lines(read_power_lines(inputs.grid), params.min_grid_voltage_kv).clip(bounds)
    scene = Scene(sites, backdrop(bounds), protected, lines)

    def draw(name: str) -> Figure:
        return example_sites(sites, backdrop) if name == "example_sites" else MAPS[name](scene)

    save_figures(outputs.figures, draw, params.label, params.dpi, params.language)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
