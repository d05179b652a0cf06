"""Guesses the centre of a disk, in any type of float. Nothing trusts the guess.

In the frame z = s·a + h·n, with n the left normal of a, the bisector of the origin and a is a
function s(h). Along it, b goes from outside the disk to inside just once. So there are two nested
roots, and each has a bracket.
"""

from ..lp import guesses
from . import filters

UNBOUNDED = float("inf")


def _along(
    tape: filters.Tape, ax: float, ay: float, s: float, h: float, resolution: float, rounds: int
) -> tuple[float, float]:
    """Return s(h) and its slope."""
    low, high, stride = -UNBOUNDED, UNBOUNDED, UNBOUNDED
    for _ in range(rounds):
        value, by_x, by_y, error = tape.gap(s * ax - h * ay, s * ay + h * ax, ax, ay)
        rate = by_x * ax + by_y * ay
        if rate > 0.0 and abs(value) <= error + rate * resolution:
            return s - value / rate, (by_x * ay - by_y * ax) / rate
        low, high = (low, s) if value > 0.0 else (s, high)
        moved = guesses.next_guess(
            s, value, rate, low, high, min(stride, 4.0 * (1.0 + abs(h) + abs(s)))
        )
        s, stride = moved, abs(moved - s)
    return s, 0.0


def guess_center(
    tape: filters.Tape,
    ax: float,
    ay: float,
    bx: float,
    by: float,
    x: float,
    y: float,
    resolution: float,
    rounds: int,
) -> tuple[float, float]:
    """The origin, a and b turn left, and (x, y) is where to start."""
    lift = ax * ax + ay * ay
    if not lift > 0.0:
        return x, y
    s, h = (x * ax + y * ay) / lift, (y * ax - x * ay) / lift
    low, high, stride = -UNBOUNDED, UNBOUNDED, UNBOUNDED
    for _ in range(rounds):
        s, lean = _along(tape, ax, ay, s, h, resolution, rounds)
        value, by_x, by_y, error = tape.gap(s * ax - h * ay, s * ay + h * ax, bx, by)
        rate = by_x * (lean * ax - ay) + by_y * (lean * ay + ax)
        if rate > 0.0 and abs(value) <= error + rate * resolution:
            s, h = s - lean * value / rate, h - value / rate
            break
        if not abs(value) > error:  # this precision can tell no more
            break
        low, high = (low, h) if value > 0.0 else (h, high)
        moved = guesses.next_guess(h, value, rate, low, high, min(stride, 16.0 * (1.0 + abs(h))))
        s, h, stride = s + lean * (moved - h), moved, abs(moved - h)
    return s * ax - h * ay, s * ay + h * ax
