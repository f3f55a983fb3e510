"""Which branches a run computes and shows."""

from typing import get_args

from pesisir.plan.searches import searches_terrain
from pesisir.settings.config import Branch, Config


def branches_of(config: Config) -> list[Branch]:
    chosen = config["branches"] or get_args(Branch)
    return [
        name
        for name in get_args(Branch)
        if name in chosen and (name != "system" or has_demand(config))
    ]


def has_demand(config: Config) -> bool:
    """The example island has a synthetic one, but no place in a study of a table alone."""
    is_example = config["dem"] is None and any(searches_terrain(config))
    return is_example or config["system"]["demand"] is not None
