"""The tie rule of cocircular.py as a predicate: each lifted site is raised, the greatest most."""

from ...kernel.disks import DiskPredicates
from ..interfaces import SegmentPredicates


class LiftedDisks(SegmentPredicates):
    def __init__(self, disks: DiskPredicates) -> None:
        self.disks, self.sites = disks, disks.sites

    def orientation(self, p: int, q: int, r: int) -> int:
        return self.sites.orientation(p, q, r)

    def is_nearer(self, p: int, q: int, r: int, s: int) -> bool:
        return self.sites.bearing(p, q, r, s) > 0

    def _greater(self, p: int, q: int) -> int:
        return p if self.sites.is_greater(p, q) else q

    def in_disk(self, p: int, q: int, r: int, s: int) -> bool:
        if s == p or s == q or s == r:  # noqa: SIM109
            return False
        answer = self.disks.in_disk(p, q, r, s)
        if answer == 0:
            # Raising a corner lifts the triangle's plane on its own side of the opposite edge.
            greatest = self._greater(self._greater(p, q), self._greater(r, s))
            if greatest != s:
                answer = self.sites.orientation(
                    s if greatest == p else p, s if greatest == q else q, s if greatest == r else r
                )
        return answer > 0
