"""From rings to the constrained Delaunay triangles inside them."""

import numpy as np

from ..degeneracy.duplicates import sorted_sites
from ..degeneracy.smooth.lifted_disks import LiftedDisks
from ..kernel.arithmetic.numbers import nearest_pair
from ..kernel.arrays import NO_INDICES, IndexArray
from ..kernel.errors import InputError
from ..kernel.euclidean.predicates import EuclideanPredicates
from ..kernel.sites.coordinates import Coordinates, exact_point
from ..kernel.sites.tours import in_rounds
from ..mesh.interiors import DOUBLED, MISPLACED, VALID, Interior, inward_sides
from ..mesh.segments import Segments
from ..mesh.triangles import mesh_of
from .smooth_sweeps import by_insertion, smooth_faces

CROSSED, FLAT = 3, 4  # further to those of mesh/interiors.py


class Filling:
    """`state` is VALID if rings touch each other and themselves at points, and in no other way."""

    def __init__(
        self, points: Coordinates, sizes: list[int], holes: list[bool], keeps_delaunay: bool = False
    ) -> None:
        self.points, self.sizes, self.holes = points, sizes, holes
        self.sites, self.numbering = sorted_sites(points)
        self.sides = inward_sides(self.sites, self.numbering.site_of_point(), sizes, holes)
        disks = EuclideanPredicates(self.sites)
        lifted = LiftedDisks(disks)
        mesh = by_insertion(self.sites, lambda: lifted, True) or mesh_of(
            smooth_faces(disks).triangles, self.sites.count
        )
        self.delaunay = self.numbering.to_input(mesh.triangles()) if keeps_delaunay else NO_INDICES
        inserted = Segments(lifted, mesh, self.sides if mesh.size else self.sides[:0])
        inserted.adopt_edges()
        self.interior, self.state, self.culprit = Interior(inserted), CROSSED, 0
        if len(points) and not mesh.size:
            self.state = FLAT
        elif not len(inserted.insert_all(in_rounds(len(self.sides)), 0)):
            self.state = self.interior.flood()
            self.culprit = self.interior.culprit

    def border(self) -> IndexArray:
        return self.numbering.to_input(self.interior.border())

    def flat_ring(self) -> int | None:
        """Return the first corner of a ring that is one point. Other flat rings are DOUBLED."""
        starts = np.cumsum([0, *self.sizes])[:-1]
        has_sides = (
            np.add.reduceat(self.sides[:, 0] != self.sides[:, 1], starts) if self.sizes else starts
        )
        return next(iter(starts[has_sides == 0].tolist()), None)

    def refusal(self) -> InputError:
        """It is not for rings that cross."""
        state, side = (
            (FLAT, self.flat_ring() or 0) if self.state == VALID else (self.state, self.culprit)
        )
        ring = int(np.cumsum(self.sizes).searchsorted(side, "right"))
        p, q = (
            nearest_pair(exact_point(self.points, at))
            for at in self.numbering.to_input(self.sides[side])
        )
        name = f"ring {ring}, a {'hole' if self.holes[ring] else 'shell'},"
        problem = {
            FLAT: f"ring {ring} has no area, at {p}",
            DOUBLED: f"it runs twice along the side from {p} to {q}",
            MISPLACED: f"{name} crosses a ring or is wrongly nested, at its side from {p} to {q}",
        }
        return InputError(f"the polygon is not valid: {problem[state]}")
