"""`Voronoi.cells`: the rounded cells against the exact ones, in boxes and in polygons."""

import pickle

import numpy as np
import pytest
import shapely

import exactsweep as xs
from exactsweep.testing import GENERATORS, generate
from tests.brute_force import tilings
from tests.conftest import INTERPRETED, once_after
from tests.soak.definitions import METRICS
from tests.support.hard_sets import WIDE
from tests.support.metrics import COMPOSED, POLYGONS

COUNT = 12 if INTERPRETED else 40
FRAME = shapely.box(0, 0, 6, 6).difference(shapely.box(2, 2, 4, 4))


def box_round(points, margin):
    """Halves keep the largest doubles finite."""
    halves = points.astype(float) / 2
    low, high = halves.min(0), halves.max(0)
    reach = max((high - low).max(), abs(halves).max() * 2e-15) / 4 * (margin or (high == low).any())
    return tuple(2 * np.clip([*(low - reach), *(high + reach)], -4e307, 4e307))


def assert_exact_cells(kind, name, count, seed):
    metric, definition = METRICS[name]
    points = generate(kind, count, seed=seed)
    diagram, box = xs.voronoi(points, metric), box_round(points, seed % 2)
    size = box[2] / 500 - box[0] / 500 + box[3] / 500 - box[1] / 500
    tolerance = size if definition.curved else None
    cells, distinct = diagram.cells(box, tolerance=tolerance), np.unique(diagram.representative)
    tilings.assert_tiling_of_box(cells, distinct.tolist(), box)
    exact = {at: diagram.cell(at, box, tolerance=tolerance) for at in distinct.tolist()}
    tilings.assert_same_cells(cells, exact, box, tolerance or 0)


@pytest.mark.parametrize("kind", GENERATORS)
@pytest.mark.parametrize("name", once_after(2, ["l2", "l1", "linf", "hexagon", "l1 over linf"]))
def test_straight_cells_are_the_exact_ones_on_every_generator(name, kind):
    for seed in range(2):
        assert_exact_cells(kind, name, COUNT, seed)


@pytest.mark.once
@pytest.mark.parametrize("kind", GENERATORS)
@pytest.mark.parametrize("name", ["l3", "moscow", "leaning ellipse"])
def test_curved_cells_are_the_exact_ones_on_every_generator(name, kind):
    assert_exact_cells(kind, name, 4 if kind in WIDE and name == "l3" else 8, 1)


@pytest.mark.parametrize("name", ["l2", "linf", "l3"])
def test_a_hole_takes_its_area_and_parts_its_neighbours(name):
    cells = xs.voronoi([(1, 3), (5, 3), (3, 1), (3, 5)], name).cells(FRAME)
    assert cells.areas == pytest.approx([8] * 4, abs=1e-4)
    assert cells.neighbors.tolist() == [[0, 2], [0, 3], [1, 2], [1, 3]]


def test_neighbours_are_those_within_the_region():
    diagram = xs.voronoi([(0, 0), (4, 0), (2, 1)])
    assert diagram.cells((0, 0, 4, 2)).neighbors.tolist() == [[0, 2], [1, 2]]
    assert diagram.cells((0, -9, 4, 2)).neighbors.tolist() == [[0, 1], [0, 2], [1, 2]]


def test_a_cell_may_have_a_hole_several_parts_or_nothing():
    region = shapely.MultiPolygon([FRAME, shapely.box(8, 0, 9, 1)])
    cells = xs.voronoi([(1, 1), (99, 1), (1, 1)]).cells(region)
    whole, nothing, copy = cells.to_shapely()
    assert whole.equals(region) and copy.equals(region) and nothing.is_empty
    assert cells.areas.tolist() == [33, 0, 33] and np.isnan(cells.centroids[1]).all()
    assert cells.centroids[0] == pytest.approx(region.centroid.coords[0])
    ragged = shapely.GeometryType.MULTIPOLYGON, cells.coordinates, cells.offsets
    assert shapely.from_ragged_array(*ragged)[2].equals(region)


@pytest.mark.parametrize("name", ["l2", "l1", "hexagon"])
@pytest.mark.parametrize("kind", ["lattice", "tilted-lattice", "rounded-circle"])
def test_cells_in_a_polygon_are_what_geos_cuts_from_those_in_a_box(name, kind):
    points = generate(kind, COUNT, seed=1)
    box, diagram = box_round(points, 1), xs.voronoi(points, METRICS[name][0])
    outer = shapely.MultiPoint(points.astype(float)).convex_hull  # which passes through sites
    region = outer.difference(outer.centroid.buffer(outer.length / 20, 2)).buffer(0)
    distinct = np.unique(diagram.representative).tolist()
    errors = tilings.assert_tiling_of_region(
        diagram.cells(region), distinct, region, diagram.cells(box)
    )
    assert abs(errors).max() < region.area / 1e12


def test_no_site_and_one_site():
    for region in ((0, 0, 6, 6), FRAME):
        assert len(xs.voronoi([]).cells(region).to_shapely()) == 0
    assert xs.voronoi([(9, 9)]).cells((0, 0, 2, 3)).areas.tolist() == [6]
    assert xs.voronoi([(9, 9)]).cells().to_shapely()[0].contains(shapely.Point(9, 9))


