"""The diagram of points and segments, while each side of a segment still has a cell of its own.

Sites are numbered as in kernel/segments/disks.py. Users get one cell for both sides.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernel.arrays import NONE, IndexArray
from ..kernel.segments.formulas import CORNER
from ..kernel.sites.numbered import Sites
from ..kernel.sites.tours import in_rounds
from ..mesh.segment_sites import SegmentInsertion
from .edge_list import EdgeList, dissolved, dual_of_triangles, with_repeats_in_order
from .enclosures import regions_of


@dataclass(frozen=True)
class Sided:
    count: int  # of points
    segments: IndexArray  # (m, 2), the lesser end first, sorted
    dual: EdgeList  # with a vertex for each triangle, and a site at infinity
    twins: IndexArray  # of the triangles' half-edges
    same_as: IndexArray  # for each vertex, the one that stands for it, or NONE at infinity
    corners: IndexArray  # for each vertex of radius zero, its point; else NONE

    @property
    def far(self) -> int:
        return self.count + self.segments.size

    def ends(self, by_side: bool = False) -> IndexArray:
        """Return those of each site. A point is both of its own."""
        points = np.arange(self.count, dtype=np.int32).repeat(2).reshape(-1, 2)
        return np.concatenate([points, self.segments.repeat(1 + by_side, axis=0)])

    def joined(self, sites: IndexArray) -> IndexArray:
        """Give both sides of segment s the number count + s."""
        return np.asarray(np.minimum(sites, (sites + np.int32(self.count)) >> 1))

    def _is_far(self) -> NDArray[np.bool_]:
        is_far: NDArray[np.bool_] = (
            np.maximum(self.dual.site[::2], self.dual.site[1::2]) == self.far
        )
        return is_far

    def _tips(self) -> NDArray[Any]:
        """Return the vertices between an end and both sides of its segment."""
        at = np.flatnonzero(self.corners != NONE)
        _, lesser, greater = self.joined(np.sort(self.dual.triples[at], axis=1)).T
        tips: NDArray[Any] = at[lesser == greater]
        return tips

    def neighbors(self) -> IndexArray:
        return self.joined(self.dual.pairs()[~self._is_far()])

    def edges(self) -> EdgeList:
        """A tip that is alone at its point is no vertex: one straight edge runs through it."""
        tips, dual = self._tips(), self.dual
        is_alone = np.zeros(len(self.same_as), bool)
        is_alone[tips] = np.bincount(self.same_as + 1, minlength=len(is_alone) + 1)[tips + 1] == 1
        halves = np.flatnonzero(is_alone[dual.origin])
        halves = halves[dual.site[halves] < self.count]
        same_as, is_dropped = self.same_as.copy(), self._is_far()
        same_as[dual.origin[halves]], is_dropped[halves >> 1] = (
            same_as[dual.origin[halves ^ 1]],
            True,
        )
        labelled = replace(dual, site=self.joined(dual.site))
        return with_repeats_in_order(dissolved(labelled, same_as, is_dropped))

    def _is_normal(self) -> NDArray[np.bool_]:
        """Mark each half-edge of a point that runs along a segment of its own, at right angles."""
        own = self.dual.site
        across = np.append(self.ends(True), [(NONE, NONE)], axis=0)[
            own.reshape(-1, 2)[:, ::-1].ravel()
        ]
        is_normal: NDArray[np.bool_] = (own == across[:, 0]) | (own == across[:, 1])
        return is_normal

    def with_areas(self, sites: Sites, by_side: bool) -> EdgeList:
        """Return the diagram for drawing. The line at a straight corner goes to one segment."""
        dual, same_as, at = self.dual, self.same_as.copy(), np.flatnonzero(self.corners != NONE)
        vertex_at = np.zeros(self.count, np.int32)
        vertex_at[self.corners[at]] = at
        same_as[at] = vertex_at[self.corners[at]]
        origin = same_as[dual.origin].reshape(-1, 2)
        halves = np.flatnonzero(self._is_normal() & (origin[:, 0] != origin[:, 1]).repeat(2))
        points, sides = dual.site[halves], dual.site[halves ^ 1] - self.count
        least, greatest = np.full(self.count, self.far), np.full(self.count, NONE)
        np.minimum.at(least, points, sides >> 1)
        np.maximum.at(greatest, points, sides >> 1)
        is_straight = least < greatest
        pairs = self.segments[np.column_stack([least, greatest])[is_straight]].reshape(-1, 4)
        is_straight[is_straight] = [not sites.bearing(*each) for each in pairs.tolist()]
        labels, chosen = dual.site.copy(), is_straight[points]
        labels[halves[chosen]] = (self.count + 2 * greatest[points] + (sides & 1))[chosen]
        labels = labels if by_side else self.joined(labels)
        edges = dissolved(replace(dual, site=labels), same_as, self._is_far())
        # No cell passes a vertex twice, so that tells what follows there.
        leaving = edges.origin.astype(np.int64) << 32 | edges.site
        heads = edges.origin.reshape(-1, 2)[:, ::-1].ravel()
        order = np.argsort(leaving).astype(np.int32)
        found = leaving[order].searchsorted(heads.astype(np.int64) << 32 | edges.site)
        return replace(
            edges, next=np.where(heads == NONE, edges.next, order.take(found, mode="clip"))
        )

    def faces(self) -> tuple[IndexArray, IndexArray]:
        """Number the regions that the segments cut the plane into. Return each vertex's and site's.

        A tip has NONE, and so may a point whose cell has no area. Infinity is the last site.
        """
        is_tip = np.zeros(len(self.same_as), bool)
        is_tip[self._tips()] = True
        walls = (is_tip.repeat(3) | is_tip[self.twins // 3]).astype(np.int32)
        faces = np.where(is_tip, np.int32(NONE), regions_of(self.twins, walls))
        of_site = np.full(self.far + 1, NONE, np.int32)
        for chosen in (~is_tip, self.corners == NONE):
            of_site[self.dual.triples[chosen]] = faces[chosen, None]
        return faces, of_site

    def axis(self, inner_sides: IndexArray) -> EdgeList:
        """Return the edges that are on those sides, but for the normals. They have no links."""
        (faces, of_site), dual = self.faces(), self.dual
        is_inside = np.isin(faces, of_site[inner_sides])[dual.origin].reshape(-1, 2).all(axis=1)
        same_as = np.where(
            self.corners == NONE, self.same_as, np.arange(len(faces), dtype=np.int32)
        )
        is_dropped: Any = ~is_inside | self._is_normal().reshape(-1, 2).any(axis=1)
        unlinked = replace(dual, site=self.joined(dual.site), next=np.full_like(dual.next, NONE))
        return dissolved(unlinked, same_as, is_dropped)


def sided_diagram(sites: Sites, delaunay: IndexArray, segments: IndexArray) -> Sided:
    insertion = SegmentInsertion(sites, delaunay, segments)
    insertion.insert_all(in_rounds(len(segments)))
    same_as, disks, triangles = (
        insertion.coincidences(),
        insertion.disks,
        insertion.mesh.triangles(),
    )
    twins = np.asarray(insertion.mesh.twins)[: triangles.size]
    corners = np.where(np.asarray(disks.kinds) == CORNER, np.asarray(disks.triples)[::3], NONE)
    dual = dual_of_triangles(triangles, twins, disks.far + 1 if len(triangles) else 0)
    return Sided(sites.count, segments, dual, twins, same_as, corners.astype(np.int32))
