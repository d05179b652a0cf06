"""All cells in a box, in doubles.

Rings that are simple and counter-clockwise, and whose sides all have twins, wind once round each
point of the box: they tile it. The rounded edges nearly always give such rings at once. A few are
mended in place, and if that fails the exact cells are rounded on a grid instead.
"""

from collections.abc import Callable

import numpy as np

from ...kernel.arithmetic.numbers import Point, nearest_double
from ...kernel.errors import InputError
from ..edge_list import EdgeList
from ..geometry.base import Geometry
from ..window import Window
from .borders import Borders
from .boxing import boxed
from .mending import Patch
from .rings import traced
from .tiling import Tiling, empty_tiling, ring_windings, windings


def box_tiling(
    edges: EdgeList,
    perturbed: EdgeList,
    geometry: Geometry,
    window: Window,
    owner: Callable[[Point], int],
) -> Tiling:
    """`owner` locates a Cartesian point."""
    box, count = [nearest_double(bound) for bound in window[:4]], geometry.count
    if max(map(abs, box)) > 2.0**1023:
        raise InputError("the box is too large for doubles")
    if box[0] == box[2] or box[1] == box[3]:
        raise InputError("the box is too thin for doubles; `cell` gives exact cells in it")
    if not count:
        return empty_tiling(count)
    segments = geometry.segments(edges, perturbed, window)
    halves = boxed(segments, window, owner)
    del segments
    if halves is not None:
        corners, across, starts, sites = traced(*halves)
        tiling = Tiling(count, corners, across, starts, sites, np.zeros(len(sites), bool))
        spoiled = np.unique(sites[windings(corners, starts) != 1]).tolist()
        if not spoiled:
            return tiling

        patch = Patch(tiling, spoiled)
        reach = 0.0 if geometry.straight else nearest_double(window.tolerance)
        if patch.mended(lambda rings: set(ring_windings(rings)) <= {1}, reach, box):
            return tiling.replaced(
                {site: [[ring] for ring in patch.rings(site)] for site in patch.changed}
            )
    return empty_tiling(count).replaced(
        dict(enumerate(Borders(edges, geometry).snapped_cells(window)))
    )
