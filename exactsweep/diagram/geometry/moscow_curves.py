"""The bisector of two sites under the Moscow metric, as a curve to sample, in any type of float.

It wraps round the outer site. It comes in along a ray, crosses that site's angle as a function
r(φ), and leaves along another ray. With equal radii the middle part is just the centre.
"""

from collections.abc import Sequence
from typing import Any

from ...kernel.arithmetic import elementary as math
from . import sampling

Sample = tuple[float, float, float, float]

UNBOUNDED = float("inf")


class MoscowBisector(sampling.Curve):
    """The inner site is on the left. An `offset` is an angle from the outer site's."""

    def __init__(self, inner: Sequence[float], outer: Sequence[float], turn: float) -> None:
        """Each site is a radius and an angle. Radii that are equal must be given so."""
        self.near, self.far, self.angle, self.turn = inner[0], outer[0], outer[1], turn
        self.zero = 0.0 * turn  # of the type in use
        self.apart = self._wrapped(inner[1] - self.angle)
        self.first_ray, self.last_ray = self._ray(-1.0), self._ray(1.0)
        self.noisy, self.longest = False, 0.5
        self.rate, self.side, self.within = 0.0, 0.0, False  # on the stretch being sampled

    def _wrapped(self, offset: float) -> float:
        return offset - self.turn * math.floor(offset / self.turn + 0.5)

    def _from_inner(self, offset: float) -> float:
        return min(abs(self._wrapped(offset - self.apart)), 2.0)

    def _gain(self, offset: float) -> float:
        return self._from_inner(offset) - abs(offset)

    def _kinks(self, low: float, high: float) -> list[float]:
        """Return the two limits, and between them each offset at which the gain bends."""
        kinks = [
            self.zero,
            self._wrapped(self.apart - 2.0),
            self.apart,
            self._wrapped(self.apart + 2.0),
        ]
        return sorted([low, high] + [kink for kink in kinks if low < kink < high])

    def _ray(self, way: float) -> float:
        """Far out, the outer site's handicap is linear between kinks. Return where it is zero."""
        limit = self.zero + 2.0 * way
        stops = self._kinks(self.zero, limit) if way > 0.0 else self._kinks(limit, self.zero)[::-1]
        start, low = self.zero, self._handicap(self.zero)
        for stop in stops[1:]:
            high = self._handicap(stop)
            if high >= 0.0:
                return start + (stop - start) * low / (low - high) if low < high else start
            start, low = stop, high
        return limit

    def _handicap(self, offset: float) -> float:
        return self.far * (abs(offset) - 1.0) - self.near * (self._from_inner(offset) - 1.0)

    def _excess(self, offset: float) -> float:
        """This is positive where the bisector is within the inner site's circle."""
        return self.near * self._gain(offset) - (self.far - self.near)

    def radius(self, offset: float) -> float:
        if self.near == self.far:
            return self.zero
        if self._excess(offset) > 0.0:
            return (self.far - self.near) / self._gain(offset)
        return self.near - self._excess(offset) / (2.0 - abs(offset))

    def at(self, t: float, x: float) -> Sample:
        r, cosine, sine = self.radius(t), math.cos(self.angle + t), math.sin(self.angle + t)
        if self.within:
            rise = -r * r * self.rate / (self.far - self.near)
        else:
            rise = (self.side * (r - self.near) - self.near * self.rate) / (2.0 - abs(t))
        return r * cosine, r * sine, rise * cosine - r * sine, rise * sine + r * cosine

    def middle(self, low: float, high: float) -> float:
        """Split at angles that all edges share, so that edges that coincide stay together."""
        step: float = self.turn * 2.0 ** math.floor(math.log2((high - low) * 0.75 / self.turn))
        return step * math.floor((self.angle + 0.5 * (low + high)) / step + 0.5) - self.angle

    def _curvature(self, offset: float) -> float:
        """Return a positive multiple of it, outside the inner site's circle."""
        r, level = self.radius(offset), self.near * (1.0 + self.rate * self.side)
        return (2.0 - abs(offset)) ** 2 - 2.0 * (level / r) * (1.0 - level / r)

    def inflections(self, low: float, x: float, high: float, u: float) -> int:
        """A stretch has one at most, and none within that circle (see proofs/)."""
        if self.within or self.near == 0.0:
            return 0
        return not self._curvature(low) * self._curvature(high) > 0.0

    def _progress(self, radius: float, offset: float) -> float:
        """Return something that grows along the bisector."""
        outwards = (radius - self.radius(0.0)) / self.far
        return offset + (outwards if offset > 0.0 else -outwards)

    def _end(self, place: Any, ray: float, beyond: float) -> tuple[float, float]:
        if not place:
            return ray, beyond
        offset = max(self.first_ray, min(self._wrapped(place[1] - self.angle), self.last_ray))
        return offset, self._progress(place[0], offset)

    def _corners(self, low: float, high: float) -> list[float]:
        """Return the kinks, and where the bisector crosses the inner site's circle."""
        stops = self._kinks(low, high)
        for at in range(len(stops) - 1 if self.near != self.far else 0):
            start, end = stops[at], stops[at + 1]
            before, after = self._excess(start), self._excess(end)
            if before * after < 0.0:
                stops.append(start + (end - start) * before / (before - after))
        return sorted(stops)

    def _add(self, sampler: Any, offset: float) -> None:
        r = self.radius(offset)
        sampler.add(offset, r * math.cos(self.angle + offset), r * math.sin(self.angle + offset))

    def between(
        self, sampler: Any, start: Any, end: Any, noise: float, only_corners: bool
    ) -> list[float]:
        """Return the offset, x and y of each sample between two places, which are empty if far."""
        low, first = self._end(start, self.first_ray, -UNBOUNDED)
        high, last = self._end(end, self.last_ray, UNBOUNDED)
        stops = self._corners(min(low, high), high)
        for at in range(len(stops) - 1):
            low, high = stops[at], stops[at + 1]
            if only_corners or self.near == self.far or not low < high:
                self._add(sampler, low)
                self._add(sampler, high)
                continue
            self.rate = math.floor((self._gain(high) - self._gain(low)) / (high - low) + 0.5)
            self.side = 1.0 if low + high > 0.0 else -1.0
            self.within = self._excess(0.5 * (low + high)) > 0.0
            sampler.follow(self, low, high)
        found, kept, before = sampler.found, [], UNBOUNDED
        for at in range(0, len(found), 3):
            offset = found[at]
            # Leave out samples that an end stands for: only noise tells them apart.
            if (
                offset != before
                and first + noise < self._progress(self.radius(offset), offset) < last - noise
            ):
                kept += found[at : at + 3]
            before = offset
        return kept
