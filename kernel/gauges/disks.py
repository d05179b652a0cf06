"""One disk of a formula, to any precision, and its exact tests for zero.

For a polynomial, the separation bound of proofs/prove_lp.py decides every tie but that of two
tops. Under other formulas, a tie needs a mirror or a rational centre.
"""

from typing import Any

from gmpy2 import get_exp, mpfr

from ..arithmetic.numbers import Point, Rational
from ..arithmetic.precisions import precise_intervals
from ..arithmetic.vectors import cross, minus
from ..errors import InputError
from ..lp import exact
from ..smooth.refined_disks import RefinedDisk, Rung
from . import centers
from .gauge import Gauge

FLATNESS = 16  # assumed of a formula that is no polynomial


class GaugeDisk(RefinedDisk):
    def __init__(
        self,
        gauge: Gauge,
        sites: tuple[Point, Point, Point],
        guess: tuple[float, float] = (0.25, 0.25),
    ) -> None:
        super().__init__(sites, guess, gauge.degree if gauge.terms else FLATNESS)
        self.gauge = gauge

    def certified(self, a: Any, b: Any, x: Any, y: Any, bits: int) -> tuple[Any, Any, Any]:
        if not self.rungs and bits > 1024 + 8 * self.flatness * self.whole_bits()[1]:
            raise InputError(
                "three sites have no disk: is the distance smooth and strictly convex?"
            )
        (a, b), tape = (a, b) if cross(self.a, self.b) > 0 else (b, a), self.gauge.tape(bits)
        # Rounding blurs a far centre, so the last rounds of a search for it would gain nothing.
        wanted = max(bits * 5 // 8 - 2 * get_exp(1 + abs(x) + abs(y)), bits // 4)
        x, y = centers.guess_center(
            tape, a[0][0], a[1][0], b[0][0], b[1][0], x, y,
            mpfr(2) ** -wanted, 40 + bits // 2,
        )  # fmt: skip
        return x, y, tape.center_radius(a, b, x, y)

    def rise(self, rung: Rung) -> Any:
        return self.gauge.tape(rung.bits).rise(rung.center, self.gauge.lowest(rung.bits))

    def rough_distance(self, x: Any, y: Any, bits: int) -> Any:
        return self.gauge.tape(bits).distance(((x, 0.0), (y, 0.0)))[0]

    def exact_depth(self, center: Point, site: Point) -> int:
        return self.gauge.compare(minus(center, self.sites[0]), minus(center, site))

    def separation_bits(self, bits: int) -> int | None:
        if not self.gauge.terms:
            return None
        bits, divisor = self.gauge.whole_bits(bits)
        return exact.separation_bits(self.gauge.degree, bits) + divisor

    def whole_measure(self) -> tuple[int, int] | None:
        """Return what `CenterCoordinate` takes."""
        if not self.gauge.terms:
            return None
        degree, (bits, _) = self.gauge.degree, self.gauge.whole_bits(self.whole_bits()[1])
        return degree**2, exact.measure_bits(degree, bits)

    def _is_mirrored(self, a: Point, b: Point, c: Point, d: Point) -> bool:
        """If a symmetry swaps a with b and c with d, its axis or its middle holds their centre."""
        u, w = minus(b, a), (c[0] + d[0] - a[0] - b[0], c[1] + d[1] - a[1] - b[1])
        if not any(w):
            return not any(
                self.gauge.compare(u, v) for v in (minus(a, b), minus(c, d), minus(d, c))
            )
        return not cross(u, minus(d, c)) and self.gauge.has_mirror(u, w)

    def contains(self, site: Point) -> int:
        """Return +1 if the site is inside, 0 if on the border, -1 if outside."""
        p, q, r = self.sites
        pairings = (p, q, r, site), (q, r, p, site), (r, p, q, site)
        if site in self.sites or any(self._is_mirrored(*each) for each in pairings):
            return 0
        x, y = self.local(site)

        def enclose(rung: Rung) -> Any:
            offset = rung.interval(x), rung.interval(y)
            return self.gauge.tape(rung.bits).depth(rung.center, offset)

        return self.sign_of(enclose, lambda z: self.exact_depth(z, site), (x, y), self.flatness, 0)

    def side_of_top(self, patience: int) -> int:
        """Return -1 if the first site is on the left half of the border, from bottom to top."""
        p, q, r = self.sites
        if q[1] == r[1] and self._is_mirrored(q, r, p, p):
            return 0

        def enclose(rung: Rung) -> Any:
            return self.gauge.tape(rung.bits).gradient(rung.center)[0]

        def at_rational(z: Point) -> int:
            return self.gauge.sign_across(minus(z, self.sites[0]))

        answer = self.sign_of(enclose, at_rational, self.a, self.flatness - 1, patience)
        return -answer if abs(answer) == 1 else answer

    def compare_top(self, y: Rational, patience: int) -> int:
        """Return the sign of the top less a height."""
        summit, *others = sorted(self.sites, key=lambda site: -site[1])
        if y < summit[1]:
            return 1
        if y == summit[1]:
            side = GaugeDisk(self.gauge, (summit, others[0], others[1])).side_of_top(patience)
            return abs(side)
        offset, degree = self.local((self.sites[0][0], y)), self.flatness

        def enclose(rung: Rung) -> Any:
            """Compare the level at the centre with the least from there to that height."""
            precise, tape = precise_intervals(rung.bits), self.gauge.tape(rung.bits)
            gap = precise.subtract(rung.interval(offset[1]), rung.center[1])
            share = precise.multiply((max(gap[0], 0.0), gap[1]), self.gauge.lowest(rung.bits))
            share = precise.power(precise.divide(share, tape.distance(rung.center)), degree)
            return precise.multiply(tape.level(rung.center), precise.subtract((1.0, 0.0), share))

        def at_rational(z: Point) -> int:
            gap = max(y - z[1], 0)
            return self.gauge.compare(minus(z, self.sites[0]), (gap * way[0], -gap))

        way: Any = self.gauge.downwards
        return self.sign_of(enclose, way and at_rational, offset, degree, patience, 2 * degree)

    def is_level_with(self, other: Any, patience: int) -> bool:
        def shape(sites: Any) -> set[Point]:
            left = min(x for x, _ in sites)
            return {(x - left, y) for x, y in sites}

        if shape(self.sites) == shape(other.sites):
            return True
        if (way := self.gauge.downwards) and self.gauge.has_mirror((1, 0), way):
            mirrored = [(-x - 2 * way[0] * y, y) for x, y in self.sites]
            if shape(mirrored) == shape(other.sites):
                return True
        if patience:
            return False
        center, other_center = self.simple_center, other.simple_center
        if center and other_center and center[1] == other_center[1]:
            radii = minus(center, self.sites[0]), minus(other_center, other.sites[0])
            return not self.gauge.compare(*radii)
        return all(self.contains(each) == 0 for each in other.sites)
