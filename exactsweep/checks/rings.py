"""Quick tests for `check_polygon`, on sites in (y, x) order."""

import numpy as np

from ..kernel.arrays import NONE, IndexArray, Ints, ints, view
from ..kernel.interrupts import STRIDE, heartbeat
from ..kernel.sites.numbered import Sites
from ..sweeps.front import Front, Search

NO_LANE = 1 << 30


class RingSweep(Search):
    """Shamos and Hoey's sweep. The front holds each side as its tail, from left to right."""

    def __init__(self, sites: Sites, sides: IndexArray) -> None:
        """Each site starts one side, which has the inside on its left."""
        self.sites, self.front = sites, Front(sites.count + 1)
        self.after: Ints = ints(sites.count)
        self.before: Ints = ints(sites.count)
        self.nodes: Ints = ints(sites.count)
        np.asarray(self.after)[sides[:, 0]] = sides[:, 1]
        np.asarray(self.before)[sides[:, 1]] = sides[:, 0]

    def are_apart(self) -> bool:
        """Tell whether no two sides meet but at their corner, and the rings nest rightly.

        Two neighbours cannot cross if they are in order at every corner of either.
        """
        front, edge = self.front, self.front.insert_after(NONE, self.sites.count)
        for site in range(self.sites.count):
            if site & STRIDE == 0:
                heartbeat()
            before, after = self.before[site], self.after[site]
            if before > site and after > site:
                turn, anchor = (
                    self.sites.orientation(site, before, after),
                    front.find(self, site, NO_LANE),
                )
                is_outside = anchor == edge or self.after[front.site[anchor]] > front.site[anchor]
                if turn != (-1 if is_outside else 1):
                    return False
                first, second = before if is_outside else site, site if is_outside else before
                left = self.nodes[first] = front.insert_after(anchor, first)
                right = self.nodes[second] = front.insert_after(left, second)
            elif before < site and after < site:
                left, right = self.nodes[before], self.nodes[site]
                if front.next[right] == left:
                    left, right = right, left
                if front.next[left] != right or before == after:
                    return False
            else:
                left = right = self.nodes[before if before < site else site]
                front.site[left] = site if before < site else before
                self.nodes[front.site[left]] = left
            if front.before[left] != edge and self._side(front.site[front.before[left]], site) >= 0:
                return False
            if front.next[right] != NONE and self._side(front.site[front.next[right]], site) <= 0:
                return False
            if before < site and after < site:
                front.remove(left)
                front.remove(right)
        return True

    def _side(self, tail: int, site: int) -> int:
        head = self.after[tail]
        return self.sites.orientation(min(tail, head), max(tail, head), site)

    def is_before_end(self, site: int, entry: int, following: int) -> bool:
        return self._side(following, site) > 0


def turn_left(sites: Sites, triangles: IndexArray) -> IndexArray:
    """Make each triangle counter-clockwise, in place. Return the numbers of the flat ones."""
    corners: Ints = view(triangles)
    flat = []
    for at in range(0, len(corners), 3):
        turn = sites.orientation(corners[at], corners[at + 1], corners[at + 2])
        if turn < 0:
            corners[at], corners[at + 1] = corners[at + 1], corners[at]
        elif turn == 0:
            flat.append(at // 3)
    return np.array(flat, np.int32)
