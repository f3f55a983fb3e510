"""What a run says as it ends: what was found, any warnings, and which file to open."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from pesisir.report.summary_text import Summary, read_summary

LEADING_FACTS = 2
HANDOVER = "PESISIR_ANSWER_FOLDER"
"""`pesisir run` sets this variable, to get the lines apart from Snakemake's own."""
NEW_ANSWER, STANDING_ANSWER = "new", "standing"


def closing_lines(
    branches: Sequence[Sequence[str]], atlas: str, start_time: float, answer: str | None = None
) -> str:
    """`branches` lists each branch's summaries, the leading one first. `answer` heads them all.

    A summary from an earlier run may be out of date, and counts only if the atlas was made of it.
    """

    def is_new(path: str) -> bool:
        return Path(path).exists() and Path(path).stat().st_mtime >= start_time

    every = [[answer], *branches] if answer else branches
    current = [[path for path in paths if is_new(atlas) or is_new(path)] for paths in every]
    if not (current := [paths for paths in current if paths]):
        return ""
    # The answer's warnings, and those on the sites that it rests on.
    in_full = [paths for paths in current if paths is current[0] or paths[0] in branches[0]]
    lines = [
        line
        for paths in current
        for line in _branch([read_summary(path) for path in paths], in_full=paths in in_full)
    ]
    to_open = atlas if is_new(atlas) else " and ".join(paths[0] for paths in current)
    return "\n".join(["", *lines, "", f"Open {to_open}", ""])


def _branch(summaries: list[Summary], in_full: bool) -> Iterator[str]:
    """Only the first results' warnings are spelt out. Those of all would fill the screen."""
    leading, *others = summaries
    yield leading.title
    yield from (f"  {fact}" for fact in leading.facts[:LEADING_FACTS])
    if in_full:
        yield from (f"  Warning: {warning}" for warning in leading.warnings)
    elif leading.warnings:
        yield f"  Warnings: {len(leading.warnings)}."
    if others:
        further = {warning for summary in others for warning in summary.warnings}
        count = len(further - set(leading.warnings))
        yield f"  Other searches and models: {len(others)}. Further warnings on them: {count}."
