"""Whether a downloaded raster is the tile that was asked for."""

from pathlib import Path

import numpy as np

from pesisir.errors import InputError
from pesisir.inputs.rasters import open_raster
from pesisir.types import Bounds


def check_place(path: Path, bounds: Bounds) -> None:
    with open_raster(str(path)) as raster:
        if not np.allclose(raster.bounds, bounds, rtol=0, atol=1e-3):
            raise InputError(path, "does not lie where its name says", "")
