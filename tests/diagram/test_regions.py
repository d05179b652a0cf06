"""Cells tile a polygon, however thin its holes are and however coarse its doubles."""

import random
from fractions import Fraction
from itertools import pairwise, product

import numpy as np
import pytest
import shapely
from shapely.geometry.polygon import orient

import exactsweep as xs
from tests.brute_force.cells import rational, sides
from tests.brute_force.tilings import assert_coverage, moments, rings_of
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


def area_nearest_to(site, sites, region):
    """Cut each ring by one bisector after another. Signed areas stay right if it is not convex."""
    total = 0
    for ring in rings_of(shapely.MultiPolygon(list(map(orient, shapely.get_parts(region))))):
        ring = list(map(rational, ring))
        for other in sites:

            def lead(z, other=other):
                return sum((z[k] - other[k]) ** 2 - (z[k] - site[k]) ** 2 for k in (0, 1))

            cut = []
            for p, q in sides(ring) if ring else ():
                cut += [p] * (lead(p) >= 0)
                if lead(p) * lead(q) < 0:
                    share = lead(p) / (lead(p) - lead(q))
                    cut.append(tuple(p[k] + share * (q[k] - p[k]) for k in (0, 1)))
            ring = cut
        total += moments([ring])[0] if ring else 0
    return total


def lattice_region(rng):
    """Pixels and half pixels, whose sides run along borders and through their vertices."""
    size, share, parts = rng.randint(2, 6), rng.uniform(0.4, 0.9), []
    for x, y in product(range(size), repeat=2):
        corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)]
        if rng.random() < 0.3:
            del corners[rng.randrange(4)]
        if not parts or rng.random() < share:
            parts.append(shapely.Polygon(corners))
    region = shapely.union_all(parts)
    return size, shapely.simplify(region, 0) if rng.random() < 0.5 else region


@pytest.mark.parametrize(
    "count", [15 if INTERPRETED else 120, pytest.param(6000, marks=pytest.mark.long)]
)
def test_regions_full_of_ties(count):
    for seed in range(count):
        size, region = lattice_region(rng := random.Random(seed))
        step = rng.choice([1, 2])
        lattice = [k / step + (step == 1) / 2 for k in range(-1, size * step + 1)]
        sites = rng.sample(list(product(lattice, repeat=2)), rng.randint(1, 9))
        cells, exact = judged(sites, region), list(map(rational, sites))
        meant = [float(area_nearest_to(site, exact, region)) for site in exact]
        assert cells.areas.tolist() == pytest.approx(meant, abs=1e-13), seed
        assert_borders(cells)


def assert_borders(cells):
    own = [
        {side for ring in rings_of(shape) for side in sides(list(map(tuple, ring)))}
        for shape in cells.to_shapely()
    ]
    lines = cells.borders_to_shapely()
    for (a, b), line in zip(cells.neighbors.tolist(), lines, strict=True):
        found = [side for part in shapely.get_parts(line) for side in pairwise(part.coords)]
        assert sorted(found) == sorted((p, q) for p, q in own[a] if (q, p) in own[b])
        assert line.geom_type == shapely.line_merge(line, directed=True).geom_type
    assert shapely.length(lines).tolist() == pytest.approx(cells.border_lengths.tolist())


@pytest.mark.parametrize("metric", ["l1", "l3"])
def test_a_border_with_bends_is_one_line_unless_a_hole_breaks_it(metric):
    diagram = xs.voronoi([(5, 3), (1, 1), (1, 1), (2, 9)], metric)
    holed = shapely.box(0, 0, 9, 9).difference(shapely.box(1, 1.5, 4, 2.5))
    for region, kind in (((0, 0, 9, 9), "LineString"), (holed, "MultiLineString")):
        assert_borders(cells := diagram.cells(region, tolerance=0.01))
        assert cells.neighbors[0].tolist() == [0, 1]
        assert cells.borders_to_shapely()[0].geom_type == kind
    assert xs.voronoi([(0, 0)]).cells().borders_to_shapely().tolist() == []


def test_lakes_on_islands_in_lakes_keep_their_own_shores():
    squares = [shapely.box(k, k, 20 - k, 20 - k) for k in range(8)]
    rings = [
        outer.difference(inner) for outer, inner in zip(squares[::2], squares[1::2], strict=True)
    ]
    region = shapely.MultiPolygon(rings[::-1])
    near, far = judged([(10, 10), (10, 29)], region).to_shapely()
    assert near.equals(region.intersection(shapely.box(0, 0, 20, 19.5))) and far.area == 10
    assert [len(part.interiors) for part in near.geoms] == [1] * 4


@pytest.mark.parametrize("reach", [0.3, 1, 1.5])
def test_a_wheel(reach):
    turns = np.arange(60) * (np.pi / 30)
    rim = np.column_stack([np.cos(turns), np.sin(turns)])
    cells = judged([*rim, (0, 0)], shapely.Polygon(rim * reach))
    assert np.ptp(cells.areas[:-1]) < 1e-14 and (cells.areas[0] > 0) == (reach > 0.5)


def test_a_region_that_is_one_cell_has_no_other():
    region = shapely.Polygon([(3.5, 7), (-1, 0.25), (-1, -1), (7, -1), (7, 7)])
    near, far = judged([(3, 3), (0, 5)], region).to_shapely()
    assert near.equals(region) and far.is_empty


@pytest.mark.parametrize(
    "count", [20 if INTERPRETED else 150, pytest.param(6000, marks=pytest.mark.long)]
)
def test_no_cell_gets_a_sliver_of_another(count):
    tried = 0
    for seed in range(count):
        rng = random.Random(seed)
        sites = rng.sample(list(product(range(6), repeat=2)), rng.randint(2, 4))
        [ring] = xs.voronoi(sites).cell(0, (-1, -1, 7, 7))
        if all(float(value) == value for corner in ring for value in corner):
            cells, tried = judged(sites, shapely.Polygon(ring)), tried + 1
            assert not len(cells.neighbors) and not cells.areas[1:].any(), seed
    assert tried > count // 10


@pytest.mark.parametrize(
    "ring",
    [
        [(1 + 2**-52, 2), (2, 3), (2, 5), (2 - 2**-51, 5), (2 - 2**-51, 3)],
        [(1, 2), (0, 3), (-1e-17, 3)],
    ],
)
def test_a_thin_cell_has_its_own_area_and_centroid(ring):
    cells = judged([(0, 0)], shapely.Polygon(ring))
    # gmpy2 2.2 does not always round a rational to the nearest double.
    area, *others = (Fraction(str(each)) for each in moments(rings_of(cells.to_shapely()[0])))
    assert cells.areas[0] == float(area) > 0
    assert cells.centroids[0].tolist() == [float(each / area) for each in others]
