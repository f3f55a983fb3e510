"""Every table of a run, as the sheets of one workbook."""

from collections import defaultdict
from pathlib import Path

import pandas as pd

from pesisir.report.catalogue import Catalogue
from pesisir.report.result_tables import read_result
from pesisir.report.sea_branches import sea_branches
from pesisir.report.storage.headline import headline
from pesisir.report.summary_text import read_summary
from pesisir.report.system.results import system_summary


def workbook_tables(catalogue: Catalogue) -> dict[str, pd.DataFrame]:
    """Searches and models share a sheet, which the columns `search` and `model` filter."""
    answers = [
        {"search": run.search, "model": run.model, "study": run.label}
        | headline(pd.read_parquet(run.sites))
        | ({"size": run.size} if run.size else {})
        for run in catalogue.runs
    ]
    parts = defaultdict(list)
    for path in map(Path, dict.fromkeys(catalogue.files)):
        if path.suffix == ".csv" and path.name != "rejected.csv":
            name, keys = _name_and_keys(catalogue, path)
            table = read_result(path)
            parts[name].append(pd.DataFrame(keys, index=table.index).assign(**table))
    stacked = {name: pd.concat(tables, ignore_index=True) for name, tables in parts.items()}
    return {"headline": pd.DataFrame(answers), "notes": _notes(catalogue)} | stacked


def _name_and_keys(catalogue: Catalogue, path: Path) -> tuple[str, dict[str, str]]:
    """Storage's searches and models become columns. Any other folder becomes part of the name."""
    kinds = {getattr(run, kind): kind for run in catalogue.runs for kind in ("search", "model")}
    folders = path.parent.relative_to(catalogue.folder).parts
    kinds = kinds if folders[:1] == ("storage",) else {}
    words = [folder for folder in folders if folder not in (*kinds, "storage", "tables")]
    return "_".join([*words, path.stem]), {kinds[f]: f for f in folders if f in kinds}


def _notes(catalogue: Catalogue) -> pd.DataFrame:
    folders = [summary.parent] if (summary := system_summary(catalogue)) else []
    folders += [Path(run.folder) for run in catalogue.runs]
    folders += [branch.folder(catalogue) for branch in sea_branches(catalogue)]
    rows = [
        (summary.title, kind, text)
        for summary in (read_summary(folder / "summary.md") for folder in folders)
        for kind, texts in [("warning", summary.warnings), ("fact", summary.facts)]
        for text in texts
    ]
    caution = "Searches, models and sizes share sheets, and often ground. Filter before you add up."
    return pd.DataFrame(
        [(catalogue.name, "warning", caution), *rows], columns=["study", "kind", "text"]
    )
