"""A failing input, shrunk, and how to run it again."""

import re
import shlex
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any

from numpy.typing import NDArray

from ..checks.faults import Fault
from ..kernel.arrays import read_only
from ..results.base import counted
from ..results.verdict import Verdict
from .campaigns import Campaign, Trial, plain, printed
from .candidates import request
from .inputs.polygons import as_wkt, split
from .shrinking import shrink
from .tasks import Case


@dataclass(frozen=True, eq=False, repr=False)
class Finding:
    """An input on which a candidate fails. Its `str` is Python, ready to paste into a report.

    Attributes:
        points: (n, 2), shrunk, in the domain's type. For a predicate, its arguments.
        verdict: what is wrong with the candidate's answer on them.
        generator: the kind of hard input that they were shrunk from.
        output: that answer, as lists or as the printed text; or else the candidate's traceback.
        seed: of the search.
        box: for the task voronoi.
        reproduction: a Python script or a shell line that runs the candidate on the points.
        repeats: it fails in a fresh process too. If not, earlier calls or chance play a part.
        segments: int32 (k, 2), shrunk, for the tasks that have them.
        rings: for the task polygon: the points as a list of rings, the shell first.
        weights: (n,), for the task power.
    """

    points: NDArray[Any]
    verdict: Verdict
    generator: str
    output: Any = None
    seed: int = 0
    box: tuple[Any, ...] | None = None
    reproduction: str = ""
    repeats: bool = True
    segments: NDArray[Any] | None = None
    rings: list[NDArray[Any]] | None = None
    weights: NDArray[Any] | None = None

    def __repr__(self) -> str:
        size = counted(len(self.points), "point" if self.points.ndim == 2 else "argument")
        return f"<Finding: {self.verdict.faults[0].kind} on {size}>"

    def __str__(self) -> str:
        output = "" if self.output is None else printed(self.output) or "It printed nothing."
        comments = f"Shrunk from {self.generator}, with seed {self.seed}.\n{self.verdict}\n{output}"
        if not self.repeats:
            comments += (
                "\nIt passes on these points in a fresh process. Look for state that outlives a "
                "call, for chance, or for a surplus line of output."
            )
        comments += f"\n{as_wkt(self.rings)}" if self.rings else ""
        data = _assignments(self.points, self.box, self.segments, self.rings, self.weights)
        again = self.reproduction.removeprefix(data).strip()
        return "\n".join([*_commented(comments), data, *_commented(again)])


def _commented(text: str) -> list[str]:
    lines = ("".join(c if c.isprintable() else " " for c in line) for line in text.splitlines())
    return [f"# {line}".rstrip() for line in lines]


def _rings(case: Case) -> list[NDArray[Any]] | None:
    return None if case.rings is None else split(read_only(case.points), case.rings)


def _assignments(points: NDArray[Any], box: Any, segments: Any, rings: Any, weights: Any) -> str:
    if rings:
        return "\n".join(
            ["rings = [", *(f"    {list(map(tuple, r.tolist()))}," for r in rings), "]"]
        )
    rows = [f"    {tuple(row) if isinstance(row, list) else row!r}," for row in points.tolist()]
    others = [f"box = {box}"] if box else []
    others += [] if segments is None else [f"segments = {segments.tolist()}"]
    others += [] if weights is None else [f"weights = {weights.tolist()}"]
    return "\n".join(["points = [", *rows, "]", *others])


def _reproduction(campaign: Campaign, case: Case) -> str:
    candidate, task = campaign.candidate, campaign.task
    if candidate.command:
        lines = request(case, candidate.persistent).splitlines()
        return f"printf '%s\\n' {shlex.join(lines)} | {shlex.join(candidate.command)}"
    module, _, function = candidate.name.partition(":")
    metric, tolerance = str(task.engine.metric), task.allowed(case)
    call = task.call.format(
        function=f"{module}.{function}" if module else "candidate",
        task=task.name,
        metric="" if metric == "l2" else f", {metric!r}",
        tolerance="" if tolerance is None else f", tolerance={str(tolerance)!r}",
    )
    unknown = [
        f"your {name}"
        for name in ("candidate", "predicate")
        if re.search(rf"(?<![\w.]){name}\(", call)
    ]
    return "\n".join(
        [
            _assignments(case.shown(), case.box, case.segments, _rings(case), case.weights()),
            f"import numpy, exactsweep as xs{f', {module}' if module else ''}",
            *task.script(case),
            f"print({call})" + f"  # put in {' and '.join(unknown)}" * bool(unknown),
        ]
    )


def shrunk(
    campaign: Campaign, trial: Trial, is_alike: Callable[[Fault], bool], seconds: float
) -> Finding:
    """Shrink for as long as some fault stays alike. That fault comes first in the verdict."""
    task, outcomes = campaign.task, [trial.outcome]
    with campaign.runner() as runner:

        def fails_alike(simpler: NDArray[Any], segments: Any = None) -> bool:
            if not (task.accepts(simpler) and task.is_fair(task.case(simpler, segments))):
                return False
            outcome = campaign.judge(runner, task.case(simpler, segments))
            if not any(map(is_alike, outcome.verdict.faults)):
                return False
            outcomes.append(outcome)
            return True

        case = task.trial(campaign.seed, trial.number)[1]
        deadline = time.time() + seconds
        short = takewhile(lambda _: time.time() < deadline - seconds / 2, task.short_inputs())
        points = next(filter(fails_alike, short), case.points)
        case = task.case(
            *shrink(
                points, case.segments if case.rings is None else case.rings, fails_alike, deadline
            )
        )
    with campaign.runner() as runner:
        repeats = not campaign.judge(runner, case).verdict
    assert outcomes[-1] is not None
    verdict, output = outcomes[-1]
    faults = tuple(sorted(verdict.faults, key=lambda fault: not is_alike(fault)))
    return Finding(
        read_only(case.shown()),
        replace(verdict, faults=faults),
        trial.generator,
        plain(output),
        campaign.seed,
        case.box,
        _reproduction(campaign, case),
        repeats,
        None if case.segments is None else read_only(case.segments),
        _rings(case),
        case.weights(),
    )
