from pesisir.calls import Call, called
from pesisir.job import run_job
from pesisir.search.batch import RoutedFiles, tiles_with_sites
from pesisir.search.found import Found
from pesisir.settings.evaluation import DemError
from pesisir.terrain.blocks import BatchOfTiles


class Inputs(RoutedFiles):
    found: str


class Outputs:
    ranges: str


class Params:
    batch: BatchOfTiles
    volumes: Call
    error: DemError
    seed: int


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    ranges = Found()
    for tile, rows in tiles_with_sites(inputs, params.batch, inputs.found):
        # Imported here, so that the many batches without a site end at once.
        import pandas as pd

        from pesisir.search.dem_error import volume_ranges

        sites = pd.DataFrame(rows)
        table = volume_ranges(sites, called(params.volumes, tile, sites), params.error, params.seed)
        ranges.rows += table.to_dict("records")
    ranges.write(outputs.ranges)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
