"""Numbered sites: the one place where predicates fetch coordinates, at each precision."""

import math

from gmpy2 import mpq, mpz

from . import balls, turn_filters
from .arrays import Floats, view
from .frames import Frame
from .numbers import Point, Rational, nearest_double, sign
from .stages import COUNTERS, DOUBLE_DOUBLE, EXACT, FLOAT, ORIENTATION, UNCERTAIN
from .vectors import cross

Ball = tuple[float, float, float]

SMALLEST_RESULT, LARGEST_RESULT = 2.0**-1000, 2.0**1000


class Sites:
    """The points of a frame, and the predicates that need no metric.

    Coordinate 2 * i is the x of site i, and 2 * i + 1 is its y.
    """

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.count = len(frame.high)
        self.high: Floats = view(frame.high)
        self.keys: Floats = view(frame.keys)
        self.low: Floats = view(frame.high[:0] if frame.low is None else frame.low)
        self.doubles = frame.low is None
        self.rounded = frame.exact is not None
        self.tame = frame.is_tame()
        self.scale: Ball = enclosed(frame.scale)
        is_binary = frame.scale == self.scale[0] and math.frexp(self.scale[0])[0] == 0.5
        self.inverse_scale = (
            1.0 / self.scale[0] if is_binary and self.scale[0] > SMALLEST_RESULT else 0.0
        )
        self.counts = memoryview(bytearray(8 * COUNTERS)).cast("q")

    def compare_x(self, p: int, q: int) -> int:
        return (self.keys[2 * p] > self.keys[2 * q]) - (self.keys[2 * p] < self.keys[2 * q])

    def compare_y(self, p: int, q: int) -> int:
        first, second = self.keys[2 * p + 1], self.keys[2 * q + 1]
        return (first > second) - (first < second)

    def compare_xy(self, p: int, q: int) -> int:
        return self.compare_x(p, q) or self.compare_y(p, q)

    def orientation(self, p: int, q: int, r: int) -> int:
        """Return +1 if p, q, r turn left, -1 if they turn right, 0 if they are collinear."""
        ax, ay = self.offset(r, q)
        bx, by = self.offset(p, q)
        answer = turn_filters.orientation(ax, ay, bx, by)
        if answer != UNCERTAIN:
            self.counts[ORIENTATION + FLOAT] += 1
            return answer
        return self._close_orientation(p, q, r)

    def _close_orientation(self, p: int, q: int, r: int) -> int:
        a, b = self.ball_offset(r, q), self.ball_offset(p, q)
        answer = balls.sign(balls.cross(a[0], a[1], b[0], b[1]))
        if answer != UNCERTAIN:
            self.counts[ORIENTATION + DOUBLE_DOUBLE] += 1
            return answer
        self.counts[ORIENTATION + EXACT] += 1
        return sign(cross(self.exact_offset(r, q), self.exact_offset(p, q)))

    def offset(self, p: int, origin: int) -> tuple[float, float]:
        """Return p - origin as the float filters take it."""
        if self.tame:
            x = self.high[2 * p] - self.high[2 * origin]
            return x, self.high[2 * p + 1] - self.high[2 * origin + 1]
        return self._difference(2 * p, 2 * origin), self._difference(2 * p + 1, 2 * origin + 1)

    def _difference(self, i: int, j: int) -> float:
        if self.keys[i] == self.keys[j]:
            return 0.0
        if self.doubles:
            return turn_filters.offset(self.high[i], 0.0, self.high[j], 0.0)
        return turn_filters.offset(self.high[i], self.low[i], self.high[j], self.low[j])

    def ball(self, i: int) -> Ball:
        """Enclose coordinate i."""
        if self.doubles:
            return self.high[i], 0.0, 0.0
        if self.rounded:
            return balls.rounded(self.high[i], self.low[i])
        return self.high[i], self.low[i], 0.0

    def ball_difference(self, i: int, j: int) -> Ball:
        if self.doubles:
            high, low = balls.two_sum(self.high[i], -self.high[j])
            return high, low, 0.0
        if self.keys[i] == self.keys[j]:
            return 0.0, 0.0, 0.0
        return balls.subtract(self.ball(i), self.ball(j))

    def ball_offset(self, p: int, origin: int) -> tuple[Ball, Ball]:
        x = self.ball_difference(2 * p, 2 * origin)
        return x, self.ball_difference(2 * p + 1, 2 * origin + 1)

    def unscaled(self, a: Ball) -> float:
        """Return the double nearest to a coordinate in the input's scale, or NaN if in doubt."""
        if self.inverse_scale:
            found = balls.nearest(a) * self.inverse_scale  # exact, unless it leaves the range
            if SMALLEST_RESULT < abs(found) < LARGEST_RESULT:
                return found
        return balls.nearest(balls.divide(a, self.scale))

    def point(self, p: int) -> Point:
        """Return the exact coordinates, in the frame's scale."""
        if self.frame.exact is not None:
            return self.frame.exact[p, 0], self.frame.exact[p, 1]
        x, y = _exact_double(self.high[2 * p]), _exact_double(self.high[2 * p + 1])
        if self.doubles:
            return x, y
        return x + _exact_double(self.low[2 * p]), y + _exact_double(self.low[2 * p + 1])

    def exact_offset(self, p: int, origin: int) -> Point:
        (x, y), (origin_x, origin_y) = self.point(p), self.point(origin)
        return x - origin_x, y - origin_y


def _exact_double(value: float) -> Rational:
    # The frame makes most doubles whole, and integers are much faster than rationals.
    return mpz(value) if value.is_integer() else mpq(value)


def enclosed(value: Rational) -> Ball:
    high = nearest_double(value)
    if high == value or math.isinf(high):
        return high, 0.0, 0.0
    return balls.rounded(high, nearest_double(value - mpq(high)))
