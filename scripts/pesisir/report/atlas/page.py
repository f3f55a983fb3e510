"""Put the results, the map and their code into one HTML file."""

import json
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from pesisir.report.atlas import pictures
from pesisir.report.atlas.answer import best_sites, has_other_supply, least_cost_portfolio
from pesisir.report.atlas.assumptions import assumptions
from pesisir.report.atlas.packing import columns, data_url, packed
from pesisir.report.atlas.site_data import site_data
from pesisir.report.atlas.wording import Wording
from pesisir.report.catalogue import Catalogue, Run
from pesisir.report.language.translator import Translator
from pesisir.report.provenance import Provenance
from pesisir.report.sea_branches import SeaBranch, SeaLayer, sea_branches
from pesisir.report.storage.headline import headline
from pesisir.report.summary_text import read_summary
from pesisir.report.system.results import system_summary
from pesisir.report.system.tables import limit_in_words
from pesisir.settings.config import Config
from pesisir.settings.inputs import PACKAGED_LEGENDS
from pesisir.storage.charging import energy_eur_per_mwh
from pesisir.storage.resolution import counted

ASSETS = Path(__file__).parent
# OpenStreetMap's own servers refuse a page that is opened from a file.
BASEMAP_HOST = "https://tile.opentopomap.org"
FILTERS = (
    *("explanation", "message", "place", "listed"),
    *("number", "rounded", "exact", "money", "rounded_money", "unit", "price"),
)
COVERAGE_CAPTION = "What the DEM and the layers cover."


def atlas_page(
    catalogue: Catalogue,
    provenance: Provenance,
    legends: pd.DataFrame,
    ground: str,
    check: Path | None,
    credits: list[str],
    translator: Translator,
) -> str:
    """`ground` is the packed base map, and `check` the folder of the inputs' coverage."""
    config, packaged = provenance["configuration"], Path(catalogue.packaged_config)
    captions, wording = packaged.with_name("captions"), Wording(translator)
    sites = {run: pd.read_parquet(run.sites) for run in catalogue.runs}
    system = _system(catalogue, captions, config)
    built = system["portfolio"].plant_ids if system and system["portfolio"] else []
    branches = [_branch(branch, catalogue, captions, wording) for branch in sea_branches(catalogue)]
    return _template(wording).render(
        name=catalogue.name,
        language=translator.language,
        config=config,
        charging_eur_per_mwh=energy_eur_per_mwh(config["storage"]["feasibility"]),
        system=system,
        best_sites=best_sites(sites, built),
        runs=[_run(*run, legends, config, wording) for run in sites.items()],
        figures=pictures.main_figures(catalogue, captions, "storage"),
        branches=branches,
        coverage=check and pictures.figure(check / "coverage.png", COVERAGE_CAPTION),
        check=check and read_summary(check / "summary.md"),
        assumptions=assumptions(config, packaged),
        credits=credits,
        versions=provenance["versions"],
        ground=ground,
        basemap_host=BASEMAP_HOST,
        styles=[_asset("vendor/leaflet/leaflet.css"), *map(_asset, sorted(ASSETS.glob("css/*")))],
        leaflet=Markup(re.sub(r"//# sourceMappingURL=.*", "", _asset("vendor/leaflet/leaflet.js"))),
        leaflet_licence=str(_asset("vendor/leaflet/LICENSE")),
        import_map=_import_map(),
        phrases=wording.for_scripts("".join(map(_asset, sorted(ASSETS.glob("js/*.js"))))),
    )


def _run(
    run: Run, sites: pd.DataFrame, legends: pd.DataFrame, config: Config, wording: Wording
) -> dict[str, Any]:
    data = site_data(sites, legends, config["storage"]["ranking"])
    has_our_legend = run.on_terrain and config["layers"]["land_cover_legend"] in PACKAGED_LEGENDS
    data["columns"] = wording.columns(data["columns"], *["land_cover"] * has_our_legend)
    return vars(run) | {
        "key": run.key,
        "answers": headline(sites),
        "known": counted(sites).notna().sum().to_dict(),
        "summary": read_summary(Path(run.folder, "summary.md")),
        "data": packed(data),
    }


def _branch(
    branch: SeaBranch, catalogue: Catalogue, captions: Path, wording: Wording
) -> dict[str, Any]:
    return vars(branch) | {
        "summary": read_summary(branch.folder(catalogue) / "summary.md"),
        "figures": pictures.main_figures(catalogue, captions, branch.name),
        "layers": [_layer(*found, wording) for found in branch.located(catalogue) if len(found[1])],
    }


def _layer(layer: SeaLayer, rows: pd.DataFrame, wording: Wording) -> dict[str, Any]:
    look = {"ofPlace": layer.of_place, "ofCase": layer.of_case, "colouredBy": layer.coloured_by}
    return vars(layer) | {"data": packed(look | {"columns": wording.columns(columns(rows))})}


def _system(catalogue: Catalogue, captions: Path, config: Config) -> dict[str, Any] | None:
    if (path := system_summary(catalogue)) is None:
        return None
    summary = read_summary(path)
    count = len(config["system"]["max_fossil_shares"])
    return {
        "portfolio": least_cost_portfolio(path.parent),
        "has_other_supply": has_other_supply(path.parent),
        "answers": summary.facts[:count],
        "summary": replace(summary, facts=summary.facts[count:]),
        "is_synthetic": "SYNTHETIC" in summary.title,
        "figures": pictures.main_figures(catalogue, captions, "system"),
    }


def _template(wording: Wording) -> Any:
    environment = Environment(
        loader=FileSystemLoader(ASSETS / "html"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"t": wording.phrase, "limit_in_words": limit_in_words}
    environment.filters |= {name: getattr(wording, name) for name in FILTERS}
    return environment.get_template("page.html")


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
