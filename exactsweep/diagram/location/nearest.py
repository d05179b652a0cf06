"""The site that owns a point, by a walk.

If a site does not own z, a shortest path from it to z leaves its region for a neighbour's, and that
neighbour is nearer, or as near and first in the tie order. So a greedy walk ends at the owner. Many
points are taken along a curve, each from the answer to the one before.

A hub is a site with very many neighbours. They are kept in a tree of balls, and the triangle
inequality, which every metric has, rules out whole balls at once.
"""

from typing import Any

import numpy as np

from ...kernel.arithmetic.precisions import intervals
from ...kernel.arrays import NONE, Floats, IndexArray, Ints, floats, ints, view
from ...kernel.sites.coordinates import to_coordinates
from ...kernel.sites.distances import Distances
from ...kernel.sites.queries import Queries, z_order
from ...kernel.stages import UNCERTAIN
from ...mesh.edges import neighbor_lists
from ...progress import report

HUB, LEAF = 32, 8  # neighbours
LONG_WALK = 8  # steps
BEAT = 1023
UNBOUNDED = float("inf")


class Locator:
    def __init__(self, geometry: Any, pairs: IndexArray) -> None:
        """`pairs` are the neighbours, in the diagram that the tie rule has perturbed."""
        self.geometry = geometry
        self.distances: Distances = geometry.distances()
        self.count = geometry.shown
        starts, neighbors = neighbor_lists(pairs, self.count)
        hubs = np.flatnonzero(np.diff(starts) > HUB).tolist()
        for hub in hubs:
            own = neighbors[starts[hub] : starts[hub + 1]]
            own[:] = own[z_order(geometry.rough_positions(own))]
        self.starts: Ints = view(starts)
        self.neighbors: Ints = view(neighbors)
        self.radii: Floats = floats(len(neighbors) if hubs else 0)  # 0 until first needed
        self.queries: Queries = geometry.queries(to_coordinates([]))
        self.best = NONE  # so far, with bounds on its key
        self.lower = self.upper = 0.0
        self.doubtful = self.is_tied = False

    def owners(self, queries: Queries) -> IndexArray:
        order: Ints = view(queries.tour())
        found, self.queries, self.best = ints(queries.count), queries, self.count // 2
        for step in range(queries.count):
            if step & BEAT == 0:
                report("locate", step, queries.count)
            self._aim(order[step], self.best)
            self._walk()
            if self.is_tied and self.geometry.has_scattered_ties:
                self._go_round()
            found[order[step]] = self.best
        return np.asarray(found)

    def nearest_neighbors(self, sites: Queries) -> IndexArray:
        """Return the nearest other site to each, or NONE. `sites` are the sites themselves."""
        found, self.queries = ints(self.count, NONE), sites
        for site in range(self.count):
            if site & BEAT == 0:
                report("neighbours", site, self.count)
            start, end = self.starts[site], self.starts[site + 1]
            if start < end:
                self._aim(site, self.neighbors[start])
                self._scan(start + 1, end, False)
                if self.doubtful:
                    self._scan(start, end, True)
                found[site] = self.best
        return np.asarray(found)

    def _aim(self, query: int, start: int) -> None:
        self.queries.load(query)
        self.distances.aim(self.queries)
        self.best, self.doubtful, self.is_tied = start, False, False
        self.lower, self.upper = self.distances.key(start)

    def _walk(self) -> None:
        """Doubts are settled only where no neighbour is plainly nearer."""
        steps, site, exactly = 0, NONE, False
        while self.best != site or (self.doubtful and not exactly):
            exactly, site, self.doubtful = self.best == site, self.best, False
            start, end = self.starts[site], self.starts[site + 1]
            if end - start > HUB:
                self._search(start, end, exactly)
            else:
                self._scan(start, end, exactly)
            steps += 1
            if steps >= LONG_WALK and self.best != site:
                self._gallop(self.best - site, exactly)

    def _go_round(self) -> None:
        """Try all the sites that are as near as the best. They are connected, round the query."""
        tied, seen = [self.best], {self.best}
        while tied:
            site = tied.pop()
            for at in range(self.starts[site], self.starts[site + 1]):
                if self.neighbors[at] not in seen:
                    seen.add(self.neighbors[at])
                    self.is_tied = False
                    self._offer(self.neighbors[at], True)
                    if self.is_tied:
                        tied.append(self.neighbors[at])

    def _gallop(self, stride: int, exactly: bool) -> None:
        """Sites along a line or a curve are numbered along it, so try ever longer jumps."""
        while 0 <= self.best + stride < self.count and self._offer(self.best + stride, exactly):
            stride *= 2

    def _scan(self, start: int, end: int, exactly: bool) -> None:
        for at in range(start, end):
            self._offer(self.neighbors[at], exactly)

    def _offer(self, site: int, exactly: bool) -> bool:
        """Make a site the best if it beats that."""
        lower, upper = self.distances.key(site)
        if lower > self.upper:
            return False
        if not upper < self.lower:
            self.doubtful = True
            if not exactly or site == self.best or self._compare(site, self.best) > 0:
                return False
        self.best, self.lower, self.upper = site, lower, upper
        return True

    def _compare(self, p: int, q: int) -> int:
        order = self.distances.compare_closely(self.queries, p, q)
        if order == UNCERTAIN:
            order = self.geometry.compare_distances(self.queries.given(), p, q)
        self.is_tied = self.is_tied or order == 0
        return order or self.distances.sites.compare_xy(p, q)

    def _distance(self, site: int) -> tuple[float, float]:
        return self.distances.between(self.distances.place(site), self.distances.target)

    def _search(self, start: int, end: int, exactly: bool) -> None:
        """Scan a stretch of a hub's neighbours, unless the ball round its middle one is too far."""
        if end - start <= LEAF:
            self._scan(start, end, exactly)
        elif not self._is_too_far(start, end):
            self._search_halves(start, (start + end) >> 1, end, exactly)

    def _is_too_far(self, start: int, end: int) -> bool:
        middle = (start + end) >> 1
        if self.radii[middle] == 0.0:
            self.radii[middle] = self._radius(self.neighbors[middle], start, end)
        reach = intervals.add(self._distance(self.best), (self.radii[middle], 0.0))
        gap = intervals.subtract(self._distance(self.neighbors[middle]), reach)
        return intervals.sign(gap) == 1

    def _search_halves(self, start: int, middle: int, end: int, exactly: bool) -> None:
        self._offer(self.neighbors[middle], exactly)
        early = self.distances.key(self.neighbors[(start + middle) >> 1])[0]
        if early < self.distances.key(self.neighbors[(middle + end) >> 1])[0]:
            self._search(start, middle, exactly)
            self._search(middle + 1, end, exactly)
        else:
            self._search(middle + 1, end, exactly)
            self._search(start, middle, exactly)

    def _radius(self, center: int, start: int, end: int) -> float:
        radius, place = 0.0, self.distances.place(center)
        for at in range(start, end):
            other = self.distances.place(self.neighbors[at])
            size = intervals.size(self.distances.between(place, other))
            radius = max(radius, size if size == size else UNBOUNDED)
        return radius
