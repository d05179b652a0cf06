"""Cells in doubles that tile a region: every side inside it belongs to two of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...kernel.arithmetic.numbers import exact_pair, nearest_double, nearest_pair
from ...kernel.arithmetic.vectors import cross
from ...kernel.arrays import NONE, FloatArray, IndexArray
from ...mesh.chains import sides
from ...mesh.edges import distinct_edges
from .rings import Simplicity, closed_rings, measures, zoom_for

Corner = tuple[float, float]
Side = tuple[Corner, Corner]
Shape = Sequence[Sequence[Sequence[Corner]]]  # polygons, each a shell and then its holes

THIN = 2.0**-20  # of the square of a cell's size: doubles lose too many digits of a lesser area


@dataclass(frozen=True)
class Tiling:
    """Rings are not closed, and are in any order, except that holes follow their shell."""

    site_count: int
    corners: FloatArray
    across: IndexArray  # the site beyond the side that leaves each corner, or NONE
    starts: IndexArray  # of each ring, and then the end
    sites: IndexArray  # of each ring
    holes: NDArray[np.bool_]

    @property
    def lengths(self) -> IndexArray:
        return np.diff(self.starts)

    def owners(self) -> IndexArray:
        """Return the site of each corner."""
        return self.sites.repeat(self.lengths)

    def sides(self, tails: Any = slice(None)) -> FloatArray:
        """Return (k, 2, 2): the sides that leave some corners, or all."""
        heads = np.arange(1, len(self.corners) + 1, dtype=np.int32)
        own = heads[tails] - 1
        heads[self.starts[1:] - 1] = self.starts[:-1]
        found: FloatArray = self.corners.take(np.column_stack([own, heads[tails]]), axis=0)
        return found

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

    def replaced(self, shapes: Mapping[int, Shape]) -> "Tiling":
        """Give some cells new shapes."""
        rings = [
            (site, at > 0, ring)
            for site, shape in shapes.items()
            for polygon in shape
            for at, ring in enumerate(polygon)
        ]
        new = tiling_of(
            self.site_count,
            np.array([corner for _, _, ring in rings for corner in ring], float).reshape(-1, 2),
            [len(ring) for _, _, ring in rings],
            [site for site, _, _ in rings],
            [is_hole for _, is_hole, _ in rings],
        )
        return self.joined(~np.isin(self.sites, list(shapes)), new)

    def joined(self, kept: NDArray[np.bool_], new: "Tiling") -> "Tiling":
        """Keep the marked rings, add new ones, and find what is now across their sides."""
        changed = np.zeros(self.site_count + 1, bool)
        changed[self.sites[~kept]] = changed[new.sites] = changed[NONE] = True
        old = kept.repeat(self.lengths)
        whole = tiling_of(
            self.site_count,
            np.concatenate([self.corners.compress(old, axis=0), new.corners]),
            np.concatenate([self.lengths[kept], new.lengths]),
            np.concatenate([self.sites[kept], new.sites]),
            np.concatenate([self.holes[kept], new.holes]),
        )
        whole.across[: old.sum()], owners = self.across[old], whole.owners()
        loose = np.flatnonzero(changed[whole.across] | changed[owners])
        twins = twins_of(numbered(whole.sides(loose)))
        whole.across[loose] = np.append(owners[loose], NONE)[twins]
        return whole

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
            areas, middles = total * unit * unit, np.where(unit[:, None] > 0, centroids, np.nan)
        for site in np.flatnonzero((unit > 0) & (total < THIN)).tolist():
            areas[site], middles[site] = self._exact_measures(site)
        return areas, middles

    def _exact_measures(self, site: int) -> tuple[float, tuple[float, float]]:
        border = [(exact_pair(p), exact_pair(q)) for (p, q), _ in self.border(site)]
        twice: Any = sum(cross(p, q) for p, q in border)
        x, y = (sum(cross(p, q) * (p[k] + q[k]) for p, q in border) / (3 * twice) for k in (0, 1))
        return nearest_double(twice / 2), nearest_pair((x, y))

    def neighbors(self) -> IndexArray:
        own = self.owners()
        tails = np.flatnonzero(own < self.across)
        pairs = np.column_stack([own[tails], self.across[tails]])
        return distinct_edges(np.zeros((0, 3), np.int32), pairs)


def tiling_of(site_count: int, corners: FloatArray, lengths: Any, sites: Any, holes: Any) -> Tiling:
    """Return rings with nothing across them."""
    starts = np.append(0, np.cumsum(lengths)).astype(np.int32)
    across = np.full(len(corners), NONE, np.int32)
    return Tiling(
        site_count, corners, across, starts, np.asarray(sites, np.int32), np.asarray(holes, bool)
    )


def empty_tiling(site_count: int) -> Tiling:
    return tiling_of(site_count, np.zeros((0, 2)), [], [], [])


def numbered(sides: FloatArray) -> NDArray[np.int64]:
    """Return (k, 2) numbers for the sides' ends, which rise in (x, y) order."""
    places = np.ascontiguousarray(sides).view(complex).ravel()
    return np.unique(places, return_inverse=True)[1].reshape(-1, 2)


def twins_of(sides: NDArray[np.int64]) -> NDArray[np.int64]:
    """Pair numbered sides with their reverses, one to one. Those left over get NONE."""
    tails, heads = sides.T
    keys = np.minimum(tails, heads) << 32 | np.maximum(tails, heads) << 1 | (tails < heads)
    order = np.argsort(keys)
    keys, twins = np.append(keys[order], NONE), np.empty(len(sides), np.int64)
    mirrors = 2 * keys[:-1].searchsorted(keys[:-1] | 1) - 1 - np.arange(len(sides))
    is_paired = (mirrors >= 0) & (keys.take(mirrors, mode="clip") == keys[:-1] ^ 1)
    twins[order] = np.where(is_paired, order.take(mirrors, mode="clip"), NONE)
    return twins


def windings(corners: FloatArray, starts: IndexArray) -> IndexArray:
    """Return for each ring +1 if it is simple and counter-clockwise, -1 if clockwise, else 0."""
    return Simplicity(corners, zoom_for(corners)).windings(starts)


def ring_windings(rings: Sequence[Sequence[Corner]]) -> list[int]:
    corners = np.array([corner for ring in rings for corner in ring], float).reshape(-1, 2)
    found: list[int] = windings(corners, np.cumsum([0, *map(len, rings)]).astype(np.int32)).tolist()
    return found
