"""Fills the pockets between a polygon metric's triangulation and its hull, so walks can cross them.

Every edge of the outline has an empty wedge that reaches infinity. On such an outline one scan that
cuts off each left turn gives the hull (Sklansky; Toussaint and Avis).
"""

import numpy as np

from ..degeneracy.duplicates import X, sorted_sites
from ..kernel.arrays import IndexArray
from ..kernel.sites.coordinates import Coordinates, taken
from ..mesh.edges import distinct_edges
from .faults import Faults
from .plane_graphs import check_faces, rotations


def pocket_triangles(points: Coordinates, outline_edges: IndexArray) -> IndexArray:
    """The edges are those with no triangle on one side or both. All indices are the input's."""
    used, ends = np.unique(outline_edges, return_inverse=True)
    sites, numbering = sorted_sites(taken(points, used), X)
    pairs = numbering.site_of_point()[ends].reshape(-1, 2)
    edges = distinct_edges(np.zeros((0, 3), np.int32), pairs).tolist()
    unused = Faults(numbering)
    around = rotations(sites, [(p, q) for p, q in edges], unused)
    assert around is not None, "the triangulation is not plane"
    walk = check_faces(sites, around, None, unused)
    triangles, kept = [], list[int]()
    if walk:
        # Site 0 is the leftmost, and the outside leaves it along its highest edge.
        start = next(
            at for at, site in enumerate(walk) if (walk[at - 1], site) == (0, around[0][-1])
        )
        for site in [0, *walk[start:], *walk[:start]]:
            while len(kept) > 1 and sites.orientation(kept[-2], kept[-1], site) > 0:
                triangles.append((kept[-2], kept.pop(), site))
            kept.append(site)
    found: IndexArray = used[numbering.first[np.array(triangles, int).reshape(-1, 3)]]
    return found.astype(np.int32)
