"""The tie rule of cocircular.py as a predicate: each lifted site is raised, the greatest most."""

from ...kernel.euclidean.predicates import EuclideanPredicates
from ...kernel.sites.numbered import Sites
from ...kernel.smooth.disks import DiskPredicates


class LiftedDisks(DiskPredicates):
    """Its `in_disk` is never zero. A corner of the triangle counts as outside."""

    def __init__(self, disks: DiskPredicates, is_reversed: bool = False) -> None:
        """If it `is_reversed`, a triangle holds the sites outside its disk."""
        DiskPredicates.__init__(self, disks.sites)
        self.disks, self.is_reversed, self.has_met_ties = disks, is_reversed, False

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        if s == p or s == q or s == r:  # noqa: SIM109
            return -1
        answer = self.disks.in_disk(p, q, r, s) or self._break_tie(p, q, r, s)
        return -answer if self.is_reversed else answer

    def _break_tie(self, p: int, q: int, r: int, s: int) -> int:
        """Raising a corner lifts the triangle's plane on its own side of the opposite edge.

        With weights, s may be on that edge's line, and then the next greatest decides.
        """
        self.has_met_ties, decider, answer = True, s, -1
        for _ in range(3):
            if self.sites.is_greater(p, decider) and (side := self.sites.orientation(s, q, r)):
                decider, answer = p, side
            p, q, r = q, r, p
        return answer


def euclidean_ties(sites: Sites) -> LiftedDisks:
    return LiftedDisks(EuclideanPredicates(sites))
