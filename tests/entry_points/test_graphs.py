import random
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.testing import GENERATORS, generate
from tests.brute_force.cells import Gauge
from tests.conftest import INTERPRETED, ROOT
from tests.support.metrics import COMPOSED, OCTAGON, POLYGONS

DISTANCES = {
    "l2": ("l2", lambda p, q: (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2),
    "l3": ("l3", lambda p, q: abs(p[0] - q[0]) ** 3 + abs(p[1] - q[1]) ** 3),
    "ellipse": ("ellipse:2,1", lambda p, q: (p[0] - q[0]) ** 2 + 4 * (p[1] - q[1]) ** 2),
    "norm": ("norm:(x+y)^4+y^4", lambda p, q: (sum(p) - sum(q)) ** 4 + (p[1] - q[1]) ** 4),
    "octagon": (xs.Polygon(OCTAGON), Gauge(OCTAGON).distance),
} | {
    name: (metric, twin.distance)
    for name, (metric, twin) in (POLYGONS | COMPOSED).items()
    if name not in ("triangle", "wedge", "pentagon")
}


def firsts(points):
    return [at for at, point in enumerate(points) if point not in points[:at]]


def with_empty_lunes(points, distance):
    sites = firsts(points)
    table = {(p, q): distance(points[p], points[q]) for p in sites for q in sites}
    return [
        [p, q]
        for p, q in combinations(sites, 2)
        if not any(table[p, r] < table[p, q] > table[q, r] for r in sites)
    ]


def with_empty_disks(points):
    def is_in(p, q, r):
        return (p[0] - r[0]) * (q[0] - r[0]) + (p[1] - r[1]) * (q[1] - r[1]) <= 0

    sites = firsts(points)
    return [
        [p, q]
        for p, q in combinations(sites, 2)
        if not any(is_in(points[p], points[q], points[r]) for r in sites if r not in (p, q))
    ]


def lattices(seed, rounds):
    rng = random.Random(seed)
    for _ in range(3 if INTERPRETED else rounds):
        side, count = rng.choice([3, 5, 8, 20]), rng.choice([0, 1, 2, 4, 5, 6, 7, 9, 12, 24])
        yield [(rng.randrange(side) - 2, rng.randrange(side) - 2) for _ in range(count)]


def test_gabriel_graphs_on_lattices():
    for points in lattices(0, 600):
        found = xs.gabriel_graph(points)
        assert found.tolist() == with_empty_disks(points) and found.shape[1:] == (2,)


@pytest.mark.parametrize("name", DISTANCES)
def test_relative_neighborhoods_on_lattices(name):
    metric, distance = DISTANCES[name]
    for points in lattices(name, 300 if name in ("l2", "l1", "linf") else 40):
        found = xs.relative_neighborhood_graph(points, metric)
        assert found.tolist() == with_empty_lunes(points, distance), points
        assert found.dtype == np.int32 and found.shape[1:] == (2,)


@pytest.mark.once
@pytest.mark.parametrize("kind", GENERATORS)
def test_both_on_hard_sets(kind):
    points = list(generate(kind, 16))
    assert xs.gabriel_graph(points).tolist() == with_empty_disks(points)
    for metric, distance in map(DISTANCES.get, ("l2", "l1")):
        found = xs.relative_neighborhood_graph(points, metric)
        assert found.tolist() == with_empty_lunes(points, distance)


@pytest.mark.once
@pytest.mark.parametrize(("name", "length"), [("l2", 70), ("linf", 24)])
def test_long_searches_go_through_the_tree(name, length):
    rows = [(x, y) for x, y in product(range(length), (0, 90))] + [(30, 40), (-70, Fraction(91, 2))]
    metric, distance = DISTANCES[name]
    for points in (rows, rows[:-2]):
        found = xs.relative_neighborhood_graph(points, metric)
        assert found.tolist() == with_empty_lunes(points, distance)


@pytest.mark.once
def test_relative_neighborhoods_under_moscow():
    rng = random.Random(0)
    for _ in range(25):
        points = [(rng.randint(1, 4), 30 * rng.randrange(12)) for _ in range(8)]

        def distance(p, q):
            angle = min(abs(p[1] - q[1]), 360 - abs(p[1] - q[1])) * np.pi / 180
            return round(abs(p[0] - q[0]) + min(p[0], q[0]) * min(angle, 2), 9)

        found = xs.relative_neighborhood_graph(points, "moscow:polar")
        assert found.tolist() == with_empty_lunes(points, distance)


@pytest.mark.parametrize("kind", ["gabriel", "relative-neighborhood"])
def test_the_command_prints_and_saves(kind, tmp_path, capsys):
    source = str(ROOT / "examples/degenerate.csv")
    meant = getattr(xs, kind.replace("-", "_") + "_graph")(xs.read_points(source)).tolist()
    assert main(["graph", kind, source]) == 0
    assert [list(map(int, row.split())) for row in capsys.readouterr().out.splitlines()] == meant
    assert main(["graph", kind, source, "-o", str(tmp_path / "a.json")]) == 0
    assert xs.load(tmp_path / "a.json").tolist() == meant
    assert main(["graph", kind, source, "--metric", "ellipse:2,1,1,0"]) == 2
