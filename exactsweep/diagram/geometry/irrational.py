"""What geometries with irrational vertices share."""

import math
from collections.abc import Sequence
from functools import cmp_to_key
from itertools import pairwise
from typing import Any

import numpy as np

from ...kernel.arrays import FloatArray, IndexArray
from ...kernel.numbers import Point, Rational, nearest_double, to_fraction
from ...kernel.reals import Definition, Real
from ..window import Window
from .base import Geometry, Triple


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

    def nearest_vertex(self, triple: Triple) -> Sequence[float]:
        return [
            float(each) if isinstance(each, Real) else nearest_double(each)
            for each in self.vertex(triple)
        ]

    def near_vertex(self, triple: Triple, window: Window | None) -> Point:
        """Return a rational point far nearer to a vertex than the tolerance, wherever it is."""
        width = math.inf if window is None else window.tolerance / 2**32
        x, y = (
            next(low for low, high in each.bounds() if high - low < width)
            if isinstance(each, Definition)
            else each
            for each in self.coordinates(triple)
        )
        return x, y

    def length_ranks(self, edges: IndexArray) -> FloatArray:
        pairs = edges.tolist()
        order = sorted(range(len(pairs)), key=lambda at: self.length(*pairs[at]))
        order.sort(key=cmp_to_key(lambda i, j: self.compare_lengths(pairs[i], pairs[j])))
        ranks = np.zeros(len(pairs))
        ranks[order[1:]] = np.cumsum(
            [self.compare_lengths(pairs[j], pairs[i]) for i, j in pairwise(order)]
        )
        return ranks
