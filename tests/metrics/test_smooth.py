import ast
import math
import pickle
import re
from fractions import Fraction
from itertools import pairwise, product

import numpy as np
import pytest
import sympy
from gmpy2 import mpq

import exactsweep as xs
from exactsweep.degeneracy.duplicates import sorted_sites
from exactsweep.kernel.lp import exact
from exactsweep.kernel.lp.disks import LpDisk
from exactsweep.kernel.lp.predicates import LpPredicates
from exactsweep.metrics.smooth_sweeps import smooth_faces
from exactsweep.testing import GENERATORS, assert_delaunay, generate
from tests.brute_force import cells, rectilinear, smooth
from tests.brute_force import euclidean as brute
from tests.conftest import INTERPRETED
from tests.diagram.test_voronoi import assert_valid_coverage
from tests.support.hard_sets import WIDE
from tests.support.metrics import POLYGONS
from tests.support.peers import unordered

F = Fraction
SMOOTH = {
    f"l{p}": (xs.Lp(p), smooth.LpBall(F(p))) for p in ("3", "4", "5", "8", "16", "3/2", "5/2")
} | {
    "ellipse": (xs.Ellipse(2, 1), smooth.EllipseBall(F(1, 4), 0, 1)),
    "leaning": (
        xs.Ellipse(2, 1, center=(1, "1/2"), direction=(1, 1)),
        smooth.EllipseBall(F(5, 8), F(-3, 8), F(5, 8), (1, F(1, 2))),
    ),
}
FEW = ["l3", "l3/2", "ellipse", "leaning"]


def sample(kind, count, seed):
    if kind == "random":
        return brute.exact(np.random.default_rng(seed).random((count, 2)))
    return list(generate(kind, count, seed=seed))


@pytest.mark.parametrize("name", SMOOTH)
@pytest.mark.parametrize(
    "kind", ["lattice", "near-line", "random", "diagonal-ties", "tilted-lattice"]
)
def test_both_sweeps_match_the_brute_force(name, kind):
    metric, ball = SMOOTH[name]
    for seed in range(1 if INTERPRETED or kind == "near-line" else 3):
        points = sample(kind, 5 if INTERPRETED or kind == "near-line" else 7, seed)
        faces = smooth.faces(points, ball)
        for method in ("skyum", "wavefront"):
            result = xs.delaunay(points, metric, method=method)
            assert {frozenset(points[at] for at in face) for face in result.faces} == faces
            triangles = {frozenset(points[at] for at in row) for row in result.simplices}
            assert triangles == {each for face in faces for each in brute.tie_rule(face)}


@pytest.mark.once
@pytest.mark.parametrize("name", ["l3", "l8", "l3/2", "leaning"])
@pytest.mark.parametrize("kind", GENERATORS)
def test_larger_hard_sets_pass_the_check_and_the_sweeps_agree(name, kind):
    points, metric = generate(kind, 5 if kind in WIDE else 24, seed=1), SMOOTH[name][0]
    first, second = (xs.delaunay(points, metric, method=each) for each in ("skyum", "wavefront"))
    assert unordered(first.simplices) == unordered(second.simplices)
    assert_delaunay(points, first, metric)


@pytest.mark.parametrize("kind", GENERATORS)
def test_the_general_code_at_p_2_is_euclidean(kind):
    points = generate(kind, 6 if INTERPRETED or kind in WIDE else 25, seed=2)
    sites, numbering = sorted_sites(points)
    triangles = smooth_faces(LpPredicates(sites, mpq(2))).triangles
    assert unordered(numbering.to_input(triangles)) == unordered(xs.delaunay(points).simplices)


