"""Polynomial norms, and metrics that are given by their distance alone."""

import pickle
import random
from fractions import Fraction
from itertools import product

import mpmath
import numpy as np
import pytest
import sympy
from gmpy2 import mpq, rootn, sqrt

import exactsweep as xs
from exactsweep.extend import SmoothMetric
from exactsweep.kernel.arithmetic.definitions import Surd
from exactsweep.testing import assert_metric, generate
from tests.brute_force import norms as brute
from tests.conftest import INTERPRETED

SKEW = "x**4 + x**3*y + 2*x**2*y**2 + 3*y**4"


class Egg(SmoothMetric):
    def distance(self, x, y):
        return sympy.sqrt(x**2 + 2 * y**2) + (x**4 + y**4) ** 0.25 / 2 + x / 3


class Pointed(SmoothMetric):
    def distance(self, x, y):
        return (abs(x) ** 1.5 + abs(y) ** 1.5) ** Fraction(2, 3)


TWINS = {
    "quartic": (
        xs.Norm("x**4 + x**2*y**2 + y**4"),
        lambda x, y: rootn(x**4 + x * x * y * y + y**4, 4),
    ),
    "skew": (xs.Norm(SKEW), lambda x, y: rootn(x**4 + x**3 * y + 2 * x * x * y * y + 3 * y**4, 4)),
    "sextic": (
        xs.Norm("x^6 + (x + y)^6 + y^6"),
        lambda x, y: rootn(x**6 + (x + y) ** 6 + y**6, 6),
    ),
    "egg": (Egg(), lambda x, y: sqrt(x * x + 2 * y * y) + rootn(x**4 + y**4, 4) / 2 + x / 3),
}


def lattice_sets(seed, rounds, most=9):
    rng = random.Random(seed)
    for _ in range(1 if INTERPRETED else rounds):
        side = rng.choice([3, 4, 6])
        yield rng.sample(list(product(range(side), repeat=2)), rng.randint(3, most))


def faces(points, metric, **options):
    return set(map(frozenset, xs.delaunay(points, metric, **options).faces))


@pytest.mark.once
@pytest.mark.parametrize("name", TWINS)
def test_faces_vertices_and_owners_match_the_brute_force(name):
    metric, distance = TWINS[name]
    for points in lattice_sets(name, 4, 6):
        meant, diagram = brute.faces(points, distance), xs.voronoi(points, metric)
        assert faces(points, metric) == faces(points, metric, method="wavefront") == set(meant)
        halves = diagram.half_edges
        for at, vertex in enumerate(diagram.vertices.astype(float)):
            center = meant[frozenset(halves.site[halves.origin == at].tolist())]
            assert vertex == pytest.approx(np.array(center, float), abs=1e-12)
        cells = diagram.cells((-3, -3, 9, 9))
        assert cells.areas.sum() == pytest.approx(144)
        for x, y in cells.coordinates[::7].tolist():
            near = sorted(distance(x - u, y - v) for u, v in points)
            assert near[1] - near[0] < 1e-4 or x in (-3, 9) or y in (-3, 9)
            u, v = points[diagram.locate((x, y))]
            assert distance(x - u, y - v) < near[0] + 1e-12


def test_a_sheared_l4_has_the_faces_of_l4_on_the_sheared_points():
    metric = xs.Norm("(x + 2*y)**4 + y**4")
    sets = [*lattice_sets(0, 150), list(product(range(5), repeat=2))]
    kinds = ("tenths", "near-line", "exact-circle", "big-integers", "extreme-scale", "thirds")
    for points in sets + [generate(kind, 9) for kind in kinds[: 0 if INTERPRETED else None]]:
        sheared = [(x + 2 * y, y) for x, y in xs.Points(points)]
        assert faces(points, metric) == faces(sheared, "l4")
        assert faces(points, metric, method="wavefront") == faces(sheared, "l4")


@pytest.mark.parametrize(
    ("metric", "same"),
    [(xs.Norm("x^2 + y^2"), "l2"), (xs.Norm("(x^2 + y^2)^2 / 7"), "l2"), (Pointed(), "l1.5")],
    ids=str,
)
def test_known_metrics_in_disguise(metric, same):
    for points in lattice_sets(1, 25):
        mesh = xs.delaunay(points, metric)
        assert mesh.edges.tolist() == xs.delaunay(points, same).edges.tolist()
        assert xs.check(points, mesh, metric)
        assert xs.spanning_tree(points, metric).tolist() == xs.spanning_tree(points, same).tolist()


