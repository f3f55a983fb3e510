"""A stand-in for the few `conda` commands that Snakemake calls. It solves and fetches nothing.

An environment is a bare virtual one, with links to the installed copies of its file's packages.
"""

import json
import sys
import venv
from pathlib import Path

from locked_packages import INSTALLED, env_lines, link_packages, pinned, with_requirements

# Snakemake puts the launcher's packages on every script's path, which would hide a gap in an
# environment. This lets a script see only Snakemake itself there.
ONLY_SNAKEMAKE = """\
import sys, importlib.machinery as m
sys.path_importer_cache[{installed!r}] = m.FileFinder(
    {allowed!r}, (m.ExtensionFileLoader, m.EXTENSION_SUFFIXES), (m.SourceFileLoader, [".py"])
)
"""
# For a script that installs more after the environment's file.
PIP = """\
import pathlib, sys
for path in pathlib.Path({installed!r}).glob(sys.argv[-1].partition("==")[0] + "*"):
    (pathlib.Path(__file__).parent / path.name).symlink_to(path)
"""


def create(env_file, prefix):
    venv.create(prefix, symlinks=True)
    (packages,) = prefix.glob("lib/python*/site-packages")
    link_packages(pinned(env_lines(env_file)), packages)
    link_packages(with_requirements(["snakemake"]), prefix / "launcher")
    (packages / "pip.py").write_text(PIP.format(installed=str(INSTALLED)))
    hook = ONLY_SNAKEMAKE.format(installed=str(INSTALLED), allowed=str(prefix / "launcher"))
    (packages / "only_snakemake.py").write_text(hook)
    (packages / "only_snakemake.pth").write_text("import only_snakemake")


if __name__ == "__main__":
    root, *words = sys.argv[1:]
    if words[:2] == ["env", "create"]:
        create(*(Path(words[words.index(option) + 1]) for option in ("--file", "--prefix")))
    elif words == ["--version"]:
        print("conda 25.1.0")
    else:
        settings = {"channel_priority": "strict"}
        print(json.dumps({"conda_prefix": root, "platform": "linux-64", "get": settings}))
