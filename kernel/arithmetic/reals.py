"""Real numbers that may be irrational, known by ever tighter rational bounds."""

import functools
from collections.abc import Hashable, Iterator
from fractions import Fraction
from typing import Any

from gmpy2 import isqrt, mpq

from ..errors import InputError, Undecided
from ..extras import optional_module
from .environment import require_standard_arithmetic
from .numbers import Rational, nearest_double, sign, to_fraction, to_rational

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


@functools.total_ordering
class Real:
    """A number that may be irrational. It compares exactly with others and with rationals.

    Where no zero test is known, comparing two inseparable numbers raises Undecided.
    """

    def __init__(self, definition: Definition) -> None:
        self._definition = definition

    def interval(self, bits: int = 64) -> tuple[Fraction, Fraction]:
        """Return rationals below and above the number, at most 2^-bits apart."""
        width = mpq(2) ** -bits
        low, high = next(each for each in self._definition.bounds() if each[1] - each[0] <= width)
        return to_fraction(low), to_fraction(high)

    def __float__(self) -> float:
        require_standard_arithmetic()
        for low, high in self._definition.bounds():
            # Only a number exactly half way between two doubles gets past the second test.
            if nearest_double(low) == nearest_double(high) or (high - low) * 2**PRECISION_CAP < 1:
                break
        return nearest_double(high) + 0.0

    def _mpmath_(self, bits: int, rounding: str) -> Any:
        """Let `mpmath.mpf` take it, rounded to mpmath's working precision."""
        mpmath = optional_module("mpmath")
        for ends in self._definition.bounds():
            low, high = (
                mpmath.libmp.from_rational(int(end.numerator), int(end.denominator), bits, rounding)
                for end in ends
            )
            # Only zero, or a number on the brink between two results, gets past the first test.
            size = abs(ends[0]) if ends[0] * ends[1] > 0 else mpq(1, 2**PRECISION_CAP)
            if low == high or (ends[1] - ends[0]) * 2 ** (PRECISION_CAP + bits) < size:
                break
        return mpmath.mp.make_mpf(high if ends[0] * ends[1] > 0 else mpmath.libmp.fzero)

    def to_sympy(self) -> Any:
        """Return the closed form. Raises InputError if there is none."""
        return self._definition.closed_form(optional_module("sympy"))

    def _compare(self, other: object) -> Any:
        require_standard_arithmetic()
        if isinstance(other, Real):
            return compare(self._definition, other._definition)
        if isinstance(other, float) and abs(other) == float("inf"):
            return -sign(other)
        try:
            return (
                None
                if isinstance(other, str)
                else compare(self._definition, Exactly(to_rational(other)))
            )
        except InputError:
            return None

    def __eq__(self, other: object) -> bool:
        order = self._compare(other)
        return NotImplemented if order is None else order == 0

    def __lt__(self, other: object) -> bool:
        order = self._compare(other)
        return NotImplemented if order is None else order < 0

    def __hash__(self) -> int:
        return hash(float(self))

    def __repr__(self) -> str:
        return f"<Real {float(self)!r}>"
