"""The Euclidean Delaunay triangulation by its definition, in Fractions."""

from fractions import Fraction
from itertools import combinations
from math import isqrt, lcm


def exact(points):
    return [(Fraction(x), Fraction(y)) for x, y in points]


def sign(value):
    return (value > 0) - (value < 0)


def turn(p, q, r):
    return sign((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]))


def squared_distance(p, q):
    return (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2


def center(p, q, r):
    """Meet two perpendicular bisectors, by Cramer's rule."""
    (a, b, e), (c, d, f) = (
        (2 * (s[0] - p[0]), 2 * (s[1] - p[1]), s[0] ** 2 + s[1] ** 2 - p[0] ** 2 - p[1] ** 2)
        for s in (q, r)
    )
    return Fraction(e * d - b * f, a * d - b * c), Fraction(a * f - e * c, a * d - b * c)


def in_circle(p, q, r, s):
    middle = center(p, q, r)
    return sign(squared_distance(middle, p) - squared_distance(middle, s))


def top(p, q, r, bits=12_000):
    """The top, times 2**bits, to within 2."""
    middle = center(p, q, r)
    return int(middle[1] * 2**bits) + isqrt(int(squared_distance(middle, p) * 4**bits))


def faces(points):
    """The set of sites on each empty circle through three or more."""
    scale = lcm(*(value.denominator for point in points for value in point))
    sites = {(int(x * scale), int(y * scale)): (x, y) for x, y in points}
    found = set()
    for p, q, r in combinations(sites, 3):
        if turn(p, q, r):
            x, y = center(p, q, r)
            common = lcm(x.denominator, y.denominator)
            middle = int(x * common), int(y * common)
            power = {s: squared_distance(middle, (s[0] * common, s[1] * common)) for s in sites}
            if power[p] == min(power.values()):
                found.add(frozenset(sites[s] for s in sites if power[s] == power[p]))
    return found


def tie_rule(face):
    """Cut off the greatest corner, again and again."""
    rest = sorted(face)
    while len(rest) > 2:
        ear = rest.pop()
        yield frozenset(
            [ear]
            + [
                next(p for p in rest if all(turn(ear, p, q) != side for q in rest))
                for side in (1, -1)
            ]
        )


def triangles(points):
    return {triangle for face in faces(points) for triangle in tie_rule(face)}


def edges(points):
    found = {frozenset(pair) for each in triangles(points) for pair in combinations(each, 2)}
    line = sorted(set(points))
    return found or {frozenset(line[at : at + 2]) for at in range(len(line) - 1)}


def twice_area(ring):
    return sum(p[0] * q[1] - p[1] * q[0] for p, q in zip(ring, [*ring[1:], ring[0]], strict=True))


def interiors_meet(first, second):
    """Two triangles are apart just if a side of one has all of the other beyond it."""
    for one, other in ((first, second), (second, first)):
        for k in range(3):
            p, q, r = one[k - 2], one[k - 1], one[k]
            if all(turn(p, q, s) != turn(p, q, r) for s in other):
                return False
    return True


def is_delaunay(points, rows):
    """Triangles with empty circles, overlapping nowhere, have the area of a full triangulation."""
    if any(not 0 <= index < len(points) for row in rows for index in row):
        return False
    given = [[points[index] for index in row] for row in rows]
    return (
        all(turn(*triangle) for triangle in given)
        and all(in_circle(*triangle, site) <= 0 for triangle in given for site in points)
        and not any(interiors_meet(*pair) for pair in combinations(given, 2))
        and sum(abs(twice_area(triangle)) for triangle in given)
        == sum(abs(twice_area(list(triangle))) for triangle in triangles(points))
    )
