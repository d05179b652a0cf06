"""What a Voronoi sweep reports: a doubly connected edge list in which every vertex has degree 3."""

import numpy as np

from ..kernel.arrays import NONE, IndexArray, Ints, grown, ints


class Subdivision:
    """Half-edges 2e and 2e + 1 are twins. Each has its own site on its left.

    A half-edge that comes from infinity has the origin NONE, and `next` leads on through infinity.
    """

    def __init__(self) -> None:
        self.half_edge_count = self.vertex_count = 0
        self.site: Ints = ints(0)
        self.origin: Ints = ints(0)
        self.next: Ints = ints(0)
        self.corners: Ints = ints(0)

    def add_edge(self, left: int, right: int) -> int:
        """Return the half-edge of `left`, on a new edge that has no ends yet."""
        edge = self.half_edge_count
        if edge == len(self.site):
            size = 2 * edge + 16
            self.site, self.next = grown(self.site, size), grown(self.next, size, NONE)
            self.origin = grown(self.origin, size, NONE)
        self.site[edge], self.site[edge + 1] = left, right
        self.half_edge_count += 2
        return edge

    def add_vertex(self, first: int, second: int, third: int) -> None:
        r"""Join three half-edges, given counter-clockwise, at their heads.

        second \   / first
                v v         `next` of each is the twin of the one before it,
                 *          which leaves the vertex with the same site on its left
                 ^
                 | third
        """
        at = 3 * self.vertex_count
        if at == len(self.corners):
            self.corners = grown(self.corners, 2 * at + 48)
        self.corners[at], self.corners[at + 1] = self.site[first], self.site[second]
        self.corners[at + 2] = self.site[third]
        self.next[first], self.next[second], self.next[third] = third ^ 1, first ^ 1, second ^ 1
        vertex = self.vertex_count
        self.origin[first ^ 1] = self.origin[second ^ 1] = self.origin[third ^ 1] = vertex
        self.vertex_count += 1

    def half_edges(self) -> tuple[IndexArray, IndexArray, IndexArray]:
        """Return each half-edge's site, origin and next."""
        count = self.half_edge_count
        site, origin, following = (
            np.asarray(self.site),
            np.asarray(self.origin),
            np.asarray(self.next),
        )
        return site[:count], origin[:count], following[:count]

    def joined(self) -> list[IndexArray]:
        return [self.half_edges()[0].reshape(-1, 2)]

    def triples(self) -> IndexArray:
        """Return the three sites round each vertex, counter-clockwise."""
        return np.asarray(self.corners)[: 3 * self.vertex_count].reshape(-1, 3)
