"""Time the workflow against bare Whitebox and a peer. docs/performance.md explains the figures."""

import argparse
import json
import shlex
import shutil
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from sheets import OCEAN, SHEET_DEGREES, write_empty_sheets, write_idle_sheets, write_relief_sheets
from timing import (
    CORES,
    in_turns,
    print_jobs,
    search_arguments,
    tile_jobs_s,
    time_baseline,
    time_commands,
    time_snakemake,
)

SHEETS, BATCH_SHEETS = 8, 4
HIGH_SHEETS, IDLE_SHEETS = 1230, 3545  # of DEMNAS, with and without high coastal land
COUNTRY_SHEETS = HIGH_SHEETS + IDLE_SHEETS
STRAHLER = search_arguments(["strahler"], "thesis")
EVERY_SEARCH = ["strahler", "gully", "ring", "optimal", "sized"]
PARTS = {"strahler": ["coast", "strahler"], "sized": ["wide", "sized"], "every search": []}
PEER_PLANTS = [(2, 6), (5, 18), (15, 18), (50, 50)]  # GWh and hours


@dataclass
class Options:
    dem: str | None
    mountains: str | None
    peer: str | None
    repeats: int
    folder: Path

    def sheets(self, name: str, write: Callable[[Path], object]) -> Path:
        """A folder with those sheets in `dem`. An earlier benchmark's are used again."""
        folder = self.folder / name
        if not (folder / "dem").exists():
            (folder / "partial").mkdir(parents=True, exist_ok=True)
            write(folder / "partial")
            (folder / "partial").rename(folder / "dem")
        return folder

    def relief(self, count: int = SHEETS) -> Path:
        name = f"{count}-from-{Path(self.dem or 'example').name}"
        return self.sheets(name, partial(write_relief_sheets, dem=self.dem, count=count))

    def reliefs(self) -> Iterator[Path]:
        yield self.relief()
        if self.mountains:
            write = partial(write_relief_sheets, dem=self.mountains, count=SHEETS, steepest=True)
            yield self.sheets(f"mountains-from-{Path(self.mountains).name}", write)

    def raw_tile(self) -> Path:
        assert self.dem, "This row needs --dem."
        return self.sheets(Path(self.dem).name, partial(shutil.copy, self.dem))


def against_whitebox(folder: Path, arguments: list[str], repeats: int) -> None:
    runs = partial(time_baseline, folder), partial(time_snakemake, folder, *arguments)
    baseline, workflow = in_turns(repeats, *runs)
    print(f"{folder.name}: {study_area_km2(folder):.0f} km² studied")
    print(f"  bare Whitebox  {baseline}\n  workflow       {workflow} = {workflow.over(baseline)}")
    print(f"  {size_mb(folder / 'results/timed/work'):.0f} MB of intermediate files")
    print_jobs(folder)


def study_area_km2(folder: Path) -> float:
    surveys = folder.glob("results/**/survey.json")
    tiles = (tile for path in surveys for tile in json.loads(path.read_text())["tiles"].values())
    return sum(tile["study_area_km2"] for tile in tiles)


def size_mb(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6


def strahler(options: Options) -> None:
    for folder in options.reliefs():
        against_whitebox(folder, STRAHLER, options.repeats)


def gully(options: Options) -> None:
    against_whitebox(options.raw_tile(), search_arguments(["gully"], "thesis"), options.repeats)


def peer(options: Options) -> None:
    folder = options.raw_tile()
    plants = [{"energy_gwh": energy, "hours": hours} for energy, hours in PEER_PLANTS]
    arguments = search_arguments(["sized"], "engineering", sized={"plants": plants})
    runs = [partial(time_snakemake, folder, *arguments, cores=1)]
    if options.peer:
        runs.append(partial(time_commands, [shlex.split(options.peer)], Path.cwd()))
    ours, *others = in_turns(options.repeats, *runs)
    print(f"{folder.name}, sized for four plants on one core: {ours}")
    for theirs in others:
        print(f"  the peer: {theirs} = {theirs.over(ours)}")
    print_jobs(folder)


def country(options: Options) -> None:
    """Projected from one batch of each kind, with other sheets beside it."""
    arguments = search_arguments(EVERY_SEARCH, "engineering")
    west, north, side = *OCEAN, 2 * SHEET_DEGREES
    area = f"area={[west + 0.01, north - side + 0.01, west + side - 0.01, north - 0.01]}"

    def sheet_s(folder: Path, *more: str) -> dict[str, float]:
        print(f"{folder.name}: {time_snakemake(folder, *arguments, *more)}")
        print_jobs(folder)
        return {part: tile_jobs_s(folder, *names) / BATCH_SHEETS for part, names in PARTS.items()}

    idle_s = sheet_s(options.sheets("inland", partial(write_idle_sheets, count=BATCH_SHEETS)))
    for folder in options.reliefs():
        for part, high_s in sheet_s(folder, area).items():
            minutes = (HIGH_SHEETS * high_s + IDLE_SHEETS * idle_s[part]) / CORES / 60
            print(f"  {part}: {high_s:.1f} s a sheet, {idle_s[part]:.1f} s an idle one", end="")
            print(f", {minutes:.0f} min for Indonesia on {CORES} cores")


def scale(options: Options) -> None:
    folders = options.relief(), options.relief(10 * SHEETS)
    small, large = (time_snakemake(folder, *STRAHLER) for folder in folders)
    print(f"{10 * SHEETS} sheets: {large} = {large.over(small)}")
    print_jobs(folders[1])


def planning(options: Options) -> None:
    folder = options.sheets("country", partial(write_empty_sheets, count=COUNTRY_SHEETS))
    for name, anew in [("for the first time", True), ("with nothing to do", False)]:
        times = time_snakemake(folder, *STRAHLER, anew=anew)
        print(f"{COUNTRY_SHEETS} empty sheets {name}: {times}")


def example(options: Options) -> None:
    (folder := options.folder / "example").mkdir(parents=True, exist_ok=True)
    print(f"The default run: {time_snakemake(folder)}")
    print_jobs(folder)


ROWS: dict[str, Callable[[Options], None]] = {
    "strahler": strahler,
    "gully": gully,
    "peer": peer,
    "country": country,
    "scale": scale,
    "planning": planning,
    "example": example,
}
NEED_DEM = ("gully", "peer")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", nargs="+", choices=ROWS, help="all, if none is named")
    parser.add_argument("--dem", help="real relief to resample; else the example island")
    parser.add_argument("--mountains", help="a second relief, of which the steepest coast is taken")
    parser.add_argument("--peer", help="another program's command that designs plants on that DEM")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--folder", type=Path, help="keeps the sheets for the next benchmark")
    given = parser.parse_args()
    rows = given.rows or [row for row in ROWS if given.dem or row not in NEED_DEM]
    with tempfile.TemporaryDirectory(prefix="pesisir-benchmark-") as temporary:
        folder = Path(given.folder or temporary).resolve()
        for row in rows:
            print(f"== {row}")
            ROWS[row](Options(given.dem, given.mountains, given.peer, given.repeats, folder))


if __name__ == "__main__":
    main()
