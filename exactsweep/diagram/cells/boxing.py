r"""Cuts linked segments to a box, and closes the cells along its sides.

+------*------*----+      Each edge is cut once, for both of its cells. Where a cell's border
|   a  |  b   ^ c  |      arrives at the box, that cell has the side onwards, counter-clockwise,
|      *------*    |      until its border leaves again.
"""

from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...kernel.arithmetic.numbers import Point, nearest_double
from ...kernel.arrays import NONE, FloatArray, IndexArray
from ...mesh.chains import sides
from ..segments import Segments
from ..window import Window
from .rings import reaching_the_box

Corner = tuple[float, float]


def boxed(
    segments: Segments, window: Window, locate: Callable[[Point], int]
) -> tuple[FloatArray, IndexArray, IndexArray] | None:
    """Return the tails, sites and links of the halves in the box; a half outside has no link.

    Return None if rounding has confused the order along the sides.
    """
    box, tails = [nearest_double(bound) for bound in window[:4]], segments.tails
    met = reaching_the_box(tails, *box)
    ends, kept = _cut(tails.reshape(-1, 2, 2)[met], met, segments, window, box)
    halves = np.column_stack([2 * met, 2 * met + 1])
    live, places = halves[kept].reshape(-1), ends[kept].reshape(-1, 2)
    # A half that leaves a stop on the box has a twin that arrives there.
    stops: dict[Corner, list[tuple[int, int, int]]] = defaultdict(list)
    on_box = ((places == box[:2]) | (places == box[2:])).any(axis=1)
    rows = np.column_stack([live, segments.site[live], segments.site[live ^ 1]])[on_box]
    for (u, v), row in zip(places[on_box].tolist(), rows.tolist(), strict=True):
        stops[u, v].append(tuple(row))
    for corner in ((box[0], box[1]), (box[2], box[1]), (box[2], box[3]), (box[0], box[3])):
        stops.setdefault(corner, [])
    order = sorted(stops, key=lambda stop: _way_round(stop, box))
    middle = (window.xmin + window.xmax) / 2, (window.ymin + window.ymax) / 2
    sole = None if len(live) or 2 * len(met) < len(tails) else locate(middle)
    closing = _closed(order, stops, len(tails), sole)
    if closing is None:
        return None
    owners, links = closing
    tails = np.concatenate([tails, np.array(list(sides(order))).reshape(-1, 2)])
    tails[live] = places
    site = np.concatenate(
        [segments.site, np.column_stack([owners, [NONE] * len(owners)]).reshape(-1)], dtype=np.int32
    )
    following = np.concatenate([segments.next, np.full(2 * len(owners), NONE, np.int32)])
    following[halves[~kept]] = NONE
    following[list(links)] = list(links.values())
    return tails, site, following


def _cut(
    ends: FloatArray, numbers: NDArray[Any], segments: Segments, window: Window, box: list[float]
) -> tuple[FloatArray, NDArray[np.bool_]]:
    """Return the segments' ends in the box, and which have anything there that is not on a side.

    Rounding is monotone, so a double beyond a side stands for a point that is beyond it.
    """
    kept = np.ones(len(ends), bool)
    for at, way in enumerate((1, 1, -1, -1)):
        axis, level = at % 2, way * ends[:, :, at % 2]
        kept &= level.max(axis=1) > way * box[at]
        rows, columns = np.nonzero((level < way * box[at]) & kept[:, None])
        if len(rows):
            low, high = np.sort(ends[rows, :, 1 - axis], axis=1).T
            found = segments.crossings(numbers[rows], axis, window[at])
            ends[rows, columns, 1 - axis] = np.clip(found, low, high)
            ends[rows, columns, axis] = box[at]
    # One that shrank to a point on a side, or now lies along one, is gone.
    kept &= (ends.max(axis=1) > box[:2]).all(axis=1) & (ends.min(axis=1) < box[2:]).all(axis=1)
    return ends, kept


def _way_round(stop: Corner, box: list[float]) -> tuple[int, float]:
    x, y = stop
    if y == box[1]:
        return 0, x
    return (1, y) if x == box[2] else (2, -x) if y == box[3] else (3, -y)


def _closed(
    order: list[Corner],
    stops: dict[Corner, list[tuple[int, int, int]]],
    first: int,
    sole: int | None,
) -> tuple[list[int], dict[int, int]] | None:
    """Return who has the side after each stop, and the new links. New halves start at `first`."""
    changes = [_change(stops[stop]) for stop in order]
    owner = next((change[1] for change in reversed(changes) if change), sole)
    if owner is None:
        return None
    owners, links = [], {}
    for at, (stop, change) in enumerate(zip(order, changes, strict=True)):
        before, after = first + 2 * ((at - 1) % len(order)), first + 2 * at
        if len(stops[stop]) == 1 and stops[stop][0][1] == owner:  # as nearly always
            half, _, owner = stops[stop][0]
            links[before], links[half ^ 1] = half, after
            owners.append(owner)
            continue
        arriving = [(owner, before)]
        arriving += [(right, half ^ 1) for half, _, right in stops[stop]]
        owner = change[1] if change else owner
        leaving = [(left, half) for half, left, _ in stops[stop]] + [(owner, after)]
        for (site, half), (same, following) in zip(sorted(arriving), sorted(leaving), strict=True):
            if site != same:
                return None
            links[half] = following
        owners.append(owner)
    return owners, links


def _change(leaving: list[tuple[int, int, int]]) -> tuple[int, int] | None:
    """Return the sites that have the side before a stop and after it, if they differ."""
    if len(leaving) < 2:
        return leaving[0][1:] if leaving else None
    lefts, rights = (Counter(row[column] for row in leaving) for column in (1, 2))
    return (min(lefts - rights), min(rights - lefts)) if lefts != rights else None
