import random
from collections import Counter

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.testing import GENERATORS, assert_delaunay, generate
from tests.brute_force import euclidean as brute
from tests.brute_force import rectilinear
from tests.conftest import INTERPRETED
from tests.support.metrics import POLYGONS
from tests.support.peers import unordered

METRICS = ["l1", "linf"]


def upright(points, metric):
    return [(x + y, y - x) for x, y in points] if metric == "l1" else list(points)


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("method", ["shute", "wavefront"])
@pytest.mark.parametrize("kind", GENERATORS)
def test_the_papers_definition_holds(metric, method, kind):
    for seed in range(2 if INTERPRETED else 40 if kind == "lattice" else 5):
        points = generate(kind, 1 + (3 * seed + 6) % 11, seed=seed)
        result, turned = xs.delaunay(points, metric, method=method), upright(points, metric)
        assert not rectilinear.violations(turned, result.edges.tolist())
        triangles = [[turned[index] for index in row] for row in result.simplices]
        assert set(map(frozenset, triangles)) == rectilinear.bounded_faces(
            turned, result.edges.tolist()
        )
        assert all(brute.turn(*triangle) > 0 for triangle in triangles)
        assert_delaunay(points, result, metric)


@pytest.mark.parametrize("metric", METRICS)
def test_without_degeneracies_shute_is_the_wavefronts_dual(metric):
    points = np.random.default_rng(3).normal(size=(200 if INTERPRETED else 3000, 2))
    first, second = (xs.delaunay(points, metric, method=name) for name in ("shute", "wavefront"))
    assert np.array_equal(first.edges, second.edges)
    assert unordered(first.simplices) == unordered(second.simplices)


def assert_equal_diagrams(points, metric):
    first, second = (xs.voronoi(points, metric, method=name) for name in ("two-sweep", "wavefront"))
    assert np.array_equal(first.half_edges, second.half_edges)
    assert first.vertices == second.vertices
    if len(points) <= 20:
        assert_vertices_by_definition(first, metric)


def assert_vertices_by_definition(diagram, metric):
    """Both methods take positions from one code, so judge those by plain distances."""
    combine, points = sum if metric == "l1" else max, list(diagram.points)
    for site, origin, *_ in diagram.half_edges.tolist():
        if origin >= 0:
            x, y = diagram.vertices[origin]
            distances = [combine([abs(x - u), abs(y - v)]) for u, v in points]
            assert distances[site] == min(distances)


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("kind", GENERATORS)
def test_two_sweeps_equal_the_wavefront(metric, kind):
    for seed, count in enumerate(
        [0, 1, 2, 3, 4, 6, 9, *([] if INTERPRETED else [14, 20, 40, 150])]
    ):
        assert_equal_diagrams(generate(kind, count, seed=seed), metric)


@pytest.mark.once
@pytest.mark.parametrize("metric", METRICS)
def test_two_sweeps_on_tsplib(data, metric):
    for path in data.glob("tsplib/*.tsp"):
        assert_equal_diagrams(xs.read_points(path), metric)


def meddled(edges, count, rng):
    edges = {tuple(edge) for edge in edges}
    for _ in range(rng.choice([0, 1, 1, 2])):
        if edges and rng.random() < 0.8:
            edges.remove(rng.choice(sorted(edges)))
        if rng.random() < 0.5:
            edges.add(tuple(sorted(rng.sample(range(count), 2))))
    return sorted(edges)


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("kind", ["lattice", "axis-ties", "diagonal-ties", "far-offset", "tenths"])
def test_check_agrees_with_the_brute_force(metric, kind):
    outcomes = Counter()
    for seed in range(30 if INTERPRETED else 250):
        rng = random.Random(seed)
        points = list(generate(kind, rng.randint(3, 9), seed=seed))
        start = xs.delaunay(points, rng.choice([metric, metric, "l2"]))
        edges = meddled(start.edges.tolist(), len(points), rng)
        verdict = xs.check(points, [], metric, edges=edges)
        assert verdict.ok == (not rectilinear.violations(upright(points, metric), edges)), seed
        outcomes[verdict.ok] += 1
    assert outcomes[True] and outcomes[False]


@pytest.mark.parametrize("name", ["hexagon", "triangle", "wedge"])
def test_check_under_polygons(name):
    metric = POLYGONS[name][0]
    for seed in range(4 if INTERPRETED else 48):
        rng = random.Random(seed)
        points = generate(GENERATORS[seed % len(GENERATORS)], 12, seed=seed)
        assert_delaunay(points, xs.delaunay(points, metric), metric)
        # In general position there is one right answer.
        points = [(rng.random(), rng.random()) for _ in range(8)]
        right = xs.delaunay(points, metric).edges.tolist()
        edges = meddled(right, 8, rng)
        assert xs.check(points, [], metric, edges=edges).ok == (edges == list(map(tuple, right)))


def test_a_polygons_ties_may_fall_either_way():
    square = xs.Polygon([(1, 1), (-1, 1), (-1, -1), (1, -1)])
    points = [(0, 1), (1, 0), (2, 1), (1, 2)]
    for rows in ([[0, 1, 2], [0, 2, 3]], [[0, 1, 3], [1, 2, 3]]):
        assert xs.check(points, rows, square)
    assert xs.check(points, [[0, 1, 2]], square, edges=[[0, 3], [2, 3]]).faults[0].kind == "hole"


def test_an_edge_in_no_triangle_must_be_given(tmp_path):
    (tmp_path / "p").write_text("0 0\n1 2\n3 3\n")
    (tmp_path / "t").write_text("")
    (tmp_path / "e").write_text("0 1\n1 2\n")
    command = ["check", str(tmp_path / "p"), str(tmp_path / "t"), "--metric", "linf"]
    assert (main(command), main([*command, "--edges", str(tmp_path / "e")])) == (1, 0)


@pytest.mark.once
@pytest.mark.long
def test_hunting_under_linf():
    assert len(xs.hunt(xs.delaunay, "linf").points) <= 4  # a Euclidean answer is wrong here

    def right(points):
        result = xs.delaunay(points, "linf")
        return result.simplices, result.edges

    assert xs.hunt(right, "linf", seconds=2) is None


@pytest.mark.parametrize("name", POLYGONS)
def test_census(name):
    metric, reference = POLYGONS[name]
    points = list(generate("lattice", 14, seed=3))
    found, expected = xs.census(points, metric), set()
    for vertex in xs.voronoi(points, metric).vertices:
        distances = [reference.distance(point, vertex) for point in points]
        expected.add(tuple(at for at, each in enumerate(distances) if each == min(distances)))
    assert set(found["cocircular"]) == {group for group in expected if len(group) > 3}
    if name == "linf":
        assert found["parallel to a side"] == sorted(found["equal x"] + found["equal y"])
