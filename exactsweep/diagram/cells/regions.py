"""Cuts a tiling to a polygon, which may have holes and several parts.

Only the cells that the polygon's border touches are cut, and exactly. Such a cell keeps the parts
of that border that are inside it. Going round the cell, each part that arrives starts a stretch of
its own border that is kept, and each that leaves ends one.

Then the new corners are rounded. Valid cells cover each point as often as their unpaired sides wind
round it, so they tile if those still bound a region. Otherwise all cells are snap-rounded.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from ...kernel.arithmetic.numbers import Point, exact_pair, nearest_pair
from ...kernel.arithmetic.vectors import turn
from ...kernel.arrays import FloatArray, IndexArray
from ...kernel.errors import InputError
from ...kernel.extras import optional_module
from ...kernel.predicates import orientation
from ...mesh.chains import Segment, loops, sharpest_left, sides
from ...progress import tracked
from ..window import Window
from .mending import Patch, Rings
from .outlines import bounds_a_region, meeting_boxes, noded, winding_on_the_left
from .rounding import polygons_of, snapped_in_box
from .tiling import Tiling, empty_tiling, ring_windings


def region_tiling(tiling: Tiling, region: Any, window: Window) -> Tiling:
    """The tiling is that of a box which has the region well inside it."""
    border = _border_of(region)
    touching = _touching(tiling, border)
    outside = _outside(tiling, border, touching)
    cut = {
        site: _cut(_exact_sides(tiling, site), touching[site], border)
        for site in tracked("clipping", list(touching))
    }
    rounded: dict[int, Any] = {
        site: [tuple(map(nearest_pair, side)) for side in own] for site, own in cut.items()
    }
    beside = {other for site in cut for _, other in tiling.border(site)}
    patch = Patch(tiling, rounded | {site: [] for site in beside & outside})
    if patch.mended(cut, _is_sound, 0.0, ()) and bounds_a_region(patch.outline(outside)):
        shapes = {
            site: polygons_of([list(map(exact_pair, ring)) for ring in patch.rings(site)]) or []
            for site in patch.borders
        }
        return tiling.replaced(shapes, outside)
    cut |= {site: [] for site in outside}
    exact = [
        list(loops(cut[site] if site in cut else _exact_sides(tiling, site), sharpest_left))
        for site in tracked("cells", range(tiling.site_count))
    ]
    return empty_tiling(tiling.site_count).replaced(dict(enumerate(snapped_in_box(exact, window))))


def _border_of(region: Any) -> FloatArray:
    shapely = optional_module("shapely")
    if not 1e-100 < max(map(abs, region.bounds)) < 1e100:
        raise InputError(
            "shapely cannot work on so large or so small a polygon; a box can be either"
        )
    found = []
    for part in shapely.get_parts(region):
        for at, ring in enumerate(map(shapely.get_coordinates, shapely.get_rings(part))):
            own = np.stack([ring[:-1], ring[1:]], axis=1)[(ring[:-1] != ring[1:]).any(axis=1)]
            least = np.lexsort(own[:, 0].T)[0]
            is_kept = (orientation(own[least - 1, 0], *own[least]) > 0) == (at == 0)
            found.append(own if is_kept else own[::-1, ::-1])
    return noded(np.concatenate(found))


def _exact_sides(tiling: Tiling, site: int) -> list[Any]:
    return [tuple(map(exact_pair, side)) for side, _ in tiling.border(site)]


def _touching(tiling: Tiling, border: FloatArray) -> dict[int, list[Any]]:
    """Return the cells to cut, each with some sides that include all those that touch it."""
    starts = tiling.starts[:-1]
    boxes = [each.reduceat(tiling.corners, starts) for each in (np.minimum, np.maximum)]
    near, rings = meeting_boxes(border, np.stack(boxes, axis=1))
    # A ring's corners must not all lie on one side of the line.
    counts = np.diff(tiling.starts)[rings]
    firsts = np.cumsum(counts) - counts
    corners = tiling.corners[np.arange(counts.sum()) + (starts[rings] - firsts).repeat(counts)]
    tails, heads = border[near.repeat(counts)].transpose(1, 0, 2)
    turns = orientation(tails, heads, corners)
    is_met = abs(np.add.reduceat(turns, firsts, dtype=np.int32)) < counts
    # A cell of several rings may have some inside and some outside.
    several = np.flatnonzero(np.bincount(tiling.sites) > 1).tolist()
    found: dict[int, list[Any]] = defaultdict(list, {site: [] for site in several})
    pairs = zip(tiling.sites[rings[is_met]].tolist(), near[is_met].tolist(), strict=True)
    for site, side in sorted(set(pairs)):
        found[site].append(tuple(map(exact_pair, border[side].tolist())))
    return dict(found)


def _outside(tiling: Tiling, border: FloatArray, touched: Iterable[int]) -> set[int]:
    """Return the untouched cells that are outside. Such cells are alike if they are neighbours."""
    is_free = np.append(np.bincount(tiling.sites, minlength=tiling.site_count) > 0, False)
    is_free[list(touched)] = False
    own = tiling.sites.repeat(np.diff(tiling.starts))
    is_joint = is_free[own] & is_free[tiling.across] & (own > tiling.across)
    groups = _components(tiling.site_count, own[is_joint], tiling.across[is_joint])
    leaders = np.flatnonzero(is_free[:-1] & (groups == np.arange(len(groups)))).tolist()
    away = [at for at in leaders if not winding_on_the_left(border, _exact_sides(tiling, at)[0])]
    return set(np.flatnonzero(np.isin(groups, away)).tolist())


def _components(count: int, first: IndexArray, second: IndexArray) -> IndexArray:
    """Return the least vertex of each vertex's component, by hooking and jumping."""
    groups = np.arange(count, dtype=np.int32)
    while len(first):
        np.minimum.at(groups, np.maximum(first, second), np.minimum(first, second))
        while ((jumped := groups[groups]) != groups).any():
            groups = jumped
        first, second = groups[first], groups[second]
        first, second = first[first != second], second[first != second]
    return groups


