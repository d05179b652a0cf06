"""The `CompactMesh` result."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..kernel.arrays import NONE, IndexArray, read_only
from ..mesh.triangles import twins_of
from ..tables.points import Points, subset


class CompactMesh(NamedTuple):
    """Triangles on just the points that they use, as a finite-element program wants them.

    Attributes:
        points: those points, in input order, with their attributes and heights.
        simplices: int32 (m, 3), into `points`.
        boundary: bool (k,): whether each point is on a side that only one triangle has.
        original: int32 (k,): each point's index in the triangulation.
    """

    points: Points
    simplices: IndexArray
    boundary: NDArray[np.bool_]
    original: IndexArray


def open_sides(triangles: IndexArray, count: int) -> IndexArray:
    bare = np.flatnonzero(twins_of(triangles, count) == NONE)
    return np.column_stack([triangles.take(bare), triangles[:, [1, 2, 0]].take(bare)])


def compacted(points: Points, triangles: IndexArray, edges: IndexArray) -> CompactMesh:
    """The ends of `edges` are kept too."""
    used = np.union1d(triangles, edges).astype(np.int32)
    rows = used.searchsorted(triangles).astype(np.int32)
    boundary = np.isin(np.arange(len(used)), open_sides(rows, len(used)))
    return CompactMesh(subset(points, used), read_only(rows), read_only(boundary), read_only(used))
