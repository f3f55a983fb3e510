"""What each outlet's dam costs at the least, so that few need be flooded.

A rough bound counts machines, waterway and line at the greatest head. Closer ones add the
reservoir, from the catchment's capacity and ever more of its wall. All are exact: they decide how
soon the sites are found, and never which.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from pesisir.kernels import kernel
from pesisir.search.routing import Routing
from pesisir.search.sized.cost_table import (
    HEAD_STEP,
    CostTable,
    Measure,
    interpolated,
    measured,
    table_axes,
)
from pesisir.search.sized.reservoirs import ENERGY_TOLERANCE
from pesisir.search.sized.sizes import BEYOND_CLASSES, CLASSED, TIER_STEP
from pesisir.settings.searches import Sized
from pesisir.terrain.capacity import Capacities, find_capacities, most_area_m2, most_volume_m3
from pesisir.terrain.least_walls import least_walls
from pesisir.types import Floats, Integers, Mask

ROUNDING_SHARE = 0.001
"""More than the capacities lose in single precision."""
# These decide only how close the bounds come.
OUTLETS_AT_ONCE, HALVINGS, WALKED_EDGES = 2000, 10, (12.0, 48.0, np.inf)
HEIGHT_FACTORS = (1.0, 1.03, 1.1, 1.25, 1.6, 2.5, np.inf)
SPARE_WALL_SHARE, TOP_LAYER_SHARE = 0.05, 0.25

Groups = Iterator[tuple[Integers, float]]
"""Places by rising rank, each group with a rank that no later place is under."""


class Outlets(NamedTuple):
    cell: Integers
    elevation_m: Floats
    distance_m: Floats
    line_km: Floats
    is_own: Mask

    def some(self, chosen: Integers | Mask) -> "Outlets":
        columns: tuple[Any, ...] = self
        return Outlets(*(column[chosen] for column in columns))


class Bound(NamedTuple):
    """No design of an outlet that fits is better, nor has a lower dam."""

    tier: float
    lcos: float
    height_m: float
    place: int
    """Among the outlets."""


class _Prospects(NamedTuple):
    outlets: Outlets
    places: Integers
    """Of those that are meant."""
    needs_m4: Floats
    """Each outlet's least stored volume times mean level."""
    max_m: float


class Bounds:
    def __init__(self, routing: Routing, outlets: Outlets, sized: Sized) -> None:
        self._ground, self._outlets = routing.flooder.ground, outlets
        self._max_m = float(sized["max_dam_height_m"])
        self._natural_share = 1.0 - sized["max_excavated_share"]
        self._capacities = find_capacities(
            routing.network, routing.flooder.catchments, outlets.cell, self._max_m
        )

    def rising(self, table: CostTable) -> Iterator[Bound]:
        """By tier and cost. Outlets that can hold no such plant are left out."""
        table, outlets = _never_dearer_with_head(table), self._outlets
        highest_m = outlets.elevation_m + self._max_m
        site = highest_m, outlets.distance_m, 0, 0, outlets.line_km
        ranks = _ranks(measured(table, table.class_share, site), measured(table, table.lcos, site))
        needs_m4 = _least_needs_m4(table, highest_m, outlets.distance_m)
        everywhere = _Prospects(outlets, np.arange(ranks.size), needs_m4, self._max_m)
        groups = _in_groups(everywhere.places, ranks, np.inf)
        for max_edges in WALKED_EDGES:
            groups = _reordered(groups, ranks, partial(self._ranks, table, everywhere, max_edges))
        for places, _ in groups:
            heights_m = self._least_heights_m(everywhere._replace(places=places))
            for place, height_m in zip(places.tolist(), heights_m.tolist(), strict=True):
                tier, lcos = divmod(ranks[place], TIER_STEP)
                yield Bound(tier, lcos, height_m, place)

    def _ranks(
        self, table: CostTable, sites: _Prospects, max_edges: float, places: Integers
    ) -> Floats:
        sites, capacities = sites._replace(places=places), self._capacities
        cells, needs_m4 = sites.outlets.cell[places], sites.needs_m4[places]
        walls = least_walls(
            self._ground, cells, capacities, places, needs_m4, sites.max_m, max_edges
        )
        measures = table.class_share, table.lcos
        ranks = _ranks(*(_least_costs(table, it, capacities, sites, walls) for it in measures))
        return np.where(np.isfinite(self._least_heights_m(sites)), ranks, np.inf)

    def _least_heights_m(self, sites: _Prospects) -> Floats:
        return _least_heights_m(self._capacities, sites, self._natural_share)


def _in_groups(places: Integers, ranks: Floats, later_rank: float) -> Groups:
    """One at least, so that `later_rank` is passed on."""
    places = places[np.argsort(ranks[places])]
    starts = np.arange(OUTLETS_AT_ONCE, places.size, OUTLETS_AT_ONCE)
    return zip(np.split(places, starts), [*ranks[places[starts]], later_rank], strict=True)


