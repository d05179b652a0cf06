"""Compares the positions in a stored diagram with those that were worked out again.

What is exact must agree exactly. What only approximates a curve may have been written by a release
that sampled it otherwise, so it must agree as closely as the manual says that it follows the curve.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..diagram.parts import Edge
from ..kernel.arithmetic.numbers import Point, Rational, nearest_pair, to_rational
from ..kernel.arithmetic.reals import Real
from ..kernel.arithmetic.vectors import minus
from ..kernel.arrays import NONE
from ..mesh.chains import Ring, canonical_rings, sides, twice_area

ROUGH = mpq(1, 2**48)  # of its size: a corner or a direction on a curve is good to a double


def _pair(written: Any) -> Point:
    x, y = written if isinstance(written, list) else (None, None)
    return to_rational(x), to_rational(y)


def is_same_point(point: Any, written: Any) -> bool:
    return isinstance(written, list) and len(written) == 2 and all(map(_matches, point, written))


def _matches(value: Any, written: Any) -> bool:
    low, high = map(to_rational, written["between"] if isinstance(written, dict) else [written] * 2)
    least, greatest = value.interval(256) if isinstance(value, Real) else (value, value)
    is_narrow = high - low <= ROUGH * max(1, abs(low))
    return bool(is_narrow and low <= high and low <= greatest and least <= high)


def _is_near(point: Any, written: Any, is_straight: bool) -> bool:
    if is_same_point(point, written):
        return True
    if is_straight or any(isinstance(v, Real | dict) for v in (*point, *written)):
        return False
    return bool(max(map(abs, minus(_pair(written), point))) <= ROUGH * max(1, *map(abs, point)))


def is_same_edge(edge: Edge, written: dict[str, Any], is_straight: bool, is_old: bool) -> bool:
    """The first release gave fewer of the points along a curve."""
    stored, own = written["points"], iter(edge.points)
    if len(stored) != len(edge.points) and (is_straight or not is_old):
        return False
    ways = [(getattr(edge, name), written.get(name)) for name in ("direction", "back_direction")]
    return (
        all(any(_is_near(point, each, is_straight) for point in own) for each in stored)
        and len(stored) >= max((edge.start != NONE) + (edge.end != NONE), 1)
        and all(_is_near(p, q, is_straight) if p and q else p is q for p, q in ways)
    )


def is_same_cell(rings: Sequence[Any], written: Any, slack: Rational) -> bool:
    ours = [[(mpq(x), mpq(y)) for x, y in ring] for ring in rings]
    theirs = [list(map(_pair, ring)) for ring in written]
    if ours == theirs:
        return True
    if not slack:
        one, other = (
            canonical_rings(s for ring in each for s in sides(ring)) for each in (ours, theirs)
        )
        return one == other
    return _follows(ours, theirs, slack) and _follows(theirs, ours, slack)


def _follows(rings: list[Ring], others: list[Ring], slack: Rational) -> bool:
    """Tell whether each corner, and the middle of each side, is within `slack` of the others."""
    if not (rings and others):
        return all(abs(twice_area(ring)) <= 2 * slack * _length(ring) for ring in rings)

    def placed(chosen: list[Ring]) -> Any:
        ends = [minus(end, rings[0][0]) for ring in chosen for side in sides(ring) for end in side]
        doubles = np.array([nearest_pair((x / slack, y / slack)) for x, y in ends])
        return np.clip(doubles, -1e100, 1e100).view(complex).reshape(-1, 2).T

    (tails, heads), (starts, ends) = placed(rings), placed(others)
    steps = ends - starts
    lengths = np.maximum(abs(steps) ** 2, 1e-100)
    for z in np.r_[tails, (tails + heads) / 2]:
        shares = np.clip(((z - starts) * steps.conj()).real / lengths, 0, 1)
        if abs(starts + shares * steps - z).min() > 1:
            return False
    return True


def _length(ring: Ring) -> Rational:
    return sum(abs(x) + abs(y) for x, y in (minus(p, q) for p, q in sides(ring)))
