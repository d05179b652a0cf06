"""Vertices and edges where the sites are disks.

An edge is an arc of the hyperbola m + u·cosh t + v·sinh t, where m is half way between two centres,
u leads to the apex, and v is at right angles to that. A place on it is known by e^t.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from gmpy2 import mpfr, mpq
from numpy.typing import NDArray

from ...kernel.arithmetic.definitions import Definition
from ...kernel.arithmetic.numbers import Point, Rational, approximate_root, sign
from ...kernel.arithmetic.precisions import working_precision
from ...kernel.arithmetic.reals import sqrt
from ...kernel.arithmetic.vectors import lift, minus
from ...kernel.arrays import NONE, FloatArray, IndexArray
from ...kernel.sites.distances import Distances
from ...kernel.weights import formulas
from ...kernel.weights.distances import WeightedDistances
from ...kernel.weights.sites import WeightedSites
from ..edge_list import EdgeList
from ..window import Window
from .base import Path, Triple
from .conics import ConicGeometry, Samples, as_coordinates
from .irrational import EPSILON, SHARE, Rough


class Hyperbolas:
    """Rows of doubles, or of floats of any precision."""

    def __init__(self, middles: Any, steps: Any, excesses: Any, tangents: Any) -> None:
        """An excess is the left radius less the right, and a tangent is step² - excess²."""
        self.middles, self.lengths = middles, (steps * steps).sum(axis=1) ** 0.5
        ways = steps / (2 * self.lengths[:, None])
        self.u, self.v = (
            ways * excesses[:, None],
            ways[:, ::-1] * (-1, 1) * tangents[:, None] ** 0.5,
        )

    def at(self, rows: Any, places: Any) -> Any:
        grown, shrunk = places[:, None] / 2, 0.5 / places[:, None]
        return (
            self.middles[rows] + self.u[rows] * (grown + shrunk) + self.v[rows] * (grown - shrunk)
        )

    def _place_of(self, points: Any, limits: Any) -> Any:
        """Those beyond the limits are pressed onto them."""
        sinh = ((points - self.middles) * self.v).sum(axis=1) / (self.v * self.v).sum(axis=1)
        size = np.minimum(abs(sinh), limits)
        size = np.minimum(size + (1 + size * size) ** 0.5, limits)
        return np.where(sinh > 0, size, 1 / size)

    def samples(self, ends: Any, is_far: Any, box: Any, tolerance: Any) -> list[Samples]:
        """Return the points between their ends. Far ones are cut off well clear of the box."""
        reach = np.maximum(abs(self.middles - box[:2]), abs(self.middles - box[2:])).sum(axis=1)
        limits, rows = 8 * reach / self.lengths + 2, np.arange(len(ends))
        low = np.where(is_far[:, 0], 1 / limits, self._place_of(ends[:, 0], limits))
        high = np.where(is_far[:, 1], limits, self._place_of(ends[:, 1], limits))
        has_apex = (low < 1) & (high > 1) & (self.u != 0).any(axis=1)
        cuts = [(rows[has_apex], low[has_apex] / low[has_apex])]
        cuts += [(rows[far], each[far]) for each in (low, high) for far in [_is_cut(each, limits)]]
        found = [(numbers, places, self.at(numbers, places)) for numbers, places in cuts]
        # On either side of the apex, a point is no farther from the chord than from its line.
        rows, low = np.append(rows, cuts[0][0]), np.append(low, cuts[0][1])
        high = np.append(np.where(has_apex, high / high, high), high[has_apex])
        first, last, limit = self.at(rows, low), self.at(rows, high), tolerance / 1024
        while len(rows):  # a cell of two edges needs a third corner, so the first limit is finer
            places = low**0.5 * high**0.5
            points, chords = self.at(rows, places), last - first
            aside = abs(((points - first) * chords[:, ::-1] * (1, -1)).sum(axis=1))
            is_bent = (aside > limit * (chords * chords).sum(axis=1) ** 0.5) & (low < high)
            spare = abs(first + last - 2 * points)
            is_near = np.maximum(first, last) + spare >= box[:2]
            kept = is_bent & (is_near & (np.minimum(first, last) - spare <= box[2:])).all(axis=1)
            found.append((rows[kept], places := places[kept], points := points[kept]))
            rows, limit = np.tile(rows[kept], 2), tolerance
            low, high = np.append(low[kept], places), np.append(places, high[kept])
            first, last = np.vstack([first[kept], points]), np.vstack([points, last[kept]])
        return found


def _is_cut(places: Any, limits: Any) -> Any:
    return (places == limits) | (places == 1 / limits)


class DiskGeometry(ConicGeometry):
    has_scattered_ties = True

    def __init__(self, weighted: WeightedSites, shown: int, endless: IndexArray) -> None:
        """`endless` are the two sites of each edge that reaches infinity."""
        super().__init__(weighted.sites)
        self.weighted, self.shown, self.endless = weighted, shown, endless

    def coordinates(self, triple: Triple) -> Sequence[Rational | Definition]:
        center = formulas.program_of(formulas.disk_center, 6)
        return as_coordinates(self.weighted.exactly(center, triple))

    def filtered_vertices(self, triples: IndexArray) -> FloatArray:
        return self.weighted.nearest(formulas.program_of(formulas.disk_center, 6), triples)

    def _shape(self, left: int, right: int) -> tuple[Point, Point, Rational, Rational]:
        """Return what `Hyperbolas` takes, exactly."""
        (x, y), step = self.site(left), minus(self.site(right), self.site(left))
        excess = self.weighted.second_part(left) - self.weighted.second_part(right)
        return (x + step[0] / 2, y + step[1] / 2), step, excess, lift(step) - excess**2

    @cached_property
    def _far_unit(self) -> int:
        """Directions are rounded alike, which keeps their order, and no hyperbola's two meet."""
        shapes = (self._shape(*pair) for pair in self.endless.tolist())
        return 1 << 53 + max(int(lift(each[1]) / each[3]).bit_length() for each in shapes) // 2

    def _asymptote(self, step: Point, excess: Rational, tangent: Rational, way: int) -> Point:
        root = way * sqrt(tangent)
        x, y = excess * step[0] - root * step[1], excess * step[1] + root * step[0]
        size, unit = max(abs(x), abs(y)), self._far_unit
        return mpq(round(x * mpq(unit) / size), unit), mpq(round(y * mpq(unit) / size), unit)

    def path(
        self, left: int, right: int, start: Triple | None, end: Triple | None, window: Window | None
    ) -> Path:
        middle, step, excess, tangent = shape = self._shape(left, right)
        # A narrow hyperbola magnifies the errors of its ends.
        finer = window and window._replace(tolerance=window.tolerance * tangent / lift(step))
        first, last = ([self.refined_vertex(each, finer)] if each else [] for each in (start, end))
        between = [] if finer is None else _precise_samples(shape, first, last, window, finer)
        share = excess / (2 * approximate_root(lift(step)))
        return Path(
            first + between + last or [(middle[0] + share * step[0], middle[1] + share * step[1])],
            None if start else self._asymptote(step, excess, tangent, -1),
            None if end else self._asymptote(step, excess, tangent, 1),
        )

    def rough_samples(
        self, edges: EdgeList, ends: FloatArray, rough: Rough
    ) -> tuple[NDArray[np.bool_], list[Samples]]:
        table, (left, right) = self.weighted.table, edges.pairs().T
        high, is_far = table.frame.high * self.unit, edges.origin.reshape(-1, 2) == NONE
        radii, steps = high[self.count : -1, 1], high[right] - high[left]
        middles, excesses = high[left] + steps / 2, radii[left] - radii[right]
        squares = (steps * steps).sum(axis=1)
        tangents = squares - excesses * excesses
        size = abs(middles).sum(axis=1) + squares**0.5 + sum(map(abs, rough.box))
        is_exact = table.doubles and math.frexp(self.unit)[0] == 0.5 and self.unit == 1 / self.scale
        noise = 0.0 if is_exact else abs(high[left]).sum(axis=1) + abs(radii[left]) + squares**0.5
        error = 32 * EPSILON * size * (1 + noise / squares**0.5) * (squares / tangents)
        is_fine = (
            (tangents > 1e-280) & (error < rough.tolerance / 32) & (size < 1e50 * squares**0.5)
        )
        is_fine &= (is_far | (abs(ends).sum(axis=2) < rough.reach)).all(axis=1)
        fine = np.flatnonzero(is_fine)
        curves = Hyperbolas(middles[fine], steps[fine], excesses[fine], tangents[fine])
        found = curves.samples(ends[fine], is_far[fine], rough.box, SHARE * rough.tolerance)
        parts = [(fine[rows], order, points) for rows, order, points in found]
        for k, order in enumerate((0.0, math.inf)):
            own = np.flatnonzero(is_fine & ~is_far[:, k])
            parts.append((own, np.full(len(own), order), ends[own, k]))
        return is_fine, parts

    def distances(self) -> Distances:
        return WeightedDistances(self.weighted, formulas.disk_distance)

    def compare_distances(self, z: Point, p: int, q: int) -> int:
        first, second = (lift(minus(z, self.site(each))) for each in (p, q))
        excess = self.weighted.second_part(p) - self.weighted.second_part(q)
        if not excess:
            return sign(first - second)
        return sign(sqrt(first) - sqrt(second) - excess)


def _precise_samples(
    shape: Any, first: list[Point], last: list[Point], window: Any, finer: Window
) -> list[Point]:
    size = max(map(abs, (*shape[0], *shape[1], *window[:4])))
    with working_precision(64 + int(size / finer.tolerance).bit_length()):
        rounded = np.frompyfunc(mpfr, 1, 1)
        curve = Hyperbolas(*(rounded(np.array([each], object)) for each in shape))
        ends = rounded(np.array([[*(first or [shape[0]]), *(last or [shape[0]])]], object))
        is_far, box = np.array([(not first, not last)]), rounded(np.array(window[:4], object))
        found = curve.samples(ends, is_far, box, mpfr(window.tolerance / 2))
    _, order, points = map(np.concatenate, zip(*found, strict=True))
    return list(dict.fromkeys((mpq(x), mpq(y)) for x, y in points[np.argsort(order)].tolist()))
