"""A method is one sweep, as a family of metrics runs it."""

from dataclasses import dataclass
from typing import Any

from ..degeneracy.duplicates import Numbering
from ..diagram.edge_list import EdgeList, merged
from ..diagram.geometry.base import Geometry
from ..kernel.arrays import IndexArray
from ..kernel.sites.coordinates import (
    Coordinates,
)
from ..kernel.sites.numbered import Sites
from ..tracing.recording import Recording
from ..tracing.story import Narration
from ..tracing.views import Staging
from .engine import Engine

EXACT, CERTIFIED = "exact", "certified"  # routes


@dataclass(frozen=True)
class Triangulated:
    """A triangulation or a graph, in the input's indices."""

    numbering: Numbering
    triangles: IndexArray
    loose_edges: IndexArray  # these include every edge that lies in no triangle
    counts: list[int]  # of decisions
    route: str = EXACT


def triangulated(
    sites: Sites, numbering: Numbering, triangles: IndexArray, edges: IndexArray
) -> Triangulated:
    triangles, edges = numbering.to_input(triangles), numbering.to_input(edges)
    return Triangulated(numbering, triangles, edges, memoryview(sites.counts).tolist())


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


class Method:
    """This base is the wavefront, on any geometry that can run it.

    A recording is handed to the sweep as its observer.
    """

    name, paper = "wavefront", "Dehne and Klein's wavefront"
    results: tuple[str, ...] = "delaunay", "voronoi"
    narration = Narration("early", starts_waves=True)

    def __init__(self, engine: Engine[Any], is_named: bool) -> None:
        """Unless the user named it, it may take any quicker way that is sure."""
        self.engine, self.metric, self.is_named = engine, engine.metric, is_named

    def perturbed(
        self, points: Coordinates, geometry: Any, numbering: Numbering, recording: Recording | None
    ) -> EdgeList:
        """Return the diagram before its infinitesimals go to zero: each vertex has degree three."""
        edges: EdgeList = geometry.sweep(watching(recording, geometry.sites, numbering))
        return edges

    def delaunay(self, points: Coordinates, recording: Recording | None = None) -> Triangulated:
        geometry, numbering = self.engine.geometry(points)
        edges = self.perturbed(points, geometry, numbering, recording)
        return triangulated(geometry.sites, numbering, edges.triples, edges.pairs())

    def voronoi(
        self, points: Coordinates, recording: Recording | None = None
    ) -> tuple[Diagram, Geometry]:
        geometry, numbering = self.engine.geometry(points)
        perturbed = self.perturbed(points, geometry, numbering, recording)
        edges = merged(perturbed, geometry.coincidences(perturbed.triples))
        return Diagram(numbering, edges, perturbed, list(geometry.sites.counts)), geometry

    def neighbors(
        self, points: Coordinates, geometry: Geometry, numbering: Numbering
    ) -> IndexArray:
        """Return each Delaunay edge once, between the geometry's sites."""
        return self.perturbed(points, geometry, numbering, None).pairs()

    def staging(self, points: Coordinates, recording: Recording) -> Staging:
        """Return the means to draw a recorded sweep."""
        raise NotImplementedError
