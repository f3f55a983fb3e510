from pathlib import Path

import pandas as pd

from pesisir.job import run_job
from pesisir.report.catalogue import Catalogue
from pesisir.report.kmz import sea_folders, site_folders, write_kmz
from pesisir.report.sea_branches import sea_branches
from pesisir.report.summary_text import read_summary


class Inputs:
    catalogue: str


class Outputs:
    files: list[str]


def main(inputs: Inputs, outputs: Outputs) -> None:
    catalogue, paths = Catalogue.read(inputs.catalogue), {Path(p).stem: p for p in outputs.files}
    for run in catalogue.runs:
        folders = site_folders(pd.read_parquet(run.sites))
        write_kmz(read_summary(Path(run.folder, "summary.md")), folders, paths[run.key])
    for branch in sea_branches(catalogue):
        summary = read_summary(branch.folder(catalogue) / "summary.md")
        layers = (part for found in branch.located(catalogue) for part in sea_folders(*found))
        write_kmz(summary, layers, paths[branch.name])


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
