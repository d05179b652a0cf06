"""The task in which a candidate fills a polygon with triangles."""

import random
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..entry_points.polygons import judged_polygon
from ..kernel.errors import InputError
from ..results.verdict import Verdict
from ..tables.points import Points
from ..tables.rings import Rings
from .inputs.fitting import fitted
from .inputs.polygons import hard_polygon, is_allowed, split
from .tasks import Case, Task, as_written, listed

EASY = [(1, 1), (14, 2), (15, 11), (6, 13)]


class PolygonTask(Task):
    name = "polygon"
    call = "xs.check_polygon(rings, {function}([ring.copy() for ring in rings]))"

    def require(self) -> None:
        if not self.engine.has_half_planes:
            raise InputError("the task polygon has no metric")
        if not self.limits.outlines:
            raise InputError("for the task polygon, the domain's kinds must name an outline")

    def case(self, points: NDArray[Any], segments: Any = None) -> Case:
        return Case(
            self.name,
            points,
            rings=np.zeros(len(points), np.int32) if segments is None else segments,
        )

    def is_fair(self, case: Case) -> bool:
        assert case.rings is not None
        return is_allowed(case.points, case.rings, self.limits)

    def easy_cases(self) -> list[Case]:
        points = self.limits.array(fitted(EASY, 0, self.limits))
        return list(filter(self.is_fair, (self.case(points[:3]), self.case(points))))

    def trial(self, seed: int, trial: int) -> tuple[str, Case]:
        turn, which = divmod(trial, len(self.limits.outlines))
        kind, rng = self.limits.outlines[which], random.Random(f"{seed} {trial}")
        return kind, self.case(*hard_polygon(kind, self.size_of(turn), rng, self.limits))

    def script(self, case: Case) -> list[str]:
        return [f"rings = [numpy.array(ring, {case.points.dtype.name!r}) for ring in rings]"]

    def may_refuse(self, case: Case) -> bool:
        return False

    def judge(self, case: Case, output: Any) -> Verdict:
        assert case.rings is not None
        sizes = [len(ring) for ring in split(case.points, case.rings)]
        rings, listing = (
            Rings(Points(case.points), sizes, [at > 0 for at in range(len(sizes))]),
            listed(output),
        )
        verdict = judged_polygon(rings, listing, False)
        if not verdict and isinstance(output, bytes):
            with suppress(InputError):  # as decimals, it may not be valid
                return (
                    judged_polygon(rings._replace(points=as_written(case)), listing, False)
                    or verdict
                )
        return verdict
