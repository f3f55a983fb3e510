"""`pesisir init` and `pesisir run`, as a user calls them. The terrain is SYNTHETIC."""

import os
import pty
import select
import signal
import subprocess
import sys
import time
from pathlib import Path

import pandas as pd
import psutil
import pytest
import yaml

from pesisir.cli import main
from pesisir.cli.run import _completed
from pesisir.cli.transcript import Transcript
from pesisir.errors import Problems
from pesisir.inputs.provinces import ProvinceNames, read_provinces
from pesisir.plan.run import Plan
from pesisir.plan.validation import checked_config
from terrains import cut_into_files, hilly_island, sea_grid
from workflow_runs import ROOT, default_config

PESISIR = [sys.executable, "-c", "from pesisir.cli import main; main()"]
SITES = "results/isle/storage/sized/engineering/sites.csv"


@pytest.fixture
def call(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def called(*arguments):
        monkeypatch.setattr(sys, "argv", ["pesisir", *arguments])
        main()
        return capsys.readouterr().out

    return called


def merged(base, changes):
    if not (isinstance(base, dict) and isinstance(changes, dict)):
        return changes
    return base | {key: merged(base.get(key), value) for key, value in changes.items()}


def written(call, *arguments):
    call("init", "study", *arguments)
    study = yaml.safe_load(Path("study.yaml").read_text(encoding="utf-8"))
    checked_config(merged(default_config(), study), ROOT / "config", problems := Problems())
    assert not problems
    siting = {"min_grid_voltage_kv": 70}
    assert study["storage"] == {"searches": ["sized"], "models": ["engineering"], "siting": siting}
    return study


def test_help_fits_a_screen_and_the_version_is_ours(call):
    lines = call("--help").splitlines()
    assert len(lines) <= 24
    assert max(map(len, lines)) <= 80
    assert call("--version").startswith("pesisir 0.")


def test_a_province_gets_its_demand_and_what_can_reach_its_capital(call):
    study = written(call, "--area", "nusa tenggara barat")
    assert study["area"] == study["system"]["demand"]["province"] == "West Nusa Tenggara"
    assert study["system"]["centre"] == pytest.approx([116.1, -8.6], abs=0.05)  # Mataram
    assert study["branches"] == ["storage", "otec", "tidal", "system"]
    assert (study["dem"], study["system"]["solar"]) == ("copernicus", "pvgis")
    assert set(study["layers"]) == {"water", "land_cover", "grid", "protected"}
    plan = Plan(merged(default_config(), study), ROOT)
    assert plan.branches == study["branches"]


@pytest.mark.parametrize(
    ("area", "branches"),
    [
        ("Central Kalimantan", ["storage", "system"]),  # on the shallow Java Sea
        ("-71.5,-29,-71,-28.5", ["storage"]),
        ("127.9,-4.2,128.4,-3.4", ["storage", "otec"]),
        ("124,6.2,125,7", ["storage"]),  # deep, but the Philippines'
    ],
)
def test_only_branches_that_make_sense(call, area, branches):
    assert written(call, "--area", area)["branches"] == branches


def test_every_province_with_an_outline_has_a_capital_and_a_demand():
    data = ROOT / "config"
    names = ProvinceNames(data / "province_names.csv")
    outlined = set(names.english(read_provinces(data / "provinces.geojson")["province"]).dropna())
    assert len(outlined) == 33
    for table in ["otec/capitals.csv", "system/provinces.csv"]:
        assert outlined <= set(names.english(pd.read_csv(data / table)["province"]))


def test_own_tiles_name_no_download_and_any_path_stays_text(call, tmp_path):
    folder = "my #1: tiles é"
    cut_into_files(tmp_path / folder, hilly_island(), sea_grid(260, 260), [], [])
    study = written(call, "--dem", folder)
    assert set(study) == {"name", "dem", "branches", "language", "storage"}
    assert study["dem"] == folder


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["a", "--area", "Balli"], "Did you mean Bali"),
        (["a", "--area", "Kalimantan Utara"], "Give its box, as `--area=W,S,E,N`"),
        (["a", "--area=3,2,1,4"], "is no box"),
        (["a", "--area=1,2,3"], "is no box"),
        (["a", "--area=1,2,3,nan"], "is no box"),
        (["a", "--dem", "nowhere"], "nowhere"),
        (["../a", "--area", "Bali"], "2"),
        (["a"], "2"),
        (["mine", "--area=1,2,3,4"], "is there already"),
    ],
)
def test_init_refuses_and_writes_nothing(call, tmp_path, arguments, cause):
    (tmp_path / "mine.yaml").write_text("mine")
    with pytest.raises(SystemExit, match=cause):
        call("init", *arguments)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"mine.yaml": "mine"}


