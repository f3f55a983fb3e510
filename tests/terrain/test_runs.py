"""Patches by runs, against SciPy's labels."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage

from pesisir.terrain.runs import Runs


@given(seed=st.integers(0, 10**6), share=st.sampled_from([0, 0.3, 0.55, 1]), corners=st.booleans())
def test_erasing_the_patches_that_reach_a_row(seed, share, corners):
    random = np.random.default_rng(seed)
    cells = random.random(random.integers(1, 20, 2)) < share
    row = random.integers(len(cells))
    labels = ndimage.label(cells, np.ones((3, 3)) if corners else None)[0]
    expected = cells & ~np.isin(labels, labels[row])

    runs = Runs.of(cells, corners)
    runs.erase(cells, runs.joined_to(runs.rows == row))
    assert (cells == expected).all()
