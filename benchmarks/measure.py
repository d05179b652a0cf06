"""Timing, memory and tables."""

import gc
import multiprocessing
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path


def medians(*tasks: Callable[[], object], rounds: int = 5) -> list[float]:
    """Return each task's median seconds. Tasks take turns, so that noise hits all alike."""
    times: list[list[float]] = [[] for _ in tasks]
    for _ in range(rounds):
        for task, taken in zip(tasks, times, strict=True):
            gc.collect()
            start = time.perf_counter()
            result = task()
            taken.append(time.perf_counter() - start)
            del result  # freed off the clock
    return [statistics.median(taken) for taken in times]


def peak_bytes(task: Callable[[int], object], count: int) -> int:
    """Return how far task(count) raises the resident memory of a fresh process. Linux only."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_peak_bytes, task, count).result()


def _peak_bytes(task: Callable[[int], object], count: int) -> int:
    def status(field: str) -> int:
        return 1024 * int(Path("/proc/self/status").read_text().split(field)[1].split()[0])

    before = status("VmRSS:")
    task(count)
    return status("VmHWM:") - before


def header(*cells: str) -> None:
    print()
    row(*cells)
    print("|" + "---|" * len(cells))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def seconds(value: float) -> str:
    return f"{value:.3g} s"


def ratio(ours: float, theirs: float) -> str:
    return f"{ours / theirs:.2f}×"
