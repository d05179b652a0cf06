"""The Moscow metric."""

import math
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpq

from ..degeneracy.duplicates import Numbering, X, sorted_sites
from ..diagram.edge_list import EdgeList
from ..diagram.geometry.moscow import MoscowGeometry
from ..kernel.arithmetic.definitions import height_bits
from ..kernel.arithmetic.numbers import Point
from ..kernel.arithmetic.precisions import working_precision
from ..kernel.arithmetic.vectors import minus
from ..kernel.moscow.metric import Moscow
from ..kernel.moscow.polar_sites import PolarSites
from ..kernel.sites.coordinates import Coordinates, exact_points, to_coordinates
from ..tracing.recording import Recording
from ..tracing.scenes import MoscowScene
from ..tracing.views import Staging
from .engine import Engine
from .methods import Method


class MoscowEngine(Engine[Moscow]):
    def geometry(self, points: Coordinates) -> tuple[MoscowGeometry, Numbering]:
        """Sites go by radius and then angle. The `Sites` hold the ranks of those two."""
        polar = PolarSites(points, self.metric)
        sites, numbering = sorted_sites(to_coordinates(polar.ranks()), X)
        return MoscowGeometry(sites, polar.take(numbering.first), self.metric), numbering

    def cartesian(self, points: Coordinates) -> list[Point]:
        given, (x, y) = super().cartesian(points), self.metric.origin
        if not self.metric.polar:
            return given
        turned = ((r, math.radians(angle % 360)) for r, angle in given)
        return [(x + r * mpq(math.cos(a)), y + r * mpq(math.sin(a))) for r, a in turned]

    def extremes(self, points: Coordinates) -> list[Point]:
        return self.cartesian(points) if self.metric.polar else super().extremes(points)

    def as_given(self, places: Any) -> Coordinates:
        points = to_coordinates(places)
        return (
            to_coordinates(map(self._polar, exact_points(points))) if self.metric.polar else points
        )

    def _polar(self, place: Point) -> Point:
        x, y = minus(place, self.metric.origin)
        with working_precision(128 + max(height_bits(x), height_bits(y))):
            return mpq(gmpy2.hypot(x, y)), mpq(gmpy2.degrees(gmpy2.atan2(y, x)))


class MoscowWaves(Method):
    engine: MoscowEngine

    def perturbed(
        self, points: Coordinates, geometry: Any, numbering: Numbering, recording: Recording | None
    ) -> EdgeList:
        if recording is not None:
            real, shift = map(np.asarray, (geometry.predicates.real, geometry.predicates.shift))
            is_real = (shift == 0) & (real > 0)  # the two ends of site 0's cell are wrong
            first = numbering.first
            recording.begin(geometry.sites, first.tolist(), first[real].tolist(), is_real.tolist())
        edges: EdgeList = geometry.sweep(recording)
        return edges

    def staging(self, points: Coordinates, recording: Recording) -> Staging:
        scene = MoscowScene(self.engine.cartesian(points), self.metric.origin)
        return Staging(scene, self.engine.geometry(points)[0].near_meeting)
