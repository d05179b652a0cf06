"""The point or the open segment that is nearest to a query, by a walk.

Site count + s is segment s. If a site does not own z, the way from it to z leaves its cell for that
of a neighbour, which is nearer or has a nearer end. Of equally near sites, the least wins.
"""

from typing import Any

import numpy as np

from ...kernel.arithmetic.intervals import Interval
from ...kernel.arithmetic.numbers import sign
from ...kernel.arithmetic.precisions import intervals
from ...kernel.arrays import IndexArray, Ints, ints, view
from ...kernel.formulas import enclosures
from ...kernel.formulas.evaluation import rough_enclosure
from ...kernel.segments import formulas
from ...kernel.sites.numbered import Sites
from ...kernel.sites.queries import Queries
from ...kernel.stages import UNCERTAIN
from ...mesh.edges import neighbor_lists
from ...progress import report

BEAT = 1023
TO_TAIL, PAST_TAIL, BEFORE_HEAD, TO_LINE = range(4)  # the outputs of formulas.DISTANCES


class SegmentLocator:
    def __init__(self, sites: Sites, ends: IndexArray, pairs: IndexArray) -> None:
        """`ends` are those of each site, and `pairs` are neighbours before vertices are merged."""
        self.sites, self.count = sites, len(ends)
        self.ends: Ints = view(ends)
        starts, neighbors = neighbor_lists(pairs, self.count)
        self.starts: Ints = view(starts)
        self.neighbors: Ints = view(neighbors)
        self.enclosure: enclosures.Enclosure = rough_enclosure(formulas.DISTANCES)
        self.outputs: Ints = view(np.array(formulas.DISTANCES.outputs, np.int32))
        self.distance: Interval = 0.0, 0.0  # squared, of the last site that was measured

    def owners(self, queries: Queries) -> IndexArray:
        order: Ints = view(queries.tour())
        found, best = ints(queries.count), 0
        for step in range(queries.count):
            if step & BEAT == 0:
                report("locate", step, queries.count)
            queries.load(order[step])
            self.enclosure.load(0, queries.interval(0))
            self.enclosure.load(1, queries.interval(1))
            found[order[step]] = best = self._walk(queries, best)
        return np.asarray(found)

    def _walk(self, queries: Queries, start: int) -> int:
        best, site, is_tied = self._measured(queries, start), -1, False
        least = self.distance
        while best != site:
            site, is_tied = best, False
            for at in range(self.starts[site], self.starts[site + 1]):
                other = self._measured(queries, self.neighbors[at])
                if other != best:
                    order = intervals.sign(intervals.subtract(self.distance, least))
                    if order == UNCERTAIN:
                        order = sign(self._exactly(queries, other) - self._exactly(queries, best))
                    is_tied = is_tied or order == 0
                    if order < 0:
                        best, least = other, self.distance
        return self._first_as_near(queries, best) if is_tied else best

    def _measured(self, queries: Queries, site: int) -> int:
        """Return the site, or its end if that is as near."""
        tail, head = self.ends[2 * site], self.ends[2 * site + 1]
        for axis in range(2):
            self.enclosure.load(2 + axis, self.sites.interval(2 * tail + axis))
            self.enclosure.load(4 + axis, self.sites.interval(2 * head + axis))
        if tail == head:
            self.distance = self.enclosure.run(self.outputs[TO_TAIL])
            return site
        self.distance = self.enclosure.run(self.outputs[TO_LINE])
        for output in range(PAST_TAIL, TO_LINE):
            side = intervals.sign(self.enclosure.held(self.outputs[output]))
            if side == UNCERTAIN:
                side = sign(self._values(queries, site, output))
            if side <= 0:
                return self._measured(queries, tail if output == PAST_TAIL else head)
        return site

    def _values(self, queries: Queries, site: int, output: int) -> Any:
        tail, head = (
            self.sites.point(self.ends[2 * site]),
            self.sites.point(self.ends[2 * site + 1]),
        )
        return formulas.DISTANCE_FORMULAS[output](queries.scaled(queries.current), tail, head)

    def _exactly(self, queries: Queries, site: int) -> Any:
        return self._values(queries, site, TO_TAIL if site < self.sites.count else TO_LINE)

    def _first_as_near(self, queries: Queries, best: int) -> int:
        """All that touch the query's empty disk are connected, as neighbours round it."""
        least, seen, waiting = self._exactly(queries, best), {best}, [best]
        self._measured(queries, best)
        rough = self.distance
        while waiting:
            site = waiting.pop()
            for at in range(self.starts[site], self.starts[site + 1]):
                if self.neighbors[at] not in seen:
                    seen.add(self.neighbors[at])
                    other = self._measured(queries, self.neighbors[at])
                    is_close = intervals.sign(intervals.subtract(self.distance, rough)) == UNCERTAIN
                    if is_close and self._exactly(queries, other) == least:
                        best = min(best, other)
                        waiting.append(self.neighbors[at])
        return best