@pytest.mark.parametrize(
    "points", [[(1e16, 1e16)], [(1e17, 0), (1e17 + 16, 0)], [(2e18, 0), (2e18, 1)]]
)
def test_the_default_box_outlasts_rounding(points):
    assert (xs.voronoi(points).cells().areas > 0).all()


def test_each_hole_stays_in_its_own_part():
    region = shapely.MultiPolygon(
        [shapely.transform(FRAME, lambda p, k=k: p + 7 * k) for k in range(5)]
    )
    assert xs.voronoi([(0, 0)]).cells(region).to_shapely()[0].equals(region)


def test_cells_pickle_are_read_only_and_go_to_geopandas():
    pytest.importorskip("geopandas")
    cells = pickle.loads(pickle.dumps(xs.voronoi([(1, 1), (3, 1)]).cells((0, 0, 5, 2))))
    assert cells.to_geopandas().area.tolist() == cells.areas.tolist() == [4, 6]
    for array in (cells.areas, cells.centroids, cells.neighbors, cells.coordinates, *cells.offsets):
        assert not array.flags.writeable


@pytest.mark.parametrize(
    ("region", "reason"),
    [
        (shapely.Polygon(), "empty"),
        (shapely.Polygon([(0, 0), (1, 1), (1, 0), (0, 1)]), "Self-intersection"),
        (shapely.LineString([(0, 0), (1, 1)]), "LineString"),
        ((0, 0, 0, 1), "box"),
        ((0, 0, 1), "box"),
        ({0, 1, 2, 3}, "box"),
        ((1, 1, "1.000000000000000000001", 2), "too thin"),
        ((0, 0, 1, float("nan")), "nan"),
    ],
)
def test_a_bad_region_is_refused_with_the_cause(region, reason):
    with pytest.raises(xs.InputError, match=reason):
        xs.voronoi([(0, 0), (1, 1)]).cells(region)


@pytest.mark.once
@pytest.mark.parametrize("p", [1.5, 3, 4, 16, "moscow"])
def test_every_chord_is_within_the_tolerance_of_its_curve(p):
    def distance(site, z):
        if p != "moscow":
            return abs((z - site).real) ** p + abs((z - site).imag) ** p
        angle = np.minimum(abs(np.angle(z / site)), 2)
        return abs(abs(z) - abs(site)) + np.minimum(abs(z), abs(site)) * angle

    rng, around = np.random.default_rng(0), np.exp(2j * np.pi * np.arange(64) / 64)
    # The first has a chord whose ends hide two inflections.
    cases = [(np.array([8 - 30j, 10 - 26j]), (7, -30, 12.1, -27), 0.02)]
    for _ in range(300):
        sites = rng.normal(size=2) * 3 + 3j * rng.normal(size=2)
        cases.append(
            (sites, (*-rng.uniform(1, 9, 2), *rng.uniform(1, 9, 2)), rng.uniform(0.003, 0.1))
        )
    for sites, box, tolerance in cases:
        diagram = xs.voronoi(sites.view(float).reshape(-1, 2), p if p == "moscow" else f"l{p}")
        for ring in diagram.cell(0, box, tolerance=tolerance):
            starts = np.array(ring, float).view(complex)
            z = (starts + (np.roll(starts, 1) - starts) * np.linspace(0.05, 0.95, 19)).ravel()
            off_box = abs(np.column_stack([z.real, z.imag] * 2) - box).min(1) > 1e-9
            near = z[off_box, None] + around * tolerance * 1.01
            gaps = distance(sites[0], near) - distance(sites[1], near)
            assert ((gaps.min(1) <= 0) & (gaps.max(1) >= 0)).all(), (sites, box, tolerance)


def test_a_bisector_that_crosses_the_border_three_times():
    diagram = xs.voronoi([(0, -2), (0, 2), (2, -2)], METRICS["linf over octagon"][0])
    cell = diagram.to_shapely((-10, -10, 10, 10))[0]
    assert {(-0.5, 1), (-1.25, 0.5), (-1.5, 1), (-10, 9.5)} < set(cell.exterior.coords)


@pytest.mark.once
@pytest.mark.parametrize("name", [*POLYGONS, *COMPOSED])
def test_walked_borders_are_the_exact_ones_on_tiny_sets(name):
    rng, box = np.random.default_rng(0), (-12, -12, 12, 12)
    for _ in range(150):
        diagram = xs.voronoi(rng.integers(-3, 4, (3, 2)), METRICS[name][0])
        exact = {at: diagram.cell(at, box) for at in range(2)}
        tilings.assert_same_cells(diagram.cells(box), exact, box)


def test_a_cell_that_surrounds_a_strip():
    diagram = xs.voronoi([(0.5, 0), (0.5, -0.5)], METRICS["l1 over linf"][0])
    areas = [tilings.moments(diagram.cell(at, (-2, -2, 2, 2)))[0] for at in range(2)]
    assert areas == diagram.cells((-2, -2, 2, 2)).areas.tolist() == [2.1875, 13.8125]


def test_an_edge_of_no_length_on_the_border_of_a_composed_metric():
    points = [(-1, 1), (0, 2), (2, 2), (-1, 0), (0, -1), (2, 0), (0, 1), (1, 0), (-1, -1)]
    diagram, box = xs.voronoi(points, METRICS["l1 beside hexagon"][0]), (-3, -3, 3, 3)
    tilings.assert_same_cells(
        diagram.cells(box), {at: diagram.cell(at, box) for at in range(9)}, box
    )
