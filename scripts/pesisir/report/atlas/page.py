"""Put the results, the map and their code into one HTML file."""

import json
import math
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from pesisir.report.atlas import pictures
from pesisir.report.atlas.assumptions import assumptions
from pesisir.report.atlas.packing import columns, data_url, packed
from pesisir.report.atlas.site_data import site_data
from pesisir.report.catalogue import Catalogue, Run
from pesisir.report.provenance import Provenance
from pesisir.report.sea_branches import SeaBranch, SeaLayer, sea_branches
from pesisir.report.storage.headline import headline
from pesisir.report.summary_text import read_summary
from pesisir.report.system.results import system_summary
from pesisir.settings.config import Config
from pesisir.settings.evaluation import Ranking
from pesisir.storage.resolution import counted

ASSETS = Path(__file__).parent
# OpenStreetMap's own servers refuse a page that is opened from a file.
BASEMAP_HOST = "https://tile.opentopomap.org"
COVERAGE = {
    "province": "Province",
    "grid_distance_km": "Distance to the grid",
    "land_cover": "Land cover",
    "slope_std": "Slope to the coast",
    "feasible": "Ceiling price",
}


def atlas_page(
    catalogue: Catalogue,
    provenance: Provenance,
    legends: pd.DataFrame,
    ground: str,
    check: Path | None,
) -> str:
    """`ground` is the packed base map, and `check` the folder of the inputs' coverage."""
    config, packaged = provenance["configuration"], Path(catalogue.packaged_config)
    captions = packaged.with_name("captions")
    caption = "What the DEM and the layers cover."
    return _template().render(
        name=catalogue.name,
        system=_system(catalogue, captions, config),
        runs=[_run(run, legends, config["storage"]["ranking"]) for run in catalogue.runs],
        figures=pictures.main_figures(catalogue, captions, "storage"),
        branches=[_branch(branch, catalogue, captions) for branch in sea_branches(catalogue)],
        coverage=check and pictures.figure(check / "coverage.png", caption),
        check=check and read_summary(check / "summary.md"),
        assumptions=assumptions(config, packaged),
        versions=provenance["versions"],
        ground=ground,
        basemap_host=BASEMAP_HOST,
        styles=[_asset("vendor/leaflet/leaflet.css"), *map(_asset, sorted(ASSETS.glob("css/*")))],
        leaflet=Markup(re.sub(r"//# sourceMappingURL=.*", "", _asset("vendor/leaflet/leaflet.js"))),
        leaflet_licence=str(_asset("vendor/leaflet/LICENSE")),
        import_map=_import_map(),
    )


def _run(run: Run, legends: pd.DataFrame, ranking: Ranking) -> dict[str, Any]:
    sites = pd.read_parquet(run.sites)
    return vars(run) | {
        "key": run.key,
        "answers": headline(sites),
        "known": counted(sites)[list(COVERAGE)].notna().sum().rename(COVERAGE).to_dict(),
        "summary": read_summary(Path(run.folder, "summary.md")),
        "data": packed(site_data(sites, legends, ranking)),
    }


def _branch(branch: SeaBranch, catalogue: Catalogue, captions: Path) -> dict[str, Any]:
    return vars(branch) | {
        "summary": read_summary(branch.folder(catalogue) / "summary.md"),
        "figures": pictures.main_figures(catalogue, captions, branch.name),
        "layers": [_layer(*found) for found in branch.located(catalogue) if len(found[1])],
    }


def _layer(layer: SeaLayer, rows: pd.DataFrame) -> dict[str, Any]:
    look = {"ofPlace": layer.of_place, "ofCase": layer.of_case, "colouredBy": layer.coloured_by}
    return vars(layer) | {"data": packed(look | {"columns": columns(rows)})}


def _system(catalogue: Catalogue, captions: Path, config: Config) -> dict[str, Any] | None:
    if (path := system_summary(catalogue)) is None:
        return None
    summary = read_summary(path)
    count = len(config["system"]["max_fossil_shares"])
    return {
        "answers": summary.facts[:count],
        "summary": replace(summary, facts=summary.facts[count:]),
        "is_synthetic": "SYNTHETIC" in summary.title,
        "figures": pictures.main_figures(catalogue, captions, "system"),
    }


def _template() -> Any:
    environment = Environment(
        loader=FileSystemLoader(ASSETS / "html"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": _number, "with_code": _with_code}
    return environment.get_template("page.html")


def _number(value: float, decimals: int = 0) -> str:
    """A dash for what is unknown. A small amount gets the digits that tell it from zero."""
    if math.isnan(value):
        return "–"
    return f"{value:.1g}" if 0 < abs(value) < 0.5 * 10**-decimals else f"{value:,.{decimals}f}"


def _with_code(text: str) -> Markup:
    """Backticks mark code. Everything else stays text."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))


def _asset(path: str | Path) -> Markup:
    return Markup((ASSETS / path).read_text(encoding="utf-8"))


def _import_map() -> Markup:
    """Lets the modules import each other from within the page, with no bundler."""
    imports = {
        f"atlas/{path.name}": data_url(
            path.read_bytes() + f"//# sourceURL=atlas/{path.name}".encode(), "text/javascript"
        )
        for path in sorted(ASSETS.glob("js/*.js"))
    }
    return Markup(json.dumps({"imports": imports}))
