"""Cuts a tiling to a polygon, which may have holes and several parts.

Only the cells that the polygon's border touches are cut, and their new corners are rounded. Cells
whose rings wind round no point backwards cover it as often as their unpaired sides wind round it,
so they tile if those still bound a region. Otherwise all cells are snap-rounded.
"""

from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from ...kernel.arithmetic.numbers import exact_pair
from ...kernel.arrays import NONE
from ...kernel.errors import InputError
from ...kernel.extras import optional_module
from ...kernel.predicates import orientation
from ...mesh.chains import cancelled, loops, sharpest_left, sides
from ...progress import tracked
from ..geometry.base import Geometry
from ..window import Window
from .assembly import Assembly, bounds_a_region
from .mending import Patch, Rings
from .outlines import contacts, has_length, is_boxed, split
from .overlay import Overlay
from .rounding import polygons_of, snapped_in_box
from .side_tree import SideTree
from .tiling import Tiling, empty_tiling, ring_windings, tiling_of, windings

BENDS = 3  # rounds: each moves a side very slightly, which may bring it to another corner


def region_tiling(tiling: Tiling, region: Any, window: Window, geometry: Geometry) -> Tiling:
    """The tiling is that of a box which has the region well inside it."""
    overlay = Overlay(tiling, border := _border_of(region))
    for _ in range(BENDS if geometry.straight else 0):
        if (bent := _bent_back(tiling, overlay, geometry)) is None:
            break
        tiling, overlay = bent, Overlay(bent, border)
    pieces, sites, kept = overlay.rounded()
    cut = Assembly(pieces, sites, tiling.site_count)
    found = _mended(tiling.joined(kept, cut.tiling()), cut.unsound(trusts_shells=True))
    if found is not None and bounds_a_region(found.sides(found.across == NONE)):
        return found
    borders = defaultdict(list)
    for (tail, head), site in zip(*(each.tolist() for each in overlay.exact()), strict=True):
        borders[site].append((tuple(tail), tuple(head)))
    exact = [
        list(loops(cancelled(borders[site]), sharpest_left))
        for site in tracked("cells", range(tiling.site_count))
    ]
    return empty_tiling(tiling.site_count).replaced(dict(enumerate(snapped_in_box(exact, window))))


def _bent_back(tiling: Tiling, overlay: Overlay, geometry: Geometry) -> Tiling | None:
    """Lead the sides through corners of the region that they pass exactly, but for rounding.

    Otherwise the cell beyond would get a sliver. Return None if there are none or it spoils a cell.
    """
    rows = overlay.cell_stops.rows[: len(overlay.crossing)].repeat(2)
    own, corners = overlay.crossing[:, :2].repeat(2, axis=0), overlay.crossing[:, 2:].reshape(-1, 2)
    # This estimate only spares exact tests. It is the same for a side and its twin.
    (x, y), (u, v) = ((own[:, end] - corners).T for end in (0, 1))
    reach = np.spacing(abs(own).max(axis=(1, 2), initial=0)) * (abs(x - u) + abs(y - v))
    near = np.flatnonzero((abs(x * v - y * u) < 16 * reach) & is_boxed(corners, own))
    owners, stops = tiling.owners(), set[tuple[int, ...]]()
    for row, corner in zip(rows[near].tolist(), corners[near].tolist(), strict=True):
        if not geometry.compare_distances(exact_pair(corner), owners[row], tiling.across[row]):
            stops.add((row, *corner))
    if not stops:
        return None
    table = np.array(list(stops))
    pieces, sources, _ = split(tiling.sides(), table[:, 0].astype(int), table[:, 1:])
    starts, corners = sources.searchsorted(tiling.starts).astype(np.int32), pieces[:, 0].copy()
    if (windings(corners, starts) != 1).any():
        return None
    return replace(tiling, corners=corners, across=tiling.across[sources], starts=starts)


def _border_of(region: Any) -> Tiling:
    """Return its rings with the inside on their left, and a corner wherever two touch."""
    shapely = optional_module("shapely")
    if not 1e-100 < max(map(abs, region.bounds)) < 1e100:
        raise InputError(
            "shapely cannot work on so large or so small a polygon; a box can be either"
        )
    rings, parts = shapely.get_rings(shapely.get_parts(region), return_index=True)
    corners, ring_of = shapely.get_coordinates(rings, return_index=True)
    outline = np.stack([corners[:-1], corners[1:]], axis=1)
    kept = has_length(outline) & (ring_of[:-1] == ring_of[1:])
    outline, ring_of = outline[kept], ring_of[1:][kept]
    starts = np.flatnonzero(np.diff(ring_of, prepend=NONE))
    after, before = (outline[_least(outline[:, end], starts)] for end in (0, 1))
    is_shell = np.diff(parts[ring_of[starts]], prepend=NONE) > 0
    is_reversed = (orientation(before[:, 0], after[:, 0], after[:, 1]) > 0) != is_shell
    crossing, *stops = contacts(SideTree(outline, 0 * ring_of), outline, False)
    if len(crossing):
        side = outline[crossing[0]].tolist()
        raise InputError(f"the region is not valid: its side {side} crosses another, very slightly")
    pieces, sources, _ = split(outline, *stops)
    rows = np.flatnonzero(has_length(pieces))
    lengths = np.diff(sources[rows].searchsorted(starts), append=len(rows))
    ways = np.where(is_reversed, -1, 1).repeat(lengths)
    rows = rows[np.argsort(ring_of[sources[rows]] * 2 * len(pieces) + ways * rows, kind="stable")]
    return tiling_of(1, pieces[rows, 0], lengths, 0 * lengths, ~is_shell)


def _least(corners: Any, starts: Any) -> Any:
    """Return the row of each ring's least corner."""
    places = corners[:, 0] + 1j * corners[:, 1]
    least = np.minimum.reduceat(places, starts).repeat(np.diff(starts, append=len(places)))
    rows = np.flatnonzero(places == least)
    return rows[rows.searchsorted(starts)]


def _mended(tiling: Tiling, spoiled: list[int]) -> Tiling | None:
    if not spoiled:
        return tiling
    patch = Patch(tiling, spoiled)
    if not patch.mended(_is_sound, 0.0, ()):
        return None
    shapes = {
        site: polygons_of([list(map(exact_pair, ring)) for ring in patch.rings(site)]) or []
        for site in patch.changed
    }
    return tiling.replaced(shapes)


def _is_sound(rings: Rings) -> bool:
    ways = ring_windings(rings)
    if len(ways) < 2 or 0 in ways:
        return ways in ([], [1])
    return bounds_a_region([side for ring in rings for side in sides(ring)])
