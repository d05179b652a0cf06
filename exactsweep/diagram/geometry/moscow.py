"""Vertices and distances under the Moscow metric."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, cmp_to_key, lru_cache
from itertools import groupby, starmap
from typing import Any, TypeVar

import gmpy2
import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ...degeneracy.moscow import cases
from ...degeneracy.moscow.perturbed_moscow import PerturbedMoscow
from ...kernel.arithmetic.definitions import Definition
from ...kernel.arithmetic.numbers import Point, Rational, exact_text, nearest_double
from ...kernel.arithmetic.precisions import intervals, precise_intervals, working_precision
from ...kernel.arithmetic.reals import Real
from ...kernel.arrays import FloatArray, IndexArray, overlapping_runs
from ...kernel.errors import InputError, Undecided
from ...kernel.moscow import expressions
from ...kernel.moscow.distances import MoscowDistances
from ...kernel.moscow.expressions import Expression
from ...kernel.moscow.metric import Moscow, Polar, distance, turns, undecided
from ...kernel.moscow.places import Places
from ...kernel.moscow.polar_sites import PolarSites
from ...kernel.sites.coordinates import Coordinates, exact_point, stored
from ...kernel.sites.distances import Distances
from ...kernel.sites.numbered import Sites
from ...kernel.sites.queries import Queries
from ...sweeps.observer import Observer
from ...sweeps.wavefront import WavefrontSweep
from ..edge_list import EdgeList, without_gaps
from ..window import Window
from .base import Path, Triple
from .irrational import EPSILON, IrrationalGeometry, Rough
from .moscow_paths import precise_path, rough_samples
from .seam import stitched

Place = tuple[Expression, Expression] | None  # a radius and an angle, or None for the centre
Item = TypeVar("Item")

MOST_RECENT = 4096  # vertices whose formulas are kept
FAR_ANGLE = 32.0  # beyond any of the unrolled plane, even a turn further


class _Coordinate(Definition):
    def __init__(
        self, key: Any, place: tuple[Expression, Expression], axis: int, origin: Rational
    ) -> None:
        self.key, self.place, self.axis, self.origin = (key, axis), place, axis, origin

    def bounds(self) -> Iterator[tuple[Rational, Rational]]:
        for (bits, radius), (_, angle) in zip(*(each.ladder() for each in self.place), strict=True):
            with working_precision(bits):
                precise = precise_intervals(bits)
                # Neither sine nor cosine changes faster than the angle.
                wave = precise.around((gmpy2.sin if self.axis else gmpy2.cos)(angle[0]))
                middle, error = precise.multiply(radius, precise.add(wave, (0.0, angle[1])))
            if gmpy2.is_finite(error):
                yield self.origin + mpq(middle) - mpq(error), self.origin + mpq(middle) + mpq(error)

    def equals(self, other: Definition) -> bool | None:
        """Recognise mirror images: equal radii, at the same angle from their axes."""
        if super().equals(other):
            return True
        if not isinstance(other, _Coordinate) or self.origin != other.origin:
            return None
        if expressions.limit_sign(expressions.subtract(self.place[0], other.place[0])):
            return None
        mine, theirs = (_less_quarters(each.place[1], each.axis) for each in (self, other))
        gaps = expressions.subtract(mine, theirs), expressions.add(mine, theirs)
        whole = (_less_quarters(gap, 4 * round(_quarters(gap) / 4)) for gap in gaps)
        return not all(map(expressions.limit_sign, whole))


def _quarters(angle: Expression) -> float:
    return expressions.in_doubles(angle)[0] / (np.pi / 2)


def _less_quarters(angle: Expression, count: int) -> Expression:
    return expressions.subtract(angle, expressions.multiply(mpq(count, 2), expressions.pi()))


class MoscowGeometry(IrrationalGeometry):
    has_bends = True

    def __init__(self, sites: Sites, polar: PolarSites, metric: Moscow) -> None:
        super().__init__(sites)
        self.polar, self.metric = polar, metric
        self.unrolled: IndexArray | None = None  # the copies that meet in each vertex
        self.query = lru_cache(maxsize=1)(lambda z: Polar(z, metric))
        self.recent_places: dict[tuple[int, ...], Place] = {}
        self.recent_ends: dict[tuple[tuple[int, ...], Window | None], tuple[Point, Place]] = {}

    @cached_property
    def predicates(self) -> PerturbedMoscow:
        return PerturbedMoscow(self.sites, self.polar)

    def sweep(self, observer: Observer | None = None) -> EdgeList:
        predicates = self.predicates
        unrolled = without_gaps(WavefrontSweep(predicates, predicates.count, observer).run())
        real, shift = np.asarray(predicates.real), np.asarray(predicates.shift)
        edges, self.unrolled = stitched(unrolled, real, shift, self.sites.frame.keys[:, 1])
        return edges

    @cached_property
    def copies(self) -> dict[tuple[int, ...], Sequence[int]]:
        if self.unrolled is None:
            self.sweep()  # after unpickling
        assert self.unrolled is not None
        triples = np.asarray(self.predicates.real)[self.unrolled].tolist()
        return dict(zip(map(tuple, triples), self.unrolled.tolist(), strict=True))

    def _copies(self, triple: Triple) -> Sequence[int]:
        return self.copies[tuple(triple)]

    def place(self, triple: Triple) -> Place:
        return _remembered(self.recent_places, tuple(triple), lambda: self._place(triple))

    def _end(self, triple: tuple[int, ...], window: Window | None) -> tuple[Point, Place]:
        return _remembered(
            self.recent_ends,
            (triple, window),
            lambda: (self.refined_vertex(triple, window), self.place(triple)),
        )

    def _place(self, triple: Triple) -> Place:
        radius, angle, unit = self.predicates.vertex(*self._copies(triple))
        if self._sign(radius, triple) == 0:
            return None
        return radius, expressions.divide(angle, unit)

    def near_meeting(self, copies: Triple) -> Point:
        """Return about where three of the sweep's copies meet, for a picture."""
        radius, angle, unit = self.predicates.vertex(*copies)
        size = expressions.in_doubles(expressions.multiply(radius, self.predicates.scale))[0]
        turn = expressions.in_doubles(expressions.divide(angle, unit))[0] if size else 0.0
        x, y = self.metric.origin
        size = mpq(min(size, 1e300)) / self.predicates.scale
        return x + size * mpq(math.cos(turn)), y + size * mpq(math.sin(turn))

    def _sign(self, value: Expression, sites: Sequence[int]) -> int:
        try:
            return expressions.limit_sign(value)
        except Undecided:
            raise undecided([self.polar[site] for site in sites]) from None

    def coordinates(self, triple: Triple) -> Sequence[Rational | Definition]:
        place, origin = self.place(triple), self.metric.origin
        if place is None:
            return origin
        key = str(self.metric), tuple(self.polar[site].key for site in triple)
        found: list[Any] = [_Coordinate(key, place, axis, origin[axis]) for axis in (0, 1)]
        quarters = round(_quarters(place[1]))
        if not self._sign(_less_quarters(place[1], quarters), triple):
            found[quarters % 2 == 0] = origin[quarters % 2 == 0]
        return found

    def filtered_vertices(self, triples: IndexArray) -> FloatArray:
        if not len(triples):
            return np.zeros((0, 2))
        copies, predicates = np.array(list(map(self._copies, triples.tolist()))), self.predicates
        numbers = np.array(list(map(predicates.vertex_case, *copies.T.tolist())))
        places, found = Places(self.polar), np.empty((len(triples), 2, 3))
        for case in np.unique(numbers).tolist():
            rows, pieces = np.flatnonzero(numbers == case), cases.pieces_of(case)
            kinds = tuple((cases.kind(piece), cases.side(piece)) for piece in pieces)
            shifts = np.asarray(predicates.shift)[copies[rows]] + list(map(cases.turns, pieces))
            found[rows] = places.meetings(kinds, cases.branch(case), triples[rows], shifts)
        return places.nearest_points(found)

    def coincidences(self, triples: IndexArray) -> IndexArray:
        """Return, for each vertex, the first one at its place."""
        rows = triples.tolist()
        same_as = np.arange(len(rows), dtype=np.int32)
        for crowd in self._crowds(list(map(self._copies, rows))):
            places = {at: self.place(rows[at]) for at in crowd}
            central = [at for at, place in places.items() if place is None]
            same_as[central] = central[:1]
            turned = [
                (at, place[0], expressions.add(place[1], turns(count)), count)
                for at, place in places.items()
                for count in (-1, 0, 1)
                if place
            ]
            known: dict[tuple[int, int, int], int] = {}  # a run comes again a turn away
            for run in _runs([each[2] for each in turned]):
                for group in self._equal_places([turned[each] for each in run], rows, known):
                    same_as[group] = same_as[group].min()
        return same_as

    def _crowds(self, copies: list[Triple]) -> Iterable[list[int]]:
        """Group the vertices at about one radius whose rough angles do not stand alone."""
        radii = np.array(list(starmap(self.predicates.radius_bounds, copies))).reshape(-1, 2)
        ringed = [(at, k) for k, ring in enumerate(overlapping_runs(*radii.T)) for at in ring]
        turned = [intervals.around(count * math.tau) for count in (-1, 0, 1)]
        angles = (self.predicates.rough_vertex(*copies[at])[1] for at, _ in ringed)
        ends = [intervals.ends(intervals.add(angle, turn)) for angle in angles for turn in turned]
        # Each ring gets a stretch of its own. Rounding keeps the order, so no overlap is lost.
        lower, upper = np.reshape(ends, (-1, 2)).T
        starts = np.repeat([4 * FAR_ANGLE * k for _, k in ringed], 3)
        lower, upper = np.fmax(lower, -FAR_ANGLE), np.fmin(upper, FAR_ANGLE)
        crowds = defaultdict[int, set[int]](set)
        for run in overlapping_runs(starts + lower, starts + upper):
            crowds[ringed[run[0] // 3][1]].update(ringed[each // 3][0] for each in run)
        return map(sorted, crowds.values())

    def _equal_places(
        self,
        places: list[tuple[int, Expression, Expression, int]],
        rows: list[Triple],
        known: dict[tuple[int, int, int], int],
    ) -> Iterator[list[int]]:
        """Sort vertices that doubles cannot tell apart, and yield those at each place."""

        def compare(first: Any, second: Any) -> int:
            if (pair := (first[0], second[0], first[3] - second[3])) not in known:
                sites = [*rows[first[0]], *rows[second[0]]]
                gaps = (expressions.subtract(first[k], second[k]) for k in (1, 2))
                known[pair] = next(filter(None, (self._sign(gap, sites) for gap in gaps)), 0)
                known[pair[1], pair[0], -pair[2]] = -known[pair]
            return known[pair]

        key = cmp_to_key(compare)
        for _, group in groupby(sorted(places, key=key), key):
            yield [each[0] for each in group]

    def path(
        self, left: int, right: int, start: Triple | None, end: Triple | None, window: Window | None
    ) -> Path:
        if left > right:
            return self.path(right, left, end, start, window).reversed()
        ends = [each and self._end(tuple(each), window) for each in (start, end)]
        inner, outer, fineness = self.polar[left], self.polar[right], self._fineness(window)
        return precise_path(inner, outer, self.metric.origin, fineness, ends, window)

    @cached_property
    def unit(self) -> float:
        unit = nearest_double(1 / self.predicates.scale)
        return unit if 1e-290 < unit < 1e290 else math.nan

    @cached_property
    def places(self) -> list[list[float]]:
        """Here they are radii and angles."""
        found: list[list[float]] = (self._rough * (self.unit, 1)).tolist()
        return found

    @cached_property
    def _center(self) -> list[float]:
        return list(map(nearest_double, self.metric.origin))

    def rough_vertex(self, triple: Triple) -> tuple[float, float, float]:
        (r, r_error), (angle, angle_error) = self.predicates.rough_vertex(*self._copies(triple))
        if not abs(angle) + angle_error < 100:
            return 0.0, 0.0, math.inf
        (x, y), r = self._center, r * self.unit
        error = (
            r_error * self.unit + abs(r) * angle_error + 16 * EPSILON * (abs(r) + abs(x) + abs(y))
        )
        return x + r * math.cos(angle), y + r * math.sin(angle), error

    def rough_between(
        self, left: int, right: int, start: Any, end: Any, rough: Rough
    ) -> list[float] | None:
        if left > right:
            found = self.rough_between(right, left, end, start, rough)
            return found and np.reshape(found, (-1, 3))[::-1].reshape(-1).tolist()
        level, sites = (
            self.sites.compare_x(left, right) == 0,
            (self.places[left], self.places[right]),
        )
        if not level and sites[0][1] == sites[1][1] and self.sites.compare_y(left, right):
            return None  # doubles do not tell the angles apart
        return rough_samples(*sites, level, self._center, (start, end), rough)

    def _fineness(self, window: Window | None) -> int:
        """The same for every edge, so that edges that coincide are rounded alike."""
        if window is None:
            return 0
        reaches = (abs(bound - self.metric.origin[at % 2]) for at, bound in enumerate(window[:4]))
        return int(max(1 / self.predicates.scale, *reaches) / window.tolerance).bit_length()

    def distances(self) -> Distances:
        scale = self.predicates.scale
        degree = (
            (float(scale) if 2.0**-900 < scale < 2.0**900 else np.nan) if self.metric.polar else 0
        )
        return MoscowDistances(self.sites, self._rough, degree)

    def queries(self, points: Coordinates) -> Queries:
        if not self.metric.polar:
            return Queries(points, self.predicates.scale, self.metric.origin)
        for row in np.flatnonzero(stored(points)[0][:, 0] < 0)[:1].tolist():
            radius = exact_point(points, row)[0]
            shown = float(radius) if isinstance(radius, Real) else exact_text(radius)[:40]
            raise InputError(f"point {row}: the radius {shown} is negative")
        return Queries(points, self.predicates.scale)

    def compare_distances(self, z: Point, p: int, q: int) -> int:
        if Real in map(type, z):
            raise InputError("under Moscow, a point this near to a border must be rational")
        first, second = (distance(self.query(z), self.polar[site]) for site in (p, q))
        return self._sign(expressions.subtract(first, second), (p, q))

    def length(self, p: int, q: int) -> float:
        return expressions.in_doubles(distance(self.polar[p], self.polar[q]))[0]

    def compare_lengths(self, edge: Sequence[int], other: Sequence[int]) -> int:
        first, second = (distance(self.polar[p], self.polar[q]) for p, q in (edge, other))
        return self._sign(expressions.subtract(first, second), [*edge, *other])

    @property
    def _rough(self) -> FloatArray:
        """The scaled radius and the angle of each site."""
        return np.asarray(self.predicates.rough).reshape(-1, 2)

    def rough_positions(self, chosen: NDArray[Any]) -> FloatArray:
        radius, angle = self._rough[chosen].T
        return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])


def _remembered(recent: dict[Any, Item], key: Any, make: Callable[[], Item]) -> Item:
    if key not in recent:
        if len(recent) == MOST_RECENT:
            recent.clear()
        recent[key] = make()
    return recent[key]


def _runs(values: list[Expression]) -> Iterator[list[int]]:
    """Yield each group of two or more places whose values may be equal."""
    ends = np.array([intervals.ends(expressions.in_doubles(value)) for value in values]).reshape(
        -1, 2
    )
    return overlapping_runs(ends[:, 0], ends[:, 1])
