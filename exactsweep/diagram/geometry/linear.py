"""Vertices and edges under a piecewise linear metric."""

from collections import defaultdict
from itertools import pairwise
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ...degeneracy.polygons.perturbed_pieces import PerturbedPieces
from ...degeneracy.polygons.positions import Polylines, Positions
from ...kernel.arithmetic.numbers import Point, Rational, nearest_double, sign
from ...kernel.arithmetic.vectors import cross, minus
from ...kernel.arrays import NONE, FloatArray, IndexArray
from ...kernel.polygons.distances import LinearDistances
from ...kernel.polygons.pieces import Pieces
from ...kernel.sites.distances import Distances
from ...kernel.sites.numbered import Sites
from ...progress import tracked
from ...sweeps.observer import Observer
from ...sweeps.wavefront import WavefrontSweep
from ..edge_list import EdgeList, starting_at_vertices, without_gaps
from ..segments import Line, Segments, chained, crossing
from ..window import Window
from .base import Geometry, Path, Triple


class LinearGeometry(Geometry):
    has_bends = True

    def __init__(self, sites: Sites, pieces: Pieces, origin: Point = (0, 0)) -> None:
        super().__init__(sites, origin)
        self.pieces = pieces
        self.predicates = PerturbedPieces(pieces, sites)
        self.kept: Positions | None = None

    def corner(self, triple: Triple) -> Point:
        vertex = self.predicates.vertex(*triple)
        assert vertex is not None, "a vertex's sites do not meet"
        return self.unscaled(vertex)

    def filtered_vertices(self, triples: IndexArray) -> FloatArray:
        return np.array(self._positions(triples).vertices).reshape(-1, 2)

    def _positions(self, triples: IndexArray) -> Positions:
        """Those of the perturbed diagram are kept, since its cells need them again."""
        if self.kept is not None and self.kept.triples is triples:
            return self.kept
        return Positions(self.predicates, self.pieces, self.origin, triples)

    def segments(self, edges: EdgeList, perturbed: EdgeList, window: Window) -> Segments:
        edges = starting_at_vertices(perturbed)
        walked = Polylines(self._positions(perturbed.triples), edges.site, edges.origin)
        points, parts, counts = walked.corners()
        exact: dict[int, list[Line]] = {}
        if not counts.all():
            corners, places = [], np.cumsum(counts)
            for edge in tracked("edges", np.flatnonzero(counts == 0).tolist()):
                own, exact[edge] = self.edge_path(edges, edge, window).rounded()
                corners += [(places[edge], *corner) for corner in own]
                counts[edge] = len(own)
            before = np.array([corner[0] for corner in corners], int)
            points = np.insert(points, before, [corner[1:] for corner in corners], axis=0)
            parts = np.insert(parts, before, 0)
        starts = np.cumsum(counts - 1) - (counts - 1)

        def crossings(chosen: NDArray[Any], axis: int, bound: Rational) -> FloatArray:
            own = np.searchsorted(starts, chosen, "right") - 1
            rows = np.column_stack(
                [own, chosen - starts[own], edges.pairs()[own], parts[chosen + own]]
            )
            lines = (
                exact[e][k] if e in exact else self._line(*rest) for e, k, *rest in rows.tolist()
            )
            return np.array([crossing(line, axis, bound) for line in lines])

        return chained(edges, points, counts, crossings)

    def _line(self, left: int, right: int, part: int) -> Line:
        """Return the line on which a piece of each site's wave arrive together."""
        p, q = self.sites.point(left), self.sites.point(right)
        i, j = divmod(part, max(map(len, self.pieces.of_class)))
        mine = self.pieces.of_class[self.pieces.class_of(p)][i].time
        theirs = self.pieces.of_class[self.pieces.class_of(q)][j].time
        across, up = mine.z_x - theirs.z_x, mine.z_y - theirs.z_y
        lead = theirs.p_x * q[0] + theirs.p_y * q[1] - mine.p_x * p[0] - mine.p_y * p[1]
        return self.unscaled((lead / across, 0) if across else (0, lead / up)), (-up, across)

    def sweep(self, observer: Observer | None = None) -> EdgeList:
        return without_gaps(WavefrontSweep(self.predicates, self.sites.count, observer).run())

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
        self.kept = self._positions(triples)
        return self.kept.coincidences()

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
    return mpq(offset[0], step[0]) if step[0] else mpq(offset[1], step[1])


def _from(path: Path, start: Point) -> Path:
    """Return the rest of a path from a point on it."""
    points, back, direction = path
    if back is not None and _along(start, points[0], back) > 0:
        return Path([start, *points], None, direction)
    for at, (p, q) in enumerate(pairwise(points), 1):
        if 0 <= _along(start, p, minus(q, p)) < 1:
            return Path([start, *points[at:]], None, direction)
    if start == points[-1]:  # an edge of the perturbed diagram may have no length
        return Path([start], None, direction)
    assert direction is not None and _along(start, points[-1], direction) >= 0, "it is off the path"
    return Path([start], None, direction)
