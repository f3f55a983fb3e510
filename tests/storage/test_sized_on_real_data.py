"""The `sized` search on SRTM, beside ANU's program. `pytest -s` prints the figures."""

import numpy as np
import pandas as pd
import pytest

from pesisir.search.dem_error import height_errors_m
from pesisir.terrain.mosaic import Mosaic
from sized_runs import ANU_SIZES, against_class_e, designed, figure_of_merit, plants_of
from terrain_runs import RoutedTerrain
from terrains import write_raster
from workflow_runs import default_config

pytestmark = pytest.mark.long

TILE = "dem/N48W125.hgt.zip"
ERROR = default_config()["storage"]["uncertainty"]["dem_error"]


def configured(lower_reservoir="sea"):
    config = default_config()
    config["storage"]["sized"]["plants"] = ANU_SIZES
    config["storage"]["stores"]["lower_reservoir"] = lower_reservoir
    return config


@pytest.fixture(scope="module")
def strait(real_data):
    terrain = RoutedTerrain([real_data / TILE], configured(), "wide")
    return terrain, plants_of(designed(terrain)[0], terrain.config)


def test_our_plants_are_as_cheap_as_anus_and_more(real_data, strait):
    anu = pd.read_csv(real_data / "anu_sea_plants_N48W125.csv")
    anu = anu.merge(pd.DataFrame(ANU_SIZES))
    anu = anu.rename(columns={"energy_gwh": "plant_energy_gwh", "hours": "plant_hours"})
    assert (figure_of_merit(anu) / anu["printed_usd_per_kw"] - 1).abs().median() < 0.01
    ours, theirs = against_class_e(strait[1]), against_class_e(anu)
    print(pd.concat({"ours": ours, "ANU": theirs}, axis=1).round())
    assert (ours["five_cheapest"] <= 1.02 * theirs["five_cheapest"]).all()
    assert ours["classed"].sum() >= 1.5 * theirs["classed"].sum()


def test_every_plant_delivers_its_energy(strait):
    shares = strait[1]["energy_mwh"] / 1000 / strait[1]["plant_energy_gwh"]
    print(shares.agg(["min", "max"]))
    assert shares.to_numpy() == pytest.approx(1, rel=0.01)


def with_fresh_errors(terrain, plants, truth, draws=20):
    """The mean LCOS of each site, designed again on DEMs with errors that no choice has seen."""
    storage = terrain.config["storage"]
    routing = terrain.tiles()[0].routing(storage["wall"])
    cells = routing.cells_at(plants["lon"].to_numpy(), plants["lat"].to_numpy())
    needs_m4 = (plants["stored_volume_m3"] * plants["mean_level_m"]).to_numpy(copy=True)
    guesses_m, again = plants["dam_height_m"].to_numpy(copy=True), []
    error = ERROR | {"draws": draws}
    for error_m in height_errors_m(routing.grid, error, seed=2026):
        ground = routing.flooder.on(truth.heights_m(routing.grid) + error_m)
        dams = ground.designs(cells, needs_m4, guesses_m, np.inf, by_level=True)
        # A dam that overshoots into a hollow still serves only its plant.
        water = {"volume_m3": dams.volume_m3, "excavated_m3": dams.wall_volume_m3 / 2}
        used = {name: volume_m3 / dams.share for name, volume_m3 in water.items()}
        sites = plants[["elevation_m", "coast_distance_m", "plant_hours"]]
        again.append(sites.assign(**dams._asdict() | used))
    return plants_of(pd.concat(again, ignore_index=True), terrain.config)["lcos_eur_per_mwh"].mean()


@pytest.mark.slow
def test_the_choice_is_less_flattered_than_a_plain_minimum(real_data, tmp_path):
    """With SRTM as the true ground: choose on it with one error, and design again with others."""
    config, rows = configured(), []
    mosaic = Mosaic([str(real_data / TILE)])
    grid = next(iter(mosaic.grids.values())).window(slice(1790, 2350), slice(2700, 3550))
    true_m = mosaic.heights_m(grid)
    error = ERROR | {"draws": 6}
    for number, error_m in enumerate(height_errors_m(grid, error, seed=7)):
        dem = write_raster(tmp_path / f"{number}.tif", true_m + error_m * (true_m > 20), grid)
        terrain = RoutedTerrain([dem], config, "wide")
        for choice, std_m in [("plain", 0), ("careful", error["std_m"])]:
            sizes = [
                {"energy_gwh": 0.3, "hours": 6},
                {"energy_gwh": 0.9, "hours": 18},
                ANU_SIZES[0],
            ]
            config["storage"]["sized"] |= {"plants": sizes}
            config["storage"]["uncertainty"]["dem_error"]["std_m"] = std_m
            for size, sites in designed(terrain)[0].groupby("plant_energy_gwh"):
                ten = sites.nsmallest(10, "expected_lcos_eur_per_mwh").filter(regex="^(?!route)")
                first = plants_of(ten, config)["lcos_eur_per_mwh"].mean()
                again = with_fresh_errors(terrain, ten, mosaic)
                rows.append(
                    {
                        "choice": choice,
                        "size": size,
                        "first": first,
                        "chosen_by": ten["expected_lcos_eur_per_mwh"].mean(),
                        "again": again,
                    }
                )
    costs = pd.DataFrame(rows).assign(flattery_pct=lambda t: 100 * (t["again"] / t["first"] - 1))
    print(costs.groupby(["size", "choice"]).mean().round(2))
    careful, plain = costs.groupby("choice")["flattery_pct"].mean()
    assert careful < plain


@pytest.mark.slow
def test_closed_loops_beside_anus(real_data):
    terrain = RoutedTerrain([real_data / TILE], configured("closed_loop"), "wide")
    ours = against_class_e(designed(terrain)[0])
    print(ours.round())
    assert (ours["five_cheapest"] <= 1.02 * np.array([1346, 1978, 1781, 3962])).all()
    assert ours["classed"].sum() >= 14 + 14 + 15 + 9
