"""The conditions on disks under a convex polygon distance.

Every edge has an empty disk, and where an edge has no triangle beside it, it has empty disks of any
size on that side: so no triangle is missing.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from ..diagram.geometry.linear import LinearGeometry
from ..kernel.arithmetic.numbers import Point, Rational
from ..kernel.arithmetic.vectors import cross, dot, minus
from ..kernel.polygons.pieces import facets
from ..mesh.chains import sides
from .faults import Faults
from .nearest_sites import NearestSites


class _Stretch(NamedTuple):
    """The centres origin + t·step, for t from `first` to `last`, on one part of a bisector."""

    origin: Point
    step: Point
    first: Rational
    last: Any  # may be infinite

    def at(self, t: Rational) -> Point:
        return self.origin[0] + t * self.step[0], self.origin[1] + t * self.step[1]


class PolygonDisks:
    def __init__(self, geometry: LinearGeometry, corners: tuple[Point, ...]) -> None:
        self.geometry, self.corners = geometry, corners
        self.points = [geometry.site(site) for site in range(geometry.sites.count)]
        self.index = NearestSites(self.points, corners)
        self.facets = facets(corners)

    def has_empty_disk(self, p: int, q: int, suspects: Iterable[int]) -> bool:
        """Strike from the bisector the centres that some site is too near, until one is clear."""
        points, back, direction = self.geometry.bisector(p, q)
        assert back is not None and direction is not None
        free = [_Stretch(a, minus(b, a), 0, 1) for a, b in pairwise(points)]
        free += _Stretch(points[0], back, 0, math.inf), _Stretch(points[-1], direction, 0, math.inf)
        for site in suspects:
            free = self._without(free, p, site)
        while free:
            stretch = free[0]
            center = stretch.at(stretch.first)
            _, nearest = self.index.nearest(center)
            if self.geometry.compare_distances(center, nearest, p) == 0:
                return True
            free = self._without(free, p, nearest)
        return False

    def _without(self, free: list[_Stretch], p: int, intruder: int) -> list[_Stretch]:
        site, other, kept = self.points[p], self.points[intruder], []
        for stretch in free:
            radius, next_radius = (
                max(dot(facet, minus(stretch.at(t), site)) for facet in self.facets) for t in (0, 1)
            )
            # The intruder is inside while it is within every side of the disk: an open interval.
            enters: Any = -math.inf
            leaves: Any = math.inf
            for facet in self.facets:
                room = radius - dot(facet, minus(stretch.origin, other))
                growth = next_radius - radius - dot(facet, stretch.step)
                if growth > 0:
                    enters = max(enters, -room / growth)
                elif growth < 0:
                    leaves = min(leaves, -room / growth)
                elif room <= 0:
                    leaves = -math.inf
            if enters >= leaves:
                kept.append(stretch)
                continue
            if enters >= stretch.first:
                kept.append(stretch._replace(last=min(stretch.last, enters)))
            if leaves != math.inf and leaves <= stretch.last:
                kept.append(stretch._replace(first=max(stretch.first, leaves)))
        return kept

    def check_outline(self, outline: list[int], faults: Faults) -> None:
        """A disk that grows without end becomes the wedge at one of its corners."""
        points, closed = self.points, set(sides(outline))
        for at, corner in enumerate(self.corners):
            depths = [(dot(self.facets[at - 1], p), dot(self.facets[at], p)) for p in points]
            ordered = sorted(depths, reverse=True)
            deepest = list(accumulate((second for _, second in ordered), max))
            for p, q in list(closed):
                apex = min(depths[p][0], depths[q][0]), min(depths[p][1], depths[q][1])
                beyond = bisect_left(ordered, True, key=lambda depth: depth[0] <= apex[0])
                if (
                    cross(minus(points[q], points[p]), corner) > 0
                    and all(
                        depths[end][0] == apex[0] or depths[end][1] == apex[1] for end in (p, q)
                    )
                    and (not beyond or deepest[beyond - 1] <= apex[1])
                ):
                    closed.remove((p, q))
        for edge in sorted(closed):
            faults.add(
                "triangle missing", edge, "a triangle belongs to the left of the edge {0}, {1}"
            )
