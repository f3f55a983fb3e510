"""Reads catalogue.toml, whose head says how to add to it."""

import tomllib
from functools import cache
from pathlib import Path

CATALOGUE = Path(__file__).with_suffix(".toml")
MESSAGES = "messages"
"""The table whose keys are matched as templates. Those of the others are looked up as they are."""
PLACES = "places"


@cache
def read_catalogue() -> dict[str, dict[str, str]]:
    return tomllib.loads(CATALOGUE.read_text(encoding="utf-8"))
