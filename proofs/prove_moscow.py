"""The Moscow formulas: run on symbols, they give what the metric's definition does.

Interval arithmetic encloses whatever they give, so nothing more is needed of the float stage.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from types import SimpleNamespace
from typing import Any

import sympy

from .registry import Load, proves, require
from .symbolic import require_equal
from .tracing import Trace, U, hypotenuse, rational

R, PHI, TURN = sympy.symbols("r phi turn")
INNER, OUTER, CENTRAL, CENTER = range(4)
UNCERTAIN = 2


def value(number: Any) -> Any:
    return sympy.Integer(int(number[0])) if isinstance(number, tuple) else number


def symbolic_filters(load: Load, conditions: list[Any]) -> Any:
    """Every condition is recorded, and taken to hold."""

    def sign(number: Any) -> int:
        conditions.append(value(number))
        return 1

    filters = load("moscow.filters").MoscowFilters(None)
    filters.intervals = SimpleNamespace(
        add=lambda a, b: value(a) + value(b),
        subtract=lambda a, b: value(a) - value(b),
        multiply=lambda a, b: value(a) * value(b),
        divide=lambda a, b: value(a) / value(b),
        root=lambda a, degree: sympy.sqrt(a),
        sign=sign,
    )
    return filters


def wave(name: str, kind: int, side: int) -> Any:
    return kind, side, *sympy.symbols(f"rho_{name} theta_{name} birth_{name}")


def arrival(piece: Any) -> Any:
    """Return r + d, early by ρ - birth, from d = |r - ρ| + min(r, ρ)·min(δ, 2)."""
    kind, side, rho, theta, birth = piece
    angle = 2 if kind == CENTRAL else side * (PHI - theta)
    inner, outer = (rho, R) if kind == OUTER else (R, rho)
    return R + outer - inner + inner * angle + birth - rho


PIECES = [(INNER, -1), (INNER, 1), (OUTER, -1), (OUTER, 1), (CENTRAL, 0)]
WAYS_TO_SOLVE = [
    (wave("p", OUTER, -1), wave("q", OUTER, 1), wave("s", INNER, 1)),
    (wave("p", INNER, 1), wave("q", INNER, 1), wave("s", OUTER, 1)),
    (wave("p", INNER, -1), wave("q", INNER, 1), wave("s", OUTER, 1)),
]


def meetings() -> Iterator[list[Any]]:
    """Yield three waves for each combination of pieces that the sweep may ask about."""
    for kinds in product(PIECES, repeat=3):
        inner = [side for kind, side in kinds if kind == INNER]
        in_order = kinds[0][1] <= kinds[1][1] <= kinds[2][1]
        if in_order and inner and abs(sum(inner)) < 3 and kinds.count(PIECES[-1]) < 2:
            yield [wave(name, *kind) for name, kind in zip("abc", kinds, strict=True)]


def every_outcome(filters: Any, run: Callable[[], Any]) -> Iterator[tuple[list[int], Any]]:
    """Yield the signs given and the result, for every way that the signs could come out."""
    scripts: list[list[int]] = [[]]
    given: list[int] = []

    def sign(number: Any) -> int:
        if len(given) == len(script):
            scripts.extend([*script, other] for other in (-1, UNCERTAIN))
            script.append(1)
        given.append(script[len(given)])
        return given[-1]

    filters.intervals.sign = sign
    while scripts:
        script = scripts.pop()
        given.clear()
        yield given, run()


@proves(*(f"moscow.filters.{name}" for name in ("solve", "meet", "inside", "also")))
def a_moscow_verdict_is_the_worst_of_its_conditions(load: Load) -> None:
    filters = load("moscow.filters").MoscowFilters(None)
    names = "add", "subtract", "multiply", "divide", "root"
    filters.intervals = SimpleNamespace(**dict.fromkeys(names, lambda a, b: None))

    def worst(signs: list[int]) -> int:
        return -1 if -1 in signs else max(signs)

    for verdict, piece in product((-1, 1, UNCERTAIN), [*PIECES, (CENTER, 0)]):
        run = partial(filters.inside, verdict, wave("a", *piece), R, PHI, 1, TURN)
        for signs, found in every_outcome(filters, run):
            require(found == worst([verdict, *signs]), "each wall counts")
            require(not signs or piece[0] != CENTER, "a wave from the centre has no walls")
    # With that shown, one condition can stand for all of a piece's, or for all the gradients'.
    filters.inside = filters.converging = lambda verdict, *_: filters.also(verdict, None)
    for waves in meetings():
        solving = max(
            len(signs) for signs, _ in every_outcome(filters, partial(filters.position, *waves, 1))
        )
        for signs, (found, *_) in every_outcome(filters, partial(filters.meet, *waves, 1, TURN)):
            require(found == worst(signs), "a failure or a doubt is never lost")
            require(found != 1 or len(signs) == solving + 4, "no condition is skipped")


@proves("moscow.filters.meet")
def a_moscow_meeting_is_judged_where_it_is(load: Load) -> None:
    filters, places = symbolic_filters(load, []), []

    def converging(verdict: int, a: Any, b: Any, c: Any, r: Any, phi: Any) -> int:
        places.append((value(r), value(phi)))
        return verdict

    filters.converging = converging
    for waves, verdict in product(meetings(), (1, UNCERTAIN)):
        filters.position = lambda *_, verdict=verdict: (verdict, R, PHI, 1)
        places.clear()
        filters.meet(*waves, 1, TURN)
        if all(kind != OUTER for kind, *_ in waves):
            # These gradients turn alike everywhere but at the centre, where r may well be.
            require(places == [(1, 0)], "linear pieces are compared away from the centre")
        else:
            # In doubt `solve` gives no position, so nothing may be refuted from it.
            require(places == [(R, PHI)] * (verdict == 1), "only a sure position is used")


@proves("moscow.filters.solve")
def a_moscow_meeting_is_refused_only_off_its_pieces(load: Load) -> None:
    conditions: list[Any] = []
    filters = symbolic_filters(load, conditions)
    for p, q, s in WAYS_TO_SOLVE:
        conditions.clear()
        _, r, phi = filters.solve(p, q, s, 1)
        if s[0] == INNER:
            # The lead is linear in r, so it has a root on the piece just if it changes sign there.
            lead = (arrival(p) - arrival(s)).subs(PHI, phi)
            meant = [-lead.subs(R, 0), lead.subs(R, s[2])]
        else:
            meant = [each.base for each in r.atoms(sympy.Pow) if each.exp == sympy.S.Half]
            meant.append(r - s[2])
        for found, condition in zip(conditions, meant, strict=True):
            require_equal(found, condition, "the meeting is real, and on the piece of s")


@proves("moscow.filters.solve")
def no_moscow_root_or_quotient_is_taken_without_its_reason(load: Load) -> None:
    filters = load("moscow.filters").MoscowFilters(None)
    filters.intervals = SimpleNamespace(
        **dict.fromkeys(("add", "subtract", "multiply"), lambda a, b: None),
        divide=lambda a, b: steps.append("divide"),
        root=lambda a, degree: steps.append("root"),
    )
    steps: list[str] = []
    for waves in WAYS_TO_SOLVE:
        for signs, _ in every_outcome(filters, partial(filters.solve, *waves, 1)):
            require("root" not in steps or signs[0] == 1, "a radicand is known to be positive")
            require(steps.count("divide") < 2 or -1 not in signs, "the second divisor is not zero")
            steps.clear()


@proves(
    *(
        f"moscow.filters.{name}"
        for name in (
            "sided",
            "affine",
            "cross",
            "plane",
            "gap",
            "solve",
            "meet",
            "solve_linearly",
            "position",
            "arrival",
        )
    )
)
def three_moscow_waves_meet_where_and_when_it_says(load: Load) -> None:
    filters = symbolic_filters(load, [])
    for waves in meetings():
        _, time, r = filters.meet(*waves, 1, TURN)
        _, _, angle, unit = filters.position(*waves, 1)
        phi = angle / value(unit)
        roots = [each for each in r.atoms(sympy.Pow) if each.exp == sympy.S.Half]
        root = sympy.Dummy()
        for piece in waves:
            miss = (arrival(piece).subs({R: r, PHI: phi}) - time).xreplace(
                dict.fromkeys(roots, root)
            )
            miss = sympy.expand(sympy.numer(sympy.together(miss)))
            # Only the root's square is used, so this holds for the other branch too.
            miss = sympy.rem(miss, root**2 - roots[0].base, root) if roots else miss
            require_equal(miss, 0, "each wave arrives there at that time")


@proves("moscow.filters.inside", "moscow.filters.converging", "moscow.filters.also")
def the_moscow_conditions_are_the_walls_and_the_gradients(load: Load) -> None:
    conditions: list[Any] = []
    filters, unit = symbolic_filters(load, conditions), sympy.Symbol("unit")
    for kind, side in PIECES:
        conditions.clear()
        _, _, rho, theta, _ = piece = wave("a", kind, side)
        filters.inside(1, piece, R, PHI * unit, unit, TURN)
        away = side * (PHI - theta)
        walls = [R - rho if kind == OUTER else rho - R, unit * away, unit * (2 - away)]
        if kind == CENTRAL:
            walls = [unit * (PHI - theta - 2), unit * (TURN - 2 - PHI + theta)]
        for found, meant in zip(conditions, walls, strict=True):
            require_equal(found, meant, "this is a wall of the piece")
        conditions.clear()
        waves = wave("b", INNER, -1), piece, wave("c", OUTER, 1)
        filters.converging(1, *map(filters.plane, waves), R, PHI)
        rows = sympy.Matrix([[arrival(each).diff(R), arrival(each).diff(PHI), 1] for each in waves])
        for found, meant in zip(conditions, (rows[:2, :2], rows[1:, :2], rows), strict=True):
            require_equal(found, meant.det(), "this is a condition on the gradients")
    for verdict, answer in product((-1, 1, 2), (-1, 0, 1, 2)):
        filters.intervals.sign = lambda _, answer=answer: answer
        expected = -1 if -1 in (verdict, answer) else max(verdict, answer)
        require(filters.also(verdict, None) == expected, "a failure or a doubt is never lost")


@proves("moscow.filters.delays", "moscow.filters.turns")
def a_moscow_meeting_is_delayed_as_it_says(load: Load) -> None:
    # From dT = ∇T_i·dz + d(birth_i): weights that sum to 1 and cancel the gradients give dT.
    filters = symbolic_filters(load, [])
    for waves, verdict in product(meetings(), (1, UNCERTAIN)):
        filters.position = lambda *_, verdict=verdict: (verdict, R, PHI, 1)
        found, *weights = filters.delays(*waves, 1)
        is_linear = all(kind != OUTER for kind, *_ in waves)
        require(found == (1 if is_linear else verdict), "only a sure position is used")
        require_equal(sum(weights), 1, "the weights sum to 1")
        for by in (R, PHI):
            slopes = (w * arrival(each).diff(by) for w, each in zip(weights, waves, strict=True))
            require_equal(sum(slopes), 0, "the gradients cancel")


@proves()
def the_series_for_moscow_angles_are_taylors(load: Load) -> None:
    # No derivative of sine or cosine exceeds 1, and that of the arctangent's remainder is
    # t^2n / (1 + t²). So each remainder is at most the next term.
    places, (t, u, v, unit) = load("moscow.places"), sympy.symbols("t u v unit", real=True)
    places.mpq, places.root = sympy.Rational, lambda square, _: sympy.sqrt(square)
    found = *places.cosine_and_sine(t, u, u), places.arctangent(t, u)
    for own, function in zip(found, (sympy.cos, sympy.sin, sympy.atan), strict=True):
        terms = sympy.Poly(own, t, u)
        meant = function(t).series(t, 0, terms.degree(t) + 1).removeO()
        require_equal(own.subs(u, 1), meant, "it is the series")
        require(sympy.Poly(own.diff(u), t).is_monomial, "one term is the remainder")
        require(sympy.degree(own.diff(u), t) == terms.degree(t), "and that is the last")
    places.cosine_and_sine = lambda t, *_: (sympy.cos(t), sympy.sin(t))
    near, point = (t, sympy.cos(t), sympy.sin(t)), (u + R * sympy.cos(PHI), v + R * sympy.sin(PHI))
    for own, meant in zip(places.to_cartesian((R, PHI), (u, v), near, ()), point, strict=True):
        require(sympy.simplify(sympy.expand_trig(own - meant)) == 0, "it is that point")
    places.arctangent = lambda slope, _: slope
    r, angle = places.from_cartesian([each / unit for each in point], unit, (u, v), near, 0)
    require(sympy.simplify(r**2 - R**2) == 0, "it is the radius")
    tangent = sympy.expand_trig(sympy.sin(PHI - t)) / sympy.expand_trig(sympy.cos(PHI - t))
    require_equal(angle - t, tangent, "it is the rest's tangent")


@proves("moscow.filters.reach")
def a_moscow_wave_has_reached_where_it_says(load: Load) -> None:
    filters, time = symbolic_filters(load, []), sympy.Symbol("time")
    for side, (kind, signs) in product(
        (1, -1), ((CENTRAL, [-1]), (INNER, [1, -1]), (OUTER, [1, 1]))
    ):
        piece = wave("a", kind, side)
        asked: list[Any] = []

        def sign(number: Any, signs: Any = signs, asked: Any = asked) -> Any:
            asked.append(number)
            return signs[len(asked) - 1]

        filters.intervals.sign = sign
        _, radius = filters.reach(piece, time, PHI)
        require_equal(arrival(piece).subs(R, radius), time, "the wave is there at that time")
        meant = 2 - side * (PHI - piece[3]), time - arrival(piece).subs(R, piece[2])
        for found, condition in zip(asked, meant, strict=False):
            require_equal(found, condition, "the piece is the one that holds")
    filters, piece = symbolic_filters(load, []), wave("a", OUTER, 0)
    for signs, (_, radius) in every_outcome(filters, partial(filters.reach, piece, time, PHI)):
        require(not signs, "at its own angle a wave is on its outer piece")
        require_equal(arrival(piece).subs(R, radius), time, "the wave is there at that time")


@proves("moscow.filters.reach")
def a_moscow_reach_owns_up_to_any_doubt(load: Load) -> None:
    filters = symbolic_filters(load, [])
    for side in (-1, 0, 1):
        run = partial(filters.reach, wave("a", INNER, side), sympy.Symbol("time"), PHI)
        for signs, (known, _) in every_outcome(filters, run):
            require(known == max([1, *signs]), "it is certain just if its piece is")


@proves(*(f"moscow.polar_filters.{name}" for name in ("radius", "cartesian_angle", "polar_angle")))
def rough_radii_and_angles_are_within_three_roundings(load: Load) -> None:
    filters, trace = load("moscow.polar_filters"), Trace([])
    allowed = rational(load("arithmetic.intervals").OFFSET_ERROR)
    smallest, largest = rational(filters.SMALLEST), rational(filters.LARGEST)
    x, y = trace.input(0, smallest, largest), trace.input(0, smallest, largest)
    filters.np = SimpleNamespace(sqrt=hypotenuse)
    radius = filters.radius(x, y)  # `hypotenuse` demands two squares that do not underflow
    require_equal(radius.ideal**2, x.ideal**2 + y.ideal**2, "it is the radius")
    require(smallest / largest > rational(2.0**-1000), "no angle or scaled radius underflows")
    # No term is negative, and a sum of exact terms is rounded once, so relative errors multiply.
    a, b, c = sympy.symbols("a b c")
    require(filters.cartesian_angle(a, b) == a + b, "an angle is one sum")
    require(filters.polar_angle(a, b, c) == (a + b) * c, "an angle is one sum and one product")
    require(allowed * (1 - U) ** 3 > (1 + U) ** 3 - 1, "three roundings are allowed")
