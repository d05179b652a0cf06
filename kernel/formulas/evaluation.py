"""Finds a formula's sign, by the cheapest stage that is sure of it."""

from array import array
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
from gmpy2 import mpq, mpz
from numpy.typing import NDArray

from ..arithmetic import environment
from ..arithmetic.limbs import Limbs
from ..arithmetic.numbers import nearest_double, sign
from ..arithmetic.precisions import intervals
from ..arithmetic.reals import Real, to_double
from ..arrays import Floats, Ints, view
from ..errors import InputError
from ..interrupts import STRIDE, heartbeat
from ..stages import EXACT, FLOAT, LIMBS, UNCERTAIN
from . import enclosures
from .filters import Column, PolynomialFilter
from .programs import Machine, Program, flat
from .tapes import Formula, value_of

DOUBLES, RATIONALS, OTHER = 0, 1, 2  # what the arguments of one call are
BLOCK = 2048  # rows times steps, so that a block's registers stay in the cache
LARGEST_WHOLE = 2**53
ARRAY, RATIONAL_TYPES = np.ndarray, (Fraction, type(mpq(0)), type(mpz(0)), int)
NUMPY_TYPES = np.float32, np.int64, np.int32


class Evaluator:
    """It holds one row of inputs, so threads must not share it."""

    def __init__(self, program: Program) -> None:
        formula = program.formula
        self.program, self.count, self.stage = program, formula.inputs, FLOAT
        row = np.append(np.zeros(self.count), [1.0, 0.0])
        self.inputs: Floats = view(row)
        self.given: list[Any] = [None] * self.count
        self.limbs, self.machine = Limbs(row, row[:0]), Machine(len(row))
        np.asarray(self.machine.places)[:] = np.arange(len(row))
        self.filter: PolynomialFilter | None = None
        if formula.degree is not None:
            columns = [Column(row[at : at + 1]) for at in range(self.count)]
            self.filter = PolynomialFilter(formula, columns, 1)
        self.enclosure: enclosures.Enclosure = rough_enclosure(formula)

    def read(self, arguments: tuple[Any, ...], dimensions: Ints) -> int:
        """Take the usual forms of one point for each argument, and tell of what kind they are."""
        at = kind = DOUBLES
        for k in range(len(arguments)):
            argument, dimension = arguments[k], dimensions[k]
            if dimension == 1:
                kind = max(kind, self._read_number(argument, at))
            else:
                if type(argument) is ARRAY and argument.ndim == 1 and len(argument) == dimension:
                    argument = argument.tolist() if argument.dtype.kind in "fiuO" else None
                if not isinstance(argument, (tuple, list)) or len(argument) != dimension:
                    return OTHER
                for axis in range(dimension):
                    kind = max(kind, self._read_number(argument[axis], at + axis))
            at += dimension
        return kind

    def _read_number(self, value: Any, at: int) -> int:
        self.given[at] = value
        if isinstance(value, float) or (type(value) is int and abs(value) <= LARGEST_WHOLE):
            self.inputs[at] = number = float(value)
            return DOUBLES if number - number == 0.0 else OTHER
        if type(value) in RATIONAL_TYPES:
            return RATIONALS
        return self._read_number(value.item(), at) if type(value) in NUMPY_TYPES else OTHER

    def rationals(self) -> list[Any]:
        """Return the row that was read."""
        found = []
        for value in self.given:
            is_fraction = type(value) is Fraction  # gmpy2 is slow to take one whole
            found.append(mpq(value._numerator, value._denominator) if is_fraction else mpq(value))
        return found

    def enclose_doubles(self) -> tuple[float, float]:
        if self.filter is not None:
            self.filter.run(0, 1)
            return self.filter.enclosure(0)
        for at in range(self.count):
            self.enclosure.load(at, (self.inputs[at], 0.0))
        return self.enclosure.run(self.program.output)

    def enclose_exact(self, values: list[Any]) -> tuple[float, float]:
        for at in range(self.count):
            self.enclosure.load(at, intervals.around(to_double(values[at])))
        return self.enclosure.run(self.program.output)

    def sign_of_doubles(self) -> int:
        answer, self.stage = intervals.sign(self.enclose_doubles()), FLOAT
        return self._close_sign() if answer == UNCERTAIN else answer

    def _close_sign(self) -> int:
        answer, self.stage = self.machine.sign_in_limbs(self.program, self.limbs), LIMBS
        if answer == UNCERTAIN:
            self.given, self.stage = np.asarray(self.inputs)[: self.count].tolist(), EXACT
            return self.program.exact_sign(self.rationals())
        return answer

    def sign_of_rationals(self, values: list[Any]) -> int:
        """Without a root, the exact value costs hardly more than rounding the inputs would."""
        if self.program.has_roots:
            answer, self.stage = intervals.sign(self.enclose_exact(values)), FLOAT
            if answer != UNCERTAIN:
                return answer
        self.stage = EXACT
        return self.program.exact_sign(values)

    def sign_of_exact(self, values: list[Any]) -> int:
        if Real not in map(type, values):
            return self.sign_of_rationals(values)
        self.stage = EXACT
        return sign(value_of(self.program.formula, values))

    def signs(self, inputs: list[NDArray[Any]]) -> NDArray[np.int8]:
        """Take a column for each input: all of doubles, or all of exact numbers.

        After an error, `row` is the row that caused it.
        """
        count = len(inputs[0])
        found: Ints = view(np.full(count, UNCERTAIN, np.int8))
        self.row = 0
        if inputs[0].dtype == object:
            for row in range(count):
                heartbeat()
                self.row, values = row, []
                for column in inputs:
                    values.append(column[row])
                found[row] = self.sign_of_exact(values)
            return np.asarray(found)
        columns, rows = list(map(Column, inputs)), max(32, BLOCK // self.program.size)
        block = None
        if self.filter is not None:
            block = PolynomialFilter(self.program.formula, columns, min(rows, count))
        for start in range(0, count, rows):
            if start // rows & 15 == 0:
                heartbeat()
            end = min(start + rows, count)
            if block is None or block.signs(found, start, end - start):
                for row in range(start, end):
                    if found[row] == UNCERTAIN:
                        self._load_row(columns, row)
                        found[row] = self.sign_of_doubles() if block is None else self._close_sign()
        return np.asarray(found)

    def _load_row(self, columns: list[Column], row: int) -> None:
        self.row, spoiled = row, 0.0
        if row & STRIDE == 0:
            heartbeat()
        for at in range(self.count):
            column = columns[at]
            self.inputs[at] = number = column.values[row]
            spoiled += number - number
        if spoiled != 0.0:
            raise InputError("a number is not finite")


def rough_enclosure(formula: Formula) -> Any:
    return enclosures.Enclosure(intervals, formula, partial(array, "d"), nearest_double)


class Caller:
    """The quick way into a formula for one row. Each thread takes an evaluator of its own."""

    def __init__(self, program: Program, dimensions: tuple[int, ...]) -> None:
        self._program = program
        self._sizes: Ints = flat([dimensions])
        self._idle: list[Evaluator] = []

    def _borrow(self) -> Evaluator:
        try:
            return self._idle.pop()
        except IndexError:
            return Evaluator(self._program)

    def __call__(self, *given: Any, **named: Any) -> Any:
        environment.require_standard_arithmetic()
        if named or len(given) != len(self._sizes):
            return self._in_any_form(given, named)
        evaluator = self._borrow()
        kind = evaluator.read(given, self._sizes)
        if kind == DOUBLES:
            answer = evaluator.sign_of_doubles()
        elif kind == RATIONALS:
            answer = evaluator.sign_of_rationals(evaluator.rationals())
        self._idle.append(evaluator)
        return self._in_any_form(given, named) if kind == OTHER else answer

    def _in_any_form(self, given: tuple[Any, ...], named: dict[str, Any]) -> Any:
        raise NotImplementedError


def with_evaluator(caller: Caller, action: Any) -> Any:
    environment.require_standard_arithmetic()
    evaluator = caller._borrow()
    try:
        return action(evaluator)
    finally:
        caller._idle.append(evaluator)


def plain_row(caller: Caller, given: tuple[Any, ...]) -> list[Any] | None:
    """Return the inputs of one call, if they are in the usual forms."""
    evaluator = caller._borrow()
    row = None if evaluator.read(given, caller._sizes) == OTHER else list(evaluator.given)
    caller._idle.append(evaluator)
    return row
