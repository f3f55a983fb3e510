import shutil

import shapely

from pesisir.errors import InputError
from pesisir.inputs.area import within_province
from pesisir.inputs.downloads.cache import Cache
from pesisir.inputs.downloads.pvgis import fetch_sun, places_inland
from pesisir.inputs.open_data import SUN
from pesisir.job import run_job
from pesisir.notes import Notes
from pesisir.settings.inputs import Panels, Service
from pesisir.settings.system import Reach
from pesisir.system.landmass import find_landmass, studied_ground
from pesisir.terrain.mosaic import Mosaic
from pesisir.types import Bounds


class Inputs:
    coastline: str | None
    provinces: str
    province_names: str


class Outputs:
    sun: str
    receipts: str
    notes: str


class Params:
    dem: list[str]
    bounds: Bounds
    given_area: str | list[float] | None
    reach: Reach
    sea_level_m: float
    panels: Panels
    service: Service


def main(inputs: Inputs, outputs: Outputs, params: Params) -> None:
    mosaic, cache, notes = Mosaic(params.dem), Cache(SUN, params.service), Notes()
    study = studied_ground(mosaic, params.bounds, []) if params.dem else shapely.box(*params.bounds)
    study = within_province(study, params.given_area, inputs.provinces, inputs.province_names)
    island = find_landmass(study, params.reach, inputs.coastline, mosaic, params.sea_level_m)
    if island is None:
        remedy = f"Check `area` and `system.centre`. To go without it, {SUN.without}."
        raise InputError(SUN.key, "PVGIS needs a place on land, and the study has none", remedy)
    places = places_inland(shapely.Point(island.lon, island.lat), island.shape)
    shutil.copyfile(fetch_sun(places, params.panels, cache, notes), outputs.sun)
    cache.write_receipts(outputs.receipts)
    notes.write(outputs.notes)


if __name__ == "__main__":
    run_job(main, snakemake)  # type: ignore[name-defined]