@pytest.mark.parametrize(
    ("metric", "points"),
    [
        ("l3", [(12, 1), (9, 10), (-1, 12), (-10, -9)]),
        ("l4", [(158, 59), (133, 134), (-59, 158), (-134, -133)]),
        ("l5", [(3, 0), (1, 5), (-1, 5), (-3, 0)]),
        ("l1.5", [(5, 0), (7, 3), (3, 7), (0, 5)]),
        ("l1.5", [(144, 1), (81, 100), (-1, 144), (-100, -81)]),
    ],
)
def test_cocircular_sets_are_one_face_until_a_site_moves(metric, points):
    assert [len(face) for face in xs.delaunay(points, metric).faces] == [4]
    assert xs.kernel.in_disk(*points, metric=metric) == 0
    (x, y), (u, v) = points[0], points[2]
    for step, diagonal in ((F(1, 10**60), [0, 2]), (F(-1, 10**60), [1, 3])):
        moved = [(x + step * (u - x), y + step * (v - y)), *points[1:]]
        result = xs.delaunay(moved, metric)
        assert len(result.faces) == 2 and diagonal in result.edges.tolist()


@pytest.mark.once
@pytest.mark.parametrize("p", [3, 4, 5])
def test_the_separation_bound_decides_without_any_shortcut(monkeypatch, p):
    monkeypatch.setattr(exact, "are_mirror_pairs", lambda *sites: False)
    monkeypatch.setattr(LpDisk, "rational_center", lambda disk, rung: None)
    disk = LpDisk(mpq(p), tuple((mpq(x), mpq(y)) for x, y in [(3, 0), (1, 5), (-1, 5)]))
    assert disk.contains((mpq(-3), mpq(0))) == 0
    assert disk.contains((mpq(-3) + mpq(1, 10**300), mpq(0))) == 1


def test_undecided_names_the_sites(monkeypatch):
    monkeypatch.setattr(exact, "are_mirror_pairs", lambda *sites: False)
    with pytest.raises(xs.Undecided, match=r"\(-3.0, 0.0\)"):
        xs.kernel.in_disk((3, 0), (1, 5), (-1, 5), (-3, 0), "l1.5")


def test_estimates_that_cannot_tell_tops_apart_are_mended():
    tiny = F(1, 2**200)
    for step in (tiny, -tiny):
        points = [
            (x + step * (x * y % 3), y + step * (x * x % 2)) for x, y in product(range(3), repeat=2)
        ]
        assert_delaunay(points, xs.delaunay(points, "l3"), "l3")


@pytest.mark.once
@pytest.mark.parametrize("method", ["skyum", "wavefront"])
@pytest.mark.parametrize("metric", ["l16", "l15.5"])
def test_tops_that_agree_beyond_the_cap_are_told_apart(metric, method):
    points = [(-1.0, 1e-200), (1.0, -2e-200), (0.0, -1.0), (-1e-200, 1.0)]
    edges = xs.delaunay(points, metric, method=method).edges.tolist()
    assert [2, 3] in edges and [0, 1] not in edges


def test_undecided_gives_every_digit(monkeypatch):
    monkeypatch.setattr(exact, "are_mirror_pairs", lambda *sites: False)
    monkeypatch.setattr("exactsweep.kernel.smooth.refined_disks.PRECISION_CAP", 0)
    x = F(3 * 10**60 + 1, 10**60)
    points = [(x, 0.1), (1, 5), (-1, 5), (-x, 0.1)]
    with pytest.raises(xs.Undecided) as caught:
        xs.kernel.in_disk(*points, "l1.5")
    pasted = ast.literal_eval(re.search(r"\[.*\]", str(caught.value))[0])
    assert sorted(xs.Points(pasted)) == sorted(xs.Points(points))


@pytest.mark.parametrize("metric", ["l3", "l1.5", "ellipse:1,1"])
@pytest.mark.parametrize("e", [1e20, 1e36, 1e80])
def test_curved_cells_far_from_their_sites(metric, e):
    diagram = xs.voronoi([(e, 0), (1, e), (0, -e)], metric)
    shares = [
        cells.area(diagram.cell(at, (-5, -5, 5, 5), tolerance=0.001)) / 100 for at in range(3)
    ]
    assert shares == pytest.approx([0.25, 0.375, 0.375], abs=1e-3)


