"""Histories of a `Mesh`, refinement and interpolation, against the brute force."""

import math
import random
import warnings
from fractions import Fraction

import numpy as np

import exactsweep as xs
from tests.brute_force import constrained, euclidean
from tests.brute_force import meshes as brute
from tests.support.hard_sets import tiny_degenerate

from .inputs import points_and_box


def exact(points):
    return [
        tuple(Fraction(int(v.numerator), int(v.denominator)) for v in p) for p in xs.Points(points)
    ]


def corners(places, rows):
    return [tuple(places[at] for at in row) for row in rows.tolist()]


class MeshTrial:
    def __init__(self, name, seed):
        self.rng = rng = random.Random(f"{name} {seed}")
        if not name.endswith("lattice"):
            self.family, self.points, _ = points_and_box(rng, False)
        elif rng.random() < 0.3:
            self.family, self.points = "tiny", tiny_degenerate(rng)
        else:
            width, height = rng.choice([(2, 2), (3, 3), (4, 4), (6, 1), (6, 2), (7, 7)])
            self.family, count = "lattice", rng.randint(1, 12)
            self.points = [(rng.randrange(width), rng.randrange(height)) for _ in range(count)]
        self.places = exact(self.points)

    def __str__(self):
        return str([tuple(map(str, point)) for point in self.places])

    def query(self):
        p, q, r = self.rng.choices(self.places, k=3)
        a, b = self.rng.choice([(0, 0), (6, 0), (4, 4), (1, 2), (18, 0), (-3, 5)])
        return tuple(p[k] + ((q[k] - p[k]) * a + (r[k] - p[k]) * b) / 12 for k in (0, 1))


class HistoryTrial(MeshTrial):
    def run(self):
        rng, start = self.rng, self.rng.choice([0, 0, 3])
        mesh, every, index = xs.Mesh(self.points[:start]), self.places[:start], {}
        for at, place in enumerate(every):
            index.setdefault(place, at)
        for _ in range(2 * len(self.points) + 2):
            if index and rng.random() < 0.35:
                mesh.remove(index.pop(rng.choice(list(index))))
            else:
                given = rng.choices(self.points, k=rng.choice([1, 1, 1, 3]))
                found = mesh.insert(given).tolist() if given[1:] else [mesh.insert(given[0])]
                for place, at in zip(exact(given), found, strict=True):
                    every += [] if place in index else [place]
                    assert at == index.setdefault(place, len(every) - 1)
            self.compare(mesh, every, index)
        assert list(mesh.points) == every
        assert {*map(frozenset, corners(every, mesh.simplices))} == euclidean.triangles(index)

    def compare(self, mesh, every, index):
        assert np.flatnonzero(mesh.present).tolist() == sorted(index.values())
        rows, places = corners(every, mesh.simplices), list(index)
        expected = corners(places, xs.delaunay(places).simplices)
        assert {*map(frozenset, rows)} == {*map(frozenset, expected)}
        assert len(rows) == len(expected) and all(euclidean.turn(*row) > 0 for row in rows)
        z = self.query()
        assert mesh.find_simplex(z) == next(
            (at for at, row in enumerate(rows) if holds(row, z)), -1
        )
        if index:
            nearest = min(index, key=lambda p: (euclidean.squared_distance(p, z), p))
            assert mesh.nearest(z) == index[nearest]


def holds(row, z):
    return all(euclidean.turn(row[k - 1], row[k], z) >= 0 for k in range(3))


def assert_refined(before, after, min_angle, max_area=None):
    """Thin triangles may stay only near the corners that are reported."""
    given, places = exact(before.points), exact(after.points)
    assert places[: len(given)] == given and len({*places[len(given) :]} - {*given}) == len(
        places
    ) - len(given)
    old, new = (
        corners(places, each.simplices[getattr(each, "inside", slice(None))])
        for each in (before, after)
    )
    areas = [constrained.area(*row) for row in new]
    assert min(areas) > 0 and sum(areas) == sum(constrained.area(*row) for row in old)
    assert max_area is None or max(areas) <= 2 * Fraction(max_area)
    onward = {}
    for p, q in brute.border(new):
        onward.setdefault(p, []).append(q)
    for p, q in brute.border(old):
        while p != q:
            [step] = [r for r in onward[p] if constrained.is_on(p, q, r)]
            onward[p].remove(step)
            p = step
    assert not any(onward.values()), "the border moved"
    is_reported = len(after.sharp_corners) > 0
    assert (
        any(brute.is_thin(row, min_angle, 1 if is_reported else -1) for row in new) == is_reported
    )
    for corner in after.sharp_corners.tolist():
        assert least_angle(before, corner) < 60.001
    verdict = xs.check(after.points, after)
    assert verdict, verdict


def least_angle(mesh, corner):
    """Between the segments there, in degrees."""
    (x, y), ends = mesh.points[corner], mesh.segments[(mesh.segments == corner).any(axis=1)]
    steps = [(u - x, v - y) for u, v in (mesh.points[int(at)] for at in ends[ends != corner])]
    turns = sorted(math.atan2(v / (abs(u) + abs(v)), u / (abs(u) + abs(v))) for u, v in steps)
    return math.degrees(np.diff([*turns, turns[0] + 2 * math.pi]).min())


class RefinementTrial(MeshTrial):
    def run(self):
        rng, hull = self.rng, xs.delaunay(self.points).hull.tolist()
        count, angle = len(self.points), rng.choice([0, 10, 20, 25, 28, 30, 30])
        ring = hull if rng.random() < 0.5 else rng.sample(range(count), min(count, 5))
        sides = [(ring[at - 1], ring[at]) for at in range(len(ring))]
        sides += [rng.choices(range(count), k=2) for _ in range(rng.choice([0, 0, 1, 2]))]
        before = xs.constrained_delaunay(self.points, sides, crossings="split")
        if not before.inside.any():
            return
        rows = corners(exact(before.points), before.simplices[before.inside])
        if any(brute.is_thin(row, 0.1) for row in rows):  # may need millions of points
            angle = 0
        area = rng.choice([None, sum(constrained.area(*row) for row in rows) / 32])
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            assert_refined(before, before.refine(angle, area), angle, area)


class InterpolationTrial(MeshTrial):
    def run(self):
        mesh, count, sites = xs.delaunay(self.points), len(self.points), sorted({*self.places})
        rows, queries = corners(self.places, mesh.simplices), [self.query() for _ in range(4)]
        sides = brute.border(rows)
        for method in ("linear", "natural"):
            for z, found in zip(
                queries, mesh.interpolate(np.eye(count), queries, method), strict=True
            ):
                row = next((row for row in rows if holds(row, z)), None)
                if row is None:
                    assert np.isnan(found).all()
                    continue
                if (
                    method == "linear"
                    or z in sites
                    or any(constrained.is_on(*each, z) for each in sides)
                ):
                    whole = constrained.area(*row)
                    shares = {
                        row[k]: constrained.area(z, row[k - 2], row[k - 1]) / whole
                        for k in range(3)
                    }
                else:
                    shares = brute.sibson(sites, z)
                expected = np.zeros(count)
                expected[[self.places.index(site) for site in shares]] = [
                    *map(float, shares.values())
                ]
                assert abs(found - expected).max() <= (0 if z in sites else 1e-11), (method, z)
