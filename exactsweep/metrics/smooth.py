"""Smooth disks: L2, Lp, ellipses and formulas. Both sweeps run on one set of predicates."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any, TypeVar

from gmpy2 import mpq
from numpy.typing import NDArray

from ..checks.faults import Fault, Faults
from ..checks.indices import as_sites
from ..checks.smooth import check_smooth
from ..degeneracy.census import Groups, plain_ties, top_ties
from ..degeneracy.duplicates import Numbering, X, sorted_sites
from ..degeneracy.smooth.cocircular import (
    cocircular_twins,
    face_borders,
)
from ..degeneracy.smooth.perturbed_disks import PerturbedDisks
from ..degeneracy.smooth.wavefront import SmoothWavefront
from ..diagram.edge_list import EdgeList, dual_of_triangles, merged
from ..diagram.geometry.base import Geometry
from ..diagram.geometry.ellipse import EllipseGeometry
from ..diagram.geometry.euclidean import EuclideanGeometry
from ..diagram.geometry.gauge import GaugeGeometry
from ..diagram.geometry.lp import LpGeometry
from ..kernel.arrays import IndexArray
from ..kernel.disks import DiskPredicates
from ..kernel.euclidean.ellipses import Ellipse
from ..kernel.euclidean.metric import Euclidean
from ..kernel.frames import frame_of
from ..kernel.hull import convex_hull
from ..kernel.lp.metric import Lp
from ..kernel.mesh import distinct_edges, edges_of_a_line, renumber, sides_once, twins_of
from ..kernel.metrics import SmoothMetric, as_gauge
from ..kernel.points import Points
from ..kernel.sites import Sites
from ..tracing import sentences
from ..tracing.recording import Recording
from ..tracing.scenes import SmoothScene
from ..tracing.views import Staging
from ..tracing.watchers import WATCHERS
from .engine import Diagram, Engine, Mesh
from .smooth_sweeps import face_leaders, smooth_faces, triangles_of, vouched

Smooth = TypeVar("Smooth", bound=SmoothMetric)


class SmoothEngine(Engine[Smooth]):
    has_triangles, has_loose_edges, tie_method = True, False, None
    has_diagonal_mirror = False  # the disk is the same with x and y exchanged

    def methods(self, result: str) -> list[str]:
        return ["skyum", "wavefront"]

    def geometry(self, points: Points) -> tuple[Geometry, Numbering]:
        sites, numbering = sorted_sites(points)
        return GaugeGeometry(sites, as_gauge(self.metric)), numbering

    def delaunay(self, points: Points, method: str) -> Mesh:
        # A sweep along the longer side has the shorter front.
        sites, numbering = sorted_sites(
            frame_of(points).upright() if self.has_diagonal_mirror else points
        )
        triangles, loose = smooth_delaunay(self.metric.disks(sites), method)
        renumber(triangles, numbering.first, sites.frame.is_mirrored)
        loose = numbering.to_input(loose) if len(loose) else loose
        return Mesh(numbering, triangles, loose, memoryview(sites.counts).tolist())

    def voronoi(self, points: Points, method: str) -> tuple[Diagram, Geometry]:
        geometry, numbering = self.geometry(points)
        edges = smooth_voronoi(self.metric.disks(geometry.sites), method)
        return Diagram(numbering, edges, edges, list(geometry.sites.counts)), geometry

    def neighbors(
        self, points: Points, geometry: Geometry, numbering: Numbering, method: str
    ) -> IndexArray:
        triangles, loose = smooth_delaunay(self.metric.disks(geometry.sites), method)
        return sides_once(triangles, convex_hull(geometry.sites)) if len(triangles) else loose

    def beyond_their_neighbors(self, geometry: Geometry, edges: IndexArray) -> IndexArray:
        return edges[:0, 0]

    def record(self, points: Points, method: str) -> tuple[Recording, Callable[[], Staging]]:
        """This is the exact sweep of `smooth_faces`, which is where the others end if need be."""
        sites, numbering = sorted_sites(points)
        disks, faces = self.metric.disks(sites), None
        while faces is None:
            disks.patience, disks.guessed = disks.patience + 1, False
            predicates: Any = PerturbedDisks(disks)
            predicates = predicates if method == "skyum" else SmoothWavefront(predicates)
            recording = Recording(predicates, sites, numbering.first.tolist())
            if not type(disks).__module__.startswith("exactsweep."):
                recording.uncounted = "own"
            faces = vouched(disks, triangles_of(WATCHERS[method](recording), method))
        triangles = faces[0]
        edges = distinct_edges(triangles, edges_of_a_line(0 if len(triangles) else sites.count))
        recording.finish(sentences.RETRIANGULATED, edges.tolist())

        def staging() -> Staging:
            (geometry, _), places = self.geometry(points), self.cartesian(points)
            scene = SmoothScene(places, self.metric)
            return Staging(scene, lambda triple: geometry.near_corner(triple, scene.unit))

        return recording, staging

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
        triangles, _ = smooth_faces(disks, "skyum")
        twins = twins_of(triangles, sites.count)
        borders, starts = face_borders(cocircular_twins(disks, triangles, twins))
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


def smooth_delaunay(disks: DiskPredicates, method: str) -> tuple[IndexArray, IndexArray]:
    """Return the triangles, and the edges if there are none."""
    triangles, _ = smooth_faces(disks, method)
    return triangles, edges_of_a_line(0 if len(triangles) else disks.sites.count)


def smooth_voronoi(disks: DiskPredicates, method: str) -> EdgeList:
    """Return the dual of the Delaunay subdivision: a vertex is the centre of a face's disk."""
    triangles, _ = faces = smooth_faces(disks, method)
    twins = twins_of(triangles, disks.sites.count)
    return merged(dual_of_triangles(triangles, twins, disks.sites.count), face_leaders(faces))
