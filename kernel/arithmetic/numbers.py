"""Exact values of the number types that users hand us."""

import math
import numbers
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from gmpy2 import gcd, isqrt, lcm, mpfr, mpq, mpz, remove

from ..errors import InputError, NotRationalError, Undecided, excerpt

if TYPE_CHECKING:
    from gmpy2 import Rational as Rational  # see stubs/
else:
    Rational = mpq  # or an mpz, or an int. Divide two whole ones with mpq(a, b).
Point: TypeAlias = tuple[Rational, Rational]

MAX_DIGITS = 10_000
_TOO_LARGE = mpz(10) ** MAX_DIGITS
_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?", re.ASCII)
_RATIO = re.compile(r"([+-]?)(\d+)\s*/\s*(\d+)", re.ASCII)
_HEXADECIMAL = re.compile(
    r"([+-]?)0x(?=\.?[\da-f])([\da-f]*+)\.?([\da-f]*+)p([+-]?\d+)", re.ASCII | re.I
)
_NOT_FINITE = re.compile(r"[+-]?(s?nan|inf|infinity|∞)", re.IGNORECASE)


def to_rational(value: object) -> Rational:
    """Return the exact value of a number or of its text, or raise InputError.

    >>> print(to_rational("0.1"), to_rational(0.5), to_rational("-2/6"))
    1/10 1/2 -1/3
    """
    if isinstance(value, str):
        return parse_rational(value)
    if isinstance(value, float | np.floating):
        try:
            return mpq(*value.as_integer_ratio())
        except (ValueError, OverflowError):
            raise InputError(f"{value} is not finite") from None
    if isinstance(value, bool | np.timedelta64):
        raise InputError(f"{value} is not a number")
    if isinstance(value, numbers.Rational):
        exact = mpq(int(value.numerator), int(value.denominator))
    elif isinstance(value, Decimal):
        return parse_rational(str(value))
    elif isinstance(value, mpfr):
        exact = _binary_float(value.is_finite() and value.as_mantissa_exp(), value)
    elif hasattr(value, "_mpf_"):  # mpmath's and sympy's floats; their infinities have no mantissa
        negative, mantissa, exponent, _ = value._mpf_
        finite = bool(mantissa) or not exponent
        exact = _binary_float(finite and (-mantissa if negative else mantissa, exponent), value)
    else:
        hint = "; round(x, digits) makes one of a Real" * (type(value).__name__ == "Real")
        raise NotRationalError(f"{excerpt(value)} is not a rational number{hint}")
    if abs(exact.numerator) >= _TOO_LARGE or exact.denominator >= _TOO_LARGE:
        raise _too_long("the number")
    return exact


def _binary_float(parts: Any, value: object) -> Rational:
    if not parts:
        raise InputError(f"{value} is not finite")
    mantissa, exponent = parts
    if mantissa and abs(exponent) > 8 * MAX_DIGITS:
        raise _too_long("the number")
    return mpq(mantissa) * mpq(2) ** int(exponent) if mantissa else mpq(0)


def _too_long(what: str) -> InputError:
    return InputError(f"{what} has more than {MAX_DIGITS:,} digits, exponent included")


def _normalized(text: str) -> str:
    return text.strip().replace("−", "-")


def is_number(text: str) -> bool:
    """Tell whether the text is written as a number, usable or not (NaN, 1e999999999)."""
    text = _normalized(text)
    return any(form.fullmatch(text) for form in (_DECIMAL, _RATIO, _NOT_FINITE, _HEXADECIMAL))


