"""Garrett and Cummins's one-dimensional channel (Firdaus 2021, section 2.1).

With u the mean speed through a reference section of area A, and ξ the head between the ends:

    inertial length × du/dt = g ξ − (friction + the turbines' drag) × u |u|

The inertial length is A ∫dx/A(x), and the friction is the thesis's δ0 × A². It holds the loss of
the jet that leaves, so it depends on the direction where the two ends differ.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from pesisir.constants import GRAVITY_M_S2
from pesisir.kernels import checked_kernel
from pesisir.types import Floats

LOWEST_WAKE, WAKE_STEP = 0.2, 0.005
WAKES = np.linspace(LOWEST_WAKE, 1, 161)
DRAG, THRUST, POWER = range(3)
# Third-order backward differences. Being implicit, they stay stable with no inertia at all.
DIFFERENCES = (11 / 6, -3.0, 3 / 2, -1 / 3)
BISECTIONS = 14  # meet a cap to about a part in ten thousand
QUANTILES = 1000
NO_FEEDBACK = 1e6  # a friction beside which no turbine slows the flow


class Curves(NamedTuple):
    """What some turbines do at each of `WAKES` and of evenly spaced speeds, from zero."""

    values: Floats
    """Drag, thrust over u² and power over |u|³, by wake and speed. NaN where the flow chokes."""
    top_speed_m_s: float


class Flow(NamedTuple):
    speed_m_s: Floats
    wake: Floats
    thrust_n: Floats
    """Without a sign."""
    power_w: Floats


@dataclass(frozen=True, eq=False)
class Channel:
    area_m2: float
    inertial_length_m: float
    friction: float
    head_m: Floats
    step_s: float
    spin_up_steps: int = 0
    """The water starts at rest, and these first steps are left out of every result."""
    forward_excess: float = 0
    """The friction is so much higher while the water runs forward, and so much lower in reverse."""

    @classmethod
    def carrying(cls, speed_m_s: Floats, still: "Channel") -> "Channel":
        """`still`, under the head that drives this current through it while it has no turbines."""
        change_m_s2 = np.convolve(speed_m_s, DIFFERENCES)[: len(speed_m_s)] / still.step_s
        friction = still.friction + still.forward_excess * np.sign(speed_m_s)
        work = still.inertial_length_m * change_m_s2 + friction * speed_m_s * abs(speed_m_s)
        return replace(still, head_m=work / GRAVITY_M_S2)

    def run(self, curves: Curves, wake: float, cap: float = math.inf, capped: int = POWER) -> Flow:
        """Turbines hold `wake`, and raise it where they would pass the cap or choke the flow."""
        series = _march(
            GRAVITY_M_S2 * self.head_m,
            self.inertial_length_m / self.step_s,
            float(self.friction),
            float(self.forward_excess),
            curves.values,
            curves.top_speed_m_s / (curves.values.shape[2] - 1),
            float(wake),
            float(cap),
            capped,
        )
        return Flow(*series[:, self.spin_up_steps :])

    def speed_m_s(self, drag: float = 0) -> Floats:
        """The current against a constant drag besides the channel's own."""
        return self.run(Curves(np.full((3, len(WAKES), 2), float(drag)), 1.0), 1).speed_m_s

    @cached_property
    def natural_speed_m_s(self) -> Floats:
        return self.speed_m_s()

    @cached_property
    def abridged(self) -> "Channel":
        """For quick means. Without inertia the order of steps is moot, so quantiles will do."""
        if self.inertial_length_m or self.forward_excess:
            return self
        heads_m = np.sort(abs(self.head_m[self.spin_up_steps :]))
        picks = ((np.arange(QUANTILES) + 0.5) / QUANTILES * len(heads_m)).astype(int)
        return replace(self, head_m=heads_m[picks], spin_up_steps=0)

    def extraction_limit_w(self, density_kg_m3: float) -> float:
        """The most mean power that a constant drag can take from the flow, wake losses and all."""
        channel = self.abridged

        def power_w(log_drag: float) -> float:
            drag = math.exp(log_drag)
            cubes = abs(channel.speed_m_s(drag)) ** 3
            return density_kg_m3 * self.area_m2 * drag * float(cubes.mean())

        # The best drag is a small multiple of the one that would alone give the natural current.
        usual = math.log(GRAVITY_M_S2 * channel.head_m.std() / channel.natural_speed_m_s.var())
        bounds, options = (usual - 3, usual + 3), {"xatol": 0.01}
        return -minimize_scalar(lambda x: -power_w(x), bounds=bounds, options=options).fun


