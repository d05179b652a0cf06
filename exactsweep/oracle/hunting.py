"""`hunt`: feeds hard inputs to a candidate until it fails."""

import logging
from collections.abc import Iterable
from concurrent.futures import Executor
from contextlib import closing
from typing import Any

from ..checks.faults import Fault
from ..kernel.formulas.predicate import Predicate
from ..kernel.metrics import Metric
from .campaigns import Campaign, to_campaign
from .findings import Finding, shrunk
from .inputs.domains import Domain

FAILURES = "crash", "hang", "refusal", "bad output"


def hunt(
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
) -> Finding | None:
    """Look for an input that breaks somebody's code. Return a shrunk `Finding`, or None.

    A clean hunt logs its number of cases to the logger "exactsweep". A candidate that fails on the
    easiest sets raises InputError, with its traceback.

    Args:
        candidate: a callable, "module:function", or a command. It runs in a process of its own.
        metric: as for `delaunay`.
        seed: chooses the inputs.
        seconds: how long to search. Shrinking may take as long again.
        timeout: after this many seconds, one call counts as a hang.
        executor: any concurrent.futures.Executor, to search in parallel.
        task: "delaunay", another name from docs/oracle.md, or any `Predicate`.
        domain: the inputs that the candidate promises to take.
        ignore: kinds of fault that do not count.
        persistent: the command stays alive, and follows the protocol in docs/oracle.md.
        tolerance: for "voronoi" and "segment_voronoi": how far a border or a vertex may be off.
        cases: stop after this many, if the time has not run out first.

    >>> hunt(lambda a, b, c: 1, task="orientation")
    <Finding: wrong sign on 3 points>
    """
    campaign = to_campaign(
        candidate, metric, seconds=seconds, seed=seed, timeout=timeout, task=task, domain=domain,
        ignore=ignore, persistent=persistent, tolerance=tolerance, cases=cases,
    )  # fmt: skip
    finding, done = first_finding(campaign, executor)
    if finding is None:
        logging.getLogger("exactsweep").info("no fault found in %d cases", done)
    return finding


def first_finding(campaign: Campaign, executor: Executor | None) -> tuple[Finding | None, int]:
    """Also return how many cases were run."""
    done, failure = 0, None
    with closing(campaign.trials(executor, True)) as trials:
        for trial in trials:
            done += 1
            if trial.faults:
                failure = trial
                break
    if failure is None:
        return None, done
    manner = _manner(failure.faults[0])
    return shrunk(campaign, failure, lambda each: _manner(each) == manner, campaign.seconds), done


def _manner(fault: Fault) -> str:
    """Tell a crash from a hang from a wrong answer, so that shrinking keeps to one of them."""
    return fault.kind if fault.kind in FAILURES else "wrong"
