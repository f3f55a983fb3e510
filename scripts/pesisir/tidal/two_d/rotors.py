"""What the turbines of each segment of a fence do, by the Froude number upstream."""

from typing import NamedTuple

import numpy as np

from pesisir.tidal import disc
from pesisir.tidal.channel import WAKES
from pesisir.types import Floats

FROUDES = np.linspace(0, 1, 101)


class Rotors(NamedTuple):
    """Both are by segment and by each of `FROUDES`."""

    drags: Floats
    """Thrust over density × section × speed²."""
    disc_shares: Floats
    """Of the power that leaves the flow. The rest is lost as the wake mixes."""

    @classmethod
    def of_drag(cls, drag: float, segments: int) -> "Rotors":
        shape = segments, len(FROUDES)
        return cls(np.full(shape, float(drag)), np.zeros(shape))

    @classmethod
    def of_discs(
        cls, blockages: Floats, wake: float, speed_ratio: float, has_free_surface: bool
    ) -> "Rotors":
        """Where the flow would choke, the wake coefficient is the lowest at which it does not."""
        wakes, tables = np.append(wake, WAKES[wake < WAKES])[:, None], {}
        for blockage in set(blockages):
            if has_free_surface:
                discs = disc.free_surface(wakes, blockage, FROUDES)
            else:
                discs = disc.rigid_lid(wakes + 0 * FROUDES, blockage)
            lowest = np.isfinite(discs.through).argmax(axis=0), np.arange(len(FROUDES))
            tables[blockage] = blockage * discs.thrust_coefficient[lowest], discs.through[lowest]
        thrusts, throughs = np.array([tables[blockage] for blockage in blockages]).swapaxes(0, 1)
        return cls(thrusts * speed_ratio**2 / 2, throughs * speed_ratio)
