from pathlib import Path

from pesisir.inputs.downloads.cache import Cache
from pesisir.inputs.downloads.copernicus import fetch_water_masks
from pesisir.inputs.open_data import WATER
from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.settings.inputs import Service
from pesisir.types import Bounds


class Outputs:
    masks: str
    receipts: str
    notes: str


class Params:
    bounds: Bounds
    service: Service


def main(outputs: Outputs, params: Params) -> None:
    cache, notes = Cache(WATER, params.service), Notes()
    fetch_water_masks(params.bounds, cache, Path(outputs.masks), notes)
    cache.write_receipts(outputs.receipts)
    notes.write(outputs.notes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
