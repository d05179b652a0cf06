"""The wavefront of any smooth disk, from the predicates that Skyum's sweep uses.

The plane is turned so that the sweep runs upwards and "above" means left. A smooth wave reaches
across the whole plane, so there is no pass, and the only touches are those of the first row.
"""

from ...kernel.arrays import NONE
from ...kernel.weights.disks import AdditivePredicates
from ..interfaces import GAP, SkyumPredicates, WavefrontPredicates

AT_ONCE = float("-inf")


class SmoothWavefront(WavefrontPredicates):
    def __init__(self, disks: SkyumPredicates, additive: AdditivePredicates | None = None) -> None:
        """If the sites have radii, `additive` are the predicates that `disks` perturbs."""
        self.disks, self.additive = disks, additive
        self.touch = NONE  # there is one at most, and it is due at once

    def above(self, q: int, a: int, b: int) -> bool:
        if a == GAP:
            return False
        if b == GAP:
            return not self.disks.level(q, a)
        return self.disks.left_of_breakpoint(a, b, q)

    def vanish(self, event: int, a: int, b: int, c: int) -> bool:
        if b == GAP:
            self.touch = event
            return True
        if a == GAP or c == GAP:
            return False
        self.touch = NONE
        return self.disks.schedule_top(event, a, b, c)

    def is_hidden(self, q: int, w: int) -> bool:
        return self.additive is not None and self.additive.is_hidden(q, NONE if w == GAP else w)

    def earlier(self, event: int, other: int) -> bool:
        if event == self.touch or other == self.touch:
            return event == self.touch
        return self.disks.earlier(event, other)

    def precedes_site(self, event: int, site: int) -> bool:
        return event == self.touch or self.disks.precedes_site(event, site)

    def sites_before(self, event: int) -> int:
        return 0 if event == self.touch else self.disks.sites_before(event)

    def keys(self, event: int) -> tuple[float, float]:
        if event == self.touch:
            return AT_ONCE, AT_ONCE
        return self.disks.keys(event)

    def keys_decided(self, count: int) -> None:
        self.disks.keys_decided(count)

    def lane(self, site: int) -> int:
        return self.disks.lane(site)
