"""Skyum, "A Sweepline Algorithm for Generalized Delaunay Triangulations" (1991), section 4.

A horizontal line moves upwards. Below it, GRAPH has every edge with an empty disk under the line.
BOUNDARY lists the instances of sites round its outer region, from left to right, and TRIPLES has
each instance at which the boundary turns left, ordered by the top of the turn's disk.

O(n log n) time and O(n) space in the worst case. docs/architecture.md lists where this departs
from the paper.
"""

from ..degeneracy.interfaces import SkyumPredicates
from ..kernel.arrays import NONE
from .balanced_tree import BalancedTree
from .event_queue import EventQueue
from .graph import Graph


class SkyumSweep:
    def __init__(self, predicates: SkyumPredicates, site_count: int) -> None:
        self.predicates = predicates
        self.site_count = site_count
        self.graph = Graph(site_count)
        self.boundary = BalancedTree()
        self.triples = EventQueue(predicates, site_count)

    def run(self) -> Graph:
        for p in range(self.initialize(), self.site_count):
            self.update_up_to(p)
            self.add(p, self.closest_point_to(p))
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
        return p

    def update_up_to(self, p: int) -> None:
        q = self.triples.pop_before(p)
        while q != NONE:
            self.update(q)
            q = self.triples.pop_before(p)

    def closest_point_to(self, p: int) -> int:
        """Return the instance nearest to p in v-distance: the first whose end p is left of."""
        node, closest = self.boundary.root, NONE
        while node != NONE:
            if self.is_left_of_end(p, node):
                closest, node = node, self.boundary.left[node]
            else:
                node = self.boundary.right[node]
        return closest

    def is_left_of_end(self, p: int, q: int) -> bool:
        after = self.boundary.next[q]
        return after == NONE or self.predicates.left_of_breakpoint(
            self.boundary.site[q], self.boundary.site[after], p
        )

    def add(self, p: int, q: int) -> None:
        """Join the new site p to the instance q, which becomes q, p, q."""
        site = self.boundary.site[q]
        self.graph.add_edge(p, site)
        copy = self.boundary.insert_after(self.boundary.insert_after(q, p), site)
        self.renew_triple(q)
        self.renew_triple(copy)

    def update(self, q: int) -> None:
        """Cut the instance q off the boundary, with an edge between its neighbours."""
        before, after = self.boundary.before[q], self.boundary.next[q]
        self.graph.add_triangle(
            self.boundary.site[before], self.boundary.site[q], self.boundary.site[after]
        )
        self.boundary.remove(q)
        self.renew_triple(before)
        self.renew_triple(after)

    def renew_triple(self, q: int) -> None:
        self.triples.discard(q)
        before, after = self.boundary.before[q], self.boundary.next[q]
        if before == NONE or after == NONE:
            return
        if self.predicates.schedule_top(
            q, self.boundary.site[before], self.boundary.site[q], self.boundary.site[after]
        ):
            self.triples.insert(q)
