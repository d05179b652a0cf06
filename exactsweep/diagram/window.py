"""The box that cells are cut to."""

from typing import Any, NamedTuple

from gmpy2 import mpq

from ..kernel.environment import require_standard_arithmetic
from ..kernel.errors import InputError, excerpt
from ..kernel.numbers import Rational, to_rational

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
        if isinstance(box, str | bytes) or len(box := list(box)) != 4:
            raise TypeError
        xmin, ymin, xmax, ymax = map(to_rational, box)
    except (TypeError, InputError) as error:
        reason = f": {error}" if isinstance(error, InputError) else f", not {excerpt(box)}"
        raise InputError(f"a box is (xmin, ymin, xmax, ymax){reason}") from None
    if xmin >= xmax or ymin >= ymax:
        raise InputError(f"the box {excerpt(box)} is empty: it is (xmin, ymin, xmax, ymax)")
    side = max(xmax - xmin, ymax - ymin)
    tolerance = side * DEFAULT_TOLERANCE if tolerance is None else to_rational(tolerance)
    if 2 * tolerance < side * FINEST_TOLERANCE:
        raise InputError("the tolerance must be at least 1e-10 of the box's longer side")
    return Window(xmin, ymin, xmax, ymax, tolerance)
