"""Works out, once for a piecewise linear metric, every case that its predicates can meet.

Each point that the sweep asks about is where three planes of (x, y, t) space meet: a piece of a
wave, the far wall Γ at x = -M, a wall between pieces, or a moment of birth. Solving for it gives
linear forms in the three sites' coordinates, their infinitesimals, and the infinite M. The wave of
site i runs ε_i early, with ε_0 ≫ ε_1 ≫ … in (x, y) order: that is the paper's tie order.

A case holds if its point is inside all its pieces, so the predicates only take signs of forms.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from ...kernel.arithmetic.numbers import Point, Rational, nearest_double
from ...kernel.arrays import IndexArray
from ...kernel.polygons.linear_forms import FormTable
from ...kernel.polygons.pieces import Linear, Piece, Pieces
from ...kernel.polygons.planes import (
    ACROSS,
    EPSILONS,
    FAR,
    FORM,
    MOST_WALLS,
    UP,
    Forms,
    Meetings,
    Table,
    determinants,
    far_wall,
    plane,
    turns,
)

VERTEX, BREAKPOINT, BEND, BIRTH = range(4)
KINDS = 3  # of site: two classes, and GAP
GAP_KIND = 2
ANY_SIDE = -1
NO_WALL = Linear(*[mpq(0)] * 4)


class Wave(NamedTuple):
    """A site's pieces, a row for each."""

    planes: Table
    walls: Table  # MOST_WALLS to a piece, some of them NO_WALL
    sides: IndexArray


class Bend(NamedTuple):
    """An end of the straight part of a bisector that two given pieces make."""

    pieces: tuple[int, int]
    direction: Point  # with the first site on the left
    is_start: bool
    gate: int  # names the wall that it is on, facing the way that the bisector runs


class Cases(NamedTuple):
    """One list of cases, a row for each."""

    tests: list[Forms]  # none may be negative
    results: list[Forms]
    pieces: Table  # that meet
    bends: Sequence[Bend] = ()


def _wave(pieces: Sequence[Piece], slot: int) -> Wave:
    walls = [(*piece.walls, *[NO_WALL] * MOST_WALLS)[:MOST_WALLS] for piece in pieces]
    return Wave(
        np.array([plane(piece.time, slot, 1) for piece in pieces]),
        np.array([[plane(wall, slot, 0) for wall in own] for own in walls]),
        np.array([piece.side for piece in pieces], np.int32),
    )


def _gap() -> Wave:
    no_walls = np.array([[plane(NO_WALL, 0, 0)] * MOST_WALLS])
    return Wave(far_wall()[None], no_walls, np.array([ANY_SIDE], np.int32))


def _on_one_side(a: Wave, b: Wave) -> Table:
    first, second = a.sides[:, None], b.sides
    return np.asarray((first == second) | (first == ANY_SIDE) | (second == ANY_SIDE))


def _turns(a: Wave, b: Wave) -> Table:
    return turns(a.planes[:, None], b.planes[None])


def _inside(points: Meetings, waves: Sequence[Wave], pieces: Table) -> list[Forms]:
    """One wall of each piece comes first, as those fail soonest."""
    return [
        points.heights(wave.walls[pieces[:, slot], at])
        for at in range(MOST_WALLS)
        for slot, wave in enumerate(waves)
        if wave.walls[:, at, : FORM.stop].any()
    ]


def _vertices(a: Wave, b: Wave, c: Wave) -> Cases:
    """The middle entry vanishes. Results: t, x, y."""
    # A level piece floods its area at once. It covers other waves, and never vanishes itself.
    sloping = (b.planes[:, ACROSS] != 0) | (b.planes[:, UP] != 0)
    upper = (_turns(a, b) >= 0) & _on_one_side(a, b) & sloping
    lower = (_turns(b, c) >= 0) & _on_one_side(b, c)
    pieces = np.argwhere(upper[:, :, None] & lower & _on_one_side(a, c)[:, None])
    three = [wave.planes[pieces[:, slot]] for slot, wave in enumerate((a, b, c))]
    meet = determinants(*three) > 0
    points, pieces = Meetings(*(each[meet] for each in three)), pieces[meet]
    return Cases(_inside(points, (a, b, c), pieces), [points.t(), points.x(), points.y()], pieces)


def _breakpoints(a: Wave, b: Wave, birth: Table, ray: Point) -> Cases:
    """Two entries meet at the third site's birth. Result: how far below its birth ray that is."""
    below = plane(Linear(-ray[1], ray[0], ray[1], -ray[0]), 2, 0)
    pieces = np.argwhere((_turns(a, b) > 0) & _on_one_side(a, b))
    count = len(pieces), 1
    points = Meetings(a.planes[pieces[:, 0]], b.planes[pieces[:, 1]], np.tile(birth, count))
    depths = points.heights(np.tile(below, count))
    for row in depths.numerators:
        if far := row[FAR]:  # a form with no coordinates, whose sign every ε repeats
            row[:], row[EPSILONS] = 0, far
    return Cases(_inside(points, (a, b), pieces), [depths], pieces)


