import argparse
import itertools
import resource
import signal
import sys
import time
import traceback
from collections import Counter
from pathlib import Path

from .files import trial

MEMORY = 2**29  # bytes, beyond what the imports take
PATIENCE = 5  # seconds of processor time for one file


def _too_slow(*_):
    raise TimeoutError(f"more than {PATIENCE} s")


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.fuzz")
    parser.add_argument("--seconds", type=float, default=600)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    options = parser.parse_args()
    size = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (size + MEMORY,) * 2)
    signal.signal(signal.SIGPROF, _too_slow)
    counts, places, end = Counter(), set(), time.monotonic() + options.seconds
    for seed in itertools.takewhile(
        lambda _: time.monotonic() < end, itertools.count(options.first)
    ):
        signal.setitimer(signal.ITIMER_PROF, PATIENCE)
        try:
            counts[trial(seed)] += 1
        except Exception as error:
            counts["faults"] += 1
            if (place := traceback.extract_tb(error.__traceback__)[-1][:2]) not in places:
                places.add(place)
                traceback.print_exception(error, limit=-3)
    signal.setitimer(signal.ITIMER_PROF, 0)
    print(", ".join(f"{counts[each]:,} {each}" for each in ("read", "refused", "faults")))
    return int(bool(counts["faults"] or not counts["read"]))


if __name__ == "__main__":
    sys.exit(main())
