from pathlib import Path

from pesisir.example import files
from pesisir.example.relief import island_heights_m
from pesisir.example.sheets import island_grid, sheet_grids
from pesisir.job import run_job


class Outputs:
    dem: list[str]
    provinces: str
    grid: str
    protected: str
    land_cover: str
    faults: str
    volcanoes: str
    tsunamis: str


class Params:
    seed: int


def main(outputs: Outputs, params: Params) -> None:
    heights_m = island_heights_m(island_grid().rows, params.seed)
    files.write_sheets(heights_m, sheet_grids(str(Path(outputs.dem[0]).parent)))
    files.write_land_cover(outputs.land_cover, heights_m)
    files.write_provinces(outputs.provinces)
    files.write_power_lines(outputs.grid)
    files.write_protected_area(outputs.protected)
    files.write_hazards(outputs.faults, outputs.volcanoes, outputs.tsunamis)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
