"""The Lp distances."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from gmpy2 import mpq

from ..arithmetic.numbers import exact_text, to_fraction, to_rational
from ..errors import InputError
from ..euclidean.metric import Euclidean
from ..metrics import Metric, SmoothMetric
from ..polygons.metric import Rectilinear
from ..sites.numbered import Sites
from ..smooth.disks import DiskPredicates
from .predicates import LpPredicates

MAX_P = 16
MAX_DENOMINATOR = 100


@dataclass(frozen=True, init=False)
class Lp(SmoothMetric):
    """The distance (|x|^p + |y|^p)^(1/p), for rational p from 1 to 16, or infinity.

    p is taken at its exact value, and its denominator is at most 100: write "1.1", not 1.1.
    For p = 1, 2 and infinity, every function uses L1, L2 or L∞ itself.

    >>> print(Lp("3/2"), Lp(float("inf")))
    l1.5 linf
    """

    p: Fraction | float

    def __init__(self, p: object) -> None:
        if str(p).lower() in ("inf", "infinity", "∞") if isinstance(p, str | float) else False:
            object.__setattr__(self, "p", math.inf)
            return
        try:
            value = to_rational(p)
        except InputError as error:
            raise InputError(f"p: {error}") from None
        if not 1 <= value <= MAX_P:
            raise InputError(f"p must be from 1 to {MAX_P}, or infinity")
        if value.denominator > MAX_DENOMINATOR:
            hint = f'; the float {p!r} is not that decimal, so write "{p!r}"' * isinstance(p, float)
            raise InputError(f"the denominator of p must be at most {MAX_DENOMINATOR}{hint}")
        object.__setattr__(self, "p", to_fraction(value))

    def __str__(self) -> str:
        return "linf" if self.p == math.inf else f"l{exact_text(mpq(self.p))}"

    @property
    def symmetric(self) -> bool:
        return True  # working it out from `distance` would need sympy

    def simplest(self) -> Metric:
        if self.p in (1, math.inf):
            return Rectilinear(str(self))
        return Euclidean() if self.p == 2 else self

    def distance(self, x: Any, y: Any) -> Any:
        if self.p == math.inf:
            return (abs(x + y) + abs(x - y)) / 2
        return (abs(x) ** self.p + abs(y) ** self.p) ** (1 / self.p)

    def rough_norm(self, x: Any, y: Any) -> Any:
        p = float(self.p)
        return (abs(x) ** p + abs(y) ** p) ** (1 / p)

    def disks(self, sites: Sites) -> DiskPredicates:
        return LpPredicates(sites, mpq(self.p))
