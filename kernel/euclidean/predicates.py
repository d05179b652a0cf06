"""The Euclidean predicates. Each tries doubles, and then limbs.

Sites that are not sums of two doubles have no limbs. They go to double-doubles, and then to gmpy2.
"""

from ..arithmetic import turn_filters, wide_filters
from ..arithmetic.numbers import Rational, approximate_root
from ..arithmetic.vectors import lift
from ..sites.numbered import Sites
from ..smooth.disks import DiskPredicates
from ..smooth.fine_tops import FineTops
from ..stages import (
    BREAKPOINT,
    DOUBLE_DOUBLE,
    EXACT,
    FLOAT,
    IN_DISK,
    LIMBS,
    ORIENTATION,
    TOP_SITE,
    TOP_TOP,
    UNCERTAIN,
)
from . import estimates, filters, formulas

Ball = tuple[float, float, float]

HAS_EXACT = 2  # a bit of `known`

DEPTH = formulas.about_the_last(formulas.in_disk_determinant, 4)
V_DISTANCE_GAP = formulas.about_the_last(formulas.v_distance_gap, 3)
TOP_HEIGHT = formulas.on_sites(formulas.top_height, 3)
TOP_ABOVE_SITE = formulas.on_sites(lambda p, q, r, s: formulas.rise(p, q, r, s[1])[0], 4)
TOP_GAP = formulas.on_sites(formulas.top_gap, 6)


