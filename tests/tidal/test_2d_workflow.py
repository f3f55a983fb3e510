"""The two-dimensional model through Snakemake."""

import os
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rasterio
from rasterio.warp import transform

from ideal_straits import finished, needs_anuga
from mapped_straits import fence, place, tide, two_d, write_bed
from pesisir.errors import InputError
from pesisir.notes import Notes
from pesisir.tidal.harmonics import predict
from pesisir.tidal.two_d.preparation import prepare
from pesisir.tidal.two_d.solver import Simulation, load_anuga
from pesisir.tidal.two_d.strait import Window
from workflow_runs import ROOT, default_config, scripted_rules, snakemake

QUICK = {"spin_up_days": 0.2, "days": 0.52, "steady_drags": [1], "finest_cell_m": 450}
SIMULATIONS = {"simulate_steady_flow", "simulate_natural_tide", "simulate_scheme"}


@pytest.fixture(scope="module")
def study(tmp_path_factory, conda):
    """Gives the results' folder, the first run, and a way to run it again with changes.

    Its environment has neither of ANUGA's meshers.
    """
    folder = tmp_path_factory.mktemp("strait")
    settings = two_d(write_bed(folder / "bed.tif"), name="Selat {2}", **QUICK)

    def run(*words, two_d=None, **tidal):
        config = {"tidal": {"two_d": settings | (two_d or {}), **tidal}, "figures": {"dpi": 50}}
        return snakemake(folder, "tidal", *words, *conda, **config)

    return folder / "results/example/tidal", run(), run


@needs_anuga
def test_a_strait_gets_its_maps_tables_and_costs(study):
    out, run, _ = study
    assert run.rules > scripted_rules("tidal_2d")
    assert run.output.count(": starting, for about") == 4
    assert "Progress: natural tide" in (out.parent / "logs/simulate_natural_tide.log").read_text()
    budgets = pd.read_csv(out / "2d/tables/budgets.csv")
    assert len(budgets) == 4
    assert budgets["residual_share"].between(0, 0.15).all()

    schemes = pd.read_csv(out / "schemes.csv")
    assert set(schemes["basis"]) == {"2-D: calibrated channel"}
    assert set(schemes["site"]) == {"Selat {2}"}
    assert set(schemes.query("turbines.isna()")["blockage"]) == {0.1, 0.2, 0.4}
    assert schemes["lcoe_eur_per_mwh"].notna().all()
    hourly_mw = np.load(out.parent / "work/tidal/hourly_mw.npy")
    assert hourly_mw.mean(axis=1) == pytest.approx(schemes["mean_power_mw"], rel=1e-4)
    # The bed's loss over 6 km and the jet's. Cells as coarse as these add to it at the banks.
    friction = pd.read_csv(out / "tables/fences.csv")["friction"].item()
    assert 1 < friction / (0.0025 * 6000 / 19.5 + 0.5) < 1.25
    # Under M2 alone, one tide is like the year.
    simulated = pd.read_csv(out / "2d/tables/fences.csv").iloc[0]
    year = schemes.query("blockage == 0.2 and cap == 'none'").iloc[0]
    assert year["mean_power_mw"] == pytest.approx(simulated["mean_power_mw"], rel=0.05)
    assert year["wake"] == simulated["wake"]

    def mapped(name, east_m, north_m):
        with rasterio.open(out / f"2d/maps/{name}.tif") as raster:
            lon, lat = place(east_m, north_m).values()
            (x,), (y,) = transform("EPSG:4326", raster.crs, [lon], [lat])
            return next(raster.sample([(x, y)]))[0]

    assert mapped("depth_m", 1000, 0) == pytest.approx(20)
    assert [mapped("range_m", x, 0) for x in (-2800, 2800)] == pytest.approx([0.6, 0.4], abs=0.04)
    assert mapped("A_change_in_mean_speed_m_s", 0, 0) < 0
    drawn, captioned = out.glob("2d/figures/*.png"), ROOT.glob("captions/tidal/two_d/*.rst")
    assert {path.stem for path in drawn} == {path.stem for path in captioned}


@needs_anuga
def test_a_change_reruns_only_the_simulations_that_it_touches(study):
    *_, run = study
    prices = {
        "economics": {"discount_rate": 0.05},
        "flow": {"caps": {"power": 2}, "blockages": [0.3]},
    }
    rules = run("-n", **prices).rules
    assert "price_tidal_schemes" in rules
    assert not rules & SIMULATIONS
    denser = run("-n", two_d={"fences": [fence("A", blockage=0.3)]})
    assert denser.rules & SIMULATIONS == {"simulate_scheme"}


