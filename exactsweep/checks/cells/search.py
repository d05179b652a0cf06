"""Looks for faults in and around some cells, and proves each at its witness, exactly."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...diagram.window import Window
from ...kernel.arithmetic.numbers import (
    Point,
    Rational,
    approximate_root,
    exact_pair,
    nearest_double,
)
from ...kernel.arrays import FloatArray, IndexArray
from ...progress import tracked
from ..faults import MAX_FAULTS, Fault
from .chart import Chart
from .claims import Claims
from .outlines import Outlines

MOST_OF_A_KIND = MAX_FAULTS // 10  # each takes milliseconds to prove


def _doubles(points: list[Point]) -> FloatArray:
    return np.array([list(map(nearest_double, point)) for point in points]).reshape(-1, 2)


def _fault(kind: str, sites: Any, text: str, z: Point, size: float) -> Fault:
    sites, witness = tuple(map(int, sites)), (nearest_double(z[0]), nearest_double(z[1]))
    message = text.format(*sites, z=witness, size=f"{size:.2g}")
    return Fault(kind, sites, message, witness=witness, size=size)


def _length(squared: Rational) -> float:
    return nearest_double(approximate_root(squared))


class Search:
    """Cells are numbered as the points are. `true` has our own, which only guide the search."""

    def __init__(
        self,
        outlines: Outlines,
        true: NDArray[Any],
        claims: Claims,
        window: Window,
        sites: IndexArray,
        suspects: NDArray[Any],
    ) -> None:
        """`sites` gives each point's site."""
        self.outlines, self.claims, self.window, self.sites = outlines, claims, window, sites
        self.first = np.unique(sites, return_index=True)[1]
        self.chart = chart = Chart(window)
        self.shapely = shapely = chart.shapely
        self.suspects, self.squared = suspects, window.tolerance**2
        self.given = chart.moved(outlines.shapes)
        self.theirs, self.ours = chart.clipped(self.given), chart.moved(true)
        self.tree = shapely.STRtree(self.theirs)
        self.is_filled = ~shapely.is_empty(outlines.shapes)

    def faults(self) -> list[Fault]:
        searches = self.missing, self.invalid, self.strays, self.wrong, self.overlaps, self.gaps
        with np.errstate(all="ignore"):  # GEOS only proposes, so its overflows do no harm
            return [fault for search in searches for fault in islice(search(), MOST_OF_A_KIND)]

    def _in_box(self, z: Point) -> bool:
        left, bottom, right, top, _ = self.window
        return bool(left <= z[0] <= right and bottom <= z[1] <= top)

    def _near(self, z: FloatArray, reach: float) -> list[int]:
        (x, y), reach = self.chart.entered(z), reach + 2.0**-30
        box = self.shapely.box(x - reach, y - reach, x + reach, y + reach)
        return sorted(self.tree.query(box).tolist())

    def _is_wide(self, squared_radius: Rational) -> bool:
        return bool(4 * squared_radius > self.squared)

    def missing(self) -> Iterator[Fault]:
        has_cell = np.bincount(self.sites, self.is_filled) > 0
        bare = self.first[~has_cell]
        for point in bare[~self.shapely.is_empty(self.ours[bare])].tolist():
            for place in (
                self.chart.middles(self.ours[point])
                if point not in self.outlines.unreadable
                else ()
            ):
                z, site = exact_pair(place), self.sites[point]
                holders = [at for at in self._near(place, 0) if self.outlines.winding(at, z)]
                # Where distances tie over an area, another site may have it all.
                if self.claims.rival(site, z) is None and all(
                    self.claims.rival(self.sites[at], z) is not None for at in holders
                ):
                    true = self.ours[point]
                    size = 2 * true.boundary.distance(self.shapely.Point(self.chart.entered(place)))
                    text = "site {0} has no cell, though it is nearest to {z}"
                    yield _fault("missing cell", [point], text, z, self.chart.length(size))
                    break

    def invalid(self) -> Iterator[Fault]:
        for cell in sorted(self.outlines.unreadable):
            z, text = (
                self.claims.places[self.sites[cell]],
                "cell {0} has a corner that is not finite",
            )
            yield _fault("invalid cell", [cell], text, z, np.inf)
        for cell in self.suspects[~self.shapely.is_valid(self.given[self.suspects])].tolist():
            for place in self.chart.middles(self.chart.faces(self.given[cell])):
                z = exact_pair(place)
                clearance = self.outlines.squared_clearance(cell, z)
                if self.outlines.winding(cell, z) not in (0, 1) and self._is_wide(clearance):
                    text = "cell {0} winds twice or backwards round an area {size} wide at {z}"
                    yield _fault("invalid cell", [cell], text, z, 2 * _length(clearance))
                    break

    def strays(self) -> Iterator[Fault]:
        if not self.claims.geometry.holds_its_sites:
            return
        cells = self.suspects[self.is_filled[self.suspects]]
        places = [self.claims.places[site] for site in self.sites[cells].tolist()]
        x, y = self.chart.entered(_doubles(places)).T
        for at in np.flatnonzero(~self.shapely.contains_xy(self.theirs[cells], x, y)).tolist():
            cell, z = int(cells[at]), places[at]
            is_out = self._in_box(z) and not self.outlines.winding(cell, z)
            if is_out and (clearance := self.outlines.squared_clearance(cell, z)) > self.squared:
                text = "site {0} is {size} away from its cell"
                yield _fault("site outside its cell", [cell], text, z, _length(clearance))

    def wrong(self) -> Iterator[Fault]:
        """Corners are tried whatever our own cells are, so that a fault in those cannot hide."""
        cells, shapely = self.suspects[self.is_filled[self.suspects]], self.shapely
        corners, rows = shapely.get_coordinates(self.outlines.shapes[cells], return_index=True)
        doubtful = self.claims.doubtful(corners, self.sites[cells[rows]])
        corners, starts = corners[doubtful], rows[doubtful].searchsorted(np.arange(len(cells) + 1))
        excess = shapely.difference(self.theirs[cells], self.ours[cells])
        has_room = shapely.area(excess) > self.chart.tolerance**2 / 2
        left, bottom, right, top, _ = self.window
        for at in tracked("judging", np.flatnonzero(has_room | (np.diff(starts) > 0)).tolist()):
            cell, site = int(cells[at]), int(self.sites[cells[at]])
            own = self._corners(cell, corners[starts[at] : starts[at + 1]])
            for z in filter(self._in_box, chain(self._within(cell, excess[at]), own)):
                if (rival := self.claims.rival(site, z)) is not None:
                    size = self.claims.depth(site, rival, z, 2 * (right - left + top - bottom))
                    text = "cell {0} holds {z}, which is {size} into the side of site {1}"
                    yield _fault("wrong site", [cell, self.first[rival]], text, z, size)
                    break

    def _within(self, cell: int, excess: Any) -> Iterator[Point]:
        """Yield doubtful points of a cell, where it exceeds ours."""
        if middles := list(self.chart.middles(excess)):
            places = np.vstack([*middles, self.chart.tips(excess)])
            doubtful = self.claims.doubtful(places, np.full(len(places), self.sites[cell]))
            yield from (
                z for z in map(exact_pair, places[doubtful]) if self.outlines.winding(cell, z)
            )

    def _corners(self, cell: int, rounded: FloatArray) -> Iterator[Point]:
        """Yield the exact corners that round to these."""
        if cell not in self.outlines.exact:
            return map(exact_pair, rounded)
        wanted = set(map(tuple, rounded.tolist()))
        every = (corner for ring in self.outlines.rings(cell) for corner in ring)
        return (corner for corner in every if tuple(map(nearest_double, corner)) in wanted)

    def overlaps(self) -> Iterator[Fault]:
        rows, others = self.tree.query(self.theirs[self.suspects])
        pairs = np.unique(np.sort(np.column_stack([self.suspects[rows], others])), axis=0)
        pairs = pairs[self.sites[pairs[:, 0]] != self.sites[pairs[:, 1]]]
        for start in tracked("overlaps", range(0, len(pairs), 1000)):
            some = pairs[start : start + 1000]
            shared = self.shapely.intersection(*self.theirs[some.T])
            for at in np.flatnonzero(self.shapely.area(shared) > self.chart.tolerance**2 / 2):
                for z in map(exact_pair, self.chart.middles(shared[at])):
                    pair = some[at].tolist()
                    clearance = min(self.outlines.squared_clearance(cell, z) for cell in pair)
                    if self._is_wide(clearance) and all(self.outlines.winding(c, z) for c in pair):
                        text = "cells {0} and {1} share an area {size} wide at {z}"
                        yield _fault("overlap", pair, text, z, 2 * _length(clearance))
                        break

    def gaps(self) -> Iterator[Fault]:
        shapely, (left, bottom, right, top, _) = self.shapely, self.window
        whole = len(self.suspects) == len(self.sites)
        wanted = self.chart.box if whole else shapely.union_all(self.ours[self.suspects])
        near = np.unique(self.tree.query(shapely.get_parts(wanted), "intersects")[1])
        bare = wanted.difference(shapely.union_all(self.theirs[near]))
        for place in self.chart.middles(bare):
            z = exact_pair(place)
            reach = 2 * bare.boundary.distance(shapely.Point(self.chart.entered(place)))
            cells = self._near(place, reach + self.chart.tolerance)
            clearances = {cell: self.outlines.squared_clearance(cell, z) for cell in cells}
            to_box = min(z[0] - left, z[1] - bottom, right - z[0], top - z[1])
            clearance = min([to_box * abs(to_box), *clearances.values()])
            if self._is_wide(clearance) and not any(self.outlines.winding(c, z) for c in cells):
                owner = self.first[self.claims.owners([z])[0]]
                text = "no cell holds an area {size} wide at {z}, which is nearest to site {0}"
                yield _fault("gap", [owner], text, z, 2 * _length(clearance))
