"""Ties that follow from equal coordinates alone. On a grid, nearly every tie is one of these."""

from .arrays import NONE
from .sites import Sites

NOT_A_NUMBER = float("nan")


def _diagonal(sites: Sites, p: int, q: int, r: int) -> tuple[int, int]:
    """If p, q, r are corners of an upright rectangle, return its two opposite ones, lower first."""
    for _ in range(3):
        if (sites.keys[2 * p] == sites.keys[2 * q] and _level(sites, q, r)) or (
            sites.keys[2 * r] == sites.keys[2 * q] and _level(sites, q, p)
        ):
            return (p, r) if sites.keys[2 * p + 1] < sites.keys[2 * r + 1] else (r, p)
        p, q, r = q, r, p
    return NONE, NONE


def _level(sites: Sites, p: int, q: int) -> bool:
    return sites.keys[2 * p + 1] == sites.keys[2 * q + 1]


def _equal_widths(sites: Sites, p: int, q: int, a: int, b: int) -> bool:
    """Tell whether x(p) - x(q) is certainly x(a) - x(b)."""
    if sites.keys[2 * p] == sites.keys[2 * a] and sites.keys[2 * q] == sites.keys[2 * b]:
        return True
    first, second = sites.ball_difference(2 * p, 2 * q), sites.ball_difference(2 * a, 2 * b)
    return first[0] == second[0] and first[1] == second[1] and first[2] + second[2] == 0.0


def is_rectangle(sites: Sites, p: int, q: int, r: int, s: int) -> bool:
    """Tell whether the triangle p, q, r and the site s lie on an upright rectangle's corners."""
    low, high = _diagonal(sites, p, q, r)
    return (
        low != NONE
        and (_level(sites, s, low) or _level(sites, s, high))
        and (sites.compare_x(s, low) == 0 or sites.compare_x(s, high) == 0)
    )


def rectangle_shape(sites: Sites, p: int, q: int, r: int) -> tuple[float, float, float, float]:
    """If p, q, r are corners of an upright rectangle, return its two heights and its exact width.

    Equal shapes mean equal tops. The shape of any other triangle starts with NaN.
    """
    low, high = _diagonal(sites, p, q, r)
    if low == NONE:
        return NOT_A_NUMBER, 0.0, 0.0, 0.0
    left, right = low, high
    if sites.keys[2 * high] < sites.keys[2 * low]:
        left, right = high, low
    width, rest, radius = sites.ball_difference(2 * right, 2 * left)
    bottom = sites.keys[2 * low + 1]
    return bottom if radius == 0.0 else NOT_A_NUMBER, sites.keys[2 * high + 1], width, rest


def are_translates(sites: Sites, p: int, q: int, r: int, a: int, b: int, c: int) -> bool:
    """Tell whether a, b, c are plainly p, q, r moved sideways."""
    return (
        _level(sites, p, a)
        and _level(sites, q, b)
        and _level(sites, r, c)
        and _equal_widths(sites, p, q, a, b)
        and _equal_widths(sites, r, q, c, b)
    )
