"""Vertices and edges under a piecewise linear metric."""

from collections import defaultdict
from itertools import pairwise

import numpy as np

from ...degeneracy.polygons.perturbed_pieces import PerturbedPieces
from ...kernel.arrays import NONE, FloatArray, IndexArray
from ...kernel.distances import Distances
from ...kernel.numbers import Point, Rational, nearest_double, sign
from ...kernel.polygons.distances import LinearDistances
from ...kernel.polygons.pieces import Pieces
from ...kernel.sites import Sites
from ...kernel.vectors import cross, minus
from ...sweeps.wavefront import WavefrontSweep
from ..edge_list import EdgeList, without_gaps
from ..window import Window
from .base import Geometry, Path, Triple


class LinearGeometry(Geometry):
    def __init__(self, sites: Sites, pieces: Pieces, origin: Point = (0, 0)) -> None:
        super().__init__(sites, origin)
        self.pieces = pieces
        self.predicates = PerturbedPieces(pieces, sites)

    def corner(self, triple: Triple) -> Point:
        vertex = self.predicates.vertex(*triple)
        assert vertex is not None, "a vertex's sites do not meet"
        return self.unscaled(vertex)

    def filtered_vertices(self, triples: IndexArray) -> FloatArray:
        if any(self.origin):
            return super().filtered_vertices(triples)
        return self.predicates.nearest_vertices(triples)

    def sweep(self) -> EdgeList:
        return without_gaps(WavefrontSweep(self.predicates, self.sites.count).run())

    def distances(self) -> Distances:
        return LinearDistances(self.sites, self.pieces)

    def compare_distances(self, z: Point, p: int, q: int) -> int:
        z = self.scaled(z)
        return sign(
            self.pieces.time(self.sites.point(p), z) - self.pieces.time(self.sites.point(q), z)
        )

    def length(self, p: int, q: int) -> float:
        return nearest_double(self.length_key(p, q) / self.scale)

    def length_key(self, p: int, q: int) -> Rational:
        return self.pieces.distance(self.sites.point(p), self.sites.point(q))

    def coincidences(self, triples: IndexArray) -> IndexArray:
        """Only vertices that round alike can be at one place."""
        rounded = self.nearest_vertices(triples)
        order = np.argsort(rounded[:, 0])
        rounded = rounded[order]
        tied = np.zeros(len(order) + 1, bool)
        tied[1:-1] = rounded[1:, 0] == rounded[:-1, 0]
        suspects = tied[:-1] | tied[1:]
        _, group, counts = np.unique(
            rounded[suspects].view(complex).reshape(-1), return_inverse=True, return_counts=True
        )
        same_as = np.arange(len(triples), dtype=np.int32)
        first: dict[Point | None, int] = {}
        for vertex in np.sort(order[suspects][counts[group] > 1]).tolist():
            place = self.predicates.vertex(*triples[vertex].tolist())
            same_as[vertex] = first.setdefault(place, vertex)
        return same_as

    def concentric_twins(self, triangles: IndexArray, twins: IndexArray) -> IndexArray:
        """Return the twins of the half-edges between triangles with one centre, or else NONE."""
        numbers: dict[object, int] = {}
        centers = np.array(
            [
                numbers.setdefault(self.predicates.vertex(*triangle) or at, at)
                for at, triangle in enumerate(triangles.tolist())
            ],
            np.int32,
        )
        return np.where(centers.repeat(3) == centers[twins // 3], twins, NONE)

    def bisector(self, left: int, right: int) -> Path:
        """Return the paper's curve J(left, right): the bisector, as the tie order thins it.

        The distance from the two sites is linear between each point and the next.
        """
        ends: dict[tuple[int, int], list[Point | None]] = defaultdict(lambda: [None, None])
        directions = {}
        for bend, point in self.predicates.bends(left, right):
            ends[bend.pieces][not bend.is_start] = self.unscaled(point)
            directions[bend.pieces] = bend.direction
        parts = {
            start: (end, directions[key]) for key, (start, end) in ends.items() if start != end
        }
        following, heading = parts[None]
        back, points = _unit((-heading[0], -heading[1])), []
        while following is not None:
            points.append(following)
            following, heading = parts.pop(following)
        return Path(points, back, _unit(heading))

    def path(
        self, left: int, right: int, start: Triple | None, end: Triple | None, window: Window | None
    ) -> Path:
        path = self.bisector(left, right)
        if start is not None:
            path = _from(path, self.corner(start))
        if end is not None:
            path = _from(path.reversed(), self.corner(end)).reversed()
        points, back, direction = path
        steps = [back, *(minus(q, p) for p, q in pairwise(points)), direction]
        turns = [a is None or b is None or cross(a, b) for a, b in pairwise(steps)]
        kept = [point for point, turned in zip(points, turns, strict=True) if turned]
        return Path(kept or points[:1], back, direction)


def _unit(direction: Point) -> Point:
    size = max(abs(direction[0]), abs(direction[1]))
    return direction[0] / size, direction[1] / size


def _along(point: Point, origin: Point, step: Point) -> Rational:
    """Return t with point = origin + t·step, or -1 if it is off that line."""
    offset = minus(point, origin)
    if cross(offset, step):
        return -1
    return offset[0] / step[0] if step[0] else offset[1] / step[1]


def _from(path: Path, start: Point) -> Path:
    """Return the rest of a path from a point on it."""
    points, back, direction = path
    if back is not None and _along(start, points[0], back) > 0:
        return Path([start, *points], None, direction)
    for at, (p, q) in enumerate(pairwise(points), 1):
        if 0 <= _along(start, p, minus(q, p)) < 1:
            return Path([start, *points[at:]], None, direction)
    assert direction is not None and _along(start, points[-1], direction) >= 0, "it is off the path"
    return Path([start], None, direction)
