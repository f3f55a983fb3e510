"""What was written against release 1fe25e3 keeps working, and what it stored still opens.

Every check allows additions. The tests share their runs, and so must stay in one file.
"""

import json
import re
import traceback
from types import SimpleNamespace as Named

import numpy as np
import openpyxl
import pandas as pd
import pyogrio
import pytest
from release_runs import (
    FROZEN,
    RELEASE,
    RESULTS,
    expanded,
    frozen,
    leaves,
    planned_by_command,
    run,
    set_aside,
    shown_by_notebook,
    totals,
    unpack_release,
    upgrade,
    write_cells,
    write_layers,
)

from copernicus_mock import ADDRESS, running_bucket
from terrains import ARCSECOND, hilly_island
from workflow_runs import ROOT

pytestmark = pytest.mark.long

MANIFEST, NUMBERS = frozen("manifest.yaml"), frozen("numbers.yaml")
NOTEBOOKS = ["explore_results", "one_site", "reproduce_thesis"]
OWN_TABLES = [
    *expanded("storage/gully/engineering/{sites,rejected,scenarios/dear}.csv"),
    "storage/gully/engineering/tables/carbon_reduction.csv",
    *expanded("{otec/stations,tidal/schemes}.csv"),
]
SOURCES_TABLES = [
    *expanded("storage/inventory/thesis/{sites,tables/printed_results}.csv"),
    *expanded("{otec/stations,tidal/schemes}.csv"),
]
TERRAIN_SEARCHES = {"searches": ["strahler", "gully", "ring"], "models": ["thesis"]}
PUBLISHED_SITES = {"searches": ["inventory"], "models": ["thesis"]}
CLOSED_LOOP = {"stores": {"lower_reservoir": "closed_loop"}, "uncertainty": {"draws": 100}}


