"""Rough positions, which only tell a sweep where to look first."""

from .arrays import FINE_BITS, ints
from .sites import Sites


class SweepIndex:
    """Equal slabs across the axis that the sites are sorted by, and equal lanes along it."""

    def __init__(self, sites: Sites, axis: int) -> None:
        self.sites = sites
        self.axis = axis
        self.slabs = sites.count // 2 + 1
        self.lanes = (int(sites.count**0.5) + 1) << FINE_BITS
        self.first = ints(self.slabs + 2)
        self.start = self.side = self.slab_density = self.lane_density = 0.0
        if sites.count:
            along, across = sites.frame.high[:, axis], sites.frame.high[:, 1 - axis]
            self.start, self.side = float(along[0]), float(across.min())
            self.slab_density = self.slabs / max(float(along[sites.count - 1]) - self.start, 1.0)
            self.lane_density = self.lanes / max(float(across.max()) - self.side, 1.0)
        self._count_sites()

    def _count_sites(self) -> None:
        for site in range(self.sites.count):
            self.first[self._slab(self.sites.high[2 * site + self.axis]) + 1] += 1
        for slab in range(self.slabs + 1):
            self.first[slab + 1] += self.first[slab]

    def _slab(self, position: float) -> int:
        # Rounding is monotone, so a site in an earlier slab is at an earlier position.
        slab = (position - self.start) * self.slab_density
        if not slab > 0.0:
            return 0
        return int(slab) if slab < self.slabs else self.slabs

    def sites_before(self, position: float) -> int:
        """Return k such that the first k sites come before `position`, and few others do."""
        slab = self._slab(position)
        low, high = self.first[slab], self.first[slab + 1]
        while high - low > 6:
            middle = (low + high) >> 1
            if self.sites.high[2 * middle + self.axis] < position:
                low = middle + 1
            else:
                high = middle
        return low

    def lane(self, site: int) -> int:
        return int((self.sites.high[2 * site + 1 - self.axis] - self.side) * self.lane_density)
