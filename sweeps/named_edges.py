"""Builds a Voronoi diagram in which two sites share at most one edge, so that they can name it."""

from collections.abc import Sequence

from .subdivision import Subdivision


class NamedEdges:
    def __init__(self) -> None:
        self.diagram = Subdivision()
        self.edges: dict[tuple[int, int], int] = {}

    def half_edge(self, site: int, other: int) -> int:
        pair = min(site, other), max(site, other)
        if pair not in self.edges:
            self.edges[pair] = self.diagram.add_edge(*pair)
        return self.edges[pair] + (site > other)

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
