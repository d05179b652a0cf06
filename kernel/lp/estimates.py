"""Estimates an Lp disk's centre, and how far it rises above a site. Nothing trusts them."""

import math

from ..sites.numbered import Sites
from . import guesses

NOT_A_NUMBER, UNBOUNDED = float("nan"), float("inf")
RESOLUTION, ROUNDS = 2.0**-22, 80  # when guessing stops
FARTHEST = 2.0**1020
FLATTEST = 2.0**-20  # turn, against its terms, whose centre doubles can find


def solvable(sites: Sites, origin: int, a: int, b: int) -> tuple[float, float, float, float, float]:
    """Return a left turn's offsets at about size 1, and what to multiply its centre by, or NaN."""
    ax, ay = sites.rough_offset(a, origin)
    bx, by = sites.rough_offset(b, origin)
    size = abs(ax) + abs(ay) + abs(bx) + abs(by)
    if not 0.0 < size < UNBOUNDED:
        return ax, ay, bx, by, NOT_A_NUMBER
    ax, ay, bx, by = ax / size, ay / size, bx / size, by / size
    least = FLATTEST * (abs(ax * by) + abs(ay * bx))
    if ax * by - ay * bx > least:
        return ax, ay, bx, by, size
    # A flat triple's radius is inversely as its turn, so solve one that is less flat.
    turn, lift = sites.fine_turn(origin, a, b) / size / size, ax * ax + ay * ay
    if not (turn > 0.0 and lift > 0.0):
        return ax, ay, bx, by, NOT_A_NUMBER
    push = (least - turn) / lift
    return ax, ay, bx - push * ay, by + push * ax, size * least / turn


def zoomed(x: float, y: float, zoom: float) -> tuple[float, float]:
    zoom = min(zoom, FARTHEST / max(abs(x), abs(y), 1.0))
    return x * zoom, y * zoom


def center(sites: Sites, origin: int, a: int, b: int, p: float) -> tuple[float, float]:
    """Return the centre of a left turn less its first site, in the unit of `rough`, or NaN."""
    ax, ay, bx, by, zoom = solvable(sites, origin, a, b)
    if zoom != zoom:
        return NOT_A_NUMBER, NOT_A_NUMBER
    try:
        x, y = start(ax, ay, bx, by)
        x, y = guesses.guess_center(ax, ay, bx, by, x, y, p, RESOLUTION, ROUNDS)
    except OverflowError:  # only the interpreter raises this
        return NOT_A_NUMBER, NOT_A_NUMBER
    return zoomed(x, y, zoom)


def start(ax: float, ay: float, bx: float, by: float) -> tuple[float, float]:
    """Return the circle's centre, drawn in if it is far."""
    a_lift, b_lift = ax * ax + ay * ay, bx * bx + by * by
    x, y = a_lift * by - b_lift * ay, b_lift * ax - a_lift * bx
    divisor = max(2.0 * (ax * by - ay * bx), 0.25 * (abs(x) + abs(y)), 1.0 / FARTHEST)
    return x / divisor, y / divisor


def rise(x: float, y: float, p: float) -> float:
    """Return how far the disk about (x, y) rises above the origin, which is on its border."""
    longer, shorter = max(abs(x), abs(y)), min(abs(x), abs(y))
    if not 0.0 < abs(x) + abs(y) < UNBOUNDED:
        return NOT_A_NUMBER
    # A top is so flat that the radius less the depth would cancel.
    return (y + longer) + longer * math.expm1(math.log1p((shorter / longer) ** p) / p)
