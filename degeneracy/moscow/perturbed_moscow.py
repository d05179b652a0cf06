"""The wavefront's predicates under the Moscow metric, on the unrolled plane of radius and angle.

Site i runs ε_i early, in order of radius and then angle. So the innermost site, 0, wins wherever a
path runs through the centre: it alone has CENTRAL pieces, and its wave spans every angle from the
start. There is then no touch and no pass. Every other site stays within 2 radians of its own angle,
and is copied a turn up and down so that the middle period comes out right.

The letters i, j and k are pieces, and a case is a way for three to meet: cases.py numbers both.
"""

from collections.abc import Hashable
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from ...kernel.arithmetic.intervals import Interval
from ...kernel.arithmetic.precisions import intervals
from ...kernel.arrays import FINE_BITS, NONE, Floats, Ints, floats, grown, ints, view
from ...kernel.errors import Undecided
from ...kernel.moscow import expressions, filters
from ...kernel.moscow.expressions import Expression
from ...kernel.moscow.metric import turns, undecided
from ...kernel.moscow.polar_sites import PolarSites
from ...kernel.sites.numbered import Sites
from ...kernel.stages import (
    BREAKPOINT,
    EXACT,
    FLOAT,
    IN_DISK,
    SYMMETRY,
    TOP_SITE,
    TOP_TOP,
    UNCERTAIN,
    count_by_keys,
)
from ..interfaces import GAP, WavefrontPredicates
from . import cases
from .congruent_events import CongruentEvents

Wave = tuple[int, int, Interval, Interval, Interval]

INNER, OUTER, CENTRAL, CENTER = 0, 1, 2, 3  # as in kernel/moscow/filters.py
FULL_TURN = 6.283185307179586  # the double nearest to 2π
COPIED_WITHIN = 4.1  # radians of the seam: more than two regions' reach
ALL_PIECES = 25  # as in cases.py
UNKNOWN = 0.0, float("inf")
RECENT_CASES = 1 << 12
LISTED = 1 + 4**3  # for each order of three sites: where its list ends, and its cases


