"""One Lp disk, to any precision, and its exact tests for zero."""

import math
from typing import Any

from gmpy2 import mpfr, mpq

from ..arithmetic.numbers import Point, Rational, sign, simplest_between
from ..arithmetic.precisions import precise_intervals
from ..arithmetic.vectors import minus
from ..smooth.refined_disks import RefinedDisk, Rung
from . import exact, guesses
from .filters import LpFilters


class LpDisk(RefinedDisk):
    def __init__(
        self,
        p: Rational,
        sites: tuple[Point, Point, Point],
        guess: tuple[float, float] = (0.25, 0.25),
    ) -> None:
        super().__init__(sites, guess, math.ceil(p))
        self.p, self.m, self.k = p, int(p.numerator), int(p.denominator)

    def filters(self, bits: int) -> LpFilters:
        return LpFilters(precise_intervals(bits), self.m, self.k)

    def certified(self, a: Any, b: Any, x: Any, y: Any, bits: int) -> tuple[Any, Any, Any]:
        x, y = guesses.guess_center(
            a[0][0], a[1][0], b[0][0], b[1][0], x, y,
            mpfr(self.p), mpfr(2) ** -(bits * 5 // 8), 40 + bits // 2,
        )  # fmt: skip
        return x, y, self.filters(bits).center_radius(a, b, x, y)

    def rise(self, rung: Rung) -> Any:
        return self.filters(rung.bits).rise(rung.center)

    def rough_distance(self, x: Any, y: Any, bits: int) -> Any:
        return (abs(x) ** self.p + abs(y) ** self.p) ** (1 / self.p)

    def separation_bits(self, bits: int) -> int | None:
        return exact.separation_bits(self.m, bits) if self.k == 1 else None

    def mirrored_coordinate(self, axis: int) -> Rational | None:
        """Two sites that agree in the other coordinate fix this one at their middle."""
        for at in range(3):
            p, q = self.sites[at - 1], self.sites[at]
            if p[1 - axis] == q[1 - axis]:
                return mpq(p[axis] + q[axis], 2)
        return None

    def exact_depth(self, center: Point, site: Point) -> int:
        return exact.compare_power_sums(minus(center, self.sites[0]), minus(center, site), self.p)

    def contains(self, site: Point) -> int:
        """Return +1 if the site is inside, 0 if on the border, -1 if outside."""
        if site in self.sites or exact.are_mirror_pairs(*self.sites, site):
            return 0
        x, y = self.local(site)

        def enclose(rung: Rung) -> Any:
            offset = rung.interval(x), rung.interval(y)
            return self.filters(rung.bits).depth(rung.center, offset)

        return self.sign_of(enclose, lambda z: self.exact_depth(z, site), (x, y), self.m, 0)

    def compare_center(self, x: Rational, patience: int) -> int:
        """Return the sign of the centre's x less a given one."""
        if (known := self.mirrored_coordinate(0)) is not None:
            return sign(known - x)
        offset = self.local((x, self.sites[0][1]))

        def enclose(rung: Rung) -> Any:
            return precise_intervals(rung.bits).subtract(rung.center[0], rung.interval(offset[0]))

        return self.sign_of(enclose, lambda z: sign(z[0] - x), offset, 1, patience)

    def compare_top(self, y: Rational, patience: int) -> int:
        """Return the sign of the top less a height."""
        summit = max(self.sites, key=lambda site: site[1])
        if y < summit[1] or summit[0] == self.mirrored_coordinate(0):
            return sign(summit[1] - y)
        offset = self.local((self.sites[0][0], y))

        def enclose(rung: Rung) -> Any:
            precise, intervals = self.filters(rung.bits), precise_intervals(rung.bits)
            gap = intervals.subtract(rung.interval(offset[1]), rung.center[1])
            terms = (precise.raised(t, self.m) for t in (*rung.center, (max(gap[0], 0.0), gap[1])))
            return intervals.subtract(intervals.add(next(terms), next(terms)), next(terms))

        def at_rational(z: Point) -> int:
            return self.exact_depth(z, (z[0], max(y, z[1])))

        return self.sign_of(enclose, at_rational, offset, self.m, patience)

    def is_level_with(self, other: Any, patience: int) -> bool:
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
        height = simplest_between(*self.bounds(next(self.ladder()), None))
        if self.compare_top(height, 1) == 0 == other.compare_top(height, 1):
            return True
        return all(self.contains(each) == 0 for each in other.sites)
