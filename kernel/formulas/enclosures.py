"""Runs any formula in interval arithmetic, of whatever precision it is handed."""

from typing import Any

from ..arithmetic import intervals as arithmetic
from ..arithmetic.intervals import Interval
from ..arithmetic.operations import (
    ADD,
    CONSTANT,
    DIFFERENCE,
    DIVIDE,
    INPUT,
    MAGNITUDE,
    MULTIPLY,
    ROOT,
    SUBTRACT,
)
from ..arrays import Ints
from ..stages import UNCERTAIN
from .programs import flat
from .tapes import Formula

UNBOUNDED = float("inf")


class Enclosure:
    """It has a register for each step and then for each input, so threads must not share it."""

    def __init__(
        self, intervals: arithmetic.Intervals, formula: Formula, store: Any, number: Any
    ) -> None:
        """`number` rounds a rational, and `store` makes an array of such numbers from a list."""
        self.intervals, self.first_input = intervals, len(formula.steps)
        self.inputs = formula.inputs
        self.code: Ints = flat(formula.steps)
        self.registers = store([0.0] * 2 * (len(formula.steps) + formula.inputs))
        self.doubts_radicands = True  # or else each is known not to be negative
        for at, (operation, a, _) in enumerate(formula.steps):
            if operation == CONSTANT:
                self._set(at, self.intervals.around(number(formula.constants[a])))

    def held(self, at: int) -> Interval:
        return self.registers[2 * at], self.registers[2 * at + 1]

    def _set(self, at: int, value: Interval) -> None:
        self.registers[2 * at], self.registers[2 * at + 1] = value

    def load(self, at: int, value: Interval) -> None:
        self._set(self.first_input + at, value)

    def run(self, last: int) -> Interval:
        """Work out the steps up to one, and return that."""
        return self.resume(0, last)

    def resume(self, first: int, last: int) -> Interval:
        for at in range(first, last + 1):
            operation, i, j = self.code[3 * at], self.code[3 * at + 1], self.code[3 * at + 2]
            if operation == MULTIPLY:
                found = self.intervals.multiply(self.held(i), self.held(j))
            elif operation == ADD:
                found = self.intervals.add(self.held(i), self.held(j))
            elif operation == CONSTANT:
                continue
            elif operation == INPUT:
                found = self.held(self.first_input + i)
            elif operation == DIFFERENCE:
                found = self._gap(self.held(self.first_input + i), self.held(self.first_input + j))
            elif operation == SUBTRACT:
                found = self.intervals.subtract(self.held(i), self.held(j))
            elif operation == DIVIDE:
                found = self.intervals.divide(self.held(i), self.held(j))
            else:
                found = self._of_one(operation, self.held(i), j)
            self._set(at, found)
        return self.held(last)

    def _gap(self, a: Interval, b: Interval) -> Interval:
        """The difference of two exact numbers is rounded once, however near they are."""
        if a[1] == 0.0 and b[1] == 0.0:
            return self.intervals.around(a[0] - b[0])
        return self.intervals.subtract(a, b)

    def _of_one(self, operation: int, a: Interval, degree: int) -> Interval:
        if operation == MAGNITUDE:
            return abs(a[0]), a[1]
        sign = self.intervals.sign(a)
        if operation != ROOT:
            return (0.0, 1.0) if sign == UNCERTAIN else (1.0 * sign, 0.0)
        if sign != 1 and self.doubts_radicands:
            return 0.0, UNBOUNDED
        return self.intervals.root(a, degree)
