"""Stands between a sweep and its predicates, and keeps what passes."""

from collections.abc import Callable, Iterable, Sequence
from functools import cmp_to_key, partial
from typing import Any

from ..degeneracy.interfaces import GAP
from ..kernel.sites import Sites
from ..kernel.stages import STAGES
from .steps import Edge, Moment, Question, Step, Triple

# What each argument is: a Site, an Event, a New event that stands for the rest, or a Way.
ARGUMENTS = {
    "earlier": "EE", "precedes_site": "ES",
    "level": "SS", "left_of_breakpoint": "SSS", "schedule_top": "NSSS",
    "above": "SSS", "vanish": "NSSS",
    "below": "SS", "schedule_inactivation": "NSSS",
    "hides": "WSS", "arc_below": "WSSSS", "starts_on_diagram": "WSSS",
}  # fmt: skip
# Without these hints the sweep asks for every comparison, and gets the same answers.
NO_HINTS = {"sites_before": 0, "keys": (0.0, 0.0), "keys_decided": None, "lane": 0}


class Recording:
    """`point_of` gives each of the sweep's sites its index in the input.

    Under Moscow, `is_real` tells the sites whose cells are right from their copies.
    """

    def __init__(
        self,
        predicates: Any,
        sites: Sites,
        point_of: Sequence[int],
        is_real: Sequence[bool] | None = None,
    ) -> None:
        self.predicates, self.sites, self.count = predicates, sites, len(point_of)
        self.point_of, self.is_real = [*point_of, GAP], is_real
        self.events: dict[int, Triple] = {}
        self.asked: list[Question] = []
        self.steps: list[Step] = []
        self.moments: list[Moment] = []
        self.edges: dict[Edge, None] = {}
        self.uncounted = "order"  # the stage of a call that no stage has counted
        self.spy = _Spy(self)

    def named(self, sites: Iterable[int]) -> tuple[int, ...]:
        return tuple(self.point_of[site] for site in sites)

    def counts(self, sites: Iterable[int]) -> bool:
        """Tell whether something between these sites is part of the diagram."""
        return self.is_real is None or any(site != GAP and self.is_real[site] for site in sites)

    def ask(self, name: str, *arguments: int) -> bool:
        counts, ties = list(self.sites.counts), self.sites.ties
        answer = bool(getattr(self.predicates, name)(*arguments))
        used = [at % len(STAGES) for at, now in enumerate(self.sites.counts) if now != counts[at]]
        kinds = ARGUMENTS[name]
        if kinds[0] == "N" and answer:
            self.events[arguments[0]] = arguments[1:]
        shown = tuple(
            self.point_of[each] if kind == "S" else self.named(self.events[each])
            for kind, each in zip(kinds, arguments, strict=True)
            if kind in "SE"
        )
        stage = STAGES[max(used)] if used else "order" if name == "level" else self.uncounted
        self.asked.append(Question(name, shown, answer, stage, self.sites.ties != ties))
        return answer

    def pending(self, queue: Any) -> tuple[Triple, ...]:
        def order(event: int, other: int) -> int:
            return -1 if self.predicates.earlier(event, other) else 1

        events = sorted(queue.heap[: queue.size], key=cmp_to_key(order))
        return tuple(self.events[event] for event in events)

    def new_edges(self, pairs: Iterable[Sequence[int]]) -> list[Edge]:
        named = (self.named(pair) for pair in pairs if GAP not in pair and self.counts(pair))
        edges = dict.fromkeys((min(pair), max(pair)) for pair in named)
        return [edge for edge in edges if edge not in self.edges and edge[0] != edge[1]]

    def add_step(
        self,
        event: str,
        sites: Sequence[int],
        sentence: str,
        moment: Moment,
        front: Iterable[int] = (),
        added: Sequence[Edge] = (),
        removed: Sequence[Edge] = (),
    ) -> None:
        self.edges.update(dict.fromkeys(added))
        for edge in removed:
            del self.edges[edge]
        state = self.named(front), tuple(map(self.named, moment.queue)), tuple(self.edges)
        changes = tuple(added), tuple(removed), tuple(self.asked)
        self.steps.append(Step(event, self.named(sites), *state, *changes, sentence))
        self.moments.append(moment)
        self.asked = []

    def finish(self, sentence: str = "", edges: Iterable[Sequence[int]] | None = None) -> None:
        """`edges`, in the sweep's numbers, are what the tie rule then makes of the result."""
        afterwards = Moment(None, None, None, (), 1)
        if edges is not None:
            pairs = [(min(pair), max(pair)) for pair in map(self.named, edges)]
            added, removed = sorted({*pairs} - {*self.edges}), sorted({*self.edges} - {*pairs})
            if added or removed:
                self.add_step("tie rule", (), sentence, afterwards, (), added, removed)
        count = len(self.edges)
        ending = f"No site and no event is left. There {'is' if count == 1 else 'are'} {count:,}"
        self.add_step("end", (), f"{ending} edge{'s' * (count != 1)}.", afterwards)


class _Spy:
    def __init__(self, recording: Recording) -> None:
        self.recording = recording

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name in NO_HINTS:
            return lambda _: NO_HINTS[name]
        return partial(self.recording.ask, name)
