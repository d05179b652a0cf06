"""The Lp predicates: diagonals.py, or a certified centre in doubles; then disks.py."""

from typing import Any

from ..arithmetic import balls
from ..arithmetic.intervals import Vector
from ..arithmetic.numbers import Rational
from ..arithmetic.precisions import intervals
from ..sites.numbered import Sites
from ..smooth.refining_predicates import Ball, Balls, RefiningPredicates
from ..stages import BREAKPOINT, ESTIMATE, EXACT, FLOAT, UNCERTAIN
from . import double_double, estimates, filters, guesses
from .diagonals import Diagonals
from .disks import LpDisk

RESOLUTION, ROUNDS = 2.0**-30, 50  # when guessing stops


class LpPredicates(RefiningPredicates):
    def __init__(self, sites: Sites, p: Rational) -> None:
        RefiningPredicates.__init__(self, sites)
        self.p, self.m, self.k = p, int(p.numerator), int(p.denominator)
        self.exponent = self.m / (1.0 * self.k)
        self.diagonals = Diagonals(sites, self.m, self.k)
        self.filters = filters.LpFilters(intervals, self.m, self.k)

    def center(self, p: int, q: int, r: int) -> Vector:
        ax, ay = self.sites.offset(q, p)
        bx, by = self.sites.offset(r, p)
        self.zoom = 1.0 / (abs(ax) + abs(ay) + abs(bx) + abs(by))
        ax, ay, bx, by = ax * self.zoom, ay * self.zoom, bx * self.zoom, by * self.zoom
        try:
            x, y = guesses.guess_center(
                ax, ay, bx, by, 0.3 * (ax + bx), 0.3 * (ay + by), self.exponent, RESOLUTION, ROUNDS
            )
        except OverflowError:  # only the interpreter raises this
            x = y = 0.0
        radius = self.filters.center_radius(self.offset(q, p), self.offset(r, p), x, y)
        return (x, radius), (y, radius)

    def fine_level(self, z: Balls, site: Balls) -> Ball:
        return double_double.norm(z, site, self.m, self.k)

    def depth_slopes(self, z: Vector, site: Vector) -> Balls:
        p = balls.divide((1.0 * self.m, 0.0, 0.0), (1.0 * self.k, 0.0, 0.0))
        x, y = self.filters.lead_slope(z[0], site[0]), self.filters.lead_slope(z[1], site[1])
        return balls.multiply(p, (x[0], 0.0, x[1])), balls.multiply(p, (y[0], 0.0, y[1]))

    def estimate_center(self, p: int, q: int, r: int) -> tuple[float, float]:
        x, y = estimates.center(self.sites, p, q, r, self.exponent)
        return x, y

    def new_disk(self, corners: Any, guess: Any) -> Any:
        return LpDisk(self.p, corners, guess)

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        answer = self.diagonals.in_disk(p, q, r, s)
        if answer != UNCERTAIN:
            return answer
        x, y = self.center(q, p, r)
        answer = intervals.sign(self.filters.depth((x, y), self.offset(s, q)))
        return self.refined_in_disk(answer, (x, y), q, r, p, s)

    def estimate_rise(self, p: int, q: int, r: int) -> float:
        x, y = estimates.center(self.sites, p, q, r, self.exponent)
        return estimates.rise(x, y, self.exponent)

    def estimate_breakpoint_side(self, p: int, q: int, r: int) -> int:
        answer = self._plain_side(p, q, r)
        if answer != UNCERTAIN:
            return answer
        x, _ = estimates.center(self.sites, r, p, q, self.exponent)
        if x > 0.0 or x <= 0.0:
            self.sites.counts[BREAKPOINT + ESTIMATE] += 1
            return -1 if x > 0.0 else 1
        return self._side(p, q, r, 1)

    def _plain_side(self, p: int, q: int, r: int) -> int:
        # As for circles, the higher site's arc reaches over its own x.
        higher = self.sites.compare_y(p, q)
        if higher <= 0 and self.sites.compare_x(r, q) >= 0:
            return 1
        if higher >= 0 and self.sites.compare_x(r, p) <= 0:
            return -1
        if self.sites.orientation(p, q, r) <= 0:
            return -1 if higher > 0 else 1
        return UNCERTAIN

    def breakpoint_side(self, p: int, q: int, r: int) -> int:
        return self._side(p, q, r, 0)

    def _side(self, p: int, q: int, r: int, patience: int) -> int:
        answer = self._plain_side(p, q, r)
        if answer != UNCERTAIN:
            return answer
        x, _ = self.center(r, p, q)
        answer, stage = intervals.sign(x), FLOAT
        if answer == UNCERTAIN:
            answer = self.disk(p, q, r).compare_center(self.sites.point(r)[0], patience)
            answer, stage = self.settled(answer, patience, (p, q, r)), EXACT
        self.sites.counts[BREAKPOINT + stage] += 1
        return -answer

    def enclose_top(self, event: int, p: int, q: int, r: int) -> None:
        rise = self.filters.rise(self.center(q, p, r))
        height = intervals.around(self.sites.high[2 * q + 1])
        lower, upper = intervals.ends(
            intervals.add(height, intervals.divide(rise, (self.zoom, 0.0)))
        )
        self.set_bounds(event, lower, upper)
        if self.refined:
            self.refined.pop(event, None)
