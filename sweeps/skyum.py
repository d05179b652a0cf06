"""Skyum, "A Sweepline Algorithm for Generalized Delaunay Triangulations" (1991), section 4.

A horizontal line moves upwards. Below it, GRAPH has every edge with an empty disk under the line.
BOUNDARY lists the instances of sites round its outer region, from left to right, and TRIPLES has
each instance at which the boundary turns left, ordered by the top of the turn's disk.

O(n log n) time and O(n) space in the worst case. docs/architecture.md lists where this departs
from the paper.
"""

from ..degeneracy.interfaces import SkyumPredicates
from ..kernel.arrays import NONE
from .event_queue import EventQueue
from .front import Front, Search
from .graph import Graph
from .observer import Observer, State


class SkyumSweep(Search):
    def __init__(
        self, predicates: SkyumPredicates, site_count: int, observer: Observer | None = None
    ) -> None:
        self.predicates = predicates if observer is None else observer.listen(predicates)
        self.site_count, self.observer = site_count, observer
        self.graph = Graph(site_count)
        self.boundary = Front(site_count)
        self.triples = EventQueue(self.predicates, site_count)

    def run(self) -> Graph:
        for p in range(self.initialize(), self.site_count):
            self.update_up_to(p)
            lane = self.predicates.lane(p)
            closest = self.boundary.find(self, p, lane)  # in v-distance
            self.boundary.remember(lane, self.add(p, closest))
        self.update_up_to(self.site_count)
        return self.graph

    def initialize(self) -> int:
        """Start the boundary as the whole first row, and return the number of its sites."""
        p, instance = 0, NONE
        while p < self.site_count and self.predicates.level(0, p):
            instance = self.boundary.insert_after(instance, p)
            if p > 0:
                self.graph.add_edge(p, p - 1)
            p += 1
        if self.observer is not None and p:
            self.tell("first row", *range(p))
        return p

    def update_up_to(self, p: int) -> None:
        q = self.triples.pop_before(p)
        while q != NONE:
            self.update(q)
            q = self.triples.pop_before(p)

    def is_before_end(self, site: int, entry: int, following: int) -> bool:
        return self.predicates.left_of_breakpoint(entry, following, site)

    def add(self, p: int, q: int) -> int:
        r"""Join the new site p to the instance q, which becomes q, p, q. Return p's instance.

                            p
                            |
        a -- q -- b    a -- q -- b    the boundary runs a, q, p, q, b
        """
        site = self.boundary.site[q]
        self.graph.add_edge(p, site)
        instance = self.boundary.insert_after(q, p)
        copy = self.boundary.insert_after(instance, site)
        self.renew_triples(q, copy)
        if self.observer is not None:
            self.tell("site", p, site)
        return instance

    def update(self, q: int) -> None:
        r"""Cut the instance q off the boundary, with an edge between its neighbours.

        before   after    before---after
             \   /             \   /
               q                 q
        """
        before, after = self.boundary.before[q], self.boundary.next[q]
        a, b, c = self.boundary.site[before], self.boundary.site[q], self.boundary.site[after]
        self.graph.add_triangle(a, b, c)
        self.boundary.remove(q)
        self.renew_triples(before, after)
        if self.observer is not None:
            self.tell("top", a, b, c)

    def renew_triples(self, left: int, right: int) -> None:
        self.triples.discard(left)
        self.triples.discard(right)
        # Asking about both before queueing either lets the processor work on them together.
        left_turns, right_turns = self.turns_left(left), self.turns_left(right)
        if left_turns:
            self.triples.insert(left)
        if right_turns:
            self.triples.insert(right)

    def turns_left(self, q: int) -> bool:
        before, after = self.boundary.before[q], self.boundary.next[q]
        if before == NONE or after == NONE:
            return False
        return self.predicates.schedule_top(
            q, self.boundary.site[before], self.boundary.site[q], self.boundary.site[after]
        )

    def tell(self, event: str, *sites: int) -> None:
        if self.observer is not None:
            state = State(self.boundary.sites(), self.triples.events(), self.graph.joined())
            self.observer.handled(event, sites, state)
