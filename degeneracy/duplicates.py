"""Sorts points into distinct sites. Duplicates merge into their first occurrence."""

from dataclasses import dataclass

import numpy as np

from ..kernel.arrays import FloatArray, IndexArray
from ..kernel.sites.coordinates import Coordinates
from ..kernel.sites.frames import Frame, frame_of
from ..kernel.sites.numbered import Sites
from ..mesh.edges import inverse, renumbered
from .lexicographic import LexicographicSort

X, Y = 0, 1


@dataclass(frozen=True)
class Numbering:
    """How sites and input points correspond."""

    first: IndexArray  # for each site, the first input point with its coordinates
    copies: IndexArray  # the other input points
    copied: IndexArray  # the site of each copy

    def to_input(self, sites: IndexArray) -> IndexArray:
        return renumbered(sites, self.first)

    def site_of_point(self) -> IndexArray:
        sites = inverse(self.first, len(self.first) + len(self.copies))
        if len(self.copies):
            sites[self.copies] = self.copied
        return sites

    def reordered(self, order: IndexArray) -> "Numbering":
        """`order` lists the old sites."""
        return Numbering(self.first[order], self.copies, inverse(order, len(order))[self.copied])


def sorted_sites(points: Coordinates | Frame, major: int = Y) -> tuple[Sites, Numbering]:
    """Return the distinct points in (y, x) order, or in (x, y) order if `major` is X."""
    frame = points if isinstance(points, Frame) else frame_of(points)
    keys, order, repeats = LexicographicSort(frame.keys, major).run()
    copies = copied = repeats
    if len(repeats):
        copies, copied = order[repeats], (repeats - np.arange(len(repeats)) - 1).astype(np.int32)
        kept = np.delete(np.arange(len(order)), repeats)
        keys, order = keys.take(kept, axis=0), order[kept]
    return Sites(frame.take(order, keys)), Numbering(order, copies, copied)


def heaviest_first(places: Frame, weights: FloatArray) -> Numbering:
    """Sort in (y, x) order, and at one place by weight. Only equal weights there are duplicates."""
    numbering = sorted_sites(places)[1]
    if not len(numbering.copies):
        return numbering
    place = numbering.site_of_point()
    order = np.lexsort((-weights, place)).astype(np.int32)
    place, weights = place[order], weights[order]
    is_new = np.append(True, (place[1:] != place[:-1]) | (weights[1:] != weights[:-1]))
    return Numbering(order[is_new], order[~is_new], np.cumsum(is_new, dtype=np.int32)[~is_new] - 1)
