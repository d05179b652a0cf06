"""What predicates share whose last stage is a `RefinedDisk`."""

from typing import Any

from ..arithmetic import balls
from ..arithmetic.numbers import Rational, nearest_double
from ..arithmetic.precisions import intervals
from ..sites.numbered import Sites
from ..stages import DOUBLE_DOUBLE, EXACT, FLOAT, IN_DISK, TOP_SITE, TOP_TOP, UNCERTAIN
from . import double_double
from .disks import DiskPredicates

Vector = tuple[tuple[float, float], tuple[float, float]]
Ball = tuple[float, float, float]
Balls = tuple[Ball, Ball]

LEAST_SIZE, NOT_A_NUMBER = 2.0**-1074, float("nan")


class RefiningPredicates(DiskPredicates):
    """`enclose_top` must drop the event from `refined`."""

    def __init__(self, sites: Sites) -> None:
        DiskPredicates.__init__(self, sites)
        self.has_estimates = True
        self.refined: dict[int, Any] = {}
        self.zoom = 1.0  # what the last centre's offsets were multiplied by

    def offset(self, p: int, origin: int) -> Vector:
        """Enclose p - origin, times `zoom`."""
        x, y = self.sites.offset(p, origin)
        across = intervals.multiply(intervals.around(x), (self.zoom, 0.0))
        return across, intervals.multiply(intervals.around(y), (self.zoom, 0.0))

    def estimate_center(self, p: int, q: int, r: int) -> tuple[float, float]:
        """Return the centre of a left turn less p, in the unit of `Sites.rough`, or NaN."""
        raise NotImplementedError

    def center(self, p: int, q: int, r: int) -> Vector:
        """Enclose the centre of a left turn, less p, times a new `zoom`."""
        raise NotImplementedError

    def fine_level(self, z: Balls, site: Balls) -> Ball:
        """Enclose the level of z - site, which grows with the distance."""
        raise NotImplementedError

    def depth_slopes(self, z: Vector, site: Vector) -> Balls:
        """Enclose the gradient of the level of z less that of z - site."""
        raise NotImplementedError

    def _fine_offset(self, p: int, origin: int) -> Balls:
        x, y = self.sites.ball_offset(p, origin)
        return balls.multiply(x, (self.zoom, 0.0, 0.0)), balls.multiply(y, (self.zoom, 0.0, 0.0))

    def _fine_center(self, box: Vector, p: int, q: int, r: int) -> Balls:
        """Narrow what `center` last gave."""
        z = (box[0][0], 0.0, 0.0), (box[1][0], 0.0, 0.0)
        level = self.fine_level(z, self._fine_offset(p, p))
        return double_double.newton_step(
            z,
            balls.subtract(level, self.fine_level(z, self._fine_offset(q, p))),
            balls.subtract(level, self.fine_level(z, self._fine_offset(r, p))),
            self.depth_slopes(box, self.offset(q, p)),
            self.depth_slopes(box, self.offset(r, p)),
        )

    def center_offset(self, p: int, q: int, r: int) -> tuple[float, float, float]:
        """Return the centre less p, and a radius that may be infinite or NaN."""
        z = self.center(p, q, r) if self.sites.orientation(p, q, r) > 0 else self.center(p, r, q)
        zoom = self.zoom if self.zoom > 0.0 else NOT_A_NUMBER
        return z[0][0] / zoom, z[1][0] / zoom, z[0][1] / zoom

    def nearest_center(self, p: int, q: int, r: int) -> tuple[float, float]:
        """Round the centre to doubles, in the input's scale; NaN where in doubt."""
        if self.sites.orientation(p, q, r) < 0:
            q, r = r, q
        x, y = self._fine_center(self.center(p, q, r), p, q, r)
        x = balls.add(self.sites.ball(2 * p), balls.divide(x, (self.zoom, 0.0, 0.0)))
        y = balls.add(self.sites.ball(2 * p + 1), balls.divide(y, (self.zoom, 0.0, 0.0)))
        return self.sites.unscaled(x), self.sites.unscaled(y)

    def new_disk(self, corners: Any, guess: Any) -> Any:
        raise NotImplementedError

    def disk(self, p: int, q: int, r: int) -> Any:
        sites = self.sites
        a, b = (q, r) if sites.orientation(p, q, r) > 0 else (r, q)
        x, y = self.estimate_center(p, a, b)
        ax, ay = sites.rough_offset(a, p)
        bx, by = sites.rough_offset(b, p)
        size = max(abs(ax), abs(ay), abs(bx), abs(by), LEAST_SIZE)
        return self.new_disk((sites.point(p), sites.point(q), sites.point(r)), (x / size, y / size))

    def settled(self, answer: int, patience: int, sites: tuple[int, ...]) -> int:
        """A `patience` is how many boxes an estimate tried. It may call anything a tie."""
        if answer != UNCERTAIN:
            return answer
        if not patience:
            raise self.undecided(sites)
        return 0

    def refined_in_disk(self, answer: int, box: Vector, p: int, q: int, r: int, s: int) -> int:
        """Take the float stage's answer and centre, and refine them if it is UNCERTAIN."""
        stage = FLOAT
        if answer == UNCERTAIN:
            z, stage = self._fine_center(box, p, q, r), DOUBLE_DOUBLE
            level = self.fine_level(z, self._fine_offset(p, p))
            answer = balls.sign(balls.subtract(level, self.fine_level(z, self._fine_offset(s, p))))
        if answer == UNCERTAIN:
            answer, stage = self.disk(p, q, r).contains(self.sites.point(s)), EXACT
        if answer == UNCERTAIN:
            raise self.undecided((p, q, r, s))
        self.sites.counts[IN_DISK + stage] += 1
        return answer

    def depth(self, p: int, q: int, r: int, s: int) -> tuple[Rational, Rational]:
        depth, radius = self.disk(p, q, r).estimate_depth(self.sites.point(s))
        return depth, radius

    def _refined(self, event: int) -> Any:
        if event not in self.refined:
            disk = self.refined[event] = self.disk(*self.triple(event))
            low, high = disk.bounds(next(disk.ladder()), None)
            lower = intervals.ends(intervals.around(nearest_double(low)))[0]
            self.set_bounds(event, lower, intervals.ends(intervals.around(nearest_double(high)))[1])
        return self.refined[event]

    def _order(self, event: int, other: int, patience: int) -> int:
        self.sites.counts[TOP_TOP + EXACT] += 1
        answer = self._refined(event).compare_tops(self._refined(other), patience)
        return self.settled(answer, patience, self.triple(event) + self.triple(other))

    def _order_to_site(self, event: int, site: int, patience: int) -> int:
        self.sites.counts[TOP_SITE + EXACT] += 1
        answer = self._refined(event).compare_top(self.sites.point(site)[1], patience)
        return self.settled(answer, patience, (*self.triple(event), site))

    def compare_close_tops(self, event: int, other: int) -> int:
        return self._order(event, other, 0)

    def compare_close_top_to_site(self, event: int, site: int) -> int:
        return self._order_to_site(event, site, 0)

    def estimate_order(self, event: int, other: int) -> int:
        return self.order_of_bounds(event, other) or self._order(event, other, 1)

    def estimate_order_to_site(self, event: int, site: int) -> int:
        return self.order_of_bounds_to_site(event, site) or self._order_to_site(event, site, 1)
