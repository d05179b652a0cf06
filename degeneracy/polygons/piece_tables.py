"""Works out, once for a piecewise linear metric, every case that its predicates can meet.

Each point that the sweep asks about is where three planes of (x, y, t) space meet: a piece of a
wave, the far wall Γ at x = -M, a wall between pieces, or a moment of birth. Solving for it gives
linear forms in the three sites' coordinates, their infinitesimals, and the infinite M. The wave of
site i runs ε_i early, with ε_0 ≫ ε_1 ≫ … in (x, y) order: that is the paper's tie order.

A case holds if its point is inside all its pieces, so the predicates only take signs of forms.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from ...kernel.numbers import Point, Rational, sign
from ...kernel.polygons.linear_forms import FormTable
from ...kernel.polygons.pieces import Linear, Piece, Pieces
from ...kernel.vectors import cross

Form = tuple[Rational, ...]  # x and y of each site, the ε of each site, and M
EPSILONS, FAR = slice(6, 9), 9
VERTEX, BREAKPOINT, BEND, BIRTH = range(4)
KINDS = 3  # of site: two classes, and GAP
GAP_KIND = 2


class Plane(NamedTuple):
    """The points with x·across + y·up - t·late + form = 0."""

    across: Rational
    up: Rational
    late: int
    form: Form
    walls: tuple["Plane", ...] = ()
    side: int | None = None
    piece: int = 0  # its place among those of its site


class Bend(NamedTuple):
    """An end of the straight part of a bisector that two given pieces make."""

    pieces: tuple[int, int]
    direction: Point  # with the first site on the left
    is_start: bool
    gate: tuple[Rational, ...]  # the wall that it is on, facing the way that the bisector runs


class Case(NamedTuple):
    tests: list[Form]  # none may be negative
    results: list[Form]
    bend: Bend | None = None
    pieces: tuple[int, ...] = (0, 0, 0)  # that meet in a vertex


def _plane(function: Linear, slot: int, late: int) -> Plane:
    form = [mpq(0)] * 10
    form[2 * slot : 2 * slot + 2], form[6 + slot] = function[2:], mpq(-late)
    return Plane(function.z_x, function.z_y, late, tuple(form))


def _wave(piece: Piece, slot: int, number: int) -> Plane:
    walls = tuple(_plane(wall, slot, 0) for wall in piece.walls)
    return _plane(piece.time, slot, 1)._replace(walls=walls, side=piece.side, piece=number)


_GAP = Plane(mpq(1), mpq(0), 0, (*[mpq(0)] * 9, mpq(1)))


def _turn(a: Plane, b: Plane) -> Rational:
    return a.across * b.up - a.up * b.across


def _determinant(a: Plane, b: Plane, c: Plane) -> Rational:
    return a.late * _turn(b, c) + b.late * _turn(c, a) + c.late * _turn(a, b)


def _combined(weights: Sequence[Rational], forms: Sequence[Form]) -> Form:
    (u, v, w), (first, second, third) = weights, forms
    return tuple([u * i + v * j + w * k for i, j, k in zip(first, second, third, strict=True)])


def meet(a: Plane, b: Plane, c: Plane) -> tuple[Form, Form, Form]:
    """Return the x, y and t of the common point, by Cramer's rule."""
    scale, forms, others = (
        1 / _determinant(a, b, c),
        (a.form, b.form, c.form),
        ((b, c), (c, a), (a, b)),
    )
    return (
        _combined([(p.late * q.up - p.up * q.late) * scale for p, q in others], forms),
        _combined([(p.across * q.late - p.late * q.across) * scale for p, q in others], forms),
        _combined([_turn(p, q) * scale for p, q in others], forms),
    )


def _height(wall: Plane, x: Form, y: Form) -> Form:
    return _combined((wall.across, wall.up, 1), (x, y, wall.form))


def _inside(planes: Sequence[Plane], x: Form, y: Form) -> list[Form] | None:
    """Return the tests for being inside the planes' walls, or None if M alone rules that out."""
    # One wall of each piece comes first, as those fail soonest.
    walls = [plane.walls[at] for at in range(3) for plane in planes if at < len(plane.walls)]
    heights = list(dict.fromkeys(_height(wall, x, y) for wall in walls))
    if any(height[FAR] < 0 for height in heights):
        return None
    return [height for height in heights if any(height) and not height[FAR]]


def _on_one_side(*planes: Plane) -> bool:
    return len({plane.side for plane in planes} - {None}) < 2


