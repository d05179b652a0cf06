"""Runs a formula in the finer arithmetics: long integers, double-double balls and rationals."""

import math
from array import array
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..arithmetic import balls
from ..arithmetic.limbs import ZERO_AND_ONE, Limbs
from ..arithmetic.numbers import Rational, nearest_double, sign
from ..arithmetic.operations import (
    ADD,
    CONSTANT,
    DIFFERENCE,
    DIVIDE,
    INPUT,
    MAGNITUDE,
    MULTIPLY,
    ROOT,
    SIGN,
    SUBTRACT,
)
from ..arrays import FloatArray, Floats, Ints, floats, ints, view
from ..interrupts import heartbeat
from ..stages import UNCERTAIN
from .products import FIRST, instructions
from .rewriting import homogeneous, whole_form
from .tapes import Formula, value_of

Ball = tuple[float, float, float]

UNBOUNDED = float("inf")
BLOCK = 64  # rows that take each step together, so that the processor can overlap them


def flat(rows: Any, kind: str = "i") -> Any:
    return memoryview(array(kind, [each for row in rows for each in row]))


def enclosed(value: Rational) -> Ball:
    high = nearest_double(value)
    if high == value or math.isinf(high):
        return high, 0.0, 0.0
    return balls.rounded(high, nearest_double(value - mpq(high)))


class Program:
    """A formula in flat arrays. Nothing in it changes once it is prepared, so threads share it."""

    def __init__(self, formula: Formula) -> None:
        self.formula, self.constants = formula, list(formula.constants)
        self.code: Ints = flat(formula.steps)
        self.constant_balls: Floats = flat(map(enclosed, self.constants), "d")
        self.size, self.leaves = len(formula.steps), formula.count_of(INPUT, DIFFERENCE)
        self.output, self.has_roots = formula.outputs[0], formula.has(ROOT)
        self.inputs, self.is_prepared = formula.inputs, False
        self.whole: Program | None = None

    def prepare(self) -> None:
        """Derive the exact stages, which many formulas never need."""
        whole = whole_form(self.formula)
        code, outputs = instructions(homogeneous(whole)) if whole else ([], [])
        self.limb_code: Ints = flat(code, "q")
        self.limb_outputs: Ints = flat([outputs])
        self.whole = Program(whole) if whole and self.has_roots else None
        self.is_prepared = True

    def on_rationals(self, inputs: list[Any]) -> list[Any]:
        """Return each step's value. There must be no root."""
        values: list[Any] = []
        for at in range(self.size):
            operation, a, b = self.code[3 * at], self.code[3 * at + 1], self.code[3 * at + 2]
            if operation == MULTIPLY:
                values.append(values[a] * values[b])
            elif operation == DIFFERENCE:
                values.append(inputs[a] - inputs[b])
            elif operation == ADD:
                values.append(values[a] + values[b])
            elif operation == SUBTRACT:
                values.append(values[a] - values[b])
            elif operation == INPUT:
                values.append(inputs[a])
            elif operation == CONSTANT:
                values.append(self.constants[a])
            elif operation == DIVIDE:
                values.append(values[a] / values[b])
            else:
                values.append(abs(values[a]) if operation == MAGNITUDE else sign(values[a]))
        return values

    def exact_sign(self, inputs: list[Any]) -> int:
        """The inputs are rationals, and with a quotient they are mpq."""
        if self.has_roots and not self.is_prepared:
            self.prepare()
        whole = self.whole
        try:
            if not self.has_roots:
                value = self.on_rationals(inputs)[self.output]
                return 0 if not value else 1 if value > 0 else -1
            if whole is not None:
                values = whole.on_rationals(inputs)
                for guard in whole.formula.outputs[1:]:
                    if values[guard] < 0:
                        break
                else:
                    return sign(values[whole.output])
        except ZeroDivisionError:
            pass  # it is raised again below, with its line
        return sign(value_of(self.formula, inputs))


