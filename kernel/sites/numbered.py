"""Numbered sites: the one place where predicates fetch coordinates, at each precision."""

import math
from typing import Any

import numpy as np
from gmpy2 import mpq, mpz

from ..arithmetic import balls, turn_filters, wide_filters
from ..arithmetic.doubles import odd_rows
from ..arithmetic.limbs import Limbs
from ..arithmetic.numbers import Point, Rational
from ..arithmetic.operations import INPUT
from ..arithmetic.precisions import intervals
from ..arithmetic.vectors import cross, dot, minus, turn
from ..arrays import NONE, FloatArray, Floats, IndexArray, Ints, floats, view
from ..formulas.programs import BLOCK, Machine, Program, enclosed
from ..formulas.tapes import written_down
from ..interrupts import heartbeat
from ..stages import COUNTERS, DOUBLE_DOUBLE, EXACT, FLOAT, LIMBS, ORIENTATION, UNCERTAIN
from .frames import Frame

Ball = tuple[float, float, float]

SMALLEST_RESULT, LARGEST_RESULT = 2.0**-1000, 2.0**1000
NOT_A_NUMBER, CLEAR_FACTOR = float("nan"), 2.0**24
ZOOMED_SIZE, LEAST_SIZE = 2.0**60, 2.0**-960  # so that a zoom is finite
MOST_ARGUMENTS = 12  # sites in one formula

TURN = Program(written_down(turn, 2, 2, 2))
DOT = Program(written_down(lambda p, q, r, s: dot(minus(q, p), minus(s, r)), 2, 2, 2, 2))
CROSS = Program(written_down(lambda p, q, r, s: cross(minus(q, p), minus(s, r)), 2, 2, 2, 2))


