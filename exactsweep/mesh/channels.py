"""Finds two walls that run so close together that refinement between them is hopeless."""

import numpy as np
from gmpy2 import mpq

from ..kernel.arithmetic.numbers import nearest_double
from ..kernel.arithmetic.vectors import cross, dot, lift, minus
from ..kernel.arrays import NONE, IndexArray
from ..kernel.sites.growing import GrowingSites
from .triangles import TriangleMesh

THIN = 2.0**-20  # a triangle's height over its base; a wider channel is no great work


def narrowest_channel(
    store: GrowingSites, mesh: TriangleMesh, walls: IndexArray, is_inside: IndexArray
) -> tuple[float, int]:
    """Return a lower bound on the new points, over the least angle's tangent; and a site there.

    A good triangle on a piece of wall is at least half that tangent times as high as it is long.
    """
    triangles, twins = mesh.triangles(), np.asarray(mesh.twins)
    rows, columns = np.divmod(np.flatnonzero((walls != NONE) & (is_inside.repeat(3) > 0)), 3)
    a, b, c = (store.frame.high[triangles[rows, columns - k]] for k in (0, 2, 1))
    heights = (b - a)[:, 0] * (c - a)[:, 1] - (b - a)[:, 1] * (c - a)[:, 0]
    is_thin, worst = heights < THIN * ((b - a) ** 2).sum(axis=1), (0.0, 0)
    for row, column in zip(rows[is_thin].tolist(), columns[is_thin].tolist(), strict=True):
        own = mesh.corners[3 * row + column], mesh.head(3 * row + column)
        for edge in (each for each in range(3 * row, 3 * row + 3) if walls[each] == NONE):
            first = twins[edge] // 3 * 3
            for other in (each for each in range(first, first + 3) if walls[each] != NONE):
                if {*own}.isdisjoint(ends := (mesh.corners[other], mesh.head(other))):
                    worst = max(worst, (_aspect(store, own, ends), own[0]))
    return worst


def _aspect(store: GrowingSites, own: tuple[int, int], other: tuple[int, int]) -> float:
    """Return the length along which two walls face each other, over twice their greatest gap."""
    p, q, r, s = map(store.sites.point, (*own, *other))
    step = mpq(q[0] - p[0]), mpq(q[1] - p[1])
    (start, low), (end, high) = sorted(
        (dot(step, minus(z, p)), cross(step, minus(z, p))) for z in (r, s)
    )
    span = max(start, 0), min(end, lift(step))
    if span[0] >= span[1]:
        return 0.0
    gap = max(low + (high - low) * (each - start) / (end - start) for each in span)
    return nearest_double((span[1] - span[0]) / (2 * gap)) if gap > 0 else 0.0
