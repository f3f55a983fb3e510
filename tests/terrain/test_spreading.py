"""The fill by runs against SciPy's labelling, on ground so ragged that corners decide."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage

from pesisir.terrain.network import D8_STEPS
from pesisir.terrain.spreading import Ground, cells_of, spread
from pesisir.terrain.walls import Section

SHAPE, OUTLET, AROUND = (14, 17), (7, 8), np.ones((3, 3), dtype=bool)


def ground_of(heights_m, is_inside):
    """The outlet's catchment is the numbers 1 and 2, and the ground beyond it is 3."""
    number = np.where(is_inside, 2, 3).astype(np.int32)
    number[OUTLET] = 1
    scratch = np.zeros(number.size, dtype=bool), np.empty((number.size // 2 + 2, 2), np.int32)
    sizes = np.full(number.size, 2, dtype=np.int32), D8_STEPS @ (SHAPE[1], 1)
    cells_m = np.ones(SHAPE[0]), np.ones(SHAPE[0])
    section = Section(3.0, 10.0, 1.5)
    return Ground(heights_m.ravel(), number.ravel(), *sizes, *cells_m, section, *scratch)


@given(seed=st.integers(0, 10**6), level_m=st.floats(0.3, 0.7))
def test_water_reaches_the_patch_of_its_outlet_and_no_more(seed, level_m):
    random = np.random.default_rng(seed)
    heights_m = np.where(random.random(SHAPE) < 0.05, np.nan, random.random(SHAPE)).astype("f4")
    is_inside = np.pad(random.random(np.subtract(SHAPE, 2)) < 0.9, 1)
    heights_m[OUTLET], is_inside[OUTLET] = 0, True
    ground, outlet = ground_of(heights_m, is_inside), int(np.ravel_multi_index(OUTLET, SHAPE))
    labels = ndimage.label(is_inside & (heights_m < np.float64(level_m)), AROUND)[0]
    water = labels == labels[OUTLET]
    leaking = ndimage.binary_dilation(water, AROUND) & ~water & ~(heights_m >= np.float64(level_m))

    runs, leaks, is_clear = spread(ground, outlet, level_m, np.zeros(0, dtype=bool))
    cells = cells_of(runs)
    assert is_clear
    assert cells[0] == outlet
    assert sorted(cells) == list(np.flatnonzero(water))
    assert {cell for cell, _, _ in leaks} == set(np.flatnonzero(leaking))

    barred = random.random(SHAPE) < 0.02
    assert spread(ground, outlet, level_m, barred.ravel())[2] == (not (barred & water).any())
    assert not ground.wet.any()
