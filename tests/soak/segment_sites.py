"""A diagram of points and segments, against the definitions."""

import math
import random
from fractions import Fraction
from itertools import pairwise

import gmpy2
import numpy as np
import shapely
from gmpy2 import mpq

import exactsweep as xs
from tests.brute_force import segment_sites as brute

from .inputs import points_and_box

MAPS = {
    "as they are": lambda rng: (1, 0, 0, 1),
    "sheared": lambda rng: (1, rng.choice([1, 2, -1, Fraction(1, 3)]), 0, 1),
    "turned": lambda rng: (c := math.cos(a := rng.uniform(0, 7)), -math.sin(a), math.sin(a), c),
}


def tiny_set(rng, kind, most=6):
    side, (a, b, c, d) = rng.choice([2, 3, 3, 4, 5]), MAPS[kind](rng)
    cells = [rng.choices(range(side), k=2) for _ in range(rng.randint(1, most))]
    points = [(a * x + b * y, c * x + d * y) for x, y in cells]
    return points, uncrossed(rng, points)


def uncrossed(rng, points):
    exact, segments = [tuple(map(mpq, p)) for p in points], []
    for _ in range(rng.randint(1, len(points) + 1) if points else 0):
        i, j = rng.choices(range(len(points)), k=2)
        if not any(brute.cross((exact[i], exact[j]), (exact[k], exact[m])) for k, m in segments):
            segments.append((i, j))
    return segments


def places_of(diagram):
    points = [tuple(map(mpq, p)) for p in diagram.points]
    return [tuple(sorted((points[i], points[j]))) for i, j in diagram.sites.tolist()]


def agrees(points, segments, rng):
    """The vertices, their radii, the sites round each, and the owners of ties."""
    diagram, sites = xs.segment_voronoi(points, segments), brute.sites_of(points, segments)
    rows, halves = places_of(diagram), diagram.half_edges
    assert sorted(rows) == sorted(sites)
    disks = np.column_stack([diagram.vertices.astype(float), diagram.radii]).tolist()
    found = []
    for at, disk in enumerate(disks):
        own = {rows[site] for site in halves.site[halves.origin == at]}
        if not disk[2]:  # the point itself may have no cell
            own |= {(p, p) for p in set.intersection(*map(set, own))}
        found.append((tuple(disk), sorted(own)))
    assert sorted(found) == brute.vertices(sites)
    ends = [end for site in sites for end in site]
    queries = [
        tuple(p[k] + (q[k] - r[k]) * share for k in (0, 1))
        for p, q, r in (rng.choices(ends, k=3) for _ in range(8))
        for share in [mpq(rng.randrange(-2, 3), 2)]
    ]
    queries += [
        tuple(map(mpq, each)) for each in diagram.vertices if xs.Real not in map(type, each)
    ]
    assert [rows[at] for at in diagram.locate(queries)] == [brute.owner(z, sites) for z in queries]
    return diagram


def site_shapes(diagram):
    ends = diagram.points.astype(float)[diagram.sites]
    is_point = diagram.sites[:, 0] == diagram.sites[:, 1]
    return np.where(is_point, shapely.points(ends[:, 0]), shapely.linestrings(ends))


def passes_by_distances(diagram, box=None):
    """No site is in a vertex's disk, its own touch it, and the cells are nearest to their sites."""
    shapes, halves = site_shapes(diagram), diagram.half_edges
    tree, vertices = shapely.STRtree(shapes), shapely.points(diagram.vertices.astype(float))
    size = np.abs(diagram.points.astype(float)).max()
    slack = 1e-13 * (size + diagram.radii)
    nearest = tree.query_nearest(vertices, return_distance=True, all_matches=False)[1]
    assert (np.abs(nearest - diagram.radii) <= slack).all()
    origin, site = halves.origin[halves.origin >= 0], halves.site[halves.origin >= 0]
    gaps = shapely.distance(vertices[origin], shapes[site]) - diagram.radii[origin]
    assert (np.abs(gaps) <= slack[origin]).all()
    cells = diagram.cells(box).to_shapely()
    left, bottom, right, top = shapely.total_bounds(cells)
    assert shapely.is_valid(cells).all()
    assert math.isclose(shapely.area(cells).sum(), (right - left) * (top - bottom), rel_tol=1e-7)
    corners, owners = shapely.get_coordinates(cells, return_index=True)
    probes = shapely.points(np.append(corners, (corners + np.roll(corners, 1, 0)) / 2, axis=0))
    owners = np.append(owners, np.where(owners == np.roll(owners, 1), owners, -1))
    chosen = np.flatnonzero(owners >= 0)[:: len(owners) // 3000 + 1]
    least = tree.query_nearest(probes[chosen], return_distance=True, all_matches=False)[1]
    excess = shapely.distance(probes[chosen], shapes[owners[chosen]]) - least
    assert (excess <= 2.1e-6 * max(right - left, top - bottom) + 1e-13 * size).all()


class SegmentSitesTrial:
    def __init__(self, name, seed):
        self.rng = rng = random.Random(f"{name} {seed}")
        self.family = rng.choice(list(MAPS))
        self.points, self.segments = tiny_set(rng, self.family)
        self.is_tiny = name == "segment lattice"
        if not self.is_tiny:
            self.family, self.points, self.box = points_and_box(rng, False)
            self.segments = uncrossed(rng, list(xs.Points(self.points)))

    def __str__(self):
        points = [tuple(map(str, point)) for point in xs.Points(self.points)]
        return f"xs.segment_voronoi({points}, {self.segments})"

    def run(self):
        if self.is_tiny:
            passes_by_distances(agrees(self.points, self.segments, self.rng))
            return
        diagram = xs.segment_voronoi(self.points, self.segments)
        sites, rows = brute.sites_of(xs.Points(self.points), self.segments), places_of(diagram)
        for vertex, radius in zip(diagram.vertices, diagram.radii, strict=True):
            z = [sum(xs.Real(each).interval(4000)) / 2 for each in vertex]
            z = tuple(map(mpq, z))
            least = min(brute.square(z, brute.contact(z, site)[0]) for site in sites)
            assert math.isclose(gmpy2.sqrt(least), radius, rel_tol=1e-14, abs_tol=1e-300)
        queries = [((p[0] + q[0]) / 2, (p[1] + q[1]) / 2) for (p, _), (_, q) in pairwise(sites)]
        assert [rows[at] for at in diagram.locate(queries)] == [
            brute.owner(z, sites) for z in queries
        ]
        cells = diagram.cells(self.box).to_shapely()
        assert shapely.is_valid(cells).all() and shapely.coverage_is_valid(cells)
