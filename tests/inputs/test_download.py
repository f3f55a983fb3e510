import numpy as np
import pandas as pd
import pytest

from copernicus_mock import ADDRESS, AREA, NAME
from pesisir.errors import InputError
from pesisir.inputs.copernicus_tiles import tile_grids
from pesisir.inputs.downloads.cache import Cache
from pesisir.inputs.downloads.copernicus import fetch_dem
from pesisir.inputs.open_data import DEM
from pesisir.terrain.mosaic import Mosaic
from workflow_runs import SITES, snakemake


def test_names_and_cells_are_those_that_the_service_reports():
    ((name, grid),) = tile_grids((-171.9, -13.9, -171.1, -13.1)).items()
    assert name == "Copernicus_DSM_COG_10_S14_00_W172_00_DEM"
    assert (grid.west, grid.north) == pytest.approx(
        (-172.000138888888898, -12.999861111111111), 1e-12
    )
    assert [grid.cols for grid in tile_grids((7.5, 49.5, 7.6, 50.5)).values()] == [3600, 2400]
    assert [grid.cols for grid in tile_grids((7.5, -50.5, 7.6, -49.5)).values()] == [2400, 3600]


def fetch(folder, url, run="first", retries=0):
    (folder / run).mkdir(exist_ok=True)
    grids = tile_grids((125.5, -5.5, 126.5, -5.4))
    tiles = {name: (grid, str(folder / run / f"{name}.tif")) for name, grid in grids.items()}
    fetch_dem(tiles, Cache(DEM, {"url": url, "folder": folder / "cache", "retries": retries}))
    return [Mosaic([path]).heights_m(grid) for grid, path in tiles.values()]


def test_failures_are_retried_open_sea_is_not_asked_for_and_tiles_are_cached(
    tmp_path, bucket, pauses_s
):
    bucket.faults += [503, "cut"]
    open_sea_m, island_m = fetch(tmp_path, bucket.url, retries=2)
    assert np.isnan(open_sea_m).all()
    assert island_m.max() > 500
    assert bucket.requests == ["/tileList.txt", *[ADDRESS] * 3]
    fetch(tmp_path, bucket.url, run="second")
    assert len(bucket.requests) == 4


def test_one_run_leaves_the_times_of_anothers_files_alone(tmp_path, bucket):
    fetch(tmp_path, bucket.url)
    # As earlier versions left it: linked into the cache.
    (cached := tmp_path / f"cache/{NAME}.tif").unlink()
    cached.hardlink_to(earlier := tmp_path / f"first/{NAME}.tif")
    requests, time_ns = len(bucket.requests), earlier.stat().st_mtime_ns
    fetch(tmp_path, bucket.url, run="second")
    (tmp_path / f"second/{NAME}.tif").touch()
    assert (len(bucket.requests), earlier.stat().st_mtime_ns) == (requests, time_ns)


@pytest.mark.parametrize("fault", [404, 403, "cut", b"<html>Hotel wifi</html>"])
def test_a_listed_tile_that_fails_is_never_taken_for_sea_nor_kept(tmp_path, bucket, fault):
    bucket.faults.append(fault)
    with pytest.raises(InputError, match=NAME):
        fetch(tmp_path, bucket.url)
    assert not list(tmp_path.glob("cache/*.tif"))


def test_a_wrong_address_is_not_an_ocean(tmp_path, bucket):
    with pytest.raises(InputError, match=r"tileList\.txt: the server answered 404"):
        fetch(tmp_path, f"{bucket.url}/elsewhere")


def test_from_an_area_to_sites(tmp_path, bucket):
    target = SITES.format("fetched", "strahler")
    config = {"name": "fetched", "dem": "copernicus", "area": AREA, "download": {"url": bucket.url}}
    assert "Progress: dem" in snakemake(tmp_path, target, **config).output
    assert len(pd.read_csv(tmp_path / target)) >= 5
    assert "Nothing to be done" in snakemake(tmp_path, target, **config).output
