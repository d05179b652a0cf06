"""What a smooth, strictly convex disk must answer, truthfully: -1, 0 or +1."""

from fractions import Fraction

from ..arithmetic.numbers import Rational, to_fraction, undecided_among
from ..arrays import FIRST_CAPACITY, NONE, Floats, Ints, floats, grown, ints, room_for
from ..errors import Undecided
from ..sites.numbered import Sites
from ..stages import FLOAT, TOP_SITE, TOP_TOP

NOT_A_NUMBER, UNBOUNDED = float("nan"), float("inf")


class DiskPredicates:
    """The predicates of one family of disks on numbered sites; docs/adding-a-metric.md has one.

    A metric overrides `in_disk`, `breakpoint_side`, `compare_close_tops` and
    `compare_close_top_to_site`. An event is a number that stands for three sites, which `triple`
    gives. Its top is the highest point of the disk through them.
    """

    def __init__(self, sites: Sites) -> None:
        self.sites = sites
        self.has_estimates = False  # a sweep on them then proposes the triangles
        self.capacity = FIRST_CAPACITY
        self.triples: Ints = ints(3 * self.capacity)
        self.bounds: Floats = floats(2 * self.capacity)  # below and above each event's top

    def point(self, site: int) -> tuple[Fraction, Fraction]:
        """Return a site's exact coordinates."""
        x, y = self.sites.point(site)
        return to_fraction(x / self.sites.frame.scale), to_fraction(y / self.sites.frame.scale)

    def orientation(self, p: int, q: int, r: int) -> int:
        """Return +1 if p, q, r turn left, -1 if they turn right, 0 if they are collinear."""
        return self.sites.orientation(p, q, r)

    def undecided(self, sites: tuple[int, ...]) -> Undecided:
        return undecided_among(map(self.point, sites))

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        """Return +1 if s is inside the disk through the left turn p, q, r, and 0 if on it."""
        raise NotImplementedError

    def breakpoint_side(self, p: int, q: int, r: int) -> int:
        """Return -1 if r is left of the breakpoint that has p on its left and q on its right.

        The sweep line is at r, which comes after p and q in (y, x) order.
        """
        raise NotImplementedError

    def compare_close_tops(self, event: int, other: int) -> int:
        """Return the sign of top(event) - top(other), which `enclose_top` left open."""
        raise NotImplementedError

    def compare_close_top_to_site(self, event: int, site: int) -> int:
        """Return the sign of top(event) - y(site), which `enclose_top` left open."""
        raise NotImplementedError

    def depth(self, p: int, q: int, r: int, s: int) -> tuple[Rational, Rational] | None:
        """Estimate how deep s lies in the disk, as a share of its radius, and that radius."""
        return None

    def are_alike(self, p: int, q: int) -> bool:
        """Tell whether two sites differ only in where they are."""
        return True

    def enclose_top(self, event: int, p: int, q: int, r: int) -> None:
        """Take note of a new event, and bound its top with `set_bounds` if that is cheap."""

    def estimate_rise(self, p: int, q: int, r: int) -> float:
        """Estimate how far a left turn's top is above p, in the unit of `Sites.rough`, or NaN.

        A rise that is beyond the doubles may come as minus its logarithm.
        """
        return NOT_A_NUMBER

    def estimate_breakpoint_side(self, p: int, q: int, r: int) -> int:
        return self.breakpoint_side(p, q, r)

    def estimate_order(self, event: int, other: int) -> int:
        """Return `compare_tops`, or 0 if that would take long."""
        return self.compare_tops(event, other)

    def estimate_order_to_site(self, event: int, site: int) -> int:
        """Return `compare_top_to_site`, or 0 if that would take long."""
        return self.compare_top_to_site(event, site)

    def reserve(self, capacity: int) -> None:
        """Make room for events up to `capacity`."""
        self.triples = grown(self.triples, 3 * capacity)
        self.bounds = grown(self.bounds, 2 * capacity)
        self.capacity = capacity

    def triple(self, event: int) -> tuple[int, int, int]:
        return self.triples[3 * event], self.triples[3 * event + 1], self.triples[3 * event + 2]

    def set_bounds(self, event: int, lower: float, upper: float) -> None:
        self.bounds[2 * event], self.bounds[2 * event + 1] = lower, upper

    def set_top(self, event: int, p: int, q: int, r: int) -> None:
        """File the left turn p, q, r under `event`."""
        if event >= self.capacity:
            self.reserve(room_for(event, self.sites.count))
        self.triples[3 * event], self.triples[3 * event + 1], self.triples[3 * event + 2] = p, q, r
        self.bounds[2 * event], self.bounds[2 * event + 1] = -UNBOUNDED, UNBOUNDED
        self.enclose_top(event, p, q, r)

    def set_top_if_left_turn(self, event: int, p: int, q: int, r: int) -> bool:
        turn = self.sites.orientation(p, q, r)
        if turn > 0:
            self.set_top(event, p, q, r)
        elif turn == 0:
            self.sites.note_tie(NONE)
        return turn > 0

    def order_of_bounds(self, event: int, other: int) -> int:
        """Compare two tops if their bounds are apart, and otherwise return 0."""
        above = self.bounds[2 * event] > self.bounds[2 * other + 1]
        below = self.bounds[2 * event + 1] < self.bounds[2 * other]
        self.sites.counts[TOP_TOP + FLOAT] += above != below
        return above - below

    def order_of_bounds_to_site(self, event: int, site: int) -> int:
        # A height whose nearest double is beyond a bound is itself beyond it.
        y = self.sites.high[2 * site + 1]
        above, below = self.bounds[2 * event] > y, self.bounds[2 * event + 1] < y
        self.sites.counts[TOP_SITE + FLOAT] += above != below
        return above - below

    def compare_tops(self, event: int, other: int) -> int:
        return self.order_of_bounds(event, other) or self.compare_close_tops(event, other)

    def compare_top_to_site(self, event: int, site: int) -> int:
        order = self.order_of_bounds_to_site(event, site)
        return order or self.compare_close_top_to_site(event, site)
