"""What a metric gives to point location: bounds on the distance from a site to a query."""

from ..arithmetic.intervals import Interval, Vector
from ..arithmetic.precisions import intervals
from ..stages import UNCERTAIN
from .numbered import Sites
from .queries import Queries


class Distances:
    """A family overrides `between`. Whatever this leaves open is decided exactly by the caller."""

    def __init__(self, sites: Sites) -> None:
        self.sites = sites
        self.target: Vector = (0.0, 0.0), (0.0, 0.0)

    def between(self, p: Vector, z: Vector) -> Interval:
        """Enclose d(p, z), times a constant."""
        raise NotImplementedError

    def place(self, site: int) -> Vector:
        x = intervals.around(self.sites.high[2 * site])
        return x, intervals.around(self.sites.high[2 * site + 1])

    def aim(self, queries: Queries) -> None:
        """Take the current query as the target."""
        self.target = queries.interval(0), queries.interval(1)

    def key(self, site: int) -> tuple[float, float]:
        """Enclose something that grows with the distance to the target."""
        return intervals.ends(self.between(self.place(site), self.target))

    def compare_closely(self, queries: Queries, p: int, q: int) -> int:
        """Return the sign of d(p, z) - d(q, z), if a finer filter can."""
        return UNCERTAIN
