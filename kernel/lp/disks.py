"""One Lp disk, to any precision: certified refinement, and then exact tests for zero."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple

from gmpy2 import mpfr, mpq, mul_2exp

from ..numbers import Point, Rational, common_unit, sign
from ..precise import at_precision, precise_intervals, working_precision
from ..stages import UNCERTAIN
from ..vectors import minus
from . import exact, filters, guesses

FIRST_BITS = 128
PRECISION_CAP = 4096  # bits beyond p times the input's own; then a tie with no test is given up


class Rung(NamedTuple):
    """A certified box round the centre, at some precision."""

    bits: int
    center: Any

    def interval(self, value: Rational) -> Any:
        return precise_intervals(self.bits).around(mpfr(value))


class LpDisk:
    """The disk through three sites that are not collinear.

    Inside, positions are offsets from the first site, over `size` so that they are about 1.
    """

    def __init__(self, p: Rational, sites: tuple[Point, Point, Point]) -> None:
        self.p, self.m, self.k = p, int(p.numerator), int(p.denominator)
        self.sites = sites
        self.size = mpq(max(abs(value) for site in sites for value in minus(site, sites[0])))
        self.a, self.b = self.local(sites[1]), self.local(sites[2])
        self.rungs: list[Rung] = []
        self.bits = FIRST_BITS // 2

    def local(self, point: Point) -> Point:
        x, y = minus(point, self.sites[0])
        return x / self.size, y / self.size

    def ladder(self) -> Iterator[Rung]:
        """Yield ever tighter boxes, each with at least twice the bits of the last.

        A climb may fail, but not for ever. The guess is bracketed and gets more rounds with more
        bits, so it tends to the centre. The Jacobian there is continuous and invertible (step 2
        in proofs/prove_lp.py), so a near enough guess is certified.
        """
        for at in count():
            while at == len(self.rungs):
                self._climb()
            yield self.rungs[at]

    def _climb(self) -> None:
        bits = self.bits = 2 * self.bits
        with working_precision(bits):
            rung = Rung(bits, None)
            a, b = ((rung.interval(x), rung.interval(y)) for x, y in (self.a, self.b))
            start = (
                [middle for middle, _ in self.rungs[-1].center] if self.rungs else [mpfr(0.25)] * 2
            )
            x, y = at_precision(guesses, bits).guess_center(
                a[0][0], a[1][0], b[0][0], b[1][0], *start,
                mpfr(self.p), mpfr(2) ** -(bits * 5 // 8), 40 + bits // 2,
            )  # fmt: skip
            radius = at_precision(filters, bits).center_radius(a, b, x, y, self.m, self.k)
        if radius < float("inf"):
            self.rungs.append(Rung(bits, ((x, radius), (y, radius))))

    def bounds(self, rung: Rung, axis: int | None) -> tuple[Rational, Rational]:
        """Enclose a coordinate of the centre, or the top if `axis` is None, where the sites are."""
        with working_precision(rung.bits):
            if axis is None:
                middle, radius = at_precision(filters, rung.bits).rise(rung.center, self.m, self.k)
            else:
                middle, radius = rung.center[axis]
        origin = self.sites[0][1 if axis is None else axis] + mpq(middle) * self.size
        return origin - mpq(radius) * self.size, origin + mpq(radius) * self.size

    def whole_bits(self, *others: Rational) -> tuple[Rational, int]:
        """Return the local unit that makes all offsets whole, and how many bits they then need."""
        values = [*self.a, *self.b, *others]
        unit = common_unit(values)
        return unit, (max(map(abs, values)) / unit).numerator.bit_length()

    def past_cap(self, rung: Rung, *others: Rational) -> bool:
        """Across an axis, a gap g moves a distance by only g^p. That is not yet a tie."""
        cap = PRECISION_CAP + math.ceil(self.p) * self.whole_bits(*others)[1]
        return bool(rung.center[0][1] < mpq(1, 2**cap))

    def mirrored_coordinate(self, axis: int) -> Rational | None:
        """Two sites that agree in the other coordinate fix this one at their middle."""
        for at in range(3):
            p, q = self.sites[at - 1], self.sites[at]
            if p[1 - axis] == q[1 - axis]:
                return mpq(p[axis] + q[axis], 2)
        return None

    def rational_center(self, rung: Rung) -> Point | None:
        """Return the centre if it is the simplest point of the box."""
        unit = self.whole_bits()[0] * self.size
        x, y = (
            origin + unit * exact.simplest_between((low - origin) / unit, (high - origin) / unit)
            for origin, (low, high) in zip(
                self.sites[0], (self.bounds(rung, 0), self.bounds(rung, 1)), strict=True
            )
        )
        return None if any(self.exact_depth((x, y), site) for site in self.sites[1:]) else (x, y)

    @cached_property
    def simple_center(self) -> Point | None:
        """The centre, if it is a rational that the first box finds."""
        return self.rational_center(next(self.ladder()))

    def exact_depth(self, center: Point, site: Point) -> int:
        return exact.compare_power_sums(minus(center, self.sites[0]), minus(center, site), self.p)

    def _sign(
        self,
        enclose: Callable[[Rung], Any],
        at_rational: Callable[[Point], int],
        offsets: Point,
        degree: int,
        patience: int,
    ) -> int:
        """Return the sign of a function of the centre, or UNCERTAIN on giving up.

        For whole p it is a polynomial, homogeneous of that degree in the centre and the offsets.
        A positive `patience` is the number of boxes to try. With none, the separation bound ends
        the search for whole p, and the cap for any other.
        """
        for tried, rung in enumerate(self.ladder(), 1):
            with working_precision(rung.bits):
                value, intervals = enclose(rung), precise_intervals(rung.bits)
                answer, size = intervals.sign(value), intervals.size(value)
            if answer != UNCERTAIN:
                return int(answer)
            if rung.bits <= 4 * PRECISION_CAP and (center := self.rational_center(rung)):
                return at_rational(center)
            if tried == patience if patience else self.k > 1 and self.past_cap(rung, *offsets):
                break
            unit, bits = self.whole_bits(*offsets)
            with working_precision(rung.bits):  # 2^bound may have millions of bits: only shift
                shown = mul_2exp(size, exact.separation_bits(self.m, bits))
            if self.k == 1 and shown < unit**degree:
                return 0
        return UNCERTAIN

    def contains(self, site: Point) -> int:
        """Return +1 if the site is inside, 0 if on the border, -1 if outside."""
        if site in self.sites or exact.are_mirror_pairs(*self.sites, site):
            return 0
        x, y = self.local(site)

        def enclose(rung: Rung) -> Any:
            offset = rung.interval(x), rung.interval(y)
            return at_precision(filters, rung.bits).depth(rung.center, offset, self.m, self.k)

        return self._sign(enclose, lambda z: self.exact_depth(z, site), (x, y), self.m, 0)

    def compare_center(self, x: Rational, patience: int) -> int:
        """Return the sign of the centre's x less a given one."""
        if (known := self.mirrored_coordinate(0)) is not None:
            return sign(known - x)
        offset = self.local((x, self.sites[0][1]))

        def enclose(rung: Rung) -> Any:
            return precise_intervals(rung.bits).subtract(rung.center[0], rung.interval(offset[0]))

        return self._sign(enclose, lambda z: sign(z[0] - x), offset, 1, patience)

    def compare_top(self, y: Rational, patience: int) -> int:
        """Return the sign of the top less a height."""
        summit = max(self.sites, key=lambda site: site[1])
        if y < summit[1] or summit[0] == self.mirrored_coordinate(0):
            return sign(summit[1] - y)
        offset = self.local((self.sites[0][0], y))

        def enclose(rung: Rung) -> Any:
            precise, intervals = at_precision(filters, rung.bits), precise_intervals(rung.bits)
            gap = intervals.subtract(rung.interval(offset[1]), rung.center[1])
            terms = (
                precise.raised(t, self.m, self.k)
                for t in (*rung.center, (max(gap[0], 0.0), gap[1]))
            )
            return intervals.subtract(intervals.add(next(terms), next(terms)), next(terms))

        def at_rational(z: Point) -> int:
            return self.exact_depth(z, (z[0], max(y, z[1])))

        return self._sign(enclose, at_rational, offset, self.m, patience)

    def compare_tops(self, other: "LpDisk", patience: int) -> int:
        """No practical zero test is known, so only plain ties are recognised."""
        for tried, rungs in enumerate(zip(self.ladder(), other.ladder(), strict=True), 1):
            (low, high), (other_low, other_high) = (
                self.bounds(rungs[0], None),
                other.bounds(rungs[1], None),
            )
            if low > other_high or high < other_low:
                return sign(low - other_low)
            if tried == 1 and self._is_level_with(other, patience):
                return 0
            # A sweep that tries again with more patience must get further, so it has no cap.
            if tried == patience if patience else all(map(LpDisk.past_cap, (self, other), rungs)):
                break
        return UNCERTAIN

    def _is_level_with(self, other: "LpDisk", patience: int) -> bool:
        def shape(disk: LpDisk, way: int) -> set[Point]:
            left = min(way * x for x, _ in disk.sites)
            return {(way * x - left, y) for x, y in disk.sites}

        if shape(self, 1) in (shape(other, 1), shape(other, -1)):
            return True
        if patience:
            return False
        (center, other_center), site = (self.simple_center, other.simple_center), self.sites[0]
        if center and other_center and center[1] == other_center[1]:
            return not other.exact_depth(
                other_center, (site[0] - center[0] + other_center[0], site[1])
            )
        height = exact.simplest_between(*self.bounds(next(self.ladder()), None))
        if self.compare_top(height, 1) == 0 == other.compare_top(height, 1):
            return True
        return all(self.contains(each) == 0 for each in other.sites)

    def estimate_depth(self, site: Point) -> tuple[Rational, Rational]:
        """Return about how deep a site that is inside lies, as a share of the radius, and that."""
        for rung in self.ladder():
            with working_precision(rung.bits):
                (x, error), (y, _) = rung.center
                own, its = (
                    (abs(x - u) ** self.p + abs(y - v) ** self.p) ** (1 / self.p)
                    for u, v in ((0, 0), self.local(site))
                )
                if own - its > 1000 * error:
                    break
        return 1 - mpq(its) / mpq(own), mpq(own) * self.size
