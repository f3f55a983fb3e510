from typing import Any

from pesisir.grid import Grid
from pesisir.inputs.downloads.cache import Cache
from pesisir.inputs.downloads.copernicus import fetch_dem
from pesisir.inputs.open_data import DEM
from pesisir.job import run_job
from pesisir.settings.inputs import Service


class Outputs:
    dem: list[str]
    receipts: str


class Params:
    tiles: list[tuple[str, tuple[Any, ...]]]
    service: Service


def main(outputs: Outputs, params: Params) -> None:
    tiles = {
        name: (Grid(*grid), path)
        for (name, grid), path in zip(params.tiles, outputs.dem, strict=True)
    }
    fetch_dem(tiles, cache := Cache(DEM, params.service))
    cache.write_receipts(outputs.receipts)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
