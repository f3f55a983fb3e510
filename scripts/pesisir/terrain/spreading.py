"""The cells that a dam's water covers, found as runs along rows, which is quicker than singly."""

from typing import NamedTuple

import numpy as np

from pesisir.kernels import ONE, kernel
from pesisir.terrain.walls import Section
from pesisir.types import Floats, Integers, Mask

Leak = tuple[np.int64, np.int64, np.int64]
"""A cell that is not known to be above the water and stays dry, and the run beside it."""


class Ground(NamedTuple):
    heights_m: Floats
    number: Integers
    catchment_cells: Integers
    steps: Integers
    widths_m: Floats
    lengths_m: Floats
    section: Section
    wet: Mask
    """Scratch, which each flood leaves dry for the next."""
    runs: Integers
    """Scratch, with a row for each run: its first cell, and the one after its last."""


@kernel
def spread(
    ground: Ground, outlet: int, dam_height_m: float, barred: Mask
) -> tuple[Integers, list[Leak], bool]:
    """A pool's runs, which last until the next flood, its leaks, and whether none is `barred`.

    The outlet is the first run. The water stops at a barred cell; an empty mask bars none.
    """
    heights_m, number, catchment_cells, _, widths_m, _, _, wet, runs = ground
    cols, level_m = np.uint64(heights_m.size // widths_m.size), heights_m[outlet] + dam_height_m
    first, last = number[outlet], number[outlet] + catchment_cells[outlet] - 1

    def floods(cell: np.uint64) -> bool:
        return heights_m[cell] < level_m and first <= number[cell] <= last and not wet[cell]

    runs[0, 0], runs[0, 1], wet[outlet] = outlet, outlet + 1, True
    visited, found = 0, 1
    leaks = []
    while visited < found and not _has_any(barred, runs[visited, 0], runs[visited, 1]):
        start, stop = np.uint64(runs[visited, 0]), np.uint64(runs[visited, 1])
        west, east = start - ONE, stop + ONE
        visited += 1
        for cell, end in (
            (west, start),
            (stop, east),
            (west - cols, east - cols),
            (west + cols, east + cols),
        ):
            while cell < end:
                left, cell = cell, cell + ONE
                if wet[left] or heights_m[left] >= level_m:
                    continue
                if not floods(left):
                    leaks.append((np.int64(left), np.int64(start), np.int64(stop)))
                    continue
                while floods(left - ONE):
                    left -= ONE
                while floods(cell):
                    cell += ONE
                for flooded in range(left, cell):
                    wet[flooded] = True
                runs[found, 0], runs[found, 1] = left, cell
                found += 1
    for run in range(found):
        for flooded in range(np.uint64(runs[run, 0]), np.uint64(runs[run, 1])):
            wet[flooded] = False
    return runs[:found], leaks, visited == found


@kernel
def cells_of(runs: Integers) -> Integers:
    cells, place = np.empty((runs[:, 1] - runs[:, 0]).sum(), dtype=np.int64), 0
    for start, stop in runs:
        for cell in range(start, stop):
            cells[place] = cell
            place += 1
    return cells


@kernel
def _has_any(marked: Mask, start: int, stop: int) -> bool:
    for cell in range(np.uint64(start), np.uint64(min(stop, marked.size))):  # noqa: SIM110
        if marked[cell]:
            return True
    return False
