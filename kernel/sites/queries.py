"""Points to be located, brought into the frame of some sites."""

import math
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ..arithmetic import balls
from ..arithmetic.intervals import Interval
from ..arithmetic.numbers import Point, Rational, sign
from ..arithmetic.precisions import intervals
from ..arithmetic.reals import to_double
from ..arithmetic.vectors import minus, turn
from ..arrays import Floats, IndexArray, Ints, view
from ..formulas.programs import enclosed
from ..stages import UNCERTAIN
from . import query_filters
from .coordinates import Coordinates, exact_point, stored
from .numbered import Sites

Ball = tuple[float, float, float]

NOT_A_NUMBER = float("nan")
LARGEST_QUERY = 2.0**100  # that the filters are proved for
CLEAR_OFFSET = 2.0**-48


class Queries:
    """`load` makes one of them current. Each is a double times one factor, if that is possible."""

    def __init__(self, points: Coordinates, scale: Rational, origin: Point = (0, 0)) -> None:
        self.points, self.scale, self.origin = points, scale, origin
        self.count, self.current = len(points), 0
        values, denominator = stored(points)
        factor = mpq(scale) / denominator
        self.rounded = values.dtype == object or any(origin) or not 2.0**-900 < factor < 2.0**900
        if self.rounded:
            exact = [self.scaled(at) for at in range(self.count)]
            values, factor = np.array([to_double(v) for point in exact for v in point]), mpq(1)
        self.values: Floats = view(values)
        self.factor: Ball = enclosed(factor)
        # Unless it underflows, scaling then loses nothing.
        self.is_exact = not self.rounded and factor == 2.0 ** (math.frexp(self.factor[0])[1] - 1)
        self.x = self.y = self.given_x = self.given_y = 0.0

    def scaled(self, at: int) -> Point:
        x, y = minus(exact_point(self.points, at), self.origin)
        return x * self.scale, y * self.scale

    def given(self) -> Point:
        return exact_point(self.points, self.current)

    def load(self, at: int) -> None:
        self.current, self.given_x, self.given_y = at, self.values[2 * at], self.values[2 * at + 1]
        self.x, self.y = self.given_x * self.factor[0], self.given_y * self.factor[0]
        if not abs(self.x) + abs(self.y) < LARGEST_QUERY:
            self.x = self.y = NOT_A_NUMBER

    def interval(self, axis: int) -> Interval:
        """Two roundings are within what `around` allows."""
        return intervals.around(self.y if axis else self.x)

    def ball(self, axis: int) -> Ball:
        value = self.given_y if axis else self.given_x
        if self.rounded:
            return value, 0.0, intervals.around(value)[1]
        return balls.multiply((value, 0.0, 0.0), self.factor)

    def offset(self, sites: Sites, site: int) -> tuple[Ball, Ball]:
        """Enclose the current point less a site."""
        x = balls.subtract(self.ball(0), sites.ball(2 * site))
        return x, balls.subtract(self.ball(1), sites.ball(2 * site + 1))

    def rough_offset(self, sites: Sites, site: int) -> tuple[float, float]:
        """Estimate the same to the last few bits, or return NaN."""
        if self.is_exact and sites.doubles:
            return self.x - sites.high[2 * site], self.y - sites.high[2 * site + 1]
        x, y = self.offset(sites, site)
        is_clear = x[2] + y[2] <= CLEAR_OFFSET * (abs(x[0]) + abs(y[0]))
        return (x[0], y[0]) if is_clear else (NOT_A_NUMBER, NOT_A_NUMBER)

    def side(self, sites: Sites, p: int, q: int) -> int:
        """Return +1 if the current point is left of the line from p to q, and 0 if on it."""
        lower, upper = query_filters.side(
            sites.high[2 * p], sites.high[2 * p + 1], sites.high[2 * q], sites.high[2 * q + 1],
            self.x, self.y,
        )  # fmt: skip
        if lower > 0.0 or upper < 0.0:
            return 1 if lower > 0.0 else -1
        a, b = sites.ball_offset(q, p), self.offset(sites, p)
        answer = balls.sign(balls.cross(a[0], a[1], b[0], b[1]))
        if answer != UNCERTAIN and self.x == self.x:
            return answer
        return sign(turn(sites.point(p), sites.point(q), self.scaled(self.current)))

    def tour(self) -> IndexArray:
        """Return an order in which each is mostly near the one before."""
        return z_order(np.asarray(self.values).reshape(-1, 2))


def z_order(places: NDArray[Any]) -> IndexArray:
    """Sort along Morton's curve. It only saves steps, so outliers are simply pressed in."""
    count = len(places)
    if count < 3:
        return np.arange(count, dtype=np.int32)
    sample = np.sort(np.nan_to_num(places[:: count // 1024 + 1]) / 4, axis=0)
    spare = len(sample) // 200
    (left, bottom), (right, top) = sample[[spare, len(sample) - 1 - spare]].tolist()
    values: Floats = view(places)
    keys: Ints = view(np.empty(count, np.int64))
    steps = 65535.0 / max(right - left, top - bottom, 2.0**-1000)
    for at in range(count):
        across = _spread((0.25 * values[2 * at] - left) * steps)
        keys[at] = (across | _spread((0.25 * values[2 * at + 1] - bottom) * steps) << 1) << 31 | at
    np.asarray(keys).sort()
    order: IndexArray = (np.asarray(keys) & (2**31 - 1)).astype(np.int32)
    return order


def _spread(place: float) -> int:
    """Put a zero before each of 16 bits."""
    bits = int(min(place, 65535.0)) if place > 0.0 else 0
    bits = (bits | bits << 8) & 0x00FF00FF
    bits = (bits | bits << 4) & 0x0F0F0F0F
    bits = (bits | bits << 2) & 0x33333333
    return (bits | bits << 1) & 0x55555555
