"""An area that is given as a box."""

from pesisir.errors import InputError
from pesisir.types import Bounds


def checked_box(area: list[float]) -> Bounds:
    if not (len(area) == 4 and -180 <= area[0] < area[2] <= 180 and -90 <= area[1] < area[3] <= 90):
        raise InputError("area", f"{area} is no box", "Give [west, south, east, north] in degrees.")
    return area[0], area[1], area[2], area[3]
