"""Points scaled into the range that the filters are proved for."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from gmpy2 import lcm, mpq
from numpy.typing import NDArray

from ..arithmetic.doubles import odd_rows, sizes
from ..arithmetic.numbers import Rational, nearest_double
from ..arrays import FloatArray
from .coordinates import Coordinates, Rest, parts, stored

LARGEST_EXPONENT = 60
LARGEST_COORDINATE = 2.0**LARGEST_EXPONENT
# Doubles from here up are multiples of the filters' SMALLEST_OFFSET, and so are their differences.
SMALLEST_TAME_COORDINATE = 2.0**-68
MANY = 4096  # sites; with fewer, any front fits in the cache
PAIR_BITS = 106  # two doubles hold any integer of this many


class Frame(NamedTuple):
    """Coordinates times `scale`, which changes no predicate's sign. Arrays have shape (n, 2)."""

    scale: Rational
    high: FloatArray  # the nearest doubles, at most LARGEST_COORDINATE in size
    keys: FloatArray  # doubles that order each column exactly
    low: FloatArray | None = None  # the nearest doubles to the rest; None if `high` is exact
    exact: NDArray[Any] | None = None  # the rationals; it, or a row, is None if doubles hold them
    shrink: int = 0  # if not zero, the coordinates are exactly `keys` over 2^shrink
    is_mirrored: bool = False  # x and y have changed places

    def take(self, indices: NDArray[Any], keys: FloatArray) -> "Frame":
        """Return some rows, given their keys."""
        return self._changed(lambda each: each.take(indices, axis=0), keys)

    def rows(self, chosen: slice) -> "Frame":
        """The same without a copy."""
        return self._changed(lambda each: each[chosen], self.keys[chosen])

    def _changed(self, change: Callable[[Any], Any], keys: FloatArray) -> "Frame":
        high = keys if self.keys is self.high else change(self.high)
        low, exact = (None if each is None else change(each) for each in (self.low, self.exact))
        return self._replace(high=high, keys=keys, low=low, exact=exact)

    def upright(self) -> "Frame":
        """Return the frame, or its mirror image if most of it is far wider than tall."""
        if len(self.high) < MANY:
            return self
        sample = np.sort(self.high[:: len(self.high) // 64], axis=0)
        width, height = sample[-8] - sample[7]
        if not width > 2 * height:
            return self
        mirrored = self._changed(lambda each: each[:, ::-1].copy(), self.keys[:, ::-1].copy())
        return mirrored._replace(is_mirrored=not self.is_mirrored)

    def plain(self, is_odd: NDArray[np.bool_]) -> FloatArray:
        """Return `high`, with NaN for each coordinate that a tame frame could not have."""
        found = self.high.copy()
        is_tiny = (found < SMALLEST_TAME_COORDINATE) & (found > -SMALLEST_TAME_COORDINATE)
        found[is_tiny & (found != 0) | (self.low != 0)] = found[np.flatnonzero(is_odd)] = np.nan
        return found

    def is_tame(self) -> bool:
        """Tell whether any plain difference of two entries of `high` suits the filters."""
        return self.low is None and sizes(self.high)[0] >= SMALLEST_TAME_COORDINATE


def frame_of(points: Coordinates) -> Frame:
    values, denominator, rest = parts(points)
    if rest is not None and (frame := _split_frame(values, denominator, rest)):
        return frame
    values = values if rest is None else stored(points)[0]
    if values.dtype == object:
        return _rational_frame(values, denominator)
    shift = LARGEST_EXPONENT - math.frexp(sizes(values)[1])[1]
    scale = mpq(denominator << shift) if shift >= 0 else mpq(denominator, 1 << -shift)
    if 0 <= shift < 1000:
        high = values * 2.0**shift
        return Frame(scale, high, high)
    with np.errstate(under="ignore"):
        high = np.ldexp(values, shift)
    if shift >= 0 or np.array_equal(np.ldexp(high, -shift), values):
        return Frame(scale, high, high)
    # Scaling down lost some of the smallest, by less than any double.
    return Frame(scale, high, values, np.zeros(values.shape), shrink=-shift)


def _split_frame(values: FloatArray, denominator: int, rest: Rest) -> Frame | None:
    """Return None unless pairs of doubles can be scaled up, and tell all values apart."""
    shift = LARGEST_EXPONENT - 1 - math.frexp(sizes(values)[1])[1]
    if not 0 <= shift < 1000:
        return None
    high, low, odd = values * 2.0**shift, rest.low * 2.0**shift, odd_rows(rest.exact)
    own = exact_frame(1, rest.exact[odd] * mpq(2**shift))
    high[odd], low[odd] = own.high, own.low
    frame = paired_frame(mpq(denominator << shift), high, low)
    if not odd.any():
        return frame
    exact = np.full(high.shape, None)
    exact[odd] = own.exact
    for axis, keys in enumerate(frame.keys.T):
        rows = np.flatnonzero(np.isin(keys, keys[odd])).tolist()
        found = {exact[k, axis] if odd[k] else mpq(high[k, axis]) + mpq(low[k, axis]) for k in rows}
        if len(found) != len(np.unique(keys[odd])):
            return None
    return frame._replace(low=low, exact=exact)


def _rational_frame(values: NDArray[Any], denominator: int) -> Frame:
    """Clear the denominators if that leaves few enough bits, so that limbs can take the sites."""
    largest, common = mpq(np.abs(values).max(initial=0)), 1
    for each in {value.denominator for value in values.flat}:
        common = lcm(common, each)
        if largest * common > 2**PAIR_BITS:
            common = 0
            break
    largest *= common or 1
    bits = largest.numerator.bit_length() - largest.denominator.bit_length() + 1
    scale = (common or 1) * mpq(2) ** (LARGEST_EXPONENT - bits)
    if common:
        whole = [int(value * common) for value in values.flat]
        high = np.array(list(map(float, whole)))
        rests = zip(whole, high.tolist(), strict=True)
        low = np.array([float(value - int(near)) for value, near in rests])
        high, low = (each.reshape(-1, 2) * 2.0 ** (LARGEST_EXPONENT - bits) for each in (high, low))
        return paired_frame(denominator * scale, high, low)
    return exact_frame(denominator * scale, values * np.array(scale, object))


def exact_frame(scale: Rational, exact: NDArray[Any]) -> Frame:
    """The rationals are scaled already."""
    high = np.array([nearest_double(value) for value in exact.flat]).reshape(-1, 2)
    rests = zip(exact.flat, high.reshape(-1).tolist(), strict=True)
    low = np.array([nearest_double(value - mpq(near)) for value, near in rests]).reshape(-1, 2)
    keys = np.column_stack([exact_ranks(exact[:, axis], high[:, axis]) for axis in (0, 1)])
    return Frame(scale, high, keys, low, exact)


def paired_frame(scale: Rational, high: FloatArray, low: FloatArray) -> Frame:
    """Return the frame whose coordinates are exactly high + low, and nearest to high."""
    if not low.any():
        return Frame(scale, high, high)
    if all(map(_tells_apart, high.T, low.T)):
        return Frame(scale, high, high, low)
    # Both axes are ranked, since a tour of the keys needs them on one scale. numpy orders complex
    # numbers by their real parts, and then by their imaginary ones.
    ranks = [np.unique(each, return_inverse=True)[1] for each in (high + 1j * low).T]
    return Frame(scale, high, np.column_stack(ranks).astype(float), low)


def _tells_apart(high: FloatArray, low: FloatArray) -> bool:
    """Tell whether each value that has a rest is alone at its double."""
    if not low.any():
        return True
    ordered = np.sort(high)
    repeats = ordered[1:][ordered[1:] == ordered[:-1]]
    return not (len(repeats) and np.isin(high[low != 0], repeats).any())


def exact_ranks(exact: NDArray[Any], nearest: FloatArray) -> FloatArray:
    """Rank rationals. Rounding keeps their order, so the doubles do most of the sorting."""
    order = np.argsort(nearest)
    order = order[np.argsort(exact[order], kind="stable")]
    ordered = exact[order]
    ranks = np.zeros(len(order))
    ranks[order[1:]] = np.cumsum(ordered[1:] != ordered[:-1])
    return ranks
