"""Tells a listener, such as a progress bar, how far a long task has come."""

from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")

listener: ContextVar[Callable[[str, float], None] | None] = ContextVar("listener", default=None)


def report(task: str, done: float, total: float) -> None:
    """This is never compiled, so a call also serves as a heartbeat."""
    if tell := listener.get():
        tell(task, min(done / total, 1.0) if total else 1.0)


def tracked(task: str, items: Sequence[Item]) -> Iterator[Item]:
    for done, item in enumerate(items):
        report(task, done, len(items))
        yield item
