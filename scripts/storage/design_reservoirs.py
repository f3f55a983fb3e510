from functools import partial
from typing import TYPE_CHECKING

from pesisir.calls import Call, called
from pesisir.job import run_job
from pesisir.search.batch import RoutedFiles, search_batch
from pesisir.search.found import Found
from pesisir.settings.storage import Places
from pesisir.storage.place_files import PlaceFiles
from pesisir.terrain.blocks import BatchOfTiles

if TYPE_CHECKING:
    from pesisir.search.tile import Tile


class Inputs(RoutedFiles, PlaceFiles):
    protected: str | None
    exclusions: list[str]
    grid: str | None


class Outputs:
    found: str
    routes: str


class Params:
    batch: BatchOfTiles
    buffers_m: list[float]
    places: Places
    min_grid_voltage_kv: float
    find: Call


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    routes = Found()

    def design(tile: "Tile") -> Found:
        # Imported here, so that the many batches without a site end at once.
        from pesisir.storage.engineering.plant import ROUTE_COLUMNS
        from pesisir.storage.grid_points import grid_points
        from pesisir.storage.open_ground import on_open_ground
        from pesisir.terrain.barriers import Barriers

        barriers = Barriers(inputs.protected, inputs.exclusions, params.buffers_m)
        are_open = partial(on_open_ground, files=inputs, places=params.places)
        grid = grid_points(inputs.grid, params.min_grid_voltage_kv)
        found = called(params.find, tile, barriers, grid, are_open)
        routed = (row for row in found.rows if "route" in row)
        routes.rows += [{name: row[name] for name in ROUTE_COLUMNS} for row in routed]
        return found

    search_batch(inputs, params.batch, design).write(outputs.found)
    routes.write(outputs.routes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
