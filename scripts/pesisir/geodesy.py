"""Distances on the ellipsoid, which hold across UTM zones, the equator and the date line."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from pyproj import Geod

from pesisir.types import Bounds, Floats, Integers, Mask

WGS84 = Geod(ellps="WGS84")
SHORTEST_DEGREE_M = 110_574
EQUATOR_DEGREE_M = 111_319
TIE_M = 0.01


def distance_m(lon: Floats, lat: Floats, other_lon: Floats, other_lat: Floats) -> Floats:
    # Lists, because pyproj mistakes an array of one element for a scalar.
    ends = (np.asarray(values).tolist() for values in (lon, lat, other_lon, other_lat))
    return np.asarray(WGS84.inv(*ends)[2])


def geocentric_m(lon: Floats, lat: Floats) -> Floats:
    """Earth-centred x, y and z. Over 10 km, chord and arc differ by a millimetre."""
    lon_rad, lat_rad = np.radians(lon), np.radians(lat)
    normal_m = WGS84.a / np.sqrt(1 - WGS84.es * np.sin(lat_rad) ** 2)
    from_axis_m = normal_m * np.cos(lat_rad)
    from_equator_m = normal_m * (1 - WGS84.es) * np.sin(lat_rad)
    return np.column_stack(
        [from_axis_m * np.cos(lon_rad), from_axis_m * np.sin(lon_rad), from_equator_m]
    )


def widened(bounds: Bounds, margin_m: float) -> Bounds:
    """Bounds in degrees that reach at least `margin_m` further on each side."""
    west, south, east, north = bounds
    lat_margin = margin_m / SHORTEST_DEGREE_M
    polemost_lat = min(max(abs(south), abs(north)) + lat_margin, 89)
    lon_margin = lat_margin / float(np.cos(np.radians(polemost_lat)))
    return (
        west - lon_margin,
        max(south - lat_margin, -90),
        east + lon_margin,
        min(north + lat_margin, 90),
    )


def lon_near(lon: Floats, middle: float) -> Floats:
    """The same meridians, numbered to lie within half a turn of `middle`."""
    return lon - 360 * np.floor((lon - middle + 180) / 360)


def enclosing(boxes: Iterable[Bounds]) -> Bounds:
    wests, souths, easts, norths = zip(*boxes, strict=True)
    return min(wests), min(souths), max(easts), max(norths)


def boxes_meeting(boxes: Floats, bounds: Bounds) -> Mask:
    """`boxes` has a row each for their west, south, east and north edges."""
    west, south, east, north = boxes
    return (west < bounds[2]) & (south < bounds[3]) & (east > bounds[0]) & (north > bounds[1])


class NearestPoints:
    """Finds the nearest of a non-empty set of points."""

    def __init__(self, lon: Floats, lat: Floats) -> None:
        self.lon, self.lat = lon, lat

    def distance_m(self, lon: Floats, lat: Floats) -> Floats:
        """From each place to its nearest point."""
        return self._query(self._loose_tree, lon, lat)[1]

    def nearest(self, lon: Floats, lat: Floats) -> tuple[Integers, Floats]:
        """The index of each place's nearest point, and the distance to it in metres."""
        return self._query(self._balanced_tree, lon, lat)

    @cached_property
    def _balanced_tree(self) -> Any:
        return self._tree()

    @cached_property
    def _loose_tree(self) -> Any:
        """Several times quicker for places far from a line of points, but it settles ties anew."""
        return self._tree(leafsize=64, balanced_tree=False, compact_nodes=False)

    def _tree(self, **shape: object) -> Any:
        from scipy.spatial import KDTree  # slow to import, and most jobs never get here

        return KDTree(geocentric_m(self.lon, self.lat), **shape)

    def _query(self, tree: Any, lon: Floats, lat: Floats) -> tuple[Integers, Floats]:
        _, nearest = tree.query(geocentric_m(lon, lat))
        return nearest, distance_m(lon, lat, self.lon[nearest], self.lat[nearest])


def nearest_point(lon: float, lat: float, points_m: Floats) -> int:
    """The index of the nearest of some geocentric points, for too few places to need a tree.

    Points on a lattice often tie. Position decides then, and not their order.
    """
    offsets_m = points_m - geocentric_m(np.array([lon]), np.array([lat]))
    distances_m = np.sqrt(np.einsum("ij,ij->i", offsets_m, offsets_m))
    ties = np.flatnonzero(distances_m <= distances_m.min() + TIE_M)
    return int(ties[np.lexsort(points_m[ties].T)[0]])
