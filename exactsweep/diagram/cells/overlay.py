"""Splits the sides of cells and of a polygon's border where they meet, and says what is where.

The border counts as moved by (ε, ε²), so that two sides either cross or miss. Each crossing adds to
a count along both: of the border's windings, or of the number of the cell. A tour from outside
through a corner of each ring gives the counts there. A sum does not depend on its terms' order,
so crossings that fall or round together need no order.
"""

from typing import Any, NamedTuple

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ...kernel.arithmetic.numbers import exact_pair, nearest_pair
from ...kernel.arrays import FloatArray, IndexArray
from ...kernel.euclidean.formulas import crossing_of, on_sites
from ...kernel.predicates import orientation
from ...kernel.sites.coordinates import to_coordinates
from ...kernel.sites.frames import frame_of
from ...kernel.sites.numbered import Sites
from ...kernel.sites.tours import hilbert_order
from .outlines import has_length, is_boxed, signs, split
from .side_tree import SideTree
from .tiling import Tiling

CROSSING = on_sites(crossing_of, 4)


class Stops(NamedTuple):
    rows: NDArray[Any]  # of sides
    changes: NDArray[Any]
    touches: FloatArray  # where the last of them are. The others are the crossings.


class Toured:
    """The sides of some rings, in rows, followed by the legs of the tour."""

    def __init__(self, rings: Tiling, start: FloatArray) -> None:
        firsts = rings.corners[rings.starts[:-1]]
        self.rings, self.count, self.order = rings, len(rings.corners), hilbert_order(firsts)
        way = np.vstack([start, firsts[self.order]])
        self.legs = np.stack([way[:-1], way[1:]], axis=1)
        self.weights = np.append(rings.owners() + 1, np.zeros(len(firsts), np.int32))

    def with_legs(self, chosen: NDArray[np.bool_]) -> tuple[NDArray[Any], FloatArray]:
        """Return the rows and the sides of the chosen rings, and of the tour."""
        rows = np.flatnonzero(chosen.repeat(self.rings.lengths))
        sides = np.concatenate([self.rings.sides(rows), self.legs])
        return np.append(rows, np.arange(self.count, len(self.weights))), sides

    def counts(self, rows: NDArray[Any], changes: NDArray[Any]) -> NDArray[np.int64]:
        """Return the count at each ring's first corner, given the changes in some rows."""
        is_leg, found = rows >= self.count, np.empty(len(self.order), np.int64)
        legs = np.bincount(rows[is_leg] - self.count, changes[is_leg], len(found))
        found[self.order] = np.cumsum(legs)
        return found

    def pieces(
        self, chosen: NDArray[np.bool_], counts: NDArray[Any], stops: Stops, crossings: Any
    ) -> tuple[Any, IndexArray, NDArray[np.int64]]:
        """Split the chosen rings, which have all the stops. Return pieces, sites and counts."""
        rows = np.flatnonzero(chosen.repeat(self.rings.lengths))
        sides, touches = self.rings.sides(rows), stops.touches
        if crossings.dtype == object:
            sides, touches = (np.frompyfunc(mpq, 1, 1)(each) for each in (sides, touches))
        places = np.concatenate([crossings, touches])
        pieces, sources, begun = split(sides, rows.searchsorted(stops.rows), places)
        changes = np.zeros(len(pieces), np.int64)
        changes[begun[: len(crossings)]] = stops.changes
        # The changes round a ring sum to zero.
        counts = counts[chosen].repeat(self.rings.lengths[chosen])[sources] + np.cumsum(changes)
        kept = has_length(pieces)
        return pieces[kept], self.weights[rows[sources[kept]]] - 1, counts[kept]


