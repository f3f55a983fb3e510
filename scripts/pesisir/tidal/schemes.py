"""Every scheme at a site: each crossing at each blockage and as laid out, uncapped and capped."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pesisir.energy import HOURS_PER_YEAR
from pesisir.inputs.tides.sections import Section
from pesisir.notes import Notes, some_of
from pesisir.settings.tidal import TidalFlow, TidalRotors, Turbine
from pesisir.tidal import fences
from pesisir.tidal.asymmetry import by_direction
from pesisir.tidal.channel import Curves, Flow
from pesisir.tidal.layout import lay_out, mounting
from pesisir.tidal.shear import rotor_speed_ratio
from pesisir.tidal.sites import Crossing, Site
from pesisir.types import Floats

THESIS_HIGHEST_BLOCKAGE = 0.4


@dataclass(frozen=True)
class Design:
    crossing: Crossing
    blockages: list[float]
    """Of each section."""
    blockage: float
    turbines: float = np.nan
    local_blockage: float = np.nan


class Assessment(NamedTuple):
    schemes: pd.DataFrame
    shown: dict[str, Flow]
    """By cap, the flows at the main crossing's first blockage."""
    hourly_mw: list[Floats]
    """Each scheme's power at the disc, for each hour of the year in UTC."""


def assess_site(site: Site, flow: TidalFlow, notes: Notes) -> Assessment:
    every = designs(site, flow, notes)
    return assess(site, ((design, *operate(design, site, flow)) for design in every), flow, notes)


def assess(
    site: Site,
    operated: Iterable[tuple[Design, float, dict[str, Flow]]],
    flow: TidalFlow,
    notes: Notes,
) -> Assessment:
    """Each design comes with what `operate` gives."""
    rows: list[dict[str, Any]] = []
    shown: dict[str, Flow] = {}
    choked, hourly_mw = [], []
    for design, wake, flows in operated:
        rows += [_row(site, design, wake, cap, flows, flow["turbine"]) for cap in flows]
        hourly_mw += [_by_hour(each.power_w) / 1e6 for each in flows.values()]
        if design.crossing is site.main:
            shown = shown or flows
        if (flows["none"].wake > wake).any():
            choked.append(f"{design.crossing.name} at blockage {design.blockage:.2g}")
    if choked:
        notes.warn(
            f"{site.name}: the fastest currents would choke {some_of(choked)}, so the turbines "
            "ease off then even without a cap. Disc theory is doubtful so near its limit."
        )
    return Assessment(pd.DataFrame(rows), shown, hourly_mw)


def _by_hour(values: Floats) -> Floats:
    return values.reshape(HOURS_PER_YEAR, -1).mean(axis=1).astype(np.float32)


def speed_ratio(section: Section, flow: TidalRotors) -> float:
    depth_m, shear = section.mean_depth_m, flow["shear"]
    hub_height_m = shear["hub_height_share"] * depth_m
    return rotor_speed_ratio(
        shear["exponent"], depth_m, flow["turbine"]["diameter_m"], hub_height_m
    )


def design_curves(design: Design, flow: TidalRotors, has_free_surface: bool) -> Curves:
    in_series = [
        fences.Fence(section.area_m2, section.mean_depth_m, blockage, speed_ratio(section, flow))
        for section, blockage in zip(design.crossing.sections, design.blockages, strict=True)
    ]
    channel, density_kg_m3 = design.crossing.channel, flow["water_density_kg_m3"]
    return fences.turbine_curves(in_series, channel, density_kg_m3, has_free_surface)


def operate(
    design: Design, site: Site, flow: TidalFlow, wake: float | None = None
) -> tuple[float, dict[str, Flow]]:
    """The wake coefficient, which is the best unless given, and the flow under each cap."""
    channel, curves = design.crossing.channel, design_curves(design, flow, site.has_free_surface)
    wake = wake or fences.best_wake(channel, curves, site.highest_wake)
    uncapped = channel.run(curves, wake)
    caps = {"power": flow["caps"]["power"], "thrust": flow["caps"]["thrust"]}
    return wake, {"none": uncapped} | {
        kind: fences.capped_flow(channel, curves, wake, uncapped, kind, multiple)
        for kind, multiple in caps.items()
    }


def designs(site: Site, flow: TidalFlow, notes: Notes) -> Iterator[Design]:
    no_room, crowded = [], []
    for crossing in site.crossings:
        for blockage in flow["blockages"]:
            yield Design(crossing, [blockage] * len(crossing.sections), blockage)
        if len(crossing.sections) > 1:
            continue
        layout = lay_out(crossing.sections[0], flow["turbine"])
        if layout.turbines:
            blockage = layout.blockage
            yield Design(crossing, [blockage], blockage, layout.turbines, layout.local_blockage)
        else:
            no_room.append(crossing.name)
        if layout.local_blockage > THESIS_HIGHEST_BLOCKAGE:
            crowded.append(crossing.name)
    if no_room:
        diameter_m = flow["turbine"]["diameter_m"]
        notes.inform(
            f"{site.name}: no {diameter_m:g} m rotor fits {some_of(no_room)}, so it has no layout."
        )
    if crowded:
        notes.warn(
            f"{site.name}: the layout of {some_of(crowded)} blocks more than "
            f"{THESIS_HIGHEST_BLOCKAGE:.0%} of its water, which the thesis takes for the limit."
        )


def _row(
    site: Site, design: Design, wake: float, cap: str, flows: dict[str, Flow], turbine: Turbine
) -> dict[str, Any]:
    crossing, flow = design.crossing, flows[cap]
    natural_m_s = abs(crossing.channel.natural_speed_m_s).mean()
    areas_m2 = np.array([section.area_m2 for section in crossing.sections])
    return {
        "fence": crossing.name,
        "blockage": design.blockage,
        "turbines": design.turbines,
        "cap": cap,
        "basis": crossing.basis or site.basis,
        "lon": site.lon,
        "lat": site.lat,
        "constraint": crossing.constraint,
        "grid": crossing.grid,
        "is_main": crossing is site.main,
        "mounting": mounting(crossing.sections, turbine),
        "local_blockage": design.local_blockage,
        "swept_area_m2": areas_m2 @ design.blockages,
        "wake": wake,
        "mean_power_mw": flow.power_w.mean() / 1e6,
        "capacity_mw": flow.power_w.max() / 1e6,
        **fences.capping_metrics(flow, flows["none"]),
        "mean_thrust_mn": flow.thrust_n.mean() / 1e6,
        **by_direction(flow),
        "flow_reduction": 1 - abs(flow.speed_m_s).mean() / natural_m_s,
    }
