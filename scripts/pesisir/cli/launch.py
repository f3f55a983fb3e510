"""Snakemake's command line, pointed at the packaged workflow."""

import hashlib
import sys
from pathlib import Path

from pesisir.inputs.text import decoded

STATE = Path(".snakemake/pesisir")


def workflow_root() -> Path:
    library = Path(__file__).parents[1]
    return library / "workflow" if (library / "workflow").is_dir() else library.parents[1]


def snakemake_command(arguments: list[str]) -> list[str]:
    root = workflow_root()
    arguments = [_in_utf8(_packaged(argument, root)) for argument in arguments]
    return [sys.executable, "-m", "snakemake", "--snakefile", str(root / "Snakefile"), *arguments]


def _packaged(argument: str, root: Path) -> str:
    """The ready-made profiles and studies go by their paths in a checkout."""
    option, equals, path = argument.rpartition("=")
    is_ours = path.startswith(("profiles/", "config/studies/")) and (root / path).exists()
    return f"{option}{equals}{root / path}" if is_ours and not Path(path).exists() else argument


def _in_utf8(argument: str) -> str:
    """Snakemake reads no other encoding, so it gets a copy of a file that Windows saved."""
    option, equals, path = argument.rpartition("=")
    is_file = Path(path).suffix.lower() in (".yaml", ".yml") and Path(path).is_file()
    if not is_file or (equals and not option.startswith("--configfile")):
        return argument
    text = decoded(path, "Save it in UTF-8.").encode()
    if Path(path).read_bytes().endswith(text):
        return argument
    copy = STATE.absolute() / hashlib.sha256(text).hexdigest()[:12] / Path(path).name
    copy.parent.mkdir(parents=True, exist_ok=True)
    copy.write_bytes(text)
    return f"{option}{equals}{copy}"
