"""The public turn and in-circle tests on doubles: one row, or whole arrays.

What the float and double-double stages leave open, or is not finite, comes back UNCERTAIN.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arithmetic import balls, doubles, turn_filters
from ..arrays import FloatArray, Floats, Ints, view
from ..interrupts import heartbeat
from ..stages import UNCERTAIN
from . import double_double, filters

NOT_A_NUMBER, UNBOUNDED = float("nan"), float("inf")
BEAT = (1 << 16) - 1


def _plain(point: Any, axis: int) -> float:
    """Return a coordinate if it is plainly a double, and NaN otherwise."""
    if (type(point) is not tuple and type(point) is not list) or len(point) != 2:
        return NOT_A_NUMBER
    value = point[axis]
    if isinstance(value, float) or (type(value) is int and -(2**53) <= value <= 2**53):
        return float(value)
    return NOT_A_NUMBER


def _turn(px: float, py: float, qx: float, qy: float, rx: float, ry: float) -> int:
    if not abs(px) + abs(py) + abs(qx) + abs(qy) + abs(rx) + abs(ry) < UNBOUNDED:
        return UNCERTAIN
    return doubles.turn(px, py, qx, qy, rx, ry, 1.0)


def _incircle(
    ax: float, ay: float, bx: float, by: float, cx: float, cy: float, x: float, y: float
) -> int:
    answer = filters.in_disk(
        turn_filters.difference(ax, x, 1.0), turn_filters.difference(ay, y, 1.0),
        turn_filters.difference(bx, x, 1.0), turn_filters.difference(by, y, 1.0),
        turn_filters.difference(cx, x, 1.0), turn_filters.difference(cy, y, 1.0),
    )  # fmt: skip
    size = abs(ax) + abs(ay) + abs(bx) + abs(by) + abs(cx) + abs(cy) + abs(x) + abs(y)
    if answer != UNCERTAIN or not size < UNBOUNDED:
        return answer
    return balls.sign(
        double_double.in_disk_determinant(
            (doubles.exact_difference(ax, x), doubles.exact_difference(ay, y)),
            (doubles.exact_difference(bx, x), doubles.exact_difference(by, y)),
            (doubles.exact_difference(cx, x), doubles.exact_difference(cy, y)),
        )
    )


def one_turn(p: Any, q: Any, r: Any) -> int:
    return _turn(_plain(p, 0), _plain(p, 1), _plain(q, 0), _plain(q, 1), _plain(r, 0), _plain(r, 1))


def one_incircle(a: Any, b: Any, c: Any, d: Any) -> int:
    return _incircle(
        _plain(a, 0), _plain(a, 1), _plain(b, 0), _plain(b, 1),
        _plain(c, 0), _plain(c, 1), _plain(d, 0), _plain(d, 1),
    )  # fmt: skip


def signs(columns: list[FloatArray], count: int) -> NDArray[np.int8]:
    """Return the turns of three arrays, or the in-circle signs of four. One row serves for all."""
    a: Floats = view(columns[0])
    b: Floats = view(columns[1])
    c: Floats = view(columns[2])
    d: Floats = view(columns[len(columns) - 1])
    found: Ints = view(np.empty(count, np.int8))
    three, i, j, k, m = len(columns) == 3, 0, 0, 0, 0
    for row in range(count):
        if row & BEAT == 0:
            heartbeat()
        if three:
            found[row] = _turn(a[i], a[i + 1], b[j], b[j + 1], c[k], c[k + 1])
        else:
            found[row] = _incircle(a[i], a[i + 1], b[j], b[j + 1], c[k], c[k + 1], d[m], d[m + 1])
        i, j = i + 2 * (len(a) > 2), j + 2 * (len(b) > 2)
        k, m = k + 2 * (len(c) > 2), m + 2 * (len(d) > 2)
    return np.asarray(found)