class PerturbedMoscow(WavefrontPredicates):
    """The sweep's sites are copies. `real` and `shift` say of what, and by how many turns."""

    def __init__(self, sites: Sites, polar: PolarSites) -> None:
        self.sites, self.polar = sites, polar
        self.filters = filters.MoscowFilters(intervals)
        self.exact, self.trusting = expressions.exact_filters()
        self.scale, rough = polar.scale, polar.rough
        wanted = np.column_stack(
            [rough[:, 1] > FULL_TURN - COPIED_WITHIN, rough[:, 1] > -1, rough[:, 1] < COPIED_WITHIN]
        )
        wanted[:1] = False, True, False
        real, shift = np.nonzero(wanted)
        self.count = len(real)
        self.off_center = bool(len(polar) and polar[0].key[0])
        self.real: Ints = view(real.astype(np.int32))
        self.shift: Ints = view((shift - 1).astype(np.int32))
        self.rough: Floats = view(rough)
        self.lanes_in_a_radian = len(polar) ** 0.5 * 2 ** (FINE_BITS - 1)
        self.events: Ints = ints(0)  # for each, three copies and the number of their case
        self.bounds: Floats = floats(0)
        self.vertex_cases: dict[tuple[int, int, int], int] = {}
        self.times: dict[int, Expression] = {}
        self.shapes: dict[int, Any] = {}
        self.congruent = CongruentEvents(polar)
        # Copies of a triple come up at about one time, so a small cache spares most of their work.
        self.listed: Ints = ints(9**3 * LISTED)
        self.verdicts: dict[Hashable, tuple[int, Interval, Interval]] = {}
        self.slots = min(RECENT_CASES, 4 << len(polar).bit_length())
        self.recent: Ints = ints(4 * self.slots, NONE)  # the copies, turned alike, and their case
        self.recent_found: Floats = floats(4 * self.slots)
        self.found = self.found_radius = (0.0, 0.0)  # T and r, scaled, of the last case that held

    def _angle(self, copy: int, more_turns: int) -> Interval:
        if self.shift[copy] + more_turns == 0:
            return intervals.around(self.rough[2 * self.real[copy] + 1])
        whole = intervals.multiply(
            (1.0 * (self.shift[copy] + more_turns), 0.0), intervals.around(FULL_TURN)
        )
        return intervals.add(intervals.around(self.rough[2 * self.real[copy] + 1]), whole)

    def _wave(self, copy: int, kind: int, side: int, more_turns: int) -> Wave:
        rho = intervals.around(self.rough[2 * self.real[copy]])
        return self._kind(kind), side, rho, self._angle(copy, more_turns), rho

    def _exact_wave(self, copy: int, kind: int, side: int, more_turns: int) -> Any:
        site = self.polar[self.real[copy]]
        theta = expressions.add(site.angle, turns(self.shift[copy] + more_turns))
        birth = expressions.subtract(site.radius, Expression("epsilon", self.real[copy]))
        return self._kind(kind), side, site.radius, theta, birth

    def _compare_angles(self, copy: int, more_turns: int, other: int, other_turns: int) -> int:
        lead = self.shift[copy] + more_turns - self.shift[other] - other_turns
        if lead == 0:
            return self.sites.compare_y(self.real[copy], self.real[other])
        return 1 if lead > 0 else -1

    def _may_pair(self, upper: int, i: int, lower: int, j: int) -> bool:
        by_radius = self.sites.compare_x(self.real[upper], self.real[lower])
        by_angle = self._compare_angles(upper, cases.turns(i), lower, cases.turns(j))
        return cases.may_pair(i, j, by_radius, by_angle)

    def _pieces(self, copy: int) -> tuple[int, int]:
        """Return the range of the numbers of a copy's pieces."""
        if copy != 0:
            return cases.first_piece(INNER), cases.first_piece(CENTRAL)
        if self.off_center:
            return 0, ALL_PIECES
        return cases.first_piece(CENTRAL), cases.first_piece(CENTRAL) + 1

    def _kind(self, kind: int) -> int:
        return CENTER if kind == CENTRAL and not self.off_center else kind

    def case(self, a: int, b: int, c: int) -> int:
        """Return the number of the pieces and the root on which b vanishes, or NONE."""
        if self.real[a] == self.real[c]:
            return NONE
        if a == 0 or b == 0 or c == 0:
            return self._search(a, b, c)
        first = 5 * self.real[a] + self.shift[a] - self.shift[b] + 2
        last = 5 * self.real[c] + self.shift[c] - self.shift[b] + 2
        at = 4 * ((first + 37 * last + 1_031 * self.real[b]) & (self.slots - 1))
        if (
            self.recent[at] != first
            or self.recent[at + 1] != self.real[b]
            or self.recent[at + 2] != last
        ):
            self.recent[at + 3] = self._search_listed(a, b, c)
            self.recent[at], self.recent[at + 1], self.recent[at + 2] = first, self.real[b], last
            self.recent_found[at], self.recent_found[at + 1] = self.found
            self.recent_found[at + 2], self.recent_found[at + 3] = self.found_radius
        self.found = self.recent_found[at], self.recent_found[at + 1]
        self.found_radius = self.recent_found[at + 2], self.recent_found[at + 3]
        return self.recent[at + 3]

    def _order(self, upper: int, lower: int) -> int:
        by_radius = self.sites.compare_x(self.real[upper], self.real[lower])
        return 3 * by_radius + self._compare_angles(upper, 0, lower, 0) + 4

    def _search_listed(self, a: int, b: int, c: int) -> int:
        """The same as `_search`, without site 0. The sites' order then settles what may pair."""
        row = LISTED * (9 * (9 * self._order(a, b) + self._order(b, c)) + self._order(a, c))
        if self.listed[row] == 0:
            plain = range(cases.first_piece(INNER), cases.first_piece(CENTRAL))
            self.listed[row] = 1
            for i, j, k in product(plain, repeat=3):
                if (
                    self._may_pair(a, i, b, j)
                    and self._may_pair(b, j, c, k)
                    and self._may_pair(a, i, c, k)
                ):
                    self.listed[row + self.listed[row]] = cases.case_of(i, j, k, 0)
                    self.listed[row] += 1
        for at in range(row + 1, row + self.listed[row]):
            upper, middle, lower = cases.pieces_of(self.listed[at])
            case = self._case_on(a, b, c, upper, middle, lower)
            if case != NONE:
                return case
        return NONE

    def _search(self, a: int, b: int, c: int) -> int:
        i, a_end = self._pieces(a)
        while i < a_end:
            j, b_end = self._pieces(b)
            while j < b_end:
                k, c_end = self._pieces(c)
                if not self._may_pair(a, i, b, j):
                    k = c_end
                while k < c_end:
                    if self._may_pair(b, j, c, k) and self._may_pair(a, i, c, k):
                        case = self._case_on(a, b, c, i, j, k)
                        if case != NONE:
                            return case
                    k += 1
                j += 1
            i += 1
        return NONE

    def _piece(self, copy: int, piece: int) -> Wave:
        return self._wave(copy, cases.kind(piece), cases.side(piece), cases.turns(piece))

    def _case_on(self, a: int, b: int, c: int, i: int, j: int, k: int) -> int:
        for root in range(cases.root_count(i, j, k)):
            case = cases.case_of(i, j, k, root)
            verdict, self.found, self.found_radius = self.filters.meet(
                self._piece(a, i),
                self._piece(b, j),
                self._piece(c, k),
                cases.branch(case),
                intervals.around(FULL_TURN),
            )
            self.sites.counts[IN_DISK + (EXACT if verdict == UNCERTAIN else FLOAT)] += 1
            if verdict == UNCERTAIN:
                verdict = self._exact_verdict(a, b, c, case)
            if verdict > 0:
                return case
        return NONE

    def _exact_case(self, a: int, b: int, c: int, case: int) -> list[Any]:
        """Return the three waves and the branch."""
        waves = [
            self._exact_wave(copy, cases.kind(piece), cases.side(piece), cases.turns(piece))
            for copy, piece in zip((a, b, c), cases.pieces_of(case), strict=True)
        ]
        return [*waves, cases.branch(case)]

    def _described(self, copies: list[int], case: int) -> list[tuple[int, int, int, float]]:
        return [
            (
                self.real[copy],
                cases.kind(piece),
                cases.side(piece),
                self._angle(copy, cases.turns(piece))[0],
            )
            for copy, piece in zip(copies, cases.pieces_of(case), strict=True)
        ]

    def _exact_verdict(self, a: int, b: int, c: int, case: int) -> int:
        name = self.congruent.name_of_meeting(self._described([a, b, c], case), cases.branch(case))
        if name not in self.verdicts:
            self.verdicts[name] = self._new_verdict(a, b, c, case), self.found, self.found_radius
        verdict, self.found, self.found_radius = self.verdicts[name]
        return verdict

    def _new_verdict(self, a: int, b: int, c: int, case: int) -> int:
        try:
            verdict, *values = self.exact.meet(*self._exact_case(a, b, c, case), turns(1))
            if verdict > 0:
                self.found, self.found_radius = [
                    expressions.in_doubles(expressions.multiply(each, self.scale))
                    for each in values
                ]
        except Undecided:
            raise self._undecided(a, b, c) from None
        return int(verdict)

    def radius_bounds(self, a: int, b: int, c: int) -> tuple[float, float]:
        """Enclose the scaled radius of a vertex."""
        self.vertex_cases[a, b, c] = self.case(a, b, c)
        return intervals.ends(self.found_radius)

    def vertex_case(self, a: int, b: int, c: int) -> int:
        case = self.vertex_cases[a, b, c] if (a, b, c) in self.vertex_cases else self.case(a, b, c)
        assert case != NONE, "a vertex's sites do not meet"
        return case

    def rough_vertex(self, a: int, b: int, c: int) -> tuple[Interval, Interval]:
        """Enclose a vertex's scaled radius and its angle. The latter is unbounded if in doubt."""
        case = self.vertex_case(a, b, c)
        i, j, k = cases.pieces_of(case)
        verdict, r, angle, unit = self.filters.position(
            self._piece(a, i), self._piece(b, j), self._piece(c, k), cases.branch(case)
        )
        angle = intervals.divide(angle, unit)
        return r, (angle[0], angle[1] if verdict == 1 else float("inf"))

    def vertex(self, a: int, b: int, c: int) -> tuple[Expression, Expression, Expression]:
        """Return a vertex's radius, and its angle over a unit that is zero only at the centre."""
        case = self.vertex_case(a, b, c)
        _, r, angle, unit = self.trusting.position(*self._exact_case(a, b, c, case))
        return r, angle, expressions.number(unit)

    def _undecided(self, *copies: int) -> Undecided:
        return undecided([self.polar[site] for site in np.asarray(self.real)[list(copies)]])

    def vanish(self, event: int, a: int, b: int, c: int) -> bool:
        case = NONE if GAP in (a, c) else self.case(a, b, c)
        if case == NONE:
            return False
        if 2 * event >= len(self.bounds):
            self.events, self.bounds = (
                grown(self.events, 8 * event + 64),
                grown(self.bounds, 4 * event + 32),
            )
        self.events[4 * event], self.events[4 * event + 1], self.events[4 * event + 2] = a, b, c
        self.events[4 * event + 3] = case
        self.bounds[2 * event], self.bounds[2 * event + 1] = intervals.ends(self.found)
        if self.times or self.shapes:
            self.times.pop(event, None)
            self.shapes.pop(event, None)
        return True

    def _copies(self, event: int) -> list[int]:
        return [self.events[4 * event], self.events[4 * event + 1], self.events[4 * event + 2]]

    def _time(self, event: int) -> Expression:
        if event not in self.times:
            a, b, c = self._copies(event)
            arguments = self._exact_case(a, b, c, self.events[4 * event + 3])
            _, r, angle, unit = self.trusting.position(*arguments)
            self.times[event] = self.trusting.arrival(arguments[0], r, angle, unit is r)
        return self.times[event]

    def _time_of(self, events: tuple[int, int], which: int) -> Expression:
        return self._time(events[which])

    def _sign(self, value: Expression) -> int:
        answer = expressions.limit_sign(expressions.number(value))
        if answer == 0:
            answer, decider = expressions.broken_tie(expressions.number(value))
            self.sites.note_tie(decider)
        return answer

    def _is_negative(self, value: Expression, event: int, others: list[int]) -> bool:
        try:
            return self._sign(value) < 0
        except Undecided:
            raise self._undecided(*self._copies(event), *others) from None

    def _are_copies(self, event: int, other: int) -> bool:
        """Tell whether two events are one, whole turns apart."""
        apart = 0
        for k in range(3):
            copy, twin = self.events[4 * event + k], self.events[4 * other + k]
            if self.real[copy] != self.real[twin]:
                return False
            if copy != 0:
                if self.shift[copy] == self.shift[twin] or apart not in (
                    0,
                    self.shift[copy] - self.shift[twin],
                ):
                    return False
                apart = self.shift[copy] - self.shift[twin]
        return True

    def _shape(self, event: int) -> Any:
        if event not in self.shapes:
            case = self.events[4 * event + 3]
            waves = self._described(self._copies(event), case)
            a, b, c = self._copies(event)
            i, j, k = cases.pieces_of(case)
            verdict, first, second, third = self.filters.delays(
                self._piece(a, i), self._piece(b, j), self._piece(c, k), cases.branch(case)
            )
            self.shapes[event] = self.congruent.shape(
                waves, cases.branch(case), [first, second, third] if verdict == 1 else [UNKNOWN] * 3
            )
        return self.shapes[event]

    def keys(self, event: int) -> tuple[float, float]:
        return self.bounds[2 * event], self.bounds[2 * event + 1]

    def keys_decided(self, count: int) -> None:
        count_by_keys(self.sites.counts, count)

    def earlier(self, event: int, other: int) -> bool:
        if (
            self.bounds[2 * event + 1] < self.bounds[2 * other]
            or self.bounds[2 * event] > self.bounds[2 * other + 1]
        ):
            self.sites.counts[TOP_TOP + FLOAT] += 1
            return self.bounds[2 * event + 1] < self.bounds[2 * other]
        if self._are_copies(event, other):
            self.sites.counts[TOP_TOP + SYMMETRY] += 1
            self.sites.note_tie(NONE)
            return False
        try:
            answer, decider = self.congruent.compare(
                self._shape(event), self._shape(other), partial(self._time_of, (event, other))
            )
        except Undecided:
            raise self._undecided(*self._copies(event), *self._copies(other)) from None
        if answer != UNCERTAIN:
            self.sites.counts[TOP_TOP + SYMMETRY] += 1
            if decider != NONE or answer == 0:
                self.sites.note_tie(decider)
            return bool(answer < 0)
        self.sites.counts[TOP_TOP + EXACT] += 1
        return self._is_negative(
            expressions.subtract(self._time(event), self._time(other)), event, self._copies(other)
        )

    def precedes_site(self, event: int, site: int) -> bool:
        early, late = intervals.ends(intervals.around(self.rough[2 * self.real[site]]))
        if self.bounds[2 * event + 1] < early or self.bounds[2 * event] > late:
            self.sites.counts[TOP_SITE + FLOAT] += 1
            return self.bounds[2 * event + 1] < early
        self.sites.counts[TOP_SITE + EXACT] += 1
        birth = self._exact_wave(site, INNER, 0, 0)[4]
        return not self._is_negative(expressions.subtract(birth, self._time(event)), event, [site])

    def _turns_towards(self, copy: int, q: int) -> int:
        """Pick the period of site 0 nearest to q. If two are in doubt, both are over 2 away."""
        if copy != 0:
            return 0
        apart = (self._angle(q, 0)[0] - self.rough[1]) / FULL_TURN
        return int(apart + 4.5) - 4  # rounded to nearest; `int` cuts towards zero

    def above(self, q: int, a: int, b: int) -> bool:
        if GAP in (a, b):
            return b == GAP
        # The newer wave is ahead at its own angle, which tells its two breakpoints apart.
        side = self._compare_angles(q, 0, max(a, b), 0)
        if side == 0 or (side > 0) == (a > b):
            return a > b
        a_turns, b_turns = self._turns_towards(a, q), self._turns_towards(b, q)
        a_side, b_side = (
            self._compare_angles(q, 0, a, a_turns),
            self._compare_angles(q, 0, b, b_turns),
        )
        time, theta = intervals.around(self.rough[2 * self.real[q]]), self._angle(q, 0)
        a_known, a_reach = self.filters.reach(self._wave(a, INNER, a_side, a_turns), time, theta)
        b_known, b_reach = self.filters.reach(self._wave(b, INNER, b_side, b_turns), time, theta)
        answer = intervals.sign(intervals.subtract(a_reach, b_reach))
        if UNCERTAIN not in (a_known, b_known, answer):
            self.sites.counts[BREAKPOINT + FLOAT] += 1
            return answer > 0
        self.sites.counts[BREAKPOINT + EXACT] += 1
        return self._reaches_further(q, (a, INNER, a_side, a_turns), (b, INNER, b_side, b_turns))

    def _reaches_further(self, q: int, first: Any, second: Any) -> bool:
        *_, theta, time = self._exact_wave(q, INNER, 0, 0)
        try:
            reaches = [
                self.exact.reach(self._exact_wave(*each), time, theta)[1]
                for each in (first, second)
            ]
            return self._sign(expressions.subtract(*reaches)) > 0
        except Undecided:
            raise self._undecided(q, first[0], second[0]) from None

    def lane(self, site: int) -> int:
        return int((self._angle(site, 2)[0]) * self.lanes_in_a_radian)
