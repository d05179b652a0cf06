"""Lp: the certificate for a centre, and the separation bound behind the zero test.

The bound, for whole p and whole offsets below 2^L
--------------------------------------------------
1. Near the centre z each |t|^p is ±t^p. So z is a common root of two whole polynomials F and F' of
   degree at most p, and the value asked about is G(z) for a third. The absolute coefficients of
   each sum to at most S = 2^length_bits.
2. The three gradients of N at z are distinct points of a strictly convex curve, so F and F' have
   independent gradients there. A common factor that vanished at z would make them parallel. So z is
   a root of the coprime parts A and B.
3. A factor's Mahler measure is at most S, and so its coefficients sum to at most T = 4^p S.
4. R = Res_y(A, B) is not zero, and its 2p rows give it coefficients that sum to at most T^(2p)
   = 2^measure_bits. The same goes for Res_x.
5. By Bézout z has D ≤ p² conjugates, all roots of A and B. Where j of them share an x, Sylvester's
   matrix loses rank j and R has a root of order j. So D·h(x) ≤ log T^(2p), with h Weil's height.
6. Liouville's inequality: G(z) is zero, or |G(z)| ≥ S^-D · exp(-D·p·(h(x) + h(y))).

Steps 2, 3, 5 and 6 are textbook algebra. The code below checks step 1 and the arithmetic for every
p, and then runs the whole chain on real resultants.
"""

import math
from itertools import product
from types import SimpleNamespace
from typing import Any

import sympy

from .prove_balls import SYMBOLIC_BALLS
from .registry import Load, proves, require
from .symbolic import exact_stage, points, require_equal

X, Y = sympy.symbols("x y", real=True)


def symbolic_filters(load: Load) -> Any:
    """Return lp_filters over exact values. Interval arithmetic encloses whatever these give."""
    filters = load("lp.filters").LpFilters(None, 3, 1)
    filters.intervals = SimpleNamespace(
        add=lambda a, b: (a[0] + b[0], 0),
        subtract=lambda a, b: (sympy.nsimplify(a[0]) - b[0], 0),
        multiply=lambda a, b: (a[0] * b[0], 0),
        power=lambda a, n: (a[0] ** n, 0),
        root=lambda a, n: (a[0] ** sympy.Rational(1, n), 0),
    )
    return filters


@proves(
    *(f"lp.filters.{name}" for name in ("raised", "slope", "lead", "lead_slope", "depth", "rise"))
)
def the_lp_filters_enclose_the_depth_and_its_gradient(load: Load) -> None:
    filters = symbolic_filters(load)
    t, u, v = sympy.symbols("t u v", positive=True)
    filters.intervals.sign = lambda a: int(sympy.sign(a[0]))
    for (m, k), near, far in product([(3, 1), (4, 1), (3, 2), (101, 100)], (1, -1), (1, -1)):
        p, z, site = sympy.Rational(m, k), (near * t, 0), (near * t - far * u, 0)
        filters.m, filters.k = m, k
        require_equal(filters.lead(z, site)[0], t**p - u**p, "lead is a difference of powers")
        derivative = near * sympy.diff(t**p, t) - far * sympy.diff(u**p, u)
        require_equal(p * filters.lead_slope(z, site)[0], derivative, "this is its derivative")
        depth = filters.depth((z, (v, 0)), (site, (2 * v + t, 0)))[0]
        require_equal(depth, t**p - u**p + v**p - (v + t) ** p, "the depth adds both coordinates")
        require_equal(filters.rise((z, (v, 0)))[0], v + (t**p + v**p) ** (1 / p), "the top")
    filters.intervals.sign, filters.intervals.size = lambda a: 2, lambda a: a[0]
    filters.m, filters.k = 3, 1
    require(filters.slope((t, 0)) == (0.0, t**2), "near zero the slope may have either sign")


@proves("lp.filters.raised", "lp.filters.slope")
def powers_and_slopes_keep_their_radius(load: Load) -> None:
    # Taking the magnitude or changing the sign moves no two numbers further apart.
    filters, radius = load("lp.filters").LpFilters(None, 3, 1), sympy.Symbol("radius")
    filters.intervals = SimpleNamespace(root=lambda a, k: a, power=lambda a, m: a)
    require(filters.raised((X, radius), 3) == (abs(X), radius), "|t| has the radius of t")
    filters.raised = lambda t, m: (Y, radius)
    for sign in (1, -1):
        filters.intervals.sign = lambda t, sign=sign: sign
        require(filters.slope(None) == (sign * Y, radius), "a slope has its power's radius")


