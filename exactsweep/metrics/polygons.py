"""Piecewise linear metrics: composed ones, polygons, and L1 and L∞ with their own sweeps."""

from dataclasses import replace
from typing import Any, TypeVar

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ..checks.faults import Fault, Faults
from ..checks.indices import as_sites
from ..checks.nearest_sites import NearestSites
from ..checks.polygonal import PlaneGraph, check_polygon_disks, checked_graph
from ..checks.squares import check_empty_squares, check_square_crossing
from ..degeneracy.census import Groups, equal_values, plain_ties
from ..degeneracy.duplicates import Numbering, X, sorted_sites
from ..degeneracy.polygons.flat_topped_disks import FlatToppedDisks
from ..degeneracy.polygons.ordered_squares import OrderedSquares
from ..degeneracy.polygons.perturbed_diamonds import PerturbedDiamonds
from ..degeneracy.polygons.perturbed_pieces import PerturbedPieces
from ..diagram.edge_list import EdgeList, without_gaps
from ..diagram.geometry.base import Geometry
from ..diagram.geometry.linear import LinearGeometry
from ..diagram.proximity.candidates import along_a_side
from ..kernel import intervals
from ..kernel.arrays import FloatArray, IndexArray
from ..kernel.frames import Frame, frame_of
from ..kernel.mesh import distinct_edges, renumbered
from ..kernel.numbers import nearest_double
from ..kernel.points import Points, exact_point, from_rationals
from ..kernel.polygons.metric import Polygon, Rectilinear, exact_corners
from ..kernel.polygons.pieces import LinearMetric, facets, polygon_pieces
from ..kernel.polygons.turning import center_of_square, diamond_frame, side_on, square_frame
from ..kernel.sites import Sites
from ..kernel.vectors import dot, minus
from ..sweeps.named_edges import NamedEdges
from ..sweeps.observer import Observer
from ..sweeps.shute import ShuteSweep
from ..sweeps.skyum import SkyumSweep
from ..sweeps.subdivision import Subdivision
from ..sweeps.two_sweep import TwoSweep
from ..tracing.recording import Recording
from ..tracing.scenes import ComposedScene, NormScene, Scene
from ..tracing.views import Staging
from .engine import Engine, Mesh, mesh_of, watching

Linear = TypeVar("Linear", bound=LinearMetric)
Shape = TypeVar("Shape", bound=Polygon)


class LinearEngine(Engine[Linear]):
    def geometry(self, points: Points) -> tuple[LinearGeometry, Numbering]:
        origin = self.metric.origin
        if any(origin):
            moved = (minus(exact_point(points, at), origin) for at in range(len(points)))
            points = from_rationals([value for point in moved for value in point])
        sites, numbering = sorted_sites(points, X)
        return LinearGeometry(sites, self.metric.pieces(), origin), numbering

    def staging(self, points: Points, method: str, recording: Recording) -> Staging:
        geometry, numbering = self.geometry(points)
        site_of = numbering.site_of_point()

        def vertex(triple: Any) -> Any:
            three = site_of[list(recording.named(triple))].tolist()
            return self.center(geometry, three[::-1] if method == "shute" else three)  # clockwise

        return Staging(self.scene(points, method), vertex, lambda x: geometry.unscaled((x, 0))[0])

    def scene(self, points: Points, method: str) -> Scene:
        return ComposedScene(self.cartesian(points), self.metric.pieces(), self.metric.origin)


