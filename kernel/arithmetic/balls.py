"""Double-double ball arithmetic: about 100 bits, with a rigorous radius.

A ball (high, low, radius) stands for a real number within `radius` of high + low. An operation
that commits no rounding leaves the radius at zero, so balls can certify a tie. Overflow gives an
infinity or a NaN, which `sign` takes for uncertain. proofs/ checks each operation.
"""

import math

from ..arrays import Floats
from ..stages import UNCERTAIN
from .operations import ADD, DIVIDE, MULTIPLY, ROOT, SIGN, SUBTRACT

Ball = tuple[float, float, float]

EPSILON = 2.0**-53
TINY = 2.0**-1000  # covers any underflow
SMALLEST_PRODUCT = 2.0**-900  # two_product is exact from here up
SPLITTER = 2.0**27 + 1.0
NOT_A_NUMBER, UNBOUNDED = float("nan"), float("inf")

INFLATION = 1.0 + 16 * EPSILON  # covers the rounding of a radius
CROSS_ERROR = 2.01 * EPSILON
LOW_ERROR = 1.01 * EPSILON
INTERVAL_ERROR = 1.01 * EPSILON
RESIDUAL_FACTOR = 4.0
DOMINANCE = 4.0


def two_sum(a: float, b: float) -> tuple[float, float]:
    """Return a + b rounded, and exactly what the rounding lost (Knuth)."""
    total = a + b
    b_part = total - a
    return total, (a - (total - b_part)) + (b - b_part)


def two_product(a: float, b: float) -> tuple[float, float]:
    """Return a * b rounded, and exactly what the rounding lost (Veltkamp and Dekker)."""
    product = a * b
    a_high = SPLITTER * a - (SPLITTER * a - a)
    b_high = SPLITTER * b - (SPLITTER * b - b)
    a_low, b_low = a - a_high, b - b_high
    return product, a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low


def rounded(high: float, low: float) -> Ball:
    """Enclose a number, given its nearest double and the nearest double to the rest."""
    return high, low, LOW_ERROR * abs(low) + TINY


def size(a: Ball) -> float:
    """Return about the greatest magnitude in the ball: zero only for the exact zero."""
    return abs(a[0]) + abs(a[1]) + a[2]


def sign(a: Ball) -> int:
    """Return the sign that every number in the ball has, or UNCERTAIN."""
    if UNBOUNDED > abs(a[0]) > DOMINANCE * (abs(a[1]) + a[2]):
        return 1 if a[0] > 0.0 else -1
    return 0 if size(a) == 0.0 else UNCERTAIN


def interval(a: Ball) -> tuple[float, float]:
    """Return doubles below and above the ball."""
    error = INTERVAL_ERROR * abs(a[0]) + INFLATION * (abs(a[1]) + a[2]) + TINY
    return a[0] - error, a[0] + error


def nearest(a: Ball) -> float:
    """Return the double that everything in the ball rounds to, or NaN if there may be two."""
    if a[2] == 0.0:
        return a[0] + a[1]
    error = INFLATION * (abs(a[1]) + a[2]) + TINY
    return a[0] if a[0] - error == a[0] + error else NOT_A_NUMBER


def add(a: Ball, b: Ball) -> Ball:
    coarse, carry = two_sum(a[0], b[0])
    lows, lost = two_sum(a[1], b[1])
    fine, also_lost = two_sum(carry, lows)
    high, low = two_sum(coarse, fine)
    # Doubling, unlike a product with 1 + ε, cannot underflow, and zero stays zero.
    radius = a[2] + b[2] + abs(lost) + abs(also_lost)
    return high, low, radius + radius


def subtract(a: Ball, b: Ball) -> Ball:
    return add(a, (-b[0], -b[1], b[2]))


def compare(
    high: float, low: float, radius: float, other_high: float, other_low: float, other_radius: float
) -> int:
    """Return the sign of the difference of two balls, or UNCERTAIN."""
    if (
        radius == 0.0
        and other_radius == 0.0
        and low == other_low
        and abs(high) + abs(other_high) + abs(low) < UNBOUNDED
    ):
        return (high > other_high) - (high < other_high)
    return sign(subtract((high, low, radius), (other_high, other_low, other_radius)))


