"""Run the terrain's scripts in this process, which is far quicker than through Snakemake."""

import tempfile
from pathlib import Path
from types import SimpleNamespace as Named

import pandas as pd

from pesisir.inputs.dem.heights import checked_dem_grid
from pesisir.plan.grounds import routed_on, terrain_on
from pesisir.plan.searches import SEARCHES
from pesisir.search.batch import searched_tiles
from pesisir.search.found import Found
from pesisir.terrain.tiles import plan_batches, reach_m
from storage import choose_dams, measure_dams, merge_tiles, route_penstocks, search_tiles
from terrain import route_tiles

PARTS = ["routing", "survey", "found", "dams", "routes", "basins"]


class RoutedTerrain:
    """With a job for each tile, so that each sees no more files than it must."""

    def __init__(self, files, config, ground="coast", coastline=None, protected=None):
        self.config, self._folder = config, tempfile.TemporaryDirectory()
        self.files = list(map(str, files))
        terrain = terrain_on(ground, config)
        grids = {str(file): checked_dem_grid(str(file)) for file in files}
        self.jobs = []
        for name, batch in plan_batches(grids, terrain | {"batch_degrees": 0.001}).items():
            paths = Named(**{part: f"{self._folder.name}/{name}-{part}" for part in PARTS})
            vars(paths).update(coastline=coastline, protected=protected, exclusions=[], grid=None)
            params = {"batch": vars(batch) | {"halo_cells": terrain["halo_cells"]}}
            params |= {"terrain": terrain, "reach_m": reach_m(terrain), "min_grid_voltage_kv": 0}
            routing = {"routed": routed_on(ground, config), "checksummed": batch.checksummed}
            route_tiles.main(paths, paths, Named(**params, **routing))
            self.jobs.append((paths, params | {"buffers_m": []}))

    def tiles(self):
        return [t for paths, params in self.jobs for t in searched_tiles(paths, params["batch"])]

    def search(self, name):
        """The reservoir table and the notes."""
        search = SEARCHES[name]
        find, measure = (step and step.call(self.config) for step in (search.find, search.measure))
        for paths, params in self.jobs:
            settings = Named(**params, find=find, measure=measure)
            for script in [measure_dams, choose_dams] if measure else [search_tiles]:
                script.main(paths, paths, settings)
        return self.merged(name)

    def merged(self, name):
        search = SEARCHES[name]
        own_notes = search.notes and search.notes.call(self.config)
        merged = Named(
            found=[paths.found for paths, _ in self.jobs],
            surveys=[paths.survey for paths, _ in self.jobs],
            reservoirs=f"{self._folder.name}/table",
            notes=f"{self._folder.name}/notes",
        )
        params = Named(
            **self.config["terrain"],
            **vars(search),
            own_notes=own_notes,
            defers_overlaps=search.is_chosen_later,
            resolution=self.config["terrain"],
        )
        merge_tiles.main(merged, merged, params)
        return pd.read_parquet(merged.reservoirs), Path(merged.notes).read_text()

    def routes(self):
        """Of the last search's sites."""
        for paths, params in self.jobs:
            settings = Named(**params, **self.config["storage"]["engineering"])
            route_penstocks.main(paths, paths, settings)
        rows = Found.together(Found.read(paths.routes) for paths, _ in self.jobs).rows
        return pd.DataFrame(rows).set_index("site_id").sort_index()


def search_terrain(files, config, coastline=None, search="strahler"):
    coastline = coastline and str(coastline)
    return RoutedTerrain(files, config, SEARCHES[search].ground, coastline).search(search)