class PolygonEngine(LinearEngine[Shape]):
    has_triangles = True

    def methods(self, result: str) -> list[str]:
        return ["wavefront", "skyum"]

    def perturbed(
        self,
        points: Points,
        geometry: Geometry,
        numbering: Numbering,
        method: str | None,
        recording: Recording | None = None,
    ) -> EdgeList:
        if method is None or method == "wavefront":
            return super().perturbed(points, geometry, numbering, method, recording)
        sites, own = sorted_sites(self.turned(points, method), X)
        tie_order, observer = numbering.site_of_point()[own.first], watching(recording, sites, own)
        edges = without_gaps(self.turned_sweep(sites, tie_order, method, observer))
        np.asarray(geometry.sites.counts)[:] += sites.counts
        return replace(edges, site=tie_order[edges.site], triples=tie_order[edges.triples])

    def turned(self, points: Points, method: str) -> Frame:
        """Return the points in the plane that a method other than the wavefront works in."""
        return frame_of(side_on(self.metric, points))

    def scene(self, points: Points, method: str) -> Scene:
        way: Any = 1, 0
        if method != "wavefront":
            frame = Sites(self.turned(Points([(1, 0), (0, 1)]), method))
            way = frame.point(0)[0], frame.point(1)[0]
        return NormScene(self.cartesian(points), self.metric, way)

    def turned_sweep(
        self, sites: Sites, tie_order: IndexArray, method: str, observer: Observer | None
    ) -> Subdivision:
        turned = side_on(self.metric, Points(self.metric.corners))
        pieces = polygon_pieces([exact_point(turned, at) for at in range(len(turned))])
        predicates = FlatToppedDisks(PerturbedPieces(pieces, sites, tie_order))
        sweep = SkyumSweep(predicates, sites.count, observer)
        dual = NamedEdges(sites.count)
        for triangle in sweep.run().triangles().tolist():
            dual.add_vertex(*triangle)
        dual.join_at_infinity(sweep.boundary.sites()[:0:-1])
        return dual.diagram

    def beyond_their_neighbors(self, geometry: Geometry, edges: IndexArray) -> IndexArray:
        normals = facets(exact_corners(self.metric))
        sides = [[intervals.around(nearest_double(v)) for v in (-b, a)] for a, b in normals]
        return along_a_side(geometry.distances(), edges, sides[: len(sides) // 2])

    def same_disk(self, points: Points, triangles: IndexArray, twins: IndexArray) -> IndexArray:
        geometry, numbering = self.geometry(points)
        return geometry.concentric_twins(renumbered(triangles, numbering.site_of_point()), twins)

    def check(self, points: Points, rows: NDArray[Any], pairs: NDArray[Any]) -> tuple[Fault, ...]:
        sites, numbering = self.judged_sites(points)
        faults = Faults(numbering)
        if graph := checked_graph(sites, *as_sites(rows, pairs, faults), faults):
            self.check_disks(sites, graph, faults)
        return tuple(faults.found)

    def judged_sites(self, points: Points) -> tuple[Sites, Numbering]:
        return sorted_sites(points, X)

    def check_disks(self, sites: Sites, graph: PlaneGraph, faults: Faults) -> None:
        check_polygon_disks(sites, self.metric, graph, faults)

    def census(self, points: Points) -> tuple[dict[str, Groups], Numbering]:
        (geometry, numbering), corners = self.geometry(points), exact_corners(self.metric)
        places = [geometry.site(site) for site in range(geometry.sites.count)]
        centers = {geometry.corner(triple) for triple in geometry.sweep().triples.tolist()}
        index = NearestSites(places, corners)
        on_disks = {index.at_distance(center, index.nearest(center)[0]) for center in centers}
        normals = {mpq(a, b) if b else None: (a, b) for a, b in facets(corners)}
        return plain_ties(geometry.sites) | {
            "cocircular": [list(face) for face in on_disks if len(face) > 3],
            "parallel to a side": [
                group
                for normal in normals.values()
                for group in equal_values(dot(normal, place) for place in places)
            ],
        }, numbering


class RectilinearEngine(PolygonEngine[Rectilinear]):
    def methods(self, result: str) -> list[str]:
        if result == "delaunay":
            return ["shute", "wavefront", "skyum"]
        return ["wavefront", "two-sweep", "skyum"]

    def delaunay(
        self, points: Points, method: str | None = None, recording: Recording | None = None
    ) -> Mesh:
        if method not in (None, "shute"):
            return super().delaunay(points, method, recording)
        sites, numbering = self.judged_sites(points)
        return mesh_of(sites, numbering, *_shute(sites, watching(recording, sites, numbering)))

    def neighbors(
        self, points: Points, geometry: Geometry, numbering: Numbering, method: str | None
    ) -> IndexArray:
        if method not in (None, "shute"):
            return super().neighbors(points, geometry, numbering, method)
        mesh = self.delaunay(points, method)
        return numbering.site_of_point()[distinct_edges(mesh.triangles, mesh.loose_edges)]

    def centers(self, points: Points, triangles: IndexArray) -> FloatArray:
        """Shute breaks ties its own way, so a triangle may have no vertex in the wavefront's."""
        geometry, numbering = self.geometry(points)
        triples = renumbered(triangles, numbering.site_of_point())
        found = geometry.filtered_vertices(triples)
        for at in np.flatnonzero(np.isnan(found).any(axis=1)).tolist():
            found[at] = list(map(nearest_double, self.center(geometry, triples[at].tolist())))
        return found

    def center(self, geometry: Any, triple: list[int]) -> tuple[Any, Any]:
        if geometry.predicates.vertex(*triple) is None:
            return center_of_square(self.metric, list(map(geometry.site, triple)))
        x, y = geometry.corner(triple)
        return x, y

    def turned(self, points: Points, method: str) -> Frame:
        if method == "two-sweep":
            return diamond_frame(self.metric, points)
        if method == "shute":
            return square_frame(self.metric, points)
        return super().turned(points, method)

    def turned_sweep(
        self, sites: Sites, tie_order: IndexArray, method: str, observer: Observer | None
    ) -> Subdivision:
        if method == "two-sweep":
            return TwoSweep(PerturbedDiamonds(sites, tie_order), sites.count, observer).run()
        return super().turned_sweep(sites, tie_order, method, observer)

    def judged_sites(self, points: Points) -> tuple[Sites, Numbering]:
        return sorted_sites(square_frame(self.metric, points), X)

    def check_disks(self, sites: Sites, graph: PlaneGraph, faults: Faults) -> None:
        check_empty_squares(sites, graph.edges, faults)
        # Either sweep's edges meet every square in question. They only say where to look.
        swept, loose = _shute(sites)
        neighbors = LinearGeometry(sites, Rectilinear("linf").pieces()).sweep().pairs()
        witnesses = distinct_edges(swept, np.concatenate([loose, neighbors]))
        check_square_crossing(sites, graph.edges, witnesses, faults)


def _shute(sites: Sites, observer: Observer | None = None) -> tuple[IndexArray, IndexArray]:
    """Return the L∞ triangles, and edges that include all those in no triangle."""
    graph = ShuteSweep(OrderedSquares(sites), sites.count, observer).run()
    return graph.triangles(), graph.edges()
