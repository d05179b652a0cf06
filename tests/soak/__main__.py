"""Shares the time among the metrics and the cores, and prints each fault as a call to paste."""

import argparse
import multiprocessing
import os
import signal
import sys
import time
import traceback
from collections import Counter

from .constraints import ConstrainedTrial
from .definitions import METRICS
from .meshes import HistoryTrial, InterpolationTrial, RefinementTrial
from .segment_sites import SegmentSitesTrial
from .trial import Trial
from .weights import KINDS, WeightedTrial

# Moscow's sets are the slowest, and its seam is the hardest case for the links.
SHARES = dict.fromkeys(METRICS, 1) | {
    "moscow": 32,
    "moscow:polar": 36,
    "moscow off centre": 6,
    "moscow far off": 3,
    "constrained": 6,
    "constrained lattice": 6,
    "segment sites": 6,
    "segment lattice": 6,
    **{
        kind + more: 3
        for kind in (*KINDS, "history", "refinement", "interpolation")
        for more in ("", " lattice")
    },
}
TRIALS = {"constrained": ConstrainedTrial, "segment": SegmentSitesTrial}  # by a name's first word
TRIALS |= dict.fromkeys(KINDS, WeightedTrial)
TRIALS |= {
    "history": HistoryTrial,
    "refinement": RefinementTrial,
    "interpolation": InterpolationTrial,
}
HANG_SECONDS = 120


def hung(*details):
    raise TimeoutError(f"no answer in {HANG_SECONDS} s")


def soak(names, first_seed, stride, seconds):
    """Return the sets and the faults for each metric."""
    signal.signal(signal.SIGALRM, hung)
    spent, sets, faults = Counter(), Counter(), Counter()
    deadline = time.monotonic() + seconds
    while (start := time.monotonic()) < deadline:
        name = min(names, key=lambda each: spent[each] / SHARES[each])
        seed = first_seed + stride * sets[name]
        trial = TRIALS.get(name.split()[0], Trial)(name, seed)
        signal.alarm(HANG_SECONDS)
        try:
            trial.run()
        except Exception:
            faults[name] += 1
            cause = traceback.format_exc(-2)
            print(f"FAULT {name}, seed {seed}, {trial.family}: {trial}\n{cause}", flush=True)
        signal.alarm(0)
        sets[name] += 1
        spent[name] += time.monotonic() - start
    return sets, faults


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0, help="the first one")
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    parser.add_argument("--only", action="append", choices=SHARES)
    options = parser.parse_args()
    names, workers = options.only or list(SHARES), options.workers
    with multiprocessing.Pool(workers) as pool:
        tasks = [(names, options.seed + at, workers, options.seconds) for at in range(workers)]
        sets, faults = (
            sum(each, Counter()) for each in zip(*pool.starmap(soak, tasks), strict=True)
        )
    for name in names:
        print(f"{name:<20}{sets[name]:>8,} sets{faults[name]:>5} faults")
    print(f"soak: {sets.total() - faults.total()} passed, {faults.total()} failed")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
