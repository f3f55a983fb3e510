"""The `tidal` section."""

from typing import Annotated, Literal, NotRequired

from annotated_types import Ge, Le, Len, MinLen
from typing_extensions import TypedDict

from pesisir.settings.values import (
    DISTINCT,
    Amount,
    Box,
    Count,
    Degrees,
    Efficiency,
    File,
    Name,
    Options,
    Positive,
    Rate,
    Share,
    Should,
    Text,
)

Latitude = Annotated[float, Ge(-90), Le(90)]
Blockage = Annotated[float, Ge(0.001), Le(0.8)]
PLACED = Should("give both `lon` and `lat`, or neither", lambda at: ("lon" in at) == ("lat" in at))


class TideFile(TypedDict):
    """Give `{path: gauge.csv, time_zone: UTC+8}`."""

    path: Text
    time_zone: NotRequired[Text]
    columns: NotRequired[Annotated[list[Text], MinLen(2)]]
    """A record's columns in order, in place of any header: `[year, month, day, hour, level_mm]`.
    Other names are ignored."""


class CurrentFile(TideFile):
    """Give `{path: meter.csv, time_zone: UTC+8}`."""

    keep_mean: NotRequired[bool]
    """Whether the mean current flows all year. By default not, in a record under a year long."""


class SectionEntry(TypedDict):
    name: NotRequired[Annotated[Text, Should("have no `+`", lambda name: "+" not in name)]]
    """`+` joins the names of fences in series."""
    length_m: Annotated[float, Ge(50), Le(500_000)]
    """Metres along the strait."""
    width_m: NotRequired[Annotated[float, Ge(10), Le(200_000)]]
    """Metres across the strait."""
    depth_m: NotRequired[Annotated[float, Ge(1), Le(3000)]]
    """Mean depth, as a positive number."""
    profile: NotRequired[Text]
    current: NotRequired[CurrentFile]


class StraitEntry(TypedDict):
    name: Text
    lon: NotRequired[Degrees]
    lat: NotRequired[Latitude]
    levels: NotRequired[Annotated[list[TideFile], Len(2, 2)]]
    """Give one file for each end."""
    sections: Annotated[list[SectionEntry], MinLen(1)]


class Caps(TypedDict):
    power: Annotated[float, Ge(0.1)]
    """A multiple of the uncapped mean power."""
    thrust: Annotated[float, Ge(0.1)]
    """A multiple of the uncapped mean thrust."""


class Shear(TypedDict):
    exponent: Share
    """Of the current's power law over depth, such as 1/7. With 0 there is no shear."""
    hub_height_share: Share
    """Height of the hubs above the bed, as a share of the mean depth."""


class Turbine(TypedDict):
    diameter_m: Annotated[float, Ge(1), Le(50)]
    """Of the rotor."""
    gap_m: Amount
    """From tip to tip, across and upwards."""
    max_tiers: Count
    """Rotors above one another."""
    bed_clearance_m: Amount
    """Under the lowest tip."""
    surface_clearance_m: Amount
    """Over the highest tip."""
    max_bed_mounted_depth_m: Positive
    """Sets `mounting` only."""
    max_floating_depth_m: Positive
    """No fence is `viable` whose mean depth is greater."""


class TidalWater(TypedDict):
    year: Annotated[int, Ge(1900), Le(2100)]
    """The year that is simulated. In 2029 the nodal factors are near their means."""
    water_density_kg_m3: Positive
    """Of seawater."""
    drag_coefficient: Annotated[float, Ge(0), Le(0.2)]
    """Of the bed of your own straits, in stress = ½ × density × C × speed². Twice the
    coefficient that most ocean models take. Assumed."""


class TidalRotors(TidalWater):
    disc: Literal["free_surface", "rigid_lid"]
    """The disc theory for your own straits. The thesis's sites are calibrated with a rigid lid."""
    shear: Shear
    turbine: Turbine


class TidalFlow(TidalRotors):
    """A change here reruns the channel model. `blockages` and `caps` rerun no 2-D simulation."""

    blockages: Annotated[list[Blockage], MinLen(1), DISTINCT]
    """Swept area over the section. The figures show the first."""
    caps: Caps


class Place(TypedDict):
    lon: Degrees
    lat: Latitude


class Wave(TypedDict):
    amplitude_m: Amount
    phase_deg: Annotated[float, Ge(-360), Le(360)]
    """The Greenwich lag."""


class TidePoint(Place):
    levels: NotRequired[TideFile]
    constituents: NotRequired[Annotated[dict[str, Wave], MinLen(1)]]
    mean_level_m: NotRequired[Annotated[float, Ge(-1), Le(1)]]
    """A difference between the open edges drives a throughflow."""


class Gauge(Place):
    name: Text
    levels: NotRequired[TideFile]
    current: NotRequired[TideFile]


class FenceLine(TypedDict):
    name: Name
    ends: Annotated[list[Place], Len(2, 2)]
    """Give `[{lon: 123.01, lat: -8.31}, {lon: 123.02, lat: -8.31}]`."""


