"""How often a store can be filled and emptied."""

import numpy as np

from pesisir.energy import HOURS_PER_YEAR
from pesisir.types import Floats


def possible_cycles(wanted_per_year: float, storage_hours: Floats) -> Floats:
    """Filling takes as long as emptying."""
    return np.minimum(wanted_per_year, HOURS_PER_YEAR / (2 * storage_hours))
