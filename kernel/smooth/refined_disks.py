"""A disk whose centre has no closed form: certified boxes round it, and signs from those."""

import math
from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple

from gmpy2 import mpfr, mpq, mul_2exp

from ..arithmetic.definitions import Definition, height_bits
from ..arithmetic.numbers import Point, Rational, common_unit, sign, simplest_between
from ..arithmetic.precisions import precise_intervals, working_precision
from ..arithmetic.reals import Real, definition_of
from ..arithmetic.vectors import minus
from ..stages import UNCERTAIN

FIRST_BITS = 128
PRECISION_CAP = 4096  # bits beyond a multiple of the input's; then a tie with no test is given up


class Rung(NamedTuple):
    """A certified box round the centre, at some precision."""

    bits: int
    center: Any

    def interval(self, value: Rational) -> Any:
        return precise_intervals(self.bits).around(mpfr(value))


class RefinedDisk:
    """The disk through three sites that are not collinear.

    Inside, positions are offsets from the first site, over `size` so that they are about 1. A
    border leaves its tangent at least as fast as the power `flatness`. The methods that a family
    overrides are called at the working precision of their bits.
    """

    def __init__(
        self, sites: tuple[Point, Point, Point], guess: tuple[float, float], flatness: int
    ) -> None:
        self.sites, self.flatness = sites, flatness
        self.size = mpq(max(abs(value) for site in sites for value in minus(site, sites[0])))
        self.a, self.b = self.local(sites[1]), self.local(sites[2])
        self.rungs: list[Rung] = []
        self.guess = guess if math.isfinite(sum(guess)) else (0.25, 0.25)
        # From afar the sites' distances differ only in their later bits.
        self.bits = (
            FIRST_BITS // 2
            << (math.frexp(1 + sum(map(abs, self.guess)))[1] // 16).bit_length() // 2
        )

    def certified(self, a: Any, b: Any, x: Any, y: Any, bits: int) -> tuple[Any, Any, Any]:
        """Improve a guess at the centre. Return it, and how far off it is at most."""
        raise NotImplementedError

    def rise(self, rung: Rung) -> Any:
        """Enclose the top."""
        raise NotImplementedError

    def rough_distance(self, x: Any, y: Any, bits: int) -> Any:
        raise NotImplementedError

    def exact_depth(self, center: Point, site: Point) -> int:
        """Return +1 if the site is nearer to a rational centre than the first site is."""
        raise NotImplementedError

    def separation_bits(self, bits: int) -> int | None:
        """If known, B such that for whole offsets below 2^bits a value is 0 or at least 2^-B."""
        raise NotImplementedError

    def is_level_with(self, other: Any, patience: int) -> bool:
        """Tell whether two tops are plainly equal."""
        raise NotImplementedError

    def contains(self, site: Point) -> int:
        """Return +1 if the site is inside, 0 if on the border, -1 if outside."""
        raise NotImplementedError

    def mirrored_coordinate(self, axis: int) -> Rational | None:
        """Return a coordinate of the centre, if a symmetry gives it."""
        return None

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
            x, y = (each[0] for each in self.rungs[-1].center) if self.rungs else self.guess
            x, y, radius = self.certified(a, b, mpfr(x), mpfr(y), bits)
        if radius < float("inf"):
            self.rungs.append(Rung(bits, ((x, radius), (y, radius))))

    def bounds(self, rung: Rung, axis: int | None) -> tuple[Rational, Rational]:
        """Enclose a coordinate of the centre, or the top if `axis` is None, where the sites are."""
        with working_precision(rung.bits):
            middle, radius = self.rise(rung) if axis is None else rung.center[axis]
        origin = self.sites[0][1 if axis is None else axis] + mpq(middle) * self.size
        return origin - mpq(radius) * self.size, origin + mpq(radius) * self.size

    def whole_bits(self, *others: Rational) -> tuple[Rational, int]:
        """Return the local unit that makes all offsets whole, and how many bits they then need."""
        values = [*self.a, *self.b, *others]
        unit = common_unit(values)
        return unit, (max(map(abs, values)) / unit).numerator.bit_length()

    def past_cap(self, rung: Rung, *others: Rational) -> bool:
        """Where a border is flat, a gap g moves a distance by only a power of g. That is no tie."""
        cap = PRECISION_CAP + self.flatness * self.whole_bits(*others)[1]
        return bool(rung.center[0][1] < mpq(1, 2**cap))

    def rational_center(self, rung: Rung) -> Point | None:
        """Return the centre if it is the simplest point of the box."""
        unit = self.whole_bits()[0] * self.size
        x, y = (
            origin + unit * simplest_between((low - origin) / unit, (high - origin) / unit)
            for origin, (low, high) in zip(
                self.sites[0], (self.bounds(rung, 0), self.bounds(rung, 1)), strict=True
            )
        )
        return None if any(self.exact_depth((x, y), site) for site in self.sites[1:]) else (x, y)

    @cached_property
    def simple_center(self) -> Point | None:
        """The centre, if it is a rational that the first box finds."""
        return self.rational_center(next(self.ladder()))

    def sign_of(
        self,
        enclose: Callable[[Rung], Any],
        at_rational: Callable[[Point], int] | None,
        offsets: Point,
        degree: int,
        patience: int,
        times: int = 1,
    ) -> int:
        """Return the sign of a function of the centre, or UNCERTAIN on giving up.

        Where there is a separation bound, the function is a polynomial, homogeneous of that degree
        in the centre and the offsets, and `times` the bound holds for it. A positive `patience` is
        the number of boxes to try. With none, that bound ends the search, or else the cap.
        """
        for tried, rung in enumerate(self.ladder(), 1):
            with working_precision(rung.bits):
                value, intervals = enclose(rung), precise_intervals(rung.bits)
                answer, size = intervals.sign(value), intervals.size(value)
            if answer != UNCERTAIN:
                return int(answer)
            is_cheap = rung.bits <= 4 * PRECISION_CAP
            if at_rational and is_cheap and (center := self.rational_center(rung)):
                return at_rational(center)
            unit, bits = self.whole_bits(*offsets)
            bound = self.separation_bits(bits)
            if tried == patience if patience else bound is None and self.past_cap(rung, *offsets):
                break
            with working_precision(rung.bits):  # 2^bound may have millions of bits: only shift
                shown = None if bound is None else mul_2exp(size, times * bound)
            if shown is not None and shown < unit**degree:
                return 0
        return UNCERTAIN

    def compare_tops(self, other: "RefinedDisk", patience: int) -> int:
        """No practical zero test is known, so only plain ties are recognised."""
        for tried, rungs in enumerate(zip(self.ladder(), other.ladder(), strict=True), 1):
            low, high = self.bounds(rungs[0], None)
            other_low, other_high = other.bounds(rungs[1], None)
            if low > other_high or high < other_low:
                return sign(low - other_low)
            if tried == 1 and self.is_level_with(other, patience):
                return 0
            is_capped = not patience and all(map(RefinedDisk.past_cap, (self, other), rungs))
            if tried == patience or is_capped:
                break
        return UNCERTAIN

    def estimate_depth(self, site: Point) -> tuple[Rational, Rational]:
        """Return about how deep a site that is inside lies, as a share of the radius, and that."""
        for rung in self.ladder():
            with working_precision(rung.bits):
                (x, error), (y, _) = rung.center
                own, its = (
                    self.rough_distance(x - u, y - v, rung.bits)
                    for u, v in ((0, 0), self.local(site))
                )
                if own - its > 1000 * error:
                    break
        return 1 - mpq(its) / mpq(own), mpq(own) * self.size


class CenterCoordinate(Definition):
    """`whole` bounds the degree and the measure in the unit of `whole_bits`, if it is algebraic."""

    def __init__(
        self, disk: RefinedDisk, axis: int, key: Hashable, whole: tuple[int, int] | None
    ) -> None:
        self.disk, self.axis, self.key = disk, axis, key
        if whole is not None:
            unit, origin = disk.whole_bits()[0] * disk.size, mpq(disk.sites[0][axis])
            moved = height_bits(unit) + height_bits(origin) + 1
            self.algebraic = whole[0], whole[1] + whole[0] * moved

    def bounds(self) -> Iterator[tuple[Rational, Rational]]:
        return (self.disk.bounds(rung, self.axis) for rung in self.disk.ladder())


def compare_from_center(z: Any, p: Point, q: Point, is_ours: Callable[[Any], bool]) -> int:
    """Return the sign of d(p, z) - d(q, z) if z is the centre of a disk that tells, or UNCERTAIN.

    So a diagram's own vertex needs no zero test to find that it is as near to each of its sites.
    """
    parts: Any = [definition_of(each) if isinstance(each, Real) else each for each in z]
    disk = next((each.disk for each in parts if isinstance(each, CenterCoordinate)), None)
    if disk is None or not is_ours(disk):
        return UNCERTAIN
    for axis, part in enumerate(parts):
        is_own = isinstance(part, CenterCoordinate) and part.disk is disk and part.axis == axis
        if not (is_own or part == disk.mirrored_coordinate(axis)):
            return UNCERTAIN
    first, second = disk.contains(p), disk.contains(q)
    return (
        sign(second - first)
        if first * second != 1 and UNCERTAIN not in (first, second)
        else UNCERTAIN
    )
