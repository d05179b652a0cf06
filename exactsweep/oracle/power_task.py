"""The task in which a candidate gives the regular triangulation of weighted points."""

import random
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..entry_points.weighing import weighed_engine
from ..kernel.arithmetic.numbers import to_fraction
from ..kernel.errors import InputError
from ..kernel.sites.coordinates import exact_points
from ..metrics.engine import Engine
from ..tables.points import Points
from .inputs.weights import WEIGHT_FAMILIES
from .tasks import Case, Task


class PowerTask(Task):
    """A case's rows are x, y and a weight, which may be any number of the domain's type."""

    name = "power"
    call = "xs.check(points, {function}(points.copy(), weights.copy()), weights=weights)"

    def require(self) -> None:
        if not self.engine.has_half_planes:
            raise InputError("the task power is for the metric l2 only")

    def case(self, points: NDArray[Any], segments: Any = None) -> Case:
        """Plain points get the weights 0 and 1 in turn."""
        weights = points[:, 2] if points.shape[1] > 2 else np.arange(len(points)) % 2
        rows = np.column_stack([points[:, :2], weights.astype(points.dtype)])
        return Case(self.name, rows)

    def accepts(self, points: NDArray[Any]) -> bool:
        return super().accepts(points[:, :2])

    def trial(self, seed: int, trial: int) -> tuple[str, Case]:
        name, points, rng = self.varied(list(WEIGHT_FAMILIES), seed, trial)
        exact = WEIGHT_FAMILIES[name](exact_points(Points(points)), random.Random(rng))
        weights = np.array([self.limits.type.nearest(to_fraction(w)) for w in exact], points.dtype)
        return name, self.case(np.column_stack([points, weights]))

    def script(self, case: Case) -> list[str]:
        return [
            *super().script(case),
            f"weights = numpy.array(weights, {case.points.dtype.name!r})",
        ]

    def engine_for(self, case: Case, points: Points, is_written: bool) -> Engine[Any]:
        weights = case.points[:, 2].tolist()
        return weighed_engine(points, "l2", list(map(repr, weights)) if is_written else weights)
