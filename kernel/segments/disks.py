"""Empty disks that touch three points or sides, and what the insertion of a segment asks of them.

Sites below `count` are points. Sites count + 2s and count + 2s + 1 are the sides of segment s, and
the last, `far`, stands for infinity. No segment crosses another, or passes through a point.
"""

from typing import Any

import numpy as np
from gmpy2 import mpq

from ..arithmetic import balls
from ..arithmetic.intervals import Interval
from ..arithmetic.precisions import intervals
from ..arrays import NONE, FloatArray, Floats, IndexArray, Ints, floats, ints, view
from ..formulas import enclosures
from ..formulas.evaluation import rough_enclosure
from ..formulas.programs import Program
from ..formulas.tapes import results
from ..interrupts import STRIDE, heartbeat
from ..sites.numbered import Sites
from ..stages import DOUBLE_DOUBLE, FLOAT, IN_DISK, UNCERTAIN
from . import formulas
from .formulas import (
    ACROSS,
    ALONG,
    AT_INFINITY,
    AXIAL,
    CORNER,
    CUTS,
    DIAGONAL,
    END_AND_POINT,
    END_AND_SIDE,
    HOLDS,
    POINTS_AGAINST,
    POINTS_ALONG,
    SIDES_CLOSING,
    SIDES_OPENING,
    SLANTED,
    THREE_POINTS,
    THREE_SIDES,
    TURN_WITH_A_SIDE,
    TURN_WITH_TWO_SIDES,
)

QUESTION_COUNT, SLANT_COUNT = len(formulas.QUESTIONS), 3
DIAGONAL_GAP = formulas.DIAGONAL_GAP