def multiply(a: Ball, b: Ball) -> Ball:
    if size(a) == 0.0 or size(b) == 0.0:
        return 0.0, 0.0, 0.0
    coarse, carry = two_product(a[0], b[0])
    if not abs(coarse) > SMALLEST_PRODUCT:
        return 0.0, 0.0, INFLATION * (size(a) * size(b)) + TINY
    if abs(a[1]) + a[2] + abs(b[1]) + b[2] == 0.0:
        return coarse, carry, 0.0
    left, right = a[0] * b[1], a[1] * b[0]
    fine, lost = two_sum(carry, left + right)
    high, low = two_sum(coarse, fine)
    rounding = CROSS_ERROR * (abs(left) + abs(right)) + abs(a[1] * b[1]) + abs(lost)
    return high, low, INFLATION * (rounding + size(a) * b[2] + size(b) * a[2]) + TINY


def dot(a: Ball, b: Ball, c: Ball, d: Ball) -> Ball:
    """Enclose a·c + b·d."""
    return add(multiply(a, c), multiply(b, d))


def cross(a: Ball, b: Ball, c: Ball, d: Ball) -> Ball:
    """Enclose a·d - b·c."""
    return subtract(multiply(a, d), multiply(b, c))


def divide(a: Ball, b: Ball) -> Ball:
    """Guess the quotient; its residual bounds the error of the guess."""
    if abs(sign(b)) != 1:
        return 0.0, 0.0, UNBOUNDED
    coarse = a[0] / b[0]
    product, carry = two_product(coarse, b[0])
    high, low = two_sum(coarse, (a[0] - product - carry + a[1] - coarse * b[1]) / b[0])
    return _with_residual(high, low, subtract(a, multiply((high, low, 0.0), b)), b[0])


def square_root(a: Ball) -> Ball:
    """Guess the root of a number known not to be negative; its residual bounds the error."""
    if not a[0] > 0.0:
        return 0.0, 0.0, UNBOUNDED
    coarse = math.sqrt(a[0])
    square, carry = two_product(coarse, coarse)
    high, low = two_sum(coarse, 0.5 * (a[0] - square - carry + a[1]) / coarse)
    guess = (high, low, 0.0)
    if sign(guess) != 1:
        return 0.0, 0.0, UNBOUNDED
    return _with_residual(high, low, subtract(a, multiply(guess, guess)), high)


def _with_residual(high: float, low: float, residual: Ball, divisor: float) -> Ball:
    """Enclose high + low + residual / d, for any d at least half as large as `divisor`."""
    if size(residual) == 0.0:
        return high, low, 0.0
    return high, low, RESIDUAL_FACTOR * (size(residual) / abs(divisor)) + TINY


def step(operation: int, steps: Floats, at: int, i: int, j: int, rows: int) -> None:
    """Do one step of a formula for some rows, whose balls for each step lie together.

    It is here so that the compiler can put each operation in line.
    """
    for row in range(rows):
        first = 3 * (i * rows + row)
        second = first if operation == ROOT else 3 * (j * rows + row)
        a = steps[first], steps[first + 1], steps[first + 2]
        b = steps[second], steps[second + 1], steps[second + 2]
        if operation == MULTIPLY:
            found = multiply(a, b)
        elif operation == ADD:
            found = add(a, b)
        elif operation == SUBTRACT:
            found = subtract(a, b)
        elif operation == DIVIDE:
            found = divide(a, b)
        elif operation == ROOT and j == 2:
            found = square_root(a)
        elif operation == SIGN and sign(a) != UNCERTAIN:
            found = 1.0 * sign(a), 0.0, 0.0
        else:
            found = 0.0, 0.0, UNBOUNDED
        result = 3 * (at * rows + row)
        steps[result], steps[result + 1], steps[result + 2] = found
