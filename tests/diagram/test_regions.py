"""Cells tile a polygon, however thin its holes are and however coarse its doubles."""

import random

import numpy as np
import pytest
import shapely

import exactsweep as xs
from tests.brute_force.tilings import assert_coverage
from tests.conftest import INTERPRETED
from tests.soak.inputs import hostile_region

SQUARE = "(0 0,1 0,1 1,0 1,0 0)"


def judged(sites, region, metric="l2"):
    diagram = xs.voronoi(sites, metric)
    cells, distinct = diagram.cells(region), np.unique(diagram.representative)
    assert_coverage(cells, distinct, region)
    return cells


def test_a_hairline_hole():
    region = shapely.from_wkt(f"POLYGON ({SQUARE},(.5 .6,.8 .3,.4 .7,.5 .6))")
    cells = judged([(0.8, 0.7), (0.4, 0.1), (0.6, 0.3)], region)
    assert shapely.coverage_is_valid(cells.to_shapely()) and cells.areas.sum() == pytest.approx(1)


def test_sides_that_cross_by_less_than_geos_sees_are_refused():
    region = shapely.from_wkt("POLYGON ((0 5e-324,1 0,1 1,0 1,0 5e-324),(.2 0,.6 .5,.4 .5,.2 0))")
    with pytest.raises(xs.InputError, match="not valid"):
        xs.voronoi([(0, 0), (1, 1)]).cells(region)


def test_a_corner_that_is_the_least_double_off_a_side():
    region = shapely.from_wkt(
        "POLYGON ((1 0,0 0,0 .8,.8 .8,1 0),(.6 .5,.5999999999999999 .7999999999999999,.6 0,.6 .5),"
        "(.4 .2,.5 0,.5500000000000004 5e-324,.4 .2))"
    )
    assert judged([(0.6, 0.4), (0.2, 0.3)], region).areas.sum() == pytest.approx(0.715)


def test_cells_that_rounding_brings_together_are_neighbours():
    region = shapely.from_wkt(
        "POLYGON ((8 0,8 8,0 8,0 0,8 0),(4 4,6 5,5 6,4 4),(4 4,2 3,3 2,4 4),(4 4,8 4,7 3,4 4))"
    )
    sites = np.array([(7.5, 5), (4.5, 8), (3.5, 1), (1, 5.5)]) + 2**51
    cells = judged(sites, shapely.transform(region, lambda xy: xy + 2**51))
    shapes = shapely.transform(cells.to_shapely(), lambda xy: xy - 2**51)
    pairs = [[a, b] for a in range(4) for b in range(a + 1, 4)]
    shared = [[a, b] for a, b in pairs if shapes[a].intersection(shapes[b]).length]
    assert cells.neighbors.tolist() == shared and [0, 2] in shared


@pytest.mark.parametrize("metric", ["l2", "l1"])
@pytest.mark.parametrize(
    "count", [15 if INTERPRETED else 80, pytest.param(4000, marks=pytest.mark.long)]
)
def test_hostile_regions(metric, count):
    for seed in range(count):
        judged(*hostile_region(random.Random(seed)), metric)
