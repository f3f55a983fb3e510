"""Water masks as polygons of land and lakes. The masks are SYNTHETIC."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from pesisir.errors import InputError
from pesisir.grid import Grid
from pesisir.inputs.copernicus_tiles import tile_grids
from pesisir.inputs.layers.coastline import land_polygons
from pesisir.inputs.layers.water import check_water_mask, trace_water
from pesisir.notes import Notes
from terrains import cut_into_files, write_raster

# Across the corner of four tiles, in the open Banda Sea.
GRID = tile_grids((126.5, -5.5, 126.6, -5.4)).popitem()[1].window(slice(-20, 20), slice(-20, 20))
AROUND = (125.9, -5.1, 126.1, -4.9)


def island():
    codes = np.ones(GRID.shape, "uint8")
    codes[5:35, 5:35], codes[10:14, 10:15], codes[25, 5:20] = 0, 2, 3
    return codes


def cells(polygons):
    return shapely.area(polygons).sum() * 3600**2


@settings(max_examples=10)
@given(st.integers(0, 999), st.integers(1, 39), st.integers(1, 39))
def test_every_cell_keeps_its_kind_however_the_mask_is_cut(tmp_path_factory, seed, row, col):
    codes = np.random.default_rng(seed).integers(0, 4, GRID.shape, "uint8")
    files = cut_into_files(tmp_path_factory.mktemp("masks"), codes, GRID, [row], [col])
    land, lakes = trace_water(list(map(str, files)), AROUND, AROUND, Notes())
    centres = GRID.lonlat(*np.indices(GRID.shape))
    assert (shapely.contains_xy(shapely.union_all(land), *centres) == (codes != 1)).all()
    assert (shapely.contains_xy(shapely.union_all(lakes), *centres) == (codes == 2)).all()
    assert cells(land) == pytest.approx((codes != 1).sum())


@pytest.mark.parametrize(
    ("dtype", "nodata"), [("uint8", None), ("uint8", 0), ("int16", -9999), ("float32", 1)]
)
def test_an_island_stays_whole_across_tiles_with_its_lake_and_river(tmp_path, dtype, nodata):
    path = write_raster(tmp_path / "mask.tif", island().astype(dtype), GRID, nodata=nodata)
    land, lakes = trace_water([str(path)], AROUND, AROUND, Notes())
    whole = shapely.union_all(land)
    assert (len(land), whole.geom_type, len(whole.interiors)) == (4, "Polygon", 0)
    assert (cells(land), cells(lakes)) == pytest.approx((900, 20))


def test_a_projected_mask_gives_the_same_area(tmp_path):
    grid = Grid("EPSG:32752", 180_000, 9_440_000, 100, 100, *GRID.shape)
    path = write_raster(tmp_path / "utm.tif", island(), grid)
    land, _ = trace_water([str(path)], *[grid.lonlat_bounds()] * 2, Notes())
    assert cells(land) * 30.81 * 30.72 == pytest.approx(3000**2, rel=0.01)


def test_the_worlds_coastline_holds_where_the_mask_says_nothing(tmp_path):
    grid, bali = Grid("EPSG:4326", 115.1, -8.3, 0.01, 0.01, 10, 10), (114.4, -8.9, 115.75, -8.0)
    codes = np.ones(grid.shape, "uint8")
    codes[:5] = 255
    path = write_raster(tmp_path / "mask.tif", codes, grid, nodata=255)
    land, _ = trace_water([str(path)], bali, bali, Notes())
    lost = shapely.area(land_polygons(bali, None)).sum() - shapely.area(land).sum()
    assert lost == pytest.approx(0.1 * 0.05, rel=0.01)


def test_another_coding_or_another_coast_is_refused(tmp_path):
    path = str(write_raster(tmp_path / "cover.tif", 40 * island(), GRID))
    with pytest.raises(InputError, match=r"cover\.tif: holds the code 40\. Give one band with 0"):
        check_water_mask(path, AROUND)
    with pytest.raises(InputError, match="nowhere near"):
        check_water_mask(path, (0, 0, 1, 1))


@pytest.mark.parametrize("box", [(114.4, -8.9, 115.7, -8.0), (115.1, -8.4, 115.2, -8.3)], ids=str)
def test_an_inverted_mask_is_refused_on_the_coast_and_inland(tmp_path, box):
    west, south, east, north = box
    grid = Grid("EPSG:4326", west, north, (east - west) / 50, (north - south) / 50, 50, 50)
    bali = shapely.MultiPolygon(list(land_polygons(box, None)))
    is_land = shapely.contains_xy(bali, *grid.lonlat(*np.indices(grid.shape)))
    check_water_mask(str(write_raster(tmp_path / "right.tif", np.uint8(~is_land), grid)), box)
    with pytest.raises(InputError, match=r"wrong\.tif: .* inverted\. Give one band with 0 for"):
        check_water_mask(str(write_raster(tmp_path / "wrong.tif", np.uint8(is_land), grid)), box)


def test_an_island_that_the_world_coastline_lacks_is_accepted(tmp_path):
    check_water_mask(str(write_raster(tmp_path / "mask.tif", island(), GRID)), AROUND)
