"""What fixes a real number: ever tighter rational bounds on it."""

from collections.abc import Hashable, Iterator
from typing import Any

from gmpy2 import isqrt, mpq

from ..errors import InputError, Undecided
from .numbers import Rational, nearest_double, sign, to_fraction

PRECISION_CAP = 4096  # bits, after which two numbers with no zero test count as inseparable


class Definition:
    """What fixes a real number.

    Attributes:
        key: equal keys mean equal numbers.
        algebraic: if known, bounds on the degree of its minimal polynomial and on log2 of that
            polynomial's Mahler measure.
    """

    key: Hashable = None
    algebraic: tuple[int, int] | None = None

    def bounds(self) -> Iterator[tuple[Rational, Rational]]:
        """Yield intervals round the number, whose widths tend to zero."""
        raise NotImplementedError

    def equals(self, other: "Definition") -> bool | None:
        """Decide equality if there is a test of this kind's own."""
        return True if self.key is not None and self.key == other.key else None

    def closed_form(self, sympy: Any) -> Any:
        raise InputError("this number has no known closed form; use interval(bits)")


def height_bits(value: Rational) -> int:
    return int(max(abs(value.numerator), value.denominator).bit_length())


class Exactly(Definition):
    def __init__(self, value: Rational) -> None:
        self.value, self.algebraic = value, (1, height_bits(value))

    def bounds(self) -> Iterator[tuple[Rational, Rational]]:
        while True:
            yield self.value, self.value

    def closed_form(self, sympy: Any) -> Any:
        return sympy.Rational(to_fraction(self.value))


class Surd(Definition):
    """a + b·√c."""

    def __init__(self, a: Rational, b: Rational, c: Rational) -> None:
        self.a, self.b, self.c = a, b, c
        self.key = a, sign(b), b * b * c
        self.algebraic = 2, 2 * (height_bits(a) + height_bits(b) + 1) + height_bits(c)

    def bounds(self) -> Iterator[tuple[Rational, Rational]]:
        bits = 128
        while True:
            low = isqrt(self.c.numerator * self.c.denominator << 2 * bits)
            ends = [self.a + self.b * mpq(low + up, self.c.denominator << bits) for up in (0, 1)]
            yield min(ends), max(ends)
            bits *= 2

    def closed_form(self, sympy: Any) -> Any:
        a, b, c = (sympy.Rational(to_fraction(each)) for each in (self.a, self.b, self.c))
        return a + b * sympy.sqrt(c)


def compare(first: Definition, second: Definition) -> int:
    """Return the sign of first - second."""
    separation, asked = None, False
    if first.algebraic and second.algebraic:
        # Liouville's inequality, for the difference of two algebraic numbers.
        (degree, measure), (other_degree, other_measure) = first.algebraic, second.algebraic
        separation = degree * other_degree + degree * other_measure + other_degree * measure
    for (low, high), (other_low, other_high) in zip(first.bounds(), second.bounds(), strict=True):
        if low > other_high or high < other_low:
            return sign(low - other_low)
        if not asked:
            equal, asked = first.equals(second), True
            equal = second.equals(first) if equal is None else equal
        width = mpq(max(high, other_high) - min(low, other_low))
        known_bits = width.denominator.bit_length() - width.numerator.bit_length() - 1
        if equal or not width or (separation is not None and known_bits > separation):
            return 0
        if equal is None and separation is None and known_bits > PRECISION_CAP:
            break
    raise Undecided(
        f"two numbers near {nearest_double(low)!r} agree to {PRECISION_CAP:,} bits, "
        "and no test shows them equal"
    )
