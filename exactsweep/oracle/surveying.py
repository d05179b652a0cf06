"""`survey`: goes on past the first fault, and counts them all."""

import time
from collections import Counter, defaultdict
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..checks.faults import KINDS, Fault
from ..kernel.formulas.predicate import Predicate
from ..kernel.metrics import Metric
from .campaigns import Trial, gravity, to_campaign
from .findings import Finding, shrunk
from .inputs.domains import Domain


@dataclass(frozen=True, eq=False, repr=False)
class Survey:
    """What `survey` found. It is true if and only if it is ok.

    Attributes:
        cases: how many were run.
        counts: for each generator, its "cases", how many were "ok", and how many showed each kind
            of fault. One case can show several.
        findings: one for each kind, the gravest first. That kind is the first in its verdict.
    """

    cases: int
    counts: dict[str, dict[str, int]]
    findings: tuple[Finding, ...]

    @property
    def ok(self) -> bool:
        """Whether there is no finding."""
        return not self.findings

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        right = sum(each["ok"] for each in self.counts.values())
        return f"<Survey: {right:,} of {self.cases:,} cases right>"

    def __str__(self) -> str:
        lines = [f"{'generator':<18}{'cases':>8}{'right':>8}  faults"]
        for name, each in self.counts.items():
            faults = ", ".join(f"{kind} ({each[kind]:,})" for kind in KINDS if kind in each)
            lines.append(f"{name:<18}{each['cases']:>8,}{each['ok']:>8,}  {faults}".rstrip())
        right = sum(each["ok"] for each in self.counts.values())
        lines.append(f"{'all':<18}{self.cases:>8,}{right:>8,}")
        return "\n\n".join(["\n".join(lines), *map(str, self.findings)])


def survey(
    candidate: Any,
    metric: str | Metric = "l2",
    *,
    seconds: float = 30,
    seed: int = 0,
    timeout: float = 5,
    executor: Executor | None = None,
    task: str | Predicate = "delaunay",
    domain: Domain | None = None,
    ignore: Iterable[str] = (),
    persistent: bool = False,
    tolerance: Any = None,
    cases: int | None = None,
) -> Survey:
    """Return a `Survey` that counts a candidate's faults, with a shrunk finding of each kind.

    The arguments are as for `hunt`. All the shrinking together may take `seconds` again.

    >>> survey(xs.kernel.orientation, task="orientation", cases=20).ok
    True
    """
    campaign = to_campaign(
        candidate, metric, seconds=seconds, seed=seed, timeout=timeout, task=task, domain=domain,
        ignore=ignore, persistent=persistent, tolerance=tolerance, cases=cases,
    )  # fmt: skip
    counts: dict[str, Counter[str]] = defaultdict(lambda: Counter(cases=0, ok=0))
    worst: dict[str, tuple[Fault, Trial]] = {}
    for trial in campaign.trials(executor, False):
        counts[trial.generator].update(["cases", *([f.kind for f in trial.faults] or ["ok"])])
        for fault in trial.faults:
            if fault.kind not in worst or gravity(fault) > gravity(worst[fault.kind][0]):
                worst[fault.kind] = fault, trial
    findings, deadline = [], time.time() + seconds
    for at, kind in enumerate(sorted(worst, key=KINDS.index)):
        (fault, trial), share = worst[kind], (deadline - time.time()) / (len(worst) - at)
        findings.append(shrunk(campaign, trial, partial(_is_as_grave, fault), share))
    table = {name: dict(each) for name, each in counts.items()}
    return Survey(sum(each["cases"] for each in table.values()), table, tuple(findings))


def _is_as_grave(original: Fault, fault: Fault) -> bool:
    return fault.kind == original.kind and 2 * gravity(fault) >= gravity(original)
