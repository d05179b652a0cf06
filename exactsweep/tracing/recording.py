"""The observer that a traced sweep is handed. It keeps what passes, in the sweep's own numbers."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import combinations
from typing import Any, NamedTuple

from ..degeneracy.interfaces import (
    GAP,
    ShutePredicates,
    SkyumPredicates,
    TwoSweepPredicates,
    WavefrontPredicates,
)
from ..kernel.sites.numbered import Sites
from ..kernel.stages import STAGES, UNPROVED
from ..sweeps.observer import State
from .steps import Triple

INTERFACES = SkyumPredicates, WavefrontPredicates, ShutePredicates, TwoSweepPredicates
# What each argument is: a Site, an Event, a New event that stands for the rest, or a Way.
ARGUMENTS = {
    "earlier": "EE", "precedes_site": "ES",
    "level": "SS", "left_of_breakpoint": "SSS", "schedule_top": "NSSS",
    "above": "SSS", "vanish": "NSSS", "is_hidden": "SS",
    "below": "SS", "schedule_inactivation": "NSSS",
    "hides": "WSS", "arc_below": "WSSSS", "starts_on_diagram": "WSSS",
}  # fmt: skip
# The keys are left out, so the queue makes the same comparisons by asking, and they can be shown.
HINTS = "sites_before", "lane"


class Call(NamedTuple):
    predicate: str
    arguments: tuple[Any, ...]  # sites, and events as their triples
    answer: bool
    stage: str
    decider: int | None  # as `Sites.note_tie` had it; None if there was no tie


class Entry(NamedTuple):
    """An event that was handled, and the state that it left."""

    event: str
    sites: tuple[int, ...]
    front: list[int]
    pending: dict[Triple, int]  # each event's sites, and its number
    pairs: list[tuple[int, int]]  # those that it reported as joined
    calls: list[Call]


class Recording:
    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.calls: list[Call] = []  # since the last entry
        self.triples: dict[int, Triple] = {}
        self.uncounted = "order"  # the stage of a call that no stage has counted
        self.scheduler = ""
        self.rows_seen: dict[int, int] = {}

    def begin(
        self,
        sites: Sites,
        point_of_site: Sequence[int],
        point_of_copy: Sequence[int] | None = None,
        is_real: Sequence[bool] | None = None,
    ) -> None:
        """Under Moscow the sweep runs on copies, and `is_real` tells whose cells are right."""
        self.sites, self.point_of_site, self.is_real = sites, point_of_site, is_real
        self.point_of = [*(point_of_site if point_of_copy is None else point_of_copy), GAP]

    def named(self, sites: Iterable[int]) -> tuple[int, ...]:
        return tuple(self.point_of[site] for site in sites)

    def listen(self, predicates: Any) -> Any:
        self.predicates = predicates
        interface = next(each for each in INTERFACES if isinstance(predicates, each))
        methods: dict[str, Any] = {name: partial(self._relay, name) for name in ARGUMENTS}
        methods |= {name: getattr(predicates, name) for name in HINTS if hasattr(interface, name)}
        return type("Listener", (interface,), {k: staticmethod(v) for k, v in methods.items()})()

    def _relay(self, name: str, *arguments: int) -> bool:
        self.calls.append(self.ask(name, *arguments))
        return self.calls[-1].answer

    def ask(self, name: str, *arguments: int) -> Call:
        sites, counters = self.sites, memoryview(self.sites.counts)
        counts, ties = counters.tolist(), sites.ties
        answer = bool(getattr(self.predicates, name)(*arguments))
        used = [at % len(STAGES) for at, now in enumerate(counters.tolist()) if now != counts[at]]
        kinds = ARGUMENTS[name]
        if kinds[0] == "N" and answer:
            self.scheduler, self.triples[arguments[0]] = name, arguments[1:]
        shown = tuple(
            each if kind == "S" else self.triples[each]
            for kind, each in zip(kinds, arguments, strict=True)
            if kind in "SE"
        )
        stage = STAGES[max(used)] if used else "order" if name == "level" else self.uncounted
        decider = None if sites.ties == ties else sites.decider
        if decider == UNPROVED:
            stage, decider = "unproved", None
        return Call(name, shown, answer, stage, decider)

    def handled(self, event: str, sites: Sequence[int], state: State) -> None:
        pairs: list[tuple[int, int]] = []
        for at, rows in enumerate(state.joined):
            new, self.rows_seen[at] = rows[self.rows_seen.get(at, 0) :].tolist(), len(rows)
            pairs += [pair for row in new for pair in combinations(row, 2)]
        pending = {self.triples[each]: each for each in state.pending}
        self.entries.append(Entry(event, tuple(sites), state.front, pending, pairs, self.calls))
        self.calls = []
