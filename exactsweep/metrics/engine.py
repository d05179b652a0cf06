"""What the entry points ask of a family of metrics."""

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..checks.faults import Fault
from ..degeneracy.census import Groups
from ..degeneracy.duplicates import Numbering
from ..diagram.edge_list import EdgeList, merged
from ..diagram.geometry.base import Geometry
from ..kernel.arrays import FloatArray, IndexArray
from ..kernel.errors import InputError, excerpt
from ..kernel.mesh import renumbered
from ..kernel.metrics import Metric
from ..kernel.numbers import Point
from ..kernel.points import Points, exact_point, exact_points, stored
from ..kernel.sites import Sites
from ..tracing.recording import Recording
from ..tracing.views import Staging

Family = TypeVar("Family", bound=Metric)

EXACT, CERTIFIED = "exact", "certified"  # routes


@dataclass(frozen=True)
class Mesh:
    """A triangulation or a graph, in the input's indices."""

    numbering: Numbering
    triangles: IndexArray
    loose_edges: IndexArray  # these include every edge that lies in no triangle
    counts: list[int]  # of decisions
    route: str = EXACT


def mesh_of(sites: Sites, numbering: Numbering, triangles: IndexArray, edges: IndexArray) -> Mesh:
    triangles, edges = numbering.to_input(triangles), numbering.to_input(edges)
    return Mesh(numbering, triangles, edges, memoryview(sites.counts).tolist())


@dataclass(frozen=True)
class Diagram:
    """A Voronoi diagram without its positions, in site numbers."""

    numbering: Numbering
    edges: EdgeList
    perturbed: EdgeList  # before the edges of no length were dropped, if the tie rule made any
    counts: list[int]  # of decisions
    route: str = EXACT


def watching(recording: Recording | None, sites: Sites, numbering: Numbering) -> Recording | None:
    """Tell a recording, if there is one, which sites are about to be swept."""
    if recording is not None:
        recording.begin(sites, numbering.first.tolist())
    return recording


class Engine(Generic[Family]):
    """This base suits any nice metric whose geometry can run the wavefront.

    Straight edges between neighbours may then cross, so there are no triangles to give or judge.
    A method of None is the quickest sure way. A recording is handed to the sweep as its observer.
    """

    has_triangles = False
    has_loose_edges = True  # an edge may lie in no triangle
    has_half_planes = False  # a cell is bounded by perpendicular bisectors
    tie_method: str | None = "wavefront"  # one whose edges follow the tie order; None if all do

    def __init__(self, metric: Family) -> None:
        self.metric = metric

    def methods(self, result: str) -> list[str]:
        """Return the methods for a "delaunay" or a "voronoi", the default first."""
        return ["wavefront"]

    def chosen_method(self, result: str, method: object) -> str:
        """Return the name of the sweep that a user's `method` stands for."""
        known = self.methods(result)
        if method is None:
            return known[0]
        if not isinstance(method, str) or method not in known:
            raise InputError(
                f"{result} has no method {excerpt(method)} for {self.metric}; "
                f"it has: {', '.join(known)}"
            )
        return method

    def geometry(self, points: Points) -> tuple[Geometry, Numbering]:
        """Number the sites as the sweeps do, and return their geometry."""
        raise InputError(f"{self.metric} is no SmoothMetric, and has no engine of its own")

    def cartesian(self, points: Points) -> list[Point]:
        """Return about where in the plane the points are."""
        return exact_points(points)

    def as_given(self, places: Any) -> Points:
        """Return about some Cartesian points, in the form that the sites are given in."""
        return Points(places)

    def extremes(self, points: Points) -> list[Point]:
        """Return some Cartesian points with the same bounds as all."""
        values, _ = stored(points)
        chosen = [
            pick(values[:, axis])
            for pick in (np.argmin, np.argmax)
            for axis in (0, 1)
            if len(points)
        ]
        return [exact_point(points, int(at)) for at in chosen]

    def perturbed(
        self,
        points: Points,
        geometry: Geometry,
        numbering: Numbering,
        method: str | None,
        recording: Recording | None = None,
    ) -> EdgeList:
        """Return the diagram before its infinitesimals go to zero: each vertex has degree three."""
        return geometry.sweep(watching(recording, geometry.sites, numbering))

    def delaunay(
        self, points: Points, method: str | None = None, recording: Recording | None = None
    ) -> Mesh:
        geometry, numbering = self.geometry(points)
        edges = self.perturbed(points, geometry, numbering, method, recording)
        return mesh_of(geometry.sites, numbering, edges.triples, edges.pairs())

    def voronoi(
        self, points: Points, method: str | None = None, recording: Recording | None = None
    ) -> tuple[Diagram, Geometry]:
        geometry, numbering = self.geometry(points)
        perturbed = self.perturbed(points, geometry, numbering, method, recording)
        edges = merged(perturbed, geometry.coincidences(perturbed.triples))
        return Diagram(numbering, edges, perturbed, list(geometry.sites.counts)), geometry

    def neighbors(
        self, points: Points, geometry: Geometry, numbering: Numbering, method: str | None
    ) -> IndexArray:
        """Return each Delaunay edge once, between the geometry's sites."""
        return self.perturbed(points, geometry, numbering, method).pairs()

    def beyond_their_neighbors(self, geometry: Geometry, edges: IndexArray) -> IndexArray:
        """Return sites that include an end of each pair with an empty lune but no Delaunay edge."""
        return np.arange(geometry.sites.count, dtype=np.int32)

    def centers(self, points: Points, triangles: IndexArray) -> FloatArray:
        """Return the doubles nearest to the centres of the triangles' disks."""
        geometry, numbering = self.geometry(points)
        return geometry.nearest_vertices(renumbered(triangles, numbering.site_of_point()))

    def exact_centers(self, points: Points, triangles: IndexArray) -> list[Any]:
        geometry, numbering = self.geometry(points)
        triples = renumbered(triangles, numbering.site_of_point()).tolist()
        return [self.center(geometry, triple) for triple in triples]

    def center(self, geometry: Any, triple: list[int]) -> tuple[Any, Any]:
        """Return the centre of a triangle's disk."""
        x, y = geometry.vertex(triple)
        return x, y

    def tie_rule(self, method: str) -> str:
        """Return the name that tracing/ties.py has for a method's tie rule."""
        return "lower" if method == "shute" else "early"

    def staging(self, points: Points, method: str, recording: Recording) -> Staging:
        """Return the means to draw a recorded sweep."""
        raise NotImplementedError

    def require_triangles(self) -> None:
        if not self.has_triangles:
            raise InputError(
                f"under {self.metric} straight edges may cross: there is no triangulation to judge"
            )

    def same_disk(self, points: Points, triangles: IndexArray, twins: IndexArray) -> IndexArray:
        """Return the twins of the half-edges between triangles on one disk, and NONE elsewhere."""
        raise NotImplementedError

    def check(self, points: Points, rows: NDArray[Any], pairs: NDArray[Any]) -> tuple[Fault, ...]:
        """Judge triangles and edges, given in the input's indices."""
        raise NotImplementedError

    def census(self, points: Points) -> tuple[dict[str, Groups], Numbering]:
        """Return the groups of sites that have each kind of degeneracy."""
        raise NotImplementedError
