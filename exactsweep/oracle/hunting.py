"""`hunt`: feeds hard inputs to a candidate until it fails."""

import math
import random
import time
from collections import deque
from concurrent.futures import Executor, Future
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np

from ..checks.faults import Fault
from ..degeneracy.generators import FAMILIES, generate
from ..entry_points.checking import check
from ..entry_points.sweeping import delaunay
from ..kernel.arrays import FloatArray, read_only
from ..kernel.errors import InputError, excerpt
from ..kernel.metrics import Metric
from ..kernel.points import Points
from ..kernel.progress import report
from ..metrics.choice import engine_for
from ..results.verdict import Verdict
from .candidates import Candidate, Runner, points_as_text, to_candidate
from .shrinking import shrink

ORDINARY = [name for name, family in FAMILIES.items() if family.ordinary]
ORDINARY_TRIALS = 480  # before any extreme magnitude is tried
SIZES = (5, 6, 8, 4, 12, 7, 20, 3, 40, 9, 100)
TRIALS_IN_A_TASK = 240
TASKS_IN_FLIGHT = 64


@dataclass(frozen=True, eq=False, repr=False)
class Finding:
    """An input on which a candidate fails. Its `str` is ready to paste into a test.

    Attributes:
        points: float64 (n, 2), shrunk.
        verdict: what is wrong with the candidate's answer on them.
        generator: the kind of hard input that they were shrunk from.
    """

    points: FloatArray
    verdict: Verdict
    generator: str

    def __repr__(self) -> str:
        return f"<Finding: {self.verdict.faults[0].kind} on {len(self.points)} points>"

    def __str__(self) -> str:
        comments = [f"Shrunk from {self.generator}.", *str(self.verdict).splitlines()]
        rows = [f"    ({x!r}, {y!r})," for x, y in self.points.tolist()]
        return "\n".join([*(f"# {line}" for line in comments), "points = [", *rows, "]"])


@dataclass(frozen=True)
class _Campaign:
    candidate: Candidate
    metric: Metric
    seed: int
    timeout: float
    seconds: float
    deadline: float

    def input(self, trial: int) -> tuple[str, FloatArray]:
        kinds = ORDINARY if trial < ORDINARY_TRIALS else list(FAMILIES)
        turn, which = divmod(trial, len(kinds))
        seed = random.Random(f"{self.seed} {trial}").getrandbits(64)
        points = generate(kinds[which], SIZES[turn % len(SIZES)], seed=seed)
        return kinds[which], np.asarray(points, float)

    def report(self) -> None:
        report("hunt", self.seconds - max(self.deadline - time.time(), 0), self.seconds)

    def first_failure(self, first: int, end: int | None) -> tuple[int, Verdict] | None:
        with Runner(self.candidate, self.timeout) as runner:
            for trial in count(first):
                if trial == end or (trial and time.time() > self.deadline):
                    break
                self.report()
                if not (verdict := judge(runner, self.input(trial)[1], self.metric)):
                    return trial, verdict
        return None


def judge(runner: Runner, points: FloatArray, metric: Metric) -> Verdict:
    """Run the candidate on the points, and check its answer."""
    answer = runner(points)
    failure, detail = answer.failure, answer.detail
    if failure == "refusal" and not len(delaunay(points, metric).simplices):
        return Verdict((), Points(points), str(metric))
    if not failure:
        edges = answer.edges if engine_for(metric).has_loose_edges else None
        try:
            verdict = check(points, answer.triangles, metric, edges=edges)
            if not verdict and runner.candidate.command:
                # A command may rightly take its text at the exact decimal value.
                text = [line.split() for line in points_as_text(points).splitlines()]
                return check(text, answer.triangles, metric, edges=edges) or verdict
            return verdict
        except InputError as error:
            failure, detail = "bad output", str(error)
    return Verdict((Fault(failure, (), detail),), Points(points), str(metric))


def hunt(
    candidate: Any,
    metric: str | Metric = "l2",
    *,
    seconds: float = 30,
    seed: int = 0,
    timeout: float = 5,
    executor: Executor | None = None,
) -> Finding | None:
    """Look for an input that breaks a triangulator. Return it shrunk, or None.

    Args:
        candidate: a callable from a float64 (n, 2) array to triangles; "module:function"; or a
            command that reads "x y" lines and prints triangles. It runs in a process of its own.
        seconds: how long to search. Shrinking may take as long again.
        timeout: after this many seconds, one call counts as a hang.
        executor: any concurrent.futures.Executor, to search in parallel.
    """
    for name, value in (("seconds", seconds), ("timeout", timeout)):
        if not (isinstance(value, int | float) and 0 < value < math.inf):
            raise InputError(f"{name} must be a positive number, not {excerpt(value)}")
    runnable, engine = to_candidate(candidate), engine_for(metric)
    engine.require_triangles()
    campaign = _Campaign(
        runnable,
        engine.metric,
        seed,
        min(timeout, 10**6),
        seconds,
        time.time() + seconds,
    )
    failure = campaign.first_failure(0, None) if executor is None else _spread(campaign, executor)
    if failure is None:
        return None
    generator, points = campaign.input(failure[0])
    verdicts = [failure[1]]
    with Runner(campaign.candidate, campaign.timeout) as runner:

        def fails_alike(simpler: FloatArray) -> bool:
            verdict = judge(runner, simpler, campaign.metric)
            if verdict or _manner(verdict) != _manner(verdicts[0]):
                return False
            verdicts.append(verdict)
            return True

        points = shrink(points, fails_alike, time.time() + seconds)
    return Finding(read_only(points), verdicts[-1], generator)


def _manner(verdict: Verdict) -> str:
    """Tell a crash from a hang from a wrong answer, so that shrinking keeps to one of them."""
    return "wrong" if verdict.faults[0].sites else verdict.faults[0].kind


def _spread(campaign: _Campaign, executor: Executor) -> tuple[int, Verdict] | None:
    """Results are taken in order, so the failure is the one that a single process would find."""
    tasks: deque[Future[tuple[int, Verdict] | None]] = deque()
    starts = count(0, TRIALS_IN_A_TASK)
    try:
        while True:
            while len(tasks) < TASKS_IN_FLIGHT:
                start = next(starts)
                tasks.append(
                    executor.submit(campaign.first_failure, start, start + TRIALS_IN_A_TASK)
                )
            campaign.report()
            if failure := tasks.popleft().result():
                return failure
            if time.time() > campaign.deadline:
                finished = (task.result() for task in tasks if not task.cancel())
                return next(filter(None, finished), None)
    finally:
        for task in tasks:
            task.cancel()
