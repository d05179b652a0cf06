"""Plain doubles, with no frame round them: their range, and turns. Close ones stay UNCERTAIN."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import FloatArray, Floats, Ints, view
from ..stages import UNCERTAIN
from . import balls, turn_filters

Ball = tuple[float, float, float]

UNBOUNDED = float("inf")


def exact_difference(a: float, b: float) -> Ball:
    high, low = balls.two_sum(a, -b)
    return high, low, 0.0


def sizes(values: FloatArray) -> tuple[float, float]:
    """Return the least size but zero, and the greatest, which is NaN if any is not finite."""
    flat: Floats = view(values)
    least, greatest, spoiled = UNBOUNDED, 0.0, 0.0
    for at in range(len(flat)):
        size = abs(flat[at])
        least, greatest = min(least, size if size > 0.0 else least), max(greatest, size)
        spoiled += size - size
    return least, greatest + spoiled


def odd_rows(exact: NDArray[Any]) -> NDArray[np.bool_]:
    """Mark the rows that hold rationals, since doubles fall short. The others hold None."""
    column, found = exact[:, 0], np.empty(len(exact), np.int8)
    marks: Ints = view(found)
    for at in range(len(marks)):
        marks[at] = column[at] is not None
    return found.view(bool)


def turn(px: float, py: float, qx: float, qy: float, rx: float, ry: float, zoom: float) -> int:
    """Return the sign of (q - p) × (r - p), for finite points that `zoom` brings near 1."""
    answer = turn_filters.orientation(
        turn_filters.difference(qx, px, zoom),
        turn_filters.difference(qy, py, zoom),
        turn_filters.difference(rx, px, zoom),
        turn_filters.difference(ry, py, zoom),
    )
    if answer != UNCERTAIN:
        return answer
    scale = zoom, 0.0, 0.0
    return balls.sign(
        balls.cross(
            balls.multiply(exact_difference(qx, px), scale),
            balls.multiply(exact_difference(qy, py), scale),
            balls.multiply(exact_difference(rx, px), scale),
            balls.multiply(exact_difference(ry, py), scale),
        )
    )


def turns(p: FloatArray, q: FloatArray, r: FloatArray) -> NDArray[np.int8]:
    """The same for each row of three (n, 2) arrays, with no zoom."""
    rows: Floats = view(np.hstack([p, q, r]))
    found: Ints = view(np.empty(len(p), np.int8))
    for at in range(0, len(rows), 6):
        found[at // 6] = turn(
            rows[at], rows[at + 1], rows[at + 2], rows[at + 3], rows[at + 4], rows[at + 5], 1.0
        )
    return np.asarray(found)
