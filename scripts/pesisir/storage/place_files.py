"""The files that say where a place lies, and what covers it."""


class PlaceFiles:
    provinces: str
    province_names: str
    land_cover: str | None
    legends: str
    own_legend: str | None
