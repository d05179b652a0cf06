"""The bisectors of Lp, of ellipses and of formulas, as curves to sample.

Each line parallel to the two sites meets their bisector once. So in the frame z = p + s·e + h·n,
with e = q - p and n its left normal, the bisector is a function s(h). Here e is scaled to about 1.
"""

from typing import Any

from ...kernel.arithmetic import elementary as math
from ...kernel.lp import guesses
from . import sampling

Sample = tuple[float, float, float, float]

UNBOUNDED = float("inf")


class Bisector(sampling.Curve):
    def __init__(self, step: Any, shape: Any, tolerance: float, epsilon: float) -> None:
        self.ex, self.ey = step
        self.tolerance, self.epsilon = tolerance, epsilon
        self.rounds = 100 - int(math.log2(epsilon))
        self.noisy, self.longest = False, UNBOUNDED
        self.take_shape(shape)

    def middle(self, low: float, high: float) -> float:
        return 0.5 * (low + high)

    def take_shape(self, shape: Any) -> None:
        raise NotImplementedError

    def gap(self, x: float, y: float) -> tuple[float, float, float, float]:
        """Return what grows with d(0, z) - d(e, z), its gradient, and its error over ε."""
        raise NotImplementedError

    def at(self, t: float, x: float) -> Sample:
        """Newton's method in a bracket. It gives up if noise may have misled it."""
        low, high, stride = -UNBOUNDED, UNBOUNDED, UNBOUNDED
        for _ in range(self.rounds):
            value, by_x, by_y, noise = self.gap(
                x * self.ex - t * self.ey, x * self.ey + t * self.ex
            )
            by_s, by_h = by_x * self.ex + by_y * self.ey, by_y * self.ex - by_x * self.ey
            if abs(value) < by_s * self.tolerance / 256.0 < UNBOUNDED:
                if not noise * self.epsilon < by_s * self.tolerance / 64.0:
                    break
                return x - value / by_s, t, -by_h / by_s, 1.0
            if value > 0.0:
                high = x
            else:
                low = x
            moved = guesses.next_guess(
                x, value, by_s, low, high, min(stride, 4.0 * (1.0 + abs(t) + abs(x)))
            )
            x, stride = moved, abs(moved - x)
        self.noisy = True
        return x, t, 0.0, 1.0


class LpBisector(Bisector):
    def take_shape(self, shape: Any) -> None:
        self.p = shape

    def middle(self, low: float, high: float) -> float:
        return 0.0 * low if low < 0.0 < high else 0.5 * (low + high)

    def _zone(self, s: float, h: float) -> int:
        """Count the coordinates that are outside the box of the two sites, with the sign of h."""
        across = abs((s - 0.5) * self.ex - h * self.ey) > 0.5 * abs(self.ex)
        up = abs((s - 0.5) * self.ey + h * self.ex) > 0.5 * abs(self.ey)
        count: int = across + up
        return count if h > 0.0 else -count

    def inflections(self, low: float, x: float, high: float, u: float) -> int:
        """There is one between the sites, and one in each of the zones -1 and 1 (see proofs/)."""
        if self.ex == 0.0 or self.ey == 0.0 or abs(self.ex) == abs(self.ey):
            return 0
        first, last = self._zone(x, low), self._zone(u, high)
        return (first <= -1 <= last) + (low < 0.0 < high) + (first <= 1 <= last)

    def gap(self, x: float, y: float) -> tuple[float, float, float, float]:
        u, v = x - self.ex, y - self.ey
        a, b = guesses.slope(x, self.p), guesses.slope(u, self.p)
        c, d = guesses.slope(y, self.p), guesses.slope(v, self.p)
        # Along an axis, that coordinate's two terms cancel without any error.
        size = (x * a + u * b if self.ex else 0.0) + (y * c + v * d if self.ey else 0.0)
        value = (x * a - u * b) + (y * c - v * d)
        return value, self.p * (a - b), self.p * (c - d), 4.0 * self.p * size


class EllipseBisector(Bisector):
    """The distance is a multiple of the root of a quadratic form, less a linear one."""

    def take_shape(self, shape: Any) -> None:
        self.xx, self.xy, self.yy, self.lean_x, self.lean_y = shape

    def inflections(self, low: float, x: float, high: float, u: float) -> int:
        return 0  # it is a conic

    def _root(self, x: float, y: float) -> tuple[float, float, float, float]:
        across, up = self.xx * x + self.xy * y, self.xy * x + self.yy * y
        square = across * x + up * y
        if not square > 0.0:
            return 0.0, 0.0, 0.0, UNBOUNDED if x or y else 0.0
        root = math.sqrt(square)
        return root, across / root, up / root, (self.xx + self.yy) * (x * x + y * y) / root

    def gap(self, x: float, y: float) -> tuple[float, float, float, float]:
        own, other = self._root(x, y), self._root(x - self.ex, y - self.ey)
        value = own[0] - other[0] - (self.lean_x * self.ex + self.lean_y * self.ey)
        return value, own[1] - other[1], own[2] - other[2], 8.0 * (own[3] + other[3])


class GaugeBisector(Bisector):
    """Nothing is known of where it inflects. A step that is short, as seen from the nearer site,
    is taken to hold at most one inflection."""

    def take_shape(self, shape: Any) -> None:
        self.tape = shape

    def inflections(self, low: float, x: float, high: float, u: float) -> int:
        away = min(abs(low), abs(high)) if low * high > 0.0 else 0.0
        return 1 if high - low < 0.125 + 0.25 * away else 2

    def gap(self, x: float, y: float) -> tuple[float, float, float, float]:
        value, by_x, by_y, error = self.tape.gap(x, y, self.ex, self.ey)
        return value, by_x, by_y, error / self.epsilon
