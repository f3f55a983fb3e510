"""What the maps show, gathered sample by sample so that no history of the cells is kept."""

from collections import deque

import numpy as np

from pesisir.tidal.two_d.runs import SAMPLE_S
from pesisir.types import Floats

SAMPLES_PER_DAY = 86_400 // SAMPLE_S
# Ripples of a few centimetres would pass for high water. This mean takes 0.2% off M2.
SMOOTHED_SAMPLES = 5


class CellStatistics:
    def __init__(self, cells: int, samples: int) -> None:
        self._samples, self._added = samples, 0
        self.mean_speed_m_s, self.peak_speed_m_s, self.mean_cube_m3_s3 = np.zeros((3, cells))
        self._highs_m = np.full((max(samples // SAMPLES_PER_DAY, 1), cells), -np.inf)
        self._lows_m = -self._highs_m
        self._levels_m: deque[Floats] = deque(maxlen=SMOOTHED_SAMPLES)

    def add(self, level_m: Floats, speed_m_s: Floats) -> None:
        day = self._added * len(self._highs_m) // self._samples
        self._added += 1
        self._levels_m.append(level_m.copy())
        smoothed_m = np.mean(self._levels_m, axis=0)
        self._highs_m[day] = np.maximum(self._highs_m[day], smoothed_m)
        self._lows_m[day] = np.minimum(self._lows_m[day], smoothed_m)
        self.mean_speed_m_s += speed_m_s / self._samples
        self.peak_speed_m_s = np.maximum(self.peak_speed_m_s, speed_m_s)
        self.mean_cube_m3_s3 += speed_m_s**3 / self._samples

    @property
    def range_m(self) -> Floats:
        return (self._highs_m - self._lows_m).mean(axis=0)
