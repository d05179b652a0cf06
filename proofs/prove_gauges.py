"""Formulas: a tape encloses its formula, a certified box holds the centre, and norms are disks.

The separation bound is that of prove_lp.py, whose steps hold for any positive, strictly convex form
F of degree d, once the coefficients' sums are bounded. `Gauge.whole_bits` adds bits for those of F.
A top is at a height Y where F(t, -1)·(Y - y)^d = F(x, y), and t solves F_x(t, -1) = 0. That
multiplies the field's degree by at most d - 1, and t's height adds at most d times the first term
of the bound. So 2d times the bound serves.
"""

import math
from itertools import product
from types import SimpleNamespace
from typing import Any

import sympy

from .prove_balls import SYMBOLIC_BALLS
from .prove_distances import INTERVALS
from .prove_formulas import symbolic_enclosure
from .registry import Load, proves, require, shipped
from .symbolic import points, require_equal

X, Y = sympy.symbols("x y", real=True)
METHODS = [f"gauges.filters.{name}" for name in ("_run", "depth", "slopes", "rise")]


def symbolic_tape(load: Load, level: Any, distance: Any) -> Any:
    formula = shipped("gauges.gauge").formula_of(level, level.diff(X), level.diff(Y), distance)
    return load("gauges.filters").Tape(symbolic_enclosure(load, formula), formula.outputs)


@proves(*METHODS)
def a_tape_computes_its_formula_in_interval_operations(load: Load) -> None:
    u, v, lowest = sympy.symbols("u v lowest", positive=True)
    level = (X**2 + Y**4) ** sympy.Rational(3, 2) / (1 + X**2) - 2 * X * Y / 3
    tape, z, site = symbolic_tape(load, level, level**2), ((X, 0), (Y, 0)), ((u, 0), (v, 0))
    depth = level - level.subs({X: X - u, Y: Y - v}, simultaneous=True)
    found = [tape.depth(z, site), *tape.slopes(z, site), tape.rise(z, (lowest, 0))]
    meant = [depth, depth.diff(X), depth.diff(Y), Y + level**2 / lowest]
    # Each step is one operation whatever the formula, so it is enough that each occurs here.
    place = {X: sympy.Rational(3, 7), Y: sympy.Rational(-5, 3), u: 2, v: 9, lowest: 11}
    for (value, _), expected in zip(found, meant, strict=True):
        require_equal(sympy.radsimp((value - expected).subs(place)), 0, "it is that formula")


@proves("gauges.filters.center_radius")
def a_box_that_a_formula_certifies_holds_the_center(load: Load) -> None:
    # As for Lp: z - C F(z) maps the box into itself, and its fixed point is a root of F.
    filters, sizes = load("gauges.filters"), list[Any]()
    depth, slope = sympy.Function("depth"), sympy.Function("slope")

    class Size(sympy.Symbol):  # type: ignore[misc]
        def __lt__(self, limit: Any) -> bool:
            require((1 + 2.0**-50) / filters.REACH + 2 * limit < 1, "the box maps into itself")
            return True

    def size(interval: Any) -> Any:
        sizes.append(interval[0])
        return Size(f"size{len(sizes)}")

    intervals = SimpleNamespace(
        add=INTERVALS.add,
        multiply=lambda a, b: (a[0] * b[0], 0),
        subtract=lambda a, b: (a[0] - sympy.Rational(b[0]), 0),
        size=size,
    )
    tape, (a, b) = filters.Tape(SimpleNamespace(intervals=intervals), [0] * 4), points("ab")
    tape.depth = lambda z, site: (depth(*z[0], *z[1], *site), 0)
    tape.slopes = lambda z, site: [(slope(axis, *z[0], *z[1], *site), 0) for axis in (0, 1)]
    radius = tape.center_radius(a, b, X, Y)
    values = sympy.Matrix([depth(X, 0.0, Y, 0.0, *site) for site in (a, b)])
    inverse = sympy.Matrix(sizes[:2]).jacobian(values)
    require(sympy.Matrix(sizes[:2]) == inverse * values, "the moves are C times the depths")
    require(radius == filters.REACH * (Size("size1") + Size("size2")), "it is REACH moves wide")
    rows = [[slope(axis, X, radius, Y, radius, *site) for axis in (0, 1)] for site in (a, b)]
    for found, meant in zip(sizes[2:], inverse * sympy.Matrix(rows) - sympy.eye(2), strict=True):
        require(sympy.expand(found - meant) == 0, "this is C J - I")
    tape.slopes = lambda z, site: [(each, 0.0) for each in site]
    for entries in product((0.0, 1.0, math.nan), repeat=4):
        answers = iter((0.0, 0.0, *entries))
        tape._row = lambda *_, answers=answers: next(answers)
        radius = tape.center_radius((1.0, 0.0), (0.0, 1.0), 0.5, 0.5)
        require((radius == math.inf) == any(entries), "only a contraction is certified")
    require(tape.center_radius((1.0, 2.0), (1.0, 2.0), 0.5, 0.5) == math.inf, "J has an inverse")


@proves()
def the_hessian_of_a_form_has_the_sign_of_its_curvature(load: Load) -> None:
    for degree in range(2, load("gauges.polynomials").MAX_DEGREE + 1, 2):
        # It is linear in F's value and derivatives, which Euler's identities tie together.
        xx, xy, yy = sympy.symbols("xx xy yy")
        by_x, by_y = (xx * X + xy * Y) / (degree - 1), (xy * X + yy * Y) / (degree - 1)
        value = (by_x * X + by_y * Y) / degree
        bending = xx * by_y**2 - 2 * xy * by_x * by_y + yy * by_x**2
        require_equal((degree - 1) * bending, degree * value * (xx * yy - xy**2), "they agree")


@proves("gauges.gauge.whole_bits")
def a_forms_depths_are_no_longer_than_the_bound_assumes(load: Load) -> None:
    exact, bits = load("lp.exact"), 3
    for text in ("x^2 + x*y/7 + y^2", "(x + 2*y)^4 + y^4/1000", "x^6 + (x + y)^6 + 99*y^6"):
        gauge = load("gauges.gauge").Gauge(load("gauges.norm").Norm(text).distance(X, Y))
        more, divisor_bits = gauge.whole_bits(bits)
        divisor, whole = gauge.level.as_poly(X, Y).clear_denoms()
        require(divisor <= 2**divisor_bits, "the divisor is counted")
        # (1 + |a|)^d bounds the summed coefficients of each monomial in z - a.
        longest = 2 * gauge.degree * sum(map(abs, whole.coeffs())) * 2 ** (gauge.degree * bits)
        require(longest <= 2 ** exact.length_bits(gauge.degree, more), "step 1")


@proves("smooth.double_double.newton_step")
def a_newton_step_on_mean_slopes_lands_on_the_root(load: Load) -> None:
    # By the mean value theorem, each value is some gradient in the box times the way from the root.
    middle, (a, b, z, center) = load("smooth.double_double"), points("abzc")
    middle.balls = load("arithmetic.balls")
    vars(middle.balls).update(vars(SYMBOLIC_BALLS))
    values = (sum(g[k] * (z[k] - center[k]) for k in (0, 1)) for g in (a, b))
    for found, meant in zip(middle.newton_step(z, *values, a, b), center, strict=True):
        require_equal(found, meant, "it is the root")
