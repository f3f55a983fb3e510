import pandas as pd

from pesisir.job import run_job
from pesisir.report.csv_files import write_csv
from pesisir.report.figures.backdrop import Backdrop
from pesisir.report.figures.stores import highlight_map
from pesisir.report.figures.style import save_figures
from pesisir.report.storage.highlight_raster import write_highlight
from pesisir.search.highlight import COLUMNS, area_by_head
from pesisir.search.table import joined
from pesisir.settings.searches import HighlightCriteria
from pesisir.settings.terrain import Sea
from pesisir.terrain.mosaic import Mosaic


class Inputs:
    cells: list[str]
    coastline: str | None


class Outputs:
    raster: str
    table: str
    figures: list[str]


class Params:
    dem: list[str]
    stores: HighlightCriteria
    sea: Sea
    label: str
    dpi: int
    language: str


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    cells, mosaic = joined(map(pd.read_parquet, inputs.cells), COLUMNS), Mosaic(params.dem)
    bounds, stores = mosaic.lonlat_bounds(), params.stores
    write_csv(area_by_head(cells, stores), outputs.table)
    write_highlight(cells, bounds, stores["highlight"]["cell_arcsec"], outputs.raster)
    backdrop = Backdrop(bounds, mosaic, inputs.coastline, params.sea)
    save_figures(
        outputs.figures,
        lambda _: highlight_map(cells, backdrop, stores),
        params.label,
        params.dpi,
        params.language,
    )


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
