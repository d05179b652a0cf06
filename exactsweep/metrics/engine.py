"""What the entry points ask of a family of metrics, apart from running a sweep."""

from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..checks.faults import Fault
from ..degeneracy.census import Groups
from ..degeneracy.duplicates import Numbering
from ..diagram.geometry.base import Geometry
from ..kernel.arithmetic.numbers import Point, Rational
from ..kernel.arrays import FloatArray, IndexArray
from ..kernel.errors import InputError
from ..kernel.metrics import Metric
from ..kernel.sites.coordinates import (
    Coordinates,
    exact_point,
    exact_points,
    stored,
    to_coordinates,
)
from ..mesh.edges import renumbered

Family = TypeVar("Family", bound=Metric)


class Engine(Generic[Family]):
    """This base suits any nice metric.

    Straight edges between neighbours may then cross, so there are no triangles to give or judge.
    """

    task = "delaunay"  # the oracle's name for making its triangles
    has_triangles = False
    has_vertex_disks = False  # it has no triangles, and yet its disks have one shape
    has_loose_edges = True  # an edge may lie in no triangle
    has_half_planes = False  # a cell is bounded by perpendicular bisectors
    tie_method: str | None = "wavefront"  # one whose edges follow the tie order; None if all do

    def __init__(self, metric: Family) -> None:
        self.metric = metric

    def __str__(self) -> str:
        return str(self.metric)

    def keywords(self) -> dict[str, Any]:
        """Return what `voronoi` needs besides the points and the metric."""
        return {}

    def own_weights(self) -> list[Rational] | None:
        return None

    def among(self, chosen: IndexArray) -> "Engine[Family]":
        """Return the engine for only some of the points."""
        return self

    def circles(self) -> list[Rational]:
        """Return the radius that a picture gives each point, if they have any."""
        return []

    def disk_radius(self, distance: Rational, point: int) -> Rational:
        """Return about that of the disk round a vertex, which is at a distance from its point."""
        return distance

    def geometry(self, points: Coordinates) -> tuple[Geometry, Numbering]:
        """Number the sites as the sweeps do, and return their geometry."""
        raise InputError(f"{self.metric} is no SmoothMetric, and has no engine of its own")

    def cartesian(self, points: Coordinates) -> list[Point]:
        """Return about where in the plane the points are."""
        return exact_points(points)

    def as_given(self, places: Any) -> Coordinates:
        """Return about some Cartesian points, in the form that the sites are given in."""
        return to_coordinates(places)

    def extremes(self, points: Coordinates) -> list[Point]:
        """Return some Cartesian points with the same bounds as all."""
        values, _ = stored(points)
        chosen = [
            pick(values[:, axis])
            for pick in (np.argmin, np.argmax)
            for axis in (0, 1)
            if len(points)
        ]
        return [exact_point(points, int(at)) for at in chosen]

    def beyond_their_neighbors(self, geometry: Geometry, edges: IndexArray) -> IndexArray:
        """Return sites that include an end of each pair with an empty lune but no Delaunay edge."""
        return np.arange(geometry.sites.count, dtype=np.int32)

    def centers(self, points: Coordinates, triangles: IndexArray) -> FloatArray:
        """Return the doubles nearest to the centres of the triangles' disks."""
        geometry, numbering = self.geometry(points)
        return geometry.nearest_vertices(renumbered(triangles, numbering.site_of_point()))

    def exact_centers(self, points: Coordinates, triangles: IndexArray) -> list[Any]:
        geometry, numbering = self.geometry(points)
        triples = renumbered(triangles, numbering.site_of_point()).tolist()
        return [self.center(geometry, triple) for triple in triples]

    def center(self, geometry: Any, triple: list[int]) -> tuple[Any, Any]:
        """Return the centre of a triangle's disk."""
        x, y = geometry.vertex(triple)
        return x, y

    def require_triangles(self) -> None:
        if not self.has_triangles:
            raise InputError(
                f"under {self.metric} straight edges may cross: there is no triangulation to judge"
            )

    def same_disk(
        self, points: Coordinates, triangles: IndexArray, twins: IndexArray
    ) -> IndexArray:
        """Return the twins of the half-edges between triangles on one disk, and NONE elsewhere."""
        raise NotImplementedError

    def check(
        self, points: Coordinates, rows: NDArray[Any], pairs: NDArray[Any]
    ) -> tuple[Fault, ...]:
        """Judge triangles and edges, given in the input's indices."""
        raise NotImplementedError

    def census(self, points: Coordinates) -> tuple[dict[str, Groups], Numbering]:
        """Return the groups of sites that have each kind of degeneracy."""
        raise NotImplementedError