@proves("lp.filters.center_radius")
def a_box_that_fails_any_check_is_not_certified(load: Load) -> None:
    filters = load("lp.filters").LpFilters(None, 3, 1)
    a, b = ((1.0, 0.0), (0.0, 0.0)), ((0.0, 0.0), (1.0, 0.0))
    for entries in product((0.0, 1.0, math.nan), repeat=4):
        sizes = iter((0.0, 0.0, *entries))  # the two moves, and then the entries of I - C J
        filters.intervals = load("arithmetic.intervals").Intervals()
        filters.intervals.size = lambda interval, sizes=sizes: next(sizes)
        radius = filters.center_radius(a, b, 0.5, 0.5)
        require((radius == math.inf) == any(entries), "only a contraction is certified")
    filters.intervals = load("arithmetic.intervals").Intervals()
    require(filters.center_radius(a, a, 0.5, 0.5) == math.inf, "J has an inverse")


@proves("lp.filters.center_radius", "lp.filters.mix")
def a_certified_box_holds_the_center(load: Load) -> None:
    # By the mean value theorem z - C F(z) then maps the box into itself, and Brouwer's fixed point
    # is a root of F, since I - C J is small and so C is invertible.
    filters = symbolic_filters(load)
    depth, slope = sympy.Function("depth"), sympy.Function("slope")
    reach = load("lp.filters").REACH
    moves: list[Any] = []
    entries: list[tuple[Any, Any]] = []

    class Size(sympy.Symbol):  # type: ignore[misc]
        def __lt__(self, limit: object) -> bool:
            entries.append((moves.pop(), limit))
            return True

    def size(interval: Any) -> Any:
        moves.append(interval[0])
        return Size(f"size{len(moves)}")

    filters.intervals.size = size
    filters.depth = lambda z, site: (depth(*z[0], *z[1], site[0][0]), 0)
    filters.lead_slope = lambda z, site: (slope(*z, site[0]), 0)
    a, b = points("ab")
    radius = filters.center_radius(*([(value, 0) for value in site] for site in (a, b)), X, Y)
    values = sympy.Matrix([depth(X, 0.0, Y, 0.0, site[0]) for site in (a, b)])
    inverse = sympy.Matrix(moves).jacobian(values)
    require(
        sympy.Matrix(moves) == inverse * values, "the moves are C times the depths at the guess"
    )
    require(radius == reach * (Size("size1") + Size("size2")), "the box is REACH moves wide")
    jacobian = sympy.Matrix(
        [[slope(X, radius, site[0]), slope(Y, radius, site[1])] for site in (a, b)]
    )
    for (found, limit), meant in zip(entries, sympy.eye(2) - inverse * jacobian, strict=True):
        require(0 in (sympy.expand(found - meant), sympy.expand(found + meant)), "this is I - C J")
        require((1 + 2.0**-50) / reach + 2 * limit < 1, "the box maps into itself")


def depth_polynomial(site: Any, p: int, signs: Any) -> Any:
    terms = X, Y, X - site[0], Y - site[1]
    return sum(
        way * (sign * term) ** p
        for way, sign, term in zip((1, 1, -1, -1), signs, terms, strict=True)
    )


def length(polynomial: Any) -> Any:
    return sum(map(abs, sympy.Poly(polynomial, X, Y).coeffs()))


@proves("lp.exact.length_bits", "lp.exact.measure_bits", "lp.exact.separation_bits")
def the_separation_bound(load: Load) -> None:
    exact, bits = load("lp.exact"), sympy.Symbol("L", positive=True, integer=True)
    for p in range(2, load("lp.metric").MAX_P + 1):
        # The coefficients of (t - a)^p sum to (1 + |a|)^p ≤ 2^(pL). A depth has four such terms.
        require_equal(2 ** exact.length_bits(p, bits), 4 * 2 ** (p * bits), "step 1")
        factor = exact.length_bits(p, bits) + 2 * p
        require_equal(exact.measure_bits(p, bits), 2 * p * factor, "steps 3 and 4")
        liouville = p * p * exact.length_bits(p, bits) + p * 2 * exact.measure_bits(p, bits)
        require_equal(exact.separation_bits(p, bits), liouville, "steps 5 and 6")
    a, b, s, value = (7, 2), (-3, 6), (5, 7), sympy.Symbol("value")
    for p, signs in ((3, (1, 1, -1, 1)), (3, (1, 1, 1, 1)), (4, (1, 1, 1, 1))):
        first, second, third = (depth_polynomial(site, p, signs) for site in (a, b, s))
        require(max(map(length, (first, second, third))) <= 2 ** exact.length_bits(p, 3), "step 1")
        resultant = sympy.resultant(first, second, Y)
        require(0 < length(resultant) <= 2 ** exact.measure_bits(p, 3), "step 4")
        # Every value of the third depth at a common root solves this, and Cauchy bounds its roots.
        values = sympy.resultant(resultant, sympy.resultant(first, third - value, Y), X)
        coefficients = [abs(int(each)) for each in sympy.Poly(values, value).coeffs()]
        least = math.log2(coefficients[-1]) - math.log2(coefficients[-1] + max(coefficients))
        require(least > -exact.separation_bits(p, 3), "no value is nearer to zero than the bound")