def _reordered(groups: Groups, ranks: Floats, closer: Callable[[Integers], Floats]) -> Groups:
    """By closer ranks, which are worked out only when they are due. Infinite ones never are."""
    waiting = np.empty(0, dtype=int)
    for places, later_rank in groups:
        ranks[places] = np.maximum(ranks[places], closer(places))
        waiting = np.concatenate([waiting, places])
        is_due = ranks[waiting] < later_rank
        yield from _in_groups(waiting[is_due], ranks, later_rank)
        waiting = waiting[~is_due]


def _never_dearer_with_head(table: CostTable) -> CostTable:
    """More head is not always cheaper: it can need a second station."""
    lcos, class_share = (
        measure._replace(bare=np.minimum.accumulate(measure.bare))
        for measure in (table.lcos, table.class_share)
    )
    return table._replace(lcos=lcos, class_share=class_share)


def _ranks(class_share: Floats, lcos: Floats) -> Floats:
    """Tier and cost in one number."""
    tiers = np.where(class_share < 1, CLASSED, BEYOND_CLASSES)
    return tiers * TIER_STEP + np.minimum(lcos, TIER_STEP - 1)


def _least_needs_m4(table: CostTable, highest_m: Floats, distance_m: Floats) -> Floats:
    """At any lower head. Between two heads of the table, a need is above the lesser of theirs."""
    heads_m = table_axes(table.distance_step_m)[0][:, None]
    needs_m4 = np.minimum.accumulate(heads_m * table.stored_m3)
    least_m4 = interpolated(table, needs_m4, HEAD_STEP * highest_m, distance_m)
    return (1 - ENERGY_TOLERANCE - ROUNDING_SHARE) * least_m4


@kernel
def _least_heights_m(capacities: Capacities, sites: _Prospects, natural_share: float) -> Floats:
    """That hold the share of the water that may not be dug out. Infinite if no dam does."""
    heights_m = np.full(sites.places.size, np.inf)
    for n, place in enumerate(sites.places):
        outlet_m, need_m4 = sites.outlets.elevation_m[place], natural_share * sites.needs_m4[place]
        low_m, high_m = outlet_m, outlet_m + sites.max_m
        if most_volume_m3(capacities, place, high_m) * high_m >= need_m4:
            for _ in range(HALVINGS):
                level_m = (low_m + high_m) / 2
                is_short = most_volume_m3(capacities, place, level_m) * level_m < need_m4
                low_m, high_m = (level_m, high_m) if is_short else (low_m, level_m)
            heights_m[n] = low_m - outlet_m
    return heights_m


@kernel
def _least_costs(
    table: CostTable, measure: Measure, capacities: Capacities, sites: _Prospects, walls: Floats
) -> Floats:
    """The least over some spans of height, each with its top's head and its foot's wall."""
    outlets, costs = sites.outlets, np.full(sites.places.size, np.inf)
    for n, place in enumerate(sites.places):
        outlet_m, foot_wall_m3 = outlets.elevation_m[place], 0.0
        distance_m, line_km = outlets.distance_m[place], outlets.line_km[place]
        for factor in HEIGHT_FACTORS:
            height_m = min(factor * max(walls[n, 0], 1e-3), sites.max_m)
            level_m, layer_m = outlet_m + height_m, TOP_LAYER_SHARE * height_m
            stored_m3 = sites.needs_m4[place] / level_m
            # What the valley cannot hold is dug out, which makes twice as much wall.
            dug_m3 = stored_m3 - most_volume_m3(capacities, place, level_m)
            wall_m3 = max(foot_wall_m3, 2 * dug_m3)
            # Either there is more wall than this, or so much water that it has depth and area.
            more_wall_m3 = wall_m3 + SPARE_WALL_SHARE * stored_m3
            water_m3 = max(stored_m3 - more_wall_m3 / 2, 0)
            head_m = level_m - water_m3 / most_area_m2(capacities, place, level_m) / 2
            in_layer_m3 = max(water_m3 - most_volume_m3(capacities, place, level_m - layer_m), 0)
            for site in (
                (level_m, distance_m, more_wall_m3, 0.0, line_km),
                (head_m, distance_m, wall_m3, in_layer_m3 / layer_m, line_km),
            ):
                costs[n] = min(costs[n], measured(table, measure, site))
            foot_wall_m3 = walls[n, 1] + height_m * (walls[n, 2] + height_m * walls[n, 3])
            any_higher = outlet_m + sites.max_m, distance_m, foot_wall_m3, 0.0, line_km
            if height_m == sites.max_m or measured(table, measure, any_higher) >= costs[n]:
                break
    return costs
