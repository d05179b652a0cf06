"""Exact tests on an outline: directed sides in doubles, (k, 2, 2), with the inside on their left.

GEOS's tree only finds the pairs whose boxes meet, which takes nothing but comparisons.
"""

from collections import Counter, defaultdict
from itertools import pairwise
from typing import Any

import numpy as np

from ...kernel.arithmetic import doubles
from ...kernel.arithmetic.numbers import exact_pair, nearest_double
from ...kernel.arithmetic.vectors import cross, minus
from ...kernel.arrays import FloatArray
from ...kernel.errors import InputError
from ...kernel.extras import optional_module
from ...kernel.predicates import orientation
from ...kernel.stages import UNCERTAIN
from ...mesh.chains import loops
from .tiling import Side


def meeting_boxes(first: FloatArray, second: FloatArray) -> Any:
    """Return the numbers of each two sides whose boxes meet, as two arrays."""
    shapely = optional_module("shapely")
    return shapely.STRtree(shapely.linestrings(second)).query(shapely.linestrings(first))


def _contacts(outline: FloatArray, is_wary: bool) -> tuple[Any, Any, Any]:
    """Return the sides that cross another; and those that a corner lies within, with the corners.

    If wary, a corner that double-doubles cannot place counts as on the side, as it may in GEOS.
    """
    own, other = meeting_boxes(outline, outline)
    (p, q), turns, is_within = outline[own].transpose(1, 0, 2), [], []
    for end in outline[other].transpose(1, 0, 2):
        is_shared = (end == p).all(axis=1) | (end == q).all(axis=1)
        turn, rest = np.zeros(len(own), np.int8), [each[~is_shared] for each in (p, q, end)]
        turn[~is_shared] = (doubles.turns if is_wary else orientation)(*rest)
        is_boxed = ((np.minimum(p, q) <= end) & (end <= np.maximum(p, q))).all(axis=1)
        # A corner that is exactly in line with a side, and beyond it, can mislead nobody.
        beyond = np.flatnonzero((turn == UNCERTAIN) & ~is_boxed)
        turn[beyond[orientation(p[beyond], q[beyond], end[beyond]) == 0]] = 0
        turns.append(np.where(turn == UNCERTAIN, 0, turn))
        is_within.append((turn == UNCERTAIN) | (turn == 0) & is_boxed & ~is_shared)
    parted = (own.astype(np.int64) << 32 | other)[turns[0] * turns[1] < 0]
    crossing = parted[np.isin(parted, parted >> 32 | (parted & 0xFFFF_FFFF) << 32)] >> 32
    ends, pairs = np.nonzero(is_within)
    return crossing, own[pairs], outline[other[pairs], ends]


def noded(outline: FloatArray) -> FloatArray:
    """Split each side at the corners that lie within it. Refuse sides that cross."""
    crossing, split, corners = _contacts(outline, False)
    if len(crossing):
        side = outline[crossing[0]].tolist()
        raise InputError(f"the region is not valid: its side {side} crosses another, very slightly")
    stops = defaultdict(set)
    for at, corner in zip(split.tolist(), corners.tolist(), strict=True):
        stops[at].add(tuple(corner))
    parts, start = [], 0
    for at in sorted(stops):
        p, q = map(tuple, outline[at].tolist())
        parts += [outline[start:at], list(pairwise(sorted({p, q, *stops[at]}, reverse=p > q)))]
        start = at + 1
    return np.concatenate([*parts, outline[start:]])


def bounds_a_region(sides: list[Side]) -> bool:
    """Tell whether closed chains meet only end to end, and wind round no point but once or not."""
    outline = np.array(sides, float).reshape(-1, 2, 2)
    if not sides:
        return True
    if len(set(sides)) < len(sides) or any(map(len, _contacts(outline, True))):
        return False
    # Along a chain, the winding number changes only where chains meet.
    leaving = Counter(tail for tail, _ in sides)
    tested = [side for side in sides if leaving[side[0]] > 1]
    tested += [(ring[0], ring[1]) for ring in loops(sides)]
    return all(winding_on_the_left(outline, tuple(map(exact_pair, side))) == 1 for side in tested)


def winding_on_the_left(outline: FloatArray, piece: Any) -> int:
    """Return how often an outline winds round what is just left of an exact segment.

    That point is the segment's middle, plus ε to the left, plus ε² along it.
    """
    (p, q), step = piece, minus(piece[1], piece[0])
    middle, nudges = ((p[0] + q[0]) / 2, (p[1] + q[1]) / 2), ((-step[1], step[0]), step)
    height, heights, winding = nearest_double(middle[1]), outline[:, :, 1], 0
    is_near = (heights[:, 0] >= height) & (heights[:, 1] <= height)
    is_near |= (heights[:, 0] <= height) & (heights[:, 1] >= height)
    for side in outline[is_near].tolist():
        tail, head = map(exact_pair, side)
        terms = minus(middle, tail), *nudges
        rises, along = tuple(term[1] for term in terms), minus(head, tail)
        above_tail, above_head = rises > (0, 0, 0), rises > (along[1], 0, 0)
        is_left = tuple(cross(along, term) for term in terms) > (0, 0, 0)
        if above_tail != above_head and is_left == above_tail:
            winding += 1 if above_tail else -1
    return winding
