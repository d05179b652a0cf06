"""Sites that are added one by one. Each is a pair of doubles if it can be, and otherwise *odd*.

A new one is put in the slot `count`, where it can be tested before it is counted.
"""

import math
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..arithmetic import balls
from ..arithmetic.doubles import sizes
from ..arithmetic.numbers import Point, nearest_double
from ..arithmetic.vectors import turn
from ..arrays import FIRST_CAPACITY, Floats, view
from ..interrupts import heartbeat
from .coordinates import (
    Coordinates,
    Rest,
    exact_point,
    from_rationals,
    from_scaled,
    parts,
    require_room_for,
)
from .frames import LARGEST_COORDINATE, LARGEST_EXPONENT, SMALLEST_TAME_COORDINATE, Frame
from .numbered import Sites

SPARE = 4  # slots beyond the last site
SMALLEST, NOT_A_NUMBER = 2.0**-900, float("nan")
CLEAR_OF_DOUBLES, CLEAR_OF_PAIRS = 2.0**-30, 2.0**-80  # of a number; no rounding is near that


class GrowingSites:
    def __init__(self, denominator: int = 1, shift: int = 0) -> None:
        """The frame's scale is the denominator times 2^shift."""
        self.count, self.denominator, self.shift = 0, denominator, shift
        self.factor = 2.0**shift if denominator == 1 and abs(shift) < 1000 else NOT_A_NUMBER
        none = np.zeros((0, 2))
        self.frame = Frame(denominator * mpq(2) ** shift, none, none, none, none.astype(object))
        self.sites = Sites(self.frame, True)
        self.reserve(0)

    def reserve(self, count: int) -> None:
        if count + SPARE > self.sites.count:
            require_room_for(count)
            size, old = max(count + SPARE, 2 * self.sites.count, FIRST_CAPACITY), self.frame
            high, low, exact = np.zeros((size, 2)), np.zeros((size, 2)), np.full((size, 2), None)
            for new, known in ((high, old.high), (low, old.low), (exact, old.exact)):
                new[: len(old.high)] = known
            self.frame = Frame(old.scale, high, high, low, exact)
            self.refresh()

    def refresh(self) -> None:
        """Derive all else from the frame."""
        low: Any = self.frame.low
        self.high: Floats = view(self.frame.high)
        self.low: Floats = view(low)
        self.sites.adopt(self.frame)
        self.plain: Floats = view(self.sites.plain_rows)

    def _put(self, at: int, x: float, x_low: float, y: float, y_low: float) -> None:
        self.high[2 * at], self.high[2 * at + 1] = x, y
        self.low[2 * at], self.low[2 * at + 1] = x_low, y_low
        self.plain[2 * at], self.plain[2 * at + 1] = _plain(x, x_low), _plain(y, y_low)
        if self.sites.is_odd[at]:
            self._set_exact(at, None)

    def _set_exact(self, at: int, point: Point | None) -> None:
        exact: Any = self.frame.exact
        exact[at], self.sites.is_odd[at] = point, point is not None
        if point is not None:
            self.plain[2 * at] = self.plain[2 * at + 1] = NOT_A_NUMBER

    def put_doubles(self, at: int, x: float, y: float) -> bool:
        """Take a point in the input's scale, unless the frame's doubles cannot."""
        u, v = x * self.factor, y * self.factor
        self._put(at, u, 0.0, v, 0.0)
        is_exact = (x == 0.0 or abs(u) > SMALLEST) and (y == 0.0 or abs(v) > SMALLEST)
        return is_exact and abs(u) + abs(v) <= LARGEST_COORDINATE

    def put_exactly(self, at: int, point: Point) -> None:
        """Take one in the frame's scale. Beyond the filters' range, its doubles are NaN."""
        x, y = point
        if max(abs(x), abs(y)) > LARGEST_COORDINATE:
            self._put(at, NOT_A_NUMBER, 0.0, NOT_A_NUMBER, 0.0)
            self._set_exact(at, point)
            return
        u, v = nearest_double(x), nearest_double(y)
        x, y = x - mpq(u), y - mpq(v)
        self._put(at, u, nearest_double(x), v, nearest_double(y))
        if x != self.low[2 * at] or y != self.low[2 * at + 1]:
            self._set_exact(at, point)

    def put(self, at: int, point: Point) -> None:
        self.put_exactly(at, (point[0] * self.frame.scale, point[1] * self.frame.scale))

    def put_all(self, points: Coordinates) -> None:
        """Fill the slots from `count` on."""
        values, denominator, rest = parts(points)
        self.reserve(self.count + len(points))
        rows, left = slice(self.count, self.count + len(points)), np.ones(len(points), bool)
        if values.dtype != object and denominator == self.denominator:
            with np.errstate(all="ignore"):
                high = np.ldexp(values, self.shift)
                is_kept = (np.ldexp(high, -self.shift) == values) & (
                    abs(high) <= LARGEST_COORDINATE
                )
            left = ~(is_kept[:, 0] & is_kept[:, 1])
            left[[] if rest is None else rest.rows()] = True
            frame: Any = self.frame
            frame.high[rows], frame.low[rows], frame.exact[rows] = high, 0.0, None
            np.asarray(self.sites.is_odd)[rows] = 0
            self.sites.plain_rows[rows] = frame.rows(rows).plain(left)
        for at in np.flatnonzero(left).tolist():
            heartbeat()
            self.put(self.count + at, exact_point(points, at))

    def extend(self, points: Coordinates) -> None:
        self.put_all(points)
        self.count += len(points)

    def put_beside(self, at: int, site: int, across: float, up: float) -> None:
        """Step from a site, and round only as much as is far below the step."""
        x, y = self.high[2 * site], self.high[2 * site + 1]
        u, v, step = self.low[2 * site] + across, self.low[2 * site + 1] + up, abs(across) + abs(up)
        if step > CLEAR_OF_DOUBLES * (abs(x) + abs(y)):
            self._put(at, x + u, 0.0, y + v, 0.0)
        elif step > CLEAR_OF_PAIRS * (abs(x) + abs(y)):
            x, u = balls.two_sum(x, u)
            y, v = balls.two_sum(y, v)
            self._put(at, x, u, y, v)
        else:
            start = self.sites.point(site)
            self.put_exactly(at, (start[0] + mpq(across), start[1] + mpq(up)))

    def put_between(self, at: int, p: int, q: int, share: float) -> None:
        """Go exactly a share of the way from p to q."""
        x, y = self._between(2 * p, 2 * q, share), self._between(2 * p + 1, 2 * q + 1, share)
        if x[2] == 0.0 and y[2] == 0.0:
            self._put(at, x[0], x[1], y[0], y[1])
        else:
            start, step = self.sites.point(p), self.sites.exact_offset(q, p)
            self.put_exactly(at, (start[0] + mpq(share) * step[0], start[1] + mpq(share) * step[1]))

    def _between(self, i: int, j: int, share: float) -> tuple[float, float, float]:
        """Only a product of plain doubles is known to be exact, so the step goes in two parts."""
        high, low, radius = self.sites.ball_difference(j, i)
        coarse = balls.multiply((share, 0.0, 0.0), (high, 0.0, 0.0))
        fine = balls.multiply((share, 0.0, 0.0), (low, 0.0, radius))
        return balls.add(balls.add(self.sites.ball(i), coarse), fine)

    def are_same(self, p: int, q: int) -> bool:
        if self.sites.is_odd[p] and self.sites.is_odd[q]:
            return self.sites.point(p) == self.sites.point(q)
        return self.sites.are_equal(2 * p, 2 * q) and self.sites.are_equal(2 * p + 1, 2 * q + 1)

    def step(self, p: int, q: int) -> tuple[float, float]:
        """Estimate the way from p to q, to many digits however short it is."""
        x, y = self.high[2 * p], self.high[2 * p + 1]
        across = (self.high[2 * q] - x) + (self.low[2 * q] - self.low[2 * p])
        up = (self.high[2 * q + 1] - y) + (self.low[2 * q + 1] - self.low[2 * p + 1])
        if abs(across) + abs(up) > CLEAR_OF_PAIRS * (abs(x) + abs(y)):
            return across, up
        exact = self.sites.exact_offset(q, p)
        return nearest_double(exact[0]), nearest_double(exact[1])

    def twice_area(self, p: int, q: int, r: int) -> float:
        """Estimate that of a triangle likewise, however flat it is."""
        ax, ay = self.step(p, q)
        bx, by = self.step(p, r)
        area = ax * by - ay * bx
        if not abs(area) > CLEAR_OF_DOUBLES * (abs(ax) + abs(ay)) * (abs(bx) + abs(by)):
            area = self.sites.fine_turn(p, q, r)
        if area == area:
            return area
        return nearest_double(turn(self.sites.point(p), self.sites.point(q), self.sites.point(r)))

    def coordinates(self) -> Coordinates:
        """Return the sites in the input's scale."""
        frame: Any = self.frame.rows(slice(self.count))
        is_odd = np.asarray(self.sites.is_odd)[: self.count] > 0
        with np.errstate(all="ignore"):
            high, low = (np.ldexp(each, -self.shift) for each in (frame.high, frame.low))
            kept = [np.ldexp(each, self.shift) for each in (high, low)]
        if not (np.array_equal(kept[0], frame.high) and np.array_equal(kept[1], frame.low)):
            exact = [v / frame.scale for at in range(self.count) for v in self.sites.point(at)]
            return from_rationals(exact)
        if not (low.any() or is_odd.any()):
            return from_scaled(high, self.denominator)
        own = np.full(high.shape, None)
        own[is_odd] = frame.exact[is_odd] / mpq(2) ** self.shift
        return from_scaled(high, self.denominator, Rest(low, own))


def _plain(high: float, low: float) -> float:
    """As `Frame.plain`, for one."""
    is_tame = high == 0.0 or abs(high) >= SMALLEST_TAME_COORDINATE
    return high if is_tame and low == 0.0 else NOT_A_NUMBER


def exponent_of(points: Coordinates) -> int | None:
    """Return about that of the largest stored value, or None if all are zero."""
    values = parts(points)[0]
    if values.dtype != object:
        return math.frexp(largest)[1] if (largest := sizes(values)[1]) else None
    size = mpq(np.abs(values).max(initial=0))
    return size.numerator.bit_length() - size.denominator.bit_length() + 1 if size else None


def store_for(points: Coordinates) -> GrowingSites:
    """Return an empty one, in a scale that leaves room for a few times the points' extent."""
    return GrowingSites(parts(points)[1], LARGEST_EXPONENT - 4 - (exponent_of(points) or 0))


def store_of(points: Coordinates) -> GrowingSites:
    store = store_for(points)
    store.extend(points)
    return store