class FenceEntry(FenceLine):
    blockage: NotRequired[Blockage]
    """Without one, the fence is laid out as `tidal.flow.turbine` says."""


def _one_of(first: str, second: str) -> Should:
    return Should(
        f"give either `{first}` or `{second}`", lambda it: (first in it) != (second in it)
    )


class Waters(TypedDict):
    name: Text
    """The `site` of its schemes."""
    bathymetry: File
    """A raster of the sea floor, which turns the model on. `synthetic` is the made-up strait of
    `config/studies/strait-2d.yaml`."""
    bathymetry_holds: Literal["heights", "depths"]
    """Heights are negative at sea, and depths positive."""
    datum_below_mean_m: Annotated[float, Ge(-10), Le(10)]
    """How far the raster's zero lies under mean sea level. A chart's is near the lowest tide."""
    missing_is_land: bool
    """Whether cells without a value are land. If not, those beside the water are refused."""
    area: Text | Box | None
    """`[west, south, east, north]` in degrees, or a file with one polygon. Its wet sides are the
    open edges."""
    tides: list[Annotated[TidePoint, _one_of("levels", "constituents")]]
    """One point or more for each open edge, with `lon`, `lat`, and `levels` or `constituents`."""
    gauges: list[Annotated[Gauge, _one_of("levels", "current")]]
    """To compare the natural run with. Each has `name`, `lon`, `lat`, and `levels` or `current`."""
    least_depth_m: Positive
    """The coast is drawn where the water is this deep at the lowest tide."""
    finest_cell_m: Annotated[float, Ge(5), Le(5000)]
    """The side of a triangle at the fences. Halving all cells takes eight times as long."""
    coarsest_cell_m: Annotated[float, Ge(5), Le(50_000)] | None
    """Far from fences and narrows. `null` is five times the finest."""


class Period(TypedDict):
    start_day: Annotated[int, Ge(1), Le(365)]
    """The day of `tidal.flow.year` on which the results begin."""
    spin_up_days: Annotated[float, Ge(0.1), Le(30)]
    """Simulated before that day, and left out."""
    days: Annotated[float, Ge(0.5), Le(366)]
    """Of results. A fence that water can pass by needs 15."""


class TwoD(Waters, Period):
    """[Tidal streams in two dimensions](tidal-2d.md) gives the form and the method."""

    fences: list[FenceEntry]
    """Each has a `name`, two `ends`, and a `blockage` unless it is to be laid out."""
    together: list[Annotated[list[Name], MinLen(2), DISTINCT]]
    """Lists of fences to run together. Each also runs alone."""
    steady_drags: Annotated[list[Amount], MinLen(1), DISTINCT]
    """The channel's friction is fitted to steady runs against these drags, in each direction."""
    steady_hours: Annotated[float, Ge(2), Le(200)]
    """Of each steady run. The summary warns if that is too short to settle."""


class TidalCostCase(TypedDict):
    capex_gbp_per_kw: Positive
    """Per kW of peak power."""
    opex_share: Share
    """Per year, as a fraction of that CAPEX."""


class TidalCosts(TypedDict):
    low: TidalCostCase
    high: TidalCostCase


class TidalEconomics(TypedDict):
    efficiency: Efficiency
    """Electric power over power at the disc. It lowers energy and capacity alike, and so leaves the
    LCOE as it is."""
    availability: Efficiency
    """The share of the time that turbines are in service."""
    discount_rate: Rate
    """Per year, as a fraction: 12.5% is 0.125."""
    lifetime_years: Annotated[int, Ge(1), Le(200)]
    """Years of operation."""
    costs: TidalCosts
    cost_year: Annotated[int, Ge(1900), Le(2200)]
    """Of those costs, which are from papers of 2011 to 2015. The [system](system.md) brings them to
    `currency.price_year`. The tidal tables keep them as they are, as the thesis does."""
    min_rated_kw_per_m2: Amount
    """Below this peak power for each m² of rotor, a cost per kW is too low for a scheme to count as
    `viable`. Assumed."""
    max_lcoe_gbp_per_mwh: Positive
    """The LCOE under which a scheme is `viable`."""
    tariff_gbp_per_mwh: Positive
    """For NPV, IRR, benefit-cost ratio and payback. Assumed."""
    tariffs_tried_gbp_per_mwh: Options
    """For the table and figure of tariffs."""
    generation_cost_usd_per_mwh: dict[str, Positive]
    """The local cost of generation (BPP), for comparison. Add your own strait under its name."""
    own_g_per_kwh: Amount
    """Of tidal power, which displaces `storage.carbon.displaced_g_per_kwh`. Assumed."""


class Tidal(TypedDict):
    """[Tidal streams](tidal.md) gives the method. Defaults are those of Firdaus (2021) unless
    assumed."""

    straits: Annotated[list[Annotated[StraitEntry, PLACED]], MinLen(1)] | None
    """Your own straits, in place of the thesis's five sites. [Tidal streams](tidal.md) gives the
    form."""
    two_d: TwoD
    flow: TidalFlow
    economics: TidalEconomics
