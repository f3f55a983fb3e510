"""Time bare Whitebox, the workflow and other programs, each with the start of its processes."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
CORES = 2


class Times(NamedTuple):
    wall_s: float
    processor_s: float
    """Of all the processes that were started. Other work on the machine changes it less."""

    def __str__(self) -> str:
        return f"{self.wall_s:.1f} s, {self.processor_s:.1f} s of processor time"

    def over(self, other: "Times") -> str:
        wall, processor = self.wall_s / other.wall_s, self.processor_s / other.processor_s
        return f"{wall:.2f} ×, {processor:.2f} × in processor time"


def time_commands(commands: Sequence[Sequence[str | Path]], folder: Path) -> Times:
    """As many at a time as there are `CORES`."""

    def run(command: Sequence[str | Path]) -> None:
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if done.returncode:
            sys.exit(done.stdout + done.stderr)

    def processor_s() -> float:
        return os.times().children_user + os.times().children_system

    start = Times(time.perf_counter(), processor_s())
    with ThreadPoolExecutor(CORES) as pool:
        list(pool.map(run, commands))
    return Times(time.perf_counter() - start.wall_s, processor_s() - start.processor_s)


def in_turns(repeats: int, *runs: Callable[[], Times]) -> list[Times]:
    """Each run's medians. Taking turns spreads the machine's other work over all of them."""
    turns = [[run() for run in runs] for _ in range(repeats)]
    return [Times(*map(median, zip(*run, strict=True))) for run in zip(*turns, strict=True)]


def time_baseline(folder: Path) -> Times:
    sheets = sorted(folder.glob("dem/*"))
    return time_commands([[sys.executable, HERE / "bare_whitebox.py", s] for s in sheets], folder)


def time_snakemake(folder: Path, *arguments: str, cores: int = CORES, anew: bool = True) -> Times:
    for earlier in ("results", ".snakemake") if anew else ():
        shutil.rmtree(folder / earlier, ignore_errors=True)
    snakemake = [sys.executable, "-m", "snakemake", "-s", str(HERE.parent / "Snakefile")]
    return time_commands([[*snakemake, "--cores", str(cores), *arguments]], folder)


def search_arguments(searches: Sequence[str], model: str, **storage: object) -> list[str]:
    """For the sheets in `dem`, as far as each search's table of sites."""
    tables = ["plants.csv" if search == "sized" else f"{model}/sites.csv" for search in searches]
    targets = map("results/timed/storage/{}/{}".format, searches, tables)
    storage |= {"searches": list(searches), "models": [model]}
    return [*targets, "--config", "name=timed", "dem=dem", f"storage={json.dumps(storage)}"]


def jobs_by_rule(folder: Path) -> dict[str, list[tuple[float, int]]]:
    """Processor seconds and peak megabytes of each job, from its log."""
    jobs, (logs,) = defaultdict(list), folder.glob("results/*/logs")
    for log in sorted(logs.rglob("*.log"), key=lambda path: path.stat().st_mtime):
        for seconds, megabytes in re.findall(r"Used ([\d.]+) s .* (\d+) MB", log.read_text()):
            rule = Path(log.relative_to(logs).parts[0]).stem
            jobs[rule].append((float(seconds), int(megabytes)))
    return jobs


def tile_jobs_s(folder: Path, *names: str) -> float:
    """Processor seconds of the jobs that go by batch, for those searches and grounds or for all."""
    logs = folder.glob("results/*/logs/*/*-[NS][0-9]*-[EW][0-9]*.log")
    texts = (log.read_text() for log in logs if not names or log.name.startswith(names))
    return sum(float(seconds) for text in texts for seconds in re.findall(r"Used ([\d.]+) s", text))


def print_jobs(folder: Path) -> None:
    for rule, jobs in jobs_by_rule(folder).items():
        seconds, megabytes = zip(*jobs, strict=True)
        print(f"    {rule:24} {len(jobs)} × {sum(seconds) / len(jobs):.1f} s, {max(megabytes)} MB")