def cubic_mean(speed_m_s: Floats) -> float:
    return float((abs(speed_m_s) ** 3).mean() ** (1 / 3))


@checked_kernel
def _march(
    push: Floats,
    inertia: float,
    mean_friction: float,
    forward_excess: float,
    curves: Floats,
    speed_step: float,
    wake: float,
    cap: float,
    capped: int,
) -> Floats:
    series = np.empty((4, len(push)))
    now, last, second, third = DIFFERENCES
    u1 = u2 = u3 = 0.0
    for step in range(len(push)):
        drive = push[step] - inertia * (last * u1 + second * u2 + third * u3)
        friction = mean_friction + (forward_excess if drive > 0 else -forward_excess)
        low, high, trial = wake, 1.0, wake
        # The first try is the wake asked for, and the last is one that is known to be allowed.
        for attempt in range(BISECTIONS + 2):
            speed, thrust, power = _balance(
                abs(drive), now * inertia, friction, curves, speed_step, trial
            )
            if (power if capped == POWER else thrust) <= cap:  # never true of NaN
                high = trial
            else:
                low = trial
            if high == wake or attempt > BISECTIONS:
                break
            trial = (low + high) / 2 if attempt < BISECTIONS else high
        u1, u2, u3 = math.copysign(speed, drive), u1, u2
        series[0, step], series[1, step] = u1, trial
        series[2, step], series[3, step] = thrust, power
    return series


@checked_kernel
def _balance(
    drive: float, inertia: float, friction: float, curves: Floats, speed_step: float, wake: float
) -> tuple[float, float, float]:
    """Speed, thrust and power where inertia × u + (friction + drag) × u² equals the drive."""
    if drive == 0:
        return 0.0, 0.0, 0.0
    place = (wake - LOWEST_WAKE) / WAKE_STEP if wake < 1 else curves.shape[1] - 1.0
    row = int(place + 1e-9)
    share = place - row

    def at(curve: int, column: int) -> float:
        below = curves[curve, row, column]
        return below + share * (curves[curve, row + 1, column] - below) if share > 1e-9 else below

    column = 0
    while column < curves.shape[2] - 2:
        edge = (column + 1) * speed_step
        if not inertia * edge + (friction + at(DRAG, column + 1)) * edge**2 < drive:
            break
        column += 1
    loss, rise = friction + at(DRAG, column), at(DRAG, column + 1) - at(DRAG, column)
    speed = 2 * drive / (inertia + math.sqrt(inertia**2 + 4 * loss * drive))
    excess = rise * (speed / speed_step - column) * speed**2
    while abs(excess) > 1e-10 * drive:  # Newton's method, for the drag's rise within the column
        total = loss + rise * (speed / speed_step - column)
        speed -= excess / (inertia + 2 * total * speed + rise / speed_step * speed**2)
        total = loss + rise * (speed / speed_step - column)
        excess = inertia * speed + total * speed**2 - drive
    along = speed / speed_step - column
    thrust = at(THRUST, column) * (1 - along) + at(THRUST, column + 1) * along
    power = at(POWER, column) * (1 - along) + at(POWER, column + 1) * along
    return speed, thrust * speed**2, power * speed**3