@proves()
def ellipses_have_their_middles_tops_and_distances(load: Load) -> None:
    ellipses = load("euclidean.ellipses")
    ellipses.exact = exact_stage(load)
    form = ellipses.QuadraticForm(*sympy.symbols("xx xy yy"))
    a, b, c = points("abc")
    middle = form.middle(a, b)
    for site in (a, b):
        require_equal(form((site[0] - middle[0], site[1] - middle[1])), form(middle), "the middle")
    # A level line touches Q(v) = r² where the quadratic in x has a double root.
    height, radicand = form.top(0, a, b)
    squared_radius = sympy.Symbol("squared_radius")
    touching = sympy.discriminant(form((X, Y)) - squared_radius, X)
    require_equal(height, middle[1], "a top starts from the middle")
    require_equal(
        sympy.expand(touching).subs(Y**2, radicand).subs(squared_radius, form(middle)),
        0,
        "it is tangent",
    )
    rational, radicand = form.distance(c, a)
    t = rational + Y
    on_border = sympy.Poly(form((a[0] - t * c[0], a[1] - t * c[1])) - t * t, Y).all_coeffs()
    require_equal(on_border[1], 0, "the distance solves a quadratic")
    require_equal(on_border[0] * radicand + on_border[2], 0, "it is the greater root")


@proves(
    *(
        f"lp.{name}.{each}"
        for name in ("filters", "double_double")
        for each in ("norm", "nearer_pair")
    )
)
def a_diagonal_is_chosen_only_if_all_four_comparisons_agree(load: Load) -> None:
    # kernel/lp/diagonals.py says why that suffices.
    stand_in = SimpleNamespace(add=lambda a, b: a + b, subtract=lambda a, b: a - b)
    in_balls, raised = load("lp.double_double"), sympy.Function("raised")
    in_balls.balls = stand_in
    for module, power in ((load("lp.filters").LpFilters(stand_in, 3, 1), ()), (in_balls, (3, 1))):
        module.raised, (site,) = lambda t, *_: raised(t), points("s")
        norm = module.norm((X, Y), site, *power)
        require(norm == raised(X - site[0]) + raised(Y - site[1]), "it is N(z - site)")
        a, b, c, d = sympy.symbols("a:d")
        for signs in product((-1, 0, 1, in_balls.UNCERTAIN), repeat=4):
            stand_in.sign = dict(zip((a - c, a - d, b - c, b - d), signs, strict=True)).get
            meant = signs[0] if len(set(signs)) == 1 else in_balls.UNCERTAIN
            require(module.nearer_pair(a, b, c, d) == meant, "all four signs are asked")


@proves(
    *(f"lp.double_double.{name}" for name in ("power", "_bound", "_newton_step", "root", "raised"))
)
def the_lp_balls_enclose_powers(load: Load) -> None:
    module = load("lp.double_double")
    module.balls = SimpleNamespace(**vars(SYMBOLIC_BALLS), interval=lambda a: (X, Y))
    require(module._bound(None) == abs(X) + abs(Y), "a bound covers both ends")
    true, guess = sympy.symbols("true guess", positive=True)
    for degree in range(1, 20):
        require(module.power(X, degree) == X**degree, "it is the power")
    for degree in (2, 3, 10):
        factor = sympy.cancel(module._newton_step(true**degree, guess, degree) / (true - guess))
        require(sympy.expand(factor - 1).is_nonnegative, "the step is at least the guess's error")
    high, low, radius = sympy.symbols("high low radius")
    module.balls.two_sum = lambda a, b: (high, low)
    module._newton_step, module._bound = lambda *given: (1.0, given), lambda step: step
    for sign in (1, 0, -1, module.UNCERTAIN):
        module.balls.sign = {(high, low, 0.0): sign}.get
        step = 1.0, ((2.0, 0.0, 0.0), (high, low, 0.0), 3)
        meant = (high, low, step) if sign == 1 else (0.0, 0.0, math.inf)
        require(module.root((2.0, 0.0, 0.0), 3) == meant, "a positive guess is within its step")
    module.power, module.root = lambda a, m: ("power", a, m), lambda a, k: ("root", a, k)
    for sign, bound, k in product((1, 0, -1, module.UNCERTAIN), (0.5, 1.0, 2.0, math.nan), (1, 2)):
        module.balls.sign, module._bound = lambda t, sign=sign: sign, lambda t, bound=bound: bound
        size = sign * high, sign * low, radius
        found = module.raised((high, low, radius), 3, k)
        if abs(sign) == 1:
            require(found == ("power", ("root", size, k) if k > 1 else size, 3), "it is |t|^p")
        else:
            require(found == (0.0, 0.0, bound if bound < 1 else math.inf), "|t|^p ≤ |t| below 1")
