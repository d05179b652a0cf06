"""The Delaunay subdivision, and the canonical triangulation of its cocircular faces.

The tie rule: cut off a face's greatest corner in (x, y) order, again and again. That is the limit
of raising every lifted site by an infinitesimal, the greatest most; proofs/ checks it.
"""

import numpy as np

from ...kernel.arrays import NONE, IndexArray, Ints, ints, view
from ...kernel.sites.numbered import Sites
from ...kernel.smooth.disks import DiskPredicates
from ...mesh import triangles as mesh
from ...mesh.edges import renumbered
from ...mesh.scans import in_disk_across_edges


def cocircular_twins(disks: DiskPredicates, triangles: IndexArray, twins: IndexArray) -> IndexArray:
    """Return the twins of the half-edges between triangles on one disk, and NONE for the rest."""
    return np.where(
        in_disk_across_edges(disks, mesh.TriangleMesh(triangles, twins)) == 0, twins, NONE
    )


def face_borders(joined: IndexArray) -> tuple[IndexArray, IndexArray, IndexArray]:
    """Merge triangles across the half-edges that have a twin in `joined`. O(n).

    Return the half-edges around each face, counter-clockwise; where each face's list starts; and
    for each triangle, the first of its face.
    """
    twin: Ints = view(joined)
    count = len(joined) // 3
    borders, starts, stack = ints(3 * count), ints(count + 1), ints(count + 3)
    leaders = ints(count, NONE)
    faces = filled = 0
    for seed in range(count):
        if leaders[seed] != NONE:
            continue
        # A walk round a tree of the face's triangles meets the border in order.
        leaders[seed] = seed
        stack[0], stack[1], stack[2], depth = 3 * seed + 2, 3 * seed + 1, 3 * seed, 3
        while depth:
            depth -= 1
            edge = stack[depth]
            across = twin[edge]
            if across == NONE:
                borders[filled] = edge
                filled += 1
            elif leaders[across // 3] == NONE:
                leaders[across // 3] = seed
                stack[depth], stack[depth + 1] = mesh.preceding(across), mesh.following(across)
                depth += 2
        faces += 1
        starts[faces] = filled
    return np.asarray(borders)[:filled], np.asarray(starts)[: faces + 1], np.asarray(leaders)


def cut_ears(sites: Sites, face_corners: IndexArray, face_starts: IndexArray) -> IndexArray:
    r"""Triangulate convex counter-clockwise faces by the tie rule. O(n).

          --- after        --- after
                 \               |  \
                 ear             |  ear      the greater of `before` and `after` is the next ear
                 /               |  /
          --- before       --- before
    """
    corners: Ints = view(face_corners)
    starts: Ints = view(face_starts)
    faces = len(face_starts) - 1
    triangles = ints(3 * (len(face_corners) - 2 * faces))
    filled = 0
    for face in range(faces):
        first, last = starts[face], starts[face + 1] - 1
        ear = first
        for place in range(first + 1, last + 1):
            if sites.is_greater(corners[place], corners[ear]):
                ear = place
        before = ear - 1 if ear > first else last
        after = ear + 1 if ear < last else first
        while before != after:
            triangles[filled], triangles[filled + 1] = corners[before], corners[ear]
            triangles[filled + 2] = corners[after]
            filled += 3
            # On a convex face, the next greatest corner is beside the one just cut off.
            if sites.is_greater(corners[before], corners[after]):
                ear, before = before, before - 1 if before > first else last
            else:
                ear, after = after, after + 1 if after < last else first
    return np.asarray(triangles).reshape(-1, 3)


def canonical_triangles(
    sites: Sites, triangles: IndexArray, joined: IndexArray
) -> tuple[IndexArray, IndexArray]:
    """Return the triangulation that the tie rule picks, face by face, and each face's count."""
    borders, starts, _ = face_borders(joined)
    return cut_ears(sites, renumbered(borders, triangles), starts), np.diff(starts) - 2
