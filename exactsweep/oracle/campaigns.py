"""A run of numbered trials, in one process or in many."""

import math
import time
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Executor, Future
from dataclasses import dataclass, replace
from itertools import count
from typing import Any, NamedTuple

from ..checks.faults import Fault, to_kinds
from ..kernel.errors import InputError, excerpt
from ..kernel.formulas.predicate import Predicate
from ..metrics.choice import engine_for
from ..progress import report
from ..results.verdict import Verdict
from .candidates import Candidate, Runner, to_candidate
from .choice import to_task
from .inputs.domains import Limits, whole
from .processes import NoAnswerError
from .tasks import Case, Task

TRIALS_IN_A_BATCH = 240
BATCHES_IN_FLIGHT = 64


class BrokenAdapterError(InputError):
    """The candidate fails on the easiest input, so it is probably not wired up right."""


class Outcome(NamedTuple):
    verdict: Verdict
    output: Any  # the candidate's answer, or else its traceback


class Trial(NamedTuple):
    number: int
    generator: str
    faults: tuple[Fault, ...]  # the gravest of each kind
    outcome: Outcome | None  # kept only for a failure that is the gravest of some kind so far


def gravity(fault: Fault) -> float:
    """Of two faults of one kind, tell a bug from a rounding slip."""
    return min(fault.ulps or 0.0, 1000.0)


@dataclass(frozen=True)
class Campaign:
    candidate: Candidate
    task: Task
    seed: int
    timeout: float
    seconds: float
    cases: float
    ignore: frozenset[str]
    deadline: float = math.inf

    def runner(self) -> Runner:
        return Runner(self.candidate, self.timeout)

    def judge(self, runner: Runner, case: Case) -> Outcome:
        """Run the candidate, and check its answer."""
        task = self.task
        try:
            output = runner(case)
        except NoAnswerError as error:
            excused = error.kind == "refusal" and task.may_refuse(case)
            verdict = task.verdict(case, () if excused else (Fault(error.kind, (), error.message),))
            output = error.traceback
        else:
            try:
                verdict = task.judge(case, output)
            except InputError as error:
                verdict = task.verdict(case, (Fault("bad output", (), str(error)),))
        kept = tuple(fault for fault in verdict.faults if fault.kind not in self.ignore)
        return Outcome(replace(verdict, faults=kept), output)

    def started(self) -> "Campaign":
        """Try the adapter on easy sets, and start the clock."""
        with self.runner() as runner:
            cases, outcomes = self.task.easy_cases(), []
            for case in cases:
                outcomes.append(self.judge(runner, case))
                if outcomes[-1].verdict:
                    break
        if outcomes and not outcomes[-1].verdict:
            verdict, output = outcomes[0]
            raise BrokenAdapterError(
                f"broken adapter: the candidate fails even on {cases[0].shown().tolist()}: "
                f"{verdict.faults[0]}{self._hint(verdict.faults[0])}\n{printed(output)}".strip()
            )
        return replace(self, deadline=time.time() + self.seconds)

    def _hint(self, fault: Fault) -> str:
        if fault.size is not None and self.task.tolerance is not None:
            return "; does the tolerance allow for rounding?"
        if self.candidate.persistent:
            return "; does it end its line and flush?" * (fault.kind == "hang")
        return "; if it speaks the line protocol, add --persistent" * bool(self.candidate.command)

    def _report(self) -> None:
        report("hunt", self.seconds - max(self.deadline - time.time(), 0), self.seconds)

    def _trials(self, first: int, end: float) -> Iterator[Trial]:
        worst: dict[str, float] = {}
        with self.runner() as runner:
            for number in count(first):
                if number >= min(end, self.cases) or (number and time.time() > self.deadline):
                    break
                self._report()
                generator, case = self.task.trial(self.seed, number)
                if not self.task.accepts(case.points):
                    continue
                outcome = self.judge(runner, case)
                faults = {each.kind: each for each in sorted(outcome.verdict.faults, key=gravity)}
                records = {
                    k: gravity(f) for k, f in faults.items() if gravity(f) > worst.get(k, -1)
                }
                worst |= records
                yield Trial(number, generator, tuple(faults.values()), outcome if records else None)

    def batch(self, first: int, to_first_failure: bool) -> list[Trial]:
        found = []
        for trial in self._trials(first, first + TRIALS_IN_A_BATCH):
            found.append(trial)
            if trial.faults and to_first_failure:
                break
        return found

    def trials(self, executor: Executor | None, to_first_failure: bool) -> Any:
        """Yield the trials in order, so that the result is what a single process would find."""
        if executor is None:
            yield from self._trials(0, math.inf)
            return
        if not hasattr(executor, "submit"):
            raise InputError(f"executor must be a concurrent.futures one, not {excerpt(executor)}")
        batches: deque[Future[list[Trial]]] = deque()
        start = 0
        try:
            while time.time() <= self.deadline or not start:
                while len(batches) < BATCHES_IN_FLIGHT and start < self.cases:
                    batches.append(executor.submit(self.batch, start, to_first_failure))
                    start += TRIALS_IN_A_BATCH
                if not batches:
                    return
                self._report()
                yield from batches.popleft().result()
            for batch in [batch for batch in batches if not batch.cancel()]:
                yield from batch.result()
        finally:
            for batch in batches:
                batch.cancel()


def plain(output: Any) -> Any:
    """Return an answer as users are shown it."""
    if isinstance(output, bytes):
        return output.decode(errors="replace").strip()
    if isinstance(output, tuple):
        return plain(output[0]) if output[1] is None else tuple(map(plain, output))
    if isinstance(output, dict):
        return {key: plain(value) for key, value in output.items()}
    if isinstance(output, list):
        return list(map(plain, output))
    return output.tolist() if hasattr(output, "tolist") else output


def printed(output: Any) -> str:
    if isinstance(output, str) and ("\n" in output or not output):
        return output
    text = str(plain(output))
    return f"It gave: {text[:1000]}{' ...' * (len(text) > 1000)}"


def to_campaign(candidate: Any, metric: Any, **options: Any) -> Campaign:
    """Check the arguments that `hunt` and `survey` share."""
    for name in ("seconds", "timeout"):
        if not (isinstance(value := options[name], int | float) and 0 < value < math.inf):
            raise InputError(f"{name} must be a positive number, not {excerpt(value)}")
    if isinstance(metric, Predicate):
        raise InputError(f"give a predicate as the task, as in task={metric.__name__}")
    ignore = to_kinds(options["ignore"])
    runnable, limits = to_candidate(candidate, options["persistent"]), Limits(options["domain"])
    if options["persistent"] and not runnable.command:
        raise InputError("persistent is for a command; a function's process always stays alive")
    task = to_task(options["task"], engine_for(metric), limits, options["tolerance"])
    cases = math.inf if options["cases"] is None else whole("cases", options["cases"], 1, 10**15)
    timeout = min(options["timeout"], 10**6)
    return Campaign(
        runnable, task, options["seed"], timeout, options["seconds"], cases, ignore
    ).started()
