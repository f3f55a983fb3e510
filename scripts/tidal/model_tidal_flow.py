from collections.abc import Callable

import numpy as np
import pandas as pd

from pesisir.inputs.tides.straits import read_straits
from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.report.csv_files import write_csv
from pesisir.settings.tidal import StraitEntry, TidalFlow
from pesisir.tidal import descriptions
from pesisir.tidal.calibration import thesis_sites
from pesisir.tidal.schemes import assess_site
from pesisir.tidal.sites import Site
from pesisir.tidal.straits import own_site
from pesisir.tidal.two_d.work_files import load


class Inputs:
    sites: str
    fences: str
    two_d: str | None


class Outputs:
    schemes: str
    hourly: str
    month: str
    cross_sections: str
    withheld: str
    notes: str
    tides: str
    constituents: str
    fences: str
    prediction_errors: str
    printed_results: str


class Params:
    straits: list[StraitEntry] | None
    flow: TidalFlow


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    notes, flow, fences = Notes(), params.flow, pd.read_csv(inputs.fences)
    year, density_kg_m3 = flow["year"], flow["water_density_kg_m3"]
    if params.straits or inputs.two_d:
        straits = read_straits(params.straits or [], notes)
        sites = [own_site(strait, flow, notes) for strait in straits]
    else:
        sites = thesis_sites(pd.read_csv(inputs.sites), fences, year, density_kg_m3, notes)
    assessed = {site.name: assess_site(site, flow, notes) for site in sites}
    if inputs.two_d:
        site, assessment, own_notes = load(inputs.two_d)
        sites, assessed[site.name] = [*sites, site], assessment
        notes = Notes.together([notes, own_notes])

    def for_all(describe: Callable[[Site], pd.DataFrame]) -> pd.DataFrame:
        tables = pd.concat({site.name: describe(site) for site in sites}, names=["site"])
        return tables.reset_index("site").reset_index(drop=True)

    schemes = for_all(lambda site: assessed[site.name].schemes)
    schemes.to_parquet(outputs.schemes)
    np.save(outputs.hourly, [mw for site in sites for mw in assessed[site.name].hourly_mw])
    month = for_all(lambda site: descriptions.first_month(site, assessed[site.name].shown, year))
    month.to_parquet(outputs.month)
    cross_sections = for_all(lambda site: descriptions.cross_section(site, flow["turbine"]))
    cross_sections.to_parquet(outputs.cross_sections)
    withheld = descriptions.withheld_table(sites)
    withheld.to_parquet(outputs.withheld)
    write_csv(for_all(descriptions.tide_table), outputs.tides)
    write_csv(for_all(lambda s: descriptions.constituent_table(s, year)), outputs.constituents)
    write_csv(for_all(lambda s: descriptions.fence_table(s, density_kg_m3)), outputs.fences)
    write_csv(descriptions.error_table(withheld), outputs.prediction_errors)
    write_csv(descriptions.beside_printed(schemes, fences), outputs.printed_results)
    notes.write(outputs.notes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
