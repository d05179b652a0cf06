"""Sorts pairs of doubles. numpy's sort of packed integers does most of it, and merging the rest."""

import numpy as np

from ..kernel.arrays import NO_INDICES, FloatArray, Floats, IndexArray, Ints, floats, ints, view
from ..kernel.interrupts import STRIDE, heartbeat
from ..kernel.sites.rough_ranks import RoughRanks

SPARE_MAJOR_BITS = 6  # so that few pairs share a slab by chance
FEW = 32  # rows, which are only merged


class LexicographicSort:
    """Orders rows by the `major` column, then by the other, and then by their index."""

    def __init__(self, pairs: FloatArray, major: int) -> None:
        self.count, self.major = len(pairs), major
        self.index_bits = max(self.count - 1, 1).bit_length()
        self.major_bits = min(self.index_bits + SPARE_MAJOR_BITS, 62 - self.index_bits)
        self.minor_bits = min(62 - self.index_bits - self.major_bits, 30)
        self.pairs: Floats = view(pairs)
        self.order: Ints = ints(self.count)
        self.sorted: Floats = floats(2 * self.count)
        self.room = 0  # for merging

    def run(self) -> tuple[FloatArray, IndexArray, IndexArray]:
        """Return the sorted pairs, their indices, and the places that repeat the place before."""
        if self.count > FEW:
            self._pack()
        for at in range(self.count):
            index = self.packed[at] & (1 << self.index_bits) - 1 if self.count > FEW else at
            self.order[at] = index
            self.sorted[2 * at], self.sorted[2 * at + 1] = (
                self.pairs[2 * index],
                self.pairs[2 * index + 1],
            )
        repeats, found, start, shift = ints(self.count), 0, 0, self.index_bits + self.minor_bits
        for end in range(1, self.count + 1):
            if end == self.count or (
                self.count > FEW and self.packed[end] >> shift != self.packed[start] >> shift
            ):
                self._merge_sort(start, end)
                for at in range(start + 1, end):
                    if (
                        self.sorted[2 * at] == self.sorted[2 * at - 2]
                        and self.sorted[2 * at + 1] == self.sorted[2 * at - 1]
                    ):
                        repeats[found] = at
                        found += 1
                start = end
        return (
            np.asarray(self.sorted).reshape(-1, 2),
            np.asarray(self.order),
            np.asarray(repeats)[:found].copy() if found else NO_INDICES,
        )

    def _pack(self) -> None:
        """Pack a slab, a lane and the index. Ranks are monotone, so slabs are in order."""
        self.along, self.across = RoughRanks(), RoughRanks()
        self.along.fit(self.pairs, self.major)
        self.across.fit(self.pairs, 1 - self.major)
        self.packed: Ints = np.empty(self.count, np.int64).data
        slabs, lanes = 2.0**self.major_bits - 1.0, 2.0**self.minor_bits - 1.0
        for at in range(self.count):
            slab = int(self.along.rank(self.pairs[2 * at + self.major]) * slabs)
            lane = int(self.across.rank(self.pairs[2 * at + 1 - self.major]) * lanes)
            self.packed[at] = (slab << self.minor_bits | lane) << self.index_bits | at
        np.asarray(self.packed).sort()

    def _follows(self, at: int, other: int) -> bool:
        first, second = self.sorted[2 * at + self.major], self.sorted[2 * other + self.major]
        if first != second:
            return first > second
        return self.sorted[2 * at + 1 - self.major] > self.sorted[2 * other + 1 - self.major]

    def _merge_sort(self, start: int, end: int) -> None:
        """A stable sort that takes linear time on a stretch already in order."""
        width = 1
        while width < end - start:
            middle = start + width
            while middle < end:
                if self._follows(middle - 1, middle):
                    self._merge(middle - width, middle, min(middle + width, end))
                middle += 2 * width
            width *= 2

    def _merge(self, start: int, middle: int, end: int) -> None:
        size = end - start
        if size > self.room:
            self.room = max(2 * size, FEW)
            self.spare_order: Ints = ints(self.room)
            self.spare: Floats = floats(2 * self.room)
        if size > STRIDE:
            heartbeat()
        left, right = start, middle
        for at in range(size):
            if left == middle or (right < end and self._follows(left, right)):
                taken, right = right, right + 1
            else:
                taken, left = left, left + 1
            self.spare_order[at] = self.order[taken]
            self.spare[2 * at], self.spare[2 * at + 1] = (
                self.sorted[2 * taken],
                self.sorted[2 * taken + 1],
            )
        for at in range(size):
            self.order[start + at] = self.spare_order[at]
            self.sorted[2 * (start + at)], self.sorted[2 * (start + at) + 1] = (
                self.spare[2 * at],
                self.spare[2 * at + 1],
            )


def are_distinct(pairs: Floats) -> bool:
    """Compare every two rows, of which there must be few."""
    for at in range(0, len(pairs), 2):
        for other in range(0, at, 2):
            if pairs[at] == pairs[other] and pairs[at + 1] == pairs[other + 1]:
                return False
    return True
