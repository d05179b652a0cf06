"""The sites nearest to a point under a convex polygon distance, from the definition alone.

The distance from p to z is facet·(z - p) while z - p is in that facet's cone. In coordinates along
the cone's two rays, those p are the ones that z dominates. So the nearest is the heaviest point of
a quadrant, which a Fenwick tree of sorted lists finds in O(log² n), however many neighbours its
cell has.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate

from ..kernel.arithmetic.numbers import Point, Rational
from ..kernel.arithmetic.vectors import cross, dot
from ..kernel.polygons.pieces import facets
from ..mesh.chains import sides


class _Cone:
    def __init__(self, points: Sequence[Point], first: Point, second: Point, facet: Point) -> None:
        self.first, self.second, self.facet = first, second, facet
        places = [self.place(point) for point in points]
        self.weights = [dot(facet, point) for point in points]
        self.by_weight = sorted(range(len(points)), key=self.weights.__getitem__)
        self.across, self.up = (sorted(place[axis] for place in places) for axis in (0, 1))
        rows = [
            (bisect_left(self.up, places[site][1]), rank)
            for rank, site in sorted(enumerate(self.by_weight), key=lambda each: places[each[1]][0])
        ]
        # Node k covers the k & -k sites before place k: their heights, and the heaviest so far.
        self.nodes: list[tuple[list[int], list[int]]] = [([], [])]
        for end in range(1, len(rows) + 1):
            heights, ranks = zip(*sorted(rows[end & (end - 1) : end]), strict=True)
            self.nodes.append((list(heights), list(accumulate(ranks, max))))
        self.level: dict[Rational, list[tuple[Rational, int]]] = defaultdict(list)
        for site in sorted(range(len(points)), key=lambda site: places[site][0]):
            self.level[self.weights[site]].append((places[site][0], site))

    def place(self, point: Point) -> Point:
        return cross(point, self.second), cross(self.first, point)

    def nearest(self, z: Point) -> list[tuple[Rational, int]]:
        """Return the distance and the number of a nearest site in the cone, if there is any."""
        across, up = self.place(z)
        end, limit, best = bisect_right(self.across, across), bisect_right(self.up, up), -1
        while end:
            heights, heaviest = self.nodes[end]
            if count := bisect_left(heights, limit):
                best = max(best, heaviest[count - 1])
            end &= end - 1
        found = self.by_weight[best : best + 1] if best >= 0 else []
        return [(dot(self.facet, z) - self.weights[site], site) for site in found]

    def at_distance(self, z: Point, distance: Rational) -> list[int]:
        line, across = self.level.get(dot(self.facet, z) - distance, []), self.place(z)[0]
        least = across - distance * cross(self.first, self.second)
        start = bisect_left(line, least, key=lambda entry: entry[0])
        return [site for _, site in line[start : bisect_right(line, across, key=lambda e: e[0])]]


class NearestSites:
    def __init__(self, points: Sequence[Point], corners: Sequence[Point]) -> None:
        self.cones = [
            _Cone(points, *rays, facet)
            for rays, facet in zip(sides(corners), facets(corners), strict=True)
        ]

    def nearest(self, z: Point) -> tuple[Rational, int]:
        """Return the least distance to z, and a site at that distance."""
        return min(found for cone in self.cones for found in cone.nearest(z))

    def at_distance(self, z: Point, distance: Rational) -> frozenset[int]:
        return frozenset(site for cone in self.cones for site in cone.at_distance(z, distance))
