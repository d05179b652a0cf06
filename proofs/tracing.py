"""Forward error analysis: numbers that carry a proof of their own accuracy.

A variable stands for a double in an `ideal`, and for that double's magnitude in a bound. Bounds
are polynomials with exact rational coefficients, so comparing them coefficient by coefficient
settles an inequality for all inputs at once.

The model: an operation returns its exact result times 1 + δ with |δ| ≤ U, and a product or
quotient that may underflow is off by up to ETA besides.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import sympy
from sympy import QQ

from .registry import require

Bound = Any  # an element of RING
Outcome = TypeVar("Outcome")

RING, *VARIABLES = sympy.ring("v:40", QQ)
U, ETA = QQ(1, 2**53), QQ(1, 2**1074)
NORMAL, OVERFLOW = QQ(1, 2**1022), QQ(2**1023)
DIVISOR_MARGIN = 32  # an inexact divisor must be known to exceed its error this many times


def rational(value: float) -> Any:
    return QQ(*value.as_integer_ratio())


def at_most(small: Bound, large: Bound) -> bool:
    return all(coefficient >= 0 for coefficient in RING(large - small).coeffs())


def magnitude(ideal: Any) -> Bound:
    """Bound a polynomial by the triangle inequality."""
    return RING({term: abs(coefficient) for term, coefficient in RING(sympy.expand(ideal)).items()})


@dataclass
class Trace:
    """One run of a function down one path of its branches."""

    script: list[bool]
    may_overflow: bool = False
    variables: Iterator[Bound] = field(default_factory=lambda: iter(VARIABLES))
    facts: list[tuple["Traced", str, "Traced", bool]] = field(default_factory=list)

    def input(self, error: Any = 0, smallest: Any = ETA, largest: Any = OVERFLOW) -> "Traced":
        """Return any double that is zero or of the given size, off by `error` of its size."""
        size = next(self.variables)
        return Traced(
            self, size.as_expr(), size * error, size, size, smallest, largest, frozenset([size])
        )

    def constant(self, value: "float | Traced") -> "Traced":
        if isinstance(value, Traced):
            return value
        size = rational(abs(float(value)))
        ideal = sympy.Rational(value)
        return Traced(
            self, ideal, RING(0), RING(size), RING(size), size or 1, size, frozenset(), value >= 0
        )

    def decide(self, left: "Traced", relation: str, right: "Traced") -> bool:
        if len(self.facts) == len(self.script):
            self.script.append(True)
        self.facts.append((left, relation, right, self.script[len(self.facts)]))
        return self.facts[-1][3]

    def lower_bounds(self, value: "Traced") -> list[Bound]:
        """Return what the branches taken so far say that `value` exceeds."""
        return [
            right.floor
            for left, relation, right, holds in self.facts
            if holds and relation == ">" and left is value and right.nonnegative
        ]

    def zeros(self) -> list[Bound]:
        """Return the variables that the branches taken so far force to be zero."""
        return [
            variable
            for left, relation, right, holds in self.facts
            if holds and relation == "==" and right.size == 0 and at_most(0, left.floor)
            for variable in VARIABLES
            if left.floor.coeff(variable) > 0
        ]


def paths(
    run: Callable[[Trace], Outcome], may_overflow: bool = False
) -> Iterator[tuple[Trace, Outcome]]:
    """Run a function once for every way that its comparisons could come out."""
    script: list[bool] = []
    while True:
        trace = Trace(script, may_overflow)
        yield trace, run(trace)
        script = list(trace.script)
        while script and not script[-1]:
            script.pop()
        if not script:
            return
        script[-1] = False


@dataclass(eq=False)
class Traced:
    trace: Trace
    ideal: Any  # the value with no error anywhere
    error: Bound  # |computed - ideal| ≤ error
    size: Bound  # |computed| ≤ size
    floor: Bound  # |computed| ≥ floor
    smallest: Any  # computed is zero, or at least this large
    largest: Any
    inputs: frozenset[Bound]  # a NaN in any of these makes it NaN
    nonnegative: bool = False
    origin: tuple[Any, ...] = ()  # the operation and its operands

    def __post_init__(self) -> None:
        require(self.trace.may_overflow or self.largest <= OVERFLOW, "nothing overflows")

    def __abs__(self) -> "Traced":
        return replace(
            self,
            ideal=sympy.Abs(self.ideal, evaluate=False),
            nonnegative=True,
            origin=("abs", self),
        )

    def __neg__(self) -> "Traced":
        return replace(self, ideal=-self.ideal, nonnegative=False, origin=("-", self))

    def __add__(self, operand: "float | Traced") -> "Traced":
        other = self.trace.constant(operand)
        size, alike = self.size + other.size, self.nonnegative and other.nonnegative
        # After cancellation, what is left is a multiple of the smaller operand's last place.
        smallest = max(min(self.smallest, other.smallest) * (1 if alike else U), ETA)
        return Traced(
            self.trace,
            self.ideal + other.ideal,
            self.error + other.error + U * size,
            (1 + U) * size,
            (1 - U) * (self.floor + other.floor) if alike else RING(0),
            smallest,
            (1 + U) * (self.largest + other.largest),
            self.inputs | other.inputs,
            alike,
            ("+", self, other),
        )

    __radd__ = __add__

    def __sub__(self, operand: "float | Traced") -> "Traced":
        other = self.trace.constant(operand)
        return replace(self + -other, origin=("-", self, other))

    def __mul__(self, operand: "float | Traced") -> "Traced":
        other = self.trace.constant(operand)
        smallest = (1 - U) * self.smallest * other.smallest
        underflow = ETA if smallest < NORMAL else 0
        size = self.size * other.size
        carried = self.error * other.size + other.error * self.size + self.error * other.error
        # Lower bounds multiply only if one of them cannot be negative.
        sound = at_most(0, self.floor) or at_most(0, other.floor)
        return Traced(
            self.trace,
            self.ideal * other.ideal,
            carried + U * size + underflow,
            (1 + U) * size + underflow,
            (1 - U) * self.floor * other.floor - underflow if sound else RING(0),
            ETA if underflow else smallest,
            (1 + U) * self.largest * other.largest + underflow,
            self.inputs | other.inputs,
            self is other or (self.nonnegative and other.nonnegative),
            ("*", self, other),
        )

    __rmul__ = __mul__

    def reciprocal(self) -> "Traced":
        """Return 1 / computed, unrounded, under a variable of its own."""
        inverse = self.trace.input(0, 1 / self.largest, 1 / self.smallest)
        inverse = replace(inverse, ideal=1 / self.ideal, inputs=self.inputs)
        if self.error == 0:
            return replace(inverse, nonnegative=self.nonnegative)
        require(
            any(at_most(DIVISOR_MARGIN * self.error, low) for low in self.trace.lower_bounds(self)),
            "the divisor is clear of zero",
        )
        # Since size / computed ≥ 1, both bounds can be given the same degree.
        square = inverse.size**2
        error = self.error * square * QQ(DIVISOR_MARGIN, DIVISOR_MARGIN - 1)
        return replace(inverse, error=error, size=self.size * square, nonnegative=True)

    def __truediv__(self, other: "Traced") -> "Traced":
        return self * other.reciprocal()

    def __rtruediv__(self, other: float) -> "Traced":
        return self.reciprocal() * other

    def __gt__(self, other: "float | Traced") -> bool:
        return self.trace.decide(self, ">", self.trace.constant(other))

    def __lt__(self, other: "float | Traced") -> bool:
        if isinstance(other, float) and other == math.inf:
            return True  # traced numbers are finite
        return self.trace.constant(other) > self

    def __eq__(self, other: Any) -> bool:
        return self.trace.decide(self, "==", self.trace.constant(other))


def hypotenuse(radicand: Traced) -> Traced:
    """Trace math.sqrt of x * x + y * y. A length moves no further than its two legs do."""
    operation, *squares = radicand.origin
    legs = [square.origin[1] for square in squares]
    require(
        operation == "+"
        and all(s.origin[0] == "*" and s.origin[1] is s.origin[2] for s in squares)
        and all(leg.smallest**2 >= 2 * NORMAL for leg in legs),
        "the radicand is a sum of two squares that do not underflow",
    )
    size = legs[0].size + legs[1].size
    rounding = (1 + U) ** 2 - 1  # the root halves two roundings and adds its own
    return replace(
        radicand,
        ideal=sympy.sqrt(radicand.ideal),
        error=legs[0].error + legs[1].error + rounding * size,
        size=(1 + rounding) * size,
        floor=RING(0),
        smallest=min(leg.smallest for leg in legs) / 2,
        largest=2 * (legs[0].largest + legs[1].largest),
        origin=(),
    )


def require_interval(lower: Traced, upper: Traced, extra_error: Bound = 0) -> Traced:
    """Show that `middle - margin, middle + margin` encloses the middle's ideal; return it."""
    (minus, middle, margin), (plus, same_middle, same_margin) = lower.origin, upper.origin
    require(
        (minus, plus) == ("-", "+") and middle is same_middle and margin is same_margin,
        "the interval is a middle and a margin",
    )
    needed = middle.error + extra_error + U * middle.size
    require(
        margin.nonnegative and at_most(needed, (1 - U) * margin.floor),
        "the margin covers every rounding, those of the two ends included",
    )
    return middle  # type: ignore[no-any-return]
