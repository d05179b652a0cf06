"""Delaunay faces under any smooth distance function, by bracketing alone, to about 70 bits."""

from itertools import combinations

from gmpy2 import context, mpfr

from .euclidean import turn

BITS, STEPS, TIED = 220, 75, 2.0**-45


def crossing(function, start, reach):
    """Where a function goes from negative to positive, by doubling and Ridders' method."""
    low, high = start - reach, start + reach
    while (below := function(low)) > 0:
        low -= 4 * (high - low)
    while (above := function(high)) < 0:
        high += 4 * (high - low)
    for _ in range(4 * STEPS):
        middle = (low + high) / 2
        value = function(middle)
        if not value or high - low < 2.0**-STEPS:
            break
        guess = middle - (middle - low) * value / (value * value - below * above) ** 0.5
        width = (high - low) ** 2 / 8 + 2.0 ** (-2 * STEPS)
        for x, y in ((middle, value), *((x, function(x)) for x in (guess - width, guess + width))):
            if low < x < high:
                low, below, high, above = (x, y, high, above) if y < 0 else (low, below, x, y)
    return (low + high) / 2


def center(distance, p, q, r):
    if turn(p, q, r) < 0:
        q, r = r, q
    ex, ey = q[0] - p[0], q[1] - p[1]

    def lead(site, s, h):
        x, y = s * ex - h * ey, s * ey + h * ex
        return distance(x, y) - distance(x - (site[0] - p[0]), y - (site[1] - p[1]))

    def along(h):
        return crossing(lambda s: lead(q, s, h), mpfr(0.5), 1)

    h = crossing(lambda h: lead(r, along(h), h), mpfr(0), 1)
    s = along(h)
    return p[0] + s * ex - h * ey, p[1] + s * ey + h * ex


def faces(points, distance):
    """Take small integers. Return each empty disk's sites, and its centre."""
    found = {}
    with context(precision=BITS):
        for triple in combinations(range(len(points)), 3):
            corners = [points[at] for at in triple]
            if turn(*corners) and not any({*triple} <= face for face in found):
                x, y = center(distance, *corners)
                gaps = [distance(x - u, y - v) for u, v in points]
                gaps = [each - gaps[triple[0]] for each in gaps]
                if min(gaps) > -TIED:
                    found[frozenset(at for at, gap in enumerate(gaps) if gap < TIED)] = x, y
    return found
