"""Exact tests on outlines: directed sides in doubles, (k, 2, 2), with the inside on their left."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...kernel.arithmetic import doubles
from ...kernel.arrays import FloatArray, IndexArray
from ...kernel.predicates import orientation
from ...kernel.stages import UNCERTAIN
from .side_tree import SideTree


def signs(first: FloatArray, second: FloatArray) -> NDArray[np.int8]:
    return (first > second).view(np.int8) - (first < second).view(np.int8)


def is_boxed(points: FloatArray, sides: FloatArray) -> Any:
    """Tell whether each point is in its side's box, and is neither of its ends."""
    x, y = (signs(points[:, None], sides)).transpose(2, 1, 0)
    return (x[0] * x[1] <= 0) & (y[0] * y[1] <= 0) & ((x | y) != 0).all(axis=0)


def contacts(tree: SideTree, outline: FloatArray, is_wary: bool) -> tuple[Any, Any, Any]:
    """Return the sides that cross another; and those that a corner lies within, with the corners.

    If wary, a corner that double-doubles cannot place counts as on the side, as it may in GEOS.
    """
    first, second = tree.clashing()
    if not len(first):
        return first, first, np.zeros((0, 2))
    own, other = np.append(first, second), np.append(second, first)
    sides, ends = outline[own].repeat(2, axis=0), outline[other].reshape(-1, 2)
    turns = orientation(sides[:, 0], sides[:, 1], ends)
    is_within = is_boxed(ends, sides) & (turns == 0)
    if is_wary:
        is_within |= (doubles.turns(sides[:, 0], sides[:, 1], ends) == UNCERTAIN) & (turns != 0)
    is_parted = (turns[::2] * turns[1::2] < 0).reshape(2, -1).all(axis=0)
    return first[is_parted], own.repeat(2)[is_within], ends[is_within]


def split(sides: Any, rows: NDArray[Any], stops: Any) -> tuple[Any, NDArray[Any], NDArray[Any]]:
    """Split sides at the stops in some rows. The numbers may be rationals.

    Return the pieces, some of no length; the row of each; and the piece that each stop begins.
    """
    along = stops * signs(sides[rows, 1], sides[rows, 0])
    order = np.lexsort((along[:, 1], along[:, 0], rows))
    begun = np.empty(len(rows), np.int64)
    begun[order] = rows[order] + np.arange(1, len(rows) + 1)
    sources = np.arange(len(sides)).repeat(np.bincount(rows, minlength=len(sides)) + 1)
    pieces = sides.take(sources, axis=0)
    pieces[begun, 0] = pieces[begun - 1, 1] = stops
    return pieces, sources, begun


def has_length(sides: Any) -> Any:
    return (sides[:, 0, 0] != sides[:, 1, 0]) | (sides[:, 0, 1] != sides[:, 1, 1])


def windings_on_the_left(
    tree: SideTree, outline: FloatArray, groups: IndexArray, tested: NDArray[Any]
) -> tuple[IndexArray, IndexArray, NDArray[np.int8]]:
    """Send a ray leftwards from just left of some sides, through the sides of their groups.

    Return each crossing's ray, its side, and what it adds to the winding number. A ray starts at
    its side's tail, plus ε along it, plus ε² to its left.
    """
    rays = outline[tested][:, [0, 0]]
    rays[:, 1, 0] = outline[:, :, 0].min(initial=np.inf)
    ray, side = tree.meeting(rays, groups[tested])
    (p, q), (r, s) = outline[tested[ray]].transpose(1, 0, 2), outline[side].transpose(1, 0, 2)
    step, way = signs(q, p), signs(s, r)
    falls = np.where(step[:, 1], step[:, 1], step[:, 0]) < 0
    is_above = [np.where(end[:, 1] == p[:, 1], falls, end[:, 1] > p[:, 1]) for end in (r, s)]
    descents = is_above[0].view(np.int8) - is_above[1].view(np.int8)
    turns = orientation(r, s, p)
    turns = np.where(turns, turns, orientation(r, s, q))
    turns = np.where(turns, turns, np.sign((step * way).sum(axis=1)))
    is_crossed = turns == descents
    return ray[is_crossed], side[is_crossed], descents[is_crossed]
