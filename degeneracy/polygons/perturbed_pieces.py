"""The wavefront's predicates for any piecewise linear metric, from the cases in piece_tables.py.

Sites are in (x, y) order, and the first in the tie order has the greatest ε. The tie order is
the same, unless the plane has been turned; even then it must agree on sites with one x.
"""

import numpy as np

from ...kernel.arithmetic import balls
from ...kernel.arithmetic.numbers import Point, sign
from ...kernel.arrays import NONE, Floats, IndexArray, Ints, floats, grown, ints, view
from ...kernel.polygons.linear_forms import LinearForms
from ...kernel.polygons.pieces import Pieces
from ...kernel.sites.numbered import Sites
from ...kernel.sites.sweep_index import SweepIndex
from ...kernel.stages import DOUBLE_DOUBLE, EXACT, FLOAT, TOP_TOP, UNCERTAIN, count_by_keys
from ..interfaces import GAP, WavefrontPredicates
from .piece_tables import BEND, BIRTH, BREAKPOINT, GAP_KIND, KINDS, VERTEX, Bend, piece_tables

Ball = tuple[float, float, float]


class PerturbedPieces(WavefrontPredicates):
    """Event e is kept in slot e + 1. Slot 0 is for the birth that an event is compared with."""

    def __init__(self, pieces: Pieces, sites: Sites, tie_order: IndexArray | None = None) -> None:
        tables = piece_tables(pieces)
        self.sites = sites
        ranks = np.arange(sites.count, dtype=np.int32) if tie_order is None else tie_order
        self.rank: Ints = view(ranks)
        self.index = SweepIndex(sites, 0, False)
        self.forms = LinearForms(tables.forms, sites)
        self.first_case: Ints = view(tables.first_case)
        self.first_form: Ints = view(tables.first_form)
        self.epsilons: Ints = view(tables.epsilons)
        self.bend_of_case = tables.bends
        self.born_at_x = set(pieces.birth_rates) == {1}
        self.kinds: Ints = ints(sites.count)
        if pieces.border_axis is not None:
            kinds = [pieces.class_of(sites.point(site)) for site in range(sites.count)]
            self.kinds = view(np.array(kinds, np.int32))
        self.events: Ints = ints(4)  # in each slot: three sites, and the form of the time
        self.bounds: Floats = floats(2)

    def _kind(self, site: int) -> int:
        return GAP_KIND if site == GAP else self.kinds[site]

    def _load(self, query: int, a: int, b: int, c: int) -> int:
        """Load three sites, and return the number of their list of cases."""
        self.forms.load(a, b, c)
        return ((query * KINDS + self._kind(a)) * KINDS + self._kind(b)) * KINDS + self._kind(c)

    def _sign(self, form: int) -> int:
        answer = self.forms.sign_of(form)
        if answer == 0:
            decider = NONE
            for slot in range(3):
                site, coefficient = self.forms.loaded[slot], self.epsilons[3 * form + slot]
                if coefficient != 0 and self._outranks(site, decider):
                    decider, answer = site, 1 if coefficient > 0 else -1
            if answer:
                self.sites.note_tie(decider)
        return answer

    def _outranks(self, site: int, other: int) -> bool:
        return site != GAP and (other == NONE or self.rank[site] < self.rank[other])

    def holds(self, case: int) -> bool:
        form = self.first_form[2 * case]
        while form < self.first_form[2 * case + 1]:
            if self._sign(form) < 0:
                return False
            form += 1
        return True

    def _case(self, query: int, a: int, b: int, c: int) -> int:
        """Return the case that holds, or NONE."""
        cases = self._load(query, a, b, c)
        for case in range(self.first_case[cases], self.first_case[cases + 1]):
            if self.holds(case):
                return case
        return NONE

    def _result(self, query: int, a: int, b: int, c: int) -> int:
        case = self._case(query, a, b, c)
        return NONE if case == NONE else self.first_form[2 * case + 1]

    def above(self, q: int, a: int, b: int) -> bool:
        depth = self._result(BREAKPOINT, a, b, q)
        if depth == NONE:
            raise AssertionError("neighbours on the wavefront have no breakpoint")
        return self._sign(depth) > 0

    def have_breakpoint(self, a: int, b: int, q: int) -> bool:
        """Tell whether, at q's birth, a's wave gives way to b's anywhere going down."""
        return self._result(BREAKPOINT, a, b, q) != NONE

    def vanish(self, event: int, a: int, b: int, c: int) -> bool:
        return self._schedule(event + 1, VERTEX, a, b, c)

    def _schedule(self, slot: int, query: int, a: int, b: int, c: int) -> bool:
        time = self._result(query, a, b, c)
        if time == NONE:
            return False
        if 2 * slot >= len(self.bounds):
            self.events, self.bounds = grown(self.events, 8 * slot), grown(self.bounds, 4 * slot)
        self.events[4 * slot], self.events[4 * slot + 1], self.events[4 * slot + 2] = a, b, c
        self.events[4 * slot + 3] = time
        self.bounds[2 * slot], self.bounds[2 * slot + 1] = self.forms.interval(time)
        return True

    def earlier(self, event: int, other: int) -> bool:
        return self._compare(event + 1, other + 1) < 0

    def precedes_site(self, event: int, site: int) -> bool:
        self._schedule(0, BIRTH, GAP, GAP, site)
        return self._compare(event + 1, 0) <= 0

    def sites_before(self, event: int) -> int:
        return self.index.sites_before(self.bounds[2 * event + 2]) if self.born_at_x else 0

    def keys(self, event: int) -> tuple[float, float]:
        return self.bounds[2 * event + 2], self.bounds[2 * event + 3]

    def keys_decided(self, count: int) -> None:
        count_by_keys(self.sites.counts, count)

    def lane(self, site: int) -> int:
        return self.index.lane(site)

    def _reload(self, slot: int) -> int:
        self.forms.load(self.events[4 * slot], self.events[4 * slot + 1], self.events[4 * slot + 2])
        return self.events[4 * slot + 3]

    def _cross_time(self, slot: int, other: int) -> Ball:
        numerator = self.forms.numerator(self._reload(slot))
        denominator = self.forms.denominator(self.events[4 * other + 3])
        return balls.multiply(numerator, denominator)

    def _compare(self, slot: int, other: int) -> int:
        stage = FLOAT
        if self.bounds[2 * slot + 1] < self.bounds[2 * other]:
            answer = -1
        elif self.bounds[2 * slot] > self.bounds[2 * other + 1]:
            answer = 1
        else:
            gap = balls.subtract(self._cross_time(slot, other), self._cross_time(other, slot))
            answer, stage = balls.sign(gap), DOUBLE_DOUBLE
        if answer == UNCERTAIN:
            time = self.forms.value(self._reload(slot))
            answer, stage = sign(time - self.forms.value(self._reload(other))), EXACT
        self.sites.counts[TOP_TOP + stage] += 1
        if answer == 0:
            decider = NONE
            for k in range(6):
                site = self.events[4 * (slot if k < 3 else other) + k % 3]
                if self._outranks(site, decider):
                    lead = self._epsilon(slot, site) - self._epsilon(other, site)
                    if lead != 0:
                        decider, answer = site, 1 if lead > 0 else -1
            self.sites.note_tie(decider)
        return answer

    def _epsilon(self, slot: int, site: int) -> int:
        for k in range(3):
            if self.events[4 * slot + k] == site:
                return self.epsilons[3 * self.events[4 * slot + 3] + k]
        return 0

    def vertex_case(self, p: int, q: int, r: int) -> int:
        """Return a vertex's case or NONE, and leave its sites loaded in that case's order."""
        for _ in range(3):  # any of the three may be the wave that vanishes
            case = self._case(VERTEX, p, q, r)
            if case != NONE:
                break
            p, q, r = q, r, p
        return case

    def load_pair(self, left: int, right: int) -> int:
        """Load two sites, and return the number of their list of bends."""
        return self._load(BEND, left, right, GAP)

    def vertex(self, p: int, q: int, r: int) -> Point | None:
        """Return the vertex with p, q and r round it counter-clockwise, once every ε is zero."""
        case = self.vertex_case(p, q, r)
        if case == NONE:
            return None
        time = self.first_form[2 * case + 1]
        return self.forms.value(time + 1), self.forms.value(time + 2)

    def bends(self, left: int, right: int) -> list[tuple[Bend, Point]]:
        """Return the ends of the straight parts of two sites' bisector, once every ε is zero."""
        cases, found = self.load_pair(left, right), []
        for case in range(self.first_case[cases], self.first_case[cases + 1]):
            if self.holds(case):
                x = self.first_form[2 * case + 1]
                found.append(
                    (self.bend_of_case[case], (self.forms.value(x), self.forms.value(x + 1)))
                )
        return found
