"""Removes Skyum's three assumptions by deciding what each zero of a predicate means.

- Equal y: of two level sites the right one counts as higher, which is the (y, x) order.
- A site at the height of a top counts as above it, and a site under a breakpoint as right of it.
- Collinear sites are no left turn, so no triangle is flat.
- Equal tops go in any order. Each cocircular face then gets some triangulation, which
  cocircular.py replaces with the canonical one.
"""

from ...kernel.disks import DiskPredicates
from ...kernel.stages import count_by_keys
from ...kernel.sweep_index import SweepIndex
from ..interfaces import SkyumPredicates


class PerturbedDisks(SkyumPredicates):
    """Skyum's predicates over truthful ones."""

    def __init__(self, disks: DiskPredicates) -> None:
        self.disks = disks
        self.sites = disks.sites
        self.index = SweepIndex(disks.sites, 1)
        # A cocircular face has two equal tops in the queue at once, or else a site for its top.
        self.met_tie = False

    def level(self, p: int, q: int) -> bool:
        return self.sites.compare_y(p, q) == 0

    def left_of_breakpoint(self, p: int, q: int, r: int) -> bool:
        return self.disks.breakpoint_side(p, q, r) < 0

    def schedule_top(self, event: int, p: int, q: int, r: int) -> bool:
        return p != r and self.disks.set_top_if_left_turn(event, p, q, r)

    def earlier(self, event: int, other: int) -> bool:
        order = self.disks.compare_tops(event, other)
        self.met_tie |= order == 0
        return order < 0

    def precedes_site(self, event: int, site: int) -> bool:
        order = self.disks.compare_top_to_site(event, site)
        self.met_tie |= order == 0
        return order <= 0

    def sites_before(self, event: int) -> int:
        return self.index.sites_before(self.disks.bounds[2 * event])

    def least_key(self, event: int) -> float:
        return self.disks.bounds[2 * event]

    def greatest_key(self, event: int) -> float:
        return self.disks.bounds[2 * event + 1]

    def keys_decided(self, count: int) -> None:
        count_by_keys(self.sites.counts, count)

    def lane(self, site: int) -> int:
        return self.index.lane(site)
