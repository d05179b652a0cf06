"""The triangle that holds a point, by a walk through triangles that tile a convex region.

Each step crosses a side that has the point beyond it. Which side is tried first is left to chance,
so the walk ends on any triangulation, Delaunay or not (Devillers, Pion and Teillaud).
"""

import numpy as np

from ..kernel.arrays import NONE, IndexArray, Ints, ints, view
from ..kernel.sites.numbered import Sites
from ..kernel.sites.queries import Queries
from ..progress import report
from .triangles import TriangleMesh

BEAT = 1023


class TriangleLocator:
    """Of several triangles that hold a point on their borders, it gives the first."""

    def __init__(self, sites: Sites, mesh: TriangleMesh) -> None:
        self.sites, self.mesh = sites, mesh
        self.leaving: Ints = mesh.leaving(sites.count)
        self.triangle, self.chance = mesh.size // 6, 1

    def holders(self, queries: Queries) -> IndexArray:
        order: Ints = view(queries.tour())
        found = ints(queries.count, NONE)
        for step in range(queries.count if self.mesh.size else 0):
            if step & BEAT == 0:
                report("locate", step, queries.count)
            queries.load(order[step])
            found[order[step]] = self.walk(queries)
        return np.asarray(found)

    def walk(self, queries: Queries) -> int:
        entered = NONE
        while True:
            self.chance = (self.chance * 1103515245 + 12345) & 0x7FFFFFFF
            base, corner = 3 * self.triangle, (self.chance >> 16) % 3
            leaving = touched = shared = NONE
            for _ in range(3):
                half, corner = base + corner, corner + 1 if corner < 2 else 0
                if half != entered:
                    p, q = self.mesh.corners[half], self.mesh.corners[base + corner]
                    side = queries.side(self.sites, p, q)
                    if side < 0:
                        leaving = half
                        break
                    if side == 0:
                        if touched != NONE:  # on two sides: at the start of the later one
                            shared = half if half - touched in (1, -2) else touched
                        touched = half
            if leaving == NONE:
                if shared != NONE:
                    return self.leaving[self.mesh.corners[shared]] // 3
                if touched != NONE and self.mesh.twins[touched] != NONE:
                    return min(self.triangle, self.mesh.twins[touched] // 3)
                return self.triangle
            entered = self.mesh.twins[leaving]
            if entered == NONE:
                return NONE
            self.triangle = entered // 3
