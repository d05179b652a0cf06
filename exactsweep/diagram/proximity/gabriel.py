"""The Gabriel graph: the Delaunay edges that have an acute angle opposite them on each side."""

import numpy as np

from ...kernel.arrays import NONE, IndexArray, ints
from ...kernel.interrupts import STRIDE, heartbeat
from ...kernel.sites.numbered import Sites
from ...mesh.triangles import mesh_of


def gabriel_edges(sites: Sites, triangles: IndexArray) -> IndexArray:
    mesh = mesh_of(triangles, sites.count)
    ends, filled = ints(2 * mesh.size), 0
    for edge in range(mesh.size):
        if edge & STRIDE == 0:
            heartbeat()
        other, p, q = mesh.twins[edge], mesh.corners[edge], mesh.head(edge)
        if (
            other < edge
            and sites.angle(p, mesh.apex(edge), q) > 0
            and (other == NONE or sites.angle(p, mesh.apex(other), q) > 0)
        ):
            ends[filled], ends[filled + 1] = p, q
            filled += 2
    return np.asarray(ends)[:filled].reshape(-1, 2)
