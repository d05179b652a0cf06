"""The ready-made predicates and constructions, on lattices, against their definitions."""

import random
from fractions import Fraction
from itertools import permutations, product

import numpy as np
import pytest
import shapely

import exactsweep as xs
from exactsweep import kernel
from tests.conftest import INTERPRETED

ROUNDS = 60 if INTERPRETED else 1000


def lattice(seed, count, dimension=2, side=4):
    rng = random.Random(seed)
    for _ in range(ROUNDS):
        yield [tuple(rng.choices(range(side), k=dimension)) for _ in range(count)]


def determinant_sign(rows):
    """They are small whole numbers, so doubles come within a half of it."""
    return np.sign(round(np.linalg.det([[*row, 1] for row in rows])))


def test_the_determinants():
    for points in lattice(0, 5, 3, 3):
        assert kernel.orientation3d(*points[:4]) == determinant_sign(points[:4])
        assert kernel.insphere(*points) == determinant_sign([(*p, np.dot(p, p)) for p in points])
        lifted = [(x, y, x * x + y * y - weight) for x, y, weight in points[:4]]
        assert kernel.power_test(*points[:4]) == determinant_sign(lifted)
        level = [(x, y, 7) for x, y, _ in points[:4]]
        assert kernel.power_test(*level) == kernel.incircle(*(p[:2] for p in level))


def test_perturbed_incircle_picks_the_librarys_triangles():
    for points in list(lattice(1, 6, side=3))[: ROUNDS // 4]:
        points = sorted(set(points), key=hash)
        triples = [
            t for t in permutations(points, 3) if t[0] == min(t) and kernel.orientation(*t) > 0
        ]
        empty = {t for t in triples if max(kernel.perturbed_incircle(*t, points)) <= 0}
        meant = {frozenset(points[at] for at in row) for row in xs.delaunay(points).simplices}
        assert set(map(frozenset, empty)) == meant
    assert kernel.perturbed_incircle((0, 0), (1, 1), (2, 2), (3, 3)) == 0


def test_circumcenter():
    for points in lattice(2, 3):
        center = kernel.circumcenter(*points)
        assert (center is None) == (determinant_sign(points) == 0)
        if center:
            assert len({(x - center[0]) ** 2 + (y - center[1]) ** 2 for x, y in points}) == 1
            assert type(center[0]) is Fraction
    assert kernel.circumcenter((0, 0), (2, 0), [(0, 2), (4, 0)]) == [(1, 1), None]


def test_intersection():
    def shape(p, q):
        return shapely.Point(p) if p == q else shapely.LineString([p, q])

    for a, b, c, d in lattice(3, 4, side=3):
        found, meant = kernel.intersection(a, b, c, d), shape(a, b) & shape(c, d)
        ends = np.array(found or [], float).reshape(-1, 2)
        assert sorted(ends.round(9).tolist()) == sorted(
            shapely.get_coordinates(meant).round(9).tolist()
        )
        assert len(ends) < 2 or np.dot(ends[1] - ends[0], np.subtract(b, a)) > 0


def test_area_and_side_of_polygon(monkeypatch):
    monkeypatch.setattr("exactsweep.kernel.constructions.PAIRS_AT_ONCE", 50)
    places = np.array(list(product(np.arange(-1, 8) / 2, repeat=2)))
    for corners in list(lattice(4, 5))[: ROUNDS // 4]:
        if (polygon := shapely.Polygon(corners)).is_valid:
            assert kernel.area(corners) == polygon.area * (1 if polygon.exterior.is_ccw else -1)
            meant = (
                1 * shapely.contains_xy(polygon, places)
                + shapely.intersects_xy(polygon, places)
                - 1
            )
            assert np.array_equal(kernel.side_of_polygon(corners, places), meant)


def test_the_forms_of_a_polygon():
    frame = shapely.box(0, 0, 6, 6) - shapely.box(2, 2, 4, 4)
    rings = [list(ring.coords) for ring in (frame.exterior, *frame.interiors)]
    places = [(1, 1), (2, "7/3"), (3, 3), (9, 9)]
    for polygon in (frame, frame.__geo_interface__, rings, list(map(np.array, rings))):
        assert kernel.side_of_polygon(polygon, places).tolist() == [1, 0, -1, -1]
    assert kernel.side_of_polygon(frame | shapely.box(8, 8, 10, 10), (9, 9)) == 1
    assert kernel.side_of_polygon([], (0, 0)) == -1 and not len(kernel.side_of_polygon(frame, []))
    assert kernel.area(frame.interiors[0]) in (4, -4) and kernel.area([]) == 0
    for call in (
        lambda: kernel.area(frame),
        lambda: kernel.area((1, 2)),
        lambda: kernel.side_of_polygon(shapely.Point(0, 0), places),
    ):
        with pytest.raises(xs.InputError, match="ring"):
            call()