class Overlay:
    """`border` is a tiling of one site, which lies well inside the other."""

    def __init__(self, tiling: Tiling, border: Tiling) -> None:
        far = np.array([column.max() for column in tiling.corners.T])
        self.cells, self.border = cells, edge = Toured(tiling, far), Toured(border, far)
        _, outline = edge.with_legs(np.ones(len(border.sites), bool))
        tree = SideTree(outline, np.zeros(len(outline), np.int32))
        rows, sides = cells.with_legs(tree.near_rings(tiling.corners, tiling.starts))
        own, other = tree.meeting(sides, np.zeros(len(sides), np.int32))
        first, second, own = sides[own], outline[other], rows[own]
        first_tails, entries = _passages(first, second, -1)
        second_tails, exits = _passages(second, first, 1)
        entries, exits = entries * (exits != 0), exits * (entries != 0)
        entries, exits = entries * edge.weights[other], exits * cells.weights[own]
        self.depths, self.labels = cells.counts(own, entries), edge.counts(other, exits)
        is_real = (own < cells.count) & (other < edge.count)
        crossed = np.flatnonzero(is_real & (entries != 0))
        self.crossing = np.concatenate([first[crossed], second[crossed]], axis=1)
        on_cells, on_border = np.flatnonzero(second_tails & is_real), first_tails & is_real
        self.cell_stops = Stops(
            np.append(own[crossed], own[on_cells]), entries[crossed], second[on_cells, 0]
        )
        self.border_stops = Stops(
            np.append(other[crossed], other[on_border]), exits[crossed], first[on_border, 0]
        )

    def rounded(self) -> tuple[FloatArray, IndexArray, NDArray[np.bool_]]:
        """Return the sides and sites of the cut cells, and mark the rings that stay whole."""
        corners, crossings = self.crossing.reshape(-1, 2), np.zeros((0, 2))
        if len(corners):
            rows = np.arange(len(corners), dtype=np.int32).reshape(-1, 4)
            crossings = Sites(frame_of(to_coordinates(corners))).nearest_points(CROSSING, rows)
        for at in np.flatnonzero(np.isnan(crossings).any(axis=1)).tolist():
            crossings[at] = nearest_pair(self._exactly(at))
        return self._cut(crossings, False)

    def exact(self) -> tuple[Any, IndexArray]:
        """Return the sides and sites of all cells, in rationals."""
        crossings = np.array(list(map(self._exactly, range(len(self.crossing)))), object)
        return self._cut(crossings.reshape(-1, 2), True)[:2]

    def _exactly(self, at: int) -> Any:
        return crossing_of(*map(exact_pair, self.crossing[at].tolist()))

    def _cut(self, crossings: Any, cuts_all: bool) -> tuple[Any, IndexArray, NDArray[np.bool_]]:
        tiling, every = self.cells.rings, np.ones(len(self.labels), bool)
        outer, _, labels = self.border.pieces(every, self.labels, self.border_stops, crossings)
        is_cut = np.full(tiling.site_count, cuts_all)
        is_cut[labels - 1] = is_cut[self.cells.weights[self.cell_stops.rows] - 1] = True
        chosen = is_cut[tiling.sites]
        inner, sites, depths = self.cells.pieces(chosen, self.depths, self.cell_stops, crossings)
        sides = np.concatenate([inner[depths > 0], outer])
        sites = np.append(sites[depths > 0], labels - 1).astype(np.int32)
        return sides, sites, ~chosen & (self.depths > 0)


def _passages(sides: FloatArray, lines: FloatArray, way: int) -> tuple[Any, Any]:
    """Tell whether each side starts within the other, and how it passes that one's line.

    That is +1 from right to left, -1 back, or 0. The side is moved by `way` times (ε, ε²).
    """
    at_tails, at_heads = (orientation(lines[:, 0], lines[:, 1], sides[:, end]) for end in (0, 1))
    across, up = signs(lines[:, 1], lines[:, 0]).T
    tie = way * np.where(up, -up, across)
    passages = (np.where(at_heads, at_heads, tie) - np.where(at_tails, at_tails, tie)) // 2
    return (at_tails == 0) & is_boxed(sides[:, 0], lines), passages
