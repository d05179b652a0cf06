"""Vertices and distances under Lp."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from gmpy2 import mpfr

from ...kernel.arithmetic.definitions import Definition
from ...kernel.arithmetic.numbers import Point, Rational
from ...kernel.arithmetic.precisions import working_precision
from ...kernel.arithmetic.vectors import minus
from ...kernel.lp import exact
from ...kernel.lp.disks import LpDisk
from ...kernel.lp.distances import LpDistances
from ...kernel.lp.predicates import LpPredicates
from ...kernel.sites.distances import Distances
from ...kernel.sites.numbered import Sites
from ...kernel.smooth.refined_disks import CenterCoordinate, compare_from_center
from ...kernel.stages import UNCERTAIN
from .base import Triple
from .curves import CertifiedGeometry


def _coordinate(disk: LpDisk, axis: int) -> Definition:
    # Moving or mirroring the sites along the other axis leaves this coordinate as it is.
    shapes = []
    for way in (1, -1):
        least = min(way * site[1 - axis] for site in disk.sites)
        shapes.append(frozenset((site[axis], way * site[1 - axis] - least) for site in disk.sites))
    whole = disk.m**2, exact.measure_bits(disk.m, disk.whole_bits()[1])
    return CenterCoordinate(disk, axis, (disk.p, frozenset(shapes)), whole if disk.k == 1 else None)


@lru_cache(maxsize=4096)
def _lp_center(p: Rational, sites: tuple[Point, Point, Point]) -> Sequence[Rational | Definition]:
    disk = LpDisk(p, sites)
    known = disk.simple_center or [disk.mirrored_coordinate(axis) for axis in (0, 1)]
    return [_coordinate(disk, axis) if each is None else each for axis, each in enumerate(known)]


class LpGeometry(CertifiedGeometry):
    curve = "LpBisector"

    def __init__(self, sites: Sites, p: Rational) -> None:
        super().__init__(sites)
        self.p = p
        self.predicates = LpPredicates(sites, p)

    def coordinates(self, triple: Triple) -> Sequence[Rational | Definition]:
        return _lp_center(self.p, tuple(map(self.site, sorted(triple))))

    def shape(self, number: Any) -> Any:
        return number(self.p)

    def distances(self) -> Distances:
        return LpDistances(self.sites, self.p)

    def compare_distances(self, z: Point, p: int, q: int) -> int:
        a, b = self.site(p), self.site(q)
        order = compare_from_center(z, a, b, lambda disk: getattr(disk, "p", None) == self.p)
        return (
            exact.compare_power_sums(minus(z, a), minus(z, b), self.p)
            if order == UNCERTAIN
            else order
        )

    def length(self, p: int, q: int) -> float:
        with working_precision(64):
            x, y = map(mpfr, self.unscaled(self.sites.exact_offset(p, q)))
            return float((abs(x) ** self.p + abs(y) ** self.p) ** (1 / self.p))

    def compare_lengths(self, edge: Sequence[int], other: Sequence[int]) -> int:
        offsets = self.sites.exact_offset(*edge), self.sites.exact_offset(*other)
        return exact.compare_power_sums(*offsets, self.p)
