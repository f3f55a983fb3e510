from pathlib import Path

from pesisir.inputs.downloads.cache import Cache
from pesisir.inputs.downloads.worldcover import fetch_land_cover
from pesisir.inputs.open_data import LAND_COVER
from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.settings.inputs import Service
from pesisir.types import Bounds


class Outputs:
    mosaic: str
    tiles: str
    receipts: str
    notes: str


class Params:
    bounds: Bounds
    service: Service


def main(outputs: Outputs, params: Params) -> None:
    cache, notes = Cache(LAND_COVER, params.service), Notes()
    fetch_land_cover(params.bounds, cache, Path(outputs.mosaic), Path(outputs.tiles), notes)
    cache.write_receipts(outputs.receipts)
    notes.write(outputs.notes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