def _is_sound(rings: Rings) -> bool:
    ways = ring_windings(rings)
    if len(ways) < 2 or 0 in ways:
        return ways in ([], [1])
    return bounds_a_region([side for ring in rings for side in sides(ring)])


def _meetings(own: Any, other: Any) -> list[Point]:
    """Return where two segments cross or touch, or the ends of what they share."""
    (p, q), (r, s) = own, other
    if max(p[1], q[1]) < min(r[1], s[1]) or max(r[1], s[1]) < min(p[1], q[1]):
        return []
    first, second = turn(p, q, r), turn(p, q, s)
    if not first and not second:
        return [
            end
            for end in (p, q, r, s)
            if min(own) <= end <= max(own) and min(other) <= end <= max(other)
        ]
    if first * second > 0 or turn(r, s, p) * turn(r, s, q) > 0:
        return []
    share = first / (first - second)
    return [(r[0] + share * (s[0] - r[0]), r[1] + share * (s[1] - r[1]))]


def _cut(cell: list[Any], touching: list[Any], border: FloatArray) -> list[Segment]:
    stops: dict[Any, set[Point]] = {side: set(side) for side in (*cell, *touching)}
    spans = np.array([[float(v) for end in side for v in end] for side in cell]).reshape(-1, 2, 2)
    lows, highs = spans.min(axis=1), spans.max(axis=1)
    for other in touching:
        ends = np.array(other, float)
        near = ((lows <= ends.max(axis=0)) & (highs >= ends.min(axis=0))).all(axis=1)
        for own in (cell[at] for at in np.flatnonzero(near)):
            met = _meetings(own, other)
            stops[own].update(met)
            stops[other].update(met)

    def pieces(segments: list[Any]) -> list[Segment]:
        return [
            piece
            for side in segments
            for piece in pairwise(sorted(stops[side], reverse=side[0] > side[1]))
        ]

    around = pieces(cell)
    shared, on_cell = set(around) | {(q, p) for p, q in around}, {p for p, _ in around}
    kept, last, is_inside = [], None, False
    for p, q in pieces(touching):
        if p != last or p in on_cell:  # only the cell's border can change the answer
            is_inside = (p, q) not in shared and winding_on_the_left(spans, (p, q)) > 0
        kept += [(p, q)] * is_inside
        last = q
    change = Counter(head for _, head in kept)
    change.subtract(tail for tail, _ in kept)
    rings = list(loops(around, sharpest_left))
    is_pinched = len(on_cell) < len(around)  # then the parts at a corner may belong to either ring
    for ring in rings:
        if is_pinched or not any(change[corner] for corner in ring):
            whole = not is_pinched and winding_on_the_left(border, ring[:2]) > 0
            kept += [
                side
                for side in sides(ring)
                if whole or (is_pinched and winding_on_the_left(border, side))
            ]
            continue
        depths = np.cumsum([change[corner] for corner in ring]).tolist()
        least = min(depths)
        kept += [side for side, depth in zip(sides(ring), depths, strict=True) if depth > least]
    return kept