def test_sums_of_radicals():
    half = mpq(3, 2)
    assert exact.compare_power_sums([mpq(2), mpq(288)], [mpq(162), mpq(200)], half) == 0
    assert exact.compare_power_sums([mpq(2), mpq(3)], [mpq(3), 2 + mpq(1, 10**90)], half) == -1


@pytest.mark.parametrize("name", FEW)
def test_vertices_cells_and_locate(name):
    (metric, ball), box, tolerance = SMOOTH[name], (-2, -3, 6, 5), F(1, 1000)
    for kind, seed in [("lattice", 0), ("collinear", 2), ("collinear", 3)][
        : 1 if INTERPRETED else 3
    ]:
        points = sample(kind, 6, seed)
        diagram = xs.voronoi(points, metric)
        assert diagram.vertices == xs.voronoi(points, metric, method="wavefront").vertices

        def slack(index, z, points=points):
            return ball.distance(points[index], z) - min(ball.distance(site, z) for site in points)

        for edge in diagram.edges:
            x, y = (c.interval(200)[0] if isinstance(c, xs.Real) else c for c in edge.points[0])
            assert slack(edge.sites[0], (x, y)) < 1e-15 > slack(edge.sites[1], (x, y))
            if edge.direction:
                far = x + 10**6 * edge.direction[0], y + 10**6 * edge.direction[1]
                assert slack(edge.sites[0], far) < 0.01
        all_rings = [diagram.cell(index, box, tolerance=tolerance) for index in range(6)]
        assert sum(map(cells.area, all_rings)) == 64
        for index, rings in enumerate(all_rings):
            for ring in rings:
                assert cells.area([ring]) > 0
                for p, q in list(pairwise(ring))[::3]:
                    assert (
                        slack(index, ((2 * p[0] + q[0]) / 3, (2 * p[1] + q[1]) / 3)) < 4 * tolerance
                    )
        for probe in product((F(-1), F(1, 2), F(1), F(5, 2)), repeat=2):
            assert (
                diagram.locate(probe)
                == min((site, at) for at, site in enumerate(points) if slack(at, probe) < 1e-60)[1]
            )


@pytest.mark.once
@pytest.mark.parametrize("name", ["l3", "leaning"])
def test_exported_curved_cells_form_a_coverage(name):
    assert_valid_coverage(generate("lattice", 6), SMOOTH[name][0])


def test_certified_numbers():
    ((x, y),) = xs.voronoi([(0, 0), (4, 1), (1, 3)], "l3").vertices
    expected = smooth.LpBall(3).center(*brute.exact([(0, 0), (4, 1), (1, 3)]))
    low, high = x.interval(300)
    assert high - low <= F(1, 2**300) and abs(low - expected[0]) < 1e-89
    assert float(x) == float(expected[0]) and low < x < high and x != y and x < math.inf
    ((moved, _),) = xs.voronoi([(0, 5), (4, 6), (1, 8)], "l3").vertices
    assert moved == x == pickle.loads(pickle.dumps(x)) and hash(moved) == hash(x)
    ((x, y),) = xs.voronoi([(0, 0), (2, 0), (0, 2)], xs.Ellipse(1, 1, center=("1/2", 0))).vertices
    assert x.to_sympy() == 1 + sympy.sqrt(2) / 2 and y == 1


@pytest.mark.parametrize("name", ["l3", "l3/2", "ellipse"])
def test_trees_neighbors_and_census(name):
    metric, ball = SMOOTH[name]
    points = sample("lattice", 9, 4)
    length = sum(ball.distance(points[p], points[q]) for p, q in xs.spanning_tree(points, metric))
    assert abs(length - rectilinear.spanning_tree_length(points, ball.distance)) < 1e-60
    for site, found in zip(points, xs.nearest_neighbors(points, metric), strict=True):
        assert (
            points[found]
            == min((round(ball.distance(site, p), 50), p) for p in points if p != site)[1]
        )
    census = xs.census(list(product(range(3), repeat=2)), metric)
    assert len(census["cocircular"]) == 4 and len(census["equal tops"]) == 2