class SegmentDisks:
    """A disk is a number that the caller chooses. Its intervals are made when first needed."""

    def __init__(self, sites: Sites, segments: IndexArray, capacity: int) -> None:
        self.sites, self.count, self.far = sites, sites.count, sites.count + segments.size
        points = np.arange(sites.count + 1, dtype=np.int32)
        self.tails: Ints = view(
            np.concatenate([points[: self.count], segments.ravel(), points[:1]])
        )
        self.heads: Ints = view(np.concatenate([points[: self.count], segments[:, ::-1].ravel()]))
        self.triples: Ints = ints(3 * capacity)
        self.kinds: Ints = ints(capacity)
        self.is_enclosed: Ints = ints(capacity)
        self.boxes: Floats = floats(6 * capacity)  # intervals on x, y and the squared radius
        self.normals: Floats = floats(4 * len(segments))  # of the first side; zero until needed
        self.slants: Ints = ints(len(segments), NONE)
        self.asked: Ints = ints(5)  # the points of a question
        self.normal: enclosures.Enclosure = _enclosure(formulas.NORMAL)
        self.rough: list[Any] = [None] * (AT_INFINITY + QUESTION_COUNT)
        self.outputs: Ints = ints(3 * (AT_INFINITY + QUESTION_COUNT))
        self.exact: list[Any] = [None] * (AT_INFINITY * SLANT_COUNT * QUESTION_COUNT)

    def set_disk(self, disk: int, x: int, y: int, z: int) -> None:
        """Let it touch three sites, counter-clockwise. They are kept in its formula's order."""
        if max(x, y, z) == self.far:
            kind = AT_INFINITY
        elif max(x, y, z) < self.count:
            kind = THREE_POINTS
        elif min(x, y, z) >= self.count:
            kind = THREE_SIDES
        else:
            while x >= self.count or z < self.count:
                x, y, z = y, z, x
            if y < self.count:
                kind = END_AND_POINT if self.is_end(x, z) or self.is_end(y, z) else POINTS_ALONG
                if kind == END_AND_POINT:
                    x, y, z = (x, z, y) if self.is_end(x, z) else (y, z, x)
            elif self.is_end(x, y):
                kind = CORNER if self.is_end(x, z) else END_AND_SIDE
            elif self.is_end(x, z):
                kind, y, z = END_AND_SIDE, z, y
            else:
                kind = SIDES_OPENING
        self.triples[3 * disk], self.triples[3 * disk + 1], self.triples[3 * disk + 2] = x, y, z
        self.kinds[disk], self.is_enclosed[disk] = kind, False

    def is_end(self, p: int, side: int) -> bool:
        return p == self.tails[side] or p == self.heads[side]

    def is_cut(self, disk: int, side: int) -> bool:
        """Tell whether a new segment, whose ends are sites already, enters the open disk."""
        a, b, kind = self.tails[side], self.heads[side], self.kinds[disk]
        x, y, z = self.triples[3 * disk], self.triples[3 * disk + 1], self.triples[3 * disk + 2]
        has_a, has_b = a in (x, y, z), b in (x, y, z)
        if (has_a and has_b) or kind == AT_INFINITY:
            return has_a and has_b
        if has_a or has_b:
            a, b = (a, b) if has_a else (b, a)
            if kind == CORNER:
                return self._faces(y, b) and self._faces(z, b)
            if a == x and kind in (END_AND_POINT, END_AND_SIDE):
                return self._faces(y, b)
            return self._sign(disk, ALONG, a, a, b) > 0
        if kind == CORNER:
            return False
        # A line may well touch a disk that its segment is far from, so that test waits.
        self.asked[0], self.asked[1] = a, b
        depth = self._rough_sign(disk, CUTS)
        if depth == -1 or self._sign(disk, ALONG, a, a, b) <= 0:
            return False
        if self._sign(disk, ALONG, b, b, a) <= 0:
            return False
        return depth == 1 or self._sign(disk, CUTS, a, b, b) > 0

    def _faces(self, side: int, p: int) -> bool:
        return self.sites.orientation(self.tails[side], self.heads[side], p) > 0

    def is_shielded(self, first: int, second: int, p: int, other: int, side: int) -> bool:
        """Tell whether a point keeps a segment off part of an edge, though it cuts both its ends.

        The edge is between p and the other site, and runs counter-clockwise round p from the first
        disk to the second. It is so if the ray from p straight away from the segment meets it.
        """
        tail, head = self.tails[side], self.heads[side]
        is_turned = p != tail and p != head  # the ray is at right angles to the segment
        if p == tail or (is_turned and not self._faces(side, p)):
            tail, head = head, tail
        # Directions are ordered from one in which the edge never lies.
        is_normal = other >= self.count
        start, end = self.tails[other], self.heads[other] if is_normal else p
        if is_normal == is_turned:
            to_ray = self.sites.bearing(start, end, tail, head)
        else:
            to_ray = self.sites.alignment(start, end, tail, head) * (1 if is_turned else -1)
        before = self._left_of(first, p, start, end, is_normal) - to_ray
        before -= self._left_of(first, p, tail, head, is_turned)
        after = to_ray - self._left_of(second, p, start, end, is_normal)
        after += self._left_of(second, p, tail, head, is_turned)
        return before > 0 and after > 0  # three directions are in order if most pairs turn left

    def _left_of(self, disk: int, p: int, tail: int, head: int, is_turned: bool) -> int:
        if is_turned:
            return -self._sign(disk, ALONG, p, tail, head)
        return self._sign(disk, ACROSS, p, tail, head)

    def are_one(self, disk: int, other: int, apex: int) -> bool:
        """Tell whether two disks at the ends of an edge are the same. Only the other has `apex`."""
        kind, at = self.kinds[other], 3 * other
        if max(kind, self.kinds[disk]) == AT_INFINITY:
            return False
        if min(kind, self.kinds[disk]) == CORNER:
            return kind == self.kinds[disk] and self.triples[3 * disk] == self.triples[at]
        self._enclose(disk)
        self._enclose(other)
        for axis in range(2):
            gap = intervals.subtract(self._held(disk, axis), self._held(other, axis))
            if intervals.sign(gap) != UNCERTAIN:
                return False
        tail, head = self.tails[apex], self.heads[apex]
        if apex < self.count:
            touches = self._sign(disk, HOLDS, apex, apex, apex) == 0
        else:
            touches = self._sign(disk, ACROSS, tail, tail, head) > 0
            touches = touches and self._sign(disk, CUTS, tail, head, head) == 0
        if not touches or kind < POINTS_ALONG:
            return touches
        # Two disks touch the other's sites, in opposite orders.
        x, y, z = self.triples[at], self.triples[at + 1], self.triples[at + 2]
        self.asked[3], self.asked[4] = self.tails[z], self.heads[z]
        if y >= self.count:
            return self._sign(disk, TURN_WITH_TWO_SIDES, x, self.tails[y], self.heads[y]) > 0
        self.asked[3] = self.heads[z]
        return self._sign(disk, TURN_WITH_A_SIDE, x, y, self.tails[z]) > 0

    def _sign(self, disk: int, question: int, p: int, q: int, r: int) -> int:
        self.asked[0], self.asked[1], self.asked[2] = p, q, r
        answer = self._rough_sign(disk, question)
        if answer != UNCERTAIN:
            return answer
        slant = self._choose(disk)
        for at in range(5):
            self.sites.machine.place(6 + at, self.asked[at])
        key = (self.kinds[disk] * SLANT_COUNT + slant) * QUESTION_COUNT + question
        if self.exact[key] is None:
            self.exact[key] = formulas.exact_question(self.kinds[disk], slant, question)
        program: Program = self.exact[key]
        answer = balls.sign(self.sites.enclose(program))
        if answer == UNCERTAIN:
            return self.sites.decide(program, IN_DISK)
        self.sites.counts[IN_DISK + DOUBLE_DOUBLE] += 1
        return answer

    def _rough_sign(self, disk: int, question: int) -> int:
        self._enclose(disk)
        enclosure = self._rough(AT_INFINITY + question)
        for at in range(3):
            enclosure.load(at, self._held(disk, at))
        for at in range((enclosure.inputs - 3) >> 1):
            self._load_point(enclosure, 3 + 2 * at, self.asked[at])
        answer = intervals.sign(enclosure.run(self.outputs[3 * (AT_INFINITY + question)]))
        self.sites.counts[IN_DISK + FLOAT] += answer != UNCERTAIN
        return answer

    def _rough(self, at: int) -> enclosures.Enclosure:
        if self.rough[at] is None:
            is_disk = at < AT_INFINITY
            formula = (
                formulas.rough_disk(at) if is_disk else formulas.rough_question(at - AT_INFINITY)
            )
            self.rough[at] = _enclosure(formula)
            for k, output in enumerate(formula.outputs):
                self.outputs[3 * at + k] = output
        found: enclosures.Enclosure = self.rough[at]
        return found

    def _load_point(self, enclosure: enclosures.Enclosure, at: int, p: int) -> None:
        enclosure.load(at, self.sites.interval(2 * p))
        enclosure.load(at + 1, self.sites.interval(2 * p + 1))

    def _held(self, disk: int, at: int) -> Interval:
        return self.boxes[6 * disk + 2 * at], self.boxes[6 * disk + 2 * at + 1]

    def _pick_a_form(self, disk: int) -> None:
        x, y, z = self.triples[3 * disk], self.triples[3 * disk + 1], self.triples[3 * disk + 2]
        tail, head = self.tails[z], self.heads[z]
        if self.kinds[disk] == POINTS_ALONG and self.sites.alignment(x, y, tail, head) <= 0:
            self.kinds[disk] = POINTS_AGAINST
        if (
            self.kinds[disk] == SIDES_OPENING
            and self.sites.bearing(self.tails[y], self.heads[y], tail, head) <= 0
        ):
            self.kinds[disk] = SIDES_CLOSING

    def _enclose(self, disk: int) -> None:
        if self.is_enclosed[disk]:
            return
        self._pick_a_form(disk)
        kind = self.kinds[disk]
        enclosure = self._rough(kind)
        for at in range(3):
            site = self.triples[3 * disk + at]
            self._load_point(enclosure, 4 * at, self.tails[site])
            if site >= self.count:
                self._load_normal(enclosure, 4 * at + 2, site - self.count)
        enclosure.run(enclosure.first_input - 1)
        for at in range(3):
            middle, radius = enclosure.held(self.outputs[3 * kind + at])
            self.boxes[6 * disk + 2 * at], self.boxes[6 * disk + 2 * at + 1] = middle, radius
        self.is_enclosed[disk] = True

    def _load_normal(self, enclosure: enclosures.Enclosure, at: int, side: int) -> None:
        start, way = 4 * (side >> 1), 1 - 2 * (side & 1)
        if self.normals[start + 1] == 0.0:
            self._load_point(self.normal, 0, self.tails[self.count + (side & ~1)])
            self._load_point(self.normal, 2, self.heads[self.count + (side & ~1)])
            last = self.normal.first_input - 1  # the last two steps are the quotients
            self.normals[start + 2], self.normals[start + 3] = self.normal.run(last)
            self.normals[start], self.normals[start + 1] = self.normal.held(last - 1)
        enclosure.load(at, (way * self.normals[start], self.normals[start + 1]))
        enclosure.load(at + 1, (way * self.normals[start + 2], self.normals[start + 3]))

    def _slant(self, side: int) -> int:
        segment, p, q = (side - self.count) >> 1, self.tails[side], self.heads[side]
        if self.slants[segment] == NONE:
            self.slants[segment] = AXIAL
            if self.sites.compare_x(p, q) and self.sites.compare_y(p, q):
                self.sites.choose(p, q, q, q)
                self.slants[segment] = (
                    SLANTED if self.sites.decide(DIAGONAL_GAP, NONE) else DIAGONAL
                )
        return self.slants[segment]

    def _choose(self, disk: int) -> int:
        """Make its sites' ends the first arguments of a formula, and return their slant."""
        slant, kind = AXIAL, self.kinds[disk]
        has_unit_normals = kind in (END_AND_SIDE, THREE_SIDES) or kind >= SIDES_OPENING
        for at in range(3):
            site = self.triples[3 * disk + at]
            if site >= self.count and has_unit_normals:
                slant = max(slant, self._slant(site))
        for at in range(3):
            self.sites.machine.place(2 * at, self.tails[self.triples[3 * disk + at]])
            self.sites.machine.place(2 * at + 1, self.heads[self.triples[3 * disk + at]])
        return slant

    def nearest(self, triples: IndexArray, with_radii: bool) -> FloatArray:
        """Round some disks' x and y, or else their radii, in the input's scale; NaN in doubt."""
        sites: Ints = view(triples)
        width = 1 if with_radii else 2
        found = floats(width * len(triples))
        programs: list[Any] = [None] * (AT_INFINITY * SLANT_COUNT)
        steps = ints(2 * len(programs))
        for at in range(len(triples)):
            if at & STRIDE == 0:
                heartbeat()
            self.set_disk(0, sites[3 * at], sites[3 * at + 1], sites[3 * at + 2])
            self._pick_a_form(0)
            kind, slant = self.kinds[0], self._choose(0)
            key = kind * SLANT_COUNT + slant
            if programs[key] is None:
                programs[key] = made = formulas.exact_disk(kind, slant, with_radii)
                steps[2 * key + 1] = made.formula.outputs[width - 1]
            found[width * at] = self.sites.unscaled(self.sites.enclose(programs[key]))
            if not with_radii:
                found[2 * at + 1] = self.sites.unscaled(self.sites.machine.ball(steps[2 * key + 1]))
        return np.asarray(found).reshape(-1, width)

    def exactly(self, triple: Any, with_radii: bool) -> list[Any]:
        """The same for one disk, as rationals or Reals."""
        self.set_disk(0, triple[0], triple[1], triple[2])
        self._pick_a_form(0)
        program = formulas.exact_disk(self.kinds[0], self._choose(0), with_radii)
        ends = [self.sites.point(self.sites.machine.places[2 * at] >> 1) for at in range(6)]
        scale = self.sites.frame.scale
        return results(program.formula, [value / scale for end in ends for value in end], mpq)


def _enclosure(formula: Any) -> Any:
    made = rough_enclosure(formula)
    made.doubts_radicands = False
    return made
