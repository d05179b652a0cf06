"""Finds roughly where a height falls among sites sorted by y."""

from .arrays import ints
from .sites import Sites


class HeightIndex:
    """Equal slabs over the sites' heights, each with its first site."""

    def __init__(self, sites: Sites) -> None:
        self.sites = sites
        self._count_sites()

    def _count_sites(self) -> None:
        sites = self.sites
        self.slabs = sites.count // 2 + 1
        self.bottom = sites.high[1] if sites.count else 0.0
        span = sites.high[2 * sites.count - 1] - self.bottom if sites.count else 0.0
        self.density = self.slabs / max(span, 1.0)
        self.first = ints(self.slabs + 2)
        for site in range(sites.count):
            self.first[self._slab(sites.high[2 * site + 1]) + 1] += 1
        for slab in range(self.slabs + 1):
            self.first[slab + 1] += self.first[slab]

    def _slab(self, y: float) -> int:
        # Rounding is monotone, so a site in a lower slab than y's is lower than y.
        position = (y - self.bottom) * self.density
        if not position > 0.0:
            return 0
        return int(position) if position < self.slabs else self.slabs

    def sites_below(self, y: float) -> int:
        """Return k such that the first k sites are lower than y, and few others are."""
        slab = self._slab(y)
        low, high = self.first[slab], self.first[slab + 1]
        while high - low > 6:
            middle = (low + high) // 2
            if self.sites.high[2 * middle + 1] < y:
                low = middle + 1
            else:
                high = middle
        return low
