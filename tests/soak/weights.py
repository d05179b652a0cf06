"""Power diagrams, those of disks, and those of the farthest site, against the brute force."""

import random
from fractions import Fraction
from itertools import pairwise

import numpy as np
from gmpy2 import mpq

import exactsweep as xs
from tests.brute_force import tilings
from tests.brute_force import weights as brute
from tests.support.hard_sets import tiny_degenerate

from .inputs import points_and_box

KINDS = "weights", "radii", "farthest"


def tiny_sites(rng, kind):
    """Weights that are few, or lie on a few planes or cones, tie in every way."""
    if rng.random() < 0.3:
        points = tiny_degenerate(rng)[:8]
    else:
        width, height = rng.choice([(3, 3), (4, 4), (5, 2), (7, 1), (7, 7), (9, 5)])
        points = [(rng.randrange(width), rng.randrange(height)) for _ in range(rng.randint(1, 8))]
        points = [(3 * x, 4 * y) for x, y in points] if rng.random() < 0.3 else points
    a, b, most = rng.randint(-2, 2), rng.randint(-2, 2), rng.choice([0, 1, 2, 3, 5, 9])
    forms = [lambda x, y: rng.randint(0, most)]
    if kind == "weights":
        forms.append(lambda x, y: x * x + y * y + a * x + b * y - rng.choice([0, 0, 0, 0, most]))
        forms.append(lambda x, y: x * x + y * y - abs(x - 2) * most - abs(y - 1) * abs(a))
    else:
        forms.append(lambda x, y: rng.choice([y, y, -y, x, most]))
        forms.append(lambda x, y: y + (rng.random() < 0.3) * a)  # most are born at once
        forms.append(lambda x, y: Fraction(rng.randint(0, most), 2))
    form = rng.choice(forms)
    return points, [0 if kind == "farthest" else form(x, y) for x, y in points]


def hard_sites(rng, kind):
    family, points, box = points_and_box(rng, False)
    points = list(xs.Points(points))[:8]
    gaps = [abs(p[k] - q[k]) for p, q in pairwise(points) for k in (0, 1)] or [1]
    sizes = [rng.choice(gaps) * rng.choice([0, 1, 1, Fraction(1, 2), 2]) for _ in range(3)]
    weights = [rng.choice(sizes) ** (1 + (kind == "weights")) for _ in points]
    if rng.random() < 0.5 and max(weights, default=0) < 1e300:
        weights = list(map(float, weights))
    return family, points, [0] * len(points) if kind == "farthest" else weights, box


def keywords(kind, weights):
    return {kind: kind == "farthest" or weights}


def sites_round(diagram):
    halves = diagram.half_edges
    return [set(halves.site[halves.origin == at].tolist()) for at in range(len(diagram.vertices))]


def queries(rng, sites):
    return [
        tuple(p[k] + (q[k] - r[k]) * share for k in (0, 1))
        for p, q, r in (rng.choices(sites, k=3) for _ in range(6))
        for share in [mpq(rng.randrange(-2, 3), 2)]
    ]


def triangles_agree(sites, points, given, shown, way):
    mesh, chosen = xs.delaunay(points, **given), shown if way < 0 else brute.winners(sites)
    rows, expected = mesh.simplices.tolist(), brute.triangles(sites, chosen, way)
    assert set(map(frozenset, rows)) == expected and len(rows) == len(expected)
    assert all(brute.area(*(sites[at] for at in row)) > 0 for row in rows)
    if not rows:
        assert set(map(frozenset, mesh.edges.tolist())) == brute.chain(sites, chosen)
    assert set(np.flatnonzero(~mesh.hidden)) == (set(mesh.edges.flat) or set(chosen))
    assert way < 0 or xs.check(points, mesh, **given)


