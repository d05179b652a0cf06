"""Keeps a constrained triangulation valid when its points have to be rounded.

Rounding can flatten a triangle, turn it over, or make segments cross. So the rounded points are
triangulated again, and a segment that now crosses another is led through that one's nearer end.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..kernel.arithmetic.numbers import Point, Rational, nearest_double
from ..kernel.arithmetic.vectors import dot, lift, minus
from ..kernel.arrays import IndexArray
from ..kernel.errors import InputError
from ..kernel.predicates import orientation
from ..kernel.sites.coordinates import exact_point, exact_points, from_rationals, stored
from ..metrics.constraints import Constrained, CrossingError, Insertion
from ..tables.points import Points, source_of, with_source

ROUNDS = 64


def rounded_triangulation(
    points: Points,
    triangles: IndexArray,
    segments: IndexArray,
    written: Callable[[Rational], Rational],
) -> tuple[Points, Constrained] | None:
    """Return None if nothing needs to change. `written` is a value as a file would have it.

    Other programs read such decimals as doubles. If that spoils a triangle, doubles are written.
    """
    values, denominator = stored(points)
    is_decimal = values.dtype != object and 10**22 % denominator == 0
    exact = [] if is_decimal else [value for point in exact_points(points) for value in point]
    near = list(map(written, exact)) if denominator != 1 or values.dtype == object else exact
    found = None
    if near != exact:
        found = _again(with_source(from_rationals(near), source_of(points)), segments)
        points, triangles = found[0], found[1].mesh.triangles
    doubles = points.astype(float)
    if not np.isfinite(doubles).all() or (orientation(*doubles[triangles.T]) > 0).all():
        return found
    near = [mpq(nearest_double(value)) for point in exact_points(points) for value in point]
    return _again(with_source(from_rationals(near), source_of(points)), segments)


def _again(points: Points, segments: IndexArray) -> tuple[Points, Constrained]:
    for _ in range(ROUNDS):
        insertion = Insertion(points, segments)
        try:
            return points, insertion.result()
        except CrossingError:
            segments = _led(points, segments, insertion)
    raise InputError("its segments cannot be rounded to doubles without crossing; .json keeps them")


def _led(points: Points, segments: IndexArray, insertion: Insertion) -> IndexArray:
    def squared_distance(choice: Any) -> Rational:
        p, q, z = (exact_point(points, at) for at in (*segments[choice[0]], choice[1]))
        step: Point = minus(q, p)
        share = min(max(dot(step, minus(z, p)) / lift(step), 0), 1)
        return lift(minus(z, (p[0] + share * step[0], p[1] + share * step[1])))

    through = {}  # by key, so that all copies of a segment go the same way
    for pair in insertion.crossing_pairs():
        choices = [(own, end) for own, other in (pair, pair[::-1]) for end in segments[other]]
        own, end = min(choices, key=squared_distance)
        through[insertion.keys[own]] = end
    led = []
    for (p, q), key in zip(segments.tolist(), insertion.keys, strict=True):
        led += [(p, through[key]), (through[key], q)] if key in through else [(p, q)]
    return np.array(led, np.int32)