class Machine:
    """Registers for any program. Input k is the coordinate `places[k]` of the limbs.

    After a formula's own inputs come the places of the numbers 1 and 0. A formula of differences
    that has one degree throughout needs neither.
    """

    def __init__(self, places: int) -> None:
        self.places: Ints = ints(places)
        self.numbers: Ints = self.places[:0]
        self.balls: Floats = floats(0)

    def place(self, argument: int, site: int) -> None:
        """Let an argument that is a point in the plane stand for a site."""
        self.places[2 * argument], self.places[2 * argument + 1] = 2 * site, 2 * site + 1

    def run_limbs(self, program: Program, limbs: Limbs) -> None:
        if not program.is_prepared:
            program.prepare()
        count = len(program.limb_code) // 5
        if FIRST + count > len(self.numbers):
            self.numbers = ints(FIRST + count)
            self.numbers[0], self.numbers[1] = ZERO_AND_ONE
        limbs.begin(self.places[0] >> 1)
        for at in range(count):
            operation, a = program.limb_code[5 * at], program.limb_code[5 * at + 1]
            b, c = program.limb_code[5 * at + 2], program.limb_code[5 * at + 3]
            d = program.limb_code[5 * at + 4]
            if operation == DIFFERENCE:
                found = limbs.difference(self.places[a], self.places[b])
            elif operation == ADD:
                found = limbs.dot(
                    self.numbers[a], self.numbers[c], self.numbers[b], self.numbers[d]
                )
            elif operation == SUBTRACT:
                found = limbs.cross(
                    self.numbers[a], self.numbers[c], self.numbers[d], self.numbers[b]
                )
            elif operation == INPUT:
                found = limbs.difference(self.places[a], self.places[len(self.places) - 1])
            else:
                found = limbs.whole(limbs.sign(self.numbers[a]) if operation == SIGN else a)
            self.numbers[FIRST + at] = found

    def number(self, program: Program, output: int) -> int:
        return self.numbers[program.limb_outputs[output]]

    def sign_in_limbs(self, program: Program, limbs: Limbs) -> int:
        """Return UNCERTAIN if the formula is too large for them, or has no value."""
        self.run_limbs(program, limbs)
        if not len(program.limb_outputs):
            return UNCERTAIN
        for guard in range(1, len(program.limb_outputs)):
            if limbs.sign(self.number(program, guard)) < 0:
                return UNCERTAIN
        return limbs.sign(self.number(program, 0))

    def reserve_balls(self, program: Program, rows: int) -> None:
        """Step k of a row is then the ball k·rows + row."""
        if 3 * rows * program.size > len(self.balls):
            self.balls = floats(3 * rows * program.size)

    def set_ball(self, at: int, ball: Ball) -> None:
        self.balls[3 * at], self.balls[3 * at + 1], self.balls[3 * at + 2] = ball

    def ball(self, at: int) -> Ball:
        return self.balls[3 * at], self.balls[3 * at + 1], self.balls[3 * at + 2]

    def load_balls(self, program: Program, inputs: Floats, first: int, rows: int) -> None:
        """Set the leaves of some rows, given a ball for each input of each row."""
        self.reserve_balls(program, rows)
        for at in range(program.leaves):
            for row in range(rows):
                start = program.inputs * (first + row)
                found = _ball_at(inputs, start + program.code[3 * at + 1])
                if program.code[3 * at] == DIFFERENCE:
                    found = balls.subtract(
                        found, _ball_at(inputs, start + program.code[3 * at + 2])
                    )
                self.set_ball(at * rows + row, found)

    def run_balls(self, program: Program, rows: int) -> Ball:
        """The caller has set the leaves. Each radicand must be known not to be negative."""
        for at in range(program.leaves, program.size):
            operation, i, j = (
                program.code[3 * at],
                program.code[3 * at + 1],
                program.code[3 * at + 2],
            )
            if operation == CONSTANT:
                for row in range(rows):
                    self.set_ball(at * rows + row, _ball_at(program.constant_balls, i))
            else:
                balls.step(operation, self.balls, at, i, j, rows)
        return self.ball(program.output * rows)


def _ball_at(values: Floats, at: int) -> Ball:
    return values[3 * at], values[3 * at + 1], values[3 * at + 2]


def on_balls(program: Program, inputs: FloatArray) -> FloatArray:
    """Take balls as (rows, inputs, 3), and return the results as (rows, results, 3)."""
    machine, outputs = Machine(0), list(program.formula.outputs)
    found = np.empty((len(inputs), len(outputs), 3))
    values: Floats = view(inputs)
    for first in range(0, len(inputs), BLOCK):
        heartbeat()
        rows = min(BLOCK, len(inputs) - first)
        machine.load_balls(program, values, first, rows)
        machine.run_balls(program, rows)
        steps = np.asarray(machine.balls)[: 3 * rows * program.size].reshape(-1, rows, 3)
        found[first : first + rows] = steps[outputs].swapaxes(0, 1)
    return found


def nearest_doubles(values: FloatArray) -> FloatArray:
    """Round an array of balls; NaN where in doubt."""
    flattened: Floats = view(values)
    found = floats(len(flattened) // 3)
    for at in range(len(found)):
        found[at] = balls.nearest(_ball_at(flattened, at))
    return np.asarray(found).reshape(np.shape(values)[:2])
