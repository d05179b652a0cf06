"""Wang, "Constructing Voronoi Diagrams in L1 and L∞ Metrics with Two Plane Sweeps" (1994), ch. 3.

Each sweep builds a shortest-path map (SPM), which gives every point its nearest site behind the
line. A type 1 Voronoi arc is the start of a horizontal SPM arc, up to where a site of the opposite
map takes over (lemmas 3.5 and 3.6). There it meets two type 2 arcs, and a type 2 arc runs through
the one area {i, j} of its two sites (lemma 3.7), so naming the area finds its other end.

O(n log n) time and O(n) space. docs/architecture.md lists where this departs from the thesis.
"""

from itertools import groupby

import numpy as np

from ..degeneracy.interfaces import TwoSweepPredicates
from ..kernel.arrays import NONE, Ints, ints
from ..kernel.interrupts import STRIDE
from ..progress import report
from .front import Front, Search
from .named_edges import NamedEdges
from .observer import Observer, State
from .subdivision import Subdivision

LEFT_TO_RIGHT, RIGHT_TO_LEFT = 1, -1
OPEN_BELOW, OPEN_ABOVE = 1, 2  # a site's lower or upper corner is at infinity


class ShortestPathMap(Search):
    """One sweep. The front holds the regions that the line meets, from the bottom up.

    A horizontal arc lies between two sites. Those that the vertical arc of the site added in step k
    truncates are between the neighbours in met[first_met[k]:first_met[k + 1]].
    """

    def __init__(self, predicates: TwoSweepPredicates, site_count: int, way: int) -> None:
        self.predicates, self.site_count, self.way = predicates, site_count, way
        self.front = Front(site_count)
        self.bottom = self.front.insert_after(NONE, NONE)
        self.met: Ints = ints(3 * site_count)
        self.first_met: Ints = ints(site_count + 1)
        self.corners: Ints = ints(site_count)

    def site_of(self, step: int) -> int:
        return step if self.way == LEFT_TO_RIGHT else self.site_count - 1 - step

    def add_region(self, step: int) -> None:
        front, site = self.front, self.site_of(step)
        if step & STRIDE == 0:
            report("sweep", step, self.site_count)
        lane = self.predicates.lane(site)
        lower = front.find(self, site, lane)
        upper = front.next[lower]
        while lower != self.bottom and self.predicates.hides(self.way, site, front.site[lower]):
            lower = front.before[lower]
        while upper != NONE and self.predicates.hides(self.way, site, front.site[upper]):
            upper = front.next[upper]
        self.first_met[step + 1] = self.first_met[step]
        self.meet(step, lower)
        while front.next[lower] != upper:
            self.meet(step, front.next[lower])
            front.remove(front.next[lower])
        self.meet(step, upper)
        front.remember(lane, front.insert_after(lower, site))
        self.corners[site] = OPEN_BELOW * (lower == self.bottom) + OPEN_ABOVE * (upper == NONE)

    def meet(self, step: int, node: int) -> None:
        if node != NONE and node != self.bottom:
            self.met[self.first_met[step + 1]] = self.front.site[node]
            self.first_met[step + 1] += 1

    def is_before_end(self, site: int, entry: int, following: int) -> bool:
        return self.predicates.below(site, following)

    def regions(self) -> list[int]:
        return self.front.sites()[1:]


class HeightOfArc(Search):
    """Looks in one map for the height of an arc of the other."""

    def __init__(self, predicates: TwoSweepPredicates, way: int) -> None:
        self.predicates, self.way = predicates, way
        self.lower = self.upper = NONE

    def is_before_end(self, site: int, entry: int, following: int) -> bool:
        return entry != NONE and self.predicates.arc_below(
            self.way, self.lower, self.upper, entry, following
        )


class TwoSweep:
    def __init__(
        self, predicates: TwoSweepPredicates, site_count: int, observer: Observer | None = None
    ) -> None:
        self.predicates = predicates if observer is None else observer.listen(predicates)
        self.site_count, self.observer = site_count, observer
        self.areas = NamedEdges(site_count)

    def run(self) -> Subdivision:
        left = ShortestPathMap(self.predicates, self.site_count, LEFT_TO_RIGHT)
        for step in range(self.site_count):
            self.add_region(left, step)
        right = self.trace_type_1_arcs(left)
        self.trace_type_1_arcs(right)
        self.join_at_infinity(left, right)
        return self.areas.diagram

    def add_region(self, built: ShortestPathMap, step: int) -> None:
        built.add_region(step)
        if self.observer is not None:
            self.tell("region", built, built.site_of(step))

    def trace_type_1_arcs(self, built: ShortestPathMap) -> ShortestPathMap:
        """Sweep the other way, and end each of a map's arcs in the region that it runs into."""
        opposite = ShortestPathMap(self.predicates, self.site_count, -built.way)
        arc = HeightOfArc(self.predicates, built.way)
        for step in range(self.site_count):
            self.add_region(opposite, step)
            lane, then = self.predicates.lane(opposite.site_of(step)), self.site_count - 1 - step
            for at in range(built.first_met[then] + 1, built.first_met[then + 1]):
                arc.lower, arc.upper = built.met[at - 1], built.met[at]
                rival = opposite.front.site[opposite.front.find(arc, NONE, lane)]
                if not self.predicates.starts_on_diagram(built.way, arc.lower, arc.upper, rival):
                    continue
                if built.way == LEFT_TO_RIGHT:
                    a, b, c = arc.upper, arc.lower, rival
                else:
                    a, b, c = rival, arc.lower, arc.upper
                self.areas.add_vertex(a, b, c)
                if self.observer is not None:
                    self.tell("vertex", opposite, a, b, c)
        return opposite

    def join_at_infinity(self, left: ShortestPathMap, right: ShortestPathMap) -> None:
        """Type 1 arcs run off to the east and west, and type 2 arcs to the north and south."""
        both = np.asarray(left.corners) & np.asarray(right.corners)
        north, south = np.flatnonzero(both & OPEN_ABOVE), np.flatnonzero(both & OPEN_BELOW)
        far = [*left.regions(), *north[::-1].tolist(), *right.regions()[::-1], *south.tolist()]
        ring = [site for site, _ in groupby(far)]
        self.areas.join_at_infinity(ring[: len(ring) - 1])  # it was a closed walk
        if len(ring) > 1:
            self.tell("infinity", left, *ring[: len(ring) - 1])

    def tell(self, event: str, built: ShortestPathMap, *sites: int) -> None:
        if self.observer is not None:
            state = State(built.regions(), [], self.areas.diagram.joined())
            self.observer.handled(event, sites, state)
