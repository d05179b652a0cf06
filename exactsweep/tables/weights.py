"""A number for each point, as users hand those in."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..kernel.arithmetic.numbers import to_rational
from ..kernel.arrays import FloatArray
from ..kernel.errors import InputError, excerpt
from ..kernel.sites.coordinates import EXACT_INTEGERS, Coordinates, from_rationals, from_scaled
from .points import Points, source_of
from .source import plain_value


def column_of(points: Points, name: str, what: str) -> Any:
    if name not in (columns := source_of(points).columns):
        known = f"they have {excerpt(list(columns))}" if columns else "they have none"
        raise InputError(f"the points have no attribute {excerpt(name)} for the {what}; {known}")
    return columns[name]


def to_weights(given: Any, points: Points, what: str) -> Coordinates:
    """Return them as the points (0, w). `given` may be the name of an attribute."""
    values = column_of(points, given, what) if isinstance(given, str) else given
    if isinstance(values, bytes | Mapping | set) or not np.iterable(values):
        raise InputError(
            f"the {what} are a number for each point, or an attribute's name, not {excerpt(given)}"
        )
    if np.ma.is_masked(values):
        raise InputError(
            f"the {what}, point {np.argwhere(np.ma.array(values).mask)[0][0]}: it is masked"
        )
    array = np.asarray(values) if hasattr(values, "__array__") else np.fromiter(values, object)
    if array.shape != (len(points),):
        found = (
            f"the {what} have length {len(array):,},"
            if array.ndim == 1
            else f"the {what} have shape {array.shape},"
        )
        raise InputError(f"{found} for {len(points):,} points")
    if array.dtype == object and set(map(type, array)) <= {float, np.float64}:
        array = array.astype(float)
    if array.dtype.kind in "fiu" and array.itemsize <= 8:
        doubles = array.astype(float)
        if (abs(doubles) < (np.inf if array.dtype.kind == "f" else EXACT_INTEGERS)).all():
            return from_scaled(np.column_stack([np.zeros(len(array)), doubles]))
    exact: list[Any] = []
    try:
        for value in array:
            if value is None:
                raise InputError("it is missing")
            exact += 0, to_rational(value)
    except InputError as error:
        raise InputError(f"the {what}, point {len(exact) // 2}: {error}") from None
    return from_rationals(exact)


def to_values(given: Any, points: Points) -> FloatArray:
    """Return a double, or a row of them, for each point. A missing one is NaN."""
    if given is None and (given := points.heights) is None:
        raise InputError("the points have no heights, so give a value for each")
    if isinstance(given, str):
        given = list(map(plain_value, column_of(points, given, "values")))
    try:
        if np.iscomplexobj(given):
            raise TypeError
        values: FloatArray = np.ma.array(given, float).filled(np.nan)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"the values must be real numbers, not {excerpt(given)}") from None
    if values.shape[:1] != (len(points),) or 0 in values.shape[1:]:
        raise InputError(f"the values have shape {values.shape}, for {len(points):,} points")
    return values