class Sites:
    """The points of a frame, and the predicates that need no metric.

    Coordinate 2 * i is the x of site i, and 2 * i + 1 is its y.
    """

    def __init__(self, frame: Frame, is_growing: bool = False) -> None:
        """In a growing frame the keys are only the nearest doubles, so equal ones prove nothing."""
        self.is_growing = is_growing
        self.adopt(frame)
        self.machine = Machine(2 * MOST_ARGUMENTS)
        self.counts = memoryview(bytearray(8 * COUNTERS)).cast("q")
        self.ties, self.decider = 0, NONE

    def adopt(self, frame: Frame) -> None:
        self.frame = frame
        self.count = len(frame.high)
        self.high: Floats = view(frame.high)
        self.keys: Floats = self.high if frame.keys is frame.high else view(frame.keys)
        self.low: Floats = self.high[:0] if frame.low is None else view(frame.low)
        self.doubles = frame.low is None
        self.rounded = frame.exact is not None or frame.shrink > 0
        self.tame = frame.is_tame()
        # The keys are exact, but no one scale suits them all: each predicate takes its own.
        self.wide = not self.tame and (self.doubles or frame.shrink > 0)
        self.rough: Floats = self.keys if self.wide else self.high
        self.has_limbs, self.is_mirrored = frame.exact is None, frame.is_mirrored
        self._unit = -1.0
        self._limbs: Limbs | None = None
        self.scale: Ball = 0.0, 0.0, 0.0
        self.inverse_scale = -1.0  # until it is needed
        # The coordinates whose plain differences suit the filters, and NaN for others.
        self.plain: Floats = self.high
        self.has_plain = self.tame
        if frame.exact is not None:
            is_odd = odd_rows(frame.exact)  # these sites are no pairs of doubles
            self.is_odd: Ints = view(is_odd.view(np.int8))
            self.plain_rows, self.has_plain = frame.plain(is_odd), not is_odd.all()
            self.plain = view(self.plain_rows)

    def note_tie(self, decider: int) -> None:
        """Count a tie, and keep for a trace the site whose perturbation broke it, or NONE."""
        self.ties, self.decider = self.ties + 1, decider

    def compare_x(self, p: int, q: int) -> int:
        return (self.keys[2 * p] > self.keys[2 * q]) - (self.keys[2 * p] < self.keys[2 * q])

    def compare_y(self, p: int, q: int) -> int:
        first, second = self.keys[2 * p + 1], self.keys[2 * q + 1]
        return (first > second) - (first < second)

    def compare_xy(self, p: int, q: int) -> int:
        return self.compare_x(p, q) or self.compare_y(p, q)

    def is_greater(self, p: int, q: int) -> bool:
        """Compare in the (x, y) order of the points as given, by which a mirror image is sorted."""
        if self.is_growing and (self.is_odd[p] or self.is_odd[q]):
            return self.point(p) > self.point(q)
        for axis in range(2 * self.is_growing):
            i, j = 2 * p + axis, 2 * q + axis
            if not self.are_equal(i, j):
                return self.high[i] > self.high[j] or (
                    self.high[i] == self.high[j] and self.low[i] > self.low[j]
                )
        return p > q if self.is_mirrored else self.compare_xy(p, q) > 0

    def are_equal(self, i: int, j: int) -> bool:
        """Compare two coordinates on one axis. In a growing frame it says no to odd ones."""
        if self.keys[i] != self.keys[j] or not self.is_growing:
            return self.keys[i] == self.keys[j]
        return self.low[i] == self.low[j] and not (self.is_odd[i >> 1] or self.is_odd[j >> 1])

    def orientation(self, p: int, q: int, r: int) -> int:
        """Return +1 if p, q, r turn left, -1 if they turn right, 0 if they are collinear."""
        if self.wide:
            answer = self._wide_orientation(p, q, r)
        else:
            ax, ay = self._offset(r, q)
            bx, by = self._offset(p, q)
            answer = turn_filters.orientation(ax, ay, bx, by)
        if answer != UNCERTAIN:
            self.counts[ORIENTATION + FLOAT] += 1
            return answer
        self.choose(q, r, p, p)
        return self.decide(TURN, ORIENTATION)

    def _wide_orientation(self, p: int, q: int, r: int) -> int:
        """From a far corner the other two look alike, so try a second."""
        for _ in range(2):
            ax, ay = self._gap(r, q)
            bx, by = self._gap(p, q)
            answer = wide_filters.orientation(ax, ay, bx, by)
            if answer != UNCERTAIN:
                break
            p, q, r = q, r, p
        return answer

    def angle(self, p: int, q: int, r: int) -> int:
        """Return +1 if the angle at q is acute, 0 if it is right, -1 if it is obtuse."""
        return self._product(q, p, q, r, True)

    def bearing(self, p: int, q: int, r: int, s: int) -> int:
        """Return +1 if the way from r to s leads to the left of the way from p to q."""
        return self._product(p, q, r, s, False)

    def alignment(self, p: int, q: int, r: int, s: int) -> int:
        """Return +1 if those two ways make an acute angle, and 0 if a right one."""
        return self._product(p, q, r, s, True)

    def _product(self, p: int, q: int, r: int, s: int, is_dot: bool) -> int:
        ax, ay = self.zoomed_offset(q, p, self.zoom(q, q, q, p))
        bx, by = self.zoomed_offset(s, r, self.zoom(s, s, s, r))
        answer = turn_filters.orientation(ax, ay, -by if is_dot else bx, bx if is_dot else by)
        if answer != UNCERTAIN:
            return answer
        self.choose(p, q, r, s)
        return self.decide(DOT if is_dot else CROSS, NONE)

    def choose(self, p: int, q: int, r: int, s: int) -> None:
        """Name the arguments of the next formula. It may have fewer."""
        self.machine.place(0, p)
        self.machine.place(1, q)
        self.machine.place(2, r)
        self.machine.place(3, s)

    def decide(self, program: Program, counter: int) -> int:
        """Return the sign of a formula in differences, all of whose terms have one degree."""
        answer, stage = self.sign_in_limbs(program), LIMBS
        if answer == UNCERTAIN:
            answer, stage = balls.sign(self.enclose(program)), DOUBLE_DOUBLE
        if answer == UNCERTAIN:
            inputs: list[Rational] = []
            for at in range(0, program.inputs, 2):
                inputs += self.point(self.machine.places[at] >> 1)
            answer, stage = program.exact_sign(inputs), EXACT
        if counter != NONE:
            self.counts[counter + stage] += 1
        return answer

    def sign_in_limbs(self, program: Program) -> int:
        for at in range(0 if self.has_limbs else program.inputs):
            if self.is_odd[self.machine.places[at] >> 1]:
                return UNCERTAIN
        return self.machine.sign_in_limbs(program, self.limbs())

    def enclose(self, program: Program) -> Ball:
        """Run a formula on balls. The machine keeps every step's."""
        self.machine.reserve_balls(program, 1)
        self._load(program, 0, 1)
        return self.machine.run_balls(program, 1)

    def _load(self, program: Program, row: int, rows: int) -> None:
        machine = self.machine
        for at in range(program.leaves):
            i, j = (
                machine.places[program.code[3 * at + 1]],
                machine.places[program.code[3 * at + 2]],
            )
            is_input = program.code[3 * at] == INPUT
            machine.set_ball(
                at * rows + row, self.ball(i) if is_input else self.ball_difference(i, j)
            )

    def nearest_points(self, program: Program, arguments: IndexArray) -> FloatArray:
        """Round a formula's point for each row of sites, in the input's scale; NaN if in doubt."""
        chosen: Ints = view(arguments)
        found, width = floats(2 * len(arguments)), arguments.shape[1]
        across, up = program.formula.outputs
        self.machine.reserve_balls(program, min(BLOCK, len(arguments)))
        for first in range(0, len(arguments), BLOCK):
            heartbeat()
            rows = min(BLOCK, len(arguments) - first)
            for row in range(rows):
                for place in range(width):
                    self.machine.place(place, chosen[width * (first + row) + place])
                self._load(program, row, rows)
            self.machine.run_balls(program, rows)
            for row in range(rows):
                found[2 * (first + row)] = self.unscaled(self.machine.ball(across * rows + row))
                found[2 * (first + row) + 1] = self.unscaled(self.machine.ball(up * rows + row))
        return np.asarray(found).reshape(-1, 2)

    def offset(self, p: int, origin: int) -> tuple[float, float]:
        """Return p - origin as the float filters take it."""
        return self._offset(p, origin)

    def _offset(self, p: int, origin: int) -> tuple[float, float]:
        if self.tame:
            x = self.high[2 * p] - self.high[2 * origin]
            return x, self.high[2 * p + 1] - self.high[2 * origin + 1]
        return self._difference(2 * p, 2 * origin), self._difference(2 * p + 1, 2 * origin + 1)

    def _difference(self, i: int, j: int) -> float:
        if self.are_equal(i, j):
            return 0.0
        if self.doubles:
            return turn_filters.offset(self.high[i], 0.0, self.high[j], 0.0)
        return turn_filters.offset(self.high[i], self.low[i], self.high[j], self.low[j])

    def _gap(self, p: int, origin: int) -> tuple[float, float]:
        x = self.keys[2 * p] - self.keys[2 * origin]
        return x, self.keys[2 * p + 1] - self.keys[2 * origin + 1]

    def zoom(self, p: int, q: int, r: int, origin: int) -> float:
        """Return what `zoomed_offset` should multiply three sites' offsets by."""
        if not self.wide:
            return 1.0
        size = max(self._reach(p, origin), self._reach(q, origin), self._reach(r, origin))
        return ZOOMED_SIZE / max(size, LEAST_SIZE)

    def _reach(self, p: int, origin: int) -> float:
        x, y = self.rough_offset(p, origin)
        return max(abs(x), abs(y))

    def zoomed_offset(self, p: int, origin: int, zoom: float) -> tuple[float, float]:
        """Return p - origin as the float filters take it, in the unit of `rough` over `zoom`."""
        if not self.wide:
            return self.offset(p, origin)
        x = turn_filters.difference(self.keys[2 * p], self.keys[2 * origin], zoom)
        return x, turn_filters.difference(self.keys[2 * p + 1], self.keys[2 * origin + 1], zoom)

    def rough_offset(self, p: int, origin: int) -> tuple[float, float]:
        """Return about p - origin, in the unit of `rough`, for estimates."""
        x = self.rough[2 * p] - self.rough[2 * origin]
        y = self.rough[2 * p + 1] - self.rough[2 * origin + 1]
        if self.doubles:
            return x, y
        x += self.low[2 * p] - self.low[2 * origin]
        return x, y + (self.low[2 * p + 1] - self.low[2 * origin + 1])

    def fine_turn(self, p: int, q: int, r: int) -> float:
        """Estimate (q - p) × (r - p) where doubles cancel. NaN if this does too, or if `wide`."""
        if self.wide:
            return NOT_A_NUMBER
        a, b = self.ball_offset(q, p), self.ball_offset(r, p)
        area, _, radius = balls.cross(a[0], a[1], b[0], b[1])
        return area if radius * CLEAR_FACTOR < abs(area) else NOT_A_NUMBER

    def unit(self) -> float:
        """Return a power of two that divides every tame coordinate, or else zero."""
        if self._unit < 0.0:
            bits, whole = 0, self.tame
            for at in range(len(self.high) if self.tame else 0):  # others may be NaN
                value = int(self.high[at])
                bits, whole = bits | value, whole & (value == self.high[at])
            self._unit = bits & -bits if whole else 0.0
        return self._unit

    def limbs(self) -> Limbs:
        """Return the sites for exact arithmetic, in the unit of `rough`. None may be odd."""
        if self._limbs is None:
            fine = self.low[:0] if self.wide else self.low
            self._limbs = Limbs(np.asarray(self.rough), np.asarray(fine))
        return self._limbs

    def interval(self, i: int) -> tuple[float, float]:
        """Enclose coordinate i, by a middle and a radius."""
        return self.high[i], 0.0 if self.doubles else intervals.around(self.high[i])[1]

    def ball(self, i: int) -> Ball:
        """Enclose coordinate i."""
        if self.doubles:
            return self.high[i], 0.0, 0.0
        if self.rounded and (self.has_limbs or self.is_odd[i >> 1]):
            return balls.rounded(self.high[i], self.low[i])
        return self.high[i], self.low[i], 0.0

    def ball_difference(self, i: int, j: int) -> Ball:
        if self.doubles:
            high, low = balls.two_sum(self.high[i], -self.high[j])
            return high, low, 0.0
        if self.are_equal(i, j):
            return 0.0, 0.0, 0.0
        return balls.subtract(self.ball(i), self.ball(j))

    def ball_offset(self, p: int, origin: int) -> tuple[Ball, Ball]:
        x = self.ball_difference(2 * p, 2 * origin)
        return x, self.ball_difference(2 * p + 1, 2 * origin + 1)

    def rough_ball_offset(self, p: int, origin: int) -> tuple[Ball, Ball]:
        """Enclose p - origin in the unit of `rough`."""
        if not self.wide:
            return self.ball_offset(p, origin)
        x, x_rest = balls.two_sum(self.keys[2 * p], -self.keys[2 * origin])
        y, y_rest = balls.two_sum(self.keys[2 * p + 1], -self.keys[2 * origin + 1])
        return (x, x_rest, 0.0), (y, y_rest, 0.0)

    def unscaled(self, a: Ball) -> float:
        """Return the double nearest to a coordinate in the input's scale, or NaN if in doubt."""
        if self.inverse_scale < 0.0:
            self._enclose_the_scale()
        if self.inverse_scale:
            found = balls.nearest(a) * self.inverse_scale  # exact, unless it leaves the range
            if SMALLEST_RESULT < abs(found) < LARGEST_RESULT:
                return found
        return balls.nearest(balls.divide(a, self.scale))

    def _enclose_the_scale(self) -> None:
        self.scale = enclosed(self.frame.scale)
        is_binary = self.frame.scale == self.scale[0] and math.frexp(self.scale[0])[0] == 0.5
        is_usable = is_binary and self.scale[0] > SMALLEST_RESULT
        self.inverse_scale = 1.0 / self.scale[0] if is_usable else 0.0

    def point(self, p: int) -> Point:
        """Return the exact coordinates, in the frame's scale."""
        if not self.has_limbs and self.is_odd[p]:
            exact: Any = self.frame.exact
            return exact[p, 0], exact[p, 1]
        if self.rounded and self.has_limbs:
            divisor = mpz(1) << self.frame.shrink
            return mpq(self.keys[2 * p]) / divisor, mpq(self.keys[2 * p + 1]) / divisor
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
