"""The truthful L∞ predicates: where empty squares end."""

from ..arithmetic import balls
from ..arithmetic.numbers import Rational, sign
from ..arrays import Floats, Ints, floats, grown, ints
from ..sites.numbered import Sites
from ..stages import DOUBLE_DOUBLE, EXACT, TOP_SITE, TOP_TOP, UNCERTAIN

Ball = tuple[float, float, float]


class SquarePredicates:
    """An event is the square with p on its left side, r on its bottom and q on its top."""

    def __init__(self, sites: Sites) -> None:
        self.sites = sites
        self.triples: Ints = ints(0)
        self.ends: Floats = floats(0)  # the x of each square's right side, as a ball

    def set_square(self, event: int, r: int, p: int, q: int) -> None:
        at = 3 * event
        if at >= len(self.ends):
            self.triples, self.ends = (
                grown(self.triples, 2 * at + 48),
                grown(self.ends, 2 * at + 48),
            )
        self.triples[at], self.triples[at + 1], self.triples[at + 2] = r, p, q
        side = self.sites.ball_difference(2 * q + 1, 2 * r + 1)
        high, low, radius = balls.add(self.sites.ball(2 * p), side)
        self.ends[at], self.ends[at + 1], self.ends[at + 2] = high, low, radius

    def end(self, event: int) -> Ball:
        return self.ends[3 * event], self.ends[3 * event + 1], self.ends[3 * event + 2]

    def _exact_end(self, event: int) -> Rational:
        r, p, q = self.triples[3 * event], self.triples[3 * event + 1], self.triples[3 * event + 2]
        return self.sites.point(p)[0] + self.sites.exact_offset(q, r)[1]

    def _compare(self, event: int, high: float, low: float, radius: float) -> int:
        at = 3 * event
        return balls.compare(self.ends[at], self.ends[at + 1], self.ends[at + 2], high, low, radius)

    def compare_ends(self, event: int, other: int) -> int:
        high, low, radius = self.end(other)
        answer, stage = self._compare(event, high, low, radius), DOUBLE_DOUBLE
        if answer == UNCERTAIN:
            answer, stage = sign(self._exact_end(event) - self._exact_end(other)), EXACT
        self.sites.counts[TOP_TOP + stage] += 1
        return answer

    def compare_end_to_site(self, event: int, site: int) -> int:
        high, low, radius = self.sites.ball(2 * site)
        answer, stage = self._compare(event, high, low, radius), DOUBLE_DOUBLE
        if answer == UNCERTAIN:
            answer, stage = sign(self._exact_end(event) - self.sites.point(site)[0]), EXACT
        self.sites.counts[TOP_SITE + stage] += 1
        return answer
