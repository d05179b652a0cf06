import json
import pickle
import random
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactsweep as xs
from tests.brute_force import euclidean as brute
from tests.support import hard_sets
from tests.support.peers import cgal_triangles, unordered


def shapes(rows, points):
    found = [frozenset(points[index] for index in row) for row in rows]
    assert len(found) == len(set(found))
    return set(found)


def assert_matches_definition(given_points):
    result, points = xs.delaunay(given_points), brute.exact(given_points)
    assert shapes(result.simplices, points) == brute.triangles(points)
    assert shapes(result.edges, points) == brute.edges(points)
    assert shapes(result.faces, points) == brute.faces(points)
    for ring in [*result.faces, *result.simplices.tolist()]:
        for at in range(len(ring)):
            assert brute.turn(*(points[ring[at - back]] for back in (2, 1, 0))) == 1
    assert result.representative.tolist() == [points.index(point) for point in points]
    assert set(result.simplices.flat) <= set(result.representative.flat)


@pytest.mark.parametrize("kind", hard_sets.ALL)
@given(data=st.data())
def test_matches_the_definition_in_any_order(kind, data):
    points = data.draw(hard_sets.ALL[kind])
    assert_matches_definition(points)
    shuffled = data.draw(st.permutations(points))
    assert shapes(xs.delaunay(shuffled).simplices, shuffled) == shapes(
        xs.delaunay(points).simplices, points
    )


@pytest.mark.parametrize("kind", hard_sets.DOUBLES)
@given(data=st.data())
def test_equals_cgal_ties_included(kind, data):
    points = data.draw(hard_sets.DOUBLES[kind])
    assert unordered(xs.delaunay(points).simplices) == unordered(cgal_triangles(points))


@pytest.mark.parametrize("seed", range(12))
def test_equals_cgal_on_larger_lattice_subsets(seed):
    rng = np.random.default_rng(seed)
    cells = rng.integers(0, [8, 20, 60][seed % 3], (400, 2))
    points = (
        cells @ [np.eye(2), 0.1 * np.eye(2), [[0.8, 0.6], [-0.6, 0.8]], [[2, 0], [1, 2]]][seed % 4]
    )
    assert unordered(xs.delaunay(points).simplices) == unordered(cgal_triangles(points))


@pytest.mark.parametrize(
    "points",
    [[], [(1, 2)], [(1, 2)] * 3, [(0, 0), (0, 1)], [(2, 0), (0, 0), (1, 0)], [(0.0, 0), (-0.0, 0)],
     [(3, 3), (1, 1), (2, 2), (1, 1)], [(0, 5), (3, 4), (-3, 4), (5, 0)]],
)  # fmt: skip
def test_tiny_inputs(points):
    assert_matches_definition(points)
    result = xs.delaunay(points)
    assert result.neighbors.shape == result.simplices.shape == (len(result.simplices), 3)
    assert result.edges.shape[1] == 2


def test_neighbors_are_opposite_their_corner():
    result = xs.delaunay(np.random.default_rng(0).integers(0, 7, (40, 2)))
    triangles = [set(row) for row in result.simplices.tolist()]
    for at, row in enumerate(result.simplices.tolist()):
        for k, corner in enumerate(row):
            side = set(row) - {corner}
            others = [t for t, other in enumerate(triangles) if t != at and side < other]
            assert [result.neighbors[at, k]] == (others or [-1])


def test_results_pickle_and_are_read_only():
    points = [(0, 0), ("1/3", 0), (0, 10**30), (5, 5), (0, 0)]
    for source in (points, np.array([[0, 0], [1, 0], [0, 1.5]])):
        result = xs.delaunay(source)
        copy = pickle.loads(pickle.dumps(result))
        assert copy.points == source and copy.faces == result.faces
        for name in ("simplices", "neighbors", "edges", "representative"):
            for array in (getattr(result, name), getattr(copy, name)):
                assert array.dtype == np.int32 and not array.flags.writeable
            assert np.array_equal(getattr(result, name), getattr(copy, name))


def test_later_changes_to_the_input_do_not_reach_the_result():
    source = np.array([[0.0, 0], [1, 0], [0, 1]])
    result = xs.delaunay(source)
    source[0] = 9
    assert result.points[0] == (0, 0)


def test_counters_name_the_stage_that_decided():
    rng = random.Random(0)
    easy = xs.delaunay([(rng.random(), rng.random()) for _ in range(50)]).decisions
    assert easy["orientation"]["float"] > 50 and not any(row["exact"] for row in easy.values())
    hard = xs.delaunay([(Fraction(x, 3) + 10**30, y) for x, y in hard_sets.CIRCLE]).decisions
    assert sum(row["limbs"] for row in hard.values()) > 0
    assert not any(row["exact"] for row in hard.values())
    thirds = [(Fraction(x, 3**80) + Fraction(1, 7**80), y) for x, y in hard_sets.CIRCLE]
    assert any(row["exact"] for row in xs.delaunay(thirds).decisions.values())


@pytest.mark.once
def test_public_files(data):
    for path in [*data.glob("tsplib/*.tsp"), *data.glob("delaunator/*.json")]:
        doubles = xs.read_points(path, numbers="float64")
        expected = unordered(cgal_triangles(np.asarray(doubles, float)))
        assert unordered(xs.delaunay(doubles).simplices) == expected, path.name
    assert len(xs.delaunay(xs.read_points(data / "delaunator/ukraine.json")).simplices) == 1711
    for report in json.loads((data / "reported-faults.json").read_text()):
        assert_matches_definition(report["points"])
