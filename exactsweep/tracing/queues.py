"""Puts each recorded queue in order. That takes comparisons, so it waits for the sweep's end."""

from bisect import insort
from collections.abc import Iterator
from functools import cmp_to_key
from itertools import zip_longest

from .recording import Call, Recording
from .steps import Triple


def ordered_queues(recording: Recording) -> Iterator[tuple[list[Triple], Call | None]]:
    """Yield each entry's queue, earliest first, and how its head compares with the runner-up."""
    queue: list[tuple[Triple, int]] = []

    def order(one: tuple[Triple, int], other: tuple[Triple, int]) -> int:
        return -1 if recording.predicates.earlier(one[1], other[1]) else 1

    for entry, following in zip_longest(recording.entries, recording.entries[1:]):
        queue = [each for each in queue if entry.pending.get(each[0]) == each[1]]
        for triple, event in sorted(entry.pending.items() - set(queue)):
            recording.ask(recording.scheduler, event, *triple)
            insort(queue, (triple, event), key=cmp_to_key(order))
        # Events that even the perturbation leaves level may have gone in any order.
        queue.sort(key=lambda each: following is None or each[0] != following.sites)
        contest = recording.ask("earlier", queue[0][1], queue[1][1]) if len(queue) > 1 else None
        yield [triple for triple, _ in queue], contest
