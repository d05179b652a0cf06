"""Smooth disks: L2, Lp, ellipses and formulas."""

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
from ..diagram.geometry.base import Geometry
from ..diagram.geometry.ellipse import EllipseGeometry
from ..diagram.geometry.euclidean import EuclideanGeometry
from ..diagram.geometry.gauge import GaugeGeometry
from ..diagram.geometry.lp import LpGeometry
from ..kernel.arrays import IndexArray
from ..kernel.euclidean.ellipses import Ellipse
from ..kernel.euclidean.metric import Euclidean
from ..kernel.lp.metric import Lp
from ..kernel.metrics import SmoothMetric, as_gauge
from ..kernel.sites.coordinates import Coordinates
from ..kernel.sites.frames import frame_of
from ..kernel.sites.numbered import Sites
from ..mesh.triangles import twins_of
from .engine import Engine
from .smooth_sweeps import smooth_faces

Smooth = TypeVar("Smooth", bound=SmoothMetric)


class SmoothEngine(Engine[Smooth]):
    has_triangles, has_loose_edges, tie_method = True, False, None
    has_diagonal_mirror = False  # the disk is the same with x and y exchanged

    def geometry(self, points: Coordinates) -> tuple[Geometry, Numbering]:
        sites, numbering = sorted_sites(points)
        return GaugeGeometry(sites, as_gauge(self.metric)), numbering

    def beyond_their_neighbors(self, geometry: Geometry, edges: IndexArray) -> IndexArray:
        return edges[:0, 0]

    def same_disk(
        self, points: Coordinates, triangles: IndexArray, twins: IndexArray
    ) -> IndexArray:
        return cocircular_twins(self.metric.disks(Sites(frame_of(points))), triangles, twins)

    def check(
        self, points: Coordinates, rows: NDArray[Any], pairs: NDArray[Any]
    ) -> tuple[Fault, ...]:
        sites, numbering = sorted_sites(points, X)
        faults = Faults(numbering)
        check_smooth(self.metric.disks(sites), *as_sites(rows, pairs, faults), faults)
        return tuple(faults.found)

    def census(self, points: Coordinates) -> tuple[dict[str, Groups], Numbering]:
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

    def geometry(self, points: Coordinates) -> tuple[Geometry, Numbering]:
        sites, numbering = sorted_sites(points)
        return EuclideanGeometry(sites), numbering


class LpEngine(SmoothEngine[Lp]):
    has_diagonal_mirror = True

    def geometry(self, points: Coordinates) -> tuple[Geometry, Numbering]:
        sites, numbering = sorted_sites(points)
        return LpGeometry(sites, mpq(self.metric.p)), numbering


class EllipseEngine(SmoothEngine[Ellipse]):
    def geometry(self, points: Coordinates) -> tuple[Geometry, Numbering]:
        sites, numbering = sorted_sites(points)
        return EllipseGeometry(sites, self.metric), numbering
