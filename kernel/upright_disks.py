"""What disks that are symmetric in both axes share: tops that plainly tie."""

from . import symmetries
from .arrays import Floats, Ints, floats, grown, ints
from .disks import DiskPredicates
from .sites import Sites

HAS_SHAPE = 1


class UprightDisks(DiskPredicates):
    """A subclass clears an event's `known` bits when it takes note of the event."""

    def __init__(self, sites: Sites) -> None:
        DiskPredicates.__init__(self, sites)
        self.known: Ints = ints(0)  # which forms of each event have been worked out
        self.shapes: Floats = floats(0)

    def reserve(self, capacity: int) -> None:
        DiskPredicates.reserve(self, capacity)
        self.known, self.shapes = grown(self.known, capacity), grown(self.shapes, 4 * capacity)

    def _shape(self, event: int) -> int:
        at, i = 4 * event, 3 * event
        if not self.known[event] & HAS_SHAPE:
            bottom, top, width, rest = symmetries.rectangle_shape(
                self.sites, self.triples[i], self.triples[i + 1], self.triples[i + 2]
            )
            self.shapes[at], self.shapes[at + 1] = bottom, top
            self.shapes[at + 2], self.shapes[at + 3] = width, rest
            self.known[event] |= HAS_SHAPE
        return at

    def are_level(self, event: int, other: int) -> bool:
        """Tell whether one event's disk is plainly the other's, moved sideways."""
        i, j = self._shape(event), self._shape(other)
        if (
            self.shapes[i] == self.shapes[j]
            and self.shapes[i + 1] == self.shapes[j + 1]
            and self.shapes[i + 2] == self.shapes[j + 2]
            and self.shapes[i + 3] == self.shapes[j + 3]
        ):
            return True
        i, j = 3 * event, 3 * other
        p, q, r = self.triples[i], self.triples[i + 1], self.triples[i + 2]
        a, b, c = self.triples[j], self.triples[j + 1], self.triples[j + 2]
        return symmetries.are_translates(self.sites, p, q, r, a, b, c)
