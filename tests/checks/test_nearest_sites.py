import random

import pytest
from gmpy2 import mpq

import exactsweep as xs
from exactsweep.checks.nearest_sites import NearestSites
from exactsweep.diagram.geometry.linear import LinearGeometry
from tests.support.metrics import HEXAGON, POLYGONS


@pytest.mark.parametrize("name", POLYGONS)
def test_against_every_distance(name):
    gauge, rng = POLYGONS[name][1], random.Random(0)
    for _ in range(25):
        points = [(rng.randint(-3, 3), rng.randint(-3, 3)) for _ in range(rng.randint(1, 20))]
        index = NearestSites(points, gauge.corners)
        for _ in range(6):
            z = mpq(rng.randint(-9, 9), 2), mpq(rng.randint(-9, 9), 2)
            distances = [gauge.distance(point, z) for point in points]
            least, site = index.nearest(z)
            assert least == distances[site] == min(distances)
            assert index.at_distance(z, least) == {k for k, d in enumerate(distances) if d == least}


@pytest.mark.once
def test_a_site_with_very_many_neighbours_costs_few_distances(monkeypatch):
    asked, compare, count = [], LinearGeometry.compare_distances, 200
    monkeypatch.setattr(
        LinearGeometry, "compare_distances", lambda *a: asked.append(1) or compare(*a)
    )
    row, hexagon = [(i, 0) for i in range(count)], xs.Polygon(HEXAGON)
    points = [*row, (count // 2, 10 * count)]
    assert xs.check(points, xs.delaunay(points, hexagon), hexagon).ok
    assert xs.census([*row, (count // 2, count)], "l1")["cocircular"] == []
    assert len(asked) < 5 * count