def power_agrees(sites, points, given, box, rng):
    way = -1 if "farthest" in given else 1
    diagram, shown = xs.voronoi(points, **given), brute.shown(sites, way)
    triangles_agree(sites, points, given, shown, way)
    vertices = [tuple(map(mpq, each)) for each in diagram.vertices]
    assert dict(zip(vertices, sites_round(diagram), strict=True)) == brute.power_vertices(
        sites, shown, way
    )
    assert len(set(vertices)) == len(vertices)
    assert diagram.vertices.astype(float).tolist() == xs.Points(vertices).astype(float).tolist()
    for at in range(len(sites)):
        found = sum(
            brute.area_of([tuple(map(mpq, p)) for p in ring]) for ring in diagram.cell(at, box)
        )
        assert found == brute.area_of(brute.cell(sites, at, tuple(map(mpq, box)), way))
    places = queries(rng, sites) + vertices
    assert diagram.locate(places).tolist() == [
        brute.nearest(sites, shown, z, way)[0] for z in places
    ]
    return diagram, shown


def disks_agree(sites, points, given, rng):
    diagram, shown = xs.voronoi(points, **given), brute.open_disks(sites)
    doubles = diagram.vertices.astype(float).tolist()
    found = [(*z, sorted(own)) for z, own in zip(doubles, sites_round(diagram), strict=True)]
    places = queries(rng, sites)
    places += [tuple(map(mpq, z)) for z in diagram.vertices if xs.Real not in map(type, z)]
    with brute.precision(sites):
        assert sorted(found) == brute.disk_vertices(sites, shown)
        owners = [brute.nearest_disks(sites, shown, z)[0] for z in places]
    assert diagram.locate(places).tolist() == owners
    return diagram, shown


def cells_are_nearest(diagram, sites, box):
    """No corner of a cell, nor middle of a side, is nearer to another disk by much."""
    disks, size = np.array(sites, float), float(max(box[2] - box[0], box[3] - box[1]))
    cells = diagram.cells(box, tolerance=size / 1000)
    rings = np.split(cells.coordinates, cells.offsets[0][1:-1])
    starts, total = cells.offsets[1][cells.offsets[2]], 0
    for at in np.unique(diagram.representative):
        exact = diagram.cell(at, box, tolerance=size / 1000)
        total += sum(brute.area_of([tuple(map(mpq, p)) for p in ring]) for ring in exact)
        rounded = [np.array([*ring, ring[0]], float) for ring in exact]
        for ring in rings[starts[at] : starts[at + 1]] + rounded:
            probes = np.vstack([ring, (ring[1:] + ring[:-1]) / 2])
            gaps = np.hypot(*(probes[:, None] - disks[:, :2]).T) - disks[:, 2:]
            assert (gaps[at] - gaps.min(axis=0) <= size / 490 + 1e-14 * abs(disks).max()).all()
    left, bottom, right, top = map(mpq, box)
    assert abs(total - (right - left) * (top - bottom)) <= size * size / 200


def agrees(kind, points, weights, box, rng, with_cells=True):
    sites = [(mpq(x), mpq(y), mpq(w)) for (x, y), w in zip(points, weights, strict=True)]
    given = keywords(kind, weights)
    if kind == "radii":
        diagram, shown = disks_agree(sites, points, given, rng)
    else:
        diagram, shown = power_agrees(sites, points, given, box, rng)
    assert diagram.hidden.tolist() == [all(site != sites[at] for at in shown) for site in sites]
    if with_cells:
        tilings.assert_tiling_of_box(
            diagram.cells(box), np.unique(diagram.representative).tolist(), box
        )
        if kind == "radii" and 1e-100 < max(abs(v) for site in [*sites, box] for v in site) < 1e100:
            cells_are_nearest(diagram, sites, box)


def tiny_box(rng):
    left, bottom = rng.randint(-9, 2), rng.randint(-9, 2)
    return left, bottom, left + rng.choice([1, 6, 30]), bottom + rng.choice([2, 7, 30])


class WeightedTrial:
    def __init__(self, name, seed):
        self.rng = rng = random.Random(f"{name} {seed}")
        self.kind, self.family, self.box = name.split()[0], "lattice", tiny_box(rng)
        self.points, self.weights = tiny_sites(rng, self.kind)
        if not name.endswith("lattice"):
            self.family, self.points, self.weights, self.box = hard_sites(rng, self.kind)

    def __str__(self):
        points = [tuple(map(str, point)) for point in self.points]
        given = keywords(self.kind, [str(Fraction(each)) for each in self.weights])
        return f"xs.voronoi({points}, **{given}).cells({self.box})"

    def run(self):
        if self.points:
            agrees(self.kind, self.points, self.weights, self.box, self.rng)
