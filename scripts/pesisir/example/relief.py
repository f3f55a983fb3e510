"""A seeded island: a volcano, a plateau and a low coast, cut by stream-power erosion."""

import heapq

import numpy as np
from scipy import ndimage

from pesisir.kernels import checked_kernel
from pesisir.types import Floats, Integers

# The landscape evolves on this many cells a side, and is then refined.
COARSE_CELLS = 480
EROSION_STEPS = 40
ERODIBILITY = 0.04
UPLIFT_SHARE = 0.2
CREEP_CELLS = 0.5


def island_heights_m(cells: int, seed: int) -> Floats:
    """A square of heights, with the sea at 0."""
    random = np.random.default_rng(seed)
    heights_m = _uplifted_land(random)
    uplift_m = heights_m.clip(0) * UPLIFT_SHARE / EROSION_STEPS
    for _ in range(EROSION_STEPS):
        heights_m += uplift_m
        order, receivers = _drainage(heights_m)
        _incise(heights_m.ravel(), order, receivers)
        heights_m = ndimage.gaussian_filter(heights_m, CREEP_CELLS)
    fine_m = ndimage.zoom(heights_m, cells / COARSE_CELLS, output=np.float32, order=3)
    # Without the roughness of a real surface, flow runs in parallel and orders stay low.
    roughness = ndimage.gaussian_filter(random.standard_normal(fine_m.shape, np.float32), 1.6)
    fine_m += roughness / roughness.std() * np.clip(fine_m / 150, 0, 0.2)
    return np.maximum(fine_m, 0)


def _noise(random: np.random.Generator, smoothness: float) -> Floats:
    """Fractal noise with a standard deviation of 1."""
    frequency = np.hypot(np.fft.fftfreq(COARSE_CELLS)[:, None], np.fft.rfftfreq(COARSE_CELLS))
    spectrum = np.fft.rfft2(random.standard_normal((COARSE_CELLS, COARSE_CELLS)))
    field = np.fft.irfft2(spectrum / (frequency + 4 / COARSE_CELLS) ** smoothness)
    return (field - field.mean()) / field.std()


def _step(values: Floats, start: float, stop: float) -> Floats:
    share = np.clip((values - start) / (stop - start), 0, 1)
    return share * share * (3 - 2 * share)


def _uplifted_land(random: np.random.Generator) -> Floats:
    """Heights before erosion."""
    south, east = np.meshgrid(*[np.linspace(-1, 1, COARSE_CELLS)] * 2, indexing="ij")
    frame = _step(np.maximum(np.abs(east), np.abs(south)), 0.99, 0.9)
    east, south = east + 0.035 * _noise(random, 2.6), south + 0.035 * _noise(random, 2.6)
    inland = 1 - np.hypot(east / 0.84, (south + 0.16 * east) / 0.68)
    volcano_m = 1250 * np.exp(-((np.hypot(east + 0.38, south + 0.02) / 0.27) ** 1.4))
    plateau = _step(np.hypot((east - 0.33) / 0.4, (south + 0.2) / 0.36), 1.1, 0.7)
    lowland = _step(np.hypot((east - 0.12) / 0.55, (south - 0.6) / 0.42), 1.15, 0.6)
    hills_m = 200 * _step(inland, 0, 0.2) + 130 * inland + 22 * _noise(random, 1.3)
    land_m = (hills_m + volcano_m + 220 * plateau) * (1 - 0.93 * lowland)
    heights_m = np.maximum(land_m, 2) * _step(inland, -0.02, 0.16) + 30 * np.minimum(inland, 0.2)
    return heights_m * frame - 3 * (1 - frame)


@checked_kernel
def _drainage(heights_m: Floats) -> tuple[Integers, Integers]:
    """Land cells from the sea upward, and the cell that each drains to, by priority flood."""
    cols, flat_m = heights_m.shape[1], heights_m.ravel()
    receivers = np.where(flat_m <= 0, np.arange(flat_m.size), -1)
    steps = (-cols - 1, -cols, -cols + 1, -1, 1, cols - 1, cols, cols + 1)
    waiting = [(0.0, cell) for cell in range(cols + 1, flat_m.size - cols - 1) if flat_m[cell] <= 0]
    settled = flat_m <= 0
    order = []
    while waiting:
        _, cell = heapq.heappop(waiting)
        if not settled[cell]:
            order.append(cell)
            settled[cell] = True
        steepest = 0.0
        for step in steps:
            other = cell + step
            if receivers[other] < 0:
                receivers[other] = cell
                heapq.heappush(waiting, (flat_m[other], other))
            elif settled[other] and flat_m[cell] > 0:
                slope = (flat_m[cell] - flat_m[other]) / (1 if abs(step) in (1, cols) else 2**0.5)
                if slope > steepest:
                    steepest, receivers[cell] = slope, other
    return np.array(order), receivers


@checked_kernel
def _incise(heights_m: Floats, order: Integers, receivers: Integers) -> None:
    """One implicit step of the stream-power law: erosion grows with slope × √catchment."""
    catchment_cells = np.ones(heights_m.size)
    for cell in order[::-1]:
        catchment_cells[receivers[cell]] += catchment_cells[cell]
    for cell in order:
        power = ERODIBILITY * np.sqrt(catchment_cells[cell])
        base_m = max(heights_m[receivers[cell]], 0.0) + 0.25
        eroded_m = (heights_m[cell] + power * base_m) / (1 + power)
        heights_m[cell] = max(eroded_m, base_m)  # sediment fills the hollows
