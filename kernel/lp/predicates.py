"""The Lp predicates: a certified centre in doubles, then symmetry, then disks.py."""

from .. import intervals, symmetries
from ..numbers import Rational, nearest_double
from ..sites import Sites
from ..stages import BREAKPOINT, EXACT, FLOAT, IN_DISK, SYMMETRY, TOP_SITE, TOP_TOP, UNCERTAIN
from ..upright_disks import UprightDisks
from . import filters, guesses
from .disks import LpDisk

Interval = tuple[float, float]
Vector = tuple[Interval, Interval]

RESOLUTION, ROUNDS = 2.0**-30, 50  # when guessing stops
NOT_A_NUMBER = float("nan")


class LpPredicates(UprightDisks):
    def __init__(self, sites: Sites, p: Rational) -> None:
        UprightDisks.__init__(self, sites)
        self.p, self.m, self.k = p, int(p.numerator), int(p.denominator)
        self.exponent = self.m / (1.0 * self.k)
        self.zoom = 1.0  # what the last centre's offsets were multiplied by
        self.refined: dict[int, LpDisk] = {}

    def _offset(self, p: int, origin: int) -> Vector:
        x, y = self.sites.offset(p, origin)
        across = intervals.multiply(intervals.around(x), (self.zoom, 0.0))
        return across, intervals.multiply(intervals.around(y), (self.zoom, 0.0))

    def _center(self, origin: int, p: int, q: int) -> Vector:
        ax, ay = self.sites.offset(p, origin)
        bx, by = self.sites.offset(q, origin)
        self.zoom = 1.0 / (abs(ax) + abs(ay) + abs(bx) + abs(by))
        ax, ay, bx, by = ax * self.zoom, ay * self.zoom, bx * self.zoom, by * self.zoom
        try:
            x, y = guesses.guess_center(
                ax, ay, bx, by, 0.3 * (ax + bx), 0.3 * (ay + by), self.exponent, RESOLUTION, ROUNDS
            )
        except OverflowError:  # only the interpreter raises this
            x = y = 0.0
        radius = filters.center_radius(
            self._offset(p, origin), self._offset(q, origin), x, y, self.m, self.k
        )
        return (x, radius), (y, radius)

    def center_offset(self, origin: int, p: int, q: int) -> tuple[float, float, float]:
        """Return the centre less the first site, and a radius that may be infinite or NaN."""
        x, y = self._center(origin, p, q)
        zoom = self.zoom if self.zoom > 0.0 else NOT_A_NUMBER
        return x[0] / zoom, y[0] / zoom, x[1] / zoom

    def disk(self, p: int, q: int, r: int) -> LpDisk:
        return LpDisk(self.p, (self.sites.point(p), self.sites.point(q), self.sites.point(r)))

    def _settled(self, answer: int, sites: tuple[int, ...]) -> int:
        """Call an unproved tie a tie if the sweep's result will be checked, or else say so."""
        if answer != UNCERTAIN:
            return answer
        if not self.patience:
            raise self.undecided(sites)
        self.guessed = True
        return 0

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        x, y = self._center(q, p, r)
        answer, stage = (
            intervals.sign(filters.depth((x, y), self._offset(s, q), self.m, self.k)),
            FLOAT,
        )
        if answer == UNCERTAIN and symmetries.is_rectangle(self.sites, p, q, r, s):
            answer, stage = 0, SYMMETRY
        if answer == UNCERTAIN:
            answer, stage = self.disk(p, q, r).contains(self.sites.point(s)), EXACT
        if answer == UNCERTAIN:
            raise self.undecided((p, q, r, s))
        self.sites.counts[IN_DISK + stage] += 1
        return answer

    def depth(self, p: int, q: int, r: int, s: int) -> tuple[Rational, Rational]:
        return self.disk(p, q, r).estimate_depth(self.sites.point(s))

    def breakpoint_side(self, p: int, q: int, r: int) -> int:
        # As for circles, the higher site's arc reaches over its own x.
        higher = self.sites.compare_y(p, q)
        if higher <= 0 and self.sites.compare_x(r, q) >= 0:
            return 1
        if higher >= 0 and self.sites.compare_x(r, p) <= 0:
            return -1
        if self.sites.orientation(p, q, r) <= 0:
            return -1 if higher > 0 else 1
        x, _ = self._center(r, p, q)
        answer, stage = intervals.sign(x), FLOAT
        if answer == UNCERTAIN:
            answer = self.disk(p, q, r).compare_center(self.sites.point(r)[0], self.patience)
            answer, stage = self._settled(answer, (p, q, r)), EXACT
        self.sites.counts[BREAKPOINT + stage] += 1
        return -answer

    def enclose_top(self, event: int, p: int, q: int, r: int) -> None:
        rise = filters.rise(self._center(q, p, r), self.m, self.k)
        height = intervals.around(self.sites.high[2 * q + 1])
        lower, upper = intervals.ends(
            intervals.add(height, intervals.divide(rise, (self.zoom, 0.0)))
        )
        self.set_bounds(event, lower, upper)
        self.known[event] = 0
        if self.refined:
            self.refined.pop(event, None)

    def _refined(self, event: int) -> LpDisk:
        if event not in self.refined:
            disk = self.refined[event] = self.disk(*self.triple(event))
            low, high = disk.bounds(next(disk.ladder()), None)
            lower = intervals.ends(intervals.around(nearest_double(low)))[0]
            self.set_bounds(event, lower, intervals.ends(intervals.around(nearest_double(high)))[1])
        return self.refined[event]

    def compare_close_tops(self, event: int, other: int) -> int:
        if self.are_level(event, other):
            self.sites.counts[TOP_TOP + SYMMETRY] += 1
            return 0
        self.sites.counts[TOP_TOP + EXACT] += 1
        answer = self._refined(event).compare_tops(self._refined(other), self.patience)
        return self._settled(answer, self.triple(event) + self.triple(other))

    def compare_close_top_to_site(self, event: int, site: int) -> int:
        self.sites.counts[TOP_SITE + EXACT] += 1
        answer = self._refined(event).compare_top(self.sites.point(site)[1], self.patience)
        return self._settled(answer, (*self.triple(event), site))
