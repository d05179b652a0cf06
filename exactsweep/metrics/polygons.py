"""Piecewise linear metrics: composed ones, polygons, L1 and L∞."""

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
from ..diagram.geometry.base import Geometry
from ..diagram.geometry.linear import LinearGeometry
from ..diagram.proximity.candidates import along_a_side
from ..kernel.arithmetic.numbers import nearest_double
from ..kernel.arithmetic.precisions import intervals
from ..kernel.arithmetic.vectors import dot, minus
from ..kernel.arrays import FloatArray, IndexArray
from ..kernel.polygons.metric import Polygon, Rectilinear, exact_corners
from ..kernel.polygons.pieces import LinearMetric, facets
from ..kernel.polygons.turning import center_of_square, square_frame
from ..kernel.sites.coordinates import Coordinates, exact_point, from_rationals
from ..kernel.sites.numbered import Sites
from ..mesh.edges import distinct_edges, renumbered
from .engine import Engine
from .polygon_methods import by_shute

Linear = TypeVar("Linear", bound=LinearMetric)
Shape = TypeVar("Shape", bound=Polygon)


class LinearEngine(Engine[Linear]):
    def geometry(self, points: Coordinates) -> tuple[LinearGeometry, Numbering]:
        origin = self.metric.origin
        if any(origin):
            moved = (minus(exact_point(points, at), origin) for at in range(len(points)))
            points = from_rationals([value for point in moved for value in point])
        sites, numbering = sorted_sites(points, X)
        return LinearGeometry(sites, self.metric.pieces(), origin), numbering


class PolygonEngine(LinearEngine[Shape]):
    has_triangles = True

    def beyond_their_neighbors(self, geometry: Geometry, edges: IndexArray) -> IndexArray:
        normals = facets(exact_corners(self.metric))
        sides = [[intervals.around(nearest_double(v)) for v in (-b, a)] for a, b in normals]
        return along_a_side(geometry.distances(), edges, sides[: len(sides) // 2])

    def same_disk(
        self, points: Coordinates, triangles: IndexArray, twins: IndexArray
    ) -> IndexArray:
        geometry, numbering = self.geometry(points)
        return geometry.concentric_twins(renumbered(triangles, numbering.site_of_point()), twins)

    def check(
        self, points: Coordinates, rows: NDArray[Any], pairs: NDArray[Any]
    ) -> tuple[Fault, ...]:
        sites, numbering = self.judged_sites(points)
        faults = Faults(numbering)
        if graph := checked_graph(sites, *as_sites(rows, pairs, faults), faults):
            self.check_disks(sites, graph, faults)
        return tuple(faults.found)

    def judged_sites(self, points: Coordinates) -> tuple[Sites, Numbering]:
        return sorted_sites(points, X)

    def check_disks(self, sites: Sites, graph: PlaneGraph, faults: Faults) -> None:
        check_polygon_disks(sites, self.metric, graph, faults)

    def census(self, points: Coordinates) -> tuple[dict[str, Groups], Numbering]:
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
    def centers(self, points: Coordinates, triangles: IndexArray) -> FloatArray:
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

    def judged_sites(self, points: Coordinates) -> tuple[Sites, Numbering]:
        return sorted_sites(square_frame(self.metric, points), X)

    def check_disks(self, sites: Sites, graph: PlaneGraph, faults: Faults) -> None:
        check_empty_squares(sites, graph.edges, faults)
        # Either sweep's edges meet every square in question. They only say where to look.
        swept, loose = by_shute(sites)
        neighbors = LinearGeometry(sites, Rectilinear("linf").pieces()).sweep().pairs()
        witnesses = distinct_edges(swept, np.concatenate([loose, neighbors]))
        check_square_crossing(sites, graph.edges, witnesses, faults)
