"""The Euclidean predicates. Each tries doubles, then symmetry and double-doubles, then gmpy2."""

from .. import balls, symmetries, turn_filters
from ..arrays import Floats, floats, grown
from ..disks import DiskPredicates
from ..numbers import Rational, approximate_root, sign
from ..sites import Sites
from ..stages import (
    BREAKPOINT,
    DOUBLE_DOUBLE,
    EXACT,
    FLOAT,
    IN_DISK,
    ORIENTATION,
    SYMMETRY,
    TOP_SITE,
    TOP_TOP,
    UNCERTAIN,
)
from ..upright_disks import UprightDisks
from ..vectors import lift
from . import double_double, exact, filters

Ball = tuple[float, float, float]

HAS_BALL, HAS_EXACT = 2, 4  # bits of `known`


class EuclideanPredicates(UprightDisks):
    """Circles. The finer forms of a top are made once, when first needed."""

    def __init__(self, sites: Sites) -> None:
        UprightDisks.__init__(self, sites)
        self.top_balls: Floats = floats(0)
        self.exact_tops: dict[int, exact.Top] = {}

    def reserve(self, capacity: int) -> None:
        UprightDisks.reserve(self, capacity)
        self.top_balls = grown(self.top_balls, 3 * capacity)

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        """This is the determinant's sign for any p, q and r, not only for a left turn."""
        sites = self.sites
        ax, ay = self._offset(p, s)
        bx, by = self._offset(q, s)
        cx, cy = self._offset(r, s)
        answer, stage = filters.in_disk(ax, ay, bx, by, cx, cy), FLOAT
        if answer == UNCERTAIN and symmetries.is_rectangle(sites, p, q, r, s):
            answer, stage = 0, SYMMETRY
        if answer == UNCERTAIN:
            determinant = double_double.in_disk_determinant(
                sites.ball_offset(p, s), sites.ball_offset(q, s), sites.ball_offset(r, s)
            )
            answer, stage = balls.sign(determinant), DOUBLE_DOUBLE
        if answer == UNCERTAIN:
            offsets = sites.exact_offset(p, s), sites.exact_offset(q, s), sites.exact_offset(r, s)
            answer, stage = sign(exact.in_disk_determinant(*offsets)), EXACT
        sites.counts[IN_DISK + stage] += 1
        return answer

    def depth(self, p: int, q: int, r: int, s: int) -> tuple[Rational, Rational]:
        x, y = exact.circumcenter(self.sites.exact_offset(q, p), self.sites.exact_offset(r, p))
        intruder_x, intruder_y = self.sites.exact_offset(s, p)
        share = lift((intruder_x - x, intruder_y - y)) / lift((x, y))
        return (1 - share) / (1 + approximate_root(share)), approximate_root(lift((x, y)))

    def breakpoint_side(self, p: int, q: int, r: int) -> int:
        sites = self.sites
        px, qx, rx = sites.keys[2 * p], sites.keys[2 * q], sites.keys[2 * r]
        py, qy = sites.keys[2 * p + 1], sites.keys[2 * q + 1]
        # The higher site's arc reaches over its own x, so that side needs no distances.
        right, left = (py <= qy) & (rx >= qx), (py >= qy) & (rx <= px)
        if right | left:
            return right - left
        px, py = self._offset(p, r)
        qx, qy = self._offset(q, r)
        answer, stage = filters.v_distance_order(px, py, qx, qy), FLOAT
        if answer == UNCERTAIN:
            gap = double_double.v_distance_gap(sites.ball_offset(p, r), sites.ball_offset(q, r))
            answer, stage = balls.sign(gap), DOUBLE_DOUBLE
        if answer == UNCERTAIN:
            offsets = sites.exact_offset(p, r), sites.exact_offset(q, r)
            answer, stage = sign(exact.v_distance_gap(*offsets)), EXACT
        sites.counts[BREAKPOINT + stage] += 1
        return answer

    def _offset(self, p: int, origin: int) -> tuple[float, float]:
        """`Sites.offset`, with its usual case in line."""
        if not self.sites.tame:
            return self.sites.offset(p, origin)
        x = self.sites.high[2 * p] - self.sites.high[2 * origin]
        return x, self.sites.high[2 * p + 1] - self.sites.high[2 * origin + 1]

    def set_top_if_left_turn(self, event: int, p: int, q: int, r: int) -> bool:
        ax, ay = self._offset(r, q)
        bx, by = self._offset(p, q)
        turn = turn_filters.orientation(ax, ay, bx, by)
        if turn == UNCERTAIN or event >= self.capacity:
            return DiskPredicates.set_top_if_left_turn(self, event, p, q, r)
        self.sites.counts[ORIENTATION + FLOAT] += 1
        if turn <= 0:
            return False
        self.triples[3 * event], self.triples[3 * event + 1], self.triples[3 * event + 2] = p, q, r
        self._enclose(event, q, ax, ay, bx, by)
        return True

    def enclose_top(self, event: int, p: int, q: int, r: int) -> None:
        ax, ay = self._offset(r, q)
        bx, by = self._offset(p, q)
        self._enclose(event, q, ax, ay, bx, by)

    def _enclose(self, event: int, q: int, ax: float, ay: float, bx: float, by: float) -> None:
        lower, upper = filters.top_interval(self.sites.high[2 * q + 1], ax, ay, bx, by)
        self.bounds[2 * event], self.bounds[2 * event + 1] = lower, upper
        self.known[event] = 0
        if not lower > self.sites.high[2 * q + 1]:
            self._top_ball(event)  # so loose an interval would overlap every other

    def compare_close_tops(self, event: int, other: int) -> int:
        refined = self.known[event] & self.known[other] & HAS_BALL
        # Among near-ties, the balls at hand are quicker than a search for symmetry.
        if not refined and self.are_level(event, other):
            answer, stage = 0, SYMMETRY
        else:
            gap = balls.subtract(self._top_ball(event), self._top_ball(other))
            answer, stage = balls.sign(gap), DOUBLE_DOUBLE
        if answer == UNCERTAIN and (
            (refined and self.are_level(event, other))
            or self._share_a_disk(event, other)
            or self._share_a_disk(other, event)
        ):
            answer, stage = 0, SYMMETRY
        if answer == UNCERTAIN:
            answer = exact.compare_tops(self._exact_top(event), self._exact_top(other))
            stage = EXACT
        self.sites.counts[TOP_TOP + stage] += 1
        return answer

    def compare_close_top_to_site(self, event: int, site: int) -> int:
        gap = balls.subtract(self._top_ball(event), self.sites.ball(2 * site + 1))
        answer, stage = balls.sign(gap), DOUBLE_DOUBLE
        if answer == UNCERTAIN:
            height, radicand = self._exact_top(event)
            answer = exact.sign_with_root(height - self.sites.point(site)[1], radicand)
            stage = EXACT
        self.sites.counts[TOP_SITE + stage] += 1
        return answer

    def _top_ball(self, event: int) -> Ball:
        at = 3 * event
        if not self.known[event] & HAS_BALL:
            p, q, r = self.triples[at], self.triples[at + 1], self.triples[at + 2]
            high, low, radius = double_double.top(
                self.sites.ball(2 * q + 1),
                self.sites.ball_offset(r, q),
                self.sites.ball_offset(p, q),
            )
            self.top_balls[at], self.top_balls[at + 1], self.top_balls[at + 2] = high, low, radius
            self.known[event] |= HAS_BALL
            self.bounds[2 * event], self.bounds[2 * event + 1] = balls.interval((high, low, radius))
        return self.top_balls[at], self.top_balls[at + 1], self.top_balls[at + 2]

    def _exact_top(self, event: int) -> exact.Top:
        if not self.known[event] & HAS_EXACT:
            p, q, r = self.triple(event)
            a, b = self.sites.exact_offset(r, q), self.sites.exact_offset(p, q)
            self.exact_tops[event] = exact.top(self.sites.point(q)[1], a, b)
            self.known[event] |= HAS_EXACT
        return self.exact_tops[event]

    def _share_a_disk(self, event: int, other: int) -> bool:
        """Tell whether the events are p, q, r and q, r, s on one circle."""
        i, j = 3 * event, 3 * other
        p, q, r = self.triples[i], self.triples[i + 1], self.triples[i + 2]
        if self.triples[j] != q or self.triples[j + 1] != r:
            return False
        return self.in_disk(r, p, q, self.triples[j + 2]) == 0
