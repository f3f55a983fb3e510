"""The `pesisir` command."""

import os
import sys
from importlib.metadata import version

from pesisir.cli.launch import snakemake_command
from pesisir.errors import InputError

HELP = """\
Pesisir prices coastal energy sites, and says what an island should build.

  pesisir init NAME --area PROVINCE    Write NAME.yaml, a study on open data
  pesisir init NAME --area=W,S,E,N     The same for a box, on any coast
  pesisir init NAME --dem TILES        The same for your own elevation files
  pesisir run NAME.yaml                Run it on all cores, and give the answer
  pesisir run                          Run the synthetic example
  pesisir --version

`run` passes further arguments on to Snakemake:

  pesisir run NAME.yaml --dry-run      Check the inputs, and list what would run
  pesisir run NAME.yaml check          Map what the inputs cover
  pesisir run NAME.yaml --cores 1 --config language=id
  pesisir run NAME.yaml --profile profiles/slurm

Results go to results/NAME/. Open report.html there.
Without `init` or `run`, all arguments are Snakemake's. See `snakemake --help`."""


def main() -> None:
    try:
        match sys.argv[1:]:
            case [] | ["-h" | "--help"] | ["init" | "run", "-h" | "--help"]:
                print(HELP)
            case ["--version" | "-v"]:
                print(f"pesisir {version('pesisir')}")
            case ["init", *arguments]:
                from pesisir.cli.init import init  # GeoPandas is slow to import

                init(arguments)
            case ["run", *arguments]:
                from pesisir.cli.run import run

                sys.exit(run(arguments))
            case arguments:
                os.execv(sys.executable, snakemake_command(arguments))
    except InputError as error:
        sys.exit(str(error))
