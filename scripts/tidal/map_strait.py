from pathlib import Path

import numpy as np
import pandas as pd

from pesisir.geotiff import write_geotiff
from pesisir.job import run_job
from pesisir.report.figures.style import save_figures
from pesisir.report.figures.tidal_2d import FIGURES, Maps
from pesisir.tidal.two_d.maps import cell_values, cells_by_pixel
from pesisir.tidal.two_d.work_files import load


class Inputs:
    strait: str
    natural: str
    runs: list[str]
    power: str


class Outputs:
    maps: list[str]
    figures: list[str]


class Params:
    schemes: list[str]
    label: str
    dpi: int
    language: str


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    strait = load(inputs.strait)
    runs = {name: load(path).run for name, path in zip(params.schemes, inputs.runs, strict=True)}
    values = cell_values(strait, load(inputs.natural), runs)
    grid, cells = cells_by_pixel(strait)
    for path in outputs.maps:
        pixels = np.where(cells < 0, np.nan, values[Path(path).stem][cells]).astype(np.float32)
        write_geotiff(path, pixels, grid, params.label, nodata=np.nan, compress="deflate")
    maps = Maps(strait, values, pd.read_parquet(inputs.power))
    save_figures(
        outputs.figures, lambda name: FIGURES[name](maps), params.label, params.dpi, params.language
    )


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
