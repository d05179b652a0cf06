"""Real numbers that are computed from others. Nothing here recurses, so a sum may be long."""

import operator
from collections.abc import Callable, Iterator
from typing import Any

from gmpy2 import iroot, mpfr, mpq, mul_2exp

from ..errors import InputError, Undecided, ZeroDivisorError
from ..stages import UNCERTAIN
from .definitions import PRECISION_CAP, Definition, Exactly, Surd
from .numbers import Rational, sign
from .operations import ADD, DIVIDE, MULTIPLY, ROOT, SUBTRACT
from .precisions import precise_intervals, working_precision
from .zero_tests import Node, ZeroTest

FIRST_BITS = 128
LONGEST_SEPARATION = 1 << 17  # bits to which a centre with no closed form is refined
OPERATORS: dict[int, Callable[[Any, Any], Any]] = {
    ADD: operator.add,
    SUBTRACT: operator.sub,
    MULTIPLY: operator.mul,
    DIVIDE: operator.truediv,
}
_NAMES = {ADD: "add", SUBTRACT: "subtract", MULTIPLY: "multiply", DIVIDE: "divide", ROOT: "root"}


class Computed(Definition):
    """A divisor is known not to be zero, and a radicand to be positive."""

    def __init__(self, operation: int, first: Definition, second: Any) -> None:
        self.operation, self.first, self.second = operation, first, second
        self.enclosures: dict[int, Any] = {}  # by their bits
        self.sign = UNCERTAIN

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuilt, (self.nodes(),)

    def _in_order(self, is_done: Callable[["Computed"], bool]) -> Iterator[Any]:
        """Yield the parts, each after its operands. One that is done counts as having none."""
        seen, stack = set[int](), [(self, False)]
        while stack:
            part, is_ready = stack.pop()
            if is_ready:
                yield part
            elif id(part) not in seen:
                seen.add(id(part))
                stack.append((part, True))
                if isinstance(part, Computed) and not is_done(part):
                    operands: Any = (
                        [part.first] if part.operation == ROOT else [part.second, part.first]
                    )
                    stack += ((each, False) for each in operands)

    def nodes(self) -> list[Node]:
        found: list[Node] = []
        places: dict[int, int] = {}
        for part in self._in_order(lambda _: False):
            places[id(part)] = len(found)
            if isinstance(part, Computed):
                second = part.second if part.operation == ROOT else places[id(part.second)]
                found.append((part.operation, places[id(part.first)], second))
            else:
                found.append((None, part, 0))
        return found

    def enclosure(self, bits: int) -> Any:
        """Call it inside `working_precision(bits)`."""
        intervals, found = precise_intervals(bits), dict[int, Any]()
        for part in self._in_order(lambda each: bits in each.enclosures):
            if not isinstance(part, Computed):
                found[id(part)] = _enclosed(part, bits)
                continue
            if bits not in part.enclosures:
                second = part.second if part.operation == ROOT else found[id(part.second)]
                operation = getattr(intervals, _NAMES[part.operation])
                part.enclosures[bits] = operation(found[id(part.first)], second)
            found[id(part)] = part.enclosures[bits]
        return self.enclosures[bits]

    def bounds(self) -> Iterator[tuple[Rational, Rational]]:
        bits = FIRST_BITS
        while True:
            with working_precision(bits):
                low, high = precise_intervals(bits).ends(self.enclosure(bits))
                is_bounded = (high - low).is_finite()
            if is_bounded and low <= 0 <= high:  # a true zero's radius has thousands of digits
                reach = max(-mpq(low), mpq(high), mpq(1, 4**bits))
                yield -reach, reach
            elif is_bounded:
                yield mpq(low), mpq(high)
            bits *= 2

    def closed_form(self, sympy: Any) -> Any:
        return evaluated(self.nodes(), lambda leaf: leaf.closed_form(sympy), sympy.root)


def evaluated(
    nodes: list[Node], leaf: Callable[[Any], Any], root: Callable[[Any, int], Any]
) -> Any:
    """Work the nodes out in another kind of number."""
    values: list[Any] = []
    for operation, a, b in nodes:
        if operation is None:
            values.append(leaf(a))
        elif operation == ROOT:
            values.append(root(values[a], b))
        else:
            values.append(OPERATORS[operation](values[a], values[b]))
    return values[-1]


def _rebuilt(nodes: list[Node]) -> Any:
    parts: list[Any] = []
    for operation, a, b in nodes:
        second = b if operation in (None, ROOT) else parts[b]
        parts.append(a if operation is None else Computed(operation, parts[a], second))
    return parts[-1]


def _enclosed(leaf: Definition, bits: int) -> Any:
    intervals = precise_intervals(bits)
    for low, high in leaf.bounds():
        if (high - low) * 2**bits <= abs(low) + mpq(1, 2**bits):
            break
    width = intervals.size(intervals.around(mpfr(high - low)))
    return intervals.add(intervals.around(mpfr(low)), (0.0, width))


def sign_of(value: Definition) -> int:
    if isinstance(value, Exactly):
        return sign(value.value)
    own = (
        value if isinstance(value, Computed) else Computed(ADD, spelled_out(value), Exactly(mpq(0)))
    )
    if own.sign == UNCERTAIN:
        own.sign = _refined_sign(own)
    return own.sign


def _refined_sign(value: Computed) -> int:
    bits, test, separation, is_endless = FIRST_BITS, None, None, False
    while True:
        with working_precision(bits):
            intervals, enclosure = precise_intervals(bits), value.enclosure(bits)
            if (answer := intervals.sign(enclosure)) != UNCERTAIN:
                return int(answer)
            if separation is not None and mul_2exp(intervals.size(enclosure), separation) < 1:
                return 0
        if test is None:
            test = ZeroTest(value.nodes())
            if is_zero := test.by_algebra():
                return 0
            separation = test.separation_bits() if is_zero is None else None
            is_short = separation is not None and separation <= LONGEST_SEPARATION
            is_endless = is_zero is False or test.has_only_radicals or is_short
            separation = separation if separation is not None and separation < 2**30 else None
        if not is_endless and bits > PRECISION_CAP + 8 * test.longest_number():
            raise Undecided(f"a number is zero to {bits:,} bits, and no test shows that it is zero")
        bits *= 2


def spelled_out(value: Definition) -> Definition:
    """Write a surd with its root, so that algebra sees through it."""
    if not isinstance(value, Surd):
        return value
    multiple = combined(MULTIPLY, Exactly(value.b), rooted(Exactly(value.c), 2))
    return combined(ADD, Exactly(value.a), multiple)


def combined(operation: int, first: Definition, second: Definition) -> Definition:
    if operation == DIVIDE and not sign_of(second):
        raise ZeroDivisorError("a divisor is zero")
    if isinstance(first, Exactly) and isinstance(second, Exactly):
        return Exactly(OPERATORS[operation](mpq(first.value), second.value))
    return Computed(operation, spelled_out(first), spelled_out(second))


def rooted(value: Definition, degree: int) -> Definition:
    if (side := sign_of(value)) < 0:
        raise InputError("a radicand is negative")
    if isinstance(value, Exactly):
        parts = value.value.numerator, value.value.denominator
        (above, is_whole), (below, is_too) = (iroot(each, degree) for each in parts)
        if is_whole and is_too:
            return Exactly(mpq(above, below))
    return Computed(ROOT, spelled_out(value), degree) if side else Exactly(mpq(0))