@pytest.mark.once
def test_a_census_finds_the_tops_that_circles_have():
    for points in lattice_sets(2, 12):
        found, meant = xs.census(points, "norm:x^2+y^2"), xs.census(points)
        for kind in ("cocircular", "site under a breakpoint", "site level with a top"):
            assert sorted(map(sorted, found[kind])) == sorted(map(sorted, meant[kind]))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("x**4 - y**4", "not bounded"),
        ("x**3 + y**3", "not bounded"),
        ("(x - y)**2", "not bounded.* 45 degrees"),
        ("y**2", "not bounded"),
        ("(x**2 - 2*y**2)**2", "not bounded"),
        ("x**4 - x**2*y**2/10**20 + y**4", "not convex"),
        ("x**4 + 6.000001*x**2*y**2 + y**4", "not convex"),
        ("x**2 + y**4", "not homogeneous"),
        ("1", "not homogeneous"),
        ("x**14 + y**14", "degree"),
        ("((x + y)**12)**12", "degree"),
        ("9**9**9**9 * x**2 + y**2", "digits"),
        ("x**2 + 1e31*y**2", "30 digits"),
        ("x**2 + y**2 / x", "no polynomial"),
        ("x**2 + y**2 / 0", "no polynomial"),
        ("x**0.5", "no polynomial"),
        ("x**2 + z**2", "'z' is not x, y"),
        ("__import__('os').getcwd()", "is not x, y"),
        ("2x^2 + y^2", "cannot be read"),
        ("(" * 900 + "x" + ")" * 900, "cannot be read"),
        ("x" + "+x" * 2000, "characters"),
        (None, "text"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_norm_is_refused_with_its_reason(text, reason):
    with pytest.raises(xs.InputError, match=reason):
        xs.Norm(text)


def test_the_brink_of_convexity_and_every_spelling():
    x, y = sympy.symbols("x y")
    norm = xs.Norm("x**4 + 6*x**2*y**2 + y**4")
    assert norm == xs.Norm(((x + y) ** 4 + (x - y) ** 4) / 2) == xs.Norm(str(norm)[5:])
    assert xs.delaunay([(0, 0)], "norm:0.5*(x+y)^4 + 2**-1*(x-y)^4").metric == str(norm)


@pytest.mark.once
@pytest.mark.parametrize("name", ["skew", "egg"])
def test_results_are_saved_pickled_and_drawn(name, tmp_path):
    metric, points = TWINS[name][0], [(0, 0), (4, 1), (1, 3), (5, 5)]
    diagram = xs.voronoi(points, metric)
    diagram.save(tmp_path / "a.json", box=(0, 0, 5, 5))
    for copy in xs.load(tmp_path / "a.json", metric=metric), pickle.loads(pickle.dumps(diagram)):
        assert list(copy.vertices) == list(diagram.vertices)
    with pytest.raises(xs.InputError, match="saved under"):
        xs.load(tmp_path / "a.json", metric="l3")
    if name == "egg":
        with pytest.raises(xs.InputError, match="give metric="):
            xs.load(tmp_path / "a.json")
    else:
        assert xs.load(tmp_path / "a.json").metric == str(metric)
    assert "<svg" in diagram._repr_svg_()
    assert "<svg" in xs.check(points, [[0, 1, 3], [0, 3, 2]], metric)._repr_svg_()


@pytest.mark.once
def test_the_helper_catches_predicates_that_belong_to_another_distance():
    class Muddled(Egg):
        def disks(self, sites):
            return xs.Norm(SKEW).disks(sites)

    assert_metric(Egg(), cases=6)
    with pytest.raises(AssertionError, match="nearest"):
        assert_metric(Muddled())


@pytest.mark.parametrize(
    ("distance", "reason"),
    [
        (lambda x, y: x**2 + y**2, "double"),
        (lambda x, y: abs(x) + abs(y), "straight sides"),
        (lambda x, y: sympy.sqrt(x * x + y * y) + abs(x - 2 * y) / 2, "a corner"),
        (lambda x, y: sympy.sqrt(x * x + y * y + abs(x * y)), "a corner"),
        (lambda x, y: sympy.sqrt(x * x + y * y + abs(x * x - 2 * y * y) / 4), "a corner"),
        (lambda x, y: sympy.sqrt(x * x + y * y) + x, "not positive"),
        (lambda x, y: sympy.sqrt(x * x + y * y) + (3 * x - 4 * y) / 5, "not positive"),
        (lambda x, y: (abs(x) ** 0.5 + abs(y) ** 0.5) ** 2, "not convex"),
        (lambda x, y: sympy.sqrt(x * x + y * y) + 2 * x, "not positive"),
        (lambda x, y: np.hypot(x, y), "sympy's symbols"),
        (lambda x, y: sympy.exp(x) + y, "none of"),
        (lambda x, y: (abs(x) ** 3 + abs(y) ** 3) ** (1 / 3), "Fraction"),
    ],
)
def test_a_distance_that_is_none_is_refused(distance, reason):
    metric = type("Mine", (SmoothMetric,), {"distance": staticmethod(distance)})()
    with pytest.raises(xs.InputError, match=reason):
        xs.delaunay([(0, 0), (1, 0), (0, 1)], metric)


def test_mpmath_takes_a_real_at_its_working_precision():
    x, _ = xs.voronoi([(0, 0), (4, 1), (1, 3)], "ellipse:2,1,1,0").vertices[0]
    for digits in (5, 300):
        with mpmath.workdps(digits):
            assert mpmath.mpf(x) == +mpmath.mpf(x.to_sympy().evalf(400))
    zero, _ = xs.voronoi([(-2, 0), (2, 0), (1, 3)], xs.Norm("x^4 + y^4")).vertices[0]
    assert mpmath.mpmathify(zero) == 0 == zero
    assert mpmath.mpf(xs.Real(Surd(mpq(-2), mpq(1), mpq(4)))) == 0


@pytest.mark.parametrize(
    "metric",
    [xs.Lp(3), xs.Lp("1.5"), xs.Ellipse(2, 1, center=(1, "1/3"), direction=(2, 1))],
    ids=str,
)
def test_built_in_smooth_metrics_agree_with_their_own_distances(metric):
    assert_metric(metric, cases=3)
    assert float(metric.distance(3, -4)) == pytest.approx(metric.rough_norm(3.0, -4.0))


def test_a_comment_and_a_huge_coefficient_are_refused():
    sympy = pytest.importorskip("sympy")
    x, y = sympy.symbols("x y")
    with pytest.raises(xs.InputError, match="comment"):
        xs.Norm("x**2+y**2 # hi\n - 5*x*y")
    for huge in (10**100_000, 10**5000, sympy.Float(10) ** 10**5, sympy.Rational(1, 10**100_000)):
        with pytest.raises(xs.InputError, match="digits"):
            xs.Norm(huge * x**2 + y**2)
