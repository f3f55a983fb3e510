"""What the schemes need to know of a site, whether it is the thesis's or a user's."""

from dataclasses import dataclass, field

import pandas as pd

from pesisir.inputs.tides.sections import Section
from pesisir.tidal.channel import Channel

STEP = pd.Timedelta(minutes=15)
SPIN_UP_STEPS = pd.Timedelta(days=10) // STEP
YEAR_STEPS = pd.Timedelta(days=365) // STEP


def model_times(year: int) -> pd.DatetimeIndex:
    """The spin-up, and then 365 days from 1 January."""
    start = pd.Timestamp(year, 1, 1, tz="UTC") - SPIN_UP_STEPS * STEP
    return pd.date_range(start, periods=SPIN_UP_STEPS + YEAR_STEPS, freq=STEP)


@dataclass(frozen=True)
class Crossing:
    """The place of one fence, or of several in series."""

    name: str
    channel: Channel
    sections: list[Section]
    grid: str | None
    """Its key in the table of generation costs."""
    constraint: str | None = None
    spans_strait: bool = True
    basis: str | None = None
    """If it is not its site's."""


@dataclass(frozen=True)
class Site:
    name: str
    lon: float
    lat: float
    basis: str
    """Where its numbers come from, as the results say it."""
    crossings: list[Crossing]
    main: Crossing
    """The one that the figures show."""
    current: pd.Series
    """Constituents of the natural current there."""
    has_free_surface: bool
    highest_wake: float = 1
    withheld: list[pd.DataFrame] = field(default_factory=list)
    """For each record, its `file`, `unit`, `time`, `measured` and `predicted` values."""