class EuclideanPredicates(FineTops):
    """Circles. The finer forms of a top are made once, when first needed."""

    def __init__(self, sites: Sites) -> None:
        FineTops.__init__(self, sites)
        self.has_estimates = True
        self.exact_tops: dict[int, formulas.Top] = {}

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        """This is the determinant's sign for any p, q and r, not only for a left turn."""
        answer = self._wide_in_disk(p, q, r, s) if self.sites.wide else self._in_disk(p, q, r, s)
        if answer == UNCERTAIN:
            self.sites.choose(p, q, r, s)
            return self.sites.decide(DEPTH, IN_DISK)
        self.sites.counts[IN_DISK + FLOAT] += 1
        return answer

    def _in_disk(self, p: int, q: int, r: int, s: int) -> int:
        ax, ay = self._gap(p, s)
        bx, by = self._gap(q, s)
        cx, cy = self._gap(r, s)
        answer = filters.in_disk(ax, ay, bx, by, cx, cy)
        if answer == UNCERTAIN and filters.is_coarse(ax, ay, bx, by, cx, cy, self.sites.unit()):
            return 0
        return answer

    def _wide_in_disk(self, p: int, q: int, r: int, s: int) -> int:
        """From a far site the others look alike, so try each. Two swaps keep the sign."""
        for attempt in range(4):
            ax, ay = self._gap(p, s)
            bx, by = self._gap(q, s)
            cx, cy = self._gap(r, s)
            answer = wide_filters.in_disk(ax, ay, bx, by, cx, cy)
            if answer != UNCERTAIN:
                break
            if attempt & 1:
                p, q, r, s = r, s, p, q
            else:
                p, q, r, s = q, p, s, r
        return answer

    def depth(self, p: int, q: int, r: int, s: int) -> tuple[Rational, Rational]:
        x, y = formulas.circumcenter(self.sites.exact_offset(q, p), self.sites.exact_offset(r, p))
        intruder_x, intruder_y = self.sites.exact_offset(s, p)
        share = lift((intruder_x - x, intruder_y - y)) / lift((x, y))
        return (1 - share) / (1 + approximate_root(share)), approximate_root(lift((x, y)))

    def breakpoint_side(self, p: int, q: int, r: int) -> int:
        if side := self._plain_side(p, q, r):
            return side
        px, py = self._gap(p, r)
        qx, qy = self._gap(q, r)
        if self.sites.wide:
            side = wide_filters.v_distance_order(px, py, qx, qy)
        else:
            side = filters.v_distance_order(px, py, qx, qy)
        if side == UNCERTAIN:
            self.sites.choose(p, q, r, r)
            return self.sites.decide(V_DISTANCE_GAP, BREAKPOINT)
        self.sites.counts[BREAKPOINT + FLOAT] += 1
        return side

    def _plain_side(self, p: int, q: int, r: int) -> int:
        """The higher site's arc reaches over its own x, so that side needs no distances."""
        px, qx, rx = self.sites.keys[2 * p], self.sites.keys[2 * q], self.sites.keys[2 * r]
        py, qy = self.sites.keys[2 * p + 1], self.sites.keys[2 * q + 1]
        right, left = (py <= qy) & (rx >= qx), (py >= qy) & (rx <= px)
        return right - left

    def _gap(self, p: int, origin: int) -> tuple[float, float]:
        """Return p - origin for the wide filters if the sites are wide, and else for the others."""
        if not (self.sites.tame or self.sites.wide):
            return self.sites.offset(p, origin)
        x = self.sites.keys[2 * p] - self.sites.keys[2 * origin]
        return x, self.sites.keys[2 * p + 1] - self.sites.keys[2 * origin + 1]

    def estimate_rise(self, p: int, q: int, r: int) -> float:
        rise = estimates.circle_rise(self.sites, p, q, r, 1.0, 0.0)
        if rise != rise and self.sites.wide:
            rise = estimates.wide_rise(self.sites, p, q, r)
        if rise != rise and self.sites.has_limbs:
            rise = estimates.rise_from_limbs(self.sites, p, q, r)
        return rise

    def set_top_if_left_turn(self, event: int, p: int, q: int, r: int) -> bool:
        """The usual cases in one filter each: only a left turn's top has finite bounds."""
        if not self.sites.tame or event >= self.capacity:
            return DiskPredicates.set_top_if_left_turn(self, event, p, q, r)
        x, y = self.sites.high[2 * q], self.sites.high[2 * q + 1]
        ax, ay = self.sites.high[2 * r] - x, self.sites.high[2 * r + 1] - y
        bx, by = self.sites.high[2 * p] - x, self.sites.high[2 * p + 1] - y
        if ax * by > ay * bx:
            at = 3 * event
            self.triples[at], self.triples[at + 1], self.triples[at + 2] = p, q, r
            self.known[event] = 0
            lower, upper = filters.top_interval(y, ax, ay, bx, by)
            if lower > y:
                self.bounds[2 * event], self.bounds[2 * event + 1] = lower, upper
                self.sites.counts[ORIENTATION + FLOAT] += 1
                return True
        elif turn_filters.orientation(ax, ay, bx, by) == -1:
            self.sites.counts[ORIENTATION + FLOAT] += 1
            return False
        return DiskPredicates.set_top_if_left_turn(self, event, p, q, r)

    def enclose_top(self, event: int, p: int, q: int, r: int) -> None:
        ax, ay = self.sites.offset(r, q)
        bx, by = self.sites.offset(p, q)
        lower, upper = filters.top_interval(self.sites.high[2 * q + 1], ax, ay, bx, by)
        self.bounds[2 * event], self.bounds[2 * event + 1] = lower, upper
        self.known[event] = 0
        if not lower > self.sites.high[2 * q + 1]:
            self.top_ball(event)  # so loose an interval would overlap every other

    def compare_close_tops(self, event: int, other: int) -> int:
        answer, stage = self.order_of_balls(event, other), DOUBLE_DOUBLE
        if answer == UNCERTAIN:
            self._choose(event, self.triples[3 * other])
            self.sites.machine.place(4, self.triples[3 * other + 1])
            self.sites.machine.place(5, self.triples[3 * other + 2])
            answer, stage = self.sites.sign_in_limbs(TOP_GAP), LIMBS
        if answer == UNCERTAIN:
            tops = self._exact_top(event), self._exact_top(other)
            answer, stage = formulas.compare_tops(*tops), EXACT
        self.sites.counts[TOP_TOP + stage] += 1
        return answer

    def compare_close_top_to_site(self, event: int, site: int) -> int:
        answer, stage = self.order_of_ball_to_site(event, site), DOUBLE_DOUBLE
        if answer == UNCERTAIN:
            self._choose(event, site)
            answer, stage = self.sites.sign_in_limbs(TOP_ABOVE_SITE), LIMBS
        if answer == UNCERTAIN:
            tops = self._exact_top(event), (self.sites.point(site)[1], 0)
            answer, stage = formulas.compare_tops(*tops), EXACT
        self.sites.counts[TOP_SITE + stage] += 1
        return answer

    def _choose(self, event: int, site: int) -> None:
        at = 3 * event
        self.sites.choose(self.triples[at], self.triples[at + 1], self.triples[at + 2], site)

    def enclose_finely(self, event: int) -> Ball:
        self._choose(event, 0)
        return self.sites.enclose(TOP_HEIGHT)

    def _exact_top(self, event: int) -> formulas.Top:
        if not self.known[event] & HAS_EXACT:
            p, q, r = self.triple(event)
            a, b = self.sites.exact_offset(r, q), self.sites.exact_offset(p, q)
            self.exact_tops[event] = formulas.top(self.sites.point(q)[1], a, b)
            self.known[event] |= HAS_EXACT
        return self.exact_tops[event]
