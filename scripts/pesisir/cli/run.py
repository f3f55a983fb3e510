"""`pesisir run`: Snakemake behind one progress display, and then the answer."""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import IO

from pesisir.cli.launch import STATE, snakemake_command, workflow_root
from pesisir.cli.locks import left_by_killed_runs, marked_as_running
from pesisir.cli.progress import Progress
from pesisir.cli.transcript import Transcript
from pesisir.errors import InputError
from pesisir.report.closing_lines import HANDOVER, NEW_ANSWER, STANDING_ANSWER

MAX_LINES = 44
"""Of an answer or an error. With the progress, a run stays under 80."""
ON_A_CLUSTER = re.compile(r"--(profile|executor)\b|-e$")
TAKES_A_FILE = re.compile(r"--(configfiles?|[\w-]*profile|report)")
NAMES_CORES = re.compile(r"--(cores|jobs)\b|-[cj](\d*|all)$")


def run(arguments: list[str]) -> int:
    """Gives Snakemake's exit code."""
    command = snakemake_command(_completed(arguments))
    # A cluster's jobs outlive the run that submitted them.
    if not any(map(ON_A_CLUSTER.match, arguments)) and (markers := left_by_killed_runs()):
        subprocess.run([*command, "--unlock"], capture_output=True, check=False)
        for marker in markers:
            marker.unlink()
    STATE.mkdir(parents=True, exist_ok=True)
    log = STATE / f"{time.strftime('%Y-%m-%dT%H%M%S')}-{os.getpid()}.log"
    with tempfile.TemporaryDirectory() as folder, Path(folder, "stdout").open("w+") as stdout:
        handover = Path(folder)
        code, state, was_stopped = _followed(command, handover, stdout, log)
        if was_stopped:
            _say(["Stopped. Run the same command to go on."])
        elif code:
            said = log.read_text(encoding="utf-8") + (handover / "stdout").read_text()
            _say(state.failure_lines() or said.strip().splitlines())
            _say([f"All messages: {log}"] if state.failures else [])
        elif (handover / NEW_ANSWER).exists():
            _answer(handover / NEW_ANSWER)
        elif state.is_idle:
            print("Nothing to be done: the results are up to date.")
            if not any(map(_is_target, arguments)):
                _answer(handover / STANDING_ANSWER)
        else:  # a dry run, or a question such as `--list-rules`
            sys.stderr.write(log.read_text(encoding="utf-8"))
            sys.stdout.write((handover / "stdout").read_text())
    if not state.failures:
        log.unlink()
    return code or was_stopped


def _completed(arguments: list[str]) -> list[str]:
    """With all cores, and the study as the first of any configuration files."""
    if found := _study(arguments):
        study, rest = found
        if not any(path.is_file() for path in (Path(study), workflow_root() / study)):
            raise InputError(study, "does not exist", "Check its path, or see `pesisir init`.")
        rest = [
            part
            for it in rest
            for part in (it.split("=", 1) if it.startswith("--configfile") else [it])
        ]
        at = next((n for n, it in enumerate(rest) if it.startswith("--configfile")), len(rest))
        arguments = [*rest[:at], "--configfile", study, *rest[at + 1 :]]
    has_cores = any(NAMES_CORES.match(it) or ON_A_CLUSTER.match(it) for it in arguments)
    return arguments if has_cores else ["--cores=all", *arguments]


def _study(arguments: list[str]) -> tuple[str, list[str]] | None:
    """The first file that is no option's value and no target, and the other arguments."""
    is_value = takes_many = False
    for at, it in enumerate(arguments):
        if it.startswith("-"):
            is_value, takes_many = bool(TAKES_A_FILE.fullmatch(it)), it.startswith("--configfile")
        elif is_value:
            is_value = takes_many
        elif at == 0 or "=" not in it:
            rest = arguments[:at] + arguments[at + 1 :]
            if it.lower().endswith((".yaml", ".yml", ".json")) and not (at and _is_target(it)):
                return it, rest
            if Path(f"{it}.yaml").is_file() and not _is_target(it):
                return f"{it}.yaml", rest
    return None


def _followed(
    command: list[str], handover: Path, stdout: IO[str], log: Path
) -> tuple[int, Transcript, bool]:
    """The exit code, what was said, and whether the user stopped it."""
    state, progress, stops = Transcript(), Progress(), []
    with marked_as_running() as marker, log.open("w", encoding="utf-8") as messages:
        snakemake = subprocess.Popen(
            command,
            stdout=stdout,
            stderr=subprocess.PIPE,
            env=os.environ | {HANDOVER: str(handover)},
            pass_fds=[marker],
            encoding="utf-8",
            errors="replace",
        )

        def stop(number: int, _: object) -> None:
            stops.append(number)
            if number != signal.SIGINT:  # which a terminal sends to Snakemake too
                snakemake.send_signal(number)

        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, stop)
        for line in snakemake.stderr or []:
            messages.write(line)
            if not state.done:
                os.utime(marker)
            progress.show(state, state.read(line))
        progress.close()
        return snakemake.wait(), state, bool(stops)


def _is_target(argument: str) -> bool:
    rules = (path.read_text(encoding="utf-8") for path in workflow_root().glob("rules/**/*.smk"))
    name = argument.rpartition("=")[2]
    return "results/" in argument or any(f"rule {name}:" in text for text in rules)


def _answer(path: Path) -> None:
    print("\n".join(_shortened(path.read_text(encoding="utf-8").rstrip().splitlines())))


def _say(lines: list[str]) -> None:
    sys.stderr.writelines(f"{line}\n" for line in _shortened(lines))


def _shortened(lines: list[str]) -> list[str]:
    """The last lines say what to open or to do."""
    if len(lines) <= MAX_LINES:
        return lines
    return [
        *lines[: MAX_LINES - 6],
        f"  ... and {len(lines) - MAX_LINES + 1} more lines",
        *lines[-5:],
    ]
