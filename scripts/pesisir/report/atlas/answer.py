"""The first screen: what to build, what that beats, and the best few sites."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from pesisir.report.catalogue import Run
from pesisir.report.result_tables import read_result
from pesisir.report.system.summary import LEAST_BUILT
from pesisir.storage.resolution import counted
from pesisir.system.answers import BATTERIES, PRESENT, SOLVED

BEST_SITES = 3
BUILT = {
    "solar_mw": ("solar", "MW"),
    "wind_mw": ("wind", "MW"),
    "battery_mwh": ("batteries", "MWh"),
    "diesel_mw": ("diesel", "MW"),
}


@dataclass(frozen=True)
class Part:
    kind: str
    amount: float
    unit: str
    energy_mwh: float = 0


@dataclass(frozen=True)
class Option:
    role: str
    """`present` for today's supply, and `batteries` or `plants` for a new one."""
    kinds: list[str]
    """Of what it builds; for `plants`, only of those."""
    cost_eur_per_mwh: float
    is_best: bool


@dataclass(frozen=True)
class Portfolio:
    """The cheapest supply under one limit on fossil fuel."""

    max_fossil_share: float
    plant_ids: list[str]
    parts: list[Part]
    options: list[Option]


def least_cost_portfolio(folder: Path) -> Portfolio | None:
    """Under the first limit. None if that has no answer."""
    table = read_result(folder / "portfolios.csv")
    plants = read_result(folder / "plants.csv").set_index("plant_id")
    share = table["max_fossil_share"].iloc[0]
    solved = table[table["status"] == SOLVED].sort_values("cost_eur_per_mwh", kind="stable")
    tried = solved[(solved["max_fossil_share"] == share) & (solved["option"] != PRESENT)]
    if not tried["least_cost"].any():
        return None
    best = tried[tried["least_cost"]].iloc[0]
    # One of each role: the best, or else the cheapest.
    rivals = pd.concat([solved[solved["option"] == PRESENT], tried[tried["least_cost"]], tried])
    options: dict[str, Option] = {}
    for option in (_option(row, plants) for _, row in rivals.iterrows()):
        options.setdefault(option.role, option)
    ordered = sorted(options.values(), key=lambda o: (not o.is_best, o.cost_eur_per_mwh))
    parts = [*_plant_parts(best, plants), *_other_parts(best)]
    return Portfolio(share, _plant_ids(best), parts, ordered)


def has_other_supply(folder: Path) -> bool:
    """Whether the island draws on more than diesel today, such as a main grid."""
    table = read_result(folder / "portfolios.csv")
    present = table[table["option"] == PRESENT]
    return (table["existing_eur_per_mwh"] > 0).any() or (present["fossil_share"] < 0.999).any()


def best_sites(sites: dict[Run, pd.DataFrame], built: list[str]) -> list[dict[str, Any]]:
    """Those that the least-cost system builds, and then the first of the leading run."""
    found: dict[str, dict[str, Any]] = {}

    def add(run: Run, rows: pd.DataFrame, is_built: bool) -> None:
        for site in rows.to_dict("records"):
            found.setdefault(site["site_id"], site | {"run": run, "is_built": is_built})

    for plant_id in built:
        for run, table in sites.items():
            if "cost_rank" in table:  # the system tries no others
                ids = table["site_id"].str.replace("+", "&")
                is_it = (ids == plant_id) | (ids + f"-{run.search}" == plant_id)
                add(run, table[is_it], is_built=True)
    for run, table in list(sites.items())[:1]:
        order = "cost_rank" if "cost_rank" in table else "rank"
        add(run, counted(table).sort_values(order).head(BEST_SITES), is_built=False)
    return list(found.values())[: max(BEST_SITES, sum(s["is_built"] for s in found.values()))]


def _plant_ids(row: pd.Series) -> list[str]:
    return [] if row["option"] in (PRESENT, BATTERIES) else row["option"].split("+")


def _plant_parts(row: pd.Series, plants: pd.DataFrame) -> list[Part]:
    totals = plants.loc[_plant_ids(row)].groupby("kind")[["power_mw", "energy_mwh"]].sum()
    return [Part(kind, mw, "MW", mwh) for kind, mw, mwh in totals.itertuples()]


def _other_parts(row: pd.Series) -> list[Part]:
    built = {column: words for column, words in BUILT.items() if row[column] > LEAST_BUILT}
    return [Part(kind, row[column], unit) for column, (kind, unit) in built.items()]


def _option(row: pd.Series, plants: pd.DataFrame) -> Option:
    role = "present" if row["option"] == PRESENT else "plants" if _plant_ids(row) else "batteries"
    kinds = [part.kind for part in _plant_parts(row, plants) or _other_parts(row)]
    # Rounded as in the summary's sentence, so that the two agree in every currency.
    return Option(role, kinds, float(f"{row['cost_eur_per_mwh']:.3g}"), bool(row["least_cost"]))
