from pesisir.job import run_job
from pesisir.search.batch import RoutedFiles, searched_tiles
from pesisir.search.criteria import COLUMNS, gullies_at_every_height
from pesisir.search.table import joined
from pesisir.settings.searches import Criteria, Gully, Sweep, Wall
from pesisir.settings.storage import Places
from pesisir.storage.open_ground import on_open_ground
from pesisir.storage.place_files import PlaceFiles
from pesisir.terrain.barriers import Barriers
from pesisir.terrain.blocks import BatchOfTiles


class Inputs(RoutedFiles, PlaceFiles):
    protected: str | None
    exclusions: list[str]


class Outputs:
    gullies: str


class Params:
    batch: BatchOfTiles
    buffers_m: list[float]
    places: Places
    stores: Criteria
    sweep: Sweep
    gully: Gully
    wall: Wall


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    barriers = Barriers(inputs.protected, inputs.exclusions, params.buffers_m)
    gullies = (
        gullies_at_every_height(
            tile, params.gully, params.stores, params.sweep, params.wall, barriers
        )
        for tile in searched_tiles(inputs, params.batch)
    )
    on_open_ground(joined(gullies, COLUMNS), inputs, params.places).to_parquet(outputs.gullies)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
