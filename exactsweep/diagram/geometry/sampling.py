"""Follows a smooth curve with chords, in any type of float.

A convex arc lies in the triangle of its chord and its two end tangents. So a chord is halved until
that triangle is no higher than the tolerance. An arc with one inflection is no steeper, one way,
than at its ends, so then each tangent alone must stay that near. One with more is split.
"""

from typing import Any

from ...kernel.arithmetic import elementary as math

Sample = tuple[float, float, float, float]  # x and y, and their rates of change

UNBOUNDED = float("inf")


class Curve:
    """`noisy` is set once the precision proves too low, and `longest` limits a step in t."""

    noisy: bool
    longest: float

    def at(self, t: float, x: float) -> Sample:
        """`x` is a guess."""
        raise NotImplementedError

    def middle(self, low: float, high: float) -> float:
        raise NotImplementedError

    def inflections(self, low: float, x: float, high: float, u: float) -> int:
        """Bound their number between two samples, each given by its t and its x."""
        raise NotImplementedError


class Sampler:
    """`found` gathers t and the point for each sample, the curve's plane being moved and turned."""

    def __init__(self, box: Any, tolerance: float, origin: Any, axis: Any) -> None:
        self.left, self.bottom, self.right, self.top = box
        self.tolerance = tolerance
        (self.x, self.y), (self.across, self.up) = origin, axis
        self.found: list[float] = []

    def add(self, t: float, x: float, y: float) -> None:
        self.found.append(t)
        self.found.append(self.x + x * self.across - y * self.up)
        self.found.append(self.y + x * self.up + y * self.across)

    def follow(self, curve: Curve, low: float, high: float) -> None:
        """Add the samples from `low` to `high`, both included."""
        x, y, across, up = curve.at(low, 0.5)
        pending = [(high, curve.at(high, x + (high - low) * across))]
        self.add(low, x, y)
        while pending and not curve.noisy:
            t, (u, v, next_across, next_up) = pending[len(pending) - 1]
            length, middle = math.hypot(u - x, v - y), curve.middle(low, t)
            height = _height(
                length,
                _tangent(across, up, u - x, v - y),
                _tangent(u - x, v - y, next_across, next_up),
                curve.inflections(low, x, t, u),
            )
            outside = max(self.left - x, x - self.right, self.bottom - y, y - self.top)
            close = (
                height < self.tolerance
                or length < self.tolerance
                or outside > 4.0 * (length + height)
            )
            if not low < middle < t or (close and t - low < curve.longest):
                low, x, y, across, up = t, u, v, next_across, next_up
                self.add(low, x, y)
                pending.pop()
            else:
                guess = 0.5 * (x + u) + 0.125 * (t - low) * (across - next_across)
                pending.append((middle, curve.at(middle, guess)))


def _tangent(x: float, y: float, u: float, v: float) -> float:
    """Return the tangent of the angle from one direction to another, if that is acute."""
    ahead = x * u + y * v
    return (x * v - y * u) / ahead if ahead > 0.0 else UNBOUNDED


def _height(length: float, first: float, second: float, inflections: int) -> float:
    if inflections > 1:
        return UNBOUNDED
    if not inflections and first * second > 0.0 and abs(first + second) < UNBOUNDED:
        return length * abs(first * second / (first + second))
    return length * max(abs(first), abs(second))
