"""Moscow edges as polylines: in doubles where those will do, or else at any precision."""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import Any

import gmpy2
from gmpy2 import mpfr, mpq

from ..._compiled import in_doubles
from ...kernel.arithmetic.definitions import height_bits
from ...kernel.arithmetic.numbers import Point
from ...kernel.arithmetic.precisions import working_precision
from ...kernel.moscow.expressions import Expression
from ...kernel.moscow.metric import Polar
from ..window import Window
from . import moscow_curves, sampling
from .base import Path
from .irrational import SHARE, Rough

SPARE_BITS = 96  # kept beyond those that the tolerance asks for
ROUGH_NOISE = 2.0**-46


def rough_samples(
    inner: Any, outer: Any, level: bool, center: Any, ends: Sequence[Any], rough: Rough
) -> list[float] | None:
    """Each site is a radius and an angle. See `IrrationalGeometry.rough_between`."""
    x, y = center
    box = [rough.box[0] - x, rough.box[1] - y, rough.box[2] - x, rough.box[3] - y]
    reach, lead = outer[0] + sum(map(abs, box)) + abs(x) + abs(y), outer[0] - inner[0]
    if not (
        reach < rough.reach and outer[0] > rough.tolerance and (level or lead > rough.tolerance)
    ):
        return None
    curve: moscow_curves.MoscowBisector = in_doubles(moscow_curves).MoscowBisector(
        inner, outer, math.tau
    )
    # An error in the sites moves the bisector by about this many times as much.
    sensitivity = (1 if level else outer[0] / lead) + (1 / abs(curve.apart) if curve.apart else 1)
    if not (sensitivity * reach < 8 * rough.reach and (curve.apart or not level)):
        return None
    places = [
        end and (math.hypot(end[0] - x, end[1] - y), math.atan2(end[1] - y, end[0] - x))
        for end in ends
    ]
    sampler = in_doubles(sampling).Sampler(box, SHARE * rough.tolerance, center, (1.0, 0.0))
    found = curve.between(sampler, places[0], places[1], ROUGH_NOISE, False)
    for at, ray in enumerate((curve.first_ray, curve.last_ray)):
        if not ends[at]:
            far = 2 * max(reach, *(place[0] for place in places if place), reach * sensitivity)
            beyond = [
                ray,
                x + far * math.cos(curve.angle + ray),
                y + far * math.sin(curve.angle + ray),
            ]
            found = found + beyond if at else beyond + found
    return found


def precise_path(
    inner: Polar,
    outer: Polar,
    center: Point,
    fineness: int,
    ends: Sequence[Any],
    window: Window | None,
) -> Path:
    """Each end is None at infinity, or else a corner and its place.

    `fineness` is log2 of the greatest radius that matters over the tolerance.
    """
    kept_bits = SPARE_BITS + 2 * fineness
    given = max(height_bits(value) for site in (inner, outer) for value in site.key)
    bits = 1 << (kept_bits + SPARE_BITS + 2 * given).bit_length()

    def value(formula: Expression, unit: Any = 1) -> Any:
        """A vertex's formula may cancel, so go on until it is good to the bits that are kept."""
        tried = bits
        while True:
            with working_precision(tried):
                middle, error = formula.interval(tried)
            if error * 2**kept_bits < abs(middle) + unit:
                return middle
            tried *= 2

    def direction(offset: Any) -> Point:
        # Rounding well above the noise makes directions that are equal come out equal.
        y, x = (
            mpq(round(each * 2**kept_bits), 2**kept_bits)
            for each in gmpy2.sin_cos(curve.angle + offset)
        )
        return x, y

    with working_precision(bits):
        far = value(outer.radius, 0)
        near = far if inner.key[0] == outer.key[0] else value(inner.radius, far)
        curve = moscow_curves.MoscowBisector(
            (near, value(inner.angle)), (far, value(outer.angle)), 2 * gmpy2.const_pi()
        )
        places = [
            end
            and ((value(end[1][0], far), value(end[1][1])) if end[1] else (mpfr(0), curve.angle))
            for end in ends
        ]
        box = [mpfr(window[at] - center[at % 2]) if window else 0 for at in range(4)]
        tolerance = mpfr(window.tolerance * SHARE) if window else 0
        sampler = sampling.Sampler(box, tolerance, (0, 0), (1, 0))
        noise, kept = mpfr(2) ** -(kept_bits * 2 // 3), []
        for offset in curve.between(sampler, places[0], places[1], noise, window is None)[::3]:
            radius, (x, y) = mpq(mpfr(curve.radius(offset), kept_bits)), direction(offset)
            kept.append((center[0] + radius * x, center[1] + radius * y))
        back, ahead = direction(curve.first_ray), direction(curve.last_ray)
    first, last = ([end[0]] if end else [] for end in ends)
    points = [point for point, _ in groupby(first + kept + last)]
    return Path(points, None if first else back, None if last else ahead)
