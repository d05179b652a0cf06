"""The `Triangulation` result."""

from functools import cached_property
from itertools import pairwise

import numpy as np

from .degeneracy.cocircular import cocircular_twins, face_borders
from .degeneracy.duplicates import Numbering
from .diagram.geometries import geometry_of
from .diagram.linear_geometry import LinearGeometry
from .kernel.arrays import IndexArray, read_only
from .kernel.errors import InputError
from .kernel.frames import frame_of
from .kernel.mesh import distinct_edges, renumbered, twins_of
from .kernel.metrics import Metric, SmoothMetric
from .kernel.points import Points
from .kernel.polygons import Polygon
from .kernel.sites import Sites
from .kernel.stages import Decisions
from .results import Result, counted


class Triangulation(Result):
    """A Delaunay triangulation, as `delaunay` returns it. Indices refer to the input.

    Under composed metrics and Moscow, straight edges may cross. The result is then only the graph
    of neighbouring cells: it has `edges`, and asking for its triangles raises InputError.
    """

    def __init__(
        self,
        points: Points,
        metric: Metric,
        method: str,
        numbering: Numbering,
        simplices: IndexArray,
        loose_edges: IndexArray,
        decisions: Decisions,
    ) -> None:
        super().__init__(points, metric, method, numbering, decisions)
        self._simplices = read_only(simplices)
        self._loose_edges = loose_edges  # these include every edge that lies in no triangle

    def _summary(self) -> str:
        parts = (self._simplices, "triangle") if self._has_triangles else (self.edges, "edge")
        return f"{counted(len(self.points), 'point')}, {counted(len(parts[0]), parts[1])}"

    @property
    def _has_triangles(self) -> bool:
        return isinstance(self._metric, SmoothMetric | Polygon)

    @property
    def simplices(self) -> IndexArray:
        """int32 (m, 3): the triangles, each counter-clockwise."""
        if not self._has_triangles:
            raise InputError(
                f"under {self.metric} straight edges may cross: there are only `edges`"
            )
        return self._simplices

    @cached_property
    def _twins(self) -> IndexArray:
        return twins_of(self.simplices, len(self.points))

    @cached_property
    def neighbors(self) -> IndexArray:
        """int32 (m, 3): the triangle opposite each corner, or -1."""
        return read_only(np.ascontiguousarray(self._twins.reshape(-1, 3)[:, [1, 2, 0]] // 3))

    @cached_property
    def edges(self) -> IndexArray:
        """int32 (k, 2): each edge once, lesser index first, sorted; those in no triangle too."""
        return read_only(distinct_edges(self._simplices, self._loose_edges))

    def _edges_in_no_triangle(self) -> IndexArray:
        if not len(self._loose_edges):
            return self._loose_edges
        sides = distinct_edges(self._simplices, self._loose_edges[:0])
        return self.edges.compress(
            ~np.isin(self.edges.view(np.int64), sides.view(np.int64))[:, 0], axis=0
        )

    @cached_property
    def faces(self) -> tuple[tuple[int, ...], ...]:
        """The Delaunay subdivision: triangles that share a disk merged, each counter-clockwise."""
        if isinstance(self._metric, SmoothMetric):
            disks = self._metric.disks(Sites(frame_of(self.points)))
            joined = cocircular_twins(disks, self.simplices, self._twins)
        else:
            simplices = self.simplices
            geometry, numbering = geometry_of(self.points, self._metric)
            assert isinstance(geometry, LinearGeometry)
            triangles = renumbered(simplices, numbering.site_of_point())
            joined = geometry.concentric_twins(triangles, self._twins)
        borders, starts = face_borders(joined)
        corners = self.simplices.reshape(-1)[borders].tolist()
        return tuple(tuple(corners[start:end]) for start, end in pairwise(starts.tolist()))
