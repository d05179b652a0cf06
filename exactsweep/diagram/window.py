"""The box or the polygon that cells are cut to."""

from typing import Any, NamedTuple

import numpy as np
from gmpy2 import mpq

from ..kernel.arithmetic.environment import require_standard_arithmetic
from ..kernel.arithmetic.numbers import Rational, to_rational
from ..kernel.errors import InputError, excerpt
from ..kernel.extras import optional_module

DEFAULT_TOLERANCE = mpq(1, 10**6)  # of the box's longer side
FINEST_TOLERANCE = mpq(1, 10**10)


class Window(NamedTuple):
    """A box, and how closely a polyline must follow a curve inside it."""

    xmin: Rational
    ymin: Rational
    xmax: Rational
    ymax: Rational
    tolerance: Rational


def to_window(box: Any, tolerance: Any) -> Window:
    require_standard_arithmetic()
    try:
        if isinstance(box, str | bytes | set | dict) or len(box := list(box)) != 4:
            raise TypeError
        xmin, ymin, xmax, ymax = map(to_rational, box)
    except (TypeError, InputError) as error:
        reason = f": {error}" if isinstance(error, InputError) else f", not {excerpt(box)}"
        raise InputError(f"a box is (xmin, ymin, xmax, ymax){reason}") from None
    if xmin >= xmax or ymin >= ymax:
        raise InputError(f"the box {excerpt(box)} is empty: it is (xmin, ymin, xmax, ymax)")
    side = max(xmax - xmin, ymax - ymin)
    try:
        tolerance = side * DEFAULT_TOLERANCE if tolerance is None else to_rational(tolerance)
    except InputError as error:
        raise InputError(f"the tolerance: {error}") from None
    if 2 * tolerance < side * FINEST_TOLERANCE:
        raise InputError("the tolerance must be at least 1e-10 of the box's longer side")
    return Window(xmin, ymin, xmax, ymax, tolerance)


def wide_in_doubles(box: tuple[Any, ...]) -> tuple[Any, ...]:
    """Widen a box whose margins would be lost to rounding."""
    spare = max(map(abs, box)) / 2**50
    if min(box[2] - box[0], box[3] - box[1]) > 16 * spare:
        return box
    return box[0] - spare, box[1] - spare, box[2] + spare, box[3] + spare


def to_region(region: Any, tolerance: Any) -> tuple[Window, Any]:
    """Return a box's window and None, or a window round a shapely polygon and that polygon."""
    if "__geo_interface__" not in dir(region):  # `hasattr` would work it out
        return to_window(region, tolerance), None
    shapely = optional_module("shapely")
    if not isinstance(region, shapely.Polygon | shapely.MultiPolygon):
        kind = getattr(region, "geom_type", None)
        raise InputError(
            "a region is a box, or one shapely Polygon or MultiPolygon, "
            f"not a {kind if isinstance(kind, str) else type(region).__name__}"
        )
    if region.is_empty:
        raise InputError("the region is empty")
    try:
        if not np.isfinite(shapely.get_coordinates(region)).all() or not region.is_valid:
            raise InputError(f"the region is not valid: {shapely.is_valid_reason(region)}")
    except shapely.errors.GEOSException as error:
        raise InputError(f"shapely cannot tell whether the region is valid: {error}") from None
    window = to_window(region.bounds, tolerance)
    corners = shapely.get_coordinates(region)
    is_extreme = (corners == region.bounds[:2]) | (corners == region.bounds[2:])
    if is_extreme.all() and len(np.unique(corners + 0.0, axis=0)) == 4:
        return window, None
    left, bottom, right, top, tolerance = window
    spare = max(right - left, top - bottom, max(map(abs, window[:4])) / 2**40) / 16
    return Window(left - spare, bottom - spare, right + spare, top + spare, tolerance), region
