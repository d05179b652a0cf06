"""Compares tops, and remembers which are level: on a lattice, the queue is full of such."""

from ..arithmetic import balls
from ..arrays import FIRST_CAPACITY, NONE, Ints, grown, ints
from ..stages import SYMMETRY, TOP_TOP
from .disks import DiskPredicates

SLOTS = 256


class LevelTops:
    """Each event that has been in a close comparison has a class, whose tops are all equal.

    A triple that is a recent one moved sideways joins its class, under any smooth disk. Classes
    merge when the predicates find a tie, so an event seldom needs more than one exact comparison.
    """

    def __init__(self, disks: DiskPredicates) -> None:
        self.disks, self.sites = disks, disks.sites
        self.classes: Ints = ints(FIRST_CAPACITY, NONE)  # of each event
        self.parents: Ints = ints(FIRST_CAPACITY)  # a union-find forest on the classes
        self.count = 0
        self.recent: Ints = ints(4 * SLOTS, NONE)  # in each slot, a triple and its class
        self.ordered: Ints = ints(2 * SLOTS, NONE)  # in each slot, a class and a higher one

    def forget(self, event: int) -> None:
        """Take note that an event stands for a new triple."""
        if event >= len(self.classes):
            self.classes = grown(self.classes, 2 * event + 1, NONE)
        self.classes[event] = NONE

    def compare(self, event: int, other: int) -> int:
        if self.classes[event] == NONE or self.classes[event] != self.classes[other]:
            return self.disks.order_of_bounds(event, other) or self._compare_classes(event, other)
        self.sites.counts[TOP_TOP + SYMMETRY] += 1
        return 0

    def _compare_classes(self, event: int, other: int) -> int:
        own, its = self._class_of(event), self._class_of(other)
        at = 2 * ((own ^ its) % SLOTS)
        lower, higher = self.ordered[at], self.ordered[at + 1]
        if own == its or (own == lower and its == higher) or (own == higher and its == lower):
            self.sites.counts[TOP_TOP + SYMMETRY] += 1
            return (own != its) * (1 if own == higher else -1)
        order = self.disks.compare_tops(event, other)
        if order == 0:
            self.parents[max(own, its)] = min(own, its)
        else:
            self.ordered[at + (order > 0)], self.ordered[at + (order < 0)] = own, its
        return order

    def _class_of(self, event: int) -> int:
        if self.classes[event] == NONE:
            self.classes[event] = self._look_up(event)
        root = self.classes[event]
        while self.parents[root] != root:
            self.parents[root] = self.parents[self.parents[root]]
            root = self.parents[root]
        self.classes[event] = root
        return root

    def _look_up(self, event: int) -> int:
        p, q = self.disks.triples[3 * event], self.disks.triples[3 * event + 1]
        r = self.disks.triples[3 * event + 2]
        at = 4 * self._slot(p, q, r)
        if self.recent[at + 3] == NONE or not self.is_shifted(
            p, q, r, self.recent[at], self.recent[at + 1], self.recent[at + 2]
        ):
            if self.count == len(self.parents):
                self.parents = grown(self.parents, 2 * self.count)
            self.recent[at], self.recent[at + 1], self.recent[at + 2] = p, q, r
            self.recent[at + 3] = self.parents[self.count] = self.count
            self.count += 1
        return self.recent[at + 3]

    def _slot(self, p: int, q: int, r: int) -> int:
        """Hash a triple's rough shape."""
        ax, ay = self._rough_offset(p, q)
        bx, by = self._rough_offset(r, q)
        size = abs(ax) + abs(ay) + abs(bx) + abs(by)
        if size == 0.0:
            return 0
        return int(abs(7919.0 * ax + 6133.0 * ay + 3571.0 * bx + 1291.0 * by) / size) % SLOTS

    def _rough_offset(self, p: int, origin: int) -> tuple[float, float]:
        x = self.sites.high[2 * p] - self.sites.high[2 * origin]
        return x, self.sites.high[2 * p + 1] - self.sites.high[2 * origin + 1]

    def is_shifted(self, p: int, q: int, r: int, s: int, t: int, u: int) -> bool:
        """Tell whether one step sideways is sure to take p, q, r to s, t, u."""
        if self.sites.compare_y(p, s) or self.sites.compare_y(q, t) or self.sites.compare_y(r, u):
            return False
        if not (
            self.disks.are_alike(p, s) and self.disks.are_alike(q, t) and self.disks.are_alike(r, u)
        ):
            return False
        return self._are_equal_steps(p, s, q, t) and self._are_equal_steps(p, s, r, u)

    def _are_equal_steps(self, p: int, s: int, q: int, t: int) -> bool:
        step = self.sites.ball_difference(2 * s, 2 * p)
        other = self.sites.ball_difference(2 * t, 2 * q)
        return balls.compare(step[0], step[1], step[2], other[0], other[1], other[2]) == 0
