from pesisir.job import run_job
from pesisir.search.batch import RoutedFiles, tiles_with_sites
from pesisir.search.found import Found
from pesisir.settings.engineering import Hydraulics, Route
from pesisir.terrain.blocks import BatchOfTiles


class Inputs(RoutedFiles):
    protected: str | None
    exclusions: list[str]
    found: str


class Outputs:
    routes: str


class Params:
    batch: BatchOfTiles
    buffers_m: list[float]
    plant: Hydraulics
    route: Route
    reach_m: float


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    routes = Found()
    for tile, rows in tiles_with_sites(inputs, params.batch, inputs.found):
        # Imported here, so that the many batches without a site end at once.
        import pandas as pd

        from pesisir.search.penstocks import surface_routes
        from pesisir.storage.engineering.plant import steepest_friction_slope
        from pesisir.terrain.barriers import Barriers

        barriers = Barriers(inputs.protected, inputs.exclusions, params.buffers_m)
        sites = pd.DataFrame(rows)
        sites["friction_slope"] = steepest_friction_slope(sites, params.plant)
        routes.rows += surface_routes(tile, sites, params.route, params.reach_m, barriers)
    routes.write(outputs.routes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