def parse_rational(text: str) -> Rational:
    """Return the value of a decimal or of a ratio of integers, as written."""
    text = _normalized(text)
    if match := _DECIMAL.fullmatch(text):
        sign, whole, fraction, exponent = match.groups("")
        power = mpz(exponent.lstrip("+")) if exponent else 0
        if len(whole) + len(fraction) + abs(power) > MAX_DIGITS:
            raise _too_long(excerpt(text))
        digits, power = mpz(whole + fraction), power - len(fraction)
        value = mpq(digits * 10**power) if power >= 0 else mpq(digits, 10**-power)
    elif match := _RATIO.fullmatch(text):
        sign, numerator, denominator = match.groups()
        if max(len(numerator), len(denominator)) > MAX_DIGITS:
            raise _too_long(excerpt(text))
        if not mpz(denominator):
            raise InputError(f"{excerpt(text)} divides by zero")
        value = mpq(mpz(numerator), mpz(denominator))
    elif match := _HEXADECIMAL.fullmatch(text):
        sign, whole, fraction, exponent = match.groups()
        power = mpz(exponent.lstrip("+"))
        if 4 * len(whole + fraction) + abs(power) > 3 * MAX_DIGITS:
            raise _too_long(excerpt(text))
        value = mpq(mpz(whole + fraction, 16)) * mpq(2) ** (power - 4 * len(fraction))
    else:
        reason = "finite" if _NOT_FINITE.fullmatch(text) else "a number"
        raise InputError(f"{excerpt(text)} is not {reason}")
    return -value if sign == "-" else value


def nearest_double(value: Rational) -> float:
    """Round to nearest, ties to even, and to an infinity beyond the doubles' range."""
    try:
        return int(value.numerator) / int(value.denominator)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def nearest_pair(point: Point) -> tuple[float, float]:
    return nearest_double(point[0]), nearest_double(point[1])


def exact_pair(doubles: Any) -> Point:
    return mpq(doubles[0]), mpq(doubles[1])


def to_fraction(value: Rational) -> Fraction:
    """Return the standard library's form of a rational, which is what users get."""
    return Fraction(int(value.numerator), int(value.denominator))


def sign(value: Rational | float) -> int:
    return 1 if value > 0 else -1 if value < 0 else 0


def common_unit(values: Sequence[Rational]) -> Rational:
    """Return the greatest rational of which every value is a whole multiple; 1 for zeros."""
    numerators, denominators = [v.numerator for v in values], [v.denominator for v in values]
    return mpq(gcd(*numerators) or 1, lcm(*denominators))


def exact_text(value: Rational) -> str:
    """Write a rational so that parse_rational gives it back: as a decimal if it has one."""
    numerator, denominator = mpz(value.numerator), mpz(value.denominator)
    twos = denominator.bit_scan1()
    rest = denominator >> twos
    rest, fives = (rest, 0) if rest % 5 else remove(rest, 5)
    places = max(twos, fives)
    if rest != 1 or max(places, numerator.num_digits()) > MAX_DIGITS // 5:
        return f"{numerator!s}/{denominator!s}" if denominator != 1 else str(numerator)
    digits = str(abs(numerator) * mpz(10) ** places // denominator).rjust(places + 1, "0")
    return ("-" if numerator < 0 else "") + (
        f"{digits[:-places]}.{digits[-places:]}" if places else digits
    )


def approximate_root(value: Rational) -> Rational:
    """Return a square root to about 64 bits, at any magnitude. For reports, never for decisions."""
    return mpq(isqrt(value.numerator * value.denominator << 128), value.denominator << 64)


def literal(value: Rational) -> str:
    """Write a rational as Python source that gives the same value when pasted."""
    double = nearest_double(value)
    return repr(double) if double == value else repr(exact_text(value))


def listed(points: Iterable[Point]) -> str:
    return "[" + ", ".join(f"({literal(x)}, {literal(y)})" for x, y in points) + "]"


def undecided_among(sites: Iterable[Point]) -> Undecided:
    return Undecided(f"a tie among the sites {listed(sites)} is neither proved nor refuted")


def simplest_between(low: Rational, high: Rational) -> Rational:
    """Return a rational of least denominator from low to high, by continued fractions."""
    before, last = (0, 1), (1, 0)
    while True:
        whole = -(-low.numerator // low.denominator)
        if whole <= high:
            return mpq(whole * last[0] + before[0], whole * last[1] + before[1])
        whole -= 1
        before, last = last, (whole * last[0] + before[0], whole * last[1] + before[1])
        low, high = 1 / (high - whole), 1 / (low - whole)
