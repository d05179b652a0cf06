"""Interval arithmetic, with each interval as its middle and a radius.

It serves for doubles and for any number of bits; precisions.py makes one of each. A NaN or an
infinity spreads to the result and leaves its sign uncertain. proofs/ checks each operation.
"""

from ..stages import UNCERTAIN
from . import elementary as math

Interval = tuple[float, float]
Vector = tuple[Interval, Interval]

EPSILON = 2.0**-53
TINY = 2.0**-1000  # covers any underflow
UNBOUNDED = float("inf")

INFLATION = 1.0 + 16 * EPSILON  # covers the rounding of a radius
ROUNDING_ERROR = 1.01 * EPSILON
OFFSET_ERROR = 3.01 * EPSILON
QUOTIENT_FACTOR = 2.0
ROOT_FLOOR = 2.0**20  # keeps the guess at a root of zero clear of underflow


class Intervals:
    def __init__(self, shrink: float = 1.0, tiny: float | None = None) -> None:
        """The numbers' ε is `shrink` times that of doubles."""
        self.inflation, self.tiny = 1.0 + (INFLATION - 1.0) * shrink, tiny or TINY
        self.rounding_error, self.offset_error = ROUNDING_ERROR * shrink, OFFSET_ERROR * shrink

    def around(self, value: float) -> Interval:
        """Enclose an exact value, given its rounding or its `Sites.offset`."""
        return value, self.offset_error * abs(value) + self.tiny

    def size(self, a: Interval) -> float:
        """Return a bound on the magnitude."""
        return self.inflation * (abs(a[0]) + a[1]) + self.tiny

    def sign(self, a: Interval) -> int:
        if UNBOUNDED > abs(a[0]) > a[1]:
            return 1 if a[0] > 0.0 else -1
        return UNCERTAIN

    def ends(self, a: Interval) -> tuple[float, float]:
        """Return numbers below and above the interval."""
        error = self.rounding_error * abs(a[0]) + self.inflation * a[1] + self.tiny
        return a[0] - error, a[0] + error

    def add(self, a: Interval, b: Interval) -> Interval:
        return a[0] + b[0], self.inflation * (a[1] + b[1]) + self.rounding_error * (
            abs(a[0]) + abs(b[0])
        ) + self.tiny

    def subtract(self, a: Interval, b: Interval) -> Interval:
        return self.add(a, (-b[0], b[1]))

    def multiply(self, a: Interval, b: Interval) -> Interval:
        product = a[0] * b[0]
        spread = abs(a[0]) * b[1] + a[1] * abs(b[0]) + a[1] * b[1]
        return product, self.inflation * spread + self.rounding_error * abs(product) + self.tiny

    def _shrunk(self, bound: float, divisor: Interval) -> float:
        """Bound bound / |x| for any x in the divisor."""
        if not UNBOUNDED > abs(divisor[0]) > QUOTIENT_FACTOR * divisor[1] + self.tiny:
            return UNBOUNDED
        return (QUOTIENT_FACTOR * self.inflation) * (bound / abs(divisor[0])) + self.tiny

    def divide(self, a: Interval, b: Interval) -> Interval:
        """Guess the quotient; its residual bounds the error of the guess."""
        guess = a[0] / b[0] if b[0] != 0.0 else 0.0
        return guess, self._shrunk(self.size(self.subtract(a, self.multiply((guess, 0.0), b))), b)

    def power(self, a: Interval, exponent: int) -> Interval:
        """Raise to a positive whole power, by squaring."""
        result, bit = a, 1
        while 2 * bit <= exponent:
            bit *= 2
        while bit > 1:
            bit >>= 1
            result = self.multiply(result, result)
            if exponent & bit:
                result = self.multiply(result, a)
        return result

    def root(self, a: Interval, degree: int) -> Interval:
        """Enclose the root of a number known not to be negative, by a guess and its residual."""
        if degree == 1:
            return a
        base = self.size(a) + ROOT_FLOOR * self.tiny
        # The exponent is in the precision of the base.
        guess = math.sqrt(base) if degree == 2 else base ** ((base / base) / degree)
        raised = self.power((guess, 0.0), degree)
        return guess, self.size(
            self.multiply(
                (guess, 0.0), (self._shrunk(self.size(self.subtract(a, raised)), raised), 0.0)
            )
        )
