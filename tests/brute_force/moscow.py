"""The Moscow distance by its formula, to 600 bits."""

import gmpy2
from gmpy2 import mpfr, mpq

PRECISION = gmpy2.context(precision=600)


def place(point, polar, center=(0, 0)):
    """Return the radius, and the angle from 0 up to 2π."""
    with gmpy2.context(PRECISION):
        first, second = map(mpq, point)
        if polar:
            return mpfr(first), second % 360 * gmpy2.const_pi() / 180 if first else mpfr(0)
        x, y = first - center[0], second - center[1]
        angle = gmpy2.atan2(mpfr(y), mpfr(x))
        return gmpy2.sqrt(mpfr(x * x + y * y)), angle + 2 * gmpy2.const_pi() * int(angle < 0)


def distance(p, q):
    """Return it in units of 2^-400, so that ties compare equal."""
    with gmpy2.context(PRECISION):
        angle = abs(p[1] - q[1])
        length = abs(p[0] - q[0]) + min(p[0], q[0]) * min(angle, 2 * gmpy2.const_pi() - angle, 2)
        return int(gmpy2.rint(length * 2**400))


def owner(places, z):
    return min(range(len(places)), key=lambda at: (distance(places[at], z), places[at], at))
