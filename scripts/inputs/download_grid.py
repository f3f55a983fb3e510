from pesisir.inputs.downloads.openstreetmap import fetch_grid
from pesisir.inputs.downloads.overpass import overpass_cache
from pesisir.inputs.open_data import GRID
from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.settings.inputs import Service
from pesisir.types import Bounds


class Outputs:
    layer: str
    receipts: str
    notes: str


class Params:
    bounds: Bounds
    reach_km: float
    service: Service


def main(outputs: Outputs, params: Params) -> None:
    cache, notes = overpass_cache(GRID, params.service), Notes()
    fetch_grid(params.bounds, params.reach_km, cache, notes).to_file(outputs.layer, index=False)
    cache.write_receipts(outputs.receipts)
    notes.write(outputs.notes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
