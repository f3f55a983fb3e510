"""The installed packages that a set of packages needs, and environments that hold just those."""

import re
import sysconfig
import tomllib
from functools import cache
from importlib import metadata
from pathlib import Path

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

INSTALLED = Path(sysconfig.get_path("purelib"))
PROJECT = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())
EXCLUDED = set(PROJECT["tool"]["uv"]["exclude-dependencies"])
SYSTEMS = {
    f"{system}-{python}": {
        "sys_platform": system.lower(),
        "platform_system": system,
        "platform_machine": machine,
        "platform_release": release,
        "python_version": python,
        "python_full_version": f"{python}.5",
    }
    for system, machine, release in [("Linux", "x86_64", "6.1.0-9"), ("Darwin", "arm64", "25.0.0")]
    for python in ["3.11", "3.12", "3.13"]
}


def applies(requirement, system=None, extra=""):
    """`system` holds the values of markers that differ from this machine's."""
    return not requirement.marker or requirement.marker.evaluate({**(system or {}), "extra": extra})


def pinned(lines, system=None):
    """The versions that pip would take from these lines, by name."""
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    return {pin.name: str(pin.specifier).removeprefix("==") for pin in pins if applies(pin, system)}


def env_lines(path):
    """With what a script beside the file installs after it."""
    script = path.with_suffix(".post-deploy.sh")
    later = re.findall(r"\S+==\S+", script.read_text()) if script.is_file() else []
    return yaml.safe_load(path.read_text())["dependencies"][-1]["pip"] + later


def is_installed(name):
    return any(metadata.distributions(name=name))


@cache
def requirements_of(name):
    """None are known of a package that only another system installs."""
    lines = (metadata.requires(name) or []) if is_installed(name) else []
    return [needed for needed in map(Requirement, lines) if needed.name not in EXCLUDED]


def with_requirements(names, system=None):
    found, waiting = set(), {(canonicalize_name(name), "") for name in names}
    while waiting:
        name, extra = waiting.pop()
        found.add((name, extra))
        for needed in requirements_of(name):
            if applies(needed, system, extra):
                waiting |= {(canonicalize_name(needed.name), e) for e in ("", *needed.extras)}
        waiting -= found
    return {name for name, _ in found}


def link_packages(names, folder):
    """Offline and instant, where pip would fetch the same files again."""
    folder.mkdir(parents=True, exist_ok=True)
    # A namespace package is shared between distributions, so its parts are linked one by one.
    depths = {"mpl_toolkits": 3}
    for name in names:
        files = [file.parts for file in metadata.files(name)]
        for parts in {parts[: depths.get(parts[0], 1)] for parts in files}:
            if parts[0] not in ("..", "__pycache__") and not folder.joinpath(*parts).exists():
                folder.joinpath(*parts).parent.mkdir(parents=True, exist_ok=True)
                folder.joinpath(*parts).symlink_to(INSTALLED.joinpath(*parts))
