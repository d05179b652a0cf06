"""The hard families, made hard within a domain.

Most are only moved into the bounds and rounded. Those that are about last places or about the ends
of the range are built anew for the domain's type.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from numpy.typing import NDArray

from ...kernel.errors import InputError
from ...tables.points import Points
from .domains import Domain, Limits, without_repeats
from .generators import chosen_cells, family
from .number_types import Value

Cells = Sequence[tuple[int, int]]
Pairs = list[tuple[Any, Any]]


def generate(kind: str, count: int = 20, *, seed: int = 0, domain: Domain | None = None) -> Points:
    """Return `count` hard `Points` of a `kind` in `GENERATORS`. The same `seed` gives the same.

    A `domain` gives their type and bounds. If it has no duplicates, there may be fewer points.

    >>> generate("thirds", 4, seed=1).shape
    (4, 2)
    """
    place = family(kind).place
    cells, side, variant = chosen_cells(kind, count, seed)
    if domain is None:
        return Points([place(i, j, side, variant) for i, j in cells])
    limits = Limits(domain)
    if kind not in limits.kinds:
        raise InputError(f"{kind} is not among the domain's kinds")
    return Points(placed(kind, cells, side, variant, limits))


def placed(kind: str, cells: Cells, side: int, variant: int, limits: Limits) -> NDArray[Any]:
    """Return a family's points for some cells, as an array of the domain's type."""
    if limits.is_all_doubles or kind not in _REBUILT:
        points = [family(kind).place(i, j, side, variant) for i, j in cells]
        if limits.is_all_doubles:
            found = Points(points).astype(float)
        else:
            found = limits.array(fitted(points, variant, limits))
    else:
        found = limits.array(_REBUILT[kind](cells, side, variant, limits))
    return found if limits.domain.duplicates else without_repeats(found)


def fitted(points: Pairs, variant: int, limits: Limits, enlarge: bool = False) -> Pairs:
    """Scale by a power of two, and shift, where that is needed to fit or to keep the shape."""
    if not points:
        return []
    spans = [(Fraction(min(each)), Fraction(max(each))) for each in zip(*points, strict=True)]
    rooms = [Fraction(b) - Fraction(a) for a, b in zip(limits.low, limits.high, strict=True)]
    slack = min(room / (b - a or Fraction(1, 4)) for room, (a, b) in zip(rooms, spans, strict=True))
    exponent = slack.numerator.bit_length() - slack.denominator.bit_length()
    exponent -= Fraction(2) ** exponent > slack
    if limits.type.is_whole and (enlarge or any(v != int(v) for point in points for v in point)):
        exponent = min(exponent, max(exponent - variant % 4 * (exponent // 6), 4))
    else:
        exponent = min(exponent, 0)
    scale, shifts = Fraction(2) ** exponent, []
    for (least, greatest), low, high in zip(spans, limits.low, limits.high, strict=True):
        below, above = Fraction(low) - least * scale, Fraction(high) - greatest * scale
        shifts.append(min(max(below, Fraction(0)), above))
    if scale == 1 and not any(shifts):
        return points
    return [(Fraction(x) * scale + shifts[0], Fraction(y) * scale + shifts[1]) for x, y in points]


def nudged(point: Any, steps: tuple[int, int], limits: Limits, reach: int = 0) -> tuple[Any, Any]:
    """Move by some last places, and downwards if `reach` of them would pass the upper bound."""
    found: list[Value] = []
    for axis in (0, 1):
        value = limits.nearest(point[axis], axis)
        step = limits.type.step(value)
        way = -1 if reach and value + reach * step > limits.high[axis] else 1
        found.append(value + way * steps[axis] * step)
    return found[0], found[1]


def _near_line(cells: Cells, side: int, variant: int, limits: Limits) -> Pairs:
    along = [Fraction(1 + i * side + j, 10) for i, j in cells]
    line = fitted([(x, x * (1 + variant) / 7) for x in along], variant, limits, True)
    return [nudged(p, (0, j % 3 - 1), limits) for p, (_, j) in zip(line, cells, strict=True)]


def _ulp_neighbors(cells: Cells, side: int, variant: int, limits: Limits) -> Pairs:
    centers = fitted([(0.5, 0.5), (12.0, 12.0), (24.0, 24.0), (1.0, 7.0)], variant, limits, True)
    return [nudged(centers[(i + j) % (1 + variant % 4)], (i, j), limits, side) for i, j in cells]


def _far_offset(cells: Cells, side: int, variant: int, limits: Limits) -> Pairs:
    far, spread = 3 * 2 ** (limits.type.bits - 6 - variant % 8), 2 ** (variant // 8 % 4)
    steps = ((16 * i + (i * j * 7 + j) % 10, 16 * j + (i * i * 3 + j) % 10) for i, j in cells)
    reach = 16 * side * spread
    return [nudged((far, 4 * far), (u * spread, v * spread), limits, reach) for u, v in steps]


def _big_integers(cells: Cells, side: int, variant: int, limits: Limits) -> Pairs:
    far = 2 ** (limits.type.bits + variant % 10), 2**limits.type.bits
    return [nudged(far, cell, limits, side) for cell in cells]


def _extreme_scale(cells: Cells, side: int, variant: int, limits: Limits) -> Pairs:
    lattice = [(2 * i + j % 2, j + i * (variant // 6 % 2)) for i, j in cells]
    if limits.type.is_whole:
        return fitted(lattice, 0, limits, True)
    low, high = (math.frexp(end)[1] - 1 for end in (limits.type.finest, limits.type.greatest))
    exponent = (low, high - 23, low // 2 - 3, high // 2 + 8, low // 4 - 11, high // 4 + 4)
    unit = Fraction(2) ** exponent[variant % 6]
    return fitted([(x * unit, y * unit) for x, y in lattice], variant, limits)


def _magnitudes(cells: Cells, side: int, variant: int, limits: Limits) -> Pairs:
    small, large = limits.type.finest, max(map(abs, limits.low + limits.high))
    sizes = 0, 1, small, large, small**0.5, large**0.5, large / 3, 3, small**0.1, large**0.1

    def value(at: int, shift: int, axis: int) -> Value:
        size = sizes[(at + shift) % 10] / (1 + at // 10)
        return -size if at // 2 % 2 and -size >= limits.low[axis] else size

    return [(value(i, variant, 0), value(j, variant // 10, 1)) for i, j in cells]


_REBUILT: dict[str, Callable[[Cells, int, int, Limits], Pairs]] = {
    "near-line": _near_line,
    "ulp-neighbors": _ulp_neighbors,
    "far-offset": _far_offset,
    "big-integers": _big_integers,
    "extreme-scale": _extreme_scale,
    "magnitudes": _magnitudes,
}
