"""Interval arithmetic, with each interval as its middle and a radius.

The same source serves for doubles and, through precise.py, for any number of bits. A NaN or an
infinity spreads to the result and leaves its sign uncertain. proofs/ checks each operation.
"""

from .stages import UNCERTAIN

Interval = tuple[float, float]

EPSILON = 2.0**-53
TINY = 2.0**-1000  # covers any underflow
UNBOUNDED = float("inf")

INFLATION = 1.0 + 16 * EPSILON  # covers the rounding of a radius
ROUNDING_ERROR = 1.01 * EPSILON
OFFSET_ERROR = 3.01 * EPSILON
QUOTIENT_FACTOR = 2.0
ROOT_FLOOR = 2.0**20  # keeps the guess at a root of zero clear of underflow


def around(value: float) -> Interval:
    """Enclose an exact value, given its rounding or its `Sites.offset`."""
    return value, OFFSET_ERROR * abs(value) + TINY


def size(a: Interval) -> float:
    """Return a bound on the magnitude."""
    return INFLATION * (abs(a[0]) + a[1]) + TINY


def sign(a: Interval) -> int:
    if UNBOUNDED > abs(a[0]) > a[1]:
        return 1 if a[0] > 0.0 else -1
    return UNCERTAIN


def ends(a: Interval) -> tuple[float, float]:
    """Return numbers below and above the interval."""
    error = ROUNDING_ERROR * abs(a[0]) + INFLATION * a[1] + TINY
    return a[0] - error, a[0] + error


def add(a: Interval, b: Interval) -> Interval:
    return a[0] + b[0], INFLATION * (a[1] + b[1]) + ROUNDING_ERROR * (abs(a[0]) + abs(b[0])) + TINY


def subtract(a: Interval, b: Interval) -> Interval:
    return add(a, (-b[0], b[1]))


def multiply(a: Interval, b: Interval) -> Interval:
    product = a[0] * b[0]
    spread = abs(a[0]) * b[1] + a[1] * abs(b[0]) + a[1] * b[1]
    return product, INFLATION * spread + ROUNDING_ERROR * abs(product) + TINY


def _shrunk(bound: float, divisor: Interval) -> float:
    """Bound bound / |x| for any x in the divisor."""
    if not UNBOUNDED > abs(divisor[0]) > QUOTIENT_FACTOR * divisor[1] + TINY:
        return UNBOUNDED
    return (QUOTIENT_FACTOR * INFLATION) * (bound / abs(divisor[0])) + TINY


def divide(a: Interval, b: Interval) -> Interval:
    """Guess the quotient; its residual bounds the error of the guess."""
    guess = a[0] / b[0] if b[0] != 0.0 else 0.0
    return guess, _shrunk(size(subtract(a, multiply((guess, 0.0), b))), b)


def power(a: Interval, exponent: int) -> Interval:
    """Raise to a positive whole power, by squaring."""
    result, bit = a, 1
    while 2 * bit <= exponent:
        bit *= 2
    while bit > 1:
        bit >>= 1
        result = multiply(result, result)
        if exponent & bit:
            result = multiply(result, a)
    return result


def root(a: Interval, degree: int) -> Interval:
    """Enclose the root of a number known not to be negative, by a guess and its residual."""
    if degree == 1:
        return a
    base = size(a) + ROOT_FLOOR * TINY
    guess = base ** ((base / base) / degree)  # the exponent in the precision of the base
    raised = power((guess, 0.0), degree)
    return guess, size(multiply((guess, 0.0), (_shrunk(size(subtract(a, raised)), raised), 0.0)))
