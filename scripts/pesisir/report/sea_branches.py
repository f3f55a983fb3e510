"""The branches at sea, as far as a map needs to know them."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from pesisir.report.catalogue import Catalogue
from pesisir.report.result_tables import read_result

LOWEST_LCOE = "lowest_lcoe_eur_per_mwh"
"""Of all the cases at a place. A layer may name it as if its table had it."""


@dataclass(frozen=True)
class SeaLayer:
    name: str
    places: str
    table: str
    """It has a row for each place and case."""
    of_place: tuple[str, ...]
    of_case: tuple[str, ...]
    coloured_by: str | None = None

    def rows(self, path: Path) -> pd.DataFrame:
        rows = read_result(path).dropna(subset=["lon", "lat"])
        if LOWEST_LCOE in self.of_place:
            rows[LOWEST_LCOE] = rows.groupby(["lon", "lat"])["lcoe_eur_per_mwh"].transform("min")
        return rows[["lon", "lat", *self.of_place, *self.of_case]]


@dataclass(frozen=True)
class SeaBranch:
    name: str
    title: str
    layers: tuple[SeaLayer, ...]
    """The one to read first comes first."""

    def folder(self, catalogue: Catalogue) -> Path:
        return Path(catalogue.folder, self.name)

    def located(self, catalogue: Catalogue) -> Iterator[tuple[SeaLayer, pd.DataFrame]]:
        """Each layer that the run has, with its rows."""
        for layer in self.layers:
            if (path := self.folder(catalogue) / layer.table) in map(Path, catalogue.files):
                yield layer, layer.rows(path)


OTEC_ENGINEERING = SeaLayer(
    "otec",
    "OTEC stations (engineering model)",
    "engineering/stations.csv",
    (LOWEST_LCOE, "depth_m"),
    (
        *("gross_mw", "cost_case", "connection", "distance_km", "intake_depth_m"),
        *("mean_net_power_mw", "lcoe_eur_per_mwh", "reason"),
    ),
    coloured_by=LOWEST_LCOE,
)
OTEC_THESIS = SeaLayer(
    "otec-thesis",
    "OTEC stations (thesis model)",
    "stations.csv",
    ("delta_t_k",),
    ("cost_case", "connection", "province", "distance_km", "net_power_mw", "lcoe_eur_per_mwh"),
    coloured_by="delta_t_k",
)
TIDAL = SeaLayer(
    "tidal",
    "Tidal straits",
    "schemes.csv",
    ("site",),
    (
        *("fence", "blockage", "turbines", "cap", "basis"),
        *("mean_power_mw", "capacity_factor", "lcoe_eur_per_mwh"),
    ),
)
SEA_BRANCHES = (
    SeaBranch("otec", "Ocean thermal energy", (OTEC_ENGINEERING, OTEC_THESIS)),
    SeaBranch("tidal", "Tidal streams", (TIDAL,)),
)


def sea_branches(catalogue: Catalogue) -> list[SeaBranch]:
    """Those that the run has."""
    files = set(map(Path, catalogue.files))
    return [branch for branch in SEA_BRANCHES if branch.folder(catalogue) / "summary.md" in files]
