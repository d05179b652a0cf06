"""Builds a Voronoi diagram in which two sites share at most one edge, so that they can name it."""

from collections.abc import Sequence

from ..kernel.arrays import NONE, Ints, ints
from .subdivision import Subdivision


class NamedEdges:
    """A hash table of edges. A site's own are tried near each other first, for the cache's sake."""

    def __init__(self, site_count: int) -> None:
        self.diagram = Subdivision()
        self.table: Ints = ints(8 << site_count.bit_length(), NONE)

    def half_edge(self, site: int, other: int) -> int:
        lesser, greater = min(site, other), max(site, other)
        slot = 8 * lesser + (greater & 7)
        while (edge := self.table[slot]) != NONE:
            if self.diagram.site[edge] == lesser and self.diagram.site[edge + 1] == greater:
                return edge + (site > other)
            slot = (5 * slot + 40_503 * 2 * greater + 1) & (
                len(self.table) - 1
            )  # it meets them all
        edge = self.table[slot] = self.diagram.add_edge(lesser, greater)
        return edge + (site > other)

    def add_vertex(self, a: int, b: int, c: int) -> None:
        """Add the vertex that has these sites round it, counter-clockwise."""
        self.diagram.add_vertex(self.half_edge(a, b), self.half_edge(b, c), self.half_edge(c, a))

    def join_at_infinity(self, ring: Sequence[int]) -> None:
        r"""Close the cells that reach infinity, given there in counter-clockwise order.

                  .<.. next ..
        arriving   \  site  ^   leaving
        ring[at+1]  v      /    ring[at-1]
        """
        for at, site in enumerate(ring):
            arriving = self.half_edge(site, ring[(at + 1) % len(ring)])
            leaving = self.half_edge(site, ring[at - 1])
            self.diagram.next[leaving] = arriving
