"""The middle stage: each ball operation encloses its true result.

These proofs cover results that are finite. The last one shows that others decide nothing.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import product
from types import SimpleNamespace
from typing import Any

import gmpy2
import sympy
from sympy import QQ

from .registry import Load, proves, require
from .symbolic import points, require_equal, squared_distance
from .tracing import ETA, RING, Bound, Trace, Traced, U, at_most, magnitude, paths, require_interval

EXACT_PRODUCTS = QQ(1, 2**968)  # from here up, a product's rounding error is a double


class Model:
    """The shipped module on one trace, its two error-free transformations taken as exact."""

    def __init__(self, load: Load, trace: Trace, name: str) -> None:
        self.trace = trace
        self.balls = load(name)
        self.balls.two_sum, self.balls.two_product = self.two_sum, self.two_product
        self.unknowns: list[tuple[Bound, Bound]] = []  # a variable, and a bound on its size
        self.products: list[tuple[Traced, Traced]] = []

    def unknown(self, bound: Bound) -> Any:
        self.unknowns.append((self.trace.input().size, bound))
        return self.unknowns[-1][0].as_expr()

    def ball(self) -> tuple[tuple[Traced, ...], Any]:
        """Return any ball, and any number in it."""
        high, low = self.trace.input(), self.trace.input()
        radius = replace(self.trace.input(), nonnegative=True)
        return (high, low, radius), high.ideal + low.ideal + self.unknown(radius.size)

    def two_sum(self, a: Traced, b: Traced) -> tuple[Traced, Traced]:
        lost = self.trace.input()
        total = a.ideal + b.ideal + self.unknown(a.error + b.error)
        return replace(self.trace.input(), ideal=total - lost.ideal), lost

    def two_product(self, a: Traced, b: Traced) -> tuple[Traced, Traced]:
        require(a.error == b.error == 0, "the factors are the doubles that they stand for")
        lost = self.trace.input()
        self.products.append(
            (replace(self.trace.input(), ideal=a.ideal * b.ideal - lost.ideal), lost)
        )
        return self.products[-1]

    def require_enclosed(self, ball: Any, value: Any) -> None:
        high, low, radius = map(self.trace.constant, ball)
        for rounded, lost in self.products:
            guarded = any(
                at_most(EXACT_PRODUCTS, bound)
                for left, *_ in self.trace.facts
                if left.origin[:1] == ("abs",) and left.origin[1] is rounded
                for bound in self.trace.lower_bounds(left)
            )
            used = (high.ideal.free_symbols | low.ideal.free_symbols) & {lost.ideal}
            require(guarded or not used, "two_product is used only where it is exact")
        distance = magnitude(value - high.ideal - low.ideal) + high.error + low.error
        for variable, bound in reversed(self.unknowns):
            distance = distance.compose(variable, bound)
        slack = radius.floor - distance
        for variable in self.trace.zeros():
            slack = slack.compose(variable, RING(0))
        require(radius.nonnegative and at_most(0, slack), "the radius covers the error")


def for_each_path(load: Load, run: Callable[[Model], None], name: str = "arithmetic.balls") -> None:
    list(paths(lambda trace: run(Model(load, trace, name)), may_overflow=True))


@proves("arithmetic.balls.two_sum", "arithmetic.balls.two_product")
def error_free_transformations_in_small_precisions(load: Load) -> None:
    # For 53 bits these are Knuth's and Dekker's theorems. This shows that the code is theirs.
    balls = load("arithmetic.balls")
    require(balls.SPLITTER == 2**27 + 1, "the splitter halves 53 bits")
    for bits in (5, 7):
        with gmpy2.context(precision=bits):
            balls.SPLITTER = gmpy2.mpfr(2 ** (bits // 2 + 1) + 1)
            mantissas = [gmpy2.mpfr(each) for each in range(2 ** (bits - 1), 2**bits)]
            for a, b in product(mantissas, repeat=2):
                require(balls.two_sum(a, b)[0] == a + b, "the high part is the rounded sum")
                found = sum(map(gmpy2.mpq, balls.two_product(a, b)))
                require(found == gmpy2.mpq(a) * gmpy2.mpq(b), "two_product is exact")
                for shift, sign in product(range(-bits - 2, bits + 3), (1, -1)):
                    other = sign * b * 2.0**shift
                    found = sum(map(gmpy2.mpq, balls.two_sum(a, other)))
                    require(found == gmpy2.mpq(a) + gmpy2.mpq(other), "two_sum is exact")


@proves(
    "arithmetic.balls.add",
    "arithmetic.balls.subtract",
    "arithmetic.balls.multiply",
    "arithmetic.balls.size",
)
def sums_and_products_enclose(load: Load) -> None:
    meanings: dict[str, Callable[[Any, Any], Any]] = {
        "add": lambda x, y: x + y,
        "subtract": lambda x, y: x - y,
        "multiply": lambda x, y: x * y,
    }
    for name, meaning in meanings.items():

        def run(model: Model, name: str = name, meaning: Any = meaning) -> None:
            (a, x), (b, y) = model.ball(), model.ball()
            model.require_enclosed(getattr(model.balls, name)(a, b), meaning(x, y))

        for_each_path(load, run)


@proves("arithmetic.balls.rounded", "arithmetic.balls.interval")
def conversions_enclose(load: Load) -> None:
    def run(model: Model) -> None:
        ball, _ = model.ball()
        high, low, radius = ball
        rest = model.unknown(U * low.size + ETA)
        model.require_enclosed(model.balls.rounded(high, low), high.ideal + low.ideal + rest)
        lower, upper = model.balls.interval(ball)
        middle = require_interval(lower, upper, low.size + radius.size)
        require(middle is high, "the interval is about the ball")

    for_each_path(load, run)


@proves("arithmetic.balls.compare")
def a_comparison_is_the_sign_of_the_difference(load: Load) -> None:
    def run(model: Model) -> None:
        (a, _), (b, _) = model.ball(), model.ball()
        model.balls.subtract, model.balls.sign = lambda *operands: operands, lambda ball: ball
        answer, facts = model.balls.compare(*a, *b), model.trace.facts
        if isinstance(answer, int):
            require(model.trace.zeros() == [a[2].size, b[2].size], "only points skip subtraction")
            (*_, (low, _, other_low, equal), above, below) = facts
            require(low is a[1] and other_low is b[1] and equal, "their low parts cancel")
            require(above[0] is a[0] is below[2] and above[2] is b[0] is below[0], "highs decide")
            require(answer == above[3] - below[3], "the sign is that of their difference")
        else:
            require(
                list(map(id, answer[0] + answer[1])) == list(map(id, a + b)),
                "otherwise it is the sign of a - b",
            )

    for_each_path(load, run)


@proves("arithmetic.balls.nearest")
def a_rounded_ball_is_the_nearest_double(load: Load) -> None:
    # Rounding is monotone: if both ends of an interval round to one double, so does all of it.
    def run(model: Model) -> None:
        ball, _ = model.ball()
        high, low, radius = ball
        result = model.balls.nearest(ball)
        if result is high:
            lower, _, upper, equal = model.trace.facts[-1]
            margin = lower.origin[2]
            require(equal and lower.origin[:2] == ("-", high) and upper.origin[2] is margin, "ends")
            require(at_most(low.size + radius.size, margin.floor), "the ends are outside the ball")
        elif isinstance(result, Traced):
            require(model.trace.zeros() == [radius.size], "only a point is rounded at once")
            require(result.ideal == high.ideal + low.ideal, "one addition rounds it")

    for_each_path(load, run)


@proves("arithmetic.balls.sign")
def a_signed_ball_is_at_least_half_its_high_part(load: Load) -> None:
    def run(model: Model) -> None:
        ball, _ = model.ball()
        high, low, radius = ball
        answer, facts = model.balls.sign(ball), model.trace.facts
        if answer == 0:
            require(len(model.trace.zeros()) == 3, "zero means the exact zero")
        elif abs(answer) == 1:
            guard = facts[-2][0]
            least = 2 * (low.size + radius.size) - ETA  # |high| is a double, so ETA more than this
            bounds = model.trace.lower_bounds(guard)
            require(guard.origin[1] is high, "the guard is on the high part")
            require(any(at_most(least, bound) for bound in bounds), "the high part dominates")
            require(facts[-1][0] is high and facts[-1][3] == (answer > 0), "the sign is its sign")

    for_each_path(load, run)


@proves("arithmetic.balls._with_residual")
def a_residual_bounds_the_error(load: Load) -> None:
    def run(model: Model) -> None:
        (residual, value), divisor = model.ball(), model.trace.input()
        high, low, inverse = model.trace.input(), model.trace.input(), model.trace.input()
        absolute = SimpleNamespace(reciprocal=lambda: replace(inverse, nonnegative=True))
        model.balls.abs = lambda x: absolute if x is divisor else abs(x)
        result = model.balls._with_residual(high, low, residual, divisor)
        true = high.ideal + low.ideal + value * model.unknown(2 * inverse.size)
        model.require_enclosed(result, true)

    for_each_path(load, run)


@proves("arithmetic.balls.divide", "arithmetic.balls.square_root")
def quotients_and_roots_use_the_right_residual(load: Load) -> None:
    # a / b = g + (a - g b) / b, and √a = g + (a - g²) / (√a + g), for any guess g.
    def run(model: Model, name: str) -> None:
        balls, trace = model.balls, model.trace
        held: list[tuple[Any, Any]] = []
        signed: list[Any] = []

        def enclosing(value: Any) -> Any:
            held.append(((trace.input(), trace.input(), None), value))
            return held[-1][0]

        def value(ball: Any) -> Any:
            found = [number for each, number in held if each is ball]
            require(found or ball[2] == 0.0, "a guess has no radius")
            return found[0] if found else sum(trace.constant(part).ideal for part in ball[:2])

        def sign(ball: Any) -> int:
            for answer in (1, -1):
                if trace.constant(0.0) > 0.0:  # any branch: only to try each answer
                    signed.append((ball, answer))
                    return answer
            return int(balls.UNCERTAIN)

        balls.subtract = lambda a, b: enclosing(value(a) - value(b))
        balls.multiply = lambda a, b: enclosing(value(a) * value(b))
        balls.two_sum = balls.two_product = lambda a, b: (trace.input(), trace.input())
        balls.math = SimpleNamespace(sqrt=lambda _: trace.input())
        balls.sign, balls._with_residual = sign, lambda *arguments: arguments
        x, y = sympy.symbols("x y")
        a, b = enclosing(x), enclosing(y)
        result = balls.divide(a, b) if name == "divide" else balls.square_root(a)
        if len(result) == 3:
            require(result[2] == math.inf, "giving up claims nothing")
            return
        high, low, residual, divisor = result
        guess = high.ideal + low.ideal
        ((ball, answer),) = signed
        require(ball[0] is divisor, "the divisor is the high part of a signed ball")
        if name == "divide":
            require(ball is b and value(residual) == x - guess * y, "the residual is a - g b")
        else:
            require(answer == 1 and value(ball) == guess, "the guess is positive")
            require(value(residual) == x - guess * guess, "the residual is a - g²")

    for name in ("divide", "square_root"):
        for_each_path(load, lambda model, name=name: run(model, name))  # type: ignore[misc]


@proves()
def balls_that_overflowed_decide_nothing(load: Load) -> None:
    balls = load("arithmetic.balls")
    one, huge = (1.0, 0.0, 0.0), (1.5e308, 0.0, 0.0)
    spoiled = [balls.add(huge, huge), balls.multiply(huge, huge), balls.divide(huge, (0.5, 0, 0))]
    for bad, place in product((math.inf, math.nan), range(3)):
        spoiled.append(tuple(bad if at == place else one[at] for at in range(3)))
    for ball in spoiled:
        results = [ball, balls.square_root(ball)]
        for operation in (balls.add, balls.multiply, balls.divide):
            results += operation(ball, one), operation(one, ball)
        for result in results:
            lower, upper = balls.interval(result)
            require(balls.sign(result) == balls.UNCERTAIN, "an overflow has no sign")
            require(not lower > -math.inf and not upper < math.inf, "an overflow has no bounds")


@proves("arithmetic.balls.compare")
def points_that_overflowed_have_no_order(load: Load) -> None:
    balls = load("arithmetic.balls")
    for high, other_high, low in product((1.0, math.inf, -math.inf, math.nan), repeat=3):
        if not all(map(math.isfinite, (high, other_high, low))):
            answer = balls.compare(high, low, 0.0, other_high, low, 0.0)
            require(answer == balls.UNCERTAIN, "an overflow is neither above nor below")


SYMBOLIC_BALLS = SimpleNamespace(
    add=lambda a, b: a + b,
    subtract=lambda a, b: a - b,
    multiply=lambda a, b: a * b,
    divide=lambda a, b: a / b,
    square_root=sympy.sqrt,
)


@proves(
    "arithmetic.balls.dot",
    "arithmetic.balls.cross",
    "euclidean.double_double.lift",
    "euclidean.double_double.bisector_height",
)
def the_middle_stage_has_the_exact_formulas(load: Load) -> None:
    middle = load("euclidean.double_double")
    middle.balls = load("arithmetic.balls")
    vars(middle.balls).update(vars(SYMBOLIC_BALLS))
    balls, (a, b, (x, _)) = middle.balls, points("abc")
    require_equal(balls.cross(*a, *b), sympy.Matrix([a, b]).det(), "it is the cross product")
    require_equal(balls.dot(*a, *b), a[0] * b[0] + a[1] * b[1], "it is the dot product")
    y = middle.bisector_height(*a, x)
    require_equal(squared_distance((x, y), a), x * x + y * y, "that height is on the bisector")
