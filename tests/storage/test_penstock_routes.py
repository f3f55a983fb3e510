"""Surface routes against closed forms and SciPy's shortest paths."""

import numpy as np
import pandas as pd
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage, sparse

from pesisir.grid import Grid
from pesisir.search.penstocks import surface_routes
from pesisir.terrain.barriers import Barriers
from pesisir.terrain.paths import MOVES, Land, Limits, Trail, cheapest_path, level_paths_m
from terrain_runs import RoutedTerrain
from terrains import write_layer, write_raster

GRID = Grid("EPSG:32752", 210_000, 9_440_000, 25, 25, 140, 161)
START, SHORE_ROW = (20, 80), 120


def ramp_m():
    """500 m high at the start, and falling at 1:5 to the sea in the south."""
    return 5.0 * (SHORE_ROW - np.indices(GRID.shape)[0]).clip(0)


def route(folder, config, heights_m, barriers=None, friction_slope=0.01):
    west, _, east, north = GRID.lonlat_bounds()
    south = float(GRID.lonlat(SHORE_ROW - 3, 80)[1])
    land = write_layer(folder / "land.gpkg", [shapely.box(west - 1, south, east + 1, north + 1)])
    path = write_raster(folder / "dem.tif", heights_m.astype("float32"), GRID)
    (tile,) = RoutedTerrain([path], config, coastline=land).tiles()
    lon, lat = map(float, GRID.lonlat(*START))
    site = {"site_id": "a", "lon": lon, "lat": lat, "elevation_m": 500.0, "coast_distance_m": 2500}
    sites = pd.DataFrame([site]).assign(friction_slope=friction_slope)
    settings = config["storage"]["engineering"]["route"]
    return surface_routes(tile, sites, settings, 10_000, barriers or Barriers(None, [], []))


def test_an_even_slope_is_taken_straight(tmp_path, config):
    (found,) = route(tmp_path, config, ramp_m())
    assert found["route_length_m"] == pytest.approx(np.hypot(2500, 500), abs=25)
    assert found["route_cost_m"] == pytest.approx(found["route_length_m"], rel=1e-4)
    assert found["route_profile_m"][0] == 500
    assert found["route_profile_m"][-1] == 0


def test_a_ridge_above_the_grade_line_is_passed_at_its_gap(tmp_path, config):
    heights_m = ramp_m()
    heights_m[60:62, :110] = 520
    (found,) = route(tmp_path, config, heights_m)
    along_m = np.linspace(0, found["route_length_m"], len(found["route_profile_m"]))
    assert (np.array(found["route_profile_m"]) <= 505 - 0.01 * along_m).all()
    by_the_gap_m = np.linalg.norm([1000, 750, 200]) + np.hypot(1500, 300)
    assert found["route_length_m"] == pytest.approx(by_the_gap_m, rel=0.02)


@pytest.mark.parametrize(("friction_slope", "routes"), [(0.01, 1), (0.05, 0)])
def test_friction_lowers_the_grade_line(tmp_path, config, friction_slope, routes):
    heights_m = ramp_m()
    heights_m[60:62] = 480
    assert len(route(tmp_path, config, heights_m, friction_slope=friction_slope)) == routes


def test_an_exclusion_and_its_buffer_are_avoided(tmp_path, config):
    road = shapely.linestrings(np.transpose(GRID.lonlat(np.array([50, 80]), np.array([50, 100]))))
    barriers = Barriers(None, [write_layer(tmp_path / "road.gpkg", [road])], [100])
    (found,) = route(tmp_path, config, ramp_m(), barriers)
    assert 100 <= shapely.from_wkb(found["route"]).distance(road) * 111_000 < 150


@given(seed=st.integers(0, 10**6))
def test_no_move_shortens_a_level_path(seed):
    is_shore = np.random.default_rng(seed).random((17, 23)) < 0.01
    is_shore[seed % 17, seed % 23] = True
    paths_m = level_paths_m(is_shore, 20.0, 30.0)
    framed_m = np.pad(paths_m, 2, constant_values=np.inf)
    by_move_m = [
        np.roll(framed_m, move, (0, 1))[2:-2, 2:-2] + np.hypot(*move * (30, 20)) for move in MOVES
    ]
    assert paths_m == pytest.approx(np.where(is_shore, 0, np.min(by_move_m, axis=0)))


@given(seed=st.integers(0, 10**6))
def test_the_cost_equals_dijkstras(seed):
    random = np.random.default_rng(seed)
    inner_m = 300 * ndimage.gaussian_filter(random.normal(size=(16, 18)), 1.5)
    heights_m = np.pad(inner_m, 2, constant_values=np.nan).astype("float32")
    is_shore = np.pad(random.random(inner_m.shape) < 0.02, 2)
    is_shore[2, 2], is_shore[16, 18] = True, False
    start, cols = 16 * 22 + 18, 22
    to_shore_m = 0.999 * level_paths_m(is_shore, 20.0, 30.0)
    land = Land(heights_m, is_shore, to_shore_m, np.full(20, 20.0), np.full(20, 30.0))
    ground_m, trail = heights_m.ravel().astype(float), Trail.blank(heights_m.size)
    limits = Limits(0.6, 2.0, 1e4, 1e4)
    cells, _, cost_m = cheapest_path(land, limits, trail, start, ground_m[start], 0.0, 1e5)

    graph = sparse.lil_array((ground_m.size, ground_m.size))
    for cell in np.flatnonzero(~np.isnan(ground_m)):
        others, runs_m = cell + MOVES @ (cols, 1), np.hypot(*(MOVES * (30, 20)).T)
        rises_m = ground_m[others] - ground_m[cell]
        costs_m = np.hypot(runs_m, rises_m) * np.where(abs(rises_m) > 0.6 * runs_m, 2, 1)
        graph[cell, others] = np.nan_to_num(costs_m)
    expected_m = sparse.csgraph.dijkstra(graph.tocsr(), indices=start)[is_shore.ravel()].min()
    assert cost_m == pytest.approx(expected_m, abs=0.02)
    assert cells[0] == start
    assert is_shore.flat[cells[-1]]
    assert np.isinf(trail.cost_m).all()