def _bends(a: Wave, b: Wave) -> Cases:
    """The bisector crosses a wall. Results: x, y."""
    gates: dict[tuple[Rational, ...], int] = {}
    walls = [
        [
            (wall.tolist(), [gates.setdefault(_gate(wall, way), len(gates)) for way in (-1, 1)])
            for wall in own
            if wall[ACROSS] or wall[UP]
        ]
        for own in (*a.walls, *b.walls)
    ]
    bends, crossed = [], []
    for i, j in np.argwhere(_on_one_side(a, b)).tolist():
        first, second = a.planes[i], b.planes[j]
        # The last entry of a plane is what it was multiplied by.
        x = second[UP] * first[-1] - first[UP] * second[-1]
        y = first[ACROSS] * second[-1] - second[ACROSS] * first[-1]
        direction = mpq(x, first[-1] * second[-1]), mpq(y, first[-1] * second[-1])
        for wall, facing in (*walls[i], *walls[len(a.planes) + j]):
            if inwards := wall[UP] * y + wall[ACROSS] * x:
                bends.append(Bend((i, j), direction, inwards > 0, facing[inwards > 0]))
                crossed.append(wall)
    pairs = np.array([bend.pieces for bend in bends]).reshape(-1, 2)
    points = Meetings(a.planes[pairs[:, 0]], b.planes[pairs[:, 1]], np.array(crossed, object))
    return Cases(_inside(points, (a, b), pairs), [points.x(), points.y()], pairs, bends)


def _gate(wall: Table, way: int) -> tuple[Rational, ...]:
    size = way * (abs(wall[ACROSS]) + abs(wall[UP]))
    return tuple(mpq(term, size) for term in wall[: FORM.stop])


def _cases(
    pieces: Pieces, query: int, kinds: Sequence[int], waves: list[list[Wave]]
) -> Cases | None:
    if any(len(pieces.of_class) <= kind < GAP_KIND for kind in kinds):
        return None
    a, b, c = (waves[slot][min(kind, len(pieces.of_class))] for slot, kind in enumerate(kinds))
    if query == VERTEX:
        return _vertices(a, b, c)
    if query == BEND:
        return _bends(a, b) if GAP_KIND not in kinds[:2] and kinds[2] == GAP_KIND else None
    if kinds[2] == GAP_KIND:
        return None
    birth = plane(Linear(mpq(0), mpq(0), pieces.birth_rates[kinds[2]], mpq(0)), 2, 1)
    if query == BREAKPOINT:
        return _breakpoints(a, b, birth, pieces.ray)
    time = Forms(birth[None, FORM], birth[-1:])
    return Cases([], [time], np.zeros((1, 0), int)) if kinds[0] == kinds[1] == GAP_KIND else None


def _kept(cases: Cases) -> tuple[Table, Table]:
    """Return which cases can hold, and which of their forms are needed. M decides some alone."""
    count = len(cases.pieces)
    far = np.array([test.numerators[:, FAR] for test in cases.tests], object).reshape(-1, count)
    # An event at an infinite time comes after every vertex, so it is left out.
    holds = ~(far < 0).any(axis=0) & (cases.results[0].numerators[:, FAR] == 0)
    tests = [
        test.numerators.astype(bool).any(axis=1) & (test.numerators[:, FAR] == 0)
        for test in cases.tests
    ]
    return holds, np.column_stack([*tests, *[holds] * len(cases.results)]) & holds[:, None]


class PieceTables:
    """All cases, in flat arrays. A list of cases is named by its query and its three kinds."""

    def __init__(self, pieces: Pieces) -> None:
        waves = [[*(_wave(own, slot) for own in pieces.of_class), _gap()] for slot in range(3)]
        first_case, sizes, numerators, denominators, meeting, are_times = [0], [], [], [], [], []
        self.bends: dict[int, Bend] = {}
        for query, *kinds in product(range(BIRTH + 1), *[range(KINDS)] * 3):
            cases, first = _cases(pieces, query, kinds, waves), first_case[-1]
            if cases is None or not len(cases.pieces):
                first_case.append(first)
                continue
            (holds, needed), forms, tests = (
                _kept(cases),
                cases.tests + cases.results,
                len(cases.tests),
            )
            first_case.append(first + int(holds.sum()))
            numerators.append(np.stack([each.numerators for each in forms], axis=1)[needed])
            denominators.append(np.column_stack([each.denominators for each in forms])[needed])
            sizes.append(
                np.column_stack([needed[:, :tests].sum(1), needed[:, tests:].sum(1)])[holds]
            )
            meeting.append(np.pad(cases.pieces[holds], ((0, 0), (0, 3 - cases.pieces.shape[1]))))
            are_times.append((np.nonzero(needed)[1] == tests) & (query in (VERTEX, BIRTH)))
            self.bends.update(enumerate(cases.bends, first))
        self.first_case = np.array(first_case, np.int32)
        # Where each case's tests start, and where its results start.
        self.first_form = np.cumsum(np.append(0, np.concatenate(sizes))).astype(np.int32)
        self.vertex_pieces = np.concatenate(meeting).astype(np.int32)
        every = Forms(np.concatenate(numerators), np.concatenate(denominators))
        self.forms = FormTable(every.numerators[:, :6], every.denominators)
        self.epsilons = _epsilons(every, np.concatenate(are_times))


def _epsilons(forms: Forms, are_times: Table) -> IndexArray:
    """Small integers stand for the coefficients of ε: signs, and for times their order too."""
    numerators = forms.numerators[:, EPSILONS]
    found = (numerators > 0).astype(np.int32) - (numerators < 0)
    values = np.frompyfunc(mpq, 2, 1)(numerators[are_times], forms.denominators[are_times, None])
    # Doubles do most of the sorting.
    order = sorted(sorted({mpq(0), *values.flat}, key=nearest_double))
    zero = order.index(0)
    rank = {value: at - zero for at, value in enumerate(order)}
    found[are_times] = np.frompyfunc(rank.get, 1, 1)(values)
    return found


@lru_cache(maxsize=16)
def piece_tables(pieces: Pieces) -> PieceTables:
    return PieceTables(pieces)
