"""Delaunay faces for smooth, strictly convex disks, to high precision.

The distance from the site p to the point z is the least t with z in p + t * ball. Distances and
centres are returned as Fractions, good to `digits` digits, so that arithmetic on them does not
fall back to the caller's floating-point precision.
"""

from fractions import Fraction
from itertools import combinations, permutations
from math import ceil, log2

from gmpy2 import asinh, context, inf, is_finite, mpfr, mpq, rootn, sinh, sqrt

from .euclidean import sign, turn

SPARE_BITS = 32


def rational(points):
    return [(mpq(x), mpq(y)) for x, y in points]


def fraction(value):
    return Fraction(*map(int, value.as_integer_ratio()))


def log_size(value):
    """An integer just above log2 of a rational that may be beyond the range of doubles."""
    return value.numerator.bit_length() - value.denominator.bit_length() + 1


def extent(points):
    return max(abs(p[k] - q[k]) for p, q in combinations(points, 2) for k in (0, 1))


def fineness(points):
    """In bits, how much smaller than the set is its finest gap or flattest triangle."""
    size = extent(points)
    gaps = [(p[k] - q[k]) / size for p, q in combinations(points, 2) for k in (0, 1)]
    gaps += [
        ((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])) / size**2
        for p, q, r in combinations(points, 3)
    ]
    return log_size(1 / min(abs(gap) for gap in gaps if gap))


def root(function, x, bits):
    """Where a function, which returns its value and slope, goes from negative to positive.

    Newton's steps only propose points. The search ends on a bracket of relative width 2**-bits
    (absolute, below 1), and bisects whenever the steps leave the bracket or stop shrinking.
    """
    low, high, reach = -inf(), inf(), mpfr(1)
    earlier = last = inf()
    unit = mpfr(2) ** -bits
    while True:
        value, slope = function(x)
        if not value:
            return x
        low, high = (x, high) if value < 0 else (low, x)
        tolerance = unit * max(1, abs(x))
        if high - low <= tolerance:
            return x
        way = -sign(value)
        # Overshooting a little closes the bracket from the far side.
        step = abs(value / slope) + tolerance / 4 if slope > 0 else inf()
        if step > min(reach, earlier / 2) or not low < x + way * step < high:
            if not is_finite(high - low):
                # Squared, because a flat triangle's centre can be hundreds of digits away.
                step, reach = reach, 2 * reach**2
            elif high - low > 2 + min(abs(low), abs(high)):
                step = abs(sinh((asinh(low) + asinh(high)) / 2) - x)
            else:
                step = (high - low) / 2
        x, earlier, last = x + way * step, last, step


class Ball:
    def __init__(self, digits):
        self.bits = ceil(digits * log2(10))

    def in_disk(self, p, q, r, s):
        """1 if s is nearer than p to the centre of p, q and r, -1 if farther, 0 for a tie."""
        return self.sides(p, q, r, [s])[0]


class LpBall(Ball):
    def __init__(self, p, digits=100):
        super().__init__(digits)
        self.p = Fraction(p)
        if self.p <= 1:
            raise ValueError("p must be greater than 1")

    def power(self, t):
        """|t|**p and its derivative."""
        if not t:
            return t, t
        value = rootn(abs(t), self.p.denominator) ** self.p.numerator
        return value, value * self.p.numerator / (t * self.p.denominator)

    def excess(self, t, site):
        """One coordinate's share of d(site, z)**p - d(0, z)**p, and its derivative.

        Taken coordinate by coordinate, a share that is exactly 0 cannot swamp the other.
        """
        (a, da), (b, db) = self.power(t - site), self.power(t)
        return a - b, da - db

    def distance(self, p, z):
        p, z = rational([p, z])
        with context(precision=self.bits + SPARE_BITS):
            total = sum(self.power(mpfr(z[k] - p[k]))[0] for k in (0, 1))
            return fraction(rootn(total, self.p.numerator) ** self.p.denominator)

    def guard(self, points):
        """The bits that fine detail costs.

        Across an axis, a gap g moves a distance by only g**p; and a triangle of height g along an
        axis has its centre g**(-1 / (p - 1)) away.
        """
        return ceil(max(self.p, self.p / (self.p - 1)) * fineness(points)) + SPARE_BITS

    def solve(self, q, r, guard):
        """The centre of 0, q and r, found by walking along the bisector of 0 and q."""
        if abs(q[0]) > abs(q[1]):
            return self.solve(q[::-1], r[::-1], guard)[::-1]
        # The bisector is now a graph over x, and at its end on r's side r is the nearest.
        up = -sign(q[1])
        onward = up * turn((0, 0), q, r)
        (qx, qy), (rx, ry) = ([mpfr(value) for value in site] for site in (q, r))
        y = qy / 2

        def along(x):
            nonlocal y
            a, da = self.excess(x, qx)

            def across(t):
                b, db = self.excess(t, qy)
                return up * (a + b), up * db

            y = root(across, y, self.bits + 3 * guard)
            db = self.excess(y, qy)[1]
            (c, dc), (d, dd) = self.excess(x, rx), self.excess(y, ry)
            return -onward * (c + d), -onward * (dc - dd * da / db)

        x = root(along, (qx + rx) / 3, self.bits + 2 * guard)
        return x, y

    def measure(self, p, q, r, sites):
        """The centre, and the side of the disk that each site is on."""
        points = rational([p, q, r, *sites])
        if not turn(*points[:3]):
            raise ValueError("the three sites are collinear")
        # From the closest pair and at the triangle's own scale: the search crawls where the
        # powers are flat, which is near the sites.
        points[:3] = min(permutations(points[:3]), key=lambda order: extent(order[:2]))
        (px, py), size, guard = points[0], extent(points[:3]), self.guard(points)
        _, q, r, *sites = (((x - px) / size, (y - py) / size) for x, y in points)
        with context(precision=self.bits + 4 * guard):
            x, y = self.solve(q, r, guard)
            tie = (self.power(x)[0] + self.power(y)[0]) / mpfr(2) ** (self.bits + guard)
            gaps = [self.excess(x, sx)[0] + self.excess(y, sy)[0] for sx, sy in sites]
            sides = [0 if abs(gap) <= tie else -sign(gap) for gap in gaps]
        return (fraction(px + size * mpq(x)), fraction(py + size * mpq(y))), sides

    def center(self, p, q, r):
        return self.measure(p, q, r, [])[0]

    def sides(self, p, q, r, sites):
        return self.measure(p, q, r, sites)[1]


