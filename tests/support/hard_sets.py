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