def test_the_study_runs_from_any_folder_and_feeds_the_system(tmp_path):
    study = ROOT / "config/studies/strait-2d.yaml"
    run = snakemake(tmp_path, "-n", "--configfile", study, branches=["tidal", "system"])
    assert run.output.count("rule simulate_steady_flow:") == 6
    assert run.rules > {*SIMULATIONS, "map_strait", "write_atlas"}
    assert (
        "tidal/hourly_mw.npy"
        in run.output.partition("rule list_candidates:")[2].partition("output:")[0]
    )
    assert "Warning" not in run.output


def test_bad_input_stops_before_any_job(tmp_path):
    settings = two_d(write_bed(tmp_path / "bed.tif"), tides=[tide(-3000, 0, 1)])
    run = snakemake(tmp_path, "tidal", check=False, tidal={"two_d": settings})
    assert "has no tide" in run.output
    assert (run.returncode, run.rules) == (1, set())


def test_fences_without_a_sea_floor_are_not_passed_over(tmp_path):
    run = snakemake(tmp_path, "tidal", check=False, tidal={"two_d": two_d(None)})
    assert "tidal.two_d.bathymetry: is not set" in run.output


def test_without_anuga_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "anuga", None)
    (pin,) = [line for line in (ROOT / "requirements.lock").read_text().split() if "anuga" in line]
    with pytest.raises(InputError, match=f"pip install --no-deps {pin} dill"):
        load_anuga()


@needs_anuga
@pytest.mark.slow
def test_a_fortnight_of_partial_fences_beside_a_strait_of_the_channel_model(tmp_path):
    fences = [fence("laid-out", 0, -1200, 0), fence("whole", 700, blockage=0.2)]
    quick = {"spin_up_days": 0.2, "steady_drags": [0], "finest_cell_m": 420}
    settings = two_d(
        write_bed(tmp_path / "bed.tif"), fences=fences, together=[["whole", "laid-out"]], **quick
    )
    (tmp_path / "meter.csv").write_text("constituent,amplitude_m_s,phase_deg\nM2,2,0\n")
    section = {"length_m": 3000, "width_m": 700, "depth_m": 22, "current": {"path": "meter.csv"}}
    tidal = {"two_d": settings, "straits": [{"name": "Other", "sections": [section]}]}
    snakemake(tmp_path, "tidal", tidal=tidal, figures={"dpi": 100})

    out = tmp_path / "results/example/tidal"
    schemes = pd.read_csv(out / "schemes.csv").query("cap == 'none'")
    assert set(schemes["site"]) == {"Strait", "Other"}
    years = schemes[schemes["basis"] == "2-D: constituents of the current"].set_index("fence")
    simulated = pd.read_csv(out / "2d/tables/fences.csv")
    for scheme in ["laid-out", "laid-out+whole"]:
        power_mw = simulated.loc[simulated["scheme"] == scheme, "mean_power_mw"].sum()
        assert years.at[scheme, "mean_power_mw"] == pytest.approx(power_mw, rel=0.03)
    assert (simulated.query("scheme == 'laid-out+whole'")["power_over_alone"] < 1).all()


@needs_anuga
@pytest.mark.slow
def test_ambon_bay_fills_as_its_tide_rises():
    data = Path(os.environ.get("PESISIR_TEST_DATA") or pytest.skip("needs PESISIR_TEST_DATA"))
    columns = ["year", "month", "day", "hour", "level_mm"]
    record = {"path": str(data / "tides/h133.csv"), "time_zone": "UTC", "columns": columns}
    ends = [{"lon": 128.196, "lat": -3.6595}, {"lon": 128.199, "lat": -3.666}]
    settings = two_d(
        str(data / "dem/ambon_arcGIS_final.tt3.zip"),
        area=[128.181, -3.69, 128.248, -3.625],
        tides=[{"lon": 128.183, "lat": -3.683, "levels": record}],
        finest_cell_m=150,
    )
    strait = prepare(settings, [{"name": "Galala", "ends": ends}], Notes())
    window = Window.of({"start_day": 1, "spin_up_days": 0.5, "days": 1}, 2029)
    water = strait.water(default_config()["tidal"]["flow"])
    run = finished(Simulation(strait.mesh, water, strait.tidal_forcing(window), strait.strips, {}))
    levels_m = predict(strait.tides[0], window.times[window.spin_up_samples :], strait.lat)
    filling_m3_s = strait.mesh.areas_m2.sum() * np.diff(levels_m) / 300
    assert run.inflows_m3_s.std() == pytest.approx(filling_m3_s.std(), rel=0.05)
    assert np.corrcoef(run.inflows_m3_s[:, 0], filling_m3_s)[0, 1] > 0.98
