"""The runs and maps that the settings ask for. Light to import, since every plan asks."""

from collections.abc import Iterable

from pesisir.settings.tidal import FenceEntry, TwoD

DIRECTIONS = {"forward": 1, "reverse": -1}
NATURAL_MAPS = ("depth_m", "mean_speed_m_s", "peak_speed_m_s", "power_density_w_m2", "range_m")
CHANGE_MAPS = ("mean_speed_m_s", "range_m")


def schemes_of(two_d: TwoD) -> dict[str, list[FenceEntry]]:
    """Each fence alone, and then those that run together. `+` joins their names."""
    sets = [*([fence["name"]] for fence in two_d["fences"]), *two_d["together"]]
    members = [[fence for fence in two_d["fences"] if fence["name"] in names] for names in sets]
    return {"+".join(fence["name"] for fence in fences): fences for fences in members}


def change_map(scheme: str, quantity: str) -> str:
    return f"{scheme}_change_in_{quantity}"


def map_names(schemes: Iterable[str]) -> list[str]:
    changes = [change_map(scheme, quantity) for scheme in schemes for quantity in CHANGE_MAPS]
    return [*NATURAL_MAPS, *changes]
