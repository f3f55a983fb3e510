"""Read each of a user's layers and tables once, as its rule will, to find what is wrong early."""

from typing import Any

import numpy as np
import shapely

from pesisir.errors import InputError
from pesisir.geodesy import widened
from pesisir.inputs.area import province_bounds
from pesisir.inputs.demand import read_demand_centres, read_demand_twh
from pesisir.inputs.inventory import read_inventory
from pesisir.inputs.layers import osm
from pesisir.inputs.layers.economic_zone import read_economic_zone
from pesisir.inputs.layers.exclusions import read_exclusion, read_protected
from pesisir.inputs.layers.hazards import read_hazard
from pesisir.inputs.layers.land_cover import check_land_cover
from pesisir.inputs.layers.power_lines import read_power_lines
from pesisir.inputs.layers.shapes import LINES, POLYGONS, dimensions, read_layer
from pesisir.inputs.layers.water import check_water_mask
from pesisir.inputs.legends import chosen_legend
from pesisir.inputs.prices import read_price_areas, read_price_table
from pesisir.inputs.provinces import ProvinceNames, read_provinces
from pesisir.inputs.tides.straits import read_straits
from pesisir.notes import Notes
from pesisir.otec.lattice import lattice
from pesisir.plan.configuration import legend_file
from pesisir.settings.inputs import Layers
from pesisir.settings.terrain import Sea
from pesisir.settings.tidal import StraitEntry, TidalFlow, TwoD
from pesisir.terrain.coast_lines import land_from_lines
from pesisir.terrain.mosaic import Mosaic
from pesisir.types import Bounds

COAST_REACH_M = 50_000


def area_bounds(province: str, path: str, data: str, reach_km: float) -> Bounds:
    return province_bounds(province, path, ProvinceNames(f"{data}/province_names.csv"), reach_km)


def inventory_bounds(path: str) -> Bounds | None:
    sites = read_inventory(path)
    if sites.empty:
        return None
    return sites["lon"].min(), sites["lat"].min(), sites["lon"].max(), sites["lat"].max()


def check_straits(straits: list[StraitEntry], flow: TidalFlow) -> list[str]:
    """Raises on a problem. Otherwise gives the warnings."""
    from pesisir.tidal.straits import driven_channel  # spares other runs UTide and numba

    for strait in read_straits(straits, notes := Notes()):
        driven_channel(strait, flow, notes)
    return notes.warnings


def check_two_d(two_d: TwoD, flow: TidalFlow, straits: list[StraitEntry] | None) -> dict[str, Any]:
    """Raises on a problem. Else gives `warnings`, `credits` and the `calibrated` fences."""
    from pesisir.tidal.two_d.checks import checked_strait  # spares other runs UTide and numba

    strait = checked_strait(two_d, flow, straits or [], notes := Notes())
    return {"warnings": notes.warnings, "credits": [], "calibrated": strait.calibrated}


def check_coast_lines(path: str, dem: list[str], reach_m: float, sea: Sea) -> None:
    land_from_lines(path, Mosaic(dem), reach_m, sea)


def check_ocean(
    temperature: list[str],
    bathymetry: str | None,
    bounds: Bounds,
    spacing_degrees: float,
    intake_depth_m: float,
) -> None:
    """`bathymetry` is the user's own."""
    # Spares other runs the import of xarray.
    from pesisir.inputs.ocean.bathymetry import read_depth_m
    from pesisir.inputs.ocean.sea_temperature import read_sea_temperature

    lon, lat = lattice(bounds, spacing_degrees)
    deep_c = read_sea_temperature(temperature, lon, lat, intake_depth_m, Notes()).deep_c
    is_deep_sea = ~np.isnan(deep_c.mean(axis=0))
    if bathymetry and np.isnan(read_depth_m(bathymetry, lon, lat, is_deep_sea)).all():
        cause = "covers none of the deep sea within `otec.bounds`"
        raise InputError(bathymetry, cause, "Give this sea's, or none.")


def check_file(
    key: str, path: str, layers: Layers, dem: Bounds | None, extent: Bounds | None, data: str
) -> dict[str, Any]:
    """Raises on a problem. Else gives `warnings`, `credits` and whether a coastline `is_lines`.

    `dem` is the DEM's extent, and `extent` that of everywhere a site can lie.
    """
    notes, is_lines, names = Notes(), False, ProvinceNames(f"{data}/province_names.csv")
    match None if key.startswith("system.") else key.split(".")[1]:
        case "coastline":
            layer = read_layer(path, [LINES, POLYGONS], notes=notes, theme=osm.COASTLINE)
            kinds = set(dimensions(layer))
            if len(kinds) != 1:
                cause = "holds both lines and polygons" if kinds else "holds no shapes"
                raise InputError(path, cause, "Give the land as polygons, or its edge as lines.")
            if dem and not layer.intersects(shapely.box(*widened(dem, COAST_REACH_M))).any():
                raise InputError(path, "lies nowhere near the DEM", "Give this coast's, or none.")
            is_lines = kinds == {LINES}
        case "water":
            check_water_mask(path, extent)
        case "provinces":
            read_provinces(path, notes)
        case "grid":
            read_power_lines(path, notes)
        case "protected":
            read_protected(path, extent, notes)
        case "exclusions":
            read_exclusion(path, extent, notes)
        case "faults" | "volcanoes" | "tsunamis" as kind:
            read_hazard(kind, path, notes)
        case "prices":
            read_price_areas(path, notes)
        case "land_cover":
            check_land_cover(path, _legend(layers, data), extent)
        case "land_cover_legend":
            _legend(layers, data)
        case "inventory":
            read_inventory(path)
        case "economic_zone":
            read_economic_zone(path, notes)
        case "demand_centres":
            read_demand_centres(path, names)
        case "demand":
            read_demand_twh(path, names)
        case "feasibility" | "scenarios":
            for province in read_price_table(path, names).index:
                if close := names.near_miss(province):
                    notes.warn(f"{path}: {province} is no Indonesian province. Is it {close}?")
    return {"warnings": notes.warnings, "credits": notes.facts, "is_lines": is_lines}


def _legend(layers: Layers, data: str) -> Any:
    return chosen_legend(f"{data}/land_cover.csv", legend_file(layers), layers["land_cover_legend"])
