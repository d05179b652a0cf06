import argparse
import os
import sys
from collections import Counter

from .edits import mutants_of, source_of
from .harmless import HARMLESS
from .runner import BY_PROOFS, BY_TESTS, PASSED, outcomes, prepare
from .targets import TARGETS

ACCEPTED = (BY_PROOFS, BY_TESTS, "harmless")
REFUSED = ("survived", "stale", "no verdict")


def verdict(outcome, is_listed):
    if outcome == PASSED:
        return "harmless" if is_listed else "survived"
    if outcome not in (BY_PROOFS, BY_TESTS):
        return "no verdict"
    return "stale" if is_listed else outcome


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.mutants")
    parser.add_argument("modules", nargs="*", help=f"some of {', '.join(TARGETS)}; by default all")
    parser.add_argument("--workers", type=int, default=os.cpu_count() or 1)
    options = parser.parse_args()
    if options.workers < 1 or set(options.modules) - set(TARGETS):
        parser.error("give at least one worker, and only modules that --help lists")
    modules = options.modules or list(TARGETS)
    mutants = [mutant for module in modules for mutant in mutants_of(module)]

    prepare()
    unedited = [(module, module, "", source_of(module)) for module in modules]
    for module, outcome in list(outcomes(unedited, options.workers)):
        if outcome != PASSED:
            return f"the unedited {module} does not pass: {outcome}"

    counts, skipped = Counter(), set(TARGETS) - set(modules)
    for name, edit in sorted(HARMLESS.keys() - {mutant.key for mutant in mutants}):
        if name.rpartition(".")[0] not in skipped:
            counts["stale"] += 1
            print(f"stale  {name}: {edit} (no such edit)")
    jobs = ((mutant, mutant.module, mutant.name, mutant.source()) for mutant in mutants)
    for mutant, outcome in outcomes(jobs, options.workers):
        found = verdict(outcome, mutant.key in HARMLESS)
        counts[found] += 1
        if found in REFUSED:
            print(f"{found}  {mutant} ({outcome})", flush=True)
    print(
        f"{len(mutants)} edits:", ", ".join(f"{counts[each]} {each}" for each in ACCEPTED + REFUSED)
    )
    return int(any(counts[each] for each in REFUSED))


if __name__ == "__main__":
    sys.exit(main())
