"""What a Delaunay sweep reports: triangles, and edges that may lie in none."""

import numpy as np

from ..kernel.arrays import IndexArray, Ints, ints


class Graph:
    """Room for a plane graph on the sites."""

    def __init__(self, site_count: int) -> None:
        self.corners: Ints = ints(6 * site_count)
        self.ends: Ints = ints(2 * site_count)
        self.corner_count = self.end_count = 0

    def add_edge(self, p: int, q: int) -> None:
        """Record an edge from a new site; there is at most one for each site."""
        self.ends[self.end_count], self.ends[self.end_count + 1] = p, q
        self.end_count += 2

    def add_triangle(self, p: int, q: int, r: int) -> None:
        """Record a counter-clockwise triangle, and with it its edges."""
        at = self.corner_count
        self.corners[at], self.corners[at + 1], self.corners[at + 2] = p, q, r
        self.corner_count += 3

    def edges(self) -> IndexArray:
        return np.asarray(self.ends)[: self.end_count].reshape(-1, 2)

    def joined(self) -> list[IndexArray]:
        return [self.edges(), self.triangles()]

    def triangles(self) -> IndexArray:
        return np.asarray(self.corners)[: self.corner_count].reshape(-1, 3)