@pytest.fixture(scope="module")
def mirror(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("no_proxy", "127.0.0.1")
        with running_bucket(tmp_path_factory.mktemp("bucket")) as server:
            yield server


def notebook_outcomes(folder):
    """What each shows, or its traceback, so that a broken one fails no test but its own."""
    outcomes = {}
    for name in NOTEBOOKS:
        try:
            outcomes[name] = shown_by_notebook(folder, name)
        except Exception:
            outcomes[name] = traceback.format_exc()
    return outcomes


@pytest.fixture(scope="module")
def history(tmp_path_factory, mirror):
    """A user runs the release, upgrades its checkout, opens the results, and runs again."""
    folder, checkout = tmp_path_factory.mktemp("study"), tmp_path_factory.mktemp("checkout")
    write_layers(folder)
    download, past = {"url": mirror.url}, None
    if unpack_release(checkout):
        mirror.requests.clear()
        run(folder, "own.yaml", root=checkout, download=download)
        past = Named(requests=mirror.requests.copy(), beside=notebook_outcomes(folder))
        upgrade(checkout)
        past.upgraded = notebook_outcomes(folder)
    mirror.requests.clear()
    results = run(folder, "own.yaml", root=checkout if past else ROOT, download=download)
    return Named(past=past, folder=folder, results=results, requests=mirror.requests.copy())


@pytest.fixture(scope="module")
def release(history):
    return history.past or pytest.skip(f"git has no commit {RELEASE} here to take the release from")


@pytest.fixture(scope="module")
def whole(history):
    """The default target under own.yaml, as the current code leaves it."""
    return history.results


@pytest.fixture(scope="module")
def fresh_folder(tmp_path_factory):
    write_layers(folder := tmp_path_factory.mktemp("fresh"))
    return folder


@pytest.fixture(scope="module")
def fresh(fresh_folder, mirror):
    """The tables of `whole`, in a folder that the release never saw."""
    results = run(fresh_folder, "own.yaml", *OWN_TABLES, download={"url": mirror.url})
    return set_aside(results, "fresh")


@pytest.fixture(scope="module")
def searched(fresh, fresh_folder, mirror):
    """The sources' searches under own.yaml, on the routing of `fresh`."""
    targets = expanded("storage/strahler/thesis/{sites.gpkg,tables/carbon_reduction.csv}")
    targets += expanded("storage/{gully,ring}/thesis/sites.csv")
    config = {"download": {"url": mirror.url}, "storage": TERRAIN_SEARCHES}
    return run(fresh_folder, "own.yaml", *targets, **config)


@pytest.fixture(scope="module")
def closed_loop(tmp_path_factory):
    """The study lu-2018, on a high island beside a low one."""
    folder = tmp_path_factory.mktemp("closed_loop")
    heights_m = hilly_island(160)
    write_cells(folder / "dem.tif", np.hstack([heights_m, heights_m / 4]), 126, -5, ARCSECOND)
    targets = ["storage/gully/engineering/sites.gpkg", "provenance.json"]
    return run(folder, "studies/lu-2018.yaml", *targets, dem="dem.tif", storage=CLOSED_LOOP)


@pytest.fixture(scope="module")
def sources_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("sources")


@pytest.fixture(scope="module")
def defaults(sources_folder):
    """The study of scenarios, which leaves the sources' models to the current defaults."""
    targets = [*SOURCES_TABLES, "provenance.json"]
    targets += expanded("storage/inventory/thesis/{sites.gpkg,tables/scenarios.csv}")
    results = run(sources_folder, "studies/scenarios.yaml", *targets, storage=PUBLISHED_SITES)
    return set_aside(results, "defaults")


@pytest.fixture(scope="module")
def copied(defaults, sources_folder):
    """The release's whole config.yaml, as a user's copy."""
    targets = [*SOURCES_TABLES, "provenance.json"]
    return run(sources_folder, "config.yaml", *targets, storage=PUBLISHED_SITES)


def recorded(results):
    return leaves(json.loads((results / "provenance.json").read_text())["configuration"])


def holds(found, given):
    """A section may gain keys, also within a list."""
    if isinstance(given, dict):
        return isinstance(found, dict) and all(
            key in found and holds(found[key], value) for key, value in given.items()
        )
    if isinstance(given, list):
        is_as_long = isinstance(found, list) and len(found) == len(given)
        return is_as_long and all(map(holds, found, given))
    return found == given


def lost_settings(results, given):
    found = recorded(results)
    return {
        key: (value, found.get(key, "no such key"))
        for key, value in given.items()
        if key not in found or not holds(found[key], value)
    }


@pytest.mark.parametrize(
    ("results", "file", "changes"),
    [
        ("whole", "own.yaml", {}),
        ("copied", "config.yaml", {"storage": PUBLISHED_SITES}),
        ("defaults", "studies/scenarios.yaml", {"storage": PUBLISHED_SITES}),
        ("closed_loop", "studies/lu-2018.yaml", {"storage": CLOSED_LOOP}),
    ],
)
def test_a_run_records_every_value_as_it_was_given(request, mirror, results, file, changes):
    given = leaves(frozen(file)) | leaves(changes) | {"name": "example"}
    if file == "own.yaml":
        given["download.url"] = mirror.url
    assert lost_settings(request.getfixturevalue(results), given) == {}


def test_the_sources_methods_keep_their_defaults(defaults):
    sections = tuple(expanded("storage.{strahler,gully,ring,thesis}."))
    given = {k: v for k, v in leaves(frozen("config.yaml")).items() if k.startswith(sections)}
    assert lost_settings(defaults, given) == {}


@pytest.mark.parametrize("file", MANIFEST["paths"])
def test_the_command_plans_every_path_of_a_released_configuration(tmp_path, file):
    write_cells(tmp_path / "data/demnas/bali.tif", hilly_island(40), 115.2, -8.3, ARCSECOND)
    given = frozen(file)
    read, written = planned_by_command(tmp_path, "--configfile", FROZEN / file)
    folder = f"results/{given['name']}"
    paths = [f"{folder}/{path}" for line in MANIFEST["paths"][file] for path in expanded(line)]
    # A folder may come to be planned file by file, and the reverse.
    planned = written | {path.rpartition("/")[0] for path in written}
    assert [p for p in paths if p not in planned and p.rpartition("/")[0] not in written] == []

    runs = re.findall(rf"{folder}/storage/(\w+)/(\w+)/sites\.csv", " ".join(written))
    assert {search for search, _ in runs} == set(given["storage"]["searches"])
    assert {model for _, model in runs} >= set(given["storage"].get("models", []))
    assert ("data/demnas/bali.tif" in read) == bool(given.get("dem"))


def test_the_command_finds_a_packaged_study_and_every_target(tmp_path):
    study = ["--configfile", "config/studies/lu-2018.yaml", "--config", "name=example", "area=Bali"]
    targets = MANIFEST["targets"]
    _, written = planned_by_command(tmp_path, *targets, "all", *study)
    assert {f"{RESULTS}/{path}" for path in targets.values()} <= written
    for name in ["bali", "indonesia", "lu-2018", "scenarios"]:
        assert (ROOT / f"config/studies/{name}.yaml").is_file()


def test_make_keeps_its_targets_and_variables():
    makefile = (ROOT / "Makefile").read_text()
    rules = " ".join(re.findall(r"^(\w[\w ]*):(?!=)", makefile, re.MULTILINE)).split()
    assert set(MANIFEST["make"]["targets"]) <= set(rules)
    assert set(MANIFEST["make"]["variables"]) <= set(re.findall(r"\$[({](\w+)[)}]", makefile))


@pytest.mark.parametrize("results", MANIFEST["columns"])
def test_tables_keep_their_columns(request, results):
    folder = request.getfixturevalue(results)
    missing = {
        path: set(columns.split()) - set(pd.read_csv(folder / path, nrows=0))
        for pattern, columns in MANIFEST["columns"][results].items()
        for path in expanded(pattern)
    }
    assert {path: columns for path, columns in missing.items() if columns} == {}


@pytest.mark.parametrize("results", MANIFEST["layers"])
def test_geopackages_keep_their_layers_with_the_columns_of_the_table(request, results):
    folder = request.getfixturevalue(results)
    for path, layers in MANIFEST["layers"][results].items():
        table = pd.read_csv((folder / path).with_suffix(".csv"))
        for layer in layers.split():
            info = pyogrio.read_info(folder / path, layer=layer)
            assert info["crs"] == "EPSG:4326"
            assert info["features"] > 0
            assert set(table) <= set(info["fields"])


def test_the_workbook_keeps_its_sheets(whole):
    workbook = openpyxl.load_workbook(whole / "tables.xlsx", read_only=True)
    names, header = workbook.sheetnames, next(workbook["sites"].values)
    workbook.close()
    assert set(MANIFEST["sheets"].split()) <= set(names)
    sites = pd.read_csv(whole / "storage/gully/engineering/sites.csv", nrows=0)
    assert {"search", "model", *sites} <= set(header)


@pytest.mark.parametrize(
    ("results", "numbers", "path"),
    [
        (results, numbers, path)
        for results, numbers in [
            ("defaults", "released"),
            ("copied", "released"),
            ("defaults", "scenarios"),
            ("searched", "own"),
        ]
        for path in NUMBERS[numbers]
    ],
)
def test_the_sources_models_give_the_same_numbers(request, results, numbers, path):
    expected = dict(NUMBERS[numbers][path])
    site_ids = expected.pop("site_ids", None)
    found = totals(request.getfixturevalue(results) / path, expected.keys() - {"rows"}, site_ids)
    assert found == pytest.approx(expected, rel=1e-4 if path.startswith("tidal") else 1e-6)


def assert_ran(outcome, name):
    assert not isinstance(outcome, str), outcome
    page, pictures = "".join(outcome["text/html"]), outcome["image/png"]
    words, count = {
        "explore_results": ("gully search, engineering model", 2),
        "one_site": ("M€", 2),
        "reproduce_thesis": ("power is within 1% for 100.0% of the sites and energy for 100.0%", 1),
    }[name]
    assert words in page
    assert len(pictures) == count


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_released_notebook_runs_on_current_results(history, name):
    assert_ran(shown_by_notebook(history.folder, name), name)


@pytest.mark.parametrize("name", NOTEBOOKS)
@pytest.mark.parametrize("checkout", ["beside", "upgraded"])
def test_a_released_notebook_runs_on_the_releases_results(release, checkout, name):
    """The results name the checkout that made them, which is still the release or is upgraded."""
    assert_ran(getattr(release, checkout)[name], name)


def test_taking_up_the_releases_folder_downloads_nothing(release, history):
    assert ADDRESS in release.requests
    assert list((history.folder / "cache/tiles").glob("*.tif"))
    assert history.requests == []


def test_taking_up_the_releases_folder_ends_with_the_tables_of_a_fresh_run(release, whole, fresh):
    paths = [path.relative_to(fresh) for path in fresh.rglob("*.csv")]
    assert len(paths) > len(OWN_TABLES)
    assert len(pd.read_csv(fresh / OWN_TABLES[0])) > 1
    for path in paths:
        tables = (pd.read_csv(folder / path) for folder in (whole, fresh))
        pd.testing.assert_frame_equal(*tables, rtol=1e-9, obj=str(path))
