"""The cross-section of a wall, and its length along the edges of cells."""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from pesisir.kernels import inlined
from pesisir.settings.searches import Wall
from pesisir.types import Integers

SLANT_CELLS = 3


class Section(NamedTuple):
    """A wall's trapezoid: two battered faces, a crest and freeboard."""

    batter: float
    crest_m: float
    freeboard_m: float

    @classmethod
    def of(cls, wall: Wall) -> "Section":
        return cls(float(wall["batter"]), float(wall["crest_m"]), float(wall["freeboard_m"]))


@register_jitable
def wall_section_m2(water_depth_m: Any, section: Section) -> Any:
    height_m = water_depth_m + section.freeboard_m
    return height_m * (section.crest_m + section.batter * height_m)


@inlined
def edge_m(
    number: Integers,
    first: int,
    last: int,
    steps: Integers,
    cell: int,
    direction: int,
    sizes_m: tuple[float, float],
) -> float:
    """The length of wall that one edge of a cell counts for."""
    length_m, across_m = sizes_m if direction % 4 == 1 else sizes_m[::-1]
    slant = _slant(number, first, last, cell, steps[direction], steps[(direction + 2) % 8])
    return length_m / np.sqrt(1 + (slant * across_m / length_m) ** 2)


@inlined
def _slant(number: Integers, first: int, last: int, cell: int, out: int, along: int) -> float:
    """How many cells a catchment's border moves outwards for each along one of its edges.

    A slanted border is a staircase of edges, and each counts for its projection on the border.
    """

    def is_inside(other: int) -> bool:
        found = number[np.uint64(min(max(other, 0), number.size - 1))]  # the frame has no catchment
        return (first <= found) & (found <= last)

    def offset(beside: int) -> int:
        # Without branches, which a ragged border would defeat.
        side = is_inside(beside)
        cells, goes_on, way = 0, True, out if side else -out
        for step in range(SLANT_CELLS):
            goes_on &= is_inside(beside + (step + side) * way) == side
            cells += goes_on
        return cells if side else -cells

    left, right = offset(cell - along), offset(cell + along)
    # Anything but a staircase is a corner, which a wall cannot cut by much.
    return abs(left - right) / 2 if left * right < 0 else min(abs(left - right), 1) / 2
