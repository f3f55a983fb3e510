"""What Snakemake's messages say of a run: how far it is, and why it failed."""

import re
from dataclasses import dataclass, field
from pathlib import Path

JOB_NEWS = "Progress: "
"""Begins a line of a job's that the user should see."""
COLOUR = re.compile(r"\x1b\[[\d;]*m")
LOG_RECORD = re.compile(r"^\d{4}-\d\d-\d\d [\d:,]+ ([A-Z]+) ", re.MULTILINE)
MAX_FAILURES, MAX_CAUSE_LINES = 3, 8


@dataclass
class Failure:
    rule: str
    message: str = ""
    log: str = ""

    def cause(self) -> list[str]:
        """A job logs bad input in words, and any other fault with a traceback."""
        log = Path(self.log)
        parts = LOG_RECORD.split(log.read_text("utf-8", "replace")) if log.is_file() else []
        errors = [
            text for level, text in zip(parts[1::2], parts[2::2], strict=True) if level == "ERROR"
        ]
        if not errors:
            return [self.message or "It ended without a word. Was it out of memory or disk space?"]
        lines = errors[-1].strip().splitlines()
        if "Traceback (most recent call last):" in lines:
            last_frame = max(n for n, line in enumerate(lines) if line.startswith("  File "))
            lines = [line for line in lines[last_frame:] if not line.startswith(" ")]
        return lines[:MAX_CAUSE_LINES]


@dataclass
class Transcript:
    total: int = 0
    done: int = 0
    rule: str = ""
    """The one that started last."""
    is_idle: bool = False
    failures: list[Failure] = field(default_factory=list)
    _is_in_failure: bool = False

    def read(self, line: str) -> str | None:
        """Take in one line. Gives a job's news, if it is that."""
        line = COLOUR.sub("", line).rstrip()
        if self._is_in_failure and line.startswith(" "):
            self._describe_failure(line.strip())
            return None
        self._is_in_failure = False
        if found := re.fullmatch(r"(\d+) of (\d+) steps \(.*\) done", line):
            self.done, self.total = int(found[1]), int(found[2])
        elif found := re.fullmatch(r"total +(\d+)", line):
            self.total = int(found[1])
        elif found := re.fullmatch(r"(?:local)?rule (\w+):", line):
            self.rule = found[1]
        elif found := re.fullmatch(r"Error in rule (\w+):", line):
            self.failures.append(Failure(found[1]))
            self._is_in_failure = True
        elif line.startswith("Nothing to be done"):
            self.is_idle = True
        return line.removeprefix(JOB_NEWS) if line.startswith(JOB_NEWS) else None

    def _describe_failure(self, line: str) -> None:
        if found := re.match(r"log: (.*?\.log)\b", line):
            self.failures[-1].log = found[1]
        elif (found := re.match(r"message: (.*)", line)) and found[1] != "None":
            self.failures[-1].message = found[1]

    def failure_lines(self) -> list[str]:
        """Snakemake names each failure twice, and many jobs often fail for one cause."""
        causes = {tuple(failure.cause()): failure for failure in reversed(self.failures)}
        return [
            line
            for cause, failure in list(reversed(causes.items()))[:MAX_FAILURES]
            for line in [
                f"The step `{failure.rule}` failed:",
                *(f"  {text}" for text in cause),
                *([f"  Its log: {failure.log}"] if failure.log else []),
            ]
        ]
