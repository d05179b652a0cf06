import random
from itertools import permutations, product

import numpy as np

import exactsweep as xs
from exactsweep.degeneracy.duplicates import sorted_sites
from exactsweep.mesh.scans import tiles_the_hull
from exactsweep.mesh.triangles import TriangleMesh, mesh_of
from tests.brute_force import euclidean as brute
from tests.conftest import INTERPRETED


def test_only_a_tiling_of_the_hull_is_taken_for_one():
    rng, seen = random.Random(0), set()
    for _ in range(300 if INTERPRETED else 3000):
        cells = rng.sample(list(product(range(4), repeat=2)), rng.randrange(3, 7))
        points = sorted(cells, key=lambda point: point[::-1])
        sites, _ = sorted_sites(xs.Points(points))
        turns = [
            t
            for t in product(range(len(points)), repeat=3)
            if t[0] == min(t) and brute.turn(*(points[k] for k in t)) > 0
        ]
        right = xs.delaunay(points).simplices.tolist()
        rows = rng.sample(right, rng.randrange(len(right) + 1)) + rng.sample(
            turns, min(len(turns), rng.randrange(3))
        )
        triangles = np.array(rows, np.int32).reshape(-1, 3)
        corners = [[points[k] for k in row] for row in rows]
        meant = (
            len(rows) == len(right) > 0
            and sum(map(brute.twice_area, corners))
            == sum(brute.twice_area([points[k] for k in row]) for row in right)
            and not any(
                brute.interiors_meet(a, b) for at, a in enumerate(corners) for b in corners[:at]
            )
            and all(fault.kind == "disk not empty" for fault in xs.check(points, rows).faults)
        )
        assert tiles_the_hull(sites, mesh_of(triangles, sites.count)) == meant
        seen.add(meant)
    assert seen == {False, True}
    # A ring that goes round twice passes every local test.
    points = [(0, -10), (-10, -3), (10, -3), (0, 0), (-6, 8), (6, 8)]
    star = [0, 5, 1, 2, 4]
    triangles = np.array(
        [(3, p, q) for p, q in zip(star, star[1:] + star[:1], strict=True)], np.int32
    )
    assert all(brute.turn(*(points[k] for k in row)) > 0 for row in triangles)
    assert not tiles_the_hull(sorted_sites(xs.Points(points))[0], mesh_of(triangles, 6))


def test_only_a_tiling_of_the_hull_has_one_ring_of_unpaired_sides():
    """The sides are made up, since real triangles seldom break one condition alone."""
    rng, points = random.Random(0), [(1, 0), (0, 1), (3, 1), (1, 2), (0, 4), (3, 4)]
    (sites, _), seen = sorted_sites(xs.Points(points)), set()
    for _ in range(6000):
        ring = rng.choice([[0, 2, 5, 4, 1], [0, 2, 1], [0, 5, 4], rng.sample(range(6), 3), []])
        sides = list(zip(ring, ring[1:] + ring[:1], strict=True))
        change = rng.choice([[], sides[:1], sides, [rng.sample(range(6), 2)], [(3, 5), (5, 3)]])
        sides = rng.sample(sides, max(len(sides) - rng.choice([0, 0, 1]), 0))
        sides = [*map(tuple, change), *sides]
        count = max(10 - len(sides) + rng.choice([0, 0, 0, -1, 1]), len(sides))
        triangles, twins = np.zeros((count, 3), np.int32), np.zeros((count, 3), np.int32)
        for row, side in enumerate(sides):
            triangles[row, :2], twins[row, 0] = side, -2 if rng.random() < 0.03 else -1
        corners = sorted({p for side in sides for p in side})
        hull = [
            (p, q)
            for p, q in permutations(corners, 2)
            if all(brute.turn(points[p], points[q], points[r]) >= 0 for r in corners)
        ]
        meant = 0 in corners and sorted(sides) == hull and count == 10 - len(sides)
        meant = meant and twins.min() == -1
        assert tiles_the_hull(sites, TriangleMesh(triangles, twins)) == meant, sides
        seen.add(meant)
    assert seen == {False, True}
