"""Edges under a smooth distance other than the Euclidean one, as polylines.

Each line parallel to the two sites meets their bisector once. So in the frame z = p + s·e + h·n,
with e = q - p and n its left normal, the bisector is a function s(h).
"""

from collections.abc import Callable
from typing import Any

from gmpy2 import mpfr, mpq

from ...kernel.numbers import Point, Rational
from ...kernel.precise import working_precision
from ...kernel.reals import height_bits
from ...kernel.vectors import cross, lift, minus
from ..window import Window
from .base import Path, Triple
from .irrational import IrrationalGeometry

PROBES = (0.5, 0.2, 0.8)  # where a chord is compared with the curve


class CurvedGeometry(IrrationalGeometry):
    flatness = 2  # the order of contact between the disk and its tangents
    slimness = 0  # log2 of about how much farther its farthest point is than its nearest

    def growth(self, x: Any, y: Any) -> Any:
        """Return something that grows with d(0, (x, y)), in the current precision."""
        raise NotImplementedError

    def path(
        self, left: int, right: int, start: Triple | None, end: Triple | None, window: Window | None
    ) -> Path:
        bisector = _Bisector(self, self.site(left), self.site(right))
        first, last = ([self.near_vertex(each, window)] if each else [] for each in (start, end))
        if window is None:
            points = first + last or [bisector.point(mpq(0), mpq(1, 2**64))]
            back, ahead = (bisector.asymptote(way) for way in (-1, 1))
            return Path(points, None if first else back, None if last else ahead)
        # Beyond the heights of the box, any course that keeps climbing leaves the same cell in it.
        heights = [bisector.height((x, y)) for x in window[0:3:2] for y in window[1:4:2]]
        spare = (max(heights) - min(heights)) / 64
        low = max([min(heights) - spare, *map(bisector.height, first)])
        high = min([max(heights) + spare, *map(bisector.height, last)])
        between = bisector.polyline(low, high, window) if low < high else []
        if first and between and low == bisector.height(first[0]):
            del between[0]
        if last and between and high == bisector.height(last[0]):
            del between[-1]
        x, y = bisector.normal
        return Path(first + between + last, None if first else (-x, -y), None if last else (x, y))


class _Bisector:
    def __init__(self, geometry: CurvedGeometry, p: Point, q: Point) -> None:
        self.geometry, self.p, self.step = geometry, p, minus(q, p)
        self.normal = -self.step[1], self.step[0]
        self.size = max(map(abs, self.step))

    def height(self, z: Point) -> Rational:
        return cross(self.step, minus(z, self.p)) / lift(self.step)

    def _at(self, s: Any, h: Any) -> Point:
        s, h = mpq(s), mpq(h)
        x, y = (self.p[axis] + s * self.step[axis] + h * self.normal[axis] for axis in (0, 1))
        return x, y

    def _precision(self, reach: Rational, tolerance: Rational) -> Any:
        spread = height_bits(mpq(int(reach / min(tolerance, 1)) + 2))
        spread += 3 * self.geometry.slimness
        return working_precision(64 + self.geometry.flatness * spread)

    def _nearer_to_q(self) -> Callable[[Any, Any], bool]:
        x, y, growth = (
            mpfr(self.step[0] / self.size),
            mpfr(self.step[1] / self.size),
            self.geometry.growth,
        )

        def nearer_to_q(s: Any, h: Any) -> bool:
            across, up = s * x - h * y, s * y + h * x
            return bool(growth(across, up) > growth(across - x, up - y))

        return nearer_to_q

    def point(self, h: Rational, tolerance: Rational) -> Point:
        with self._precision(1 + abs(h), tolerance):
            return self._at(
                _solve(self._nearer_to_q(), mpfr(h), mpfr(0.5), 1 + abs(mpfr(h)), tolerance), h
            )

    def asymptote(self, way: int) -> Point:
        """Return the far direction, to about 53 bits."""
        x, y = minus(self.point(mpq(way * 2**64), mpq(1)), self.p)
        return mpq(round(x / max(abs(x), abs(y)) * 2**53), 2**53), mpq(
            round(y / max(abs(x), abs(y)) * 2**53), 2**53
        )

    def polyline(self, low: Rational, high: Rational, window: Window) -> list[Point]:
        """Halve each chord until the curve is within half the tolerance of it at every probe."""
        tolerance = window.tolerance / (3 * self.size)
        sides = [
            cross(minus((x, y), self.p), self.normal) / lift(self.step)
            for x in window[0:3:2]
            for y in window[1:4:2]
        ]
        with self._precision(1 + abs(low) + abs(high), tolerance):
            nearer_to_q, near, fine = self._nearer_to_q(), mpfr(tolerance), mpfr(tolerance / 8)
            left, right = mpfr(min(sides)), mpfr(max(sides))
            done, pending = (
                [(_solve(nearer_to_q, h, mpfr(0.5), 1 + abs(h), fine), h)]
                for h in (mpfr(low), mpfr(high))
            )
            while pending:
                (s, h), (next_s, next_h) = done[-1], pending[-1]
                probes = [(s + t * (next_s - s), h + t * (next_h - h)) for t in PROBES]
                beside = max(left - max(s, next_s), min(s, next_s) - right)
                if (
                    next_h - h < fine
                    or beside > 4 * (next_h - h + abs(next_s - s))
                    or all(
                        nearer_to_q(u + near, v) and not nearer_to_q(u - near, v) for u, v in probes
                    )
                ):
                    done.append(pending.pop())
                else:
                    u, v = probes[0]
                    pending.append((_solve(nearer_to_q, v, u, 2 * near, fine), v))
        return [self._at(s, h) for s, h in done]


def _solve(nearer_to_q: Callable[[Any, Any], bool], h: Any, s: Any, reach: Any, fine: Any) -> Any:
    """Find the bisector at height h, by widening a bracket round s and then halving it.

    The bisector is within the disk's slimness of h, where the precision still tells the two sites
    apart. So the widening ends.
    """
    while nearer_to_q(s - reach, h) or not nearer_to_q(s + reach, h):
        reach *= 8
    while reach > fine:
        reach /= 2
        s += -reach if nearer_to_q(s, h) else reach
    return s
