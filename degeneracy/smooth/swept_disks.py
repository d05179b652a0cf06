"""What Skyum's predicates over truthful ones share, however they treat equal tops.

- Of two level sites the right one counts as higher, which is the (y, x) order.
- Collinear sites are no left turn, so no triangle is flat.
"""

from ...kernel.sites.sweep_index import SweepIndex
from ...kernel.smooth.disks import DiskPredicates
from ...kernel.stages import count_by_keys
from ..interfaces import SkyumPredicates


class SweptDisks(SkyumPredicates):
    def __init__(self, disks: DiskPredicates) -> None:
        self.disks, self.sites = disks, disks.sites
        self.index = SweepIndex(disks.sites, 1, False)
        # A cocircular face has two equal tops in the queue at once, or else a site for its top.
        self.tied_tops = 0

    def level(self, p: int, q: int) -> bool:
        return self.sites.compare_y(p, q) == 0

    def keys(self, event: int) -> tuple[float, float]:
        return self.disks.bounds[2 * event], self.disks.bounds[2 * event + 1]

    def keys_decided(self, count: int) -> None:
        count_by_keys(self.sites.counts, count)

    def lane(self, site: int) -> int:
        return self.index.lane(site)
