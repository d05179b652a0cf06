"""Every metric beside its definition. A definition ranks the sites by their distance to a point."""

from fractions import Fraction

import gmpy2
from gmpy2 import mpfr, mpq

import exactsweep as xs
from tests.brute_force import smooth
from tests.support.metrics import STRAIGHT


class Straight:
    polar, curved = False, False

    def __init__(self, reference):
        self.reference = reference

    def distances(self, sites, z):
        """Return numbers that grow with the distances, and how far apart two may be and tie."""
        return [self.reference.distance(site, z) for site in sites], 0

    def tie_order(self, site):
        return site


class Curved(Straight):
    """Distances in floats that are far finer than any gap between such short numbers."""

    curved, center = True, ()

    def __init__(self, distance, order=2):
        self.distance, self.order = distance, order

    def distances(self, sites, z):
        longest = max(
            value.numerator.bit_length() + value.denominator.bit_length()
            for point in (*sites, z, self.center)
            for value in point
        )
        bits = 128 + self.order * longest
        with gmpy2.context(precision=bits + 64):
            found = self.measure(sites, z)
            return [mpq(each) for each in found], mpq(max(found)) / 2**bits

    def measure(self, sites, z):
        return [self.distance(z[0] - x, z[1] - y) for x, y in sites]


def lp(p):
    m, k = Fraction(p).as_integer_ratio()

    def power_sum(x, y):
        return gmpy2.rootn(mpfr(abs(x)), k) ** m + gmpy2.rootn(mpfr(abs(y)), k) ** m

    return xs.Lp(p), Curved(power_sum, 2 * (m // k + 1))


def ellipse(metric, ball):
    def distance(x, y):
        room, lean = 1 - ball.dot(ball.offset, ball.offset), ball.dot((x, y), ball.offset)
        return gmpy2.sqrt(mpfr(lean * lean + room * ball.dot((x, y), (x, y)))) - lean

    return metric, Curved(distance, 6)


class Moscow(Curved):
    def __init__(self, polar, center=(0, 0)):
        self.polar, self.center, self.order = polar, tuple(map(mpq, center)), 4

    def place(self, point, polar):
        if polar:
            return mpfr(point[0]), point[1] % 360 * gmpy2.const_pi() / 180 if point[0] else mpfr(0)
        x, y = point[0] - self.center[0], point[1] - self.center[1]
        angle = gmpy2.atan2(mpfr(y), mpfr(x))
        return gmpy2.sqrt(mpfr(x * x + y * y)), angle + 2 * gmpy2.const_pi() * int(angle < 0)

    def measure(self, sites, z):
        (r, phi), turn = self.place(z, isinstance(z, PolarPoint)), 2 * gmpy2.const_pi()
        # Adding r keeps the distances as large as the radii that they were worked out from.
        return [
            r + abs(r - rho) + min(r, rho) * min(abs(phi - theta), turn - abs(phi - theta), 2)
            for rho, theta in (self.place(site, self.polar) for site in sites)
        ]

    def tie_order(self, site):
        x, y = site[0] - self.center[0], site[1] - self.center[1]
        with gmpy2.context(precision=2000):
            return site[0] if self.polar else x * x + y * y, self.place(site, self.polar)[1]


class PolarPoint(tuple):
    """A radius and degrees, as `locate` takes them under moscow:polar."""


HALF = Fraction(1, 2)
METRICS = (
    {name: (metric, Straight(reference)) for name, (metric, reference) in STRAIGHT.items()}
    | {f"l{p}": lp(p) for p in ("3", "4", "16", "1.5")}
    | {
        "ellipse": ellipse(xs.Ellipse(2, 1), smooth.EllipseBall(HALF / 2, 0, 1)),
        "leaning ellipse": ellipse(
            xs.Ellipse(2, 1, center=(1, HALF), direction=(1, 1)),
            smooth.EllipseBall(Fraction(5, 8), Fraction(-3, 8), Fraction(5, 8), (1, HALF)),
        ),
        "norm": (
            xs.Norm("x^4 + x^3*y + 2*x^2*y^2 + 3*y^4"),
            Curved(lambda x, y: mpfr(x**4 + x**3 * y + 2 * x * x * y * y + 3 * y**4), 10),
        ),
        "moscow": (xs.Moscow(), Moscow(False)),
        "moscow:polar": (xs.Moscow(True), Moscow(True)),
        "moscow off centre": (xs.Moscow(center=(HALF, 1)), Moscow(False, (HALF, 1))),
        "moscow far off": (xs.Moscow(center=(-(10**21), 0)), Moscow(False, (-(10**21), 0))),
    }
)
