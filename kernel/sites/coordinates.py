"""Exact coordinates in input order, held compactly."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import singledispatch
from typing import Any, NamedTuple

import numpy as np
from gmpy2 import lcm, mpq
from numpy.typing import DTypeLike, NDArray

from ..arithmetic.doubles import odd_rows, sizes
from ..arithmetic.environment import require_standard_arithmetic
from ..arithmetic.numbers import Point, Rational, nearest_double, to_fraction, to_rational
from ..arithmetic.reals import Real
from ..arrays import FloatArray, read_only
from ..errors import InputError, excerpt

EXACT_INTEGERS = 2**53  # doubles hold every integer up to here
MAX_POINTS = 2**31 // 12  # half-edges are numbered in 32 bits


class Rest(NamedTuple):
    """What some doubles leave of the values. With it, a few odd ones do not slow the others."""

    low: FloatArray  # the nearest doubles to that
    exact: NDArray[Any]  # the whole values in rows where the two doubles fall short; else None

    def rows(self) -> NDArray[Any]:
        return np.flatnonzero(self.low.any(axis=1) | odd_rows(self.exact))


class Coordinates:
    """A read-only (n, 2) array whose entries are Fractions."""

    # A coordinate is its entry in _values over _denominator. The entries are doubles wherever one
    # denominator allows it, and gmpy2 rationals otherwise; or doubles with a _rest.
    __slots__ = ("_denominator", "_rest", "_values")
    _rest: Rest | None
    _values: NDArray[Any]
    _denominator: int

    def __len__(self) -> int:
        return len(self._values)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self), 2

    def __getitem__(self, key: Any) -> Any:
        require_standard_arithmetic()
        chosen = self._values[key] if self._rest is None else self._chosen(key)
        if not isinstance(chosen, np.ndarray):
            return self._fraction(chosen)
        if isinstance(key, int | np.integer):
            return tuple(map(self._fraction, chosen))
        return np.frompyfunc(self._fraction, 1, 1)(chosen)

    def _chosen(self, key: Any) -> Any:
        rows, *columns = key if isinstance(key, tuple) and key else (key,)
        if isinstance(rows, int | np.integer):
            return stored(taken(self, np.array([rows])))[0][0, *columns]
        return stored(self)[0][key]

    def _fraction(self, value: Any) -> Fraction:
        return to_fraction(mpq(value) / self._denominator)

    def __iter__(self) -> Iterator[tuple[Fraction, Fraction]]:
        return (self[index] for index in range(len(self)))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        require_standard_arithmetic()
        if dtype is None or np.dtype(dtype).kind != "f":
            return np.asarray(self[:], dtype)
        if self._values.dtype == object:
            exact = self._values / self._denominator if self._denominator > 1 else self._values
            return np.asarray(np.frompyfunc(nearest_double, 1, 1)(exact), dtype)
        doubles = self._values / self._denominator
        if self._rest is not None and self._denominator != 1:
            rows = self._rest.rows()
            doubles[rows] = from_scaled(*stored(taken(self, rows))).astype(float)
        return np.asarray(doubles, dtype)

    def astype(self, dtype: DTypeLike) -> NDArray[Any]:
        """Return a numpy array; for `float`, of the nearest doubles."""
        return self.__array__(dtype)

    def tolist(self) -> list[list[Fraction]]:
        return [list(point) for point in self]

    def __eq__(self, other: Any) -> bool:
        try:
            return self.tolist() == to_coordinates(other).tolist()
        except InputError:
            return NotImplemented

    def __reduce__(self) -> tuple[Any, ...]:
        if self._values.dtype == object or self._rest is not None:
            return from_pairs, (self.tolist(),)
        return from_scaled, (self._values, self._denominator)


def require_room_for(count: int) -> None:
    if count > MAX_POINTS:
        raise InputError(f"{count:,} points are more than the limit of {MAX_POINTS:,}")


def from_scaled(
    values: NDArray[Any], denominator: int = 1, rest: Rest | None = None
) -> Coordinates:
    """Wrap finite doubles (or rationals) over a denominator that is itself a double."""
    require_standard_arithmetic()
    require_room_for(len(values))
    points = Coordinates.__new__(Coordinates)
    points._values, points._denominator, points._rest = read_only(values), denominator, rest
    return points


def stored(points: Coordinates) -> tuple[NDArray[Any], int]:
    """Return the values and the denominator that from_scaled takes."""
    values, denominator, rest = parts(points)
    if rest is None:
        return values, denominator
    rational, rows = np.frompyfunc(mpq, 1, 1), rest.rows()
    exact, own = rational(values), rest.exact[rows]
    exact[rows] = np.where(odd_rows(own)[:, None], own, exact[rows] + rational(rest.low[rows]))
    return exact, denominator


def parts(points: Coordinates) -> tuple[NDArray[Any], int, Rest | None]:
    """The same, but with any rest kept apart."""
    require_standard_arithmetic()
    return points._values, points._denominator, points._rest


def exact_point(points: Coordinates, index: int) -> Point:
    require_standard_arithmetic()
    x, y = points._values[index]
    if (rest := points._rest) is not None:
        (u, v), whole = rest.low[index].tolist(), rest.exact[index]
        x, y = (mpq(x) + mpq(u), mpq(y) + mpq(v)) if whole[0] is None else whole
    return _over(x, points._denominator), _over(y, points._denominator)


def _over(value: Any, denominator: int) -> Any:
    """Points to be located may hold Reals, and then have no denominator."""
    return value if isinstance(value, Real) else mpq(value) / denominator


def rationals(points: Coordinates) -> list[Rational]:
    """Return x, y, x, y, …, as from_rationals takes them."""
    values, denominator = stored(points)
    scaled = list(map(mpq, values.reshape(-1).tolist()))
    return scaled if denominator == 1 else [value / denominator for value in scaled]


def exact_points(points: Coordinates) -> list[Point]:
    coordinates = rationals(points)
    return list(zip(coordinates[::2], coordinates[1::2], strict=True))


def taken(points: Coordinates, indices: NDArray[Any]) -> Coordinates:
    rest = points._rest and Rest(*(each.take(indices, axis=0) for each in points._rest))
    return from_scaled(points._values.take(indices, axis=0), points._denominator, rest)


def joined(*parts: Coordinates) -> Coordinates:
    common = math.lcm(*(each._denominator for each in parts))
    if common <= EXACT_INTEGERS and all(map(_are_doubles, parts)):
        if common == 1:
            return from_scaled(np.concatenate([each._values for each in parts]))
        if all(_stays_exact(each._values, common // each._denominator) for each in parts):
            scaled = [each._values * (common // each._denominator) for each in parts]
            return from_scaled(np.concatenate(scaled), common)
    if all(each._denominator == common and each._values.dtype != object for each in parts):
        values = np.concatenate([each._values for each in parts])
        rest, start = Rest(np.zeros(values.shape), np.empty(values.shape, object)), 0
        for each in parts:
            if each._rest is not None:
                rest.low[start : start + len(each)], rest.exact[start : start + len(each)] = (
                    each._rest
                )
            start += len(each)
        return from_scaled(values, common, rest)
    return from_rationals([value for each in parts for value in rationals(each)])


def _are_doubles(points: Coordinates) -> bool:
    return points._values.dtype != object and points._rest is None


def _stays_exact(values: FloatArray, factor: int) -> bool:
    is_whole = np.array_equal(values, values.round())
    return factor == 1 or (is_whole and int(sizes(values)[1]) * factor <= EXACT_INTEGERS)


def nearest_doubles(points: Coordinates) -> Coordinates | None:
    """Return the points rounded to doubles, or None if they are doubles or overflow them."""
    if points._denominator == 1 and _are_doubles(points):
        return None
    doubles = np.asarray(points, float)
    return from_scaled(doubles) if np.isfinite(doubles).all() else None


def from_rationals(coordinates: Sequence[Rational]) -> Coordinates:
    """Make points from x0, y0, x1, y1, …, as doubles over one denominator if that is exact."""
    denominator = 1
    for each in {value.denominator for value in coordinates}:
        denominator = lcm(denominator, each)
        if denominator > EXACT_INTEGERS:
            break
    else:
        if max(map(abs, coordinates), default=0) * denominator <= EXACT_INTEGERS:
            scaled = [int(value * denominator) for value in coordinates]
            return from_scaled(np.array(scaled, np.float64).reshape(-1, 2), int(denominator))
    if all(nearest_double(value) == value for value in reversed(coordinates)):  # added ones first
        return from_scaled(np.array(list(map(nearest_double, coordinates))).reshape(-1, 2))
    return from_scaled(np.fromiter(coordinates, object, len(coordinates)).reshape(-1, 2))


def _from_doubles(values: FloatArray) -> Coordinates:
    if math.isnan(sizes(values)[1]):
        index, axis = np.argwhere(~np.isfinite(values))[0]
        raise InputError(f"point {index}, {'xy'[axis]}: {values[index, axis]} is not finite")
    return from_scaled(values)


def from_array(array: NDArray[Any]) -> Coordinates:
    """Take an (n, 2) array of any type of number."""
    if array.dtype.kind == "f" and array.itemsize <= 8:
        return _from_doubles(array.astype(np.float64, order="C"))
    if array.dtype.kind in "iu":
        largest = max(-int(array.min(initial=0)), int(array.max(initial=0)))
        if largest <= EXACT_INTEGERS:
            return from_scaled(array.astype(np.float64, order="C"))
    return from_pairs(array)


def from_pairs(rows: Iterable[Any], unwrap: Callable[[Any], Any] = iter) -> Coordinates:
    """`unwrap` turns a row that is no tuple or list into a pair."""
    cells: list[object] = []
    for index, row in enumerate(rows):
        try:
            x, y = row if type(row) in (tuple, list) else unwrap(row)
        except (TypeError, ValueError):
            raise InputError(f"point {index}: {excerpt(row)} is not an (x, y) pair") from None
        cells += x, y
    if set(map(type, cells)) <= {float, np.float64}:
        return _from_doubles(np.array(cells, np.float64).reshape(-1, 2))
    coordinates: list[Rational] = []
    try:
        for cell in cells:
            coordinates.append(to_rational(cell))
    except InputError as error:
        index, axis = divmod(len(coordinates), 2)
        raise type(error)(f"point {index}, {'xy'[axis]}: {error}") from None
    return from_rationals(coordinates)


# For what users hand in. A higher layer registers the other containers that they may use.
to_coordinates = singledispatch(from_pairs)