def _vertices(upper: list[Plane], middle: list[Plane], lower: list[Plane]) -> Iterator[Case]:
    """The middle entry vanishes. Results: t, x, y."""
    # A level piece floods its area at once. It covers other waves, and never vanishes itself.
    for a, b in product(upper, [b for b in middle if b.across or b.up]):
        for c in lower if _turn(a, b) >= 0 else ():
            if _turn(b, c) >= 0 and _determinant(a, b, c) > 0 and _on_one_side(a, b, c):
                x, y, t = meet(a, b, c)
                # An event at an infinite time comes after every vertex, so it is left out.
                if not t[FAR] and (tests := _inside((a, b, c), x, y)) is not None:
                    yield Case(tests, [t, x, y], pieces=(a.piece, b.piece, c.piece))


def _breakpoints(
    upper: list[Plane], lower: list[Plane], birth: Plane, ray: Point
) -> Iterator[Case]:
    """Two entries meet at the third site's birth. Result: how far below its birth ray that is."""
    below = _plane(Linear(-ray[1], ray[0], ray[1], -ray[0]), 2, 0)
    for a, b in product(upper, lower):
        if _turn(a, b) > 0 and _on_one_side(a, b):
            x, y, _ = meet(a, b, birth)
            if (tests := _inside((a, b), x, y)) is not None:
                depth = _height(below, x, y)
                if depth[FAR]:  # a form with no coordinates, whose sign every ε repeats
                    depth = (*[mpq(0)] * 6, *[mpq(sign(depth[FAR]))] * 3, mpq(0))
                yield Case(tests, [depth])


def _bends(left: list[Plane], right: list[Plane]) -> Iterator[Case]:
    """The bisector crosses a wall. Results: x, y."""
    for (i, a), (j, b) in product(enumerate(left), enumerate(right)):
        direction = b.up - a.up, a.across - b.across
        for wall in (*a.walls, *b.walls) if _on_one_side(a, b) else ():
            if inwards := cross((wall.up, -wall.across), direction):
                x, y, _ = meet(a, b, wall)
                tests = _inside((a, b), x, y)
                size = (abs(wall.across) + abs(wall.up)) * sign(inwards)
                gate = tuple(term / size for term in (wall.across, wall.up, *wall.form))
                yield Case(tests or [], [x, y], Bend((i, j), direction, inwards > 0, gate))


def _cases(pieces: Pieces, query: int, kinds: Sequence[int]) -> Iterator[Case]:
    classes = len(pieces.of_class)
    if any(classes <= kind < GAP_KIND for kind in kinds):
        return
    a, b, c = (
        [_GAP]
        if kind == GAP_KIND
        else [_wave(piece, slot, at) for at, piece in enumerate(pieces.of_class[kind])]
        for slot, kind in enumerate(kinds)
    )
    if query == VERTEX:
        yield from _vertices(a, b, c)
    elif query == BEND and GAP_KIND not in kinds[:2] and kinds[2] == GAP_KIND:
        yield from _bends(a, b)
    elif kinds[2] != GAP_KIND:
        birth = _plane(Linear(mpq(0), mpq(0), pieces.birth_rates[kinds[2]], mpq(0)), 2, 1)
        if query == BREAKPOINT:
            yield from _breakpoints(a, b, birth, pieces.ray)
        elif query == BIRTH and kinds[0] == kinds[1] == GAP_KIND:
            yield Case([], [birth.form])


class PieceTables:
    """All cases, in flat arrays. A list of cases is named by its query and its three kinds."""

    def __init__(self, pieces: Pieces) -> None:
        cases: list[Case] = []
        first_case = [0]
        for query, *kinds in product(range(BIRTH + 1), *[range(KINDS)] * 3):
            cases += _cases(pieces, query, kinds)
            first_case.append(len(cases))
        forms = [form for case in cases for form in (*case.tests, *case.results)]
        self.first_case = np.array(first_case, np.int32)
        # Where each case's tests start, and where its results start.
        sizes = [len(part) for case in cases for part in (case.tests, case.results)]
        self.first_form = np.cumsum([0, *sizes]).astype(np.int32)
        self.bends = {at: case.bend for at, case in enumerate(cases) if case.bend}
        self.vertex_pieces = np.array([case.pieces for case in cases], np.int32)
        self.forms = FormTable([form[:6] for form in forms])
        # Coefficients of ε are only ever compared, so small integers in their order stand for them.
        values = sorted({0, *(each for form in forms for each in form[EPSILONS])})
        zero = values.index(0)
        rank = {value: at - zero for at, value in enumerate(values)}
        self.epsilons = np.array([[rank[e] for e in form[EPSILONS]] for form in forms], np.int32)


@lru_cache(maxsize=16)
def piece_tables(pieces: Pieces) -> PieceTables:
    return PieceTables(pieces)
