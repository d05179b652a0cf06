"""The Moscow metric."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpq

from ..degeneracy.duplicates import Numbering, X, sorted_sites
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
from ..tracing.watchers import WATCHERS
from .engine import Engine


class MoscowEngine(Engine[Moscow]):
    def geometry(self, points: Points) -> tuple[MoscowGeometry, Numbering]:
        """Sites go by radius and then angle. The `Sites` hold the ranks of those two."""
        polar = PolarSites(points, self.metric)
        sites, numbering = sorted_sites(Points(polar.ranks()), X)
        return MoscowGeometry(sites, polar.take(numbering.first), self.metric), numbering

    def record(self, points: Points, method: str) -> tuple[Recording, Callable[[], Staging]]:
        geometry, numbering = self.geometry(points)
        predicates = geometry.predicates
        real, shift = np.asarray(predicates.real), np.asarray(predicates.shift)
        is_real = ((shift == 0) & (real > 0)).tolist()  # the two ends of site 0's cell are wrong
        recording = Recording(predicates, geometry.sites, numbering.first[real].tolist(), is_real)
        WATCHERS[method](recording)
        recording.finish()
        scene = partial(MoscowScene, self.cartesian(points), self.metric.origin)
        return recording, lambda: Staging(scene(), geometry.near_meeting)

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
