"""Everything that is checked on one set. A fault is a failed assertion, or any other error."""

import math
import random

import numpy as np
import shapely
from gmpy2 import mpq

import exactsweep as xs
from exactsweep.degeneracy.duplicates import sorted_sites
from exactsweep.kernel.euclidean.predicates import EuclideanPredicates
from exactsweep.metrics import smooth_sweeps
from exactsweep.metrics.smooth_sweeps import by_skyum, smooth_faces
from tests.brute_force import tilings
from tests.brute_force.cells import sides
from tests.brute_force.euclidean import turn
from tests.brute_force.tilings import exact

from .definitions import METRICS, PolarPoint
from .inputs import hostile_region, points_and_box, random_region

METHODS = ("skyum", "wavefront", "shute", "two-sweep")
AROUND = [(mpq(math.cos(k * math.tau / 32)), mpq(math.sin(k * math.tau / 32))) for k in range(32)]


def encloses(ring, z):
    """A point on the ring counts as moved a little right, and less up."""
    inside = False
    for p, q in sides(ring):
        if (p[1] > z[1]) != (q[1] > z[1]):
            inside ^= z[0] < p[0] + (z[1] - p[1]) * (q[0] - p[0]) / (q[1] - p[1])
    return inside


class Trial:
    def __init__(self, name, seed, given=None):
        self.name, self.rng = name, random.Random(f"{name} {seed}")
        self.metric, self.definition = METRICS[name]
        self.family, self.points, self.box = given or points_and_box(
            self.rng, self.definition.polar
        )
        if not given and self.rng.random() < 0.05:
            self.points = self.points[:2]
        self.sites = list(map(exact, self.points))
        left, bottom, right, top = exact(self.box)
        self.tolerance = max(right - left, top - bottom) / self.rng.choice([100, 100, 300, 3000])

    def __str__(self):
        points = [
            tuple(v if isinstance(v, int | float) else str(v) for v in p) for p in self.points
        ]
        return f"xs.voronoi({points}, {str(self.metric)!r}), box {self.box}"

    def run(self):
        self.diagram = xs.voronoi(self.points, self.metric)
        self.distinct = sorted(set(self.diagram.representative.tolist()))
        self.check_links()
        self.check_methods()
        self.check_vertices()
        self.check_locate()
        if self.rng.random() < 0.25 and len(self.diagram.edges):
            self.zoom_in()
        self.check_rounded_cells(self.check_cells())
        if not self.definition.curved and self.rng.random() < 0.3:
            self.check_hostile_region()
        if getattr(self.metric, "symmetric", True) and self.rng.random() < 0.1:
            self.check_nearest_neighbors()

    def nearest(self, z, among=None):
        lengths, slack = self.definition.distances(self.sites, z)
        least = min(lengths[at] for at in among or self.distinct)
        return [at for at in among or self.distinct if lengths[at] - least <= slack]

    def check_links(self):
        halves = self.diagram.half_edges
        site, origin, following = (halves[name].tolist() for name in ("site", "origin", "next"))
        assert sorted(following) == list(range(len(site))), "next is no permutation"
        assert [origin[after] for after in following] == [origin[at] for at in halves.twin]
        for owner in self.distinct if site else ():
            own = [half for half, each in enumerate(site) if each == owner]
            ring = own[:1]
            for _ in own[1:]:
                ring.append(following[ring[-1]])
            assert own and sorted(ring) == own, f"site {owner} has no one border"

    def check_methods(self):
        for method in METHODS:
            if (diagram := self.by_method(xs.voronoi, method)) is not None:
                assert np.array_equal(diagram.half_edges, self.diagram.half_edges), method
            if not self.name.startswith("moscow") and not isinstance(self.metric, xs.Composed):
                mesh = self.by_method(xs.delaunay, method)
                assert mesh is None or xs.check(self.points, mesh, self.metric).ok, method
                if mesh is not None:
                    self.check_triangles(mesh)
        if self.name == "l2":  # insertion never gives up on so few
            sites, numbering = sorted_sites(xs.Points(self.points))
            disks = EuclideanPredicates(sites)
            found = numbering.first[
                (smooth_sweeps.by_estimates(disks) or smooth_faces(disks, by_skyum)).triangles
            ]
            meant = xs.delaunay(self.points).simplices
            assert sorted(np.sort(found).tolist()) == sorted(np.sort(meant).tolist())

    def by_method(self, make, method):
        if make is xs.voronoi and method == self.diagram.method:
            return None
        try:
            return make(self.points, self.metric, method=method)
        except xs.InputError as error:
            assert "has no method" in str(error)
            return None

    def check_vertices(self):
        halves, count = self.diagram.half_edges, len(self.diagram.vertices)
        doubles = self.diagram.vertices.astype(float)
        for vertex in self.rng.sample(range(count), min(count, 2 if self.definition.curved else 9)):
            place = self.diagram.vertices[vertex]
            assert doubles[vertex].tolist() == list(map(float, place)), "a vertex is misrounded"
            z = exact(v.interval(200)[0] if isinstance(v, xs.Real) else v for v in place)
            lengths, slack = self.definition.distances(self.sites, z)
            slack += max(lengths) / 2**60 if self.definition.curved else 0
            for site in halves.site[halves.origin == vertex].tolist():
                assert lengths[site] - min(lengths) <= slack, f"vertex {vertex} is off site {site}"

    def owner(self, z, among=None):
        tied = self.nearest(z, among)
        return (
            tied[0]
            if len(tied) == 1
            else min(tied, key=lambda at: self.definition.tie_order(self.sites[at]))
        )

    def check_locate(self):
        probes = []
        for _ in range(4):
            p, q = self.rng.choices(self.sites, k=2)
            z = self.rng.choice([(p[0], q[1]), ((p[0] + q[0]) / 2, (p[1] + q[1]) / 2), p])
            z = (z[0] + self.rng.choice([0, 0, 1, 7]), z[1] + self.rng.choice([0, 0, -1, 90]))
            probes.append(PolarPoint(z) if self.definition.polar else z)
        for z, found in zip(probes, self.diagram.locate(probes).tolist(), strict=True):
            assert found == self.owner(z), f"locate{tuple(map(str, z))}"

    def zoom_in(self):
        """Look at a vertex or a corner of a border, through a small box."""
        x, y = map(float, self.rng.choice(self.rng.choice(self.diagram.edges).points))
        reach = max(self.box[2] - self.box[0], abs(x), abs(y)) / 10 ** self.rng.randint(1, 12)
        if math.isfinite(reach):
            self.box = x - reach, y - reach / 2, x + reach / 3, y + reach
            self.tolerance = mpq(reach) / 200

    def check_cells(self):
        rings = [
            (site, list(map(exact, ring)))
            for site in self.distinct
            for ring in self.diagram.cell(site, self.box, tolerance=self.tolerance)
        ]
        left, bottom, right, top = exact(self.box)
        excess = tilings.moments(ring for _, ring in rings)[0] - (right - left) * (top - bottom)
        # Round a cell thinner than the tolerance, its neighbours' polylines may overlap.
        allowed = self.tolerance * (right - left + top - bottom) if self.definition.curved else 0
        assert 0 <= excess <= allowed, "the areas do not sum to the box's"
        for z in self.probes(rings):
            if left < z[0] < right and bottom < z[1] < top:
                holders = {site for site, ring in rings if encloses(ring, z)}
                tied = set(self.nearest(z))
                assert holders and (holders <= tied or self.is_near_a_border(z, tied)), (
                    f"{tuple(map(float, z))} is in cell {holders}, but nearest to {tied}"
                )
        return rings

    def probes(self, rings):
        """Some anywhere, and some just beyond the tolerance of a side."""
        for _ in range(2):
            yield tuple(
                mpq(low) + (mpq(high) - mpq(low)) * self.rng.randrange(1, 1009) / 1009
                for low, high in (self.box[::2], self.box[1::2])
            )
        step = 2 * self.tolerance if self.definition.curved else self.tolerance / 10**20
        for _, ring in self.rng.choices(rings, k=4):
            at, share = self.rng.randrange(len(ring)), mpq(self.rng.randrange(11), 10)
            (x, y), (u, v), (across, up) = ring[at - 1], ring[at], self.rng.choice(AROUND)
            z = x + share * (u - x) + step * across, y + share * (v - y) + step * up
            yield tuple(step / 2**20 * round(value / step * 2**20) for value in z)

    def is_near_a_border(self, z, tied):
        reach = self.tolerance * mpq(11, 10)
        return self.definition.curved and any(
            set(self.nearest((z[0] + reach * x, z[1] + reach * y))) != tied for x, y in AROUND
        )

    def check_rounded_cells(self, rings):
        cells = self.diagram.cells(self.box, tolerance=self.tolerance)
        tilings.assert_tiling_of_box(cells, self.distinct, self.box)
        expected = {site: [ring for own, ring in rings if own == site] for site in self.distinct}
        tilings.assert_same_cells(
            cells, expected, self.box, self.tolerance * self.definition.curved
        )
        left, bottom, right, top = self.box
        size = max(right - left, top - bottom)
        if self.rng.random() < 0.2 and max(map(abs, self.box)) < size * 1000:
            region = random_region(self.rng, self.box)
            clipped = self.diagram.cells(region, tolerance=self.tolerance)
            errors = tilings.assert_tiling_of_region(clipped, self.distinct, region, cells)
            allowed = 8 * float(self.tolerance) * self.definition.curved + size / 10**9
            assert np.abs(errors).max() <= size * allowed, f"cells in {region.wkt}"

    def check_hostile_region(self):
        sites, region = hostile_region(self.rng)
        diagram = xs.voronoi(sites, self.metric)
        try:
            tilings.assert_coverage(
                diagram.cells(region), np.unique(diagram.representative), region
            )
        except Exception as error:
            error.add_note(f"the sites {sites} in {shapely.to_wkt(region, rounding_precision=-1)}")
            raise

    def check_triangles(self, mesh):
        triangles = [[self.sites[at] for at in row] for row in mesh.simplices.tolist()]
        pairs = [self.rng.choices(self.sites, k=3) for _ in range(6)]
        probes = [
            ((p[0] + q[0] + w * r[0]) / (2 + w), (p[1] + q[1] + w * r[1]) / (2 + w))
            for w in (0, 1, -1)
            for p, q, r in pairs
        ]
        for z, found in zip(probes, mesh.find_simplex(probes).tolist(), strict=True):
            holders = (
                at
                for at, ring in enumerate(triangles)
                if all(turn(*side, z) >= 0 for side in sides(ring))
            )
            assert found == next(holders, -1), f"find_simplex{tuple(map(str, z))}"

    def check_nearest_neighbors(self):
        found = xs.nearest_neighbors(self.points, self.metric).tolist()
        for site in self.rng.sample(self.distinct, 2) if len(self.distinct) > 1 else ():
            z = PolarPoint(self.sites[site]) if self.definition.polar else self.sites[site]
            assert found[site] == self.owner(z, set(self.distinct) - {site}), "nearest neighbour"