@pytest.mark.parametrize(
    ("given", "passed"),
    [
        ("", "--cores=all"),
        ("a.yaml check", "--cores=all check --configfile a.yaml"),
        ("a -c1", "-c1 --configfile a.yaml"),
        ("a.yaml --configfile=b.yaml -n", "--cores=all --configfile a.yaml b.yaml -n"),
        ("--dry-run a.yaml", "--cores=all --dry-run --configfile a.yaml"),
        ("--profile a --cores 1 a", "--profile a --cores 1 --configfile a.yaml"),
        ("--configfile b.yaml -n a.yaml", "--cores=all --configfile a.yaml b.yaml -n"),
        ("-c1 --configfile b.yaml a.yaml", "-c1 --configfile b.yaml a.yaml"),
        ("-c1 results/a/b.json --config k=b.json", "-c1 results/a/b.json --config k=b.json"),
        ("a.yaml --profile p", "--profile p --configfile a.yaml"),
    ],
)
def test_arguments_go_on_to_snakemake(call, tmp_path, given, passed):
    (tmp_path / "a.yaml").touch()
    assert _completed(given.split()) == passed.split()


def test_a_fault_is_named_by_its_last_words_and_only_once(tmp_path):
    (log := tmp_path / "a.log").write_text(
        "2026-01-01 10:00:00,001 ERROR The job failed\nTraceback (most recent call last):\n"
        '  File "a.py", line 1, in f\n    f()\nOSError: No space left\n'
    )
    state = Transcript()
    for line in 2 * ["Error in rule a:", "    message: None", f"    log: {log} (check it)", ""]:
        state.read(line)
    assert state.failure_lines() == [
        "The step `a` failed:",
        "  OSError: No space left",
        f"  Its log: {log}",
    ]
    assert state.read("Progress: 3 tiles, 90 MB\n") == "3 tiles, 90 MB"


def pesisir(folder, *arguments, **options):
    options = options or {"capture_output": True, "text": True}
    return subprocess.run([*PESISIR, *arguments], cwd=folder, check=False, **options)


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    """Killed during its search, and then run again."""
    folder = tmp_path_factory.mktemp("study")
    cut_into_files(folder / "dem", hilly_island(), sea_grid(260, 260), [], [130])
    assert pesisir(folder, "init", "isle", "--dem", "dem").returncode == 0
    with (folder / "isle.yaml").open("a") as file:
        file.write("figures: {dpi: 50}\n")
    first = subprocess.Popen([*PESISIR, "run", "isle.yaml"], cwd=folder, start_new_session=True)
    while not any(folder.glob("results/isle/logs/route_tiles/*.partial")):
        assert first.poll() is None
        time.sleep(0.002)
    jobs = psutil.Process(first.pid).children(recursive=True)
    os.killpg(first.pid, signal.SIGKILL)
    first.wait()
    while any(job.is_running() and job.status() != psutil.STATUS_ZOMBIE for job in jobs):
        time.sleep(0.05)
    return folder, pesisir(folder, "run", "isle.yaml")


def test_a_run_resumes_and_says_little(study):
    folder, run = study
    assert run.returncode == 0, run.stderr
    assert len((run.stderr + run.stdout).splitlines()) < 80
    assert " steps, " in run.stderr
    assert "Warning: No `layers.protected`" in run.stdout
    assert run.stdout.endswith("Open results/isle/report.html\n")
    made = {path.name for path in (folder / "results/isle").iterdir()}
    assert "storage" in made
    assert not made & {"otec", "tidal", "system"}
    again = pesisir(folder, "run", "isle.yaml")
    assert again.stdout == "Nothing to be done: the results are up to date.\n" + run.stdout


def test_a_dry_run_and_bad_input_are_shown_whole(study):
    folder, _ = study
    dry = pesisir(folder, "run", "isle.yaml", "-n", "--config", "storage={discount_rate: 0.07}")
    assert "evaluate_sites" in dry.stdout + dry.stderr
    bad = pesisir(folder, "run", "isle.yaml", "--config", "branches=[system]")
    assert bad.returncode
    assert "`system` needs a `system.demand`" in bad.stderr


def test_a_failure_shows_its_cause_and_its_log_under_a_bar(tmp_path):
    cut_into_files(tmp_path / "dem", hilly_island(), sea_grid(260, 260), [], [])
    (partial := tmp_path / "results/isle/logs/evaluate_sites").mkdir(parents=True)
    (partial / "inventory-thesis.log.partial").touch()  # a file where the job needs a folder
    terminal, its_end = pty.openpty()
    target = SITES.replace("sized/engineering", "inventory/thesis")
    run = pesisir(tmp_path, "run", target, "--config", "name=isle", "dem=dem", stderr=its_end)
    said = ""
    while select.select([terminal], [], [], 0.2)[0]:
        said += os.read(terminal, 2**16).decode(errors="replace")
    assert run.returncode == 1
    assert "%|" in said
    assert "The step `evaluate_sites` failed:\r\n  NotADirectoryError" in said
    assert "Its log: results/isle/logs/evaluate_sites/inventory-thesis.log" in said
