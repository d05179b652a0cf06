"""Edges under a smooth distance other than the Euclidean one, as polylines."""

import math
from functools import cached_property
from typing import Any

import numpy as np
from gmpy2 import mpfr, mpq

from ..._compiled import in_doubles
from ...kernel.arithmetic.numbers import Point, Rational, nearest_double, to_fraction
from ...kernel.arithmetic.precisions import working_precision
from ...kernel.arithmetic.vectors import lift, minus
from ...kernel.arrays import FloatArray, IndexArray
from ...kernel.smooth.refining_predicates import RefiningPredicates
from ..window import Window
from . import bisectors, sampling
from .base import Path, Triple
from .irrational import EPSILON, SHARE, IrrationalGeometry, Rough, rough_window

EVERYWHERE = (-math.inf, -math.inf, math.inf, math.inf)


class CurvedGeometry(IrrationalGeometry):
    curve: str  # the name of its class in bisectors.py

    def shape(self, number: Any) -> Any:
        """Return what that class needs to know of the disk, in the given type of number."""
        raise NotImplementedError

    @cached_property
    def rough_shape(self) -> Any:
        return self.shape(nearest_double)

    def rough_between(
        self, left: int, right: int, start: Any, end: Any, rough: Rough
    ) -> list[float] | None:
        across, up = self.sites.offset(right, left)
        p, step = self.places[left], (across * self.unit, up * self.unit)
        if not (
            abs(p[0]) + abs(p[1]) < rough.reach and 1e-150 < abs(step[0]) + abs(step[1]) < 1e150
        ):
            return None
        try:
            curve = getattr(in_doubles(bisectors), self.curve), self.rough_shape, EPSILON
            return _between(
                in_doubles(sampling), *curve, p, step, start, end, rough.box, rough.tolerance
            )
        except OverflowError:  # only the interpreter raises this
            return None

    def path(
        self, left: int, right: int, start: Triple | None, end: Triple | None, window: Window | None
    ) -> Path:
        p, step = self.site(left), minus(self.site(right), self.site(left))
        first, last = ([self.near_vertex(each, window)] if each else [] for each in (start, end))
        if window is None:
            points = first + last or [self._point(p, step, mpq(0), mpq(1, 2**64))]
            back, ahead = (
                None if given else self._asymptote(step, way)
                for given, way in ((first, -1), (last, 1))
            )
            return Path(points, back, ahead)
        found = None
        if rough := rough_window(window):
            one, other = ([nearest_double(v) for p in each for v in p] for each in (first, last))
            found = self.rough_between(left, right, one, other, rough)
        if found is None:
            found = self._precisely_between(p, step, first, last, window)
        between = [(mpq(x), mpq(y)) for x, y in zip(found[1::3], found[2::3], strict=True)]
        # Beyond the heights of the box, any course that keeps climbing leaves the same cell in it.
        back, ahead = (step[1], -step[0]), (-step[1], step[0])
        return Path(first + between + last, None if first else back, None if last else ahead)

    def _precisely_between(
        self, p: Point, step: Point, first: list[Point], last: list[Point], window: Window
    ) -> list[Any]:
        """Noise shrinks with the bits, and Newton's method gets more rounds. So this ends."""
        bits = 64 + int(max(map(abs, (*p, *step, *window[:4]))) / window.tolerance).bit_length()
        while True:
            with working_precision(bits):
                given = (
                    list(map(mpfr, each))
                    for each in (p, step, *(e and e[0] for e in (first, last)), window[:4])
                )
                curve = getattr(bisectors, self.curve), self.shape(mpfr), mpfr(2) ** -bits
                found = _between(sampling, *curve, *given, mpfr(window.tolerance))
            if found is not None:
                return found
            bits *= 2

    def _point(self, p: Point, step: Point, height: Rational, tolerance: Rational) -> Point:
        bits, size = 256, max(map(abs, step))
        while True:
            with working_precision(bits):
                curve = getattr(bisectors, self.curve)(
                    [mpfr(each / size) for each in step],
                    self.shape(mpfr),
                    mpfr(tolerance),
                    mpfr(2) ** -bits,
                )
                along = mpq(curve.at(mpfr(height), mpfr(0.5))[0])
            if not curve.noisy:
                return p[0] + along * step[0] - height * step[1], p[1] + along * step[
                    1
                ] + height * step[0]
            bits *= 2

    def _asymptote(self, step: Point, way: int) -> Point:
        """Return the far direction, to about 53 bits."""
        far = self._point((0, 0), step, mpq(way * 2**64), mpq(1))
        size = max(map(abs, far))  # gmpy2's own rounding would follow the user's context
        x, y = (mpq(round(to_fraction(each / size * 2**53)), 2**53) for each in far)
        return x, y


class CertifiedGeometry(CurvedGeometry):
    """Its predicates certify a box round each centre."""

    predicates: RefiningPredicates

    def rough_vertex(self, triple: Triple) -> tuple[float, float, float]:
        (x, y), (across, up, error) = self.places[triple[0]], self.predicates.center_offset(*triple)
        error += 8 * EPSILON * (abs(across) + abs(up))
        error = error * self.unit + 4 * EPSILON * (abs(x) + abs(y))
        return x + across * self.unit, y + up * self.unit, error

    def filtered_vertices(self, triples: IndexArray) -> FloatArray:
        found = list(map(self.predicates.nearest_center, *triples.T.tolist()))
        return np.array(found).reshape(-1, 2)


def _between(
    samplers: Any,
    make: Any,
    shape: Any,
    epsilon: Any,
    *given: Any,
) -> list[Any] | None:
    """Sample an edge between its ends, within the box's heights, in any type of float.

    `given` is the left site, the step to the right one, the ends, the box and the tolerance.
    """
    p, step, start, end, box, tolerance = given
    size, squared = max(abs(step[0]), abs(step[1])), lift(step)
    tolerance = tolerance * SHARE / squared**0.5

    (x, y), across, up = p, step[0] / squared, step[1] / squared
    left, bottom, right, top = box
    low = first = across * (start[1] - y) - up * (start[0] - x) if start else -math.inf
    high = last = across * (end[1] - y) - up * (end[0] - x) if end else math.inf
    frame = EVERYWHERE
    if not (
        start
        and end
        and left < start[0] < right
        and bottom < start[1] < top
        and left < end[0] < right
        and bottom < end[1] < top
    ):
        corners = [(u - x, v - y) for u in (left, right) for v in (bottom, top)]
        along = [across * u + up * v for u, v in corners]
        heights = [across * v - up * u for u, v in corners]
        spare = (max(heights) - min(heights)) / 64
        frame = min(along), min(heights) - spare, max(along), max(heights) + spare
        low, high = max(frame[1], first), min(frame[3], last)
    if not low < high:
        return []
    curve = make((step[0] / size, step[1] / size), shape, tolerance, epsilon)
    sampler = samplers.Sampler(frame, tolerance, p, step)
    sampler.follow(curve, low, high)
    found: list[Any] = sampler.found
    return None if curve.noisy else found[3 * (low == first) : len(found) - 3 * (high == last)]
