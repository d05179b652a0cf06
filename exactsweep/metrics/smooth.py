"""Smooth disks: L2, Lp, ellipses, and users' own. Both sweeps run on one set of predicates."""

from itertools import pairwise
from typing import Any, TypeVar

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ..checks.faults import Fault, Faults
from ..checks.indices import as_sites
from ..checks.smooth import check_smooth, is_delaunay
from ..degeneracy.census import Groups, plain_ties, top_ties
from ..degeneracy.duplicates import Numbering, X, sorted_sites
from ..degeneracy.interfaces import GAP
from ..degeneracy.smooth.cocircular import (
    canonical_triangles,
    cocircular_twins,
    face_borders,
    face_leaders,
)
from ..degeneracy.smooth.perturbed_disks import PerturbedDisks
from ..degeneracy.smooth.wavefront import SmoothWavefront
from ..diagram.edge_list import EdgeList, dual_of_triangles, merged
from ..diagram.geometry.base import Geometry
from ..diagram.geometry.ellipse import EllipseGeometry
from ..diagram.geometry.euclidean import EuclideanGeometry
from ..diagram.geometry.lp import LpGeometry
from ..kernel.arrays import IndexArray
from ..kernel.disks import DiskPredicates
from ..kernel.euclidean.ellipses import Ellipse
from ..kernel.euclidean.metric import Euclidean
from ..kernel.frames import frame_of
from ..kernel.hull import convex_hull
from ..kernel.lp.metric import Lp
from ..kernel.mesh import edges_of_a_line, sides_once, twins_of
from ..kernel.metrics import SmoothMetric
from ..kernel.points import Points
from ..kernel.sites import Sites
from ..kernel.stages import tabulate
from ..sweeps.skyum import SkyumSweep
from ..sweeps.wavefront import WavefrontSweep
from .engine import Diagram, Engine, Mesh, mesh_of

Smooth = TypeVar("Smooth", bound=SmoothMetric)


class SmoothEngine(Engine[Smooth]):
    has_triangles, has_loose_edges, tie_method = True, False, None

    def methods(self, result: str) -> list[str]:
        return ["skyum", "wavefront"]

    def delaunay(self, points: Points, method: str) -> Mesh:
        sites, numbering = sorted_sites(points)
        return mesh_of(sites, numbering, *smooth_delaunay(self.metric.disks(sites), method))

    def voronoi(self, points: Points, method: str) -> tuple[Diagram, Geometry]:
        geometry, numbering = self.geometry(points)
        edges = smooth_voronoi(self.metric.disks(geometry.sites), method)
        return Diagram(numbering, edges, edges, tabulate(geometry.sites.counts)), geometry

    def neighbors(
        self, points: Points, geometry: Geometry, numbering: Numbering, method: str
    ) -> IndexArray:
        triangles, loose = smooth_delaunay(self.metric.disks(geometry.sites), method)
        return sides_once(triangles, convex_hull(geometry.sites)) if len(triangles) else loose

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
        triangles, _ = smooth_triangles(disks, "skyum")
        twins = twins_of(triangles, sites.count)
        borders, starts = face_borders(cocircular_twins(disks, triangles, twins))
        corners = triangles.reshape(-1)[borders].tolist()
        faces = [corners[start:end] for start, end in pairwise(starts.tolist())]
        groups = plain_ties(sites) | {"cocircular": [face for face in faces if len(face) > 3]}
        return groups | top_ties(self.metric.disks(sites), faces), numbering


class EuclideanEngine(SmoothEngine[Euclidean]):
    has_half_planes = True

    def chosen_method(self, result: str, method: object) -> str:
        is_fortune = isinstance(method, str) and method == "fortune"
        return super().chosen_method(result, "wavefront" if is_fortune else method)

    def geometry(self, points: Points) -> tuple[Geometry, Numbering]:
        sites, numbering = sorted_sites(points)
        return EuclideanGeometry(sites), numbering


class LpEngine(SmoothEngine[Lp]):
    def geometry(self, points: Points) -> tuple[Geometry, Numbering]:
        sites, numbering = sorted_sites(points)
        return LpGeometry(sites, mpq(self.metric.p)), numbering


class EllipseEngine(SmoothEngine[Ellipse]):
    def geometry(self, points: Points) -> tuple[Geometry, Numbering]:
        sites, numbering = sorted_sites(points)
        return EllipseGeometry(sites, self.metric), numbering


def _swept_triangles(predicates: PerturbedDisks, count: int, method: str) -> IndexArray:
    if method == "skyum":
        return SkyumSweep(predicates, count).run().triangles()
    triples = WavefrontSweep(SmoothWavefront(predicates), count).run().triples()
    return triples.compress(triples[:, 1] != GAP, axis=0)


def smooth_triangles(disks: DiskPredicates, method: str) -> tuple[IndexArray, bool]:
    """Return the canonical Delaunay triangles, and whether any may share a disk.

    Under Lp, tops that stay inseparable go in any order. The result then has to pass the exact
    check, or the sweep runs again at twice the precision. That ends: finitely many comparisons
    can be asked, each that is no tie is decided at some precision, and ties may go in any order.
    """
    disks.patience = 1
    while True:
        predicates, disks.guessed = PerturbedDisks(disks), False
        triangles = _swept_triangles(predicates, disks.sites.count, method)
        if not disks.guessed or is_delaunay(disks, triangles):
            break
        disks.patience += 1
    tied = predicates.met_tie
    return canonical_triangles(disks, triangles) if tied else triangles, tied


def smooth_delaunay(disks: DiskPredicates, method: str) -> tuple[IndexArray, IndexArray]:
    """Return the triangles, and the edges if there are none."""
    triangles, _ = smooth_triangles(disks, method)
    return triangles, edges_of_a_line(0 if len(triangles) else disks.sites.count)


def smooth_voronoi(disks: DiskPredicates, method: str) -> EdgeList:
    """Return the dual of the Delaunay subdivision: a vertex is the centre of a face's disk."""
    triangles, tied = smooth_triangles(disks, method)
    twins = twins_of(triangles, disks.sites.count)
    same_as = np.arange(len(triangles), dtype=np.int32)
    if tied:
        same_as = face_leaders(cocircular_twins(disks, triangles, twins))
    return merged(dual_of_triangles(triangles, twins, disks.sites.count), same_as)
