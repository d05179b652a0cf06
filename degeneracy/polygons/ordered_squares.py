"""Shute's predicates: the paper's own tie rules, over the truthful ones."""

from ...kernel.arithmetic import balls
from ...kernel.polygons.squares import SquarePredicates
from ...kernel.sites.numbered import Sites
from ...kernel.sites.sweep_index import SweepIndex
from ..interfaces import ShutePredicates


class OrderedSquares(ShutePredicates):
    """Records are ordered by (trans, y, status), and an inactivation goes before an activation."""

    def __init__(self, sites: Sites) -> None:
        self.sites = sites
        self.squares = SquarePredicates(sites)
        self.index = SweepIndex(sites, 0, False)

    def below(self, p: int, q: int) -> bool:
        order = self.sites.compare_y(p, q)
        if order == 0:
            self.sites.note_tie(p)
        return order < 0

    def schedule_inactivation(self, event: int, r: int, p: int, q: int) -> bool:
        # The paper asks for x(r) > x(p) and x(q) ≥ x(p), which is to say that both are younger.
        if r < p or q < p:
            return False
        self.squares.set_square(event, r, p, q)
        return True

    def earlier(self, event: int, other: int) -> bool:
        order = self.squares.compare_ends(event, other)
        return (order or self._by_height(self._site(event), self._site(other))) < 0

    def precedes_site(self, event: int, site: int) -> bool:
        order = self.squares.compare_end_to_site(event, site)
        return (order or self._by_height(self._site(event), site)) <= 0

    def _by_height(self, p: int, q: int) -> int:
        order = self.sites.compare_y(p, q)
        self.sites.note_tie(p if order <= 0 else q)
        return order

    def _site(self, event: int) -> int:
        return self.squares.triples[3 * event + 1]

    def sites_before(self, event: int) -> int:
        return self.index.sites_before(balls.interval(self.squares.end(event))[0])

    def lane(self, site: int) -> int:
        return self.index.lane(site)
