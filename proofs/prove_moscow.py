"""The Moscow formulas: run on symbols, they give what the metric's definition does.

Interval arithmetic encloses whatever they give, so nothing more is needed of the float stage.
"""

from itertools import product
from types import SimpleNamespace
from typing import Any

import sympy

from .registry import Load, proves, require
from .symbolic import require_equal

R, PHI, TURN = sympy.symbols("r phi turn")
INNER, OUTER, CENTRAL = range(3)


def value(number: Any) -> Any:
    return sympy.Integer(int(number[0])) if isinstance(number, tuple) else number


def symbolic_filters(load: Load, conditions: list[Any]) -> Any:
    """Every condition is recorded, and taken to hold."""

    def sign(number: Any) -> int:
        conditions.append(value(number))
        return 1

    filters = load("moscow_filters")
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


@proves(
    *(
        f"moscow_filters.{name}"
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
    for kinds in product(PIECES, repeat=3):
        inner = [side for kind, side in kinds if kind == INNER]
        in_order = kinds[0][1] <= kinds[1][1] <= kinds[2][1]
        if not in_order or not inner or abs(sum(inner)) == 3 or kinds.count(PIECES[-1]) > 1:
            continue
        waves = [wave(name, *kind) for name, kind in zip("abc", kinds, strict=True)]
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


@proves("moscow_filters.inside", "moscow_filters.converging", "moscow_filters.also")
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


@proves("moscow_filters.reach")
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
