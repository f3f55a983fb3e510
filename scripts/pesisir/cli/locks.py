"""Tell the lock that a killed run left on the folder from that of one which is still going."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pesisir.cli.launch import STATE

MARKERS, LOCKS = STATE / "running", Path(".snakemake/locks")


@contextmanager
def marked_as_running() -> Iterator[int]:
    """Gives a descriptor. The system holds the marker while any process has that open."""
    MARKERS.mkdir(parents=True, exist_ok=True)
    with (path := MARKERS / str(os.getpid())).open("w") as marker:
        with suppress(OSError):  # some network disks have no locks
            fcntl.flock(marker, fcntl.LOCK_EX)
        yield marker.fileno()
        path.unlink(missing_ok=True)


def left_by_killed_runs() -> list[Path]:
    """Their markers, if every lock is theirs. A run dates its marker as its jobs start."""
    markers, locks = list(MARKERS.glob("*")), list(LOCKS.glob("*"))
    if not (markers and locks and all(map(_is_abandoned, markers))):
        return []
    is_theirs = max(map(_changed, locks)) <= max(map(_changed, markers))
    return markers if is_theirs else []


def _changed(path: Path) -> int:
    return path.stat().st_mtime_ns


def _is_abandoned(marker: Path) -> bool:
    try:
        with marker.open() as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError:
        return False
    return True
