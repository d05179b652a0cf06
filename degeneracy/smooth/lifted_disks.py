"""The tie rule of cocircular.py as a predicate: each lifted site is raised, the greatest most."""

from ...kernel.smooth.disks import DiskPredicates


class LiftedDisks(DiskPredicates):
    """Its `in_disk` is never zero. A corner of the triangle counts as outside."""

    def __init__(self, disks: DiskPredicates) -> None:
        DiskPredicates.__init__(self, disks.sites)
        self.disks, self.has_met_ties = disks, False

    def _greater(self, p: int, q: int) -> int:
        return p if self.sites.is_greater(p, q) else q

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        if s == p or s == q or s == r:  # noqa: SIM109
            return -1
        answer = self.disks.in_disk(p, q, r, s)
        if answer == 0:
            self.has_met_ties = True
            # Raising a corner lifts the triangle's plane on its own side of the opposite edge.
            greatest = self._greater(self._greater(p, q), self._greater(r, s))
            if greatest != s:
                answer = self.sites.orientation(
                    s if greatest == p else p, s if greatest == q else q, s if greatest == r else r
                )
        return 1 if answer > 0 else -1
