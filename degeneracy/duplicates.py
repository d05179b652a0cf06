"""Sorts points into distinct sites. Duplicates merge into their first occurrence."""

from dataclasses import dataclass

import numpy as np

from ..kernel.arrays import FloatArray, IndexArray
from ..kernel.frames import Frame, frame_of
from ..kernel.mesh import renumbered
from ..kernel.points import Points
from ..kernel.sites import Sites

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
        sites = np.empty(len(self.first) + len(self.copies), np.int32)
        sites[self.first] = np.arange(len(self.first), dtype=np.int32)
        sites[self.copies] = self.copied
        return sites


def sorted_sites(points: Points | Frame, major: int = Y) -> tuple[Sites, Numbering]:
    """Return the distinct points in (y, x) order, or in (x, y) order if `major` is X."""
    frame = points if isinstance(points, Frame) else frame_of(points)
    order, repeats = _lexicographic_order(frame.keys[:, major], frame.keys[:, 1 - major])
    copied = (repeats - np.arange(len(repeats)) - 1).astype(np.int32)
    numbering = Numbering(np.delete(order, repeats), order[repeats], copied)
    return Sites(frame.take(numbering.first)), numbering


def _lexicographic_order(major: FloatArray, minor: FloatArray) -> tuple[IndexArray, IndexArray]:
    """Return the order, and the places in it that repeat the place before."""
    order = np.argsort(major).astype(np.int32)
    ordered = major[order]
    continues = np.zeros(len(order) + 1, bool)
    continues[1:-1] = ordered[1:] == ordered[:-1]
    # Only runs of equal major keys need more. One integer key sorts faster than two float keys.
    tied = np.flatnonzero(continues[:-1] | continues[1:])
    members = order[tied]
    keys = np.cumsum(~continues[tied]) << 32 | np.unique(minor[members], return_inverse=True)[1]
    inner = np.argsort(keys)
    keys, members = keys[inner], members[inner]
    repeats = np.flatnonzero(keys[1:] == keys[:-1]) + 1
    if len(repeats):
        place = np.union1d(repeats - 1, repeats)
        members[place] = members[place][np.lexsort((members[place], keys[place]))]
    order[tied] = members
    return order, tied[repeats].astype(np.int32)
