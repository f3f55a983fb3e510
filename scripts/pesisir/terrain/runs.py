"""The patches of a mask, found from its runs along rows, which are far fewer than its cells."""

from dataclasses import dataclass

import numpy as np

from pesisir.types import Integers, Mask


@dataclass(frozen=True)
class Runs:
    rows: Integers
    starts: Integers
    stops: Integers
    patches: Integers
    """Runs that touch have the same number."""

    @classmethod
    def of(cls, cells: Mask, joins_corners: bool) -> "Runs":
        # Slow to import, and most of a country's tiles never get here.
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        framed = np.pad(cells, [(0, 0), (1, 1)])
        width, flat = framed.shape[1], framed.ravel()
        starts, stops = np.flatnonzero(flat[1:] != flat[:-1]).reshape(-1, 2).T
        # Each run touches those from `first` up to `last` in the next row.
        first = np.searchsorted(stops, starts + width - joins_corners, side="right")
        last = np.searchsorted(starts, stops + width + joins_corners)
        upper = np.repeat(np.arange(starts.size), last - first)
        lower = np.arange(upper.size) + (last - np.cumsum(last - first))[upper]
        links = coo_array((np.ones(upper.size, dtype=bool), (upper, lower)), (starts.size,) * 2)
        patches = connected_components(links, directed=False)[1]
        return cls(starts // width, starts % width, stops % width, patches)

    def joined_to(self, chosen: Mask) -> Mask:
        """The runs in the patches of some chosen ones."""
        return np.isin(self.patches, self.patches[chosen])

    def erase(self, cells: Mask, chosen: Mask) -> None:
        for row, start, stop in np.transpose([self.rows, self.starts, self.stops])[chosen].tolist():
            cells[row, start:stop] = False
