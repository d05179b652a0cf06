"""Skyum's predicates on estimates, for sets whose ties would make the exact ones slow.

On a lattice nearly all tops in the queue tie, and their order hardly matters. So the sweep goes by
estimates, and only its turns are exact. Its result is a proposal, which exact predicates prove or
mend; or else the sweep runs again on those.
"""

from ...kernel.arrays import Floats, Ints, floats, grown, ints, room_for
from ...kernel.sites.sweep_index import SweepIndex
from ...kernel.smooth.disks import DiskPredicates
from ...kernel.stages import ESTIMATE, TOP_SITE, TOP_TOP
from ..interfaces import SkyumPredicates

UNBOUNDED, LONGEST_EXPONENT = float("inf"), 1000.0
BEYOND, BEYOND_STEP = 2.0**1022, 2.0**1006


class EstimatedDisks(SkyumPredicates):
    """A top is a rise above its triple's highest site, so it is as precise as its own size."""

    def __init__(self, disks: DiskPredicates) -> None:
        self.disks = disks
        self.sites = disks.sites
        self.index = SweepIndex(disks.sites, 1, True)
        self.events: Ints = ints(0)  # a left turn, its highest site first; and whether filed
        self.tops: Floats = floats(0)  # for each event, the rise and then the rounded top
        self.logarithms: Floats = floats(0)  # of the rises that are beyond the doubles

    def level(self, p: int, q: int) -> bool:
        return self.sites.compare_y(p, q) == 0

    def left_of_breakpoint(self, p: int, q: int, r: int) -> bool:
        return self.disks.estimate_breakpoint_side(p, q, r) < 0

    def schedule_top(self, event: int, p: int, q: int, r: int) -> bool:
        if p == r or self.sites.orientation(p, q, r) <= 0:
            return False
        if 2 * event >= len(self.tops):
            self._grow(room_for(event, self.sites.count))
        if q > p and q > r:
            p, q, r = q, r, p
        elif r > p:
            p, q, r = r, p, q
        self.events[4 * event], self.events[4 * event + 1] = p, q
        self.events[4 * event + 2], self.events[4 * event + 3] = r, False
        rise = self.disks.estimate_rise(p, q, r)
        if rise < -LONGEST_EXPONENT:
            self.logarithms[event], rise = -rise, UNBOUNDED
        self.tops[2 * event] = rise
        self.tops[2 * event + 1] = self.sites.rough[2 * p + 1] + rise
        return True

    def _grow(self, size: int) -> None:
        self.events, self.tops = grown(self.events, 4 * size), grown(self.tops, 2 * size)
        self.logarithms = grown(self.logarithms, size)

    def _lead(self, event: int, site: int, rise: float) -> float:
        """Return about how far an event's top is above a point that is `rise` above a site."""
        summit = self.events[4 * event]
        height = self.sites.rough[2 * summit + 1] - self.sites.rough[2 * site + 1]
        if not self.sites.doubles:
            _, height = self.sites.rough_offset(summit, site)
        return height + (self.tops[2 * event] - rise)

    def _file(self, event: int) -> None:
        """Hand an event to the exact predicates, once."""
        at = 4 * event
        if not self.events[at + 3]:
            self.disks.set_top(event, self.events[at], self.events[at + 1], self.events[at + 2])
            self.events[at + 3] = True

    def earlier(self, event: int, other: int) -> bool:
        lead = self._lead(event, self.events[4 * other], self.tops[2 * other])
        if self.tops[2 * event] == UNBOUNDED and self.tops[2 * other] == UNBOUNDED:
            lead = self.logarithms[event] - self.logarithms[other]
        if lead < 0.0 or lead >= 0.0:
            self.sites.counts[TOP_TOP + ESTIMATE] += 1
            return lead < 0.0
        self._file(event)
        self._file(other)
        return self.disks.estimate_order(event, other) < 0

    def precedes_site(self, event: int, site: int) -> bool:
        lead = self.tops[2 * event + 1] - self.sites.rough[2 * site + 1]
        if lead == 0.0 or not self.sites.doubles:  # the rounded top does not tell
            lead = self._lead(event, site, 0.0)
        if lead <= 0.0 or lead > 0.0:
            self.sites.counts[TOP_SITE + ESTIMATE] += 1
            return lead <= 0.0
        self._file(event)
        return self.disks.estimate_order_to_site(event, site) <= 0

    def sites_before(self, event: int) -> int:
        return self.index.sites_before(self.tops[2 * event + 1])

    def keys(self, event: int) -> tuple[float, float]:
        if not self.tops[2 * event] >= 0.0:
            return -UNBOUNDED, UNBOUNDED
        key = 0.25 * self.tops[2 * event + 1]  # which leaves room for those beyond the doubles
        if self.tops[2 * event] == UNBOUNDED:
            key = BEYOND + BEYOND_STEP * self.logarithms[event]
        return key, key

    def keys_decided(self, count: int) -> None:
        self.sites.counts[TOP_TOP + ESTIMATE] += count

    def lane(self, site: int) -> int:
        return self.index.lane(site)
