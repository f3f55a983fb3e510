from pathlib import Path

from pesisir.inputs.legends import read_legends
from pesisir.job import run_job
from pesisir.report.atlas.page import atlas_page
from pesisir.report.catalogue import Catalogue
from pesisir.report.language.translator import Translator
from pesisir.report.provenance import read_provenance


class Inputs:
    catalogue: str
    provenance: str
    legends: str
    own_legend: str | None
    ground: str
    check: list[str]


class Outputs:
    page: str


class Params:
    credits: list[str]


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    provenance = read_provenance(inputs.provenance)
    page = atlas_page(
        Catalogue.read(inputs.catalogue),
        provenance,
        read_legends(inputs.legends, inputs.own_legend),
        Path(inputs.ground).read_text(),
        Path(inputs.check[0]).parent if inputs.check else None,
        params.credits,
        Translator(provenance["configuration"]["language"]),
    )
    Path(outputs.page).write_text(page, encoding="utf-8")


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
