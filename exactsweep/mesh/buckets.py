"""A queue of triangles that gives the smallest first, roughly. Each step takes constant time."""

import math

from ..kernel.arrays import NONE, Ints, grown, ints

COUNT, MIDDLE = 4096, 2048


class Buckets:
    """One first-in, first-out list for each half of a power of two."""

    def __init__(self) -> None:
        self.first: Ints = ints(COUNT, NONE)
        self.last: Ints = ints(COUNT)
        self.entries: Ints = ints(384)  # each is a triangle, its stamp, and the next entry
        self.used = self.size = self.stamp = 0
        self.least, self.free = COUNT, NONE

    def push(self, triangle: int, stamp: int, key: float) -> None:
        """The key is positive."""
        bucket, entry = MIDDLE + int(2.0 * math.log2(key)), self.free
        if entry != NONE:
            self.free = self.entries[entry + 2]
        else:
            if self.used == len(self.entries):
                self.entries = grown(self.entries, 2 * self.used)
            entry, self.used = self.used, self.used + 3
        self.entries[entry], self.entries[entry + 1], self.entries[entry + 2] = (
            triangle,
            stamp,
            NONE,
        )
        if self.first[bucket] == NONE:
            self.first[bucket] = entry
        else:
            self.entries[self.last[bucket] + 2] = entry
        self.last[bucket], self.least, self.size = entry, min(self.least, bucket), self.size + 1

    def pop(self) -> int:
        """There must be one. Its stamp is then in `stamp`."""
        while self.first[self.least] == NONE:
            self.least += 1
        entry, self.size = self.first[self.least], self.size - 1
        self.first[self.least], self.stamp = self.entries[entry + 2], self.entries[entry + 1]
        self.entries[entry + 2], self.free = self.free, entry
        return self.entries[entry]
