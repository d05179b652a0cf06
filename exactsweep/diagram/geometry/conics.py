"""What geometries share whose edges are conics, and so can be sampled all at once, on arrays."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...kernel.arithmetic.definitions import Definition
from ...kernel.arithmetic.numbers import Rational
from ...kernel.arithmetic.reals import Real, definition_of, plainly
from ...kernel.arrays import NONE, FloatArray
from ...progress import tracked
from ..edge_list import EdgeList
from ..segments import Line, Segments, linked
from ..window import Window
from .irrational import IrrationalGeometry, Rough, rough_window

Samples = tuple[Any, Any, Any]  # each point's edge, its order along that, and the points


def as_coordinates(values: Iterable[Any]) -> list[Rational | Definition]:
    exact = map(plainly, values)
    return [definition_of(each) if isinstance(each, Real) else each for each in exact]


class ConicGeometry(IrrationalGeometry):
    def rough_samples(
        self, edges: EdgeList, ends: FloatArray, rough: Rough
    ) -> tuple[NDArray[np.bool_], list[Samples]]:
        """Return for which edges doubles suffice, and those edges' points, their ends included.

        An end at infinity is NaN in `ends`, and is to be cut off beyond the box.
        """
        raise NotImplementedError

    def polylines(self, edges: EdgeList, window: Window) -> tuple[FloatArray, Any, dict[int, Line]]:
        """Return what `linked` takes."""
        vertices = np.append(self.nearest_vertices(edges.triples), [(np.nan, np.nan)], axis=0)
        ends, rough = vertices[edges.origin.reshape(-1, 2)], rough_window(window)
        parts: list[Samples] = [(np.zeros(0, int), np.zeros(0), vertices[:0])]
        is_fine = np.zeros(len(ends), bool)
        if rough and len(ends) and 1e-290 < self.unit < 1e280:
            with np.errstate(all="ignore"):
                is_fine, parts = self.rough_samples(edges, ends, rough)
        lines = {}
        for edge in tracked("edges", np.flatnonzero(~is_fine).tolist()):
            corners, lines[edge] = self.edge_path(edges, edge, window).rounded()
            for k in (k for k in (0, 1) if edges.origin[2 * edge + k] != NONE):
                corners[-k] = ends[edge, k].tolist()
            parts.append((np.full(len(corners), edge), np.arange(len(corners)), np.array(corners)))
        numbers, order, points = map(np.concatenate, zip(*parts, strict=True))
        counts = np.bincount(numbers, minlength=len(ends)).astype(np.int32)
        starts = np.cumsum(counts - 1) - (counts - 1)
        exact = {
            at: line for edge in lines for at, line in enumerate(lines[edge], int(starts[edge]))
        }
        return points[np.lexsort((order, numbers))], counts, exact

    def segments(self, edges: EdgeList, perturbed: EdgeList, window: Window) -> Segments:
        return linked(edges, *self.polylines(edges, window))
