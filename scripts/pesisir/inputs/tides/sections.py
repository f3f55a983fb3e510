"""The cross-section of a strait."""

from dataclasses import dataclass

import numpy as np

from pesisir.types import Floats

HAIR_M = 1e-8


@dataclass(frozen=True, eq=False)
class Section:
    """The bed runs straight from point to point. Land has a depth of zero."""

    distances_m: Floats
    depths_m: Floats

    @classmethod
    def rectangle(cls, width_m: float, depth_m: float) -> "Section":
        return cls(np.array([0.0, width_m]), np.full(2, float(depth_m)))

    @property
    def area_m2(self) -> float:
        return float(np.trapezoid(self.depths_m, self.distances_m))

    @property
    def width_m(self) -> float:
        """Of the water."""
        is_wet = self.depths_m[:-1] + self.depths_m[1:] > 0
        return float(np.diff(self.distances_m)[is_wet].sum())

    @property
    def mean_depth_m(self) -> float:
        return self.area_m2 / self.width_m

    def segments(self, edges_m: Floats) -> tuple[Floats, Floats]:
        """The least depth and the area between each pair of edges."""
        cuts_m = np.union1d(edges_m, self.distances_m.clip(edges_m[0], edges_m[-1]))
        # A hair inside each piece, so that an upright wall belongs to neither side.
        left_m, right_m = (
            np.interp(x, self.distances_m, self.depths_m)
            for x in (cuts_m[:-1] + HAIR_M, cuts_m[1:] - HAIR_M)
        )
        firsts = np.searchsorted(cuts_m, edges_m[:-1])
        areas_m2 = (left_m + right_m) / 2 * np.diff(cuts_m)
        least_m = np.minimum(left_m, right_m)
        return np.minimum.reduceat(least_m, firsts), np.add.reduceat(areas_m2, firsts)
