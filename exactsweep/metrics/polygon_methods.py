"""The sweeps under piecewise linear metrics."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..degeneracy.duplicates import Numbering, X, sorted_sites
from ..degeneracy.polygons.flat_topped_disks import FlatToppedDisks
from ..degeneracy.polygons.ordered_squares import OrderedSquares
from ..degeneracy.polygons.perturbed_diamonds import PerturbedDiamonds
from ..degeneracy.polygons.perturbed_pieces import PerturbedPieces
from ..diagram.edge_list import EdgeList, without_gaps
from ..diagram.geometry.base import Geometry
from ..kernel.arithmetic.numbers import Point
from ..kernel.arrays import IndexArray
from ..kernel.polygons.pieces import polygon_pieces
from ..kernel.polygons.turning import diamond_frame, side_on, square_frame
from ..kernel.sites.coordinates import Coordinates, exact_point, to_coordinates
from ..kernel.sites.frames import Frame, frame_of
from ..kernel.sites.numbered import Sites
from ..mesh.edges import distinct_edges
from ..sweeps.named_edges import NamedEdges
from ..sweeps.observer import Observer
from ..sweeps.shute import ShuteSweep
from ..sweeps.skyum import SkyumSweep
from ..sweeps.subdivision import Subdivision
from ..sweeps.two_sweep import TwoSweep
from ..tracing.recording import Recording
from ..tracing.scenes import ComposedScene, NormScene, Scene
from ..tracing.story import Narration
from ..tracing.views import Staging
from .methods import Method, Triangulated, triangulated, watching


class LinearWaves(Method):
    turn = 1  # of the triples that its events name

    def staging(self, points: Coordinates, recording: Recording) -> Staging:
        geometry: Any
        geometry, numbering = self.engine.geometry(points)
        site_of = numbering.site_of_point()

        def vertex(triple: Any) -> Any:
            three = site_of[list(recording.named(triple))].tolist()
            return self.engine.center(geometry, three[:: self.turn])

        scene = self.scene(self.engine.cartesian(points))
        return Staging(scene, vertex, lambda x: geometry.unscaled((x, 0))[0])

    def scene(self, places: list[Point]) -> Scene:
        return ComposedScene(places, self.metric.pieces(), self.metric.origin)


class PolygonWaves(LinearWaves):
    def scene(self, places: list[Point]) -> Scene:
        return NormScene(places, self.metric, (1, 0))


class TurnedMethod(LinearWaves):
    """A sweep that works in a turned plane."""

    def turned(self, points: Coordinates) -> Frame:
        raise NotImplementedError

    def sweep(self, sites: Sites, tie_order: IndexArray, observer: Observer | None) -> Subdivision:
        raise NotImplementedError

    def perturbed(
        self, points: Coordinates, geometry: Any, numbering: Numbering, recording: Recording | None
    ) -> EdgeList:
        sites, own = sorted_sites(self.turned(points), X)
        tie_order, observer = numbering.site_of_point()[own.first], watching(recording, sites, own)
        edges = without_gaps(self.sweep(sites, tie_order, observer))
        np.asarray(geometry.sites.counts)[:] += sites.counts
        return replace(edges, site=tie_order[edges.site], triples=tie_order[edges.triples])

    def scene(self, places: list[Point]) -> Scene:
        frame = Sites(self.turned(to_coordinates([(1, 0), (0, 1)])))
        return NormScene(places, self.metric, (frame.point(0)[0], frame.point(1)[0]))


class PolygonSkyum(TurnedMethod):
    name, paper, narration = "skyum", "Skyum's sweep", Narration("early")

    def turned(self, points: Coordinates) -> Frame:
        return frame_of(side_on(self.metric, points))

    def sweep(self, sites: Sites, tie_order: IndexArray, observer: Observer | None) -> Subdivision:
        turned = side_on(self.metric, to_coordinates(self.metric.corners))
        pieces = polygon_pieces([exact_point(turned, at) for at in range(len(turned))])
        predicates = FlatToppedDisks(PerturbedPieces(pieces, sites, tie_order))
        sweep = SkyumSweep(predicates, sites.count, observer)
        dual = NamedEdges(sites.count)
        for triangle in sweep.run().triangles().tolist():
            dual.add_vertex(*triangle)
        dual.join_at_infinity(sweep.boundary.sites()[:0:-1])
        return dual.diagram


class Wang(TurnedMethod):
    name, paper, results = "two-sweep", "Wang's two sweeps", ("voronoi",)
    narration = Narration("early", draws_maps=True, contracts=True)

    def turned(self, points: Coordinates) -> Frame:
        return diamond_frame(self.metric, points)

    def sweep(self, sites: Sites, tie_order: IndexArray, observer: Observer | None) -> Subdivision:
        return TwoSweep(PerturbedDiamonds(sites, tie_order), sites.count, observer).run()


class Shute(TurnedMethod):
    name, paper, results = "shute", "Shute, Deneen and Thomborson's sweep", ("delaunay",)
    narration, turn = Narration("lower"), -1

    def turned(self, points: Coordinates) -> Frame:
        return square_frame(self.metric, points)

    def delaunay(self, points: Coordinates, recording: Recording | None = None) -> Triangulated:
        sites, numbering = sorted_sites(self.turned(points), X)
        observer = watching(recording, sites, numbering)
        return triangulated(sites, numbering, *by_shute(sites, observer))

    def neighbors(
        self, points: Coordinates, geometry: Geometry, numbering: Numbering
    ) -> IndexArray:
        found = self.delaunay(points)
        return numbering.site_of_point()[distinct_edges(found.triangles, found.loose_edges)]


def by_shute(sites: Sites, observer: Observer | None = None) -> tuple[IndexArray, IndexArray]:
    """Return the L∞ triangles, and edges that include all those in no triangle."""
    graph = ShuteSweep(OrderedSquares(sites), sites.count, observer).run()
    return graph.triangles(), graph.edges()
