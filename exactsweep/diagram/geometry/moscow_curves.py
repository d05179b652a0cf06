"""Edges under the Moscow metric, as Cartesian polylines.

The bisector wraps round the outer of its two sites. It comes in along a ray, crosses that site's
angle as a function r(φ), and leaves along another ray. With equal radii the middle part is just the
centre.
"""

from collections.abc import Sequence
from functools import cache
from itertools import groupby, pairwise
from typing import Any

import gmpy2
from gmpy2 import mpfr, mpq

from ...kernel.moscow.expressions import Expression
from ...kernel.moscow.metric import Polar
from ...kernel.numbers import Point
from ...kernel.precise import working_precision
from ...kernel.reals import height_bits
from ..window import Window
from .base import Path

PROBES = (0.5, 0.2, 0.8)  # where a chord is compared with the curve
SPARE_BITS = 96  # kept beyond those that the tolerance asks for


class MoscowBisector:
    """The inner site is on the left. An `offset` is an angle from the outer site's."""

    def __init__(self, inner: Polar, outer: Polar, center: Point, fineness: int) -> None:
        """`fineness` is log2 of the greatest radius that matters over the tolerance."""
        self.center, self.kept_bits = center, SPARE_BITS + 2 * fineness
        self.level = inner.key[0] == outer.key[0]
        given = max(height_bits(value) for site in (inner, outer) for value in site.key)
        self.bits = 1 << (self.kept_bits + SPARE_BITS + 2 * given).bit_length()
        with working_precision(self.bits):
            self.noise = mpfr(2) ** -(self.kept_bits * 2 // 3)
            self.far = self._value(outer.radius, 0)
            self.near = self._value(inner.radius, self.far)
            self.angle, self.turn = self._value(outer.angle), 2 * gmpy2.const_pi()
            self.apart = self._wrapped(self._value(inner.angle) - self.angle)
            self.rays = self._ray(-1), self._ray(1)

    def _value(self, value: Expression, unit: Any = 1) -> Any:
        """A vertex's formula may cancel, so go on until it is good to the bits that are kept."""
        bits = self.bits
        while True:
            with working_precision(bits):
                middle, error = value.interval(bits)
            if error * 2**self.kept_bits < abs(middle) + unit:
                return middle
            bits *= 2

    def _wrapped(self, offset: Any) -> Any:
        return offset - self.turn * round(offset / self.turn)

    def _from_inner(self, offset: Any) -> Any:
        return min(abs(self._wrapped(offset - self.apart)), 2)

    def _kinks(self) -> list[Any]:
        return [mpfr(0), *(self._wrapped(self.apart + step) for step in (-2, 0, 2))]

    def _corners(self) -> list[Any]:
        """Return the kinks, and where the bisector crosses the inner site's circle."""
        stops = sorted({*self.rays, *(k for k in self._kinks() if self.rays[0] < k < self.rays[1])})
        values = [self.near * self._gain(stop) - (self.far - self.near) for stop in stops]
        return stops + [
            start + (end - start) * low / (low - high)
            for (start, low), (end, high) in pairwise(zip(stops, values, strict=True))
            if low * high < 0 and not self.level
        ]

    def _gain(self, offset: Any) -> Any:
        return self._from_inner(offset) - abs(offset)

    def _ray(self, way: int) -> Any:
        """Far out, the outer site's handicap is linear between kinks. Return where it is zero."""
        stops = sorted({mpfr(2), *(way * kink for kink in self._kinks() if 0 <= way * kink < 2)})
        values = [
            self.far * (stop - 1) - self.near * (self._from_inner(way * stop) - 1) for stop in stops
        ]
        for (start, low), (end, high) in pairwise(zip(stops, values, strict=True)):
            if high >= 0:
                return way * (start + (end - start) * low / (low - high))
        return mpfr(2 * way)

    def _radius(self, offset: Any) -> Any:
        if self.level:
            return mpfr(0)
        lead, gain = self.far - self.near, self._gain(offset)
        if self.near * gain > lead:
            return lead / gain
        return self.near + (lead - self.near * gain) / (2 - abs(offset))

    def _direction(self, offset: Any) -> Point:
        # Rounding well above the noise makes directions that are equal come out equal.
        sine, cosine = gmpy2.sin_cos(self.angle + offset)
        unit = 2**self.kept_bits
        return mpq(round(cosine * unit), unit), mpq(round(sine * unit), unit)

    def _point(self, offset: Any) -> Point:
        radius, (x, y) = mpq(mpfr(self._radius(offset), self.kept_bits)), self._direction(offset)
        return self.center[0] + radius * x, self.center[1] + radius * y

    def _progress(self, radius: Any, offset: Any) -> Any:
        """Return something that grows along the bisector."""
        return offset + (radius - self._radius(mpfr(0))) / self.far * (1 if offset > 0 else -1)

    def path(self, ends: Sequence[Any], window: Window | None) -> Path:
        """Each end is None at infinity, or else a corner and its place."""
        with working_precision(self.bits):
            offsets, progress = list(self.rays), [-mpfr("inf"), mpfr("inf")]
            for at, end in enumerate(ends):
                if end:
                    radius, angle = mpfr(0), self.angle
                    if place := end[1]:
                        radius, angle = self._value(place[0], self.far), self._value(place[1])
                    offsets[at] = max(
                        self.rays[0], min(self._wrapped(angle - self.angle), self.rays[1])
                    )
                    progress[at] = self._progress(radius, offsets[at])
            stops = sorted(
                {*offsets, *(kink for kink in self._corners() if offsets[0] < kink < offsets[1])}
            )
            if window is not None and not self.level:
                stops = self._refined(stops, window)
            # Leave out samples that an end stands for: only noise tells them apart.
            kept = [
                self._point(stop)
                for stop in stops
                if progress[0] + self.noise
                < self._progress(self._radius(stop), stop)
                < progress[1] - self.noise
            ]
            first, last = ([end[0]] if end else [] for end in ends)
            back, ahead = map(self._direction, self.rays)
        points = [point for point, _ in groupby(first + kept + last)]
        return Path(points, None if first else back, None if last else ahead)

    def _refined(self, stops: list[Any], window: Window) -> list[Any]:
        """Split chords at angles that all edges share, so that coinciding edges stay together."""
        tolerance = mpfr(window.tolerance / 3)
        box = [mpfr(bound - self.center[at % 2]) for at, bound in enumerate(window[:4])]

        @cache
        def position(offset: Any) -> Any:
            sine, cosine = gmpy2.sin_cos(self.angle + offset)
            return self._radius(offset) * gmpy2.mpc(cosine, sine)

        def is_close(low: Any, high: Any) -> bool:
            start = position(low)
            chord = position(high) - start
            outside = max(
                box[0] - start.real, start.real - box[2], box[1] - start.imag, start.imag - box[3]
            )
            if outside > 4 * abs(chord) or abs(chord) < tolerance:
                return True
            # Where the curve is steep, probes at even angles crowd at one end and show nothing.
            strays = (((position(low + t * (high - low)) - start) / chord, t) for t in PROBES)
            return all(
                abs(stray.imag * chord) < tolerance and abs(stray.real - t) < 0.18
                for stray, t in strays
            )

        done, pending, finest = stops[:1], stops[:0:-1], mpfr(2) ** (16 - self.bits)
        while pending:
            low, high = done[-1], pending[-1]
            # The precision always has room for a split of an angle that is wider than `finest`.
            if high - low < finest or (high - low < 0.5 and is_close(low, high)):
                done.append(pending.pop())
            else:
                step = self.turn * mpfr(2) ** gmpy2.floor(
                    gmpy2.log2((high - low) * 0.75 / self.turn)
                )
                pending.append(step * round((self.angle + (low + high) / 2) / step) - self.angle)
        return done
