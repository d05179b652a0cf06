"""The constrained Delaunay triangulation, by a greedy triangulation and flips on lifted sites."""

from fractions import Fraction
from itertools import combinations, pairwise
from math import lcm

from .euclidean import turn


def is_on(p, q, r):
    return not turn(p, q, r) and min(p, q) <= r <= max(p, q)


def do_cross(p, q, r, s):
    return turn(p, q, r) * turn(p, q, s) < 0 and turn(r, s, p) * turn(r, s, q) < 0


def area(p, q, r):
    return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])


def crossings(points, segments):
    """Segments are pairs of places. Return where they cross, less the sites, sorted."""
    found = set()
    for (p, q), (r, s) in combinations(segments, 2):
        if do_cross(p, q, r, s):
            share = Fraction(area(r, s, p), area(r, s, p) - area(r, s, q))
            found.add((p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])))
    return sorted(found - set(points))


def pieces(points, segments):
    """Return each piece as often as a segment holds it."""
    sites = sorted(set(points))
    return [each for p, q in segments for each in pairwise(r for r in sites if is_on(p, q, r))]


def triangles(points, segments):
    """Return sets of three places. No two segments may cross, except at a site."""
    scale = lcm(*(Fraction(value).denominator for point in points for value in point))
    place = {(int(x * scale), int(y * scale)): (x, y) for x, y in points}
    whole = {point: key for key, point in place.items()}
    sites, fixed = sorted(place), {(whole[p], whole[q]) for p, q in pieces(points, segments)}
    edges = set(fixed)
    for p, q in combinations(sites, 2):
        if not any(p < r < q and not turn(p, q, r) for r in sites):
            edges |= set() if any(do_cross(p, q, *other) for other in edges) else {(p, q)}
    # The tie rule, with a number so great that it stands for the infinitesimals.
    great = 100 * (1 + max((abs(v) for site in sites for v in site), default=0)) ** 2
    lift = {
        p: (p[0] ** 2 + p[1] ** 2) * great ** len(sites) + great**at for at, p in enumerate(sites)
    }

    def apex(p, q):
        joined = [r for r in sites if {tuple(sorted((end, r))) for end in (p, q)} <= edges]
        return min(
            (r for r in joined if area(p, q, r) > 0), key=lambda r: area(p, q, r), default=None
        )

    def is_illegal(p, q, r, s):
        plane = lift[p] * area(s, q, r) + lift[q] * area(p, s, r) + lift[r] * area(p, q, s)
        return lift[s] * area(p, q, r) < plane

    is_done = False
    while not is_done:
        is_done = True
        for p, q in sorted(edges - fixed):
            r, s = apex(p, q), apex(q, p)
            if r and s and is_illegal(p, q, r, s):
                edges ^= {(p, q), (min(r, s), max(r, s))}
                is_done = False
    sides = [*edges, *(edge[::-1] for edge in edges)]
    return {frozenset(map(place.get, (p, q, apex(p, q)))) for p, q in sides if apex(p, q)}


def depths(faces, all_pieces):
    """Relax until nothing changes."""
    found = dict.fromkeys(faces, len(all_pieces) + 1)
    ways = [
        (
            face,
            [other for other in faces if other != face and {*side} < other],
            all_pieces.count(side),
        )
        for face in faces
        for side in combinations(sorted(face), 2)
    ]
    for _ in faces:
        for face, beyond, cost in ways:
            found[face] = min(found[face], cost + (found[beyond[0]] if beyond else 0))
    return found
