"""Removes Skyum's three assumptions by deciding what each zero of a predicate means.

- Equal y: of two level sites the right one counts as higher, which is the (y, x) order.
- A site at the height of a top counts as above it, and a site under a breakpoint as right of it.
- Collinear sites are no left turn, so no triangle is flat.
- Equal tops go in any order. Each cocircular face then gets some triangulation, which
  cocircular.py replaces with the canonical one.
"""

from ...kernel.arrays import NONE
from ...kernel.disks import DiskPredicates
from ...kernel.stages import FLOAT, TOP_SITE, count_by_keys
from ...kernel.sweep_index import SweepIndex
from ..interfaces import SkyumPredicates

LONG_FRONT = 1024  # entries, besides a share of the sites


class TooManyTiesError(Exception):
    """The sweep should start again on estimates."""


class PerturbedDisks(SkyumPredicates):
    """Skyum's predicates over truthful ones. They may give up after so many close comparisons."""

    def __init__(self, disks: DiskPredicates, allowance: int = NONE) -> None:
        self.disks = disks
        self.allowance = allowance
        self.sites = disks.sites
        # So long a front is mostly flat turns, whose tops would prove close only at the end.
        self.longest = LONG_FRONT + (
            2 * self.sites.count if allowance == NONE else self.sites.count // 16
        )
        self.index = SweepIndex(disks.sites, 1, False)
        # A cocircular face has two equal tops in the queue at once, or else a site for its top.
        self.met_tie = False

    def level(self, p: int, q: int) -> bool:
        return self.sites.compare_y(p, q) == 0

    def left_of_breakpoint(self, p: int, q: int, r: int) -> bool:
        side = self.disks.breakpoint_side(p, q, r)
        if side == 0:
            self.sites.ties += 1
        return side < 0

    def schedule_top(self, event: int, p: int, q: int, r: int) -> bool:
        return p != r and self.disks.set_top_if_left_turn(event, p, q, r)

    def earlier(self, event: int, other: int) -> bool:
        if self.allowance == 0:  # the queue asks only where its keys overlap
            raise TooManyTiesError
        self.allowance -= self.allowance > 0
        order = self.disks.compare_tops(event, other)
        self.met_tie |= order == 0
        self.sites.ties += order == 0
        return order < 0

    def precedes_site(self, event: int, site: int) -> bool:
        y = self.sites.high[2 * site + 1]  # the usual case of `compare_top_to_site`, in line
        if (self.disks.bounds[2 * event] > y) != (self.disks.bounds[2 * event + 1] < y):
            self.sites.counts[TOP_SITE + FLOAT] += 1
            return self.disks.bounds[2 * event + 1] < y
        order = self.disks.compare_top_to_site(event, site)
        self.met_tie |= order == 0
        self.sites.ties += order == 0
        return order <= 0

    def sites_before(self, event: int) -> int:
        if event > self.longest:
            raise TooManyTiesError
        return self.index.sites_before(self.disks.bounds[2 * event])

    def keys(self, event: int) -> tuple[float, float]:
        return self.disks.bounds[2 * event], self.disks.bounds[2 * event + 1]

    def keys_decided(self, count: int) -> None:
        count_by_keys(self.sites.counts, count)

    def lane(self, site: int) -> int:
        return self.index.lane(site)
