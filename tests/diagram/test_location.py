"""`locate`, `find_simplex` and a triangulation's other arrays, against brute force and scipy."""

import random
from fractions import Fraction

import numpy as np
import pytest
from scipy.spatial import Delaunay

import exactsweep as xs
from exactsweep.testing import GENERATORS, generate
from tests.brute_force.cells import sides
from tests.brute_force.euclidean import turn
from tests.conftest import INTERPRETED, once_after
from tests.soak.definitions import METRICS
from tests.soak.trial import Trial
from tests.support.hard_sets import WIDE

COUNT = 10 if INTERPRETED else 30


def trial_of(name, points):
    trial = Trial(name, 0, ("given", list(points), (0, 0, 1, 1)))
    trial.diagram = xs.voronoi(trial.points, trial.metric)
    trial.distinct = sorted(set(trial.diagram.representative.tolist()))
    return trial


@pytest.mark.parametrize("kind", GENERATORS)
@pytest.mark.parametrize(
    "name", once_after(2, ["l2", "l1", "linf", "hexagon", "l3", "leaning ellipse"])
)
def test_queries_on_every_generator(name, kind):
    count = 3 if kind in WIDE and name == "l3" else COUNT
    trial = trial_of(name, generate(kind, count, seed=2))
    for _ in range(3):
        trial.check_locate()
    trial.check_triangles(xs.delaunay(trial.points, trial.metric))


@pytest.mark.once
@pytest.mark.parametrize("name", [name for name in METRICS if "polar" not in name])
def test_a_site_with_very_many_neighbours(name):
    turns = np.arange(80) * (2 * np.pi / 80)
    rim = np.round(np.column_stack([np.cos(turns), np.sin(turns)]) * 1000).astype(int).tolist()
    trial, rng = trial_of(name, [(3, 1), *map(tuple, rim)]), random.Random(0)
    queries = [(rng.randint(-800, 800), rng.randint(-800, 800)) for _ in range(25)]
    found = trial.diagram.locate(np.array(queries, float))
    assert found.dtype == np.int32 and found.tolist() == list(map(trial.owner, queries))


def test_queries_of_any_size_and_type():
    diagram = xs.voronoi([(0, 0), ("1/3", 0), (1, 0), (1, 0)])
    third = Fraction(2, 3)
    queries = [(third, 1e300), (third + Fraction(1, 10**400), -1e300), (-(10**500), 0), (5e-324, 0)]
    assert diagram.locate(queries).tolist() == [1, 2, 0, 0]
    assert diagram.locate(np.empty((0, 2))).shape == (0,)


@pytest.mark.parametrize(
    ("queries", "reason"),
    [
        ([(0, 0), (np.nan, 1)], "point 1"),
        (np.zeros((4, 3)), "shape"),
        (np.zeros((2, 2, 2)), "shape"),
    ],
)
def test_a_bad_query_is_named(queries, reason):
    points = [(0, 0), (1, 0), (0, 1)]
    for ask in (xs.voronoi(points).locate, xs.delaunay(points).find_simplex):
        with pytest.raises(xs.InputError, match=reason):
            ask(queries)


def test_the_pump_in_broad_street(data):
    read = pytest.importorskip("geopandas").read_file
    people, pumps = (read(data / f"snow/Soho{name}.shp") for name in ("People", "Water"))
    assert np.bincount(xs.voronoi(pumps).locate(people))[8] == 185


def test_conventions_are_scipys():
    rng = np.random.default_rng(0)
    points, queries = rng.random((60, 2)), rng.random((200, 2))
    ours, theirs = xs.delaunay(points), Delaunay(points)
    mine, other = ours.find_simplex(queries), theirs.find_simplex(queries)
    assert ((mine < 0) == (other < 0)).all() and 0 < (mine < 0).sum() < 100
    corners = (np.sort(t.simplices[rows[rows >= 0]]) for t, rows in ((ours, mine), (theirs, other)))
    assert np.array_equal(*corners)
    (starts, indices), (their_starts, their_indices) = (
        each.vertex_neighbor_vertices for each in (ours, theirs)
    )
    assert np.array_equal(starts, their_starts)
    assert indices.tolist() == [
        at for row in np.split(their_indices, starts[1:-1]) for at in sorted(row)
    ]
    assert set(ours.hull.tolist()) == set(theirs.convex_hull.ravel().tolist())


@pytest.mark.parametrize("kind", GENERATORS)
def test_hull_and_circumcenters_on_every_generator(kind):
    points = generate(kind, COUNT, seed=3)
    mesh, sites = xs.delaunay(points), list(points)
    if len(mesh.simplices):
        ring = [sites[at] for at in mesh.hull]
        assert all(turn(*side, z) >= 0 for side in sides(ring) for z in sites)
        assert len(mesh.simplices) == 2 * len(set(sites)) - 2 - len(ring) and ring[0] == min(sites)
    else:
        assert [sites[at] for at in mesh.hull] == sorted(set(sites))
    for row, found in zip(mesh.simplices, mesh.circumcenters.tolist(), strict=True):
        (x, y), *others = (map(Fraction, sites[at]) for at in row)
        (a, b), (c, d) = ((u - x, v - y) for u, v in others)
        e, f, divisor = a * a + b * b, c * c + d * d, 2 * (a * d - b * c)
        center = x + (e * d - f * b) / divisor, y + (a * f - c * e) / divisor
        assert max(map(abs, center)) > 1e308 or found == list(map(float, center))


def test_a_row_of_a_table_is_read_by_its_labels():
    table = pytest.importorskip("pandas").DataFrame({"y": [0], "x": [4]})
    diagram = xs.voronoi([(0, 4), (4, 0)])
    assert diagram.locate(table.iloc[0]) == diagram.locate(table)[0] == 1
    assert xs.kernel.orientation(table.iloc[0], (0, 0), (1, 1)) == -1
