"""What each sweep asks about its sites. These classes are all that a sweep knows of geometry.

Sites are the numbers 0, 1, 2, … in sweep order. An event is a small number that the sweep
chooses, and may use again once it is done with it. No answer is ever "tie".
"""

GAP = -1  # in place of a site on the wavefront: a piece of the far curve Γ


class EventOrder:
    """What every sweep asks, for its event queue and its front."""

    def earlier(self, event: int, other: int) -> bool:
        """Tell whether `event` comes strictly before `other`."""
        raise NotImplementedError

    def precedes_site(self, event: int, site: int) -> bool:
        """Tell whether `event` is handled before the sweep reaches `site`."""
        raise NotImplementedError

    def sites_before(self, event: int) -> int:
        """Return k such that `event` precedes none of the first k sites. Optional, for speed."""
        return 0

    def keys(self, event: int) -> tuple[float, float]:
        """Optional: a span of keys. Of two events whose spans are apart, the lower is earlier."""
        return 0.0, 0.0

    def keys_decided(self, count: int) -> None:
        """Optional: hear, when the sweep ends, how many comparisons the keys settled."""

    def lane(self, site: int) -> int:
        """Optional: return about where along the front a site is, at a few entries to a lane."""
        return 0


class SkyumPredicates(EventOrder):
    """What Skyum's sweep asks. Sites are in (y, x) order, and events are tops of disks."""

    def level(self, p: int, q: int) -> bool:
        """Tell whether p and q have the same y."""
        raise NotImplementedError

    def left_of_breakpoint(self, p: int, q: int, r: int) -> bool:
        """The paper's LO(p, q, r), for neighbours p and q on the boundary and a new site r."""
        raise NotImplementedError

    def schedule_top(self, event: int, p: int, q: int, r: int) -> bool:
        """If LT(p, q, r), let `event` stand for the top of their disk and return True."""
        raise NotImplementedError


class WavefrontPredicates(EventOrder):
    """What Dehne and Klein's sweep asks. Sites are in order of birth, and events are vanishings.

    The wavefront runs from the top down. The tie rule orders events and births of one time.
    """

    def above(self, q: int, a: int, b: int) -> bool:
        """At q's birth, is its birth ray above the breakpoint of upper a and lower b?

        One of a and b may be GAP.
        """
        raise NotImplementedError

    def vanish(self, event: int, a: int, b: int, c: int) -> bool:
        """If b ever vanishes between a and c, let `event` stand for that and return True.

        It is a touch if b is GAP, a pass if a or c is, and otherwise a spike. a is never c.
        """
        raise NotImplementedError

    def is_hidden(self, q: int, w: int) -> bool:
        """Only for waves with head starts: is q behind the front at its birth? Its ray hit w."""
        raise NotImplementedError


class ShutePredicates(EventOrder):
    """What Shute's sweep asks. Sites are in (x, y) order, and events are inactivations."""

    def below(self, p: int, q: int) -> bool:
        """Tell whether the new site p goes before the active site q in (y, x) order."""
        raise NotImplementedError

    def schedule_inactivation(self, event: int, r: int, p: int, q: int) -> bool:
        """If r below and q above shut p off, let `event` stand for that and return True."""
        raise NotImplementedError


class TwoSweepPredicates:
    """What Wang's method asks. Sites are in (x, y) order; `way` is +1 for a sweep to the right.

    A horizontal arc of a shortest-path map is named by the sites below and above it.
    """

    def below(self, p: int, q: int) -> bool:
        """Tell whether p is lower than q."""
        raise NotImplementedError

    def hides(self, way: int, p: int, q: int) -> bool:
        """Tell whether the new site p is nearer than q to every point of the sweep line."""
        raise NotImplementedError

    def arc_below(self, way: int, a: int, b: int, c: int, d: int) -> bool:
        """Tell whether the arc a, b of one map is lower than the arc c, d of the opposite map."""
        raise NotImplementedError

    def starts_on_diagram(self, way: int, lower: int, upper: int, rival: int) -> bool:
        """Tell whether an arc's start is nearer to its own sites than to a rival further on."""
        raise NotImplementedError

    def lane(self, site: int) -> int:
        """Optional, as in `EventOrder`."""
        return 0
