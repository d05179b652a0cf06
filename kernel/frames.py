"""Points scaled into the range that the filters are proved for."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from .arrays import FloatArray
from .numbers import Rational, nearest_double
from .points import Points, stored

LARGEST_EXPONENT = 60
LARGEST_COORDINATE = 2.0**LARGEST_EXPONENT
# Doubles from here up are multiples of the filters' SMALLEST_OFFSET, and so are their differences.
SMALLEST_TAME_COORDINATE = 2.0**-68


@dataclass(frozen=True)
class Frame:
    """Coordinates times `scale`, which changes no predicate's sign. Arrays have shape (n, 2)."""

    scale: Rational
    high: FloatArray  # the nearest doubles, at most LARGEST_COORDINATE in size
    keys: FloatArray  # doubles that order each column exactly
    low: FloatArray | None = None  # the nearest doubles to the rest; None if `high` is exact
    exact: NDArray[Any] | None = None  # the rationals; None if `high` and `low` are exact

    def take(self, indices: NDArray[Any], keys: FloatArray) -> "Frame":
        """Return some rows, given their keys."""
        high = keys if self.keys is self.high else self.high.take(indices, axis=0)
        low, exact = (
            None if each is None else each.take(indices, axis=0) for each in (self.low, self.exact)
        )
        return Frame(self.scale, high, keys, low, exact)

    def is_tame(self) -> bool:
        """Tell whether any plain difference of two entries of `high` suits the filters."""
        small = (self.high < SMALLEST_TAME_COORDINATE) & (self.high > -SMALLEST_TAME_COORDINATE)
        return self.low is None and not self.high[small].any()


def frame_of(points: Points) -> Frame:
    values, denominator = stored(points)
    if values.dtype != object:
        largest = max(-values.min(initial=0.0), values.max(initial=0.0))
        shift = LARGEST_EXPONENT - math.frexp(largest)[1]
        with np.errstate(under="ignore"):
            high = np.ldexp(values, shift) if abs(shift) > 1000 else values * 2.0**shift
        if shift >= 0 or np.array_equal(np.ldexp(high, -shift), values):
            return Frame(denominator * mpq(2) ** shift, high, high)
        values = np.frompyfunc(mpq, 1, 1)(values)  # scaling down would lose the smallest
    largest = mpq(np.abs(values).max(initial=0))
    bits = largest.numerator.bit_length() - largest.denominator.bit_length() + 1
    scale = mpq(2) ** (LARGEST_EXPONENT - bits)
    exact = values * np.array(scale, object)
    high = np.array([nearest_double(value) for value in exact.flat]).reshape(-1, 2)
    rests = zip(exact.flat, high.reshape(-1).tolist(), strict=True)
    low = np.array([nearest_double(value - mpq(near)) for value, near in rests]).reshape(-1, 2)
    keys = np.column_stack([exact_ranks(exact[:, axis], high[:, axis]) for axis in (0, 1)])
    return Frame(denominator * scale, high, keys, low, exact)


def exact_ranks(exact: NDArray[Any], nearest: FloatArray) -> FloatArray:
    """Rank rationals. Rounding keeps their order, so the doubles do most of the sorting."""
    order = np.argsort(nearest)
    order = order[np.argsort(exact[order], kind="stable")]
    ordered = exact[order]
    ranks = np.zeros(len(order))
    ranks[order[1:]] = np.cumsum(ordered[1:] != ordered[:-1])
    return ranks
