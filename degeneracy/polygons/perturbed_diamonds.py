"""Wang's L1 predicates, in plain exact arithmetic. They share no formula with the wavefront's.

A site's distance is lessened by its ε, and the first in the tie order has the greatest. That
settles diagonal ties. Of two sites with one x, the lower counts as left.
"""

from collections.abc import Sequence

from ...kernel.numbers import Rational, sign
from ...kernel.sites import Sites
from ..interfaces import TwoSweepPredicates


class PerturbedDiamonds(TwoSweepPredicates):
    def __init__(self, sites: Sites, tie_order: Sequence[int]) -> None:
        points = [sites.point(site) for site in range(sites.count)]
        self.x, self.y = [x for x, _ in points], [y for _, y in points]
        self.rank = tie_order

    def _sign(self, value: Rational, *epsilons: tuple[int, int]) -> int:
        """Return the sign of the value plus the given multiples of distinct sites' ε."""
        return sign(value) or sign(min((self.rank[site], k) for site, k in epsilons if k)[1])

    def _twice_height(self, way: int, lower: int, upper: int) -> Rational:
        """Less its ε(lower) - ε(upper), twice the height of the arc between two sites."""
        return self.y[lower] + self.y[upper] + way * (self.x[lower] - self.x[upper])

    def below(self, p: int, q: int) -> bool:
        return bool(self.y[p] < self.y[q])

    def hides(self, way: int, p: int, q: int) -> bool:
        lead = way * (self.x[p] - self.x[q]) - abs(self.y[p] - self.y[q])
        return self._sign(lead, (p, 1), (q, -1)) > 0

    def arc_below(self, way: int, a: int, b: int, c: int, d: int) -> bool:
        gap = self._twice_height(way, a, b) - self._twice_height(-way, c, d)
        return self._sign(gap, (a, 1), (b, -1), (c, -1), (d, 1)) < 0

    def starts_on_diagram(self, way: int, lower: int, upper: int, rival: int) -> bool:
        height = self._twice_height(way, lower, upper)
        start = max(way * self.x[lower], way * self.x[upper])
        side = self._sign(height - 2 * self.y[rival], (lower, 1), (upper, -1))
        to_rival = 2 * (way * self.x[rival] - start) + side * (height - 2 * self.y[rival])
        to_lower = 2 * (start - way * self.x[lower]) + height - 2 * self.y[lower]
        epsilons = (rival, -2), (lower, side + 1), (upper, 1 - side)
        return self._sign(to_rival - to_lower, *epsilons) > 0
