"""The tie rule inside the sweep, which then gives the canonical triangles itself.

Each site's wave runs a little late, and that of the greatest in (x, y) order latest.

- A site goes before the tops at its height, and right of a breakpoint that it is exactly on.
  So all corners of a cocircular face are a chain on the boundary before its first event.
- A late site delays the events in which it is on the left or the right, and hastens the one in
  which it is the middle. Of two with equal tops, the greatest site that tells them apart decides.
  So a chain's greatest site is cut off first, or last if it is an end: either way it is an ear.
"""

from ...kernel.arrays import NONE, Ints, grown, ints
from ...kernel.errors import Undecided
from ...kernel.smooth.disks import DiskPredicates
from ...kernel.smooth.level_tops import LevelTops
from ...kernel.stages import UNPROVED
from .swept_disks import SweptDisks


class PerturbedDisks(SweptDisks):
    """What the metric leaves undecided is taken for a tie, and counted in `unproved`."""

    def __init__(self, disks: DiskPredicates) -> None:
        SweptDisks.__init__(self, disks)
        self.tops = LevelTops(disks)
        self.greatest: Ints = ints(0)  # of each event's sites, once a tie has called for it
        self.unproved = 0

    def left_of_breakpoint(self, p: int, q: int, r: int) -> bool:
        try:
            side = self.disks.breakpoint_side(p, q, r)
        except Undecided:
            self._note_unproved()
            return False
        if side == 0:
            self.sites.note_tie(r)
        return side < 0

    def schedule_top(self, event: int, p: int, q: int, r: int) -> bool:
        if p == r or not self.disks.set_top_if_left_turn(event, p, q, r):
            return False
        if event >= len(self.greatest):
            self.greatest = grown(self.greatest, 2 * event + 16)
        self.greatest[event] = NONE
        self.tops.forget(event)
        return True

    def earlier(self, event: int, other: int) -> bool:
        try:
            order = self.tops.compare(event, other)
        except Undecided:
            self._note_unproved()
            return self._goes_first(event, other, self._decider(event, other))
        if order:
            return order < 0
        decider = self._decider(event, other)
        self.tied_tops += 1
        self.sites.note_tie(decider)
        return self._goes_first(event, other, decider)

    def precedes_site(self, event: int, site: int) -> bool:
        try:
            order = self.disks.compare_top_to_site(event, site)
        except Undecided:
            self._note_unproved()
            return False
        if order == 0:
            self.tied_tops += 1
            self.sites.note_tie(site)
        return order < 0

    def _delay(self, event: int, site: int) -> int:
        """Return +1 if a late site delays an event, -1 if it hastens it, and otherwise 0."""
        at = 3 * event
        is_outer = (site == self.disks.triples[at]) | (site == self.disks.triples[at + 2])
        return is_outer - (site == self.disks.triples[at + 1])

    def _decider(self, event: int, other: int) -> int:
        """Return the greatest site that delays two events differently."""
        own, its = self._greatest(event), self._greatest(other)
        if own != its:
            return self._greater(own, its)
        decider = NONE
        for place in range(6):
            site = self.disks.triples[3 * event + place if place < 3 else 3 * other + place - 3]
            if self._delay(event, site) != self._delay(other, site):
                decider = site if decider == NONE else self._greater(site, decider)
        return decider

    def _greatest(self, event: int) -> int:
        if self.greatest[event] == NONE:
            at = 3 * event
            outer = self._greater(self.disks.triples[at], self.disks.triples[at + 2])
            self.greatest[event] = self._greater(outer, self.disks.triples[at + 1])
        return self.greatest[event]

    def _greater(self, p: int, q: int) -> int:
        return p if self.sites.is_greater(p, q) else q

    def _goes_first(self, event: int, other: int, decider: int) -> bool:
        return self._delay(event, decider) < self._delay(other, decider)

    def _note_unproved(self) -> None:
        self.unproved += 1
        self.sites.note_tie(UNPROVED)

    def sites_before(self, event: int) -> int:
        return self.index.sites_before(self.disks.bounds[2 * event])
