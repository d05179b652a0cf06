"""Is any site strictly nearer to both p and q than they are to each other?

The sites nearer to p than q is are connected in the Delaunay graph, so a short search from p
mostly answers. A long one gives way to a tree of balls.
"""

from typing import Any

import numpy as np

from ...kernel.arithmetic.precisions import intervals
from ...kernel.arrays import NONE, IndexArray, Ints, ints, view
from ...kernel.sites.coordinates import Coordinates
from ...kernel.sites.distances import Distances
from ...kernel.sites.queries import Queries
from ...kernel.stages import UNCERTAIN
from ...mesh.edges import neighbor_lists
from ...progress import report
from .ball_tree import BallTree

LONG_SEARCH = 160  # neighbours
LEAF = 8  # sites
BEAT = 1023


class OpenDisk:
    """The disk about one site that has another on its border."""

    def __init__(self, geometry: Any, sites: Coordinates) -> None:
        self.geometry = geometry
        self.distances: Distances = geometry.distances()
        self.queries: Queries = geometry.queries(sites)
        self.center = self.border = NONE
        self.lower = self.upper = 0.0

    def move(self, center: int, border: int) -> None:
        self.center, self.border = center, border
        self.queries.load(center)
        self.distances.aim(self.queries)
        self.lower, self.upper = self.distances.key(border)

    def may_hold(self, site: int) -> bool:
        return site != self.border and not self.distances.key(site)[0] > self.upper

    def holds(self, site: int) -> bool:
        """Take a site that it may hold."""
        if self.distances.key(site)[1] < self.lower:
            return True
        order = self.distances.compare_closely(self.queries, site, self.border)
        if order == UNCERTAIN:
            order = self.geometry.compare_distances(self.queries.given(), site, self.border)
        return order < 0


class Lunes:
    def __init__(self, geometry: Any, sites: Coordinates, edges: IndexArray) -> None:
        """`edges` are the neighbours, in the diagram that the tie rule has perturbed."""
        self.geometry, self.count = geometry, len(sites)
        self.first, self.second = OpenDisk(geometry, sites), OpenDisk(geometry, sites)
        starts, neighbors = neighbor_lists(edges, self.count)
        self.starts: Ints = view(starts)
        self.neighbors: Ints = view(neighbors)
        self.seen: Ints = ints(self.count, NONE)  # by which search
        self.stack: Ints = ints(LONG_SEARCH + 1)
        self._tree: BallTree | None = None

    def tree(self) -> BallTree:
        if self._tree is None:
            positions = self.geometry.rough_positions(np.arange(self.count))
            self._tree = BallTree(self.first.distances, positions)
        return self._tree

    def empty(self, pairs: IndexArray) -> IndexArray:
        """Return the pairs whose lune is empty. Call it once."""
        ends: Ints = view(pairs)
        kept = ints(len(pairs))
        for at in range(len(kept)):
            if at & BEAT == 0:
                report("lunes", at, len(kept))
            p, q = ends[2 * at], ends[2 * at + 1]
            self.first.move(p, q)
            self.second.move(q, p)
            found = self._search_round(p, at)
            kept[at] = not (self._search(0, self.count) if found == UNCERTAIN else found)
        return pairs.compress(np.asarray(kept), axis=0)

    def _is_in(self, site: int) -> bool:
        return (
            self.first.may_hold(site)
            and self.second.may_hold(site)
            and self.first.holds(site)
            and self.second.holds(site)
        )

    def _search_round(self, p: int, search: int) -> int:
        """Return 1 if the lune holds a site, 0 if it holds none, or UNCERTAIN."""
        self.stack[0], self.seen[p] = p, search
        done, filled, steps = 0, 1, 0
        while done < filled:
            for at in range(self.starts[self.stack[done]], self.starts[self.stack[done] + 1]):
                site, steps = self.neighbors[at], steps + 1
                if steps > LONG_SEARCH:
                    return UNCERTAIN
                if self.seen[site] != search and self.first.may_hold(site):
                    if self._is_in(site):
                        return 1
                    self.stack[filled] = site
                    filled += 1
                self.seen[site] = search
            done += 1
        return 0

    def _search(self, start: int, end: int) -> bool:
        tree, middle = self.tree(), (start + end) >> 1
        if end - start <= LEAF:
            while start < end and not self._is_in(tree.order[start]):
                start += 1
            return start < end
        p, q, site = self.first.center, self.second.center, tree.order[middle]
        reach = intervals.add(tree.between(p, q), (tree.radius(start, end), 0.0))
        if (
            intervals.sign(intervals.subtract(tree.between(p, site), reach)) == 1
            or intervals.sign(intervals.subtract(tree.between(q, site), reach)) == 1
        ):
            return False
        return self._is_in(site) or self._search(start, middle) or self._search(middle + 1, end)
