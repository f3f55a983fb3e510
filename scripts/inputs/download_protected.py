from pesisir.inputs.downloads.openstreetmap import fetch_protected
from pesisir.inputs.downloads.overpass import overpass_cache
from pesisir.inputs.open_data import PROTECTED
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
    service: Service


def main(outputs: Outputs, params: Params) -> None:
    cache, notes = overpass_cache(PROTECTED, params.service), Notes()
    fetch_protected(params.bounds, cache, notes).to_file(outputs.layer, index=False)
    cache.write_receipts(outputs.receipts)
    notes.write(outputs.notes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
