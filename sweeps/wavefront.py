"""Dehne and Klein, "The Big Sweep" (1992), section 5. With circles it is Fortune's sweep.

The wavefront lists, from the top down, the sites whose waves border the sweep line's region, and a
GAP for each piece of the far curve Γ. A site event adds a wave. Every other event deletes an
entry: a wave between two waves (spike), a wave beside a GAP (pass), or a GAP (touch).

O(n log n) time and O(n) space in the worst case. docs/architecture.md lists where this departs
from the paper.
"""

from ..degeneracy.interfaces import GAP, WavefrontPredicates
from ..kernel.arrays import NONE, Ints, grown, ints
from .event_queue import EventQueue
from .front import Front, Search
from .observer import Observer, State
from .subdivision import Subdivision


class WavefrontSweep(Search):
    """In the result GAP is a region like any other: its borders are where edges go to infinity."""

    def __init__(
        self,
        predicates: WavefrontPredicates,
        site_count: int,
        observer: Observer | None = None,
        has_head_starts: bool = False,
    ) -> None:
        self.predicates = predicates if observer is None else observer.listen(predicates)
        self.site_count, self.observer = site_count, observer
        self.diagram, self.has_head_starts = Subdivision(), has_head_starts
        self.wavefront = Front(site_count)
        self.queue = EventQueue(self.predicates, site_count)
        self.traced: Ints = ints(0)  # each entry's half-edge, drawn by its lower breakpoint

    def run(self) -> Subdivision:
        self.insert_after(NONE, GAP, NONE)
        for q in range(self.site_count):
            self.handle_events_before(q)
            self.site_event(q)
        self.handle_events_before(self.site_count)
        self.close_at_infinity()
        return self.diagram

    def handle_events_before(self, q: int) -> None:
        entry = self.queue.pop_before(q)
        while entry != NONE:
            self.spike_touch_or_pass_event(entry)
            entry = self.queue.pop_before(q)

    def site_event(self, q: int) -> None:
        r"""Replace the entry w that q's birth ray hits by w, q, w.

        \             \   upper: w
         |             |
         | w  <- q      >-- wave: q      the two new breakpoints draw the twins of one edge
         |             |
        /             /   lower: w
        """
        lane = self.predicates.lane(q)
        upper = self.wavefront.find(self, q, lane)
        w = self.wavefront.site[upper]
        if self.has_head_starts and self.predicates.is_hidden(q, w):
            self.tell("hidden", q)
        else:
            self.split_wave(upper, w, q, lane)

    def split_wave(self, upper: int, w: int, q: int, lane: int) -> None:
        edge = self.diagram.add_edge(w, q)
        wave = self.insert_after(upper, q, edge ^ 1)
        lower = self.insert_after(wave, w, self.traced[upper])
        self.traced[upper] = edge
        self.wavefront.remember(lane, wave)
        self.reschedule(upper)
        self.reschedule(lower)
        if self.observer is not None:
            self.tell("site", q, w)

    def spike_touch_or_pass_event(self, entry: int) -> None:
        r"""Delete an entry. Its two breakpoints meet in a vertex, and one new edge leaves it.

        traced[upper] \    upper
               entry   *----------> edge
        traced[entry] /    lower
        """
        upper, lower = self.wavefront.before[entry], self.wavefront.next[entry]
        a, b, c = self.wavefront.site[upper], self.wavefront.site[entry], self.wavefront.site[lower]
        edge = self.diagram.add_edge(a, c)
        self.diagram.add_vertex(self.traced[upper], self.traced[entry], edge ^ 1)
        self.traced[upper] = edge
        self.wavefront.remove(entry)
        self.reschedule(upper)
        self.reschedule(lower)
        if self.observer is not None:
            self.tell("touch" if b == GAP else "pass" if GAP in (a, c) else "spike", a, b, c)

    def reschedule(self, entry: int) -> None:
        self.queue.discard(entry)
        upper, lower = self.wavefront.before[entry], self.wavefront.next[entry]
        if upper != NONE and lower != NONE:
            a, b, c = (
                self.wavefront.site[upper],
                self.wavefront.site[entry],
                self.wavefront.site[lower],
            )
            if a != c and self.predicates.vanish(entry, a, b, c):
                self.queue.insert(entry)

    def is_before_end(self, site: int, entry: int, following: int) -> bool:
        return self.predicates.above(site, entry, following)

    def insert_after(self, anchor: int, site: int, half_edge: int) -> int:
        entry = self.wavefront.insert_after(anchor, site)
        if entry >= len(self.traced):
            self.traced = grown(self.traced, 2 * entry + 16)
        self.traced[entry] = half_edge
        return entry

    def close_at_infinity(self) -> None:
        r"""Each wave that is left joins the two half-edges that its breakpoints draw for ever.

        <------- traced[upper] ^ 1 ---.
              entry                   : next, through infinity
        -------- traced[entry] ------>'
        """
        upper = self.wavefront.first
        entry = self.wavefront.next[upper]
        while entry != NONE and self.wavefront.next[entry] != NONE:
            self.diagram.next[self.traced[entry]] = self.traced[upper] ^ 1
            upper, entry = entry, self.wavefront.next[entry]

    def tell(self, event: str, *sites: int) -> None:
        if self.observer is not None:
            state = State(self.wavefront.sites(), self.queue.events(), self.diagram.joined())
            self.observer.handled(event, sites, state)
