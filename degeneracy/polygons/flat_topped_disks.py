"""Skyum's predicates for a convex polygon, which work if one of its sides faces the sweep line.

Then every new site has an empty disk with some older one, as the sweep needs. The canonical disk of
a triple is the one that the wavefront's perturbation picks. A triple may have none.
"""

from ..interfaces import SkyumPredicates
from .perturbed_pieces import PerturbedPieces


class FlatToppedDisks(SkyumPredicates):
    """The plane is turned so that the sweep runs to the right, and "left" means above."""

    def __init__(self, pieces: PerturbedPieces) -> None:
        self.pieces = pieces

    def level(self, p: int, q: int) -> bool:
        return p == q

    def left_of_breakpoint(self, p: int, q: int, r: int) -> bool:
        # With no breakpoint, the newer site has covered the older all the way to infinity.
        return self.pieces.above(r, p, q) if self.pieces.have_breakpoint(p, q, r) else p > q

    def schedule_top(self, event: int, p: int, q: int, r: int) -> bool:
        return p != r and self.pieces.vanish(event, p, q, r)

    def earlier(self, event: int, other: int) -> bool:
        return self.pieces.earlier(event, other)

    def precedes_site(self, event: int, site: int) -> bool:
        return self.pieces.precedes_site(event, site)

    def sites_before(self, event: int) -> int:
        return self.pieces.sites_before(event)

    def lane(self, site: int) -> int:
        return self.pieces.lane(site)
