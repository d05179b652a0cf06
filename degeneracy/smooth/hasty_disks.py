"""Exact predicates for a first try. They give up as soon as estimates would be quicker.

Equal tops go in any order, and before a site at their height. Each cocircular face then gets some
triangulation, which cocircular.py replaces with the canonical one.
"""

from ...kernel.smooth.disks import DiskPredicates
from ...kernel.stages import FLOAT, TOP_SITE
from .swept_disks import SweptDisks

FEW_CLOSE_CALLS, SITES_TO_A_CLOSE_CALL = 16, 128
LONG_FRONT = 1024  # entries, besides a share of the sites


class TooManyTiesError(Exception):
    """The sweep should start again on estimates."""


class HastyDisks(SweptDisks):
    def __init__(self, disks: DiskPredicates) -> None:
        SweptDisks.__init__(self, disks)
        self.allowance = FEW_CLOSE_CALLS + self.sites.count // SITES_TO_A_CLOSE_CALL
        # So long a front is mostly flat turns, whose tops would prove close only at the end.
        self.longest = LONG_FRONT + self.sites.count // 16

    def left_of_breakpoint(self, p: int, q: int, r: int) -> bool:
        return self.disks.breakpoint_side(p, q, r) < 0

    def schedule_top(self, event: int, p: int, q: int, r: int) -> bool:
        return p != r and self.disks.set_top_if_left_turn(event, p, q, r)

    def earlier(self, event: int, other: int) -> bool:
        if self.allowance == 0:  # the queue asks only where its keys overlap
            raise TooManyTiesError
        self.allowance -= 1
        order = self.disks.compare_tops(event, other)
        self.tied_tops += order == 0
        return order < 0

    def precedes_site(self, event: int, site: int) -> bool:
        y = self.sites.high[2 * site + 1]  # the usual case of `compare_top_to_site`, in line
        if (self.disks.bounds[2 * event] > y) != (self.disks.bounds[2 * event + 1] < y):
            self.sites.counts[TOP_SITE + FLOAT] += 1
            return self.disks.bounds[2 * event + 1] < y
        order = self.disks.compare_top_to_site(event, site)
        self.tied_tops += order == 0
        return order <= 0

    def sites_before(self, event: int) -> int:
        if event > self.longest:
            raise TooManyTiesError
        return self.index.sites_before(self.disks.bounds[2 * event])
