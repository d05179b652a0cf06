"""The heartbeat of long loops.

This module is never compiled: a call to it passes through the interpreter, which is where a
pending Ctrl-C is raised.
"""

from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")

STRIDE = 255  # a loop beats when `step & STRIDE == 0`

listener: ContextVar[Callable[[str, float], None] | None] = ContextVar("listener", default=None)


def heartbeat() -> None:
    """Give the interpreter its chance to raise KeyboardInterrupt."""


def report(task: str, done: float, total: float) -> None:
    """Beat, and tell any listener how far a task has come."""
    if tell := listener.get():
        tell(task, min(done / total, 1.0) if total else 1.0)


def tracked(task: str, items: Sequence[Item]) -> Iterator[Item]:
    for done, item in enumerate(items):
        report(task, done, len(items))
        yield item
