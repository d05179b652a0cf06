"""The vertices and bends of a perturbed piecewise linear diagram, rounded to doubles.

Each coordinate is the nearest double in the input's scale. It is the same linear form of three
sites that the sweep found, so its pieces tell on which part of a bisector an edge starts and ends.
"""

import numpy as np
from gmpy2 import mpq

from ...kernel.arithmetic import balls
from ...kernel.arithmetic.numbers import Point, nearest_double
from ...kernel.arrays import NONE, FloatArray, Floats, IndexArray, Ints, floats, grown, ints, view
from ...kernel.formulas.programs import enclosed
from ...kernel.interrupts import STRIDE
from ...kernel.polygons.linear_forms import LinearForms
from ...kernel.polygons.pieces import Pieces
from ...kernel.sites.numbered import Sites
from ...progress import report
from .bend_tables import bend_tables
from .perturbed_pieces import PerturbedPieces
from .piece_tables import piece_tables

Ball = tuple[float, float, float]

NOT_A_NUMBER, UNBOUNDED = float("nan"), float("inf")


class Positions:
    """`vertices` has NaN for a triple that has none."""

    def __init__(
        self, predicates: PerturbedPieces, pieces: Pieces, origin: Point, triples: IndexArray
    ) -> None:
        self.predicates, self.pieces = predicates, pieces
        self.origin, self.triples = origin, triples
        self.sites: Sites = predicates.sites
        self.forms: LinearForms = predicates.forms
        self.moved = any(origin)
        self.shift_x: Ball = enclosed(mpq(origin[0]) * self.sites.frame.scale)
        self.shift_y: Ball = enclosed(mpq(origin[1]) * self.sites.frame.scale)
        self.vertex_pieces: Ints = view(piece_tables(pieces).vertex_pieces)
        self.cases: Ints = ints(4 * len(triples))  # for each vertex: its sites in order, its case
        self.vertices: Floats = floats(2 * len(triples))
        self._place_vertices(view(triples))

    def _place_vertices(self, corners: Ints) -> None:
        for at in range(len(corners) // 3):
            if at & STRIDE == 0:
                report("vertices", at, len(corners) // 3)
            case = self.predicates.vertex_case(
                corners[3 * at], corners[3 * at + 1], corners[3 * at + 2]
            )
            for k in range(3):
                self.cases[4 * at + k] = self.forms.loaded[k]
            self.cases[4 * at + 3] = case
            for k in range(2):
                self.vertices[2 * at + k] = (
                    NOT_A_NUMBER if case == NONE else self._rounded(self._form(at) + k, k)
                )

    def _form(self, vertex: int) -> int:
        """Return the form of a vertex's x. That of its y is the next."""
        return self.predicates.first_form[2 * self.cases[4 * vertex + 3] + 1] + 1

    def _load(self, vertex: int) -> None:
        at = 4 * vertex
        self.forms.load(self.cases[at], self.cases[at + 1], self.cases[at + 2])

    def _rounded(self, form: int, axis: int) -> float:
        value, denominator = self.forms.numerator(form), self.forms.denominator(form)
        if denominator[0] != 1.0:
            value = balls.divide(value, denominator)
        if self.moved:
            value = balls.add(value, self.shift_y if axis else self.shift_x)
        found = self.sites.unscaled(value)
        if found == found:
            return found
        return nearest_double(self.origin[axis] + self.forms.value(form) / self.sites.frame.scale)

    def coincidences(self) -> IndexArray:
        """Return, for each vertex, the first at its place. Only those that round alike can be."""
        rounded = np.asarray(self.vertices).reshape(-1, 2)
        by_x = np.argsort(rounded[:, 0])
        across = rounded[by_x, 0]
        tied = np.concatenate([[False], across[1:] == across[: len(across) - 1], [False]])
        suspects = np.sort(by_x[tied[: len(by_x)] | tied[1 : len(by_x) + 1]])
        order: Ints = view(suspects[np.lexsort(rounded[suspects].T)].astype(np.int32))
        same_as: Ints = view(np.arange(len(rounded), dtype=np.int32))
        exactly: dict[Point, int] = {}
        leader = NONE
        for at in range(len(order)):
            if at & STRIDE == 0:
                report("vertices", at, len(order))
            vertex = order[at]
            if leader == NONE or not self._round_alike(vertex, leader):
                leader = vertex
            elif self._plainly_equal(vertex, leader):
                same_as[vertex] = leader
            else:
                exactly.setdefault(self._exact(leader), leader)
                same_as[vertex] = exactly.setdefault(self._exact(vertex), vertex)
        return np.asarray(same_as)

    def _round_alike(self, vertex: int, other: int) -> bool:
        return (
            self.vertices[2 * vertex] == self.vertices[2 * other]
            and self.vertices[2 * vertex + 1] == self.vertices[2 * other + 1]
        )

    def _plainly_equal(self, vertex: int, other: int) -> bool:
        for axis in range(2):
            mine, theirs = self._form(vertex) + axis, self._form(other) + axis
            self._load(vertex)
            first = self.forms.numerator(mine), self.forms.denominator(mine)
            self._load(other)
            second = self.forms.numerator(theirs), self.forms.denominator(theirs)
            if balls.sign(balls.cross(first[0], first[1], second[0], second[1])) != 0:
                return False
        return True

    def _exact(self, vertex: int) -> Point:
        self._load(vertex)
        return self.forms.value(self._form(vertex)), self.forms.value(self._form(vertex) + 1)

    def _piece(self, vertex: int, site: int) -> int:
        at = 4 * vertex
        slot = 0 if self.cases[at] == site else 1 if self.cases[at + 1] == site else 2
        return self.vertex_pieces[3 * self.cases[at + 3] + slot]


class Polylines:
    """Each edge's corners in turn. One that cannot be walked, such as a whole line, gets none."""

    def __init__(self, positions: Positions, sites: IndexArray, origins: IndexArray) -> None:
        tables = bend_tables(positions.pieces)
        self.positions, self.predicates = positions, positions.predicates
        self.piece_count = tables.piece_count
        self.has_border = positions.pieces.border_axis is not None
        self.first_part: Ints = view(tables.first_part)
        self.part_of: Ints = view(tables.part_of)
        self.first_end: Ints = view(tables.first_end)
        self.ends: Ints = view(tables.ends)
        self.first_start: Ints = view(tables.first_start)
        self.starts: Ints = view(tables.starts)
        self.turns: Ints = view(tables.turns)
        self.ways: Ints = view(tables.ways)
        self.counts: Ints = ints(len(sites) // 2)
        self.points: Floats = floats(0)
        self.parts: Ints = ints(0)  # the pieces, left·count + right, of what follows each point
        self.filled = 0
        self._walk_all(view(sites), view(origins))

    def corners(self) -> tuple[FloatArray, IndexArray, IndexArray]:
        points = np.asarray(self.points)[: 2 * self.filled].reshape(-1, 2)
        return points, np.asarray(self.parts)[: self.filled], np.asarray(self.counts)

    def _walk_all(self, site: Ints, origin: Ints) -> None:
        for edge in range(len(site) // 2):
            if edge & STRIDE == 0:
                report("edges", edge, len(site) // 2)
            half, before = 2 * edge, self.filled
            if origin[half] == NONE or not self._walk(
                site[half], site[half + 1], origin[half], origin[half + 1]
            ):
                self.filled = before
            self.counts[edge] = self.filled - before

    def _add(self, x: float, y: float, part: int) -> None:
        if self.filled == len(self.parts):
            self.parts = grown(self.parts, 2 * self.filled + 3 * len(self.counts))
            self.points = grown(self.points, 2 * len(self.parts))
        self.points[2 * self.filled], self.points[2 * self.filled + 1] = x, y
        self.parts[self.filled] = part % (self.piece_count * self.piece_count)
        self.filled += 1

    def _part(self, first: int, vertex: int, left: int, right: int) -> int:
        own = self.positions._piece(vertex, left)
        return first + own * self.piece_count + self.positions._piece(vertex, right)

    def _walk(self, left: int, right: int, start: int, end: int) -> bool:
        first = self.first_part[self.predicates.load_pair(left, right)]
        part = self._part(first, start, left, right)
        last = NONE if end == NONE else self._part(first, end, left, right)
        x, y = self.positions.vertices[2 * start], self.positions.vertices[2 * start + 1]
        self._add(x, y, part)
        for _ in range(4 * self.piece_count):  # a bisector has fewer parts
            if part == last:
                self._add(self.positions.vertices[2 * end], self.positions.vertices[2 * end + 1], 0)
                return True
            at = self._holding(self.ends, self.first_end[part], self.first_end[part + 1])
            if at == NONE:
                across, up = self.ways[2 * part], self.ways[2 * part + 1]
                self._add(across * UNBOUNDED if across else x, up * UNBOUNDED if up else y, 0)
                return end == NONE
            bend = self.ends[at]
            at = self._holding(self.starts, self.first_start[bend], self.first_start[bend + 1])
            # A bisector may cross the border between two metrics again and again.
            while self.has_border and at != NONE and not self._meet(bend, self.starts[at]):
                at = self._holding(self.starts, at + 1, self.first_start[bend + 1])
            if at == NONE:
                return False
            part = self.part_of[self.starts[at]]
            if self.turns[at]:
                form = self.predicates.first_form[2 * bend + 1]
                x, y = self.positions._rounded(form, 0), self.positions._rounded(form + 1, 1)
                self._add(x, y, part)
        return False

    def _meet(self, case: int, other: int) -> bool:
        mine, theirs = (
            self.predicates.first_form[2 * case + 1],
            self.predicates.first_form[2 * other + 1],
        )
        for k in range(2):
            if self.positions._rounded(mine + k, k) != self.positions._rounded(theirs + k, k):
                return False
        return True

    def _holding(self, cases: Ints, start: int, end: int) -> int:
        for at in range(start, end):
            if self.predicates.holds(cases[at]):
                return at
        return NONE
