"""Puts each recorded queue in order. That takes comparisons, so it waits for the sweep's end."""

from bisect import insort
from collections.abc import Callable, Iterator
from functools import cmp_to_key
from itertools import zip_longest

from .recording import Call, Recording
from .steps import Triple


def ordered_queues(
    recording: Recording, is_real: Callable[[Triple], bool]
) -> Iterator[tuple[list[Triple], Call | None]]:
    """Yield each entry's queue, earliest first, and how its head compares with the runner-up.

    Under Moscow, that is the first real event that is no copy of the head.
    """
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
        names = [recording.named(triple) if is_real(triple) else None for triple, _ in queue]
        rival = next((at for at, name in enumerate(names) if name not in (None, names[0])), 0)
        contest = recording.ask("earlier", queue[0][1], queue[rival][1]) if rival else None
        yield [triple for triple, _ in queue], contest
