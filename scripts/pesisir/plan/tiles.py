"""Which tiles each job works on, and which DEM files it reads."""

from collections.abc import Callable, Iterable
from dataclasses import astuple
from pathlib import Path
from typing import Any, get_args

from pesisir.example.sheets import sheet_grids
from pesisir.inputs.archives import file_on_disk
from pesisir.inputs.open_data import DEM
from pesisir.plan.folders import Folders
from pesisir.plan.grounds import furthest_reach_m, routed_on, terrain_on
from pesisir.plan.jobs import Job, Paths
from pesisir.plan.preflight import Checked
from pesisir.plan.searches import SEARCHES, Ground, Search, running_searches
from pesisir.settings.config import Config
from pesisir.settings.terrain import Routed, Routing
from pesisir.settings.values import only
from pesisir.terrain.blocks import BatchOfTiles
from pesisir.terrain.tiles import Batch, plan_batches, reach_m


def on_disk(dem: Iterable[str]) -> list[str]:
    """The files behind some DEMs, which may lie within archives.

    Snakemake takes braces in a path for wildcards, so only a stamp watches such a file.
    """
    return sorted({file_on_disk(path) for path in dem if "{" not in path})


class TilePlan:
    def __init__(self, config: Config, folders: Folders, checked: Checked) -> None:
        self._config, self._folders, self._checked = config, folders, checked
        self._batches_on: dict[Ground, dict[str, Batch]] = {"coast": checked.batches}
        self.batches = list(checked.batches)
        blocks = (block for batch in checked.batches.values() for block in batch.tiles.values())
        self.searched = sorted({block["file"] for block in blocks})
        self.example_sheets = list(sheet_grids(f"{folders.example}/dem"))
        self.downloads = list(checked.grids) if config["dem"] == DEM.value else []
        grounds = {search.ground for search in running_searches(config)}
        widest = max(grounds, key=get_args(Ground).index)
        self.widest_terrain = terrain_on(widest, config)
        self.widest_routed = routed_on(widest, config)
        self.coast_reach_m = reach_m(config["terrain"])
        self.furthest_reach_m = furthest_reach_m(config)

    def whole_dem(self, _: Job) -> list[str]:
        return list(self._checked.grids)

    def searched_dem(self, job: Job) -> list[str]:
        """None for a search that reads a table."""
        is_table = hasattr(job, "search") and not SEARCHES[job.search].on_terrain
        return [] if is_table else self.searched

    def batch_dem(self, job: Job) -> list[str]:
        return sorted(self._batch(job).dem)

    def files_of(self, dem: Callable[[Job], list[str]]) -> Callable[[Job], list[str]]:
        return lambda job: on_disk(dem(job))

    def download_grids(self, _: Job) -> list[tuple[str, tuple[Any, ...]]]:
        return [(Path(file).stem, astuple(self._checked.grids[file])) for file in self.downloads]

    def batch(self, job: Job) -> BatchOfTiles:
        tiles, halo_cells = self._batch(job).tiles, self._config["terrain"]["halo_cells"]
        return {"dem": self.batch_dem(job), "tiles": tiles, "halo_cells": halo_cells}

    def checksummed(self, job: Job) -> list[str]:
        return self._batch(job).checksummed

    def routing(self, job: Job) -> Routing:
        return only(Routing, terrain_on(self._ground(job), self._config))

    def routed(self, job: Job) -> Routed:
        return routed_on(self._ground(job), self._config)

    def reach_m(self, job: Job) -> float:
        return reach_m(self.routing(job))

    def routed_files(self, job: Job) -> dict[str, Paths]:
        folder = f"{self._folders.tiles.format(batch=job.batch)}/{self._ground(job)}"
        files = {"routing": f"{folder}/routing", "survey": f"{folder}/survey.json"}
        return {"dem": on_disk(self.batch_dem(job)), **files}

    def from_every_batch(self, search: Search, name: str) -> list[str]:
        """A table has no batches."""
        batches = self.batches if search.on_terrain else []
        return [f"{self._folders.tiles.format(batch=batch)}/{name}" for batch in batches]

    def of_search(self, name: str) -> Callable[[Job], list[str]]:
        return lambda job: self.from_every_batch(SEARCHES[job.search], f"{job.search}/{name}")

    def surveys(self, job: Job) -> list[str]:
        """Of the job's search, or else of all that run."""
        searches = (
            [SEARCHES[job.search]] if hasattr(job, "search") else running_searches(self._config)
        )
        found = (self.from_every_batch(s, f"{s.ground}/survey.json") for s in searches)
        return list(dict.fromkeys(path for paths in found for path in paths))

    def _ground(self, job: Job) -> Ground:
        return getattr(job, "ground", None) or SEARCHES[job.search].ground

    def _batch(self, job: Job) -> Batch:
        """The tiles are the same on every ground, but the files within their reach differ."""
        if (ground := self._ground(job)) not in self._batches_on:
            terrain, checked = terrain_on(ground, self._config), self._checked
            self._batches_on[ground] = plan_batches(checked.grids, terrain, checked.searched_area)
        return self._batches_on[ground][job.batch]
