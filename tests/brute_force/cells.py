"""Voronoi cells by clipping, in exact rationals.

Distances run from the site p to the point z. A point equally near several sites belongs to the
least of them in (x, y) order.

A form (a, b, c) is the function a*x + b*y + c. Each metric cuts the plane into `zones`, each given
by forms that are at most 0 on it. On a zone, the distance from a site is the greatest of its
`forms`, so the points that one site takes from a linear piece of another's are a convex set.
"""

from collections import Counter, defaultdict
from fractions import Fraction
from itertools import pairwise

from gmpy2 import mpq

from .euclidean import squared_distance, turn, twice_area


def rational(point):
    return tuple(mpq(value) for value in point)


def fraction(value):
    return Fraction(*map(int, value.as_integer_ratio()))


def sides(ring):
    return pairwise([*ring, ring[0]])


class Euclidean:
    zones = ((),)

    def distance(self, p, z):
        """Squared, to stay rational."""
        return squared_distance(p, z)

    def forms(self, p, zone):
        # The term x*x + y*y is the same for every site, so it is left out.
        return [(-2 * p[0], -2 * p[1], p[0] ** 2 + p[1] ** 2)]


class Gauge:
    """The least t with z in p + t * polygon."""

    zones = ((),)

    def __init__(self, corners):
        self.corners = [rational(corner) for corner in corners]
        normals = set()
        for p, q in sides(self.corners):
            if turn(p, q, (0, 0)) <= 0 or any(turn(p, q, r) < 0 for r in self.corners):
                raise ValueError("the polygon must be convex and counter-clockwise around 0")
            height = p[0] * q[1] - p[1] * q[0]
            normals.add(((q[1] - p[1]) / height, (p[0] - q[0]) / height))
        self.normals = sorted(normals)

    def distance(self, p, z):
        (px, py), (zx, zy) = rational(p), rational(z)
        return fraction(max(a * (zx - px) + b * (zy - py) for a, b in self.normals))

    def forms(self, p, zone):
        return [(a, b, -a * p[0] - b * p[1]) for a, b in self.normals]


class TwoSided:
    """Shortest paths, with `first` where coordinate[axis] >= at and `second` where it is <= at."""

    def __init__(self, first, second, axis, at):
        self.gauges, self.axis, self.at = (first, second), axis, mpq(at)
        for gauge in self.gauges:
            if any({(-a, b), (a, -b)} - set(gauge.normals) for a, b in gauge.normals):
                raise ValueError("the gauges must be symmetric in both axes")
        if len({gauge.distance((0, 0), self.xy(0, 1)) for gauge in self.gauges}) > 1:
            raise ValueError("the gauges must agree along the border")
        self.zones = tuple(((*self.xy(-way, 0), way * self.at),) for way in (1, -1))
        # By duality, a path over the border has the length max(s * along + the sum, over the two
        # sides, of rate(s) * across). The rates are concave in s and bend only at normals.
        slopes = {normal[1 - axis] for gauge in self.gauges for normal in gauge.normals}
        self.rates = [(s, [self.rate(gauge, s) for gauge in self.gauges]) for s in sorted(slopes)]

    def xy(self, across, along):
        """Its own inverse: it also turns (x, y) into (across, along)."""
        return (along, across) if self.axis else (across, along)

    def rate(self, gauge, slope):
        corners = (self.xy(*corner) for corner in gauge.corners)
        return min((1 - slope * along) / across for across, along in corners if across > 0)

    def side(self, p):
        return int(p[self.axis] < self.at)

    def distance(self, p, z):
        """From the definition rather than from `forms`, so that each checks the other."""
        p, z = rational(p), rational(z)
        near, far = self.gauges[self.side(p)], self.gauges[self.side(z)]
        if self.side(p) == self.side(z):
            return near.distance(p, z)
        # The length is convex in the crossing, and bends only where a leg points at a corner.
        crossings = {
            self.xy(self.at, end[1 - self.axis] + (self.at - end[self.axis]) * along / across)
            for end, gauge in ((p, near), (z, far))
            for across, along in (self.xy(*corner) for corner in gauge.corners)
            if across
        }
        return min(near.distance(p, w) + far.distance(w, z) for w in crossings)

    def forms(self, p, zone):
        if self.side(p) == zone:
            return self.gauges[zone].forms(p, 0)
        across, along = self.xy(*p)
        way = -1 if zone else 1
        return [
            (
                *self.xy(way * rates[zone], slope),
                rates[1 - zone] * abs(across - self.at)
                - way * rates[zone] * self.at
                - slope * along,
            )
            for slope, rates in self.rates
        ]


EUCLIDEAN = Euclidean()
L1 = Gauge([(1, 0), (0, 1), (-1, 0), (0, -1)])
LINF = Gauge([(1, 1), (-1, 1), (-1, -1), (1, -1)])


