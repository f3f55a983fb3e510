import pandas as pd

from pesisir.job import run_job
from pesisir.search.batch import RoutedFiles, searched_tiles
from pesisir.search.dem_error import smoothed_ground
from pesisir.search.sized.basins import COLUMNS, measure_basins, volumes_to_try_m3
from pesisir.search.table import joined
from pesisir.search.tile import Tile
from pesisir.settings.engineering import Cycling
from pesisir.settings.evaluation import Roughness
from pesisir.settings.searches import Sized, Wall
from pesisir.settings.storage import Places
from pesisir.settings.water import Water
from pesisir.storage.open_ground import on_open_ground
from pesisir.storage.place_files import PlaceFiles
from pesisir.terrain.barriers import Barriers
from pesisir.terrain.blocks import BatchOfTiles


class Inputs(RoutedFiles, PlaceFiles):
    protected: str | None
    exclusions: list[str]


class Outputs:
    basins: str


class Params:
    batch: BatchOfTiles
    buffers_m: list[float]
    places: Places
    sized: Sized
    wall: Wall
    error: Roughness
    water: Water
    plant: Cycling


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    barriers, sized = Barriers(inputs.protected, inputs.exclusions, params.buffers_m), params.sized
    volumes_m3 = volumes_to_try_m3(sized, params.water, params.plant)

    def measure(tile: Tile) -> pd.DataFrame:
        routing = tile.routing(params.wall)
        smoothed = smoothed_ground(routing, params.error)
        barred = barriers.cells(routing.grid)
        return measure_basins(tile, routing, barred, smoothed, volumes_m3, sized)

    basins = joined(map(measure, searched_tiles(inputs, params.batch)), COLUMNS)
    on_open_ground(basins, inputs, params.places).to_parquet(outputs.basins)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