class EllipseBall(Ball):
    """The ball Q(v - center) <= 1, where Q(x, y) = a*x*x + 2*b*x*y + c*y*y.

    A site s is within t of z just if Q(w - s) <= t*t for w = z - t * center. For three sites w is
    rational, so no search is needed and `in_disk` is exact.
    """

    def __init__(self, a, b, c, center=(0, 0), digits=100):
        super().__init__(digits)
        self.a, self.b, self.c = mpq(a), mpq(b), mpq(c)
        (self.offset,) = rational([center])
        if self.a <= 0 or self.a * self.c <= self.b**2 or self.square(self.offset, (0, 0)) >= 1:
            raise ValueError("the ball must be an ellipse with the origin inside")

    def dot(self, u, v):
        return self.a * u[0] * v[0] + self.b * (u[0] * v[1] + u[1] * v[0]) + self.c * u[1] * v[1]

    def square(self, p, q):
        v = p[0] - q[0], p[1] - q[1]
        return self.dot(v, v)

    def distance(self, p, z):
        """The root t >= 0 of Q(z - p - t * center) = t*t, in the form that does not cancel."""
        p, z = rational([p, z])
        lead = 1 - self.dot(self.offset, self.offset)
        half, square = self.dot(z, self.offset) - self.dot(p, self.offset), self.square(z, p)
        with context(precision=self.bits + SPARE_BITS):
            radical = sqrt(mpfr(half**2 + lead * square))
            return fraction(square / (radical + half) if half > 0 else (radical - half) / lead)

    def middle(self, p, q, r):
        """The w with Q(w - p) = Q(w - q) = Q(w - r), by Cramer's rule."""
        if not turn(p, q, r):
            raise ValueError("the three sites are collinear")
        (a, b, e), (c, d, f) = (
            (self.dot(v, (1, 0)), self.dot(v, (0, 1)), self.dot(v, v) / 2)
            for v in ((s[0] - p[0], s[1] - p[1]) for s in (q, r))
        )
        return p[0] + (e * d - b * f) / (a * d - b * c), p[1] + (a * f - e * c) / (a * d - b * c)

    def center(self, p, q, r):
        p, q, r = points = rational([p, q, r])
        w = self.middle(p, q, r)
        with context(precision=self.bits + 2 * fineness(points) + SPARE_BITS):
            radius = mpq(sqrt(mpfr(self.square(w, p))))
        return tuple(fraction(w[k] + radius * self.offset[k]) for k in (0, 1))

    def sides(self, p, q, r, sites):
        p, q, r, *sites = rational([p, q, r, *sites])
        w = self.middle(p, q, r)
        return [sign(self.square(w, p) - self.square(w, s)) for s in sites]


def faces(points, ball):
    """The set of sites on each empty disk through three or more."""
    sites = sorted({tuple(point) for point in points})
    found = set()
    for triple in combinations(sites, 3):
        if turn(*rational(triple)):
            others = [s for s in sites if s not in triple]
            sides = dict(zip(others, ball.sides(*triple, others), strict=True))
            if 1 not in sides.values():
                found.add(frozenset([*triple, *(s for s in others if not sides[s])]))
    return found
