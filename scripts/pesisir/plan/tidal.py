"""The files of the tidal branch, and the simulations of its two-dimensional model."""

from typing import Any, TypeVar

from pesisir.inputs.tides.strait_files import SYNTHETIC, strait_files, two_d_files
from pesisir.plan.folders import Folders
from pesisir.plan.jobs import Job, Paths
from pesisir.settings.config import Config
from pesisir.settings.tidal import (
    FenceEntry,
    FenceLine,
    Period,
    StraitEntry,
    TidalRotors,
    TidalWater,
    Waters,
)
from pesisir.settings.values import only
from pesisir.tidal.two_d.cases import DIRECTIONS, map_names, schemes_of

CALIBRATED = " in Indonesia, CALIBRATED to Firdaus (2021), with SYNTHETIC time series"
Wanted = TypeVar("Wanted")


class TidalPlan:
    def __init__(self, config: Config, folders: Folders, calibrated_fences: list[str]) -> None:
        self._straits, two_d = config["tidal"]["straits"], config["tidal"]["two_d"]
        self._has_two_d = bool(two_d["bathymetry"])
        self.files = sorted(set(strait_files(self._straits).values()))
        self.two_d = TwoDPlan(config, folders, calibrated_fences)
        kind = "" if self._straits or self._has_two_d else CALIBRATED
        if two_d["bathymetry"] == SYNTHETIC:
            kind = " with a SYNTHETIC strait"
        self.label = f"{config['name']}: tidal streams{kind}"

    def straits(self, _: Job) -> list[StraitEntry] | None:
        """From a function, so that Snakemake does not look for wildcards in the user's names."""
        return self._straits

    def if_two_d(self, wanted: Wanted) -> Wanted | list[str]:
        return wanted if self._has_two_d else []


class TwoDPlan:
    """Each simulation gets only the settings that change its water."""

    def __init__(self, config: Config, folders: Folders, calibrated_fences: list[str]) -> None:
        self._two_d = two_d = config["tidal"]["two_d"]
        self._calibrated = set(calibrated_fences)
        self.folder, self.work = f"{folders.results}/tidal/2d", f"{folders.work}/tidal/2d"
        self.files = sorted(set(two_d_files(two_d).values()))
        self.schemes = schemes_of(two_d)
        self.period = only(Period, two_d)
        self.water = only(TidalWater, config["tidal"]["flow"])
        self.rotors = only(TidalRotors, config["tidal"]["flow"])
        self.maps = [f"{self.folder}/maps/{name}.tif" for name in map_names(self.schemes)]
        self.steady_runs = [
            f"{self.work}/steady/{direction}-{drag:g}.pickle"
            for direction in DIRECTIONS
            for drag in two_d["steady_drags"]
        ]

    def waters(self, _: Job) -> Waters:
        return only(Waters, self._two_d)

    def lines(self, _: Job) -> list[FenceLine]:
        return [only(FenceLine, fence) for fence in self._two_d["fences"]]

    def fences(self, job: Any) -> list[FenceEntry]:
        return self.schemes[job.scheme]

    def channel(self, job: Any) -> Paths:
        """A scheme's job needs it only if one of its fences stands in that channel."""
        names = self._calibrated
        if scheme := job.get("scheme"):
            names = names & {fence["name"] for fence in self.schemes[scheme]}
        return f"{self.work}/channel.pickle" if names else []
