"""The vertices and the nearest sites of points and segments, from the definitions, in 700 bits.

Small inputs have no near-ties of anything like 10^-90, so what is nearer than that is a tie.
"""

from fractions import Fraction
from itertools import combinations, pairwise, product

import gmpy2
from gmpy2 import mpfr, mpq

BITS = 700
TIE = mpq(1, 10**90)


def turn(p, q, r):
    return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])


def cross(s, t):
    return turn(*s, t[0]) * turn(*s, t[1]) < 0 and turn(*t, s[0]) * turn(*t, s[1]) < 0


def sites_of(points, segments):
    """Return each distinct point as (p, p), and each piece of a segment between two points."""
    points = [tuple(map(mpq, p)) for p in points]
    pieces = set()
    for a, b in (sorted((points[i], points[j])) for i, j in segments):
        stops = sorted({p for p in points if a <= p <= b and not turn(a, b, p)})
        pieces |= set(pairwise(stops))
    return [(p, p) for p in sorted(set(points))] + sorted(pieces)


def contact(z, site):
    """Return the nearest point of a closed site, and whether it is in the site itself."""
    (x, y), (u, v) = site
    if (x, y) == (u, v):
        return (x, y), True
    t = ((z[0] - x) * (u - x) + (z[1] - y) * (v - y)) / ((u - x) ** 2 + (v - y) ** 2)
    s = min(max(t, 0), 1)
    return (x + s * (u - x), y + s * (v - y)), 0 < t < 1


def square(z, p):
    return (z[0] - p[0]) ** 2 + (z[1] - p[1]) ** 2


def owner(z, sites):
    """Exactly, for a rational z. Of equally near sites, the first wins."""
    found = [(square(z, p), at) for at, s in enumerate(sites) for p, ok in [contact(z, s)] if ok]
    return sites[min(found)[1]]


def _circles(three):
    """Yield the centres that are equally far from three points or whole lines."""
    points = [s[0] for s in three if s[0] == s[1]]
    lines = [s for s in three if s[0] != s[1]]
    for signs in product((1, -1), repeat=len(lines)):
        # Each row says a·x + b·y + c·r = d.
        rows = [
            (
                2 * (q[0] - points[0][0]),
                2 * (q[1] - points[0][1]),
                0,
                square(q, (0, 0)) - square(points[0], (0, 0)),
            )
            for q in points[1:]
        ]
        for way, (p, q) in zip(signs, lines, strict=True):
            a, b = p[1] - q[1], q[0] - p[0]
            rows.append((a, b, way * gmpy2.sqrt(a * a + b * b), a * p[0] + b * p[1]))
        u, v = rows[:2]
        step = u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]
        if max(map(abs, step)) < TIE:
            continue
        k = max(range(3), key=lambda k: abs(step[k]))
        i, j, start = (k + 1) % 3, (k + 2) % 3, [0, 0, 0]
        start[i], start[j] = (
            (u[3] * v[j] - u[j] * v[3]) / step[k],
            (u[i] * v[3] - u[3] * v[i]) / step[k],
        )
        if points:
            w = start[0] - points[0][0], start[1] - points[0][1], start[2]
            a, b, c = (
                f[0] * g[0] + f[1] * g[1] - f[2] * g[2]
                for f, g in ((step, step), (step, w), (w, w))
            )
        else:
            a, b = 0, sum(f * g for f, g in zip(rows[2], step, strict=False)) / 2
            c = sum(f * g for f, g in zip(rows[2], start, strict=False)) - rows[2][3]
        if abs(a) < TIE:
            shares = [-c / (2 * b)] if abs(b) > TIE else []
        else:
            rest = b * b - a * c
            root = 0 if abs(rest) < TIE * TIE else gmpy2.sqrt(rest) if rest > 0 else None
            shares = [] if root is None else [(-b + root) / a, (-b - root) / a]
        for t in shares:
            yield mpfr(start[0] + t * step[0]), mpfr(start[1] + t * step[1])


def vertices(sites):
    """Return each vertex as doubles (x, y, radius), with the set of all its nearest sites.

    A vertex has three nearest sites that are not all on one normal. A point at which segments
    meet is one unless they are in line.
    """
    found = []
    with gmpy2.context(precision=BITS):
        for z in (z for three in combinations(sites, 3) for z in _circles(three)):
            touched = [(square(z, p), p, site) for site in sites for p in [contact(z, site)[0]]]
            least = min(touched)[0]
            touched = [each for each in touched if each[0] - least < TIE]
            # A segment counts only if the disk is tangent to it.
            own = [
                (p, (a, b))
                for _, p, (a, b) in touched
                if abs((z[0] - p[0]) * (b[0] - a[0]) + (z[1] - p[1]) * (b[1] - a[1])) < TIE
            ]
            if least < TIE:
                ends = [end for _, site in own for end in site]
                is_vertex = any(turn(*three) for three in combinations(ends, 3))
            else:
                is_vertex = len(own) > 2 and any(square(p, own[0][0]) > TIE for p, _ in own)
            if is_vertex and all(square(z, other) > TIE for other, _, _ in found):
                found.append(
                    (z, gmpy2.sqrt(least) if least > TIE else 0, {site for _, site in own})
                )
        return sorted(
            ((_double(z[0]), _double(z[1]), _double(radius)), sorted(own))
            for z, radius, own in found
        )


def _double(value):
    """Round away the noise first, since a value may be half way between two doubles."""
    return float(Fraction(int(gmpy2.rint(mpfr(value) * 2**280)), 2**280))
