from pathlib import Path

import shapely

from pesisir.inputs.layers.exclusions import read_exclusion, read_protected
from pesisir.inputs.layers.land_cover import land_cover_bounds
from pesisir.inputs.layers.power_lines import read_power_lines, strong_lines
from pesisir.inputs.provinces import read_provinces
from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.report.check_summary import check_page
from pesisir.report.figures.coverage import coverage_bounds, coverage_map
from pesisir.report.figures.style import save_figures
from pesisir.settings.terrain import Routed, Terrain
from pesisir.terrain.mosaic import Mosaic
from pesisir.types import Bounds


class Inputs:
    coastline: str | None
    provinces: str
    grid: str | None
    land_cover: str | None
    protected: str | None
    exclusions: list[str]
    missing_sheets: str
    notes: list[str]


class Outputs:
    map: str
    page: str


class Params:
    dem: list[str]
    terrain: Terrain
    routed: Routed
    area: Bounds | None
    min_grid_voltage_kv: float
    warnings: list[str]
    credits: list[str]
    label: str
    dpi: int
    language: str


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    mosaic = Mosaic(params.dem)
    bounds = coverage_bounds(mosaic, params.terrain)
    exclusions = [read_exclusion(path, bounds) for path in inputs.exclusions]
    layers = {
        "Provinces": list(read_provinces(inputs.provinces).dropna().geometry),
        "Exclusions": [shape for layer in exclusions for shape in layer.geometry],
        "Area": [shapely.box(*params.area)] if params.area else [],
    }
    if inputs.protected:
        layers["Protected areas"] = list(read_protected(inputs.protected, bounds).geometry)
    if inputs.grid:
        lines = strong_lines(read_power_lines(inputs.grid), params.min_grid_voltage_kv)
        layers["Grid"] = list(lines.geometry)
    if inputs.land_cover:
        layers["Land cover"] = [shapely.box(*land_cover_bounds(inputs.land_cover))]
    missing = Path(inputs.missing_sheets).read_text().split()

    save_figures(
        [outputs.map],
        lambda _: coverage_map(
            mosaic, inputs.coastline, params.terrain, params.routed, missing, layers
        ),
        params.label,
        params.dpi,
        params.language,
    )
    warnings = [*params.warnings, *Notes.read(inputs.notes).warnings]
    page = check_page(
        params.label, list(mosaic.grids.values()), params.terrain, warnings, params.credits
    )
    Path(outputs.page).write_text(page, encoding="utf-8")


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
