"""A meshed strait with its tides: all that the runs share."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from pesisir.inputs.tides.constituents import MEAN
from pesisir.inputs.tides.sections import Section
from pesisir.settings.tidal import Period, TidalWater
from pesisir.tidal.harmonics import predict
from pesisir.tidal.two_d.mesh import Mesh, Strip
from pesisir.tidal.two_d.runs import SAMPLE_S, Forcing, Water, coriolis_per_s
from pesisir.tidal.two_d.waters import Projection
from pesisir.types import Floats

SAMPLE = pd.Timedelta(seconds=SAMPLE_S)
STEADY_SAMPLES = pd.Timedelta(hours=1) // SAMPLE  # the end of a steady run, which counts


class Measured(NamedTuple):
    name: str
    unit: str
    cell: int
    constituents: pd.Series


class Window(NamedTuple):
    """The time that a tidal run covers."""

    times: pd.DatetimeIndex
    spin_up_samples: int

    @classmethod
    def of(cls, period: Period, year: int) -> "Window":
        spin_up, samples = (
            round(pd.Timedelta(days=days) / SAMPLE)
            for days in (period["spin_up_days"], period["days"])
        )
        first = pd.Timestamp(year, 1, 1, tz="UTC") + pd.Timedelta(days=period["start_day"] - 1)
        return cls(
            pd.date_range(first - spin_up * SAMPLE, periods=spin_up + samples + 1, freq=SAMPLE),
            spin_up,
        )

    @property
    def middles(self) -> pd.DatetimeIndex:
        """Of the samples, with those of the spin-up."""
        return self.times[1:] - SAMPLE / 2


@dataclass(frozen=True, eq=False)
class MeshedStrait:
    name: str
    is_synthetic: bool
    crs: str
    lon: float
    lat: float
    """Both of the first fence, where the metres of `crs` begin."""
    cell_m: float
    """The finest."""
    mesh: Mesh
    tides: pd.DataFrame
    """Complex amplitudes, by constituent and point."""
    weights: Floats
    """Of each point, in the level of each open side."""
    lines_m: dict[str, Floats]
    strips: dict[str, Strip]
    calibrated: list[str]
    """The fences that all water between the two open edges must pass. They share a channel."""
    gauges: list[Measured]

    def water(self, settings: TidalWater) -> Water:
        density_kg_m3, drag = settings["water_density_kg_m3"], settings["drag_coefficient"]
        return Water(density_kg_m3, drag / 2, coriolis_per_s(self.lat))

    def section(self, fence: str) -> Section:
        """As the mesh has it, in steps. Any island between its segments is land."""
        strip = self.strips[fence]
        depths_m = self.mesh.depths_m[strip.line_cells]
        starts_m, stops_m = strip.spans_m.T
        cuts_m = np.linspace(starts_m, stops_m, depths_m.shape[1] + 1, axis=1).repeat(2, axis=1)
        steps_m = np.pad(depths_m.repeat(2, axis=1), [(0, 0), (1, 1)])
        return Section(cuts_m.ravel() - cuts_m.min(), steps_m.ravel())

    def middle(self, fences: Iterable[str]) -> tuple[float, float]:
        """In longitude and latitude."""
        ends_m = np.concatenate([self.lines_m[fence] for fence in fences])
        return Projection(self.lon, self.lat).lon_lat(ends_m.mean(axis=0))

    @property
    def head(self) -> pd.Series:
        """Constituents of the first open edge's level less the second's."""
        return head_between(self.mesh, self.tides, self.weights)

    @property
    def steady_head_m(self) -> float:
        """The amplitude of the one wave that is as strong as all of the head's."""
        return head_size_m(self.head)

    def tidal_forcing(self, window: Window) -> Forcing:
        levels_m = [predict(waves, window.times, self.lat) for _, waves in self.tides.items()]
        return Forcing(np.column_stack(levels_m), self.weights, window.spin_up_samples)

    def steady_forcing(self, sign: int, hours: float) -> Forcing:
        samples = round(pd.Timedelta(hours=hours) / SAMPLE)
        levels_m = np.full((samples + 1, 1), sign * self.steady_head_m / 2)
        return Forcing(levels_m, 1.0 - 2 * self.mesh.open_sides[:, 2:], samples - STEADY_SAMPLES)


def head_between(mesh: Mesh, tides: pd.DataFrame, weights: Floats) -> pd.Series:
    sides = mesh.open_sides
    sections_m2 = mesh.lengths_m(sides) * mesh.depths_m[sides[:, 0]]
    first, second = (np.average(weights, 0, sections_m2 * (sides[:, 2] == edge)) for edge in (0, 1))
    return tides @ (first - second)


def head_size_m(head: pd.Series) -> float:
    return float(np.linalg.norm(head.drop(MEAN)) + abs(head[MEAN]))
