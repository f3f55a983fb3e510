"""What a simulation needs to know of the ground: triangles, and the strips that fences brake."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pesisir.constants import GRAVITY_M_S2
from pesisir.types import Floats, Integers

# Measured on one core. The first is ANUGA's Python, and the second its kernels.
CPU_S_PER_STEP, CPU_S_PER_CELL_STEP = 2e-4, 5.5e-7
USUAL_SPEED_M_S = 1


@dataclass(frozen=True, eq=False)
class Mesh:
    nodes_m: Floats
    triangles: Integers
    """Anticlockwise. Side n lies opposite node n."""
    depths_m: Floats
    """Of each cell, below mean sea level."""
    rim: Integers
    """A row for each side without a neighbour: its cell, its side, and its open edge or else −1."""

    @cached_property
    def corners_m(self) -> Floats:
        return self.nodes_m[self.triangles]

    @cached_property
    def areas_m2(self) -> Floats:
        return np.linalg.det(self.corners_m[:, 1:] - self.corners_m[:, :1]) / 2

    @property
    def open_sides(self) -> Integers:
        return self.rim[self.rim[:, 2] >= 0]

    def ends_m(self, sides: Integers) -> Floats:
        """Both ends of some rows of `rim`."""
        return self.corners_m[sides[:, :1], (sides[:, 1:2] + np.arange(1, 3)) % 3]

    def lengths_m(self, sides: Integers) -> Floats:
        return np.linalg.norm(np.diff(self.ends_m(sides), axis=1)[:, 0], axis=1)

    @property
    def step_s(self) -> float:
        """A wave may not get from any cell's centre to the middle of a side in one step."""
        centres_m = self.corners_m.mean(axis=1, keepdims=True)
        reach_m = np.linalg.norm(self.corners_m - centres_m, axis=2).min(axis=1) / 2
        return float((reach_m / (np.sqrt(GRAVITY_M_S2 * self.depths_m) + USUAL_SPEED_M_S)).min())

    def cpu_s(self, simulated_s: float) -> float:
        per_step_s = CPU_S_PER_STEP + CPU_S_PER_CELL_STEP * len(self.triangles)
        return simulated_s / self.step_s * per_step_s


@dataclass(frozen=True, eq=False)
class Strip:
    """The water around a fence's line, cut into segments along it."""

    normal: Floats
    """The unit vector that points forward."""
    spans_m: Floats
    """Where each segment begins and ends along the line."""
    line_cells: Integers
    """By segment, the cells under evenly spaced points of the line."""
    probes: Integers
    """By segment, a cell just behind the strip and one just ahead of it."""
    cells: Integers
    segments: Integers
    overlaps_m2: Floats
    """These three have an entry for each cell and segment that overlap."""

    @property
    def lengths_m(self) -> Floats:
        return self.spans_m[:, 1] - self.spans_m[:, 0]

    @property
    def widths_m(self) -> Floats:
        """Along the flow. Land may take part of a segment."""
        return np.bincount(self.segments, self.overlaps_m2) / self.lengths_m
