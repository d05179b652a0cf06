"""The predicates of the wavefront of disks, which runs upwards.

A disk's wave is born when the line reaches its lowest point, and is then a parabola with the focus
at its centre. The top of three disks is that of the circle that touches them.
"""

from functools import partial
from typing import Any

import numpy as np

from ..arithmetic.precisions import intervals
from ..arrays import NONE, IndexArray, Ints, ints, view
from ..interrupts import STRIDE, heartbeat
from ..sites.numbered import Sites
from ..sites.questions import Question
from ..smooth.fine_tops import FineTops
from ..stages import BREAKPOINT, DOUBLE_DOUBLE, IN_DISK, ORIENTATION, TOP_SITE, TOP_TOP, UNCERTAIN
from . import formulas
from .sites import WeightedSites


class AdditivePredicates(FineTops):
    """Its `sites` are the lowest points. Disks go in their (y, x) order, the largest first."""

    def __init__(self, weighted: WeightedSites, lowest: Sites) -> None:
        FineTops.__init__(self, lowest)
        self.weighted, self.table = weighted, weighted.table
        self.table.counts = self.sites.counts
        self.apartness = _question(weighted, formulas.apartness, 4)
        self.waves = _question(weighted, formulas.breakpoint_signs, 6)
        self.vanishing = _question(weighted, formulas.vanishing, 6)

    def are_alike(self, p: int, q: int) -> bool:
        return self.table.compare_y(self.weighted.count + p, self.weighted.count + q) == 0

    def is_hidden(self, q: int, wave: int) -> bool:
        """Tell whether a disk lies in another, given the wave that is under it, or NONE."""
        if q > 0 and self.sites.compare_xy(q - 1, q) == 0:
            return True
        if wave == NONE:
            return False
        self.weighted.choose_three(q, wave, wave)
        self.apartness.ask()
        return self.apartness.sign(0, IN_DISK) <= 0

    def breakpoint_side(self, p: int, q: int, r: int) -> int:
        """The younger wave leads between two breakpoints, and the slopes tell those apart."""
        self.weighted.choose_three(r, p, q)
        self.waves.ask()
        side, beyond = -self.waves.sign(0, BREAKPOINT), 1 if p < q else -1
        return side if side == beyond or self.waves.sign(1, BREAKPOINT) > 0 else beyond

    def set_top_if_left_turn(self, event: int, p: int, q: int, r: int) -> bool:
        self.weighted.choose_three(p, q, r)
        self.vanishing.ask()
        if self.vanishing.sign(0, ORIENTATION) <= 0 or self.vanishing.sign(1, ORIENTATION) < 0:
            return False
        self.set_top(event, p, q, r)
        self.known[event] = 0
        lower, upper = intervals.ends(self.vanishing.enclose(2))
        if lower < upper:
            self.set_bounds(event, lower, upper)
        return True

    def _choose_event(self, first: int, event: int) -> None:
        for at in range(3):
            self.weighted.choose(first + at, self.triples[3 * event + at])

    def enclose_finely(self, event: int) -> tuple[float, float, float]:
        self._choose_event(0, event)
        return self.table.enclose(formulas.program_of(formulas.vanishing, 6, 2))

    def compare_close_tops(self, event: int, other: int) -> int:
        answer = self.order_of_balls(event, other)
        if answer != UNCERTAIN:
            self.sites.counts[TOP_TOP + DOUBLE_DOUBLE] += 1
            return answer
        self._choose_event(0, event)
        self._choose_event(3, other)
        return self.table.decide(formulas.program_of(formulas.time_gap, 12), TOP_TOP)

    def compare_close_top_to_site(self, event: int, site: int) -> int:
        answer = self.order_of_ball_to_site(event, site)
        if answer != UNCERTAIN:
            self.sites.counts[TOP_SITE + DOUBLE_DOUBLE] += 1
            return answer
        self._choose_event(0, event)
        self.weighted.choose(3, site)
        return self.table.decide(formulas.program_of(formulas.time_after_birth, 8), TOP_SITE)

    def coincidences(
        self, origins: IndexArray, sites: IndexArray, triples: IndexArray, may_meet: bool
    ) -> IndexArray:
        """Return, for each vertex of a swept diagram, one vertex that stands for its place."""
        origin: Ints = view(origins)
        site: Ints = view(sites)
        corners: Ints = view(triples)
        touching, leaders = _question(self.weighted, formulas.touching, 8), ints(len(triples))
        for at in range(len(leaders)):
            leaders[at] = at
        for half in range(0, len(origin) * may_meet, 2):
            if half & STRIDE == 0:
                heartbeat()
            start, end, a, b = origin[half], origin[half + 1], site[half], site[half + 1]
            if start == NONE or end == NONE:
                continue
            # Counter-clockwise, the end has a, b and c round it, and the start has b, a and d.
            c, d = _third(corners, end, a, b), _third(corners, start, a, b)
            self.weighted.choose_three(a, b, c)
            self.weighted.choose(3, d)
            touching.ask()
            if c != d and touching.sign(0, IN_DISK) == 0 and touching.sign(1, IN_DISK) < 0:
                leaders[_leader(leaders, start)] = _leader(leaders, end)
        for at in range(len(leaders)):
            leaders[at] = _leader(leaders, at)
        return np.asarray(leaders)


def _question(weighted: WeightedSites, function: Any, points: int) -> Question:
    exact = partial(formulas.program_of, function, points)
    return Question(weighted.table, formulas.formula_of(function, points), exact)


def _third(corners: Ints, vertex: int, a: int, b: int) -> int:
    return corners[3 * vertex] ^ corners[3 * vertex + 1] ^ corners[3 * vertex + 2] ^ a ^ b


def _leader(leaders: Ints, vertex: int) -> int:
    while leaders[vertex] != vertex:
        leaders[vertex] = leaders[leaders[vertex]]
        vertex = leaders[vertex]
    return vertex
