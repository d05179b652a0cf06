"""Wang's L1 predicates: signs of sums of coordinates. They share no formula with the wavefront's.

A site's distance is lessened by its ε, and the first in the tie order has the greatest. That
settles diagonal ties. Of two sites with one x, the lower counts as left.
"""

from ...kernel.arithmetic import balls
from ...kernel.arithmetic.numbers import sign
from ...kernel.arrays import NONE, IndexArray, Ints, ints, view
from ...kernel.sites.numbered import Sites
from ...kernel.sites.sweep_index import SweepIndex
from ...kernel.stages import DOUBLE_DOUBLE, EXACT, LINEAR, UNCERTAIN
from ..interfaces import TwoSweepPredicates

MOST_TERMS = 8


class PerturbedDiamonds(TwoSweepPredicates):
    """A sum is built term by term. A term is a site, and the multiples of its x, y and ε."""

    def __init__(self, sites: Sites, tie_order: IndexArray) -> None:
        self.sites = sites
        self.rank: Ints = view(tie_order)
        self.index = SweepIndex(sites, 0, False)
        self.terms: Ints = ints(4 * MOST_TERMS)
        self.end = 0

    def _add(self, site: int, across: int, up: int, epsilon: int) -> None:
        self.terms[self.end], self.terms[self.end + 1] = site, across
        self.terms[self.end + 2], self.terms[self.end + 3] = up, epsilon
        self.end += 4

    def _add_twice_height(self, times: int, way: int, lower: int, upper: int) -> None:
        """That of the arc between two sites."""
        self._add(lower, times * way, times, times)
        self._add(upper, -times * way, times, -times)

    def _sign(self) -> int:
        """Return the sign of the sum, and clear it. No site's ε may come twice."""
        total, end, self.end = (0.0, 0.0, 0.0), self.end, 0
        for at in range(0, end, 4):
            for axis in range(2):
                times = self.terms[at + 1 + axis]
                if times:  # it is ±1 or ±2, so the product is exact
                    high, low, radius = self.sites.ball(2 * self.terms[at] + axis)
                    total = balls.add(total, (times * high, times * low, abs(times) * radius))
        answer, stage = balls.sign(total), DOUBLE_DOUBLE
        if answer == UNCERTAIN:
            answer, stage = self._exact_sign(end), EXACT
        self.sites.counts[LINEAR + stage] += 1
        if answer == 0:
            decider = NONE
            for at in range(0, end, 4):
                site = self.terms[at]
                if self.terms[at + 3] and (decider == NONE or self.rank[site] < self.rank[decider]):
                    decider, answer = site, 1 if self.terms[at + 3] > 0 else -1
            self.sites.note_tie(decider)
        return answer

    def _exact_sign(self, end: int) -> int:
        values = []
        for at in range(0, end, 4):
            x, y = self.sites.point(self.terms[at])
            values.append(self.terms[at + 1] * x + self.terms[at + 2] * y)
        return sign(sum(values))

    def below(self, p: int, q: int) -> bool:
        return self.sites.compare_y(p, q) < 0

    def hides(self, way: int, p: int, q: int) -> bool:
        higher = self.sites.compare_y(p, q)
        self._add(p, way, -higher, 1)
        self._add(q, -way, higher, -1)
        return self._sign() > 0

    def arc_below(self, way: int, a: int, b: int, c: int, d: int) -> bool:
        self._add_twice_height(1, way, a, b)
        self._add_twice_height(-1, -way, c, d)
        return self._sign() < 0

    def starts_on_diagram(self, way: int, lower: int, upper: int, rival: int) -> bool:
        self._add_twice_height(1, way, lower, upper)
        self._add(rival, 0, -2, 0)
        side = self._sign()
        # Twice the way from the arc's start to the rival, less twice that to the lower site.
        later = lower if way * self.sites.compare_x(lower, upper) > 0 else upper
        self._add(rival, 2 * way, -2 * side, -2)
        self._add(lower, (side + 1) * way, side + 1, side + 1)
        self._add(upper, (1 - side) * way, side - 1, 1 - side)
        self._add(later, -2 * way, 0, 0)
        self._add(later, -2 * way, 0, 0)
        return self._sign() > 0

    def lane(self, site: int) -> int:
        return self.index.lane(site)
