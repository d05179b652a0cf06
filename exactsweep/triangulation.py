"""The `Triangulation` result."""

from functools import cached_property
from itertools import pairwise

import numpy as np

from .degeneracy.cocircular import cocircular_twins, face_borders
from .degeneracy.duplicates import Numbering
from .diagram.geometries import geometry_of
from .diagram.linear_geometry import LinearGeometry
from .kernel.arrays import IndexArray, read_only
from .kernel.frames import frame_of
from .kernel.mesh import distinct_edges, renumbered, twins_of
from .kernel.metrics import Metric, SmoothMetric
from .kernel.points import Points
from .kernel.sites import Sites
from .kernel.stages import Decisions
from .results import Result


class Triangulation(Result):
    """A Delaunay triangulation, as `delaunay` returns it. Indices refer to the input.

    Attributes:
        simplices: int32 (m, 3), the triangles, each counter-clockwise.
    """

    def __init__(
        self,
        points: Points,
        metric: Metric,
        numbering: Numbering,
        simplices: IndexArray,
        loose_edges: IndexArray,
        decisions: Decisions,
    ) -> None:
        super().__init__(points, metric, numbering, decisions)
        self.simplices = read_only(simplices)
        self._loose_edges = loose_edges  # these include every edge that lies in no triangle

    def __repr__(self) -> str:
        return (
            f"<Triangulation, {self.metric}: {len(self.points):,} points, "
            f"{len(self.simplices):,} triangles>"
        )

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
        return read_only(distinct_edges(self.simplices, self._loose_edges))

    @cached_property
    def faces(self) -> tuple[tuple[int, ...], ...]:
        """The Delaunay subdivision: triangles that share a disk merged, each counter-clockwise."""
        if isinstance(self._metric, SmoothMetric):
            disks = self._metric.disks(Sites(frame_of(self.points)))
            joined = cocircular_twins(disks, self.simplices, self._twins)
        else:
            geometry, numbering = geometry_of(self.points, self._metric)
            assert isinstance(geometry, LinearGeometry)
            triangles = renumbered(self.simplices, numbering.site_of_point())
            joined = geometry.concentric_twins(triangles, self._twins)
        borders, starts = face_borders(joined)
        corners = self.simplices.reshape(-1)[borders].tolist()
        return tuple(tuple(corners[start:end]) for start, end in pairwise(starts.tolist()))
