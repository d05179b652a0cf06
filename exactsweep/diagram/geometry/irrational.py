"""What geometries with irrational vertices share."""

import math
from array import array
from collections.abc import Sequence
from functools import cached_property, cmp_to_key, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from gmpy2 import mpq

from ...kernel.arithmetic.definitions import Definition
from ...kernel.arithmetic.numbers import Point, Rational, nearest_double, to_fraction
from ...kernel.arithmetic.reals import Real
from ...kernel.arrays import FloatArray, IndexArray
from ...progress import tracked
from ..edge_list import EdgeList
from ..segments import Line, Segments, linked
from ..window import Window
from .base import Geometry, Triple

EPSILON = 2.0**-53
SHARE = 0.9  # of the tolerance, for chords; the rest is for the errors of their ends


class Rough(NamedTuple):
    """A window in doubles."""

    box: list[float]
    tolerance: float
    reach: float  # within this of the origin, rounding is far below the tolerance


@lru_cache(maxsize=1)
def rough_window(window: Window) -> Rough | None:
    *box, tolerance = map(nearest_double, window)
    reach = tolerance / (512 * EPSILON)
    usable = 1e-140 < tolerance < 1e130 and sum(map(abs, box)) < reach
    return Rough(box, tolerance, reach) if usable else None


class IrrationalGeometry(Geometry):
    """A geometry whose vertices and lengths need not be rational."""

    straight = False

    def coordinates(self, triple: Triple) -> Sequence[Rational | Definition]:
        """Return a vertex's x and y."""
        raise NotImplementedError

    def compare_lengths(self, edge: Sequence[int], other: Sequence[int]) -> int:
        raise NotImplementedError

    def vertex(self, triple: Triple) -> tuple[Any, Any]:
        x, y = (
            Real(each) if isinstance(each, Definition) else to_fraction(each)
            for each in self.coordinates(triple)
        )
        return x, y

    def stored_vertex(self, triple: Triple) -> tuple[Any, Any]:
        return self.vertex(triple)

    def nearest_vertex(self, triple: Triple) -> Sequence[float]:
        return [
            float(each) if isinstance(each, Real) else nearest_double(each)
            for each in self.vertex(triple)
        ]

    @cached_property
    def unit(self) -> float:
        return nearest_double(1 / self.scale)

    @cached_property
    def places(self) -> list[list[float]]:
        """About where the sites are. NaN if doubles cannot say."""
        usable = 1e-290 < self.unit < 1e280
        found: list[list[float]] = (
            self.sites.frame.high * (self.unit if usable else np.nan)
        ).tolist()
        return found

    def rough_vertex(self, triple: Triple) -> tuple[float, float, float]:
        """Return a vertex's x and y and about how far off they may be, if that is cheap."""
        return 0.0, 0.0, math.inf

    def rough_between(
        self, left: int, right: int, start: Any, end: Any, rough: Rough
    ) -> list[float] | None:
        """Return t, x and y for the samples between an edge's ends, if doubles are good enough.

        Each end is two doubles, or empty at infinity. The samples then reach out of the box.
        """
        raise NotImplementedError

    def near_vertex(self, triple: Triple, window: Window | None) -> Point:
        """Return a rational point far nearer to a vertex than the tolerance, wherever it is."""
        if window is not None and (rough := rough_window(window)):
            x, y, error = self.rough_vertex(triple)
            if error < rough.tolerance / 1024:
                return mpq(x), mpq(y)
        return self.refined_vertex(triple, window)

    def near_corner(self, triple: Triple, size: Rational) -> Point:
        return self.near_vertex(triple, Window(0, 0, size, size, size / 1000))

    def refined_vertex(self, triple: Triple, window: Window | None) -> Point:
        width = math.inf if window is None else window.tolerance / 2**32
        x, y = (
            next(low for low, high in each.bounds() if high - low < width)
            if isinstance(each, Definition)
            else each
            for each in self.coordinates(triple)
        )
        return x, y

    def segments(self, edges: EdgeList, perturbed: EdgeList, window: Window) -> Segments:
        rough, vertices = rough_window(window), []
        for triple in tracked("vertices", edges.triples.tolist()):
            x, y, error = self.rough_vertex(triple) if rough else (0.0, 0.0, math.inf)
            if not (rough and error < rough.tolerance / 1024):
                x, y = map(nearest_double, self.refined_vertex(triple, window))
            vertices.append([x, y])
        vertices.append([])  # for NONE
        flat = array("d")  # three numbers for each corner, as a Sampler gives them
        counts, exact = [], dict[int, Line]()
        rows = np.column_stack([edges.pairs(), edges.origin.reshape(-1, 2)]).tolist()
        for edge, (left, right, first, last) in enumerate(tracked("edges", rows)):
            start, end, before = vertices[first], vertices[last], len(flat)
            between = self.rough_between(left, right, start, end, rough) if rough else None
            if between is None:
                corners, lines = self.edge_path(edges, edge, window).rounded()
                exact.update(enumerate(lines, before // 3 - edge))
                corners[0], corners[-1] = start or corners[0], end or corners[-1]
                flat.fromlist([value for corner in corners for value in (0.0, *corner)])
            else:
                flat.fromlist([0.0, *start] if start else [])
                flat.fromlist(between)
                flat.fromlist([0.0, *end] if end else [])
                if len(flat) == before + 3:
                    flat.extend(flat[before:])
            counts.append((len(flat) - before) // 3)

        points = np.asarray(flat).reshape(-1, 3)[:, 1:]
        return linked(edges, points, np.array(counts, np.int32), exact)

    def length_ranks(self, edges: IndexArray) -> FloatArray:
        pairs = edges.tolist()
        order = sorted(range(len(pairs)), key=lambda at: self.length(*pairs[at]))
        order.sort(key=cmp_to_key(lambda i, j: self.compare_lengths(pairs[i], pairs[j])))
        ranks = np.zeros(len(pairs))
        ranks[order[1:]] = np.cumsum(
            [self.compare_lengths(pairs[j], pairs[i]) for i, j in pairwise(order)]
        )
        return ranks
