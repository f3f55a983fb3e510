from typing import TYPE_CHECKING

from pesisir.calls import Call, called
from pesisir.job import run_job
from pesisir.search.batch import RoutedFiles, search_batch
from pesisir.search.found import Found
from pesisir.terrain.blocks import BatchOfTiles

if TYPE_CHECKING:
    from pesisir.search.tile import Tile


class Inputs(RoutedFiles):
    protected: str | None
    exclusions: list[str]
    dams: str
    grid: str | None


class Outputs:
    found: str


class Params:
    batch: BatchOfTiles
    buffers_m: list[float]
    min_grid_voltage_kv: float
    find: Call


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    def choose(tile: "Tile") -> Found:
        # Imported here, so that the many batches without a site end at once.
        import pandas as pd

        from pesisir.storage.grid_points import grid_points
        from pesisir.terrain.barriers import Barriers

        barriers = Barriers(inputs.protected, inputs.exclusions, params.buffers_m)
        dams = pd.read_parquet(f"{inputs.dams}/{tile.name}.parquet")
        return called(
            params.find, tile, dams, barriers, grid_points(inputs.grid, params.min_grid_voltage_kv)
        )

    search_batch(inputs, params.batch, choose).write(outputs.found)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
