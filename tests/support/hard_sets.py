"""Hypothesis strategies for small degenerate point sets: the public ones, and two wilder."""

from fractions import Fraction

from exactsweep.strategies import hard_points
from exactsweep.testing import GENERATORS

WIDE = ("magnitudes", "no-data", "exponential")  # under Lp, their ties take seconds each


def small(kind, most=11):
    return hard_points(kind, min_size=4, max_size=most, exact=True)


def mapped(function):
    return small("lattice").map(lambda cells: [function(*cell) for cell in cells])


CIRCLE = [(x, y) for x in range(-25, 26) for y in range(-25, 26) if x * x + y * y == 625]

DOUBLES = {
    kind: small(kind, 7 if kind == "magnitudes" else 11)
    for kind in GENERATORS
    if kind not in ("thirds", "big-integers")
}
ALL = DOUBLES | {
    "thirds": small("thirds"),
    "big-integers": small("big-integers"),
    "wide thirds": mapped(lambda x, y: (Fraction(x * 10**20, 3), Fraction(y * 10**20 + x, 3))),
    "beyond doubles": mapped(lambda x, y: (x * 10**400, Fraction(y, 10**400) + x // 2)),
}


def tiny_degenerate(rng):
    """Return a few points of a lattice, of one circle, or of circles that touch and cross."""
    kind, count = rng.randrange(4), rng.randint(4, 10)
    if kind == 0:
        return [(rng.randint(0, 3), rng.randint(0, 3)) for _ in range(count)]
    if kind == 1:
        a, b = rng.choice([(1, 0), (1, 1), (2, 1)])
        cells = [(rng.randint(0, 4), rng.randint(0, 2)) for _ in range(count)]
        return [(a * x - b * y, b * x + a * y) for x, y in cells]
    small = [(x // 5, y // 5) for x, y in CIRCLE if x % 5 == y % 5 == 0]
    centers = [(0, 0), rng.choice([(0, 0), (6, 0), (8, 0), (10, 0), (0, 6), (7, 1)])]
    pool = [(u + x, v + y) for u, v in centers for x, y in small] + [(9, 5), (-7, 5), (0, 0)]
    squash = rng.choice([1, 2]) if kind == 2 else 1
    return [(squash * x, y) for x, y in rng.sample(pool, count)]
