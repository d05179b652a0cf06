"""Vertices and edges where the sites are points and segments.

An edge between a point and a segment that does not end there is an arc of a parabola, which is a
quadratic Bézier curve. Every other edge is straight, and only those reach infinity.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ...kernel.arithmetic.definitions import Definition
from ...kernel.arithmetic.numbers import Point, Rational
from ...kernel.arithmetic.reals import plainly, to_double
from ...kernel.arithmetic.vectors import dot, lift, minus, turn
from ...kernel.arrays import NONE, FloatArray, IndexArray
from ...kernel.segments.disks import SegmentDisks
from ...kernel.sites.numbered import Sites
from ...progress import tracked
from ..edge_list import EdgeList
from ..window import Window
from .base import Path, Triple
from .conics import ConicGeometry, Samples, as_coordinates
from .irrational import EPSILON, SHARE, Rough


def samples(arcs: NDArray[Any], box: Sequence[Any], tolerance: Any) -> tuple[Any, Any, Any]:
    """Halve arcs, each three control points, until they are flat or clear of the box.

    Return each new point's arc, its parameter, and the point. The numbers are doubles or exact.
    """
    # A long exact arc is halved more often than a double has bits.
    half = mpq(1, 2) if arcs.dtype == object else 0.5
    numbers, middles, step = np.arange(len(arcs)), np.full(len(arcs), half, arcs.dtype), half / 2
    found = [(numbers[:0], middles[:0], arcs[:0, 0])]
    limit = tolerance / 1024  # a cell of two edges needs a third corner
    while len(arcs):
        is_bent = np.abs(arcs[:, 0] + arcs[:, 2] - 2 * arcs[:, 1]).sum(axis=1) > 4 * limit
        is_near = ((arcs.max(axis=1) >= box[:2]) & (arcs.min(axis=1) <= box[2:])).all(axis=1)
        arcs, numbers, middles = (each[is_bent & is_near] for each in (arcs, numbers, middles))
        early, late = (arcs[:, 0] + arcs[:, 1]) / 2, (arcs[:, 1] + arcs[:, 2]) / 2
        found.append((numbers, middles, point := (early + late) / 2))
        halves = np.stack([arcs[:, 0], early, point], 1), np.stack([point, late, arcs[:, 2]], 1)
        arcs, numbers = np.concatenate(halves), np.tile(numbers, 2)
        middles, step, limit = np.concatenate([middles - step, middles + step]), step / 2, tolerance
    numbers, middles, points = map(np.concatenate, zip(*found, strict=True))
    return numbers, middles, points


class SegmentGeometry(ConicGeometry):
    """A vertex is known by its three points or sides, and an edge's sites by their `ends`."""

    def __init__(self, sites: Sites, segments: IndexArray, ends: IndexArray) -> None:
        super().__init__(sites)
        self.disks, self.ends, self.count = SegmentDisks(sites, segments, 1), ends, len(ends)

    def coordinates(self, triple: Triple) -> Sequence[Rational | Definition]:
        return as_coordinates(self.disks.exactly(triple, False))

    def filtered_vertices(self, triples: IndexArray) -> FloatArray:
        return self.disks.nearest(triples, False)

    def radius(self, triple: Triple) -> Any:
        return plainly(self.disks.exactly(triple, True)[0])

    def radii(self, triples: IndexArray) -> FloatArray:
        found = self.disks.nearest(triples, True)[:, 0]
        for at in tracked("radii", np.flatnonzero(np.isnan(found)).tolist()):
            found[at] = to_double(self.radius(triples[at].tolist()))
        return found

    def _roles(self, pairs: IndexArray) -> tuple[Any, Any, Any]:
        """Return each edge's focus, or NONE if it is straight; and the two ends of its base.

        That is the directrix, or else a way from the left site to the right one.
        """
        (a, b), (c, d) = self.ends[pairs].transpose(1, 2, 0)
        is_apart = (a != c) & (a != d) & (b != c) & (b != d)
        focus = np.where(is_apart & ((a == b) != (c == d)), np.where(a == b, a, c), NONE)
        is_forward = a + b < c + d  # straight edges to infinity have sites on one line
        tails = np.where(focus == NONE, np.where(is_forward, a, b), np.where(a == b, c, a))
        heads = np.where(focus == NONE, np.where(is_forward, d, c), np.where(a == b, d, b))
        return focus, tails, heads

    def path(
        self, left: int, right: int, start: Triple | None, end: Triple | None, window: Window | None
    ) -> Path:
        focus, tail, head = (int(each[0]) for each in self._roles(np.array([(left, right)])))
        p, q = self.site(tail), self.site(head)
        points = [self.refined_vertex(each, window) for each in (start, end) if each is not None]
        if focus != NONE and window is not None and start is not None and end is not None:
            arc = (
                points[0],
                self._control(self.site(focus), p, q, (start, end), points, window),
                points[1],
            )
            _, order, between = samples(np.array([arc], object), window[:4], window.tolerance / 2)
            points[1:1] = map(tuple, between[np.argsort(order)].tolist())
        (across, up), shared = (
            minus(q, p),
            {*self.ends[left].tolist()} & {*self.ends[right].tolist()},
        )
        middle = self.site(shared.pop()) if shared else (p[0] + across / 2, p[1] + up / 2)
        return Path(
            points or [middle],
            (up, -across) if start is None else None,
            (-up, across) if end is None else None,
        )

    def _control(
        self, focus: Point, p: Point, q: Point, ends: Any, near: list[Point], window: Window
    ) -> Point:
        """A narrow parabola magnifies the errors of its ends, so those are refined further."""
        (x, y), area = minus(q, p), turn(p, q, focus)
        chord = sum(map(abs, minus(*near))) + window.tolerance
        share = min(abs(area) / (abs(x) + abs(y)) / chord * 2**20, 1)
        finer = window._replace(tolerance=window.tolerance * share)
        first, last = (self.refined_vertex(each, finer) for each in ends)
        depth = dot(minus(last, first), (x, y)) ** 2 / (4 * area * lift((x, y)))
        return (first[0] + last[0]) / 2 + depth * y, (first[1] + last[1]) / 2 - depth * x

    def _rough_arcs(self, edges: EdgeList, ends: FloatArray, rough: Rough) -> tuple[Any, Any]:
        """Return each edge's control points, with rays cut off, and whether doubles suffice."""
        (focus, tails, heads), high = self._roles(edges.pairs()), self.sites.frame.high
        noise = 0.0 if self.sites.doubles else 4 * EPSILON * np.abs(high).max()
        step, offset = high[heads] - high[tails], high[focus] - high[tails]
        length, is_far = np.hypot(*step.T), edges.origin.reshape(-1, 2) == NONE
        way, tilt = step / length[:, None], 8 * EPSILON + noise / length
        normal, size = way[:, ::-1] * (-1, 1), np.nansum(np.abs(ends), axis=(1, 2))
        reach = 2 * (size + sum(map(abs, rough.box)))
        ends[:, 1] = np.where(is_far[:, 1:], ends[:, 0] + normal * reach[:, None], ends[:, 1])
        chord = ends[:, 1] - ends[:, 0]
        height, span = (normal * offset).sum(axis=1) * self.unit, np.abs((way * chord).sum(axis=1))
        blur = (tilt * np.hypot(*offset.T) + noise) * self.unit / np.abs(height)
        slip = 4 * EPSILON * size + tilt * np.hypot(*chord.T)
        depth = np.where(focus == NONE, 0.0, span * span / (4 * height))
        error = np.abs(depth) * blur + (2 * span + slip) * slip / np.abs(height)
        error = np.where(
            focus == NONE, is_far[:, 1] * tilt * reach, np.where(blur < 0.25, error, np.inf)
        )
        control = ends.mean(axis=1) - normal * depth[:, None]
        is_fine = (error < rough.tolerance / 32) & (size < rough.reach) & ~is_far[:, 0]
        return np.stack([ends[:, 0], control, ends[:, 1]], 1), is_fine & np.isfinite(control).all(
            axis=1
        )

    def rough_samples(
        self, edges: EdgeList, ends: FloatArray, rough: Rough
    ) -> tuple[NDArray[np.bool_], list[Samples]]:
        arcs, is_fine = self._rough_arcs(edges, ends.copy(), rough)
        fine = np.flatnonzero(is_fine)
        numbers, order, points = samples(arcs[fine], rough.box, SHARE * rough.tolerance)
        outer = [(fine, np.full(len(fine), k / 2), arcs[fine, k]) for k in (0, 2)]
        return is_fine, [(fine[numbers], order, points), *outer]
