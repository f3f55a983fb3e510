from pathlib import Path

import geopandas as gpd

from pesisir.constants import LONLAT
from pesisir.inputs.layers.water import trace_water
from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.types import Bounds


class Inputs:
    masks: str


class Outputs:
    land: str
    lakes: str
    notes: str


class Params:
    bounds: Bounds
    frame: Bounds


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    given, notes = Path(inputs.masks), Notes()
    masks = sorted(map(str, given.glob("*.tif"))) if given.is_dir() else [inputs.masks]
    land, lakes = trace_water(masks, params.bounds, params.frame, notes)
    for path, name, polygons in [(outputs.land, "land", land), (outputs.lakes, "lake", lakes)]:
        layer = gpd.GeoDataFrame(geometry=polygons, crs=LONLAT).assign(name=name)
        layer.to_file(path, geometry_type="Polygon")
    notes.write(outputs.notes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
