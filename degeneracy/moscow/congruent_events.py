"""Remembers the algebra for events that a turn or a mirror about the centre makes alike.

Their times are one formula in their sites' ε. So each sign is worked out once for a pair of shapes,
where doing it for every pair of events would take minutes on a lattice.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from ...kernel.arithmetic.intervals import Interval
from ...kernel.arithmetic.precisions import intervals
from ...kernel.arrays import NONE
from ...kernel.moscow import expressions
from ...kernel.moscow.expressions import Expression
from ...kernel.moscow.polar_sites import PolarSites
from ...kernel.stages import UNCERTAIN

OUTER, CENTRAL = 1, 2  # as in kernel/moscow/filters.py
Wave = tuple[int, int, int, float]  # a site, a piece's kind and side, and about its angle


class Shape(NamedTuple):
    number: int
    sites: tuple[int, ...]  # in the order that the shape's first event had
    delays: Sequence[Interval]  # the derivative of its time by each one's birth

    def place_of(self, site: int) -> int:
        return self.sites.index(site) if site in self.sites else NONE

    def delay(self, place: int) -> Interval:
        return (0.0, 0.0) if place == NONE else self.delays[place]


class CongruentEvents:
    def __init__(self, polar: PolarSites) -> None:
        self.polar = polar
        self.numbers: dict[Hashable, int] = {}  # of shapes, and of pairs
        self.pairs: dict[tuple[int, int, int], int] = {}
        self.signs: dict[tuple[int, int, int, int], int] = {}

    def shape(self, waves: Sequence[Wave], branch: int, delays: Sequence[Interval]) -> Shape:
        """A mirror reverses the three waves and their sides, and keeps the branch."""
        for way in (-1, 1):
            name = branch, *self._described(waves[::way], way)
            if name in self.numbers:
                break
        number = self.numbers.setdefault(name, len(self.numbers))
        return Shape(number, tuple(wave[0] for wave in waves[::way]), delays[::way])

    def _described(self, waves: Sequence[Wave], way: int) -> list[Hashable]:
        """A CENTRAL piece's time has no angle. A rounded angle tells whole turns apart."""
        base, _, _, start = next(wave for wave in waves if wave[1] != CENTRAL)
        found: list[Hashable] = []
        for site, kind, side, angle in waves:
            if kind == CENTRAL:
                found += self._pair(site, site, 1), kind
            else:
                found += self._pair(site, base, way), kind, way * side, round(way * (angle - start))
        return found

    def _pair(self, site: int, base: int, way: int) -> int:
        """Number two sites by their radii, and by `way` times the angle between them."""
        if (site, base, way) not in self.pairs:
            own, other = self.polar[site], self.polar[base]
            name = own.key[0], other.key[0], own.turn_from(other, way)
            self.pairs[site, base, way] = self.numbers.setdefault(name, len(self.numbers))
        return self.pairs[site, base, way]

    def name_of_meeting(self, waves: Sequence[Wave], branch: int) -> Hashable:
        """Name all that decides whether three pieces meet: a turn keeps it, with the tie order."""
        sites = [wave[0] for wave in waves]
        # A CENTRAL piece's angle matters here, so unless it is at the centre it is described too.
        whole = [
            (at, kind if not self.polar[at].key[0] else min(kind, OUTER), side, angle)
            for at, kind, side, angle in waves
        ]
        return branch, *map(sorted(sites).index, sites), *self._described(whole, 1)

    def compare(
        self, first: Shape, second: Shape, time: Callable[[int], Expression]
    ) -> tuple[int, int]:
        """Return the sign of time(0) - time(1), which have these shapes, or UNCERTAIN.

        With it comes the site whose ε decided, or NONE.
        """
        if len({*first.sites}) + len({*second.sites}) < 6:
            return UNCERTAIN, NONE  # two copies of a site share an ε
        if second.number < first.number:
            order, decider = self.compare(second, first, lambda which: time(1 - which))
            return -order, decider
        for site in (NONE, *sorted({*first.sites, *second.sites})):
            own, other = first.place_of(site), second.place_of(site)
            key = first.number, own, second.number, other
            if key[:2] == key[2:]:
                continue
            # An ε makes a birth earlier.
            rough = intervals.sign(intervals.subtract(second.delay(other), first.delay(own)))
            if site != NONE and rough != UNCERTAIN:
                return rough, site
            if key not in self.signs:
                values = [
                    time(which)
                    if site == NONE
                    else 0
                    if place == NONE
                    else expressions.derivative(time(which), site)
                    for which, place in enumerate((own, other))
                ]
                self.signs[key] = expressions.limit_sign(expressions.subtract(*values))
            if self.signs[key]:
                return self.signs[key], site
        return 0, NONE
