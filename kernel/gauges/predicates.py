"""A formula's predicates: a certified centre in doubles, and then disks.py."""

from typing import Any

from ..arithmetic import balls
from ..arithmetic.intervals import Interval, Vector
from ..arithmetic.precisions import intervals
from ..arrays import floats
from ..formulas.programs import Machine
from ..lp import estimates
from ..sites.numbered import Sites
from ..smooth.refining_predicates import Ball, Balls, RefiningPredicates
from ..stages import BREAKPOINT, ESTIMATE, EXACT, FLOAT, UNCERTAIN
from . import centers, filters
from .disks import GaugeDisk

COARSE, FINE, ROUNDS = 2.0**-16, 2.0**-30, 60  # when guessing stops
NOT_A_NUMBER = float("nan")


class GaugePredicates(RefiningPredicates):
    def __init__(self, sites: Sites, gauge: Any) -> None:
        RefiningPredicates.__init__(self, sites)
        self.gauge = gauge
        self.tape: filters.Tape = gauge.rough_tape()
        self.level, self.machine, self.inputs = gauge.level_program, Machine(0), floats(6)
        self.machine.reserve_balls(self.level, 1)
        middle, radius = gauge.rough_lowest
        self.lowest = intervals.add(intervals.around(middle), (0.0, 2.0 * radius))

    def new_disk(self, corners: Any, guess: Any) -> Any:
        return GaugeDisk(self.gauge, corners, guess)

    def _guess(self, ax: float, ay: float, bx: float, by: float, resolution: float) -> Interval:
        x, y = estimates.start(ax, ay, bx, by)
        try:
            x, y = centers.guess_center(self.tape, ax, ay, bx, by, x, y, resolution, ROUNDS)
        except OverflowError:  # only the interpreter raises this
            x = y = NOT_A_NUMBER
        return x, y

    def center(self, p: int, q: int, r: int) -> Vector:
        ax, ay = self.sites.offset(q, p)
        bx, by = self.sites.offset(r, p)
        self.zoom = 1.0 / (abs(ax) + abs(ay) + abs(bx) + abs(by))
        a, b = self.offset(q, p), self.offset(r, p)
        x, y = self._guess(a[0][0], a[1][0], b[0][0], b[1][0], FINE)
        radius = self.tape.center_radius(a, b, x, y)
        return (x, radius), (y, radius)

    def fine_level(self, z: Balls, site: Balls) -> Ball:
        self.inputs[0], self.inputs[1], self.inputs[2] = balls.subtract(z[0], site[0])
        self.inputs[3], self.inputs[4], self.inputs[5] = balls.subtract(z[1], site[1])
        self.machine.load_balls(self.level, self.inputs, 0, 1)
        return self.machine.run_balls(self.level, 1)

    def depth_slopes(self, z: Vector, site: Vector) -> Balls:
        x, y = self.tape.slopes(z, site)
        return (x[0], 0.0, x[1]), (y[0], 0.0, y[1])

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        z = self.center(p, q, r)
        answer = intervals.sign(self.tape.depth(z, self.offset(s, p)))
        return self.refined_in_disk(answer, z, p, q, r, s)

    def estimate_center(self, p: int, q: int, r: int) -> tuple[float, float]:
        ax, ay, bx, by, zoom = estimates.solvable(self.sites, p, q, r)
        if zoom != zoom:
            return NOT_A_NUMBER, NOT_A_NUMBER
        x, y = self._guess(ax, ay, bx, by, COARSE)
        x, y = estimates.zoomed(x, y, zoom)
        return x, y

    def _direction(self, p: int, q: int, r: int) -> tuple[float, float, float]:
        """Return an estimated centre at size 1, where no power overflows, and its size."""
        x, y = self.estimate_center(p, q, r)
        size = abs(x) + abs(y) or NOT_A_NUMBER
        return x / size, y / size, size

    def estimate_rise(self, p: int, q: int, r: int) -> float:
        x, y, size = self._direction(p, q, r)
        rise = self.tape.rise(((x, 0.0), (y, 0.0)), self.lowest)[0]
        return 0.0 if rise < 0.0 else size * rise

    def estimate_breakpoint_side(self, p: int, q: int, r: int) -> int:
        if self.sites.orientation(p, q, r) > 0:
            x, y, _ = self._direction(r, p, q)
            across = self.tape.gradient(((x, 0.0), (y, 0.0)))[0][0]
            if across == across:
                self.sites.counts[BREAKPOINT + ESTIMATE] += 1
                return -1 if across > 0.0 else 1
        return self._side(p, q, r, 1)

    def breakpoint_side(self, p: int, q: int, r: int) -> int:
        return self._side(p, q, r, 0)

    def _side(self, p: int, q: int, r: int, patience: int) -> int:
        """The breakpoint is the centre of the disk whose top is r."""
        if self.sites.orientation(p, q, r) <= 0:
            return -1 if self.sites.compare_y(p, q) > 0 else 1
        answer, stage = intervals.sign(self.tape.gradient(self.center(r, p, q))[0]), FLOAT
        if answer == UNCERTAIN:
            answer = self.settled(self.disk(r, p, q).side_of_top(patience), patience, (p, q, r))
            answer, stage = -answer, EXACT
        self.sites.counts[BREAKPOINT + stage] += 1
        return -answer

    def enclose_top(self, event: int, p: int, q: int, r: int) -> None:
        rise = self.tape.rise(self.center(p, q, r), self.lowest)
        height = intervals.around(self.sites.high[2 * p + 1])
        lower, upper = intervals.ends(
            intervals.add(height, intervals.divide(rise, (self.zoom, 0.0)))
        )
        self.set_bounds(event, lower, upper)
        self.refined.pop(event, None)
