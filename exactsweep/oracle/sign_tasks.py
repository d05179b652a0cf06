"""The tasks in which a candidate gives a predicate's sign."""

import math
import random
import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..checks.faults import Fault
from ..kernel.arithmetic.numbers import sign, to_rational
from ..kernel.errors import InputError
from ..kernel.formulas.predicate import Predicate
from ..kernel.predicates import incircle, orientation
from ..metrics.engine import Engine
from ..results.verdict import Verdict
from .inputs.close_calls import CLOSE_CALLS, close_call, short_ties
from .inputs.domains import Limits
from .inputs.fitting import fitted
from .inputs.near_zeros import NearZeros
from .tasks import EASY, ORDINARY_TRIALS, Case, Task


class OrientationTask(Task):
    name, size = "orientation", 3
    call = "{function}(*points.copy()), xs.kernel.{task}(*points)"
    truth = orientation

    def require(self) -> None:
        if not self.engine.has_half_planes:
            raise InputError(f"the task {self.name} is for the metric l2 only")

    def trial(self, seed: int, trial: int) -> tuple[str, Case]:
        """Three in four are close calls, unless the domain names its generators."""
        if self.limits.domain.kinds or trial % 4 == 3:
            kind, case = super().trial(seed, trial if self.limits.domain.kinds else trial // 4)
        else:
            own, kinds = random.Random(f"{seed} {trial}"), list(CLOSE_CALLS[self.size])
            kind = own.choice(kinds)
            case = self.case(close_call(kind, self.size, own.getrandbits(64), self.limits))
        return kind, case

    def easy_cases(self) -> list[Case]:
        points = self.limits.array(fitted(EASY, 0, self.limits))[: self.size]
        swapped = points[[1, 0, *range(2, self.size)]]
        return [self.case(each) for each in (points, swapped) if self.limits.allows(each)]

    def short_inputs(self) -> Iterable[NDArray[Any]]:
        return short_ties(self.size, self.limits)

    def may_refuse(self, case: Case) -> bool:
        return False

    def judge(self, case: Case, output: Any) -> Verdict:
        is_text, meant = isinstance(output, bytes), self.truth(*case.shown().tolist())
        found = _sign(output.decode(errors="replace").strip() if is_text else output)
        with suppress(InputError):  # as decimals, the arguments may give a formula no value
            written = (list(map(repr, row)) if row[1:] else repr(row[0]) for row in case.rows())
            if found == meant or (is_text and found == self.truth(*written)):
                return self.verdict(case)
        message = f"it gave {'NaN' if found is None else found}, but the sign is {meant}"
        return self.verdict(case, (Fault("wrong sign", tuple(range(self.size)), message),))


class IncircleTask(OrientationTask):
    name, size = "incircle", 4
    truth = incircle


class FormulaTask(OrientationTask):
    """Any predicate. A row on which its formula has no value is no case."""

    def __init__(self, engine: Engine[Any], limits: Limits, truth: Predicate) -> None:
        self.truth, self.name, self.size = truth, truth.__name__, len(truth.dimensions)
        super().__init__(engine, limits, None)
        self.zeros = NearZeros(truth, limits)
        if not any(self.accepts(self.trial(0, number)[1].points) for number in range(40)):
            raise InputError(
                f"{self.name} has no value on any input that was tried; "
                "give the domain bounds within which its radicands are not negative"
            )
        home = sys.modules.get(truth.__module__) if truth.__module__ != "__main__" else None
        names = [name for name, each in vars(home).items() if each is truth] if home else []
        is_ours = str(truth.__module__).startswith("exactsweep.")
        self.module = truth.__module__ if names and not is_ours else ""
        own = f"{self.module or 'xs.kernel'}.{names[0]}" if names else "predicate"
        self.call = f"{{function}}(*points), {own}(*points)"

    def case(self, points: NDArray[Any], segments: Any = None) -> Case:
        kept = np.where(self.zeros.is_used, points, points.dtype.type(0))
        return Case(self.name, kept, dimensions=self.truth.dimensions)

    def accepts(self, points: NDArray[Any]) -> bool:
        return len(points) == self.size and self.zeros.allows(points)

    def trial(self, seed: int, trial: int) -> tuple[str, Case]:
        """One in four takes its numbers from a set in the plane, as all do if the domain says."""
        own, zeros = random.Random(f"{seed} {trial}"), self.zeros
        if self.limits.domain.kinds or trial % 4 == 3:
            number = trial if self.limits.domain.kinds else trial // 4
            kind, points = self.hard_points(seed, number, (zeros.count + 1) // 2)
            return kind, self.case(zeros.array(np.resize(points, zeros.count).tolist()))
        kind = own.choice(zeros.kinds(trial >= ORDINARY_TRIALS))
        return kind, self.case(zeros.array(zeros.row(kind, own)))

    def easy_cases(self) -> list[Case]:
        return [self.case(self.zeros.array(row)) for row in self.zeros.easy_rows()]

    def short_inputs(self) -> Iterable[NDArray[Any]]:
        return map(self.zeros.array, self.zeros.short_ties())

    def script(self, case: Case) -> list[str]:
        arrays = f"points = [numpy.array(each, {case.points.dtype.name!r})[()] for each in points]"
        return [f"import {self.module}"] * bool(self.module) + [arrays]

    def verdict(self, case: Case, faults: tuple[Fault, ...] = ()) -> Verdict:
        """A verdict's points are in the plane, so other arguments are left to the finding."""
        if set(self.truth.dimensions) != {2}:
            faults = tuple(replace(each, sites=()) for each in faults)
            case = Case(self.name, np.zeros((0, 2)))
        return replace(super().verdict(case, faults), _task="predicate")


def _sign(value: Any) -> int | None:
    """An overflow has the sign of its infinity, and NaN has none."""
    if isinstance(value, str) and re.fullmatch(r"(?i)[-+]?(inf(inity)?|nan)", value):
        value = float(value)
    if isinstance(value, float):
        return None if math.isnan(value) else int(np.sign(value))
    if isinstance(value, bool):
        raise InputError(f"expected a number with a sign, not {value}")
    return sign(to_rational(value))
