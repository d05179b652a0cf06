"""Turns of points that are plain doubles, with no frame round them. Close ones stay UNCERTAIN."""

from . import balls, turn_filters
from .stages import UNCERTAIN

Ball = tuple[float, float, float]


def exact_difference(a: float, b: float) -> Ball:
    high, low = balls.two_sum(a, -b)
    return high, low, 0.0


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
