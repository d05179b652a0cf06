"""Where a diagram's vertices and edges lie. Positions here are in the input's own scale."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...kernel.arrays import FloatArray, IndexArray
from ...kernel.distances import Distances
from ...kernel.frames import exact_ranks
from ...kernel.numbers import Point, Rational, nearest_double, to_fraction
from ...kernel.points import Points
from ...kernel.progress import tracked
from ...kernel.queries import Queries
from ...kernel.sites import Sites
from ..edge_list import EdgeList
from ..window import Window

Triple = Sequence[int]


class Path(NamedTuple):
    """A polyline. An end that is at infinity leaves the first or last point in some direction."""

    points: list[Point]
    back_direction: Point | None
    direction: Point | None

    def reversed(self) -> "Path":
        return Path(self.points[::-1], self.direction, self.back_direction)


class Geometry:
    """What a `Voronoi` needs from its metric. This base suits rational vertices."""

    straight = True  # its borders are exact polylines

    def __init__(self, sites: Sites, origin: Point = (0, 0)) -> None:
        self.sites = sites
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

    def path(
        self, left: int, right: int, start: Triple | None, end: Triple | None, window: Window | None
    ) -> Path:
        """Return the edge between two sites. With no window, a curved edge gives its ends only."""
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

    def length_ranks(self, edges: IndexArray) -> FloatArray:
        """Return doubles that order the edges exactly by length."""
        pairs = zip(edges[:, 0].tolist(), edges[:, 1].tolist(), strict=True)
        keys = [self.length_key(p, q) for p, q in pairs]
        return exact_ranks(np.fromiter(keys, object), np.array([nearest_double(k) for k in keys]))

    def distances(self) -> Distances:
        raise NotImplementedError

    def queries(self, points: Points) -> Queries:
        """Return points, given as the sites were, in the form that `distances` takes."""
        return Queries(points, self.scale, self.origin)

    def rough_positions(self, chosen: NDArray[Any]) -> FloatArray:
        """Return about where some sites are, times `scale`."""
        positions: FloatArray = self.sites.frame.high[chosen]
        return positions

    def sweep(self) -> EdgeList:
        """Return the wavefront's perturbed diagram, in which every vertex has degree three."""
        raise NotImplementedError

    def coincidences(self, triples: IndexArray) -> IndexArray:
        """Return, for each vertex of that diagram, the first one at its place."""
        raise NotImplementedError

    def vertex(self, triple: Triple) -> tuple[Any, Any]:
        """Return a vertex as users get it."""
        x, y = self.corner(triple)
        return to_fraction(x), to_fraction(y)

    def filtered_vertices(self, triples: IndexArray) -> FloatArray:
        """Return the doubles nearest to the vertices where that is cheap, and NaN elsewhere."""
        return np.full((len(triples), 2), np.nan)

    def nearest_vertex(self, triple: Triple) -> Sequence[float]:
        return [nearest_double(value) for value in self.corner(triple)]

    def nearest_vertices(self, triples: IndexArray) -> FloatArray:
        found = self.filtered_vertices(triples)
        for at in tracked("vertices", np.flatnonzero(np.isnan(found).any(axis=1)).tolist()):
            found[at] = self.nearest_vertex(triples[at].tolist())
        return found
