"""The Moscow metric."""

import math
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpq

from ..degeneracy.duplicates import Numbering, X, sorted_sites
from ..diagram.edge_list import EdgeList
from ..diagram.geometry.moscow import MoscowGeometry
from ..kernel.moscow.metric import Moscow
from ..kernel.moscow.polar_sites import PolarSites
from ..kernel.numbers import Point
from ..kernel.points import Points, exact_points
from ..kernel.precise import working_precision
from ..kernel.reals import height_bits
from ..kernel.vectors import minus
from ..tracing.recording import Recording
from ..tracing.scenes import MoscowScene
from ..tracing.views import Staging
from .engine import Engine


class MoscowEngine(Engine[Moscow]):
    def geometry(self, points: Points) -> tuple[MoscowGeometry, Numbering]:
        """Sites go by radius and then angle. The `Sites` hold the ranks of those two."""
        polar = PolarSites(points, self.metric)
        sites, numbering = sorted_sites(Points(polar.ranks()), X)
        return MoscowGeometry(sites, polar.take(numbering.first), self.metric), numbering

    def perturbed(
        self,
        points: Points,
        geometry: Any,
        numbering: Numbering,
        method: str | None,
        recording: Recording | None = None,
    ) -> EdgeList:
        if recording is not None:
            real, shift = map(np.asarray, (geometry.predicates.real, geometry.predicates.shift))
            is_real = (shift == 0) & (real > 0)  # the two ends of site 0's cell are wrong
            first = numbering.first
            recording.begin(geometry.sites, first.tolist(), first[real].tolist(), is_real.tolist())
        edges: EdgeList = geometry.sweep(recording)
        return edges

    def staging(self, points: Points, method: str, recording: Recording) -> Staging:
        scene = MoscowScene(self.cartesian(points), self.metric.origin)
        return Staging(scene, self.geometry(points)[0].near_meeting)

    def cartesian(self, points: Points) -> list[Point]:
        given, (x, y) = super().cartesian(points), self.metric.origin
        if not self.metric.polar:
            return given
        turned = ((r, math.radians(angle % 360)) for r, angle in given)
        return [(x + r * mpq(math.cos(a)), y + r * mpq(math.sin(a))) for r, a in turned]

    def extremes(self, points: Points) -> list[Point]:
        return self.cartesian(points) if self.metric.polar else super().extremes(points)

    def as_given(self, places: Any) -> Points:
        points = Points(places)
        return Points(map(self._polar, exact_points(points))) if self.metric.polar else points

    def _polar(self, place: Point) -> Point:
        x, y = minus(place, self.metric.origin)
        with working_precision(128 + max(height_bits(x), height_bits(y))):
            return mpq(gmpy2.hypot(x, y)), mpq(gmpy2.degrees(gmpy2.atan2(y, x)))
