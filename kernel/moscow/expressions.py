"""Exact expressions in radii, angles and infinitesimals, and their signs.

This offers the functions of intervals.py, so that a float stage's source can run on it. A sign is
sought by intervals, and formal_zero.py is asked only when those cannot find one.
"""

from collections.abc import Iterator
from types import SimpleNamespace
from typing import Any

import gmpy2
from gmpy2 import mpfr, mpq, mul_2exp

from ..arithmetic.definitions import height_bits
from ..arithmetic.numbers import Rational, nearest_double
from ..arithmetic.precisions import intervals, precise_intervals, working_precision
from ..arrays import NONE
from ..errors import Undecided
from ..stages import UNCERTAIN
from .filters import MoscowFilters
from .formal_zero import PRECISION_CAP, argument, is_formally_zero

FIRST_BITS = 128


class Expression:
    """A node of a formula. The leaves are:

    "number" q; "pi"; "radius" q, which is √q; "angle" x y, that of whole numbers, from 0 up to 2π;
    and "epsilon" i, an infinitesimal that dwarfs those of greater i and all products of two.
    """

    __slots__ = ("enclosure", "epsilons", "height", "operands", "operation")

    def __init__(self, operation: str, *operands: Any) -> None:
        self.operation, self.operands = operation, operands
        self.enclosure: tuple[int, Any] = 0, None  # the bits, and the interval
        if operation in _OPERATIONS:
            first, last = operands[0], operands[-1]
            self.epsilons: frozenset[int] = (
                first.epsilons | last.epsilons if last.epsilons else first.epsilons
            )
            self.height: int = first.height if first.height > last.height else last.height
        else:
            self.epsilons = frozenset(operands if operation == "epsilon" else ())
            self.height = max(map(height_bits, operands), default=0)  # of the longest number in it

    def interval(self, bits: int) -> Any:
        """Enclose the value with every ε at zero. Call it inside `working_precision(bits)`."""
        known = self.enclosure  # one read, since threads share the constants
        if known[0] != bits:
            precise = precise_intervals(bits)
            if self.operation == "root":
                found = precise.root(self.operands[0].interval(bits), 2)
            elif self.operation in _OPERATIONS:
                first, second = self.operands
                found = getattr(precise, self.operation)(
                    first.interval(bits), second.interval(bits)
                )
            else:
                found = precise.around(_LEAVES[self.operation](*self.operands))
            known = self.enclosure = bits, found
        return known[1]

    def ladder(self) -> Iterator[tuple[int, Any]]:
        bits = FIRST_BITS
        while True:
            with working_precision(bits):
                found = self.interval(bits)
            yield bits, found
            bits *= 2


Operand = Expression | Rational | tuple[float, float]


def _angle(x: Rational, y: Rational) -> Any:
    return argument((x, y)) if y >= 0 else argument((-x, -y)) + gmpy2.const_pi()


# MPFR rounds each of these once, and no leaf takes more than two roundings of like sign.
_LEAVES: dict[str, Any] = {
    "number": mpfr,
    "pi": gmpy2.const_pi,
    "radius": lambda square: gmpy2.sqrt(mpfr(square)),
    "angle": _angle,
    "epsilon": lambda site: mpfr(0),
}
_OPERATIONS = ("add", "subtract", "multiply", "divide", "root")
_CONSTANTS = {value: Expression("number", mpq(value)) for value in range(-4, 5)}


def number(value: Any) -> Expression:
    """Accept a rational, an expression, or a constant written as an interval with no radius."""
    if isinstance(value, Expression):
        return value
    value = value[0] if isinstance(value, tuple) else value
    return _CONSTANTS.get(value) or Expression("number", mpq(value))


def pi() -> Expression:
    return Expression("pi")


def _is(value: Expression, constant: int) -> bool:
    return value.operation == "number" and value.operands[0] == constant


def add(a: Operand, b: Operand) -> Expression:
    a, b = number(a), number(b)
    return a if _is(b, 0) else b if _is(a, 0) else Expression("add", a, b)


def subtract(a: Operand, b: Operand) -> Expression:
    a, b = number(a), number(b)
    if a.operation == b.operation == "number":
        return number(a.operands[0] - b.operands[0])
    return a if _is(b, 0) else Expression("subtract", a, b)


def multiply(a: Operand, b: Operand) -> Expression:
    a, b = number(a), number(b)
    if _is(a, 0) or _is(b, 1):
        return a
    return b if _is(b, 0) or _is(a, 1) else Expression("multiply", a, b)


def divide(a: Operand, b: Operand) -> Expression:
    """The divisor must not be zero when every ε is."""
    a, b = number(a), number(b)
    return a if _is(a, 0) or _is(b, 1) else Expression("divide", a, b)


def root(a: Expression, degree: int) -> Expression:
    """Return the square root of something positive that has no division in it."""
    assert degree == 2
    return Expression("root", a)


def _derivative(value: Expression, site: int, known: dict[int, Expression]) -> Expression:
    if site not in value.epsilons or value.operation == "epsilon":
        return number(int(site in value.epsilons))
    if id(value) not in known:
        a, b = value.operands[0], value.operands[-1]
        da, db = _derivative(a, site, known), _derivative(b, site, known)
        if value.operation == "multiply":
            found = add(multiply(da, b), multiply(a, db))
        elif value.operation == "divide":
            found = divide(subtract(da, multiply(value, db)), b)
        elif value.operation == "root":
            found = divide(da, multiply(2, value))
        else:
            found = (add if value.operation == "add" else subtract)(da, db)
        known[id(value)] = found
    return known[id(value)]


def derivative(value: Expression, site: int) -> Expression:
    """Differentiate by a site's ε."""
    return _derivative(value, site, {})


def limit_sign(value: Expression) -> int:
    """Return the sign with every ε at zero."""
    if value.operation == "number":
        return int(gmpy2.sign(value.operands[0]))
    sure_to_end = None
    for bits, interval in value.ladder():
        with working_precision(bits):
            answer = precise_intervals(bits).sign(interval)
        if answer != UNCERTAIN:
            return int(answer)
        # Long numbers make near-ties that are no ties, on which the algebra takes very long.
        if sure_to_end is None and bits >= 8 * value.height:
            zero, sure_to_end = is_formally_zero(value)
            if zero:
                return 0
        elif not sure_to_end and bits > PRECISION_CAP + 32 * value.height:
            break
    raise Undecided("a tie is neither proved nor refuted")


def sign(value: Any) -> int:
    """Return the sign to first order in the ε."""
    value = number(value)
    return limit_sign(value) or broken_tie(value)[0]


def broken_tie(value: Expression) -> tuple[int, int]:
    """The same for a value that is zero without them, and the site that decides, or NONE."""
    for site in sorted(value.epsilons):
        if found := limit_sign(derivative(value, site)):
            return found, site
    return 0, NONE


def in_doubles(value: Expression) -> tuple[float, float]:
    """Enclose the value as intervals.py does, to nearly full precision unless it is zero."""
    if not limit_sign(value):
        return 0.0, 0.0
    for bits, (middle, radius) in value.ladder():
        with working_precision(bits):
            if mul_2exp(radius, 64) < abs(middle):
                break
    return intervals.around(nearest_double(mpq(middle)))


def exact_filters() -> tuple[Any, Any]:
    """Return the float stage on this arithmetic, and again for conditions known to hold."""
    operations = {each.__name__: each for each in (add, subtract, multiply, divide, root)}
    exact: Any
    trusting: Any
    exact, trusting = (SimpleNamespace(**operations, sign=each) for each in (sign, lambda _: 1))
    return MoscowFilters(exact), MoscowFilters(trusting)