def owner(points, z, metric):
    """The first index of the site that z belongs to."""
    return min((metric.distance(p, z), tuple(p), index) for index, p in enumerate(points))[2]


def minus(f, g):
    return f[0] - g[0], f[1] - g[1], f[2] - g[2]


def split(ring, form):
    """The parts of a convex ring where the form is <= 0 and > 0; [] for one with no area."""
    a, b, c = form
    values = [a * x + b * y + c for x, y in ring]
    if not ring or max(values) <= 0:
        return ring, []
    if min(values) >= 0:
        return [], ring
    below, above = [], []
    for (p, u), (q, v) in sides(list(zip(ring, values, strict=True))):
        if u <= 0:
            below.append(p)
        if u >= 0:
            above.append(p)
        if u * v < 0:
            cut = (u * q[0] - v * p[0]) / (u - v), (u * q[1] - v * p[1]) / (u - v)
            below.append(cut)
            above.append(cut)
    return below, above


def clip(ring, forms):
    for form in forms:
        ring = split(ring, form)[0]
    return ring


def subtract(ring, forms):
    """Convex pieces that tile the part of a convex ring where some form is positive."""
    rest, pieces = ring, []
    for form in forms:
        rest, piece = split(rest, form)
        if not rest:
            return [ring]  # nothing was taken, so spare it the cuts
        if piece:
            pieces.append(piece)
    return pieces


def boundary(pieces):
    """The directed sides of a union of tiles: those shared by two tiles cancel."""
    lines = defaultdict(Counter)
    for piece in pieces:
        for p, q in sides(piece):
            slope = None if p[0] == q[0] else (q[1] - p[1]) / (q[0] - p[0])
            line = lines[slope, p[0] if slope is None else p[1] - slope * p[0]]
            line[p] += 1
            line[q] -= 1
    for line in lines.values():
        flow = 0
        for p, q in pairwise(sorted(point for point in line if line[point])):
            flow += line[p]
            assert abs(flow) <= 1, "the tiles overlap"
            if flow:
                yield (p, q) if flow > 0 else (q, p)


def bend(p, q, r):
    """Grows with the angle turned to the left at q, from -2 to 2."""
    ux, uy, vx, vy = q[0] - p[0], q[1] - p[1], r[0] - q[0], r[1] - q[1]
    ahead, left = ux * vx + uy * vy, ux * vy - uy * vx
    size = 1 - ahead / (abs(ahead) + abs(left))
    return size if left >= 0 else -size


def union(pieces):
    edges = set(boundary(pieces))
    exits = defaultdict(list)
    for p, q in edges:
        exits[p].append(q)
    rings = []
    while edges:
        (p, q), ring = min(edges), []
        while (p, q) in edges:
            edges.remove((p, q))
            ring.append(p)
            # The sharpest left turn keeps apart the parts that only touch at q.
            p, q = q, max((bend(p, q, r), r) for r in exits[q])[1]
        # Shortest paths can be continued for ever, so no cell surrounds another.
        assert twice_area(ring) > 0 and len(set(ring)) == len(ring), "the cell has a hole"
        rings.append(ring)
    return rings


def cell(points, i, box, metric):
    """The closure of the interior of site i's region in the box, as canonical rings."""
    site = rational(points[i])
    # Near sites first, since they leave the least to be cut by the rest.
    others = sorted(
        {rational(p) for p in points} - {site}, key=lambda p: (squared_distance(p, site), p)
    )
    xmin, ymin, xmax, ymax = rational(box)
    if xmin >= xmax or ymin >= ymax:
        return []
    tiles = []
    for zone, limits in enumerate(metric.zones):
        ground = clip([(xmin, ymin), (xmax, ymin), (xmax, ymax), (xmin, ymax)], limits)
        own = metric.forms(site, zone)
        rivals = [(other, metric.forms(other, zone)) for other in others]
        for form in own:
            cone = clip(ground, (minus(each, form) for each in own))
            pieces = [cone] if cone else []
            for other, forms in rivals:
                # A site that shares the form is nowhere nearer, so it can win only by the tie rule.
                # Other ties have no area.
                if other < site or form not in forms:
                    taken = [minus(each, form) for each in forms]
                    pieces = [part for piece in pieces for part in subtract(piece, taken)]
            tiles += pieces
    return canonical(union(tiles))


def canonical(rings):
    """A sorted list of rings, each a tuple of pairs of Fractions from its least corner."""
    found = []
    for ring in rings:
        corners = [(fraction(x), fraction(y)) for x, y in map(rational, ring)]
        start = corners.index(min(corners))
        found.append(tuple(corners[start:] + corners[:start]))
    return sorted(found)


def area(rings):
    return sum(map(twice_area, canonical(rings)), Fraction(0)) / 2
