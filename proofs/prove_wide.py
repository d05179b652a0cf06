"""Wide numbers: scaling by steps is exact, and then the filters are those of plain doubles."""

import math
from fractions import Fraction
from itertools import product
from types import SimpleNamespace
from typing import Any

import sympy
from sympy import QQ

from .prove_filters import vectors
from .registry import Load, proves, require
from .symbolic import exact_stage, require_equal
from .tracing import ETA, Trace, Traced, U, at_most, rational

FACTORS, TERMS = 4, 12  # of the longest formula
MOST_STEPS = 9  # of one offset
LOST = QQ(1, 2**80)  # of a size: all that dropped terms and underflow may add to the error
OPERATIONS = [
    f"arithmetic.wide_filters.{name}" for name in ("_product", "_lift", "_cross", "_sign")
]


class Counted(float):
    """A factor that may be applied only so often, which shows that a loop ends."""

    left = 0

    def __rmul__(self, other: float) -> float:
        self.left -= 1
        require(self.left >= 0, "the loop ends")
        return other * float(self)


@proves("arithmetic.wide_filters._widened")
def a_widened_double_keeps_its_value(load: Load) -> None:
    # It only compares with powers of two and multiplies by them, so a binade is one case.
    wide = load("arithmetic.wide_filters")
    require(wide.STEP == 2**wide.STEP_BITS == 1 / Fraction(wide.INVERSE_STEP), "a step is exact")
    wide.STEP, wide.INVERSE_STEP = Counted(wide.STEP), Counted(wide.INVERSE_STEP)
    wide.STEP.left = wide.INVERSE_STEP.left = 2 * 2098 * MOST_STEPS
    for exponent, significand in product(range(-1074, 1024), (1.0, -math.nextafter(2.0, 0.0))):
        gap = math.ldexp(significand, exponent)
        value, size, steps = wide._widened(gap)
        require(Fraction(value) * Fraction(wide.STEP) ** steps == gap, "it is the same number")
        require(wide.SMALLEST <= size == abs(value) < wide.LARGEST, "its value is near 1")
        require(abs(steps) <= MOST_STEPS, "it has few steps")
    value, size, steps = wide._widened(0.0)
    require(value == size == 0, "zero is zero")
    require(steps + FACTORS * MOST_STEPS < -FACTORS * MOST_STEPS, "zero never leads a sum")
    for gap in (math.inf, -math.inf, math.nan):
        require(all(map(math.isnan, wide._widened(gap)[:2])), "an overflow decides nothing")


@proves(
    "arithmetic.wide_filters._sum",
    "arithmetic.wide_filters._factor",
    "arithmetic.wide_filters._product",
)
def a_wide_sum_loses_only_what_is_negligible(load: Load) -> None:
    # A size that is not zero is a sum of at most TERMS products, and at least the leading one.
    wide, (a, b, a_size, b_size) = load("arithmetic.wide_filters"), sympy.symbols("a b A B")
    least, most = rational(wide.SMALLEST) ** FACTORS / 2, rational(wide.LARGEST) ** FACTORS * TERMS
    step = rational(wide.STEP)
    for apart in range(-2 * FACTORS * MOST_STEPS, 2 * FACTORS * MOST_STEPS + 1):
        value, size, steps = wide._sum((a, a_size, 7 + apart), (b, b_size, 7))
        require(steps == 7 + max(apart, 0), "the sum has the greater steps")
        for term, own, behind in ((a, a_size, max(-apart, 0)), (b, b_size, max(apart, 0))):
            factor = rational(float(value.coeff(term)))
            require(size.coeff(own) == value.coeff(term), "the size is summed alike")
            lost = most / step**behind if factor == 0 else ETA
            require(factor in (0, 1 / step**behind), "a term is scaled exactly, or dropped")
            # Later factors multiply the loss and the size alike.
            require(4 * TERMS * lost < LOST * least, "what is lost is negligible")
    found = wide._product((a, a_size, 3), (b, b_size, 5))
    require(found == (a * b, a_size * b_size, 8), "a product adds the steps")


def traced(load: Load, count: int) -> tuple[Any, list[Traced], Trace]:
    """With no steps, a formula makes the same roundings on values that are in range."""
    wide, trace = load("arithmetic.wide_filters"), Trace([])
    offsets = [
        trace.input(U, rational(wide.SMALLEST), rational(wide.LARGEST)) for _ in range(count)
    ]
    wide._widened = lambda gap: (gap, abs(gap), 0)
    wide._sum = lambda a, b: (a[0] + b[0], a[1] + b[1], 0)
    wide.turn_filters = SimpleNamespace(certain_sign=lambda value, bound: (value, bound))
    return wide, offsets, trace


@proves(
    "arithmetic.wide_filters.orientation",
    "arithmetic.wide_filters.v_distance_order",
    "arithmetic.wide_filters.in_disk",
    *OPERATIONS,
)
def the_wide_bound(load: Load) -> None:
    exact = exact_stage(load)
    for name, count, meaning in (
        ("orientation", 4, exact.cross),
        ("v_distance_order", 4, exact.v_distance_gap),
        ("in_disk", 6, exact.in_disk_determinant),
    ):
        wide, offsets, trace = traced(load, count)
        value, bound = getattr(wide, name)(*offsets)
        require(not trace.facts, "the filter has one path")
        require_equal(value.ideal, meaning(*vectors(offsets)), "it is the exact stage's formula")
        error = value.error + LOST * value.size
        require(bound.nonnegative and at_most(error, bound.floor), "the bound covers the error")
        require(len(bound.inputs) == count, "a NaN in any argument reaches the bound")


@proves("arithmetic.wide_filters._cross", "arithmetic.wide_filters._lift")
def wide_operations_hand_on_their_steps(load: Load) -> None:
    wide = load("arithmetic.wide_filters")
    wide._sum = lambda a, b: (a[2], b[2])
    a, b, c, d = ((1.0, 1.0, steps) for steps in (1, 10, 100, 1000))
    require(wide._cross(a, b, c, d) == (1001, 110) and wide._lift(a, b) == (2, 20), "they do")


@proves("arithmetic.wide_filters.center")
def the_wide_center_is_the_circumcenter(load: Load) -> None:
    wide, offsets, _ = traced(load, 4)
    x, y, divisor = (each[0].ideal for each in wide.center(*offsets))
    for found, meant in zip((x, y), exact_stage(load).circumcenter(*vectors(offsets)), strict=True):
        require(sympy.cancel(found / (2 * divisor) - meant) == 0, "it is the exact stage's")
