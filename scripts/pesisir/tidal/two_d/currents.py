"""Carry a simulated current of some weeks to other times.

Constituents do not add up in a current that friction holds back: taken from a fortnight, they can
triple the year's peak power. They do add up in the head that drives it. So the current is taken
as that of a channel with a friction of 1, whose inertia and bias to one direction are fitted.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from pesisir.constants import GRAVITY_M_S2
from pesisir.inputs.tides.constituents import MEAN
from pesisir.tidal import analysis
from pesisir.tidal.channel import Channel
from pesisir.tidal.harmonics import predict
from pesisir.tidal.sites import SPIN_UP_STEPS, STEP
from pesisir.types import Floats

# The inertial length over the RMS speed. At the most, friction hardly counts beside it, but still
# damps the start within the spin-up.
MAX_INERTIA_S = 200_000
MAX_FORWARD_EXCESS = 0.9


@dataclass(frozen=True, eq=False)
class Current:
    head_m: pd.Series
    """Constituents."""
    inertial_length_m: float
    forward_excess: float
    lat: float

    @classmethod
    def fitted(cls, record_m_s: pd.Series, tide: pd.Series, lat: float) -> "Current":
        """What the record cannot separate is inferred as in `tide`, which may have none of it."""
        tide = tide.drop(MEAN)
        tide = tide.reindex(tide.index.union(list(analysis.NEIGHBOURS)), fill_value=0)
        times, u = record_m_s.index, record_m_s.to_numpy()
        names, step_s = analysis.separable(times), (times[1] - times[0]).total_seconds()
        terms_m = pd.concat(
            [
                analysis.fit(pd.Series(term / GRAVITY_M_S2, times), names, lat, tide).constituents
                for term in (u * abs(u), np.gradient(u, step_s), u**2)
            ],
            axis=1,
        )
        heads_m = np.column_stack([_with_spin_up(it, times, lat) for _, it in terms_m.items()])
        scales = np.array([MAX_INERTIA_S * u.std(), MAX_FORWARD_EXCESS])

        def misses(shares: Floats) -> Floats:
            length_m, excess = shares * scales
            found_m_s = _speed_m_s(heads_m @ [1, length_m, excess], length_m, excess, times)
            return (found_m_s - u) / u.std()

        best = least_squares(misses, [0.05, 0], bounds=([0, -1], [1, 1]))
        length_m, excess = best.x * scales
        return cls(terms_m @ [1, length_m, excess], length_m, excess, lat)

    def speed_m_s(self, times: pd.DatetimeIndex) -> Floats:
        """`times` are evenly spaced."""
        head_m = _with_spin_up(self.head_m, times, self.lat)
        return _speed_m_s(head_m, self.inertial_length_m, self.forward_excess, times)


def _with_spin_up(waves: pd.Series, times: pd.DatetimeIndex, lat: float) -> Floats:
    start, step = times[0] - SPIN_UP_STEPS * STEP, times[1] - times[0]
    return predict(waves, pd.date_range(start, times[-1], freq=step), lat)


def _speed_m_s(head_m: Floats, length_m: float, excess: float, times: pd.DatetimeIndex) -> Floats:
    step_s, spin_up_steps = (times[1] - times[0]).total_seconds(), len(head_m) - len(times)
    return Channel(1, length_m, 1, head_m, step_s, spin_up_steps, excess).natural_speed_m_s
