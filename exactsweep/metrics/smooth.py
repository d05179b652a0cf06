"""Smooth disks: L2, Lp, ellipses and formulas. Both sweeps run on one set of predicates."""

from itertools import pairwise
from typing import Any, TypeVar

from gmpy2 import mpq
from numpy.typing import NDArray

from ..checks.faults import Fault, Faults
from ..checks.indices import as_sites
from ..checks.smooth import check_smooth
from ..degeneracy.census import Groups, plain_ties, top_ties
from ..degeneracy.duplicates import Numbering, X, sorted_sites
from ..degeneracy.smooth.cocircular import cocircular_twins, face_borders
from ..diagram.edge_list import dual_of_triangles, merged
from ..diagram.geometry.base import Geometry
from ..diagram.geometry.ellipse import EllipseGeometry
from ..diagram.geometry.euclidean import EuclideanGeometry
from ..diagram.geometry.gauge import GaugeGeometry
from ..diagram.geometry.lp import LpGeometry
from ..kernel.arrays import IndexArray
from ..kernel.euclidean.ellipses import Ellipse
from ..kernel.euclidean.metric import Euclidean
from ..kernel.frames import frame_of
from ..kernel.hull import convex_hull
from ..kernel.lp.metric import Lp
from ..kernel.mesh import edges_of_a_line, renumber, sides_once, twins_of
from ..kernel.metrics import SmoothMetric, as_gauge
from ..kernel.points import Points
from ..kernel.sites import Sites
from ..tracing.recording import Recording
from ..tracing.scenes import SmoothScene
from ..tracing.views import Staging
from .engine import Diagram, Engine, Mesh, watching
from .smooth_sweeps import face_leaders, is_users_own, smooth_faces

Smooth = TypeVar("Smooth", bound=SmoothMetric)


class SmoothEngine(Engine[Smooth]):
    has_triangles, has_loose_edges, tie_method = True, False, None
    has_diagonal_mirror = False  # the disk is the same with x and y exchanged

    def methods(self, result: str) -> list[str]:
        return ["skyum", "wavefront"]

    def geometry(self, points: Points) -> tuple[Geometry, Numbering]:
        sites, numbering = sorted_sites(points)
        return GaugeGeometry(sites, as_gauge(self.metric)), numbering

    def delaunay(
        self, points: Points, method: str | None = None, recording: Recording | None = None
    ) -> Mesh:
        # A sweep along the longer side has the shorter front.
        sites, numbering = sorted_sites(
            frame_of(points).upright() if self.has_diagonal_mirror else points
        )
        disks = self.metric.disks(sites)
        if recording is not None and is_users_own(disks):
            recording.uncounted = "own"
        triangles, route, *_ = smooth_faces(disks, method, watching(recording, sites, numbering))
        renumber(triangles, numbering.first, sites.frame.is_mirrored)
        loose = edges_of_a_line(0 if len(triangles) else sites.count)
        loose = numbering.to_input(loose) if len(loose) else loose
        return Mesh(numbering, triangles, loose, memoryview(sites.counts).tolist(), route)

    def voronoi(
        self, points: Points, method: str | None = None, recording: Recording | None = None
    ) -> tuple[Diagram, Geometry]:
        """Return the dual of the Delaunay subdivision: a vertex is the centre of a face's disk."""
        geometry, numbering = self.geometry(points)
        disks, sites = self.metric.disks(geometry.sites), geometry.sites
        faces = smooth_faces(disks, method, watching(recording, sites, numbering))
        twins = twins_of(faces.triangles, sites.count)
        leaders = face_leaders(disks, faces, twins)
        edges = merged(dual_of_triangles(faces.triangles, twins, sites.count), leaders)
        return Diagram(numbering, edges, edges, list(sites.counts), faces.route), geometry

    def neighbors(
        self, points: Points, geometry: Geometry, numbering: Numbering, method: str | None
    ) -> IndexArray:
        triangles = smooth_faces(self.metric.disks(geometry.sites), method).triangles
        if not len(triangles):
            return edges_of_a_line(geometry.sites.count)
        return sides_once(triangles, convex_hull(geometry.sites))

    def beyond_their_neighbors(self, geometry: Geometry, edges: IndexArray) -> IndexArray:
        return edges[:0, 0]

    def tie_rule(self, method: str) -> str:
        return "late"

    def staging(self, points: Points, method: str, recording: Recording) -> Staging:
        geometry, scene = self.geometry(points)[0], SmoothScene(self.cartesian(points), self.metric)
        return Staging(scene, lambda triple: geometry.near_corner(triple, scene.unit))

    def same_disk(self, points: Points, triangles: IndexArray, twins: IndexArray) -> IndexArray:
        return cocircular_twins(self.metric.disks(Sites(frame_of(points))), triangles, twins)

    def check(self, points: Points, rows: NDArray[Any], pairs: NDArray[Any]) -> tuple[Fault, ...]:
        sites, numbering = sorted_sites(points, X)
        faults = Faults(numbering)
        check_smooth(self.metric.disks(sites), *as_sites(rows, pairs, faults), faults)
        return tuple(faults.found)

    def census(self, points: Points) -> tuple[dict[str, Groups], Numbering]:
        sites, numbering = sorted_sites(points)
        disks = self.metric.disks(sites)
        triangles = smooth_faces(disks).triangles
        twins = twins_of(triangles, sites.count)
        borders, starts, _ = face_borders(cocircular_twins(disks, triangles, twins))
        corners = triangles.reshape(-1)[borders].tolist()
        faces = [corners[start:end] for start, end in pairwise(starts.tolist())]
        groups = plain_ties(sites) | {"cocircular": [face for face in faces if len(face) > 3]}
        return groups | top_ties(self.metric.disks(sites), faces), numbering


class EuclideanEngine(SmoothEngine[Euclidean]):
    has_half_planes = has_diagonal_mirror = True

    def chosen_method(self, result: str, method: object) -> str:
        is_fortune = isinstance(method, str) and method == "fortune"
        return super().chosen_method(result, "wavefront" if is_fortune else method)

    def geometry(self, points: Points) -> tuple[Geometry, Numbering]:
        sites, numbering = sorted_sites(points)
        return EuclideanGeometry(sites), numbering


class LpEngine(SmoothEngine[Lp]):
    has_diagonal_mirror = True

    def geometry(self, points: Points) -> tuple[Geometry, Numbering]:
        sites, numbering = sorted_sites(points)
        return LpGeometry(sites, mpq(self.metric.p)), numbering


class EllipseEngine(SmoothEngine[Ellipse]):
    def geometry(self, points: Points) -> tuple[Geometry, Numbering]:
        sites, numbering = sorted_sites(points)
        return EllipseGeometry(sites, self.metric), numbering
