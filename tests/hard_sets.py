"""Hypothesis strategies for small degenerate point sets."""

import math
from fractions import Fraction

from hypothesis import strategies as st


def pairs(coordinates, most=11):
    return st.lists(st.tuples(coordinates, coordinates), min_size=4, max_size=most)


def mapped(function, reach=3):
    return pairs(st.integers(-reach, reach)).map(lambda cells: [function(*c) for c in cells])


def nudged(value, steps):
    return value + steps * math.ulp(value)


CIRCLE = [(x, y) for x in range(-25, 26) for y in range(-25, 26) if x * x + y * y == 625]
MAGNITUDES = [0.0, 5e-324, 1e-323, 2.3e-308, 1e-160, 1e-30, 1.0, 3.0, 1e30, 1e160, 1e308]

DOUBLES = {
    "lattice": mapped(lambda x, y: (x, y), 2),
    "exact circle": st.lists(st.sampled_from([*CIRCLE, (0, 0), (0, 30)]), min_size=4, max_size=11),
    "rounded circle": mapped(lambda a, b: (math.cos(a + b / 7), math.sin(a + b / 7))),
    "tilted lattice": mapped(lambda x, y: (0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y), 2),
    "tenths": mapped(lambda x, y: (0.1 * x, 0.1 * y)),
    "near line": mapped(lambda t, e: (t / 10, nudged(t / 30, e // 2)), 5),
    "one ulp apart": mapped(lambda x, y: (nudged(0.5, x), nudged(12.0, y))),
    "magnitudes": pairs(st.sampled_from(MAGNITUDES + [-size for size in MAGNITUDES]), 7),
}
RATIONALS = {
    "thirds": mapped(lambda x, y: (Fraction(x, 3), Fraction(y, 3))),
    "big integers": mapped(lambda x, y: (2**53 + x, 2**62 + y)),
    "wide thirds": mapped(lambda x, y: (Fraction(x * 10**20, 3), Fraction(y * 10**20 + x, 3))),
    "beyond doubles": mapped(lambda x, y: (x * 10**400, Fraction(y, 10**400) + x // 2)),
}
ALL = DOUBLES | RATIONALS
