"""Cells in doubles that tile a region: every side inside it belongs to two of them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...kernel.arrays import NONE, FloatArray, IndexArray
from ...mesh.chains import sides
from ...mesh.edges import distinct_edges
from .rings import Simplicity, closed_rings, measures

Corner = tuple[float, float]
Side = tuple[Corner, Corner]
Shape = Sequence[Sequence[Sequence[Corner]]]  # polygons, each a shell and then its holes


@dataclass(frozen=True)
class Tiling:
    """Rings are not closed, and are in any order, except that holes follow their shell."""

    site_count: int
    corners: FloatArray
    across: IndexArray  # the site beyond the side that leaves each corner, or NONE
    starts: IndexArray  # of each ring, and then the end
    sites: IndexArray  # of each ring
    holes: NDArray[np.bool_]

    @cached_property
    def _by_site(self) -> tuple[IndexArray, IndexArray]:
        firsts = np.concatenate(
            [[0], np.cumsum(np.bincount(self.sites, minlength=self.site_count))]
        )
        return np.argsort(self.sites, kind="stable").astype(np.int32), firsts

    def rings_of(self, sites: NDArray[Any]) -> tuple[IndexArray, IndexArray]:
        """Return the rings of some sites in turn, and where each site's start among them."""
        order, firsts = self._by_site
        counts = np.diff(firsts)[sites]
        offsets = np.concatenate([[0], np.cumsum(counts)])
        return order[
            np.arange(offsets[-1]) + np.repeat(firsts[sites] - offsets[:-1], counts)
        ], offsets

    def border(self, site: int) -> list[tuple[Side, int]]:
        """Return a cell's sides, each with the site across it."""
        order, firsts = self._by_site
        found: list[tuple[Side, int]] = []
        for ring in order[firsts[site] : firsts[site + 1]].tolist():
            own = slice(self.starts[ring], self.starts[ring + 1])
            corners = [(x, y) for x, y in self.corners[own].tolist()]
            found += zip(sides(corners), self.across[own].tolist(), strict=True)
        return found

    def replaced(self, shapes: Mapping[int, Shape], dropped: Iterable[int] = ()) -> "Tiling":
        """Give some cells new shapes. Their sides with any other cell must be as they were."""
        changed = np.zeros(self.site_count + 1, bool)
        changed[[*shapes, *dropped]] = True
        rings = [
            (site, at > 0, ring)
            for site, shape in shapes.items()
            for polygon in shape
            for at, ring in enumerate(polygon)
        ]
        owner = {
            side[::-1]: other
            for site in shapes
            for side, other in self.border(site)
            if not changed[other]
        }
        owner |= {side: site for site, _, ring in rings for side in sides(ring)}
        across = [owner.get((q, p), NONE) for _, _, ring in rings for p, q in sides(ring)]
        kept, lengths = ~changed[self.sites], np.diff(self.starts)
        old, beyond = kept.repeat(lengths), self.across.copy()
        # Where a changed cell has vanished, an unchanged one has a new neighbour.
        for at in np.flatnonzero(old & changed[self.across]).tolist():
            ring = self.starts.searchsorted(at, "right")
            after = at + 1 if at + 1 < self.starts[ring] else self.starts[ring - 1]
            p, q = map(tuple, self.corners[[at, after]].tolist())
            beyond[at] = owner.get((q, p), NONE)
        lengths = np.concatenate([[0], lengths[kept], [len(ring) for _, _, ring in rings]])
        corners = np.array([corner for _, _, ring in rings for corner in ring]).reshape(-1, 2)
        return Tiling(
            self.site_count,
            np.concatenate([self.corners.compress(old, axis=0), corners]),
            np.concatenate([beyond[old], np.array(across, np.int32)]),
            np.cumsum(lengths).astype(np.int32),
            np.concatenate([self.sites[kept], np.array([ring[0] for ring in rings], np.int32)]),
            np.concatenate([self.holes[kept], np.array([ring[1] for ring in rings], bool)]),
        )

    def ragged(self, sites: NDArray[Any]) -> tuple[FloatArray, tuple[Any, Any, Any]]:
        """Return some sites' cells as GeoArrow lays out multipolygons."""
        rings, firsts = self.rings_of(sites)
        corners, ring_offsets = closed_rings(self.corners, self.starts, rings)
        is_shell = ~self.holes[rings]
        shells_before = np.concatenate([[0], np.cumsum(is_shell)])
        polygon_offsets = np.append(np.flatnonzero(is_shell), len(rings))
        return corners, (ring_offsets, polygon_offsets, shells_before[firsts])

    def areas_and_centroids(self) -> tuple[FloatArray, FloatArray]:
        size, area, x, y = measures(self.corners, self.starts).T
        unit = np.zeros(
            self.site_count
        )  # each cell's own, so that tiny and huge ones keep a centroid
        np.maximum.at(unit, self.sites, size)
        with np.errstate(all="ignore"):
            area = area * (size / unit[self.sites]) ** 2
            total = np.bincount(self.sites, area, self.site_count)
            share = np.where(total[self.sites] == 0, 1.0, area / total[self.sites])
            centroids = np.column_stack(
                [np.bincount(self.sites, share * each, self.site_count) for each in (x, y)]
            )
            return total * unit * unit, np.where(unit[:, None] > 0, centroids, np.nan)

    def _inner_sides(self) -> tuple[IndexArray, NDArray[Any]]:
        """Return the two sites of each side that has two, and the corner that it leaves."""
        own = self.sites.repeat(np.diff(self.starts))
        tails = np.flatnonzero(own < self.across)
        return np.column_stack([own[tails], self.across[tails]]), tails

    def neighbors(self) -> IndexArray:
        return distinct_edges(np.zeros((0, 3), np.int32), self._inner_sides()[0])

    def shared_sides(self) -> tuple[IndexArray, FloatArray]:
        """Return the two sites of each side that has two, and its length."""
        (pairs, tails), heads = self._inner_sides(), np.arange(1, len(self.corners) + 1)
        heads[self.starts[1:] - 1] = self.starts[:-1]
        with np.errstate(over="ignore"):
            return pairs, np.hypot(*(self.corners[heads[tails]] - self.corners[tails]).T)


def empty_tiling(site_count: int) -> Tiling:
    none = np.zeros(0, np.int32)
    return Tiling(
        site_count, np.zeros((0, 2)), none, np.zeros(1, np.int32), none, none.astype(bool)
    )


def windings(corners: FloatArray, starts: IndexArray) -> IndexArray:
    """Return for each ring +1 if it is simple and counter-clockwise, -1 if clockwise, else 0."""
    reach = max(-corners.min(initial=0.0), corners.max(initial=0.0))
    zoom = math.ldexp(1.0, min(56 - math.frexp(reach)[1], 1000))
    return Simplicity(corners, zoom).windings(starts)


def ring_windings(rings: Sequence[Sequence[Corner]]) -> list[int]:
    corners = np.array([corner for ring in rings for corner in ring], float).reshape(-1, 2)
    found: list[int] = windings(corners, np.cumsum([0, *map(len, rings)]).astype(np.int32)).tolist()
    return found
