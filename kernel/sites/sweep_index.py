"""Rough positions, which only tell a sweep where to look first."""

from ..arrays import FINE_BITS, Floats, ints
from .numbered import Sites
from .rough_ranks import RoughRanks

MOST_LANES = 1 << 14


class SweepIndex:
    """Slabs across the axis that the sites are sorted by, and lanes along it.

    Positions are in the unit of `Sites.rough` if `is_rough`, and otherwise in the frame's.
    """

    def __init__(self, sites: Sites, axis: int, is_rough: bool) -> None:
        self.sites = sites
        self.places: Floats = self.sites.rough if is_rough else self.sites.high
        self.axis = axis
        self.along, self.across = RoughRanks(), RoughRanks()
        self.along.fit(self.places, self.axis)
        self.across.fit(self.places, 1 - self.axis)
        # On evenly spread sites, a lane is as wide as their spacing.
        even = self.along.pieces == self.across.pieces == 1
        aspect = min(self.across.half_width / self.along.half_width, sites.count) if even else 1.0
        lanes = max(min(sites.count * aspect, MOST_LANES**2), sites.count**0.5) ** 0.5
        self.slabs, self.lanes = sites.count // 2 + 1, (int(lanes) + 1) << FINE_BITS
        self.first = ints(self.slabs + 2)
        self._count_sites()

    def _count_sites(self) -> None:
        for site in range(self.sites.count):
            self.first[self._slab(self.places[2 * site + self.axis]) + 1] += 1
        for slab in range(self.slabs + 1):
            self.first[slab + 1] += self.first[slab]

    def _slab(self, position: float) -> int:
        """A site in an earlier slab is at an earlier position."""
        if self.along.pieces > 1:
            return int(self.along.rank(position) * self.slabs)
        share = (0.5 * position - self.along.start) * self.along.density  # `rank`, in line
        return int(min(share, 1.0) * self.slabs) if share > 0.0 else 0

    def sites_before(self, position: float) -> int:
        """Return k such that the first k sites come before `position`, and few others do."""
        slab = self._slab(position)
        low, high = self.first[slab], self.first[slab + 1]
        while high - low > 6:
            middle = (low + high) >> 1
            if self.places[2 * middle + self.axis] < position:
                low = middle + 1
            else:
                high = middle
        return low

    def lane(self, site: int) -> int:
        return int(self.across.rank(self.places[2 * site + 1 - self.axis]) * self.lanes)
