"""Real numbers that may be irrational, with exact arithmetic and comparisons."""

import contextlib
import functools
import math
import operator
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from gmpy2 import mpfr, mpq, mpz

from ..errors import InputError, NotRationalError, Undecided, excerpt
from ..extras import optional_module
from .computed import Computed, combined, rooted, sign_of
from .definitions import PRECISION_CAP, Definition, Exactly, compare, height_bits
from .environment import require_standard_arithmetic
from .numbers import MAX_DIGITS, nearest_double, sign, to_fraction, to_rational
from .operations import ADD, DIVIDE, MULTIPLY, SUBTRACT
from .precisions import working_precision

MAX_EXPONENT = 1600  # in its numerator; its denominator is at most MAX_ROOT
MAX_ROOT = 100
_RATIONAL = type(mpq(0))


def _operator(operation: int, is_reflected: bool = False) -> Callable[["Real", Any], "Real"]:
    def method(self: "Real", other: Any) -> Any:
        if (operand := _operand(other)) is None:
            return NotImplemented
        pair = (operand, self._definition) if is_reflected else (self._definition, operand)
        return Real(combined(operation, *pair))

    return method


@functools.total_ordering
class Real:
    """A number that may be irrational, with exact + - * / abs, whole powers and comparisons.

    `value` is a rational number or its text, or a sympy expression in radicals. `sqrt` gives
    irrational ones, and so do the vertices of some diagrams. Equality among radicals is always
    decided. With such vertices, comparing two inseparable numbers may raise Undecided.
    `round`, `math.floor` and `//` are exact too.

    >>> (Real("1/2") + xs.sqrt(2)) ** 2 - xs.sqrt(2) == 2.25
    True
    """

    def __init__(self, value: Any) -> None:
        if not isinstance(value, Definition):
            exact = to_exact(value)
            value = exact._definition if isinstance(exact, Real) else Exactly(exact)
        self._definition: Definition = value

    def interval(self, bits: int = 64) -> tuple[Fraction, Fraction]:
        """Return rationals below and above the number, at most 2^-bits apart."""
        width = mpq(2) ** -bits
        low, high = next(each for each in self._definition.bounds() if each[1] - each[0] <= width)
        return to_fraction(low), to_fraction(high)

    def __float__(self) -> float:
        require_standard_arithmetic()
        for low, high in self._definition.bounds():
            below, above = nearest_double(low), nearest_double(high)
            if below == above or (high - low) * 2**PRECISION_CAP < 1:
                break
        if below != above and math.isfinite(below - above):  # it may be half way between them
            half_way = (mpq(below) + mpq(above)) / 2
            with contextlib.suppress(Undecided):
                return [nearest_double(half_way), above, below][int(self._compare(half_way))] + 0.0
        return above + 0.0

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

    _sympy_ = to_sympy  # or sympy would take it for a float

    __add__, __radd__ = _operator(ADD), _operator(ADD, True)
    __sub__, __rsub__ = _operator(SUBTRACT), _operator(SUBTRACT, True)
    __mul__, __rmul__ = _operator(MULTIPLY), _operator(MULTIPLY, True)
    __truediv__, __rtruediv__ = _operator(DIVIDE), _operator(DIVIDE, True)

    def __neg__(self) -> "Real":
        return 0 - self

    def __pos__(self) -> "Real":
        return self

    def __abs__(self) -> "Real":
        return -self if self < 0 else self

    def __pow__(self, exponent: Any) -> "Real":
        count, own = whole_exponent(exponent), self._definition
        bits = height_bits(own.value) - 1 if isinstance(own, Exactly) else 1
        if bits * abs(count) > 400 * MAX_DIGITS:
            raise InputError(f"the power {excerpt(count)} would have over a million digits")
        return Real(power(self, count))

    def __floor__(self) -> int:
        above = math.floor(self.interval(1)[1])
        return above - (self < above)

    def __ceil__(self) -> int:
        return -math.floor(-self)

    def __int__(self) -> int:
        return math.ceil(self) if self < 0 else math.floor(self)

    __trunc__ = __int__

    def __floordiv__(self, other: Any) -> int:
        return math.floor(Real(self / other))

    def __mod__(self, other: Any) -> "Real":
        return Real(self - Real(self // other) * other)

    def __divmod__(self, other: Any) -> "tuple[int, Real]":
        return self // other, self % other

    def __round__(self, digits: int | None = None) -> Any:
        """Halves go to the even side, and digits give a Fraction, as for a Fraction."""
        unit = Fraction(10) ** -(digits or 0)
        whole = math.floor(shifted := self / unit + Fraction(1, 2))
        whole -= whole % 2 and shifted == whole
        return whole if digits is None else whole * unit

    def __format__(self, spec: str) -> str:
        """Every digit is right."""
        if not (asked := re.search(r"(?:\.(\d+))?([eEfFgGn%]?)$", spec)) or not asked[0]:
            return format(float(self), spec) if spec else str(self)
        digits, kind = int(asked[1] or 6), asked[2].lower()
        if kind in ("f", "%"):
            spec = spec if asked[1] else f"{spec[:-1]}.6{spec[-1]}"
            return format(self._decimal(digits + 2 * (kind == "%")), spec)
        significant = digits + 1 if kind == "e" else max(digits, 1)
        rounded = self._decimal(significant - 1 - self._exponent())
        if significant <= 15 and abs(rounded.adjusted()) < 300:  # a double keeps those digits
            return format(float(rounded), spec)
        return format(rounded, spec if kind else spec + "g")

    def _decimal(self, places: int) -> Decimal:
        return Decimal(f"{'-' * (self < 0)}{mpz(round(abs(self) * mpq(10) ** places))!s}e{-places}")

    def _exponent(self) -> int:
        """Return that of the first decimal digit."""
        if not self:
            return 0
        low = next(a for a, b in self._definition.bounds() if b - a < abs(a) / 4)
        found = int(mpz(low.numerator).num_digits() - mpz(low.denominator).num_digits() + 2)
        while abs(self) < mpq(10) ** found:
            found -= 1
        return found

    def __bool__(self) -> bool:
        return self != 0

    def _compare(self, other: object) -> Any:
        require_standard_arithmetic()
        if isinstance(other, float) and not math.isfinite(other):
            return None if math.isnan(other) else -sign(other)
        try:
            own, its = self._definition, _operand(other)
        except InputError:
            return None
        if its is None:
            return None
        if isinstance(own, Computed) or isinstance(its, Computed):
            is_zero = isinstance(its, Exactly) and not its.value
            return sign_of(own if is_zero else combined(SUBTRACT, own, its))
        return compare(own, its)

    def __eq__(self, other: object) -> bool:
        order = self._compare(other)
        return NotImplemented if order is None else order == 0

    def __lt__(self, other: object) -> bool:
        if isinstance(other, float) and math.isnan(other):
            raise InputError("a Real cannot be compared with NaN")
        order = self._compare(other)
        return NotImplemented if order is None else order < 0

    def __hash__(self) -> int:
        return hash(float(self))

    def __repr__(self) -> str:
        if 0 < abs(double := float(self)) < math.inf:
            return f"<Real {double!r}>"
        with contextlib.suppress(Undecided):
            if self:  # beyond the range of doubles
                low = next(a for a, b in self._definition.bounds() if (b - a) * 2**64 < abs(a))
                with working_precision(64):
                    return f"<Real {mpfr(low):.16g}>"
        return "<Real 0.0>"


def _operand(value: Any) -> Definition | None:
    """Return None for what is no number, so that it may have the operation itself."""
    if isinstance(value, Real):
        return value._definition
    if type(value) is _RATIONAL:  # one of our own may be longer than users' may
        return Exactly(value)
    try:
        return None if isinstance(value, str) else Real(value)._definition
    except NotRationalError:
        return None


def definition_of(value: Real) -> Definition:
    return value._definition


def to_exact(value: Any) -> Any:
    """Return a rational where it is plainly one, and else a Real."""
    if isinstance(value, Real):
        own = value._definition
        return own.value if isinstance(own, Exactly) else value
    try:
        return to_rational(value)
    except NotRationalError:
        if not hasattr(value, "free_symbols"):
            raise
    return to_exact(from_sympy(value, {}, Real))


def to_double(value: Any) -> float:
    return float(value) if isinstance(value, Real) else nearest_double(value)


def plainly(value: Any) -> Any:
    """As `to_exact`, for one of our own numbers, which may be longer than users' may."""
    return to_exact(value) if isinstance(value, Real) else value


def for_users(value: Any) -> Fraction | Real:
    exact = plainly(value)
    return exact if isinstance(exact, Real) else to_fraction(exact)


def whole_exponent(exponent: Any) -> int:
    try:
        if (exact := to_rational(exponent)).denominator == 1:
            return int(exact)
    except InputError:
        pass
    raise InputError(f"an exponent must be whole, not {excerpt(exponent)}; xs.sqrt takes a root")


def power(base: Any, exponent: int) -> Any:
    """Raise any kind of number, by squaring."""
    if exponent <= 0:
        return 1 / power(base, -exponent) if exponent else 0 * base + 1
    result = base
    for bit in bin(exponent)[3:]:
        result = result * result * base if bit == "1" else result * result
    return result


@functools.singledispatch
def root(value: Any, degree: int) -> Any:
    """The values of a formula register their own, for this and for `signum`."""
    return Real(rooted(_operand(value) or Real(value)._definition, degree))


signum = functools.singledispatch(sign)


def sqrt(x: Any) -> Any:
    """Return the exact square root of a number `x`, as a `Real`; or take one in a formula.

    >>> sqrt(2) + sqrt(3) == sqrt(5 + 2 * sqrt(6))
    True
    """
    return root(x, 2)


def from_sympy(term: Any, known: dict[Any, Any], number: Callable[[Any], Any]) -> Any:
    """Work an expression out in another kind of number. `known` holds the symbols' values."""
    if term not in known:
        name = type(term).__name__
        if getattr(term, "is_Rational", False) or getattr(term, "is_Float", False):
            found = number(to_rational(term))
        elif name in ("Add", "Mul"):
            operands = (from_sympy(each, known, number) for each in term.args)
            found = functools.reduce(operator.add if name == "Add" else operator.mul, operands)
        elif name == "Pow" and term.exp.is_Rational:
            if abs(term.exp.p) > MAX_EXPONENT or term.exp.q > MAX_ROOT:
                raise InputError(
                    f"an exponent must be a ratio of at most {MAX_EXPONENT} to at most {MAX_ROOT}; "
                    "the float 1/3 is none, so write Fraction(1, 3)"
                )
            base = from_sympy(term.base, known, number)
            found = power(root(base, term.exp.q) if term.exp.q > 1 else base, term.exp.p)
        elif name in ("Abs", "sign"):
            found = from_sympy(term.args[0], known, number)
            found = abs(found) if name == "Abs" else signum(found)
        else:
            raise NotRationalError(
                f"it has {excerpt(str(term))}, which is none of + - * / ** abs and sqrt"
            )
        known[term] = found
    return known[term]
