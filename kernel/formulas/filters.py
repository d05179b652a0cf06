"""The float stage of any polynomial, on a block of rows at a time.

Each step has a value v and a size m, which is the same formula on magnitudes, and a count k that
does not depend on the inputs. Then v is within k·ε·m of the true value, and |v| ≤ (1 + k·ε)·m.
proofs/prove_formulas.py shows that each kind of step keeps this so, even if the compiler fuses a
product with a sum. An overflow makes the size infinite or NaN, and then nothing is decided.
"""

from typing import Any

from ..arithmetic.numbers import Rational, nearest_double
from ..arithmetic.operations import ADD, CONSTANT, DIFFERENCE, INPUT, MAGNITUDE, MULTIPLY, SUBTRACT
from ..arrays import Floats, Ints, floats
from ..stages import UNCERTAIN
from .programs import flat
from .tapes import Formula

Sized = tuple[float, float]

EPSILON = 2.0**-53
TINY = 2.0**-1000  # covers any underflow
UNBOUNDED = float("inf")
LEAF_ROUNDINGS, SUM_ROUNDINGS, PRODUCT_ROUNDINGS = 2, 3, 4
MOST_ROUNDINGS = 1 << 22  # up to here, the second-order terms fit in those counts


def leaf(value: float) -> Sized:
    """Take an input, or the rounded difference of two."""
    return value, abs(value)


def constant(nearest: float) -> Sized:
    return nearest, abs(nearest) + TINY


def total(a: float, a_size: float, b: float, b_size: float) -> Sized:
    return a + b, a_size + b_size


def difference(a: float, a_size: float, b: float, b_size: float) -> Sized:
    return a - b, a_size + b_size


def product(a: float, a_size: float, b: float, b_size: float, tiny: float) -> Sized:
    return a * b, a_size * b_size + tiny


def error_bound(size: float, factor: float) -> float:
    return factor * size + TINY


def roundings(operation: int, first: int, second: int) -> int:
    """Return a step's count, given those of its operands."""
    if operation == MULTIPLY:
        return first + second + PRODUCT_ROUNDINGS
    return first if operation == MAGNITUDE else max(first, second) + SUM_ROUNDINGS


def factor_for(count: int) -> float:
    return (count + 1) * EPSILON if count <= MOST_ROUNDINGS else UNBOUNDED


def error_factor(formula: Formula) -> float:
    counts: list[int] = []
    for operation, a, b in formula.steps:
        is_leaf = operation <= CONSTANT
        counts.append(LEAF_ROUNDINGS if is_leaf else roundings(operation, counts[a], counts[b]))
    return factor_for(counts[formula.outputs[0]])


class Column:
    """One input's doubles, with any stride."""

    def __init__(self, values: Any) -> None:
        self.values: Floats = memoryview(values)


class PolynomialFilter:
    def __init__(self, formula: Formula, columns: list[Column], rows: int) -> None:
        self.code: Ints = flat(formula.steps)
        self.columns, self.rows, self.steps = columns, rows, len(formula.steps)
        self.values: Floats = floats(rows * self.steps)
        self.sizes: Floats = floats(rows * self.steps)
        self.output, self.factor = rows * formula.outputs[0], error_factor(formula)
        for step, (operation, a, _) in enumerate(formula.steps):
            if operation == CONSTANT:
                self._fill(rows * step, formula.constants[a])

    def _fill(self, start: int, value: Rational) -> None:
        nearest: float = nearest_double(value)
        for at in range(start, start + self.rows):
            self.values[at], self.sizes[at] = constant(nearest)

    def run(self, start: int, count: int) -> None:
        """Work out `count` rows, from the columns' row `start`."""
        values, sizes, tiny = self.values, self.sizes, TINY  # locals, so that loops are vectorized
        for step in range(self.steps):
            operation, a, b = self.code[3 * step], self.code[3 * step + 1], self.code[3 * step + 2]
            at, i, j = step * self.rows, a * self.rows, b * self.rows
            if operation == MULTIPLY:
                for k in range(count):
                    values[at + k], sizes[at + k] = product(
                        values[i + k], sizes[i + k], values[j + k], sizes[j + k], tiny
                    )
            elif operation == DIFFERENCE:
                first, second = self.columns[a], self.columns[b]
                for k in range(count):
                    values[at + k], sizes[at + k] = leaf(
                        first.values[start + k] - second.values[start + k]
                    )
            elif operation == ADD:
                for k in range(count):
                    values[at + k], sizes[at + k] = total(
                        values[i + k], sizes[i + k], values[j + k], sizes[j + k]
                    )
            elif operation == SUBTRACT:
                for k in range(count):
                    values[at + k], sizes[at + k] = difference(
                        values[i + k], sizes[i + k], values[j + k], sizes[j + k]
                    )
            elif operation == INPUT:
                first = self.columns[a]
                for k in range(count):
                    values[at + k], sizes[at + k] = leaf(first.values[start + k])
            elif operation == MAGNITUDE:
                for k in range(count):
                    values[at + k], sizes[at + k] = (
                        abs(values[i + k]),
                        sizes[i + k],
                    )

    def enclosure(self, row: int) -> tuple[float, float]:
        """Return the value in a row of the block, and a bound on its error."""
        at = self.output + row
        return self.values[at], error_bound(self.sizes[at], self.factor)

    def sign(self, row: int) -> int:
        value, bound = self.enclosure(row)
        side = 2 * (value > 0.0) - 1
        return side if UNBOUNDED > abs(value) > bound else UNCERTAIN

    def signs(self, found: Ints, start: int, count: int) -> int:
        """Fill in a block's signs, and return how many are UNCERTAIN."""
        self.run(start, count)
        doubts = 0
        for k in range(count):
            found[start + k] = answer = self.sign(k)
            doubts += answer == UNCERTAIN
        return doubts
