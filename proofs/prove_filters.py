"""The float stage: each bound covers the worst error, and each value is the exact stage's."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import product
from operator import add, mul, sub
from types import SimpleNamespace
from typing import Any

import sympy

from .registry import Load, proves, require
from .symbolic import elliptic_determinant, exact_stage, points, require_equal, require_same_top
from .tracing import (
    ETA,
    RING,
    Trace,
    Traced,
    U,
    at_most,
    hypotenuse,
    paths,
    rational,
    require_interval,
)

OFFSET_ERROR = 3 * U


def offsets(load: Load, trace: Trace, count: int) -> list[Traced]:
    """Return anything that Sites.offset may give, NaN aside."""
    smallest = rational(load("arithmetic.turn_filters").SMALLEST_OFFSET)
    largest = 5 * rational(load("sites.frames").LARGEST_COORDINATE)
    return [trace.input(OFFSET_ERROR, smallest, largest) for _ in range(count)]


def vectors(numbers: list[Traced]) -> list[tuple[Any, Any]]:
    return [(x.ideal, y.ideal) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]


def prove_sign_filter(load: Load, name: str, count: int, meaning: Callable[..., Any]) -> None:
    module, _, name = name.rpartition(".")
    filters, trace = load(module), Trace([])
    filters.certain_sign, filters.turn_filters = lambda value, bound: (value, bound), filters
    arguments = offsets(load, trace, count)
    value, bound = getattr(filters, name)(*arguments)
    require(not trace.facts, "the filter has one path")
    require_equal(
        value.ideal, meaning(*vectors(arguments)), "it computes what the exact stage does"
    )
    require(bound.nonnegative and at_most(value.error, bound.floor), "the bound covers the error")
    require(len(bound.inputs) == count, "a NaN in any argument reaches the bound")


@proves("arithmetic.turn_filters.certain_sign")
def a_sign_is_given_only_when_the_bound_allows_no_other(load: Load) -> None:
    # The function only compares, so one case of each order of 0, value and ±bound is all of them.
    filters = load("arithmetic.turn_filters")
    for value, bound in product([-2, -1, -0.5, 0, 0.5, 1, 2, math.nan], [0, 1, math.nan]):
        answer = filters.certain_sign(value, bound)
        if math.isnan(bound):
            require(answer == filters.UNCERTAIN, "a NaN decides nothing")
        elif not math.isnan(value):
            ends = {(end > 0) - (end < 0) for end in (value - bound, value + bound)}
            require(answer == filters.UNCERTAIN or ends == {answer}, "the sign is certain")


@proves("arithmetic.turn_filters.orientation")
def orientation_bound(load: Load) -> None:
    prove_sign_filter(load, "arithmetic.turn_filters.orientation", 4, exact_stage(load).cross)


@proves("euclidean.filters.v_distance_order")
def breakpoint_bound(load: Load) -> None:
    prove_sign_filter(
        load, "euclidean.filters.v_distance_order", 4, exact_stage(load).v_distance_gap
    )


@proves("euclidean.filters.in_disk")
def in_disk_bound(load: Load) -> None:
    prove_sign_filter(load, "euclidean.filters.in_disk", 6, exact_stage(load).in_disk_determinant)


def nearest_double(load: Load, trace: Trace) -> Traced:
    """Return the rounded value of any coordinate of a frame."""
    value = trace.input(U, ETA, rational(load("sites.frames").LARGEST_COORDINATE))
    return replace(value, error=value.error + ETA)


@proves("euclidean.filters.top_interval")
def top_interval_bound(load: Load) -> None:
    filters, exact = load("euclidean.filters"), exact_stage(load)
    filters.math = SimpleNamespace(sqrt=hypotenuse)

    def run(trace: Trace) -> Any:
        y, arguments = nearest_double(load, trace), offsets(load, trace, 4)
        return y, vectors(arguments), filters.top_interval(y, *arguments)

    for trace, (y, (a, b), (lower, upper)) in paths(run):
        if isinstance(lower, float):
            require((lower, upper) == (-math.inf, math.inf), "giving up claims nothing")
            continue
        require(len(trace.facts[0][0].inputs) == 4, "a NaN in any offset gives up")
        top = require_interval(lower, upper)
        require_same_top(top.ideal, exact.top(y.ideal, a, b), exact.cross(a, b))


@proves("arithmetic.turn_filters.offset")
def offsets_are_as_the_filters_assume(load: Load) -> None:
    filters, frames = load("arithmetic.turn_filters"), load("sites.frames")
    smallest = rational(filters.SMALLEST_OFFSET)
    # Tame doubles: the difference is one rounding of a multiple of SMALLEST_OFFSET.
    require(math.ulp(frames.SMALLEST_TAME_COORDINATE) >= smallest, "tame offsets are in range")

    class High:
        """A double whose difference from another is judged by the size of the result."""

        def __init__(self, difference: Traced) -> None:
            self.difference = difference

        def __sub__(self, other: object) -> Traced:
            return self.difference

    def run(trace: Trace) -> Any:
        coarse = trace.input(U, ETA, 2 * rational(frames.LARGEST_COORDINATE))
        lows = [nearest_double(load, trace) for _ in range(2)]
        return coarse, lows, filters.offset(High(coarse), lows[0], None, lows[1])

    for trace, (coarse, lows, result) in paths(run):
        if isinstance(result, float):
            require(math.isnan(result), "giving up is NaN")
            continue
        require_equal(result.ideal, coarse.ideal + lows[0].ideal - lows[1].ideal, "it is a - b")
        ((guarded, _, threshold, _),) = trace.facts
        require(guarded.origin[1] is coarse and trace.lower_bounds(guarded), "there is a guard")
        least = (1 - U) * (coarse.size - result.origin[2].size)
        # The guard makes |coarse| the threshold plus something that is not negative.
        for claim in (OFFSET_ERROR * least - result.error, least - smallest):
            shifted = RING(claim).compose(coarse.size, coarse.size + threshold.floor)
            require(at_most(0, shifted), "a guarded difference is accurate and in range")
        require(result.largest <= 5 * rational(frames.LARGEST_COORDINATE), "it is not too large")


@proves("polygons.filters.form_interval")
def linear_form_bound(load: Load) -> None:
    trace = Trace([])
    largest = rational(load("polygons.linear_forms").LARGEST_COEFFICIENT)
    coefficients = [trace.input(U, ETA, largest) for _ in range(6)]
    coefficients = [replace(each, error=each.error + ETA) for each in coefficients]
    coordinates = [nearest_double(load, trace) for _ in range(6)]
    lower, upper = load("polygons.filters").form_interval(*coefficients, *coordinates)
    value = lower.origin[1]
    # A factor that underflowed is off by ETA, times the other factor, which is bounded.
    for factor in (*coefficients, *coordinates):
        value.error += value.error.coeff(factor.size) * (factor.largest - factor.size)
    require_interval(lower, upper)
    products = (a.ideal * x.ideal for a, x in zip(coefficients, coordinates, strict=True))
    require_equal(value.ideal, sum(products), "it is the form's value")


@proves("euclidean.filters.is_coarse", "euclidean.filters.in_disk")
def on_a_coarse_lattice_only_zero_is_uncertain(load: Load) -> None:
    # Take the unit as 1. Small differences of its multiples are exact, so the determinant is whole.
    filters, trace = load("euclidean.filters"), Trace([])
    filters.certain_sign, filters.turn_filters = lambda value, bound: (value, bound), filters
    arguments, unit = offsets(load, trace, 6), offsets(load, trace, 1)[0]
    filters.is_coarse(*arguments, replace(unit, nonnegative=True))
    ((limit, _, total, _),) = trace.facts
    require(limit.origin[0] == "*", "the limit is a multiple of the unit")
    most = 2 * limit.size.coeff(unit.size)
    for each in arguments:
        require(total.nonnegative and at_most(each.size, 2 * total.floor), "each offset is small")
    _, bound = filters.in_disk(*arguments)
    largest = bound.size(*[most] * RING.ngens)
    require(2 * largest < 1, "a value within the bound, and off by as much, is less than 1")


@proves("euclidean.ellipse_filters.in_disk", "euclidean.ellipse_filters._term")
def the_ellipse_filter_has_the_determinant(load: Load) -> None:
    filters, form = load("euclidean.ellipse_filters"), sympy.symbols("xx xy yy")
    filters.intervals = SimpleNamespace(add=add, subtract=sub, multiply=mul, sign=lambda a: a)
    rows = points("abc")
    require_equal(filters.in_disk(*form, *rows), elliptic_determinant(form, rows), "it is that")
