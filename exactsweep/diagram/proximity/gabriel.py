"""The Gabriel graph: the Delaunay edges that have an acute angle opposite them on each side."""

import numpy as np

from ...kernel import mesh
from ...kernel.arrays import NONE, IndexArray, Ints, ints, view
from ...kernel.progress import STRIDE, heartbeat
from ...kernel.sites import Sites


def gabriel_edges(sites: Sites, triangles: IndexArray) -> IndexArray:
    corners: Ints = view(triangles)
    twins: Ints = view(mesh.twins_of(triangles, sites.count))
    ends, filled = ints(2 * len(twins)), 0
    for edge in range(len(twins)):
        if edge & STRIDE == 0:
            heartbeat()
        other, p, q = twins[edge], corners[edge], corners[mesh.following(edge)]
        if (
            other < edge
            and sites.angle(p, corners[mesh.preceding(edge)], q) > 0
            and (other == NONE or sites.angle(p, corners[mesh.preceding(other)], q) > 0)
        ):
            ends[filled], ends[filled + 1] = p, q
            filled += 2
    return np.asarray(ends)[:filled].reshape(-1, 2)
