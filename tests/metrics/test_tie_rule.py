"""A named sweep gives the canonical triangles itself. No certificate stands behind these runs."""

import random
from fractions import Fraction
from itertools import product

import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.kernel.euclidean.predicates import EuclideanPredicates
from exactsweep.kernel.metrics import SmoothMetric
from exactsweep.kernel.smooth.disks import DiskPredicates
from exactsweep.metrics import smooth_sweeps
from exactsweep.testing import GENERATORS, generate
from tests.brute_force import euclidean as brute
from tests.conftest import INTERPRETED
from tests.support.hard_sets import CIRCLE, tiny_degenerate

METHODS = "skyum", "wavefront"
GRID = list(product(range(3), repeat=2))
# Each ellipse with the map that makes it a circle. The tie order stays that of the given points.
ELLIPSES = {
    "l2": lambda x, y: (x, y),
    "ellipse:2,1": lambda x, y: (x, 2 * y),
    "ellipse:1,2,0.25,0,1,-1": lambda x, y: (2 * (x - y), x + y),
}


@pytest.fixture
def no_certificate(monkeypatch):
    for name in ("certified", "EstimatedDisks", "by_insertion"):
        monkeypatch.setattr(smooth_sweeps, name, None)


def assert_canonical(given, metric):
    points = brute.exact(given)
    original = {ELLIPSES[metric](*point): point for point in points}
    faces = [{original[each] for each in face} for face in brute.faces(list(original))]
    meant = sorted(sorted(each) for face in faces for each in brute.tie_rule(face))
    for method in METHODS:
        mesh = xs.delaunay(given, metric, method=method)
        rows = [[points[at] for at in row] for row in mesh.simplices.tolist()]
        assert mesh.route == "exact" and all(brute.turn(*row) == 1 for row in rows)
        assert sorted(map(sorted, rows)) == meant, (given, method)
        diagram = xs.voronoi(given, metric, method=method)
        assert diagram.route == "exact" and len(diagram.vertices) == len(faces), (given, method)


@pytest.mark.parametrize("metric", ELLIPSES)
@pytest.mark.parametrize(
    "count", [60 if INTERPRETED else 700, pytest.param(20_000, marks=pytest.mark.long)]
)
def test_tiny_degenerate_sets(no_certificate, metric, count):
    rng = random.Random(metric)
    for _ in range(count):
        assert_canonical(tiny_degenerate(rng), metric)


@pytest.mark.once
@pytest.mark.parametrize("metric", ELLIPSES)
@pytest.mark.parametrize("kind", GENERATORS)
def test_every_generator(no_certificate, metric, kind):
    for seed in range(3):
        assert_canonical(list(generate(kind, 8 + 3 * seed, seed=seed)), metric)


@pytest.mark.once
@pytest.mark.parametrize("metric", ["l3", "l4", "l1.5", "norm:x^4+x^2*y^2+y^4"])
def test_other_disks_give_the_triangles_that_the_certificate_gives(metric):
    rng = random.Random(metric)
    octagon = [(x, y) for x, y in product(range(-2, 3), repeat=2) if abs(x * y) == 2]
    for points in [octagon, *(rng.sample(list(product(range(4), repeat=2)), 9) for _ in range(8))]:
        meant = xs.delaunay(points, metric)
        for method in METHODS:
            mesh = xs.delaunay(points, metric, method=method)
            assert mesh.edges.tolist() == meant.edges.tolist() and meant.route == "certified"


@pytest.mark.once
def test_tops_that_cannot_be_told_apart_need_the_certificate(monkeypatch):
    points = [(12, 1), (9, 10), (-1, 12), (-10, -9 - Fraction(1, 2**200))]
    meant = xs.delaunay(points, "l3").edges.tolist()
    exact = xs.delaunay(points, "l3", method="skyum")
    assert exact.route == "exact" and exact.edges.tolist() == meant
    monkeypatch.setattr(
        "exactsweep.kernel.smooth.refined_disks.RefinedDisk.compare_tops", lambda *_: 2
    )
    for flips in (16, 0):  # with none, it starts again from the circles' triangles
        monkeypatch.setattr(smooth_sweeps, "FLIPS_TO_A_SITE", flips)
        mesh, trace = (run(points, "l3", method="skyum") for run in (xs.delaunay, xs.trace))
        assert mesh.route == trace.route == "certified" and mesh.edges.tolist() == meant
        asked = [each for step in trace.steps for each in step.predicates]
        assert "unproved" in {each.stage for each in asked} and not any(each.tie for each in asked)
        assert trace.steps[-2].event == "certificate" and trace.steps[-2].removed
        assert not any("disk is empty" in step.sentence for step in trace.steps)


def test_with_no_method_the_route_is_the_quickest():
    assert xs.delaunay([(0, 0), (4, 1), (1, 3), (6, 7)]).route == "certified"
    assert xs.delaunay(GRID).route == xs.voronoi(GRID).route == "certified"
    assert xs.delaunay(GRID, "l1").route == xs.voronoi(GRID, "moscow").route == "exact"


class Blind(DiskPredicates):
    """It takes all tops for equal."""

    def __init__(self, sites):
        super().__init__(sites)
        true = EuclideanPredicates(sites)
        self.in_disk, self.breakpoint_side = true.in_disk, true.breakpoint_side

    def compare_close_tops(self, event, other):
        return 0

    compare_close_top_to_site = compare_close_tops


@pytest.mark.parametrize("method", [None, *METHODS])
def test_a_sweep_on_wrong_predicates_is_an_error_and_is_not_mended(method):
    metric = type("BlindMetric", (SmoothMetric,), {"disks": lambda self, sites: Blind(sites)})()
    with pytest.raises(xs.InputError, match="contradict"):
        xs.delaunay([*CIRCLE, (0, 1)], metric, method=method)


@pytest.mark.once
def test_the_command_takes_the_exact_route_on_real_input(data, tmp_path, capsys):
    points, output = str(data / "tsplib/pla7397.tsp"), str(tmp_path / "out.txt")
    assert main(["delaunay", points, "--method", "skyum", "-o", output]) == 0
    assert "route: exact" in capsys.readouterr().err
    assert main(["check", points, output]) == 0
