"""Wang, "Constructing Voronoi Diagrams in L1 and L∞ Metrics with Two Plane Sweeps" (1994), ch. 3.

Each sweep builds a shortest-path map (SPM), which gives every point its nearest site behind the
line. A type 1 Voronoi arc is the start of a horizontal SPM arc, up to where a site of the opposite
map takes over (lemmas 3.5 and 3.6). There it meets two type 2 arcs, and a type 2 arc runs through
the one area {i, j} of its two sites (lemma 3.7), so naming the area finds its other end.

O(n log n) time and O(n) space. docs/architecture.md lists where this departs from the thesis.
"""

from collections import defaultdict
from itertools import groupby, pairwise

from ..degeneracy.interfaces import TwoSweepPredicates
from ..kernel.arrays import NONE
from ..kernel.progress import tracked
from .front import Front, Search
from .named_edges import NamedEdges
from .subdivision import Subdivision

LEFT_TO_RIGHT, RIGHT_TO_LEFT = 1, -1

Arc = tuple[int, int]  # a horizontal SPM arc, by the sites below and above it


class ShortestPathMap(Search):
    """One sweep. The front holds the regions that the line meets, from the bottom up."""

    def __init__(self, predicates: TwoSweepPredicates, site_count: int, way: int) -> None:
        self.predicates, self.way = predicates, way
        self.order = range(site_count)[::way]
        self.front = Front()
        self.bottom = self.front.insert_after(NONE, NONE)
        self.truncated: dict[int, list[Arc]] = defaultdict(list)  # by each site's vertical arc
        self.open_above: set[int] = set()  # sites whose upper corner is at infinity
        self.open_below: set[int] = set()

    def add_region(self, site: int) -> None:
        front = self.front
        lower = front.find(self, site, 0)
        upper = front.next[lower]
        hidden_below, hidden_above = [], []
        while lower != self.bottom and self.predicates.hides(self.way, site, front.site[lower]):
            hidden_below.append(lower)
            lower = front.before[lower]
        while upper != NONE and self.predicates.hides(self.way, site, front.site[upper]):
            hidden_above.append(upper)
            upper = front.next[upper]
        hidden = hidden_below[::-1] + hidden_above
        met = [
            front.site[node] for node in (lower, *hidden, upper) if node not in (self.bottom, NONE)
        ]
        self.truncated[site] = list(pairwise(met))
        for node in hidden:
            front.remove(node)
        front.insert_after(lower, site)
        if lower == self.bottom:
            self.open_below.add(site)
        if upper == NONE:
            self.open_above.add(site)

    def is_before_end(self, site: int, entry: int, following: int) -> bool:
        return self.predicates.below(site, following)

    def region_at(self, arc: Arc) -> int:
        """Return the site whose region the line meets at the height of an opposite arc."""
        return self.front.site[self.front.find(_HeightOf(arc, self), NONE, 0)]

    def regions(self) -> list[int]:
        return self.front.sites()[1:]


class _HeightOf(Search):
    def __init__(self, arc: Arc, opposite: ShortestPathMap) -> None:
        self.arc, self.way, self.predicates = arc, -opposite.way, opposite.predicates

    def is_before_end(self, site: int, entry: int, following: int) -> bool:
        return entry != NONE and self.predicates.arc_below(self.way, *self.arc, entry, following)


class TwoSweep:
    def __init__(self, predicates: TwoSweepPredicates, site_count: int) -> None:
        self.predicates, self.site_count = predicates, site_count
        self.areas = NamedEdges()

    def run(self) -> Subdivision:
        left = ShortestPathMap(self.predicates, self.site_count, LEFT_TO_RIGHT)
        for site in tracked("sweep", left.order):
            left.add_region(site)
        right = self.trace_type_1_arcs(left)
        self.trace_type_1_arcs(right)
        self.join_at_infinity(left, right)
        return self.areas.diagram

    def trace_type_1_arcs(self, built: ShortestPathMap) -> ShortestPathMap:
        """Sweep the other way, and end each of a map's arcs in the region that it runs into."""
        opposite = ShortestPathMap(self.predicates, self.site_count, -built.way)
        for site in tracked("sweep", opposite.order):
            opposite.add_region(site)
            for lower, upper in built.truncated[site]:
                rival = opposite.region_at((lower, upper))
                if self.predicates.starts_on_diagram(built.way, lower, upper, rival):
                    self.areas.add_vertex(*(upper, lower, rival)[:: built.way])
        return opposite

    def join_at_infinity(self, left: ShortestPathMap, right: ShortestPathMap) -> None:
        """Type 1 arcs run off to the east and west, and type 2 arcs to the north and south."""
        north = sorted(left.open_above & right.open_above, reverse=True)
        south = sorted(left.open_below & right.open_below)
        far = [*left.regions(), *north, *right.regions()[::-1], *south]
        self.areas.join_at_infinity([site for site, _ in groupby(far)][:-1])  # a closed walk
