"""Turns a recording into steps, in the input's indices and in words."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..degeneracy.duplicates import Numbering
from ..degeneracy.interfaces import GAP
from ..kernel.arrays import NONE
from . import sentences
from .copies import Copies, MoscowCopies
from .queues import ordered_queues
from .recording import Call, Entry, Recording
from .steps import Edge, Moment, Question, Step, Triple
from .ties import reason

VERTICES = "top", "spike", "inactivation", "vertex"
BIRTHS = "site", "hidden", "activation", "region"


class Narration(NamedTuple):
    """What differs between the sweeps' stories."""

    tie_rule: str  # as ties.py names it
    starts_waves: bool = False  # a site is told of as the start of its wave
    draws_maps: bool = False  # it has maps in place of a front
    contracts: bool = False  # its result leaves out the edges of no length


class Story:
    def __init__(self, recording: Recording, numbering: Numbering, narration: Narration) -> None:
        self.recording, self.narration, self.rule = recording, narration, narration.tie_rule
        self.steps: list[Step] = []
        self.moments: list[Moment] = []
        self.edges: dict[Edge, None] = {}
        self.copies = (Copies if recording.is_real is None else MoscowCopies)(recording)
        self.duplicates: dict[int, list[int]] = defaultdict(list)
        for copy, site in sorted(zip(numbering.copies.tolist(), numbering.copied, strict=True)):
            self.duplicates[int(numbering.first[site])].append(copy)
        self.asked: list[Question] = []
        self.regions, self.site = 0, NONE  # of Wang's maps so far; the last site that was reached
        self.keys: dict[Triple, float] = {}
        self._tell_entries()

    def _tell_entries(self) -> None:
        recording, contest = self.recording, None
        for entry, (queue, next_contest) in zip(
            recording.entries, ordered_queues(recording, self.copies.is_real_event), strict=True
        ):
            self.asked += map(self._question, filter(self.copies.matters, entry.calls))
            if self.copies.is_news(entry):
                self._tell(entry, contest)
            # What happens to the copies afterwards completes the step.
            pending = self.copies.queue(queue)
            self.moments[-1] = self.moments[-1]._replace(queue=pending)
            self.steps[-1] = self.steps[-1]._replace(
                front=self.copies.front(entry), queue=tuple(map(recording.named, pending))
            )
            contest = next_contest
            if queue and GAP in queue[0]:
                self.keys[queue[0]] = sum(recording.predicates.keys(entry.pending[queue[0]])) / 2
        self.asked += map(self._question, filter(self.copies.matters, recording.calls))

    def _question(self, call: Call) -> Question:
        point_of, named = self.recording.point_of, self.recording.named
        arguments = tuple(named(v) if isinstance(v, tuple) else point_of[v] for v in call.arguments)
        is_tie = call.decider is not None
        question = Question(call.predicate, arguments, call.answer, call.stage, is_tie)
        if call.decider is not None:
            if call.decider != NONE:
                question.decider = self.recording.point_of_site[call.decider]
            question.reason = reason(question, self.rule)
        return question

    def _tell(self, entry: Entry, contest: Call | None) -> None:
        event, named = entry.event, self.recording.named
        sites = named(entry.sites)
        pairs = (tuple(sorted(named(pair))) for pair in entry.pairs if GAP not in pair)
        added = [(p, q) for p, q in dict.fromkeys(pairs) if (p, q) not in self.edges]
        if event in BIRTHS or event == "first row":
            self.site = entry.sites[0]
        self.regions += event == "region"
        count = len(self.recording.point_of_site)
        sweep, is_first = divmod(max(self.regions - 1, 0), count)
        if event == "region" and is_first != 0:
            sites += tuple(sorted({*self.steps[-1].front} - {*named(entry.front)}))
        born = sites if event == "first row" else sites[: event in BIRTHS]
        parts = [
            sentences.of_event(self.narration.starts_waves, event, sites, added, sweep),
            *(sentences.merged(p, self.duplicates.pop(p)) for p in born if p in self.duplicates),
            *self._ties(entry, contest),
        ]
        is_at_a_site = event in (*BIRTHS, "first row", "vertex")
        vertex = entry.sites if event in VERTICES else None
        moment = Moment(
            self.site if is_at_a_site else None, vertex, self.keys.get(entry.sites), (), sweep
        )
        self._add(event, sites, " ".join(parts), moment, added)

    def _ties(self, entry: Entry, contest: Call | None) -> Iterable[str]:
        """Say which ties put this step here: in time, and under smooth disks along the front."""
        calls = [call for call in entry.calls if call.predicate == "precedes_site"][-1:]
        if contest is not None and contest.arguments[0] == entry.sites:
            calls.append(contest)
        if self.rule == "late":
            along = (
                each for each in entry.calls if each.predicate in ("left_of_breakpoint", "above")
            )
            calls += [call for call in along if call.decider is not None][-1:]
        for question in map(self._question, filter(self.copies.matters, calls)):
            if question.tie and question.arguments[0] != question.arguments[1]:
                yield question.reason

    def _add(
        self,
        event: str,
        sites: tuple[int, ...],
        sentence: str,
        moment: Moment,
        added: Sequence[Edge] = (),
        removed: Sequence[Edge] = (),
    ) -> None:
        self.edges.update(dict.fromkeys(added))
        for edge in removed:
            del self.edges[edge]
        changes = tuple(self.edges), tuple(added), tuple(removed), tuple(self.asked)
        self.steps.append(Step(event, sites, (), (), *changes, sentence))
        self.moments.append(moment)
        self.asked = []

    def finish(self, edges: Iterable[Sequence[int]], proved: set[frozenset[int]] | None) -> None:
        """Take the result's edges, and its triangles if it needed the certificate."""
        afterwards, final = Moment(None, None, None, ()), {(min(e), max(e)) for e in edges}
        changes = sorted(final - {*self.edges}), sorted({*self.edges} - final)
        if proved is not None:
            for at, step in enumerate(self.steps):
                if step.event in VERTICES and frozenset(step.sites) not in proved:
                    self.steps[at] = step._replace(sentence=sentences.withdrawn(step.sites))
            self._add("certificate", (), sentences.certified(any(changes)), afterwards, *changes)
        elif any(changes):
            assert self.narration.contracts, "a sweep's steps do not add up to its result"
            self._add("tie rule", (), sentences.CONTRACTED, afterwards, *changes)
        self._add("end", (), sentences.ended(len(self.edges)), afterwards)
