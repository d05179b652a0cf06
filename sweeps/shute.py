"""Shute, Deneen and Thomborson, "An O(n log n) Plane-Sweep Algorithm for L1 and L∞ Delaunay
Triangulations" (1987), figures 6 and 7.

A vertical line moves to the right. Y holds the active sites from the bottom up, and neighbours in Y
are joined by an edge. X holds the moment at which each site's neighbours shut it off.

O(n log n) time and O(n) space in the worst case.
"""

from ..degeneracy.interfaces import ShutePredicates
from ..kernel.arrays import NONE
from .event_queue import EventQueue
from .front import Front, Search
from .graph import Graph
from .observer import Observer, State


class ShuteSweep(Search):
    def __init__(
        self, predicates: ShutePredicates, site_count: int, observer: Observer | None = None
    ) -> None:
        self.predicates = predicates if observer is None else observer.listen(predicates)
        self.site_count, self.observer = site_count, observer
        self.graph = Graph(site_count)
        self.active = Front(site_count)  # the paper's Y
        self.inactivations = EventQueue(self.predicates, site_count)  # its X, less the sites
        self.dummy = self.active.insert_after(NONE, NONE)  # below every site

    def run(self) -> Graph:
        for p in range(self.site_count):
            self.inactivate_before(p)
            self.activate(p)
        self.inactivate_before(self.site_count)
        return self.graph

    def inactivate_before(self, p: int) -> None:
        node = self.inactivations.pop_before(p)
        while node != NONE:
            self.inactivate(node)
            node = self.inactivations.pop_before(p)

    def activate(self, p: int) -> None:
        r"""Join p to its neighbours in Y.

            successor
                |     \
                |      p
                |     /
            predecessor
        """
        lane = self.predicates.lane(p)
        predecessor = self.active.find(self, p, lane)
        successor = self.active.next[predecessor]
        self.active.remember(lane, self.active.insert_after(predecessor, p))
        if predecessor != self.dummy and successor != NONE:
            self.graph.add_triangle(self.active.site[predecessor], p, self.active.site[successor])
        elif predecessor != self.dummy:
            self.graph.add_edge(p, self.active.site[predecessor])
        elif successor != NONE:
            self.graph.add_edge(p, self.active.site[successor])
        self.update_record(predecessor)
        self.update_record(successor)
        if self.observer is not None:
            self.tell("activation", p)

    def inactivate(self, node: int) -> None:
        r"""Join the neighbours that shut a site off.

              / q
        node    |
              \ r
        """
        predecessor, successor = self.active.before[node], self.active.next[node]
        r, p, q = self.active.site[predecessor], self.active.site[node], self.active.site[successor]
        self.graph.add_triangle(r, q, p)
        self.active.remove(node)
        self.update_record(predecessor if r < q else successor)  # the older end of the new edge
        if self.observer is not None:
            self.tell("inactivation", r, p, q)

    def update_record(self, node: int) -> None:
        if node == NONE or node == self.dummy:
            return
        predecessor, successor = self.active.before[node], self.active.next[node]
        if predecessor == self.dummy or successor == NONE:
            return
        self.inactivations.discard(node)
        if self.predicates.schedule_inactivation(
            node, self.active.site[predecessor], self.active.site[node], self.active.site[successor]
        ):
            self.inactivations.insert(node)

    def is_before_end(self, site: int, entry: int, following: int) -> bool:
        return self.predicates.below(site, following)

    def tell(self, event: str, *sites: int) -> None:
        if self.observer is not None:
            state = State(self.active.sites()[1:], self.inactivations.events(), self.graph.joined())
            self.observer.handled(event, sites, state)