def test_check_and_hunt():
    kite = [(0, 0), (2, -1), (4, 0), (2, 1)]
    for metric in ("l3", "ellipse:2,3"):
        (fault,) = xs.check(kite, [[0, 1, 2], [0, 2, 3]], metric).faults
        assert 0.1 < fault.depth < 1
    assert xs.hunt(xs.delaunay, "l3", seconds=5).verdict.faults[0].kind == "disk not empty"


def test_compare_tops():
    first = [(0, 0), (4, 1), (1, 3)]
    assert xs.kernel.compare_tops(first, [(9 - x, y) for x, y in first], "l5") == 0
    assert xs.kernel.compare_tops(first, [(x, y + F(1, 10**99)) for x, y in first], "l5") == -1
    assert (
        xs.kernel.compare_tops([(-1, 0), (1, 0), (0, 1)], [(-2, -1), (2, -1), (0, -3)], "l3") == 0
    )


def test_names_and_limits():
    assert [xs.delaunay([], xs.Lp(p)).metric for p in (1, 2, math.inf, 1.5, "4/3")] == [
        "l1", "l2", "linf", "l1.5", "l4/3",
    ]  # fmt: skip
    for bad in (
        "l0.5",
        "l17",
        "l1.001",
        "ellipse:1",
        "ellipse:1,0",
        "ellipse:1,1,1,0",
        "ellipse:1,x",
    ):
        with pytest.raises(xs.InputError):
            xs.delaunay([], bad)
    with pytest.raises(xs.InputError, match=r'write "1\.1"'):
        xs.Lp(1.1)


@pytest.mark.parametrize("name", POLYGONS)
def test_skyum_on_polygons_equals_the_wavefront(name):
    metric = POLYGONS[name][0]
    for seed in range(4 if INTERPRETED else 64):
        points = generate(GENERATORS[seed % 16], seed % 19, seed=seed)
        first, second = (
            xs.delaunay(points, metric, method=each) for each in ("skyum", "wavefront")
        )
        assert unordered(first.simplices) == unordered(second.simplices)
        assert np.array_equal(first.edges, second.edges)
        first, second = (xs.voronoi(points, metric, method=each) for each in ("skyum", "wavefront"))
        assert np.array_equal(first.half_edges, second.half_edges)


def test_skyums_first_edge_is_wrong_when_a_corner_faces_the_line():
    points = [(0, 0), (6, 1), (3, 2)]
    assert xs.check(points, [[0, 1, 2]], "l1").faults[0].sites == (0, 1)
    assert xs.delaunay(points, "l1", method="skyum").edges.tolist() == [[0, 2], [1, 2]]


@pytest.mark.once
def test_curved_cells_thinner_than_the_tolerance():
    e, metric = F(1, 10**17), xs.Ellipse(1, 100, center=(0, "-99.9"))
    points = [(-1, -2), (-2, 1), (-1 - 2 * e, -2 + e), (-1 + 2 * e, -2)]
    rings = xs.voronoi(points, metric).cell(0, (-6, -5, 7, 6), tolerance="0.013")
    assert all(cells.area([ring]) > 0 for ring in rings)
    points = [
        (2, 1),
        (2, 0),
        (2 + 2 * e, 1),
        (2 - 2 * e, 1 - 2 * e),
        (2 + 2 * e, 1 - 2 * e),
        (2 - e, 1 + e),
    ]
    assert_valid_coverage(points, xs.Ellipse(1, 100, center=("1/2", 0)))
    assert_valid_coverage([(1 + e**2, 0), (0, 0), (2 + e**2, 0), (e**2, e**2)], "moscow:polar")
