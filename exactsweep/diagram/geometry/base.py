"""Where a diagram's vertices and edges lie. Positions here are in the input's own scale."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...kernel.arithmetic.numbers import Point, Rational, nearest_double, to_fraction
from ...kernel.arithmetic.vectors import minus
from ...kernel.arrays import NONE, FloatArray, IndexArray
from ...kernel.sites.coordinates import Coordinates
from ...kernel.sites.distances import Distances
from ...kernel.sites.frames import exact_ranks
from ...kernel.sites.numbered import Sites
from ...kernel.sites.queries import Queries
from ...progress import tracked
from ...sweeps.observer import Observer
from ..edge_list import EdgeList
from ..segments import Line, Segments, far_end
from ..window import Window

Triple = Sequence[int]


class Path(NamedTuple):
    """A polyline. An end that is at infinity leaves the first or last point in some direction."""

    points: list[Point]
    back_direction: Point | None
    direction: Point | None

    def reversed(self) -> "Path":
        return Path(self.points[::-1], self.direction, self.back_direction)

    def rounded(self) -> tuple[list[list[float]], list[Line]]:
        """Return its corners as `Segments` has them, and the exact line of each segment."""
        corners = [[nearest_double(x), nearest_double(y)] for x, y in self.points]
        lines = [(p, minus(q, p)) for p, q in pairwise(self.points)]
        if self.back_direction:
            corners.insert(0, far_end(corners[0], self.back_direction))
            lines.insert(0, (self.points[0], self.back_direction))
        if self.direction:
            corners.append(far_end(corners[-1], self.direction))
            lines.append((self.points[-1], self.direction))
        return corners * (1 if lines else 2), lines


class Geometry:
    """What a `Voronoi` needs from its metric. This base suits rational vertices."""

    has_bends = False  # an edge may have corners between its ends
    straight = True  # its borders are exact polylines
    holds_its_sites = True  # a cell that is not empty has its own site in it
    has_scattered_ties = False  # round an empty disk, the (x, y) order may fall more than once

    def __init__(self, sites: Sites, origin: Point = (0, 0)) -> None:
        self.sites, self.count = sites, sites.count  # of cells
        self.shown = sites.count  # the sites from here on are hidden
        self.origin = origin  # of the sites' own coordinates
        self.scale = sites.frame.scale

    def site(self, p: int) -> Point:
        return self.unscaled(self.sites.point(p))

    def unscaled(self, point: Point) -> Point:
        return self.origin[0] + point[0] / self.scale, self.origin[1] + point[1] / self.scale

    def scaled(self, point: Point) -> Point:
        return (point[0] - self.origin[0]) * self.scale, (point[1] - self.origin[1]) * self.scale

    def corner(self, triple: Triple) -> Point:
        """Return a vertex, if vertices are rational."""
        raise NotImplementedError

    def near_corner(self, triple: Triple, size: Rational) -> Point:
        """Return a rational that is the vertex, as far as a picture of that size can show."""
        return self.corner(triple)

    def path(
        self, left: int, right: int, start: Triple | None, end: Triple | None, window: Window | None
    ) -> Path:
        """Return the edge between two sites. With no window, a curved edge gives its ends only."""
        raise NotImplementedError

    def edge_path(self, edges: EdgeList, edge: int, window: Window | None) -> Path:
        left, right = edges.site[2 * edge : 2 * edge + 2].tolist()
        start, end = (
            None if vertex == NONE else edges.triples[vertex].tolist()
            for vertex in edges.origin[2 * edge : 2 * edge + 2]
        )
        return self.path(left, right, start, end, window)

    def segments(self, edges: EdgeList, perturbed: EdgeList, window: Window) -> Segments:
        """Return every edge in doubles, from whichever of the two lists suits."""
        raise NotImplementedError

    def compare_distances(self, z: Point, p: int, q: int) -> int:
        """Return the sign of d(p, z) - d(q, z)."""
        raise NotImplementedError

    def length(self, p: int, q: int) -> float:
        """Return about d(p, q)."""
        raise NotImplementedError

    def length_key(self, p: int, q: int) -> Rational:
        """Return a rational that grows with d(p, q)."""
        raise NotImplementedError

    def order_by_length(self, edges: IndexArray) -> NDArray[Any]:
        """Return the rows from the shortest edge to the longest. Ties keep their order."""
        return np.argsort(self.length_ranks(edges), kind="stable")

    def length_ranks(self, edges: IndexArray) -> FloatArray:
        """Return doubles that order the edges exactly by length."""
        pairs = zip(edges[:, 0].tolist(), edges[:, 1].tolist(), strict=True)
        keys = [self.length_key(p, q) for p, q in pairs]
        return exact_ranks(np.fromiter(keys, object), np.array([nearest_double(k) for k in keys]))

    def distances(self) -> Distances:
        raise NotImplementedError

    def queries(self, points: Coordinates) -> Queries:
        """Return points, given as the sites were, in the form that `distances` takes."""
        return Queries(points, self.scale, self.origin)

    def rough_positions(self, chosen: NDArray[Any]) -> FloatArray:
        """Return about where some sites are, times `scale`."""
        positions: FloatArray = self.sites.frame.high[chosen]
        return positions

    def sweep(self, observer: Observer | None = None) -> EdgeList:
        """Return the wavefront's perturbed diagram, in which every vertex has degree three."""
        raise NotImplementedError

    def coincidences(self, triples: IndexArray) -> IndexArray:
        """Return, for each vertex of that diagram, the first one at its place."""
        raise NotImplementedError

    def vertex(self, triple: Triple) -> tuple[Any, Any]:
        """Return a vertex as users get it."""
        x, y = self.corner(triple)
        return to_fraction(x), to_fraction(y)

    def stored_vertex(self, triple: Triple) -> tuple[Any, Any]:
        """The same, but a rational may stay gmpy2's, which is quicker to write out."""
        return self.corner(triple)

    def filtered_vertices(self, triples: IndexArray) -> FloatArray:
        """Return the doubles nearest to the vertices where that is cheap, and NaN elsewhere."""
        return np.full((len(triples), 2), np.nan)

    def nearest_vertex(self, triple: Triple) -> Sequence[float]:
        return [nearest_double(value) for value in self.corner(triple)]

    def nearest_vertices(self, triples: IndexArray) -> FloatArray:
        found = self.filtered_vertices(triples)
        for at in tracked("vertices", np.unique(np.flatnonzero(np.isnan(found)) // 2).tolist()):
            found[at] = self.nearest_vertex(triples[at].tolist())
        return found
