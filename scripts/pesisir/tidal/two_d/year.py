"""From days in two dimensions to a year of each scheme, by the channel model."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd

from pesisir.constants import GRAVITY_M_S2
from pesisir.notes import Notes
from pesisir.settings.tidal import FenceEntry, TidalFlow
from pesisir.tidal.channel import NO_FEEDBACK, Channel, Flow
from pesisir.tidal.schemes import Assessment, Design, assess, designs, operate, speed_ratio
from pesisir.tidal.sites import Site
from pesisir.tidal.straits import analysed_current
from pesisir.tidal.two_d.channel_fit import Clock, Fit
from pesisir.tidal.two_d.currents import Current
from pesisir.tidal.two_d.rotors import FROUDES, Rotors
from pesisir.tidal.two_d.runs import Run, SchemeRun
from pesisir.tidal.two_d.strait import MeshedStrait, Window
from pesisir.tidal.two_d.turbines import blockage_of, design_of
from pesisir.types import Floats

BASES = {True: "2-D: calibrated channel", False: "2-D: constituents of the current"}


@dataclass(frozen=True)
class Results:
    strait: MeshedStrait
    window: Window
    natural: Run
    runs: dict[str, SchemeRun]
    fit: Fit | None
    flow: TidalFlow
    _currents: dict[bytes, Current] = field(default_factory=dict, init=False)

    @cached_property
    def site(self) -> Site:
        strait, year = self.strait, self.flow["year"]
        crossings = [self._design(scheme, Clock.of_year(year)).crossing for scheme in self.runs]
        return Site(
            strait.name,
            strait.lon,
            strait.lat,
            str(crossings[0].basis),
            crossings,
            crossings[0],
            analysed_current(crossings[0].channel, year, strait.lat),
            has_free_surface=self.flow["disc"] == "free_surface",
        )

    def assessment(self, notes: Notes) -> Assessment:
        """A calibrated channel also gives the blockages that were not simulated."""
        site, clock, operated = self.site, Clock.of_year(self.flow["year"]), []
        for crossing in site.crossings:
            own = replace(self._design(crossing.name, clock), crossing=crossing)
            if crossing.spans_strait:
                usual = list(designs(replace(site, crossings=[crossing]), self.flow, notes))
                is_new = all(own.blockages != design.blockages for design in usual)
                operated += [(it, *operate(it, site, self.flow)) for it in usual + [own] * is_new]
            else:
                wake = max(self.runs[crossing.name].wakes.values())
                operated.append((own, wake, self._flows(crossing.name, clock)))
        found = assess(site, operated, self.flow, notes)
        places = [self.strait.middle(self.runs[name].wakes) for name in found.schemes["fence"]]
        found.schemes[["lon", "lat"]] = places
        return found

    def power_w(self, scheme: str) -> Floats:
        """What the year's model gives for the simulated days."""
        design = self._design(scheme, clock := Clock.of_run(self.window))
        if design.crossing.spans_strait:
            wake = max(self.runs[scheme].wakes.values())
            return operate(design, self.site, self.flow, wake)[1]["none"].power_w
        return self._flows(scheme, clock)["none"].power_w

    def _design(self, scheme: str, clock: Clock) -> Design:
        """In its natural current."""
        fences = self.runs[scheme].fences
        if self.fit and all(fence["name"] in self.strait.calibrated for fence in fences):
            channel = self.fit.driven(self.strait, clock)
        else:
            channel = self._carrying(
                fences[0], self._mean_speed_m_s(self.natural, fences[0]), clock
            )
        design = design_of(self.strait, fences, channel, self.flow)
        basis = (
            BASES[design.crossing.spans_strait] + "; synthetic strait" * self.strait.is_synthetic
        )
        return replace(design, crossing=replace(design.crossing, basis=basis))

    def _flows(self, scheme: str, clock: Clock) -> dict[str, Flow]:
        """Each fence meets the current that it met in the run, and is capped by itself."""
        fences, wakes, run = self.runs[scheme]
        parts = []
        for fence in fences:
            wake = wakes[fence["name"]]
            channel = self._carrying(fence, self._working_speed_m_s(run, fence, wake), clock)
            design = design_of(self.strait, [fence], channel, self.flow)
            parts.append(operate(design, self.site, self.flow, wake)[1])
        slowed = self._carrying(fences[0], self._mean_speed_m_s(run, fences[0]), clock)
        return {
            cap: Flow(
                slowed.natural_speed_m_s,
                np.max([part[cap].wake for part in parts], axis=0),
                np.sum([part[cap].thrust_n for part in parts], axis=0),
                np.sum([part[cap].power_w for part in parts], axis=0),
            )
            for cap in parts[0]
        }

    def _mean_speed_m_s(self, run: Run, fence: FenceEntry) -> Floats:
        return run.fences[fence["name"]].discharge_m3_s / self.strait.section(fence["name"]).area_m2

    def _working_speed_m_s(self, run: Run, fence: FenceEntry, wake: float) -> Floats:
        """The even current that gives the run's power, which the mean over the section does not."""
        section, flow = self.strait.section(fence["name"]), self.flow
        blockages = np.array([blockage_of(self.strait, fence, flow)])
        rotors = Rotors.of_discs(
            blockages, wake, speed_ratio(section, flow), self.site.has_free_surface
        )
        speeds_m_s = FROUDES * np.sqrt(GRAVITY_M_S2 * section.mean_depth_m)
        flux_w = flow["water_density_kg_m3"] * section.area_m2 * speeds_m_s**3
        powers_w = np.maximum.accumulate(flux_w * rotors.drags[0] * rotors.disc_shares[0])
        series = run.fences[fence["name"]]
        sizes_m_s = np.interp(np.cbrt(series.power_w), np.cbrt(powers_w), speeds_m_s)
        return np.sign(series.discharge_m3_s) * sizes_m_s

    def _carrying(self, fence: FenceEntry, speed_m_s: Floats, clock: Clock) -> Channel:
        """A channel that no turbine slows, with the tide of this simulated current."""
        if (key := speed_m_s.tobytes()) not in self._currents:
            record = pd.Series(speed_m_s, self.window.middles[self.window.spin_up_samples :])
            self._currents[key] = Current.fitted(record, self.strait.tides[0], self.strait.lat)
        area_m2 = self.strait.section(fence["name"]).area_m2
        still = clock.still(Channel(area_m2, 0, NO_FEEDBACK, np.empty(0), 0))
        return Channel.carrying(self._currents[key].speed_m_s(clock.times), still)
