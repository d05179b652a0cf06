"""Takes the formula of a user's distance, and refuses one that is shown to be no such thing."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import product
from typing import Any

from ..arithmetic.precisions import intervals
from ..errors import InputError
from ..extras import optional_module
from .gauge import Gauge, symbols

DIRECTIONS = 720
SIMPLE = 25  # the greatest whole number in a simple direction


def gauge_of(distance: Callable[[Any, Any], Any]) -> Gauge:
    sympy = optional_module("sympy")
    try:
        formula = sympy.sympify(distance(*symbols()), strict=True)
    except Exception as error:
        reason = str(error).partition("\n")[0][:100]
        raise InputError(
            f"distance(x, y) is called on sympy's symbols, but then: {reason}. "
            "Write it with + - * / ** abs and sympy.sqrt"
        ) from error
    return _tried(formula.xreplace({f: sympy.Rational(f) for f in formula.atoms(sympy.Float)}))


@lru_cache(maxsize=16)
def _tried(formula: Any) -> Gauge:
    try:
        gauge = Gauge(formula)
    except InputError as error:
        raise InputError(f"the distance cannot be used: {error}") from None
    for problem in _problems(gauge):
        raise InputError(f"the distance {formula} {problem}")
    return gauge


def _problems(gauge: Gauge) -> Iterator[str]:
    """Finding none proves nothing."""
    tape = gauge.rough_tape()

    def distance(x: int, y: int) -> tuple[float, float]:
        found: tuple[float, float] = tape.distance(((float(x), 0.0), (float(y), 0.0)))
        return found

    angles = [(at + 0.3) * math.tau / DIRECTIONS for at in range(DIRECTIONS)]
    ways = [(round(2**12 * math.cos(each)), round(2**12 * math.sin(each))) for each in angles]
    sizes = [distance(*way) for way in ways]
    least = angles[sizes.index(min(sizes))]
    if any(intervals.sign(size) != 1 for size in sizes) or _vanishes_near(gauge, least):
        yield "is not positive"
    for at, (x, y) in enumerate(ways):
        twice = intervals.add(sizes[at], sizes[at])
        if abs(intervals.sign(intervals.subtract(distance(2 * x, 2 * y), twice))) == 1:
            yield "does not double when x and y do"
    for at, (x, y) in enumerate(ways):
        both = distance(x + ways[at - 2][0], y + ways[at - 2][1])
        if intervals.sign(intervals.subtract(both, intervals.add(sizes[at], sizes[at - 2]))) == 1:
            yield "has a unit ball that is not convex"
    if not gauge.distance.has(gauge.sympy.Pow):
        yield "has a unit ball with straight sides; use xs.Polygon"
    for term in gauge.level.atoms(gauge.sympy.Abs):
        if _has_a_corner(gauge, term.args[0]):
            yield f"has a unit ball with a corner, where {term} is zero"


def _vanishes_near(gauge: Gauge, angle: float) -> bool:
    """Try the simple directions between the samples, exactly."""
    span = range(-SIMPLE, SIMPLE + 1)
    return any(
        gauge.distance.subs(dict(zip(symbols(), (x, y), strict=True))).is_nonpositive
        for x, y in product(span, span)
        if math.gcd(x, y) == 1
        and abs(math.remainder(math.atan2(y, x) - angle, math.tau)) < math.tau / DIRECTIONS
    )


def _has_a_corner(gauge: Gauge, inner: Any) -> bool:
    """Along a line where a form is zero, the slope must not depend on its sign."""
    (x, y), sympy = symbols(), gauge.sympy
    form = inner.as_poly(x, y)
    if form is None or not form.is_homogeneous:
        return False
    section = sympy.Poly(inner.subs(y, 1), x)
    roots = (
        section.real_roots()
        if section.domain.is_QQ or section.domain.is_ZZ
        else sympy.roots(section, filter="R")
    )
    zeros = [(root, 1) for root in roots] + [(1, 0)] * (section.degree() < form.total_degree())
    slope = inner.diff(x) * gauge.level.diff(x) + inner.diff(y) * gauge.level.diff(y)
    jump = slope.xreplace({sympy.sign(inner): 1}) - slope.xreplace({sympy.sign(inner): -1})
    return any(sympy.sympify(jump).subs({x: across, y: up}).is_nonzero for across, up in zeros)
