"""`delaunay` and its result."""

from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from .degeneracy.cocircular import canonical_triangles, merge_cocircular
from .degeneracy.duplicates import Numbering, sorted_sites
from .degeneracy.perturbed_disks import PerturbedDisks
from .kernel.arrays import NONE, IndexArray, read_only
from .kernel.errors import InputError, excerpt
from .kernel.frames import frame_of
from .kernel.mesh import twins_of
from .kernel.metrics import Metric, to_metric
from .kernel.points import Points
from .kernel.sites import Sites
from .kernel.stages import Decisions, tabulate
from .results import Result
from .sweeps.skyum import SkyumSweep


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
        once = self._twins < np.arange(self.simplices.size)
        tails = np.concatenate([self.simplices.reshape(-1)[once], self._loose_edges[:, 0]])
        heads = np.roll(self.simplices, -1, axis=1).reshape(-1)[once]
        heads = np.concatenate([heads, self._loose_edges[:, 1]])
        keys = np.sort(np.minimum(tails, heads).astype(np.int64) << 32 | np.maximum(tails, heads))
        keys = keys[np.diff(keys, prepend=NONE) != 0]
        return read_only(np.column_stack([keys >> 32, keys & 0xFFFFFFFF]).astype(np.int32))

    @cached_property
    def faces(self) -> tuple[tuple[int, ...], ...]:
        """The Delaunay subdivision: triangles that share a disk merged, each counter-clockwise."""
        disks = self._metric.disks(Sites(frame_of(self.points)))
        borders, starts = merge_cocircular(disks, self.simplices, self._twins)
        corners = self.simplices.reshape(-1)[borders].tolist()
        return tuple(tuple(corners[start:end]) for start, end in pairwise(starts.tolist()))


def delaunay(
    points: Any, metric: str | Metric = "l2", *, method: str | None = None
) -> Triangulation:
    """Return the exact Delaunay triangulation of (x, y) points, in O(n log n).

    Every number is taken at its exact value, and the order of the points does not change the
    geometry. Raises InputError, naming the point, if one cannot be used.

    >>> delaunay([(0, 0), (1, 0), (0, 1), (1, 1)]).edges.tolist()
    [[0, 1], [0, 2], [1, 2], [1, 3], [2, 3]]
    """
    points, metric = Points(points), to_metric(metric)
    if method not in (None, "skyum"):
        raise InputError(f"unknown method {excerpt(method)}; the methods for {metric} are: skyum")
    sites, numbering = sorted_sites(points)
    disks = metric.disks(sites)
    predicates = PerturbedDisks(disks)
    graph = SkyumSweep(predicates, sites.count).run()
    triangles = graph.triangles()
    loose_edges = graph.edges()[: 0 if len(triangles) else None]
    if predicates.met_tie:
        triangles = canonical_triangles(disks, triangles)
    simplices, loose_edges = numbering.to_input(triangles), numbering.to_input(loose_edges)
    return Triangulation(points, metric, numbering, simplices, loose_edges, tabulate(sites.counts))
