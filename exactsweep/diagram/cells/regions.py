"""Cuts a tiling to a polygon, which may have holes and several parts.

Only the cells that the polygon's border touches are cut, and exactly. Such a cell keeps the parts
of that border that are inside it. Going round the cell, each part that arrives starts a stretch of
its own border that is kept, and each that leaves ends one.
"""

from collections import Counter, defaultdict
from itertools import pairwise
from typing import Any

import numpy as np

from ...kernel.arrays import FloatArray
from ...kernel.chains import Ring, Segment, loops, sharpest_left, sides
from ...kernel.errors import InputError
from ...kernel.extras import optional_module
from ...kernel.numbers import Point, exact_pair, nearest_double, nearest_pair
from ...kernel.progress import tracked
from ...kernel.vectors import cross, minus, turn
from ..window import Window
from .mending import Patch, Rings
from .rounding import polygons_of, snapped_in_box
from .tiling import Tiling, empty_tiling, ring_windings


def region_tiling(tiling: Tiling, region: Any, window: Window) -> Tiling:
    """The tiling is that of a box which has the region well inside it."""
    shapely = optional_module("shapely")
    if not 1e-100 < max(map(abs, region.bounds)) < 1e100:
        raise InputError(
            "shapely cannot work on so large or so small a polygon; a box can be either"
        )
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(region)))
    corners = [shapely.get_coordinates(ring) for ring in rings]
    border = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in corners])
    border = border[(border[:, 0] != border[:, 1]).any(axis=1)]
    kind = shapely.GeometryType.MULTIPOLYGON
    cells = shapely.from_ragged_array(kind, *tiling.ragged(np.arange(tiling.site_count)))
    touching = defaultdict(list)
    for side, site in (
        shapely.STRtree(cells).query(shapely.linestrings(border), "intersects").T.tolist()
    ):
        touching[site].append(tuple(map(exact_pair, border[side].tolist())))
    shapely.prepare(region := shapely.multipolygons(shapely.get_parts(region)))
    inside = shapely.contains_xy(region, *tiling.corners[tiling.starts[:-1]].T)
    cut = {
        site: _cut(
            [tuple(map(exact_pair, side)) for side, _ in tiling.border(site)],
            touching[site],
            border,
        )
        for site in tracked("clipping", list(touching))
    }
    # A cell of several parts may have some that the border leaves alone.
    outside = set(tiling.sites[~inside].tolist()) - cut.keys()
    for site in outside & set(tiling.sites[inside].tolist()):
        cut[site] = _cut(
            [tuple(map(exact_pair, side)) for side, _ in tiling.border(site)], [], border
        )
    outside -= cut.keys()

    def is_sound(rings: Rings) -> bool:
        ways = ring_windings(rings)
        if 0 in ways or ways in ([], [1]):
            return 0 not in ways
        parts = polygons_of([list(map(exact_pair, ring)) for ring in rings])
        return parts is not None and bool(
            shapely.MultiPolygon([(p[0], p[1:]) for p in parts]).is_valid
        )

    rounded = {
        site: [tuple(map(nearest_pair, side)) for side in sides_] for site, sides_ in cut.items()
    }
    patch = Patch(tiling, rounded | {site: [] for site in _beside(tiling, cut) & outside})  # type: ignore[arg-type]
    if patch.mended(cut, is_sound, 0.0, ()):
        shapes = {
            site: polygons_of([list(map(exact_pair, ring)) for ring in patch.rings(site)]) or []
            for site in patch.borders
        }
        return tiling.replaced(shapes, outside)
    exact: list[list[Ring]] = []
    for site in tracked("cells", range(tiling.site_count)):
        own: list[Any] = (
            []
            if site in outside
            else [tuple(map(exact_pair, side)) for side, _ in tiling.border(site)]
        )
        exact.append(list(loops(cut.get(site, own), sharpest_left)))
    return empty_tiling(tiling.site_count).replaced(dict(enumerate(snapped_in_box(exact, window))))


def _beside(tiling: Tiling, sites: Any) -> set[int]:
    return {other for site in sites for _, other in tiling.border(site)}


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
            is_inside = (p, q) not in shared and _has_on_its_left(spans, (p, q))
        kept += [(p, q)] * is_inside
        last = q
    change = Counter(head for _, head in kept)
    change.subtract(tail for tail, _ in kept)
    rings = list(loops(around, sharpest_left))
    is_pinched = len(on_cell) < len(around)  # then the parts at a corner may belong to either ring
    for ring in rings:
        if is_pinched or not any(change[corner] for corner in ring):
            whole = not is_pinched and _has_on_its_left(border, (ring[0], ring[1]))
            kept += [
                side
                for side in sides(ring)
                if whole or (is_pinched and _has_on_its_left(border, side))
            ]
            continue
        depths = np.cumsum([change[corner] for corner in ring]).tolist()
        least = min(depths)
        kept += [side for side, depth in zip(sides(ring), depths, strict=True) if depth > least]
    return kept


def _has_on_its_left(outline: FloatArray, piece: Segment) -> bool:
    """Tell whether an outline, given as (k, 2, 2) sides, encloses what is just left of a piece.

    That point is the piece's middle, plus ε to the left, plus ε² along it.
    """
    (p, q), step = piece, minus(piece[1], piece[0])
    middle, nudges = ((p[0] + q[0]) / 2, (p[1] + q[1]) / 2), ((-step[1], step[0]), step)
    height, inside = nearest_double(middle[1]), False
    heights = outline[:, :, 1]
    for side in outline[(heights.min(axis=1) <= height) & (heights.max(axis=1) >= height)].tolist():
        tail, head = map(exact_pair, side)
        terms = minus(middle, tail), *nudges
        rises, along = tuple(term[1] for term in terms), minus(head, tail)
        above_tail, above_head = rises > (0, 0, 0), rises > (along[1], 0, 0)
        if above_tail != above_head:
            inside ^= (tuple(cross(along, term) for term in terms) > (0, 0, 0)) == above_tail
    return inside
