"""Interval arithmetic: each operation encloses its true result.

Every constant is a multiple of ε, and a smaller ε only shrinks the second-order terms, so what is
shown for doubles holds at the higher precisions too.
"""

import math
from dataclasses import replace
from itertools import product
from typing import Any

import sympy

from exactsweep.kernel.stages import UNCERTAIN

from .prove_balls import Model, for_each_path
from .registry import Load, proves, require
from .symbolic import require_equal
from .tracing import ETA, U, at_most, require_interval


def any_interval(model: Model) -> tuple[Any, Any]:
    middle, radius = model.trace.input(), replace(model.trace.input(), nonnegative=True)
    return (middle, radius), middle.ideal + model.unknown(radius.size)


def require_enclosed(model: Model, interval: Any, value: Any) -> None:
    model.require_enclosed((interval[0], 0.0, interval[1]), value)


@proves(
    *(
        f"arithmetic.intervals.{name}"
        for name in ("__init__", "add", "subtract", "multiply", "around", "size", "ends")
    )
)
def interval_sums_and_products_enclose(load: Load) -> None:
    def run(model: Model) -> None:
        (a, x), (b, y), intervals = (
            any_interval(model),
            any_interval(model),
            model.balls.Intervals(),
        )
        require_enclosed(model, intervals.add(a, b), x + y)
        require_enclosed(model, intervals.subtract(a, b), x - y)
        require_enclosed(model, intervals.multiply(a, b), x * y)
        require_enclosed(model, (0.0, intervals.size(a)), x)
        exact = a[0].ideal + model.unknown(3 * U * a[0].size + ETA)
        require_enclosed(model, intervals.around(a[0]), exact)
        lower, upper = intervals.ends(a)
        require(require_interval(lower, upper, a[1].size) is a[0], "the ends are about the middle")

    for_each_path(load, run, "arithmetic.intervals")


@proves("arithmetic.intervals.sign")
def an_interval_has_a_sign_only_clear_of_zero(load: Load) -> None:
    # The function only compares, so one case of each order is all of them.
    intervals, odd = load("arithmetic.intervals").Intervals(), [math.inf, math.nan]
    for middle, radius in product([-2, -1, 0, 0.5, 1, 2, -math.inf, *odd], [0, 1, *odd]):
        answer = intervals.sign((middle, radius))
        clear = math.isfinite(middle) and answer * middle - radius > 0
        require(answer == UNCERTAIN or (clear and abs(answer) == 1), "the sign is certain")


@proves("arithmetic.intervals._shrunk")
def a_divisor_is_at_least_half_its_middle(load: Load) -> None:
    def run(model: Model) -> None:
        divisor, _ = any_interval(model)
        bound = replace(model.trace.input(), nonnegative=True)
        result = model.balls.Intervals()._shrunk(bound, divisor)
        if isinstance(result, float):
            require(result == math.inf, "giving up claims nothing")
            return
        ((guard, _, threshold, _),) = model.trace.facts
        doubled = threshold.origin[1]  # doubling is exact, and adding to it cannot lessen it
        require(guard.origin[1] is divisor[0] and threshold.origin[2].nonnegative, "it is guarded")
        require(doubled.ideal == 2 * divisor[1].ideal, "the middle exceeds twice the radius")
        quotient = result.origin[1].origin[1]
        require(quotient.ideal == bound.ideal / guard.ideal, "the bound is divided by the middle")
        require(at_most(2 * bound.size * quotient.origin[2].size, result.floor), "and is doubled")

    for_each_path(load, run, "arithmetic.intervals")


@proves("arithmetic.intervals.divide", "arithmetic.intervals.root", "arithmetic.intervals.power")
def interval_quotients_and_roots_use_the_right_residual(load: Load) -> None:
    module = load("arithmetic.intervals")
    intervals, module.math = module.Intervals(), sympy
    x, y, guess = sympy.symbols("x y guess", positive=True)
    bound = sympy.Function("bound")
    intervals.multiply = lambda a, b: (a[0] * b[0], None)
    intervals.subtract = lambda a, b: (a[0] - b[0], None)
    for exponent in range(1, 1601):
        require(intervals.power((x, None), exponent)[0] == x**exponent, "squaring gives the power")
    intervals.size = lambda a: bound(a[0])
    intervals._shrunk = lambda size, divisor: size / divisor[0]
    # x / y - g = (x - g y) / y, whatever the guess.
    found, radius = intervals.divide((_Guessing(x, guess), None), (y, None))
    require(found == guess and radius == bound(x - guess * y) / y, "a quotient has its residual")
    # With x = (g t)^n, the error is g |t - 1|, and t^n - 1 is t - 1 times something at least 1.
    for degree in (2, 3, 100):
        found, radius = intervals.root((x, None), degree)
        expected = bound(found * bound(x - found**degree) / found**degree)
        require(radius == expected, "a root has its relative residual")
        require_equal(y**degree - 1, (y - 1) * sum(y**n for n in range(degree)), "it overstates")


class _Guessing:
    """A dividend whose quotient is anything at all."""

    def __init__(self, value: Any, guess: Any) -> None:
        self.value, self.guess = value, guess

    def __truediv__(self, other: object) -> Any:
        return self.guess

    def __sub__(self, other: Any) -> Any:
        return self.value - other
