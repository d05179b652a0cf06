"""A priority queue with deletion, for the events that fall between a sweep's sites."""

from ..degeneracy.interfaces import EventOrder
from ..kernel.arrays import NONE, Ints, grown, ints
from ..kernel.progress import STRIDE, report

ABSENT, WAITING = -1, -2


class EventQueue:
    """A binary heap, fed from one waiting list for each site. O(log n) an event.

    An event waits, unsorted, at the first site that it might precede. Many are deleted before the
    sweep gets there, and the heap holds only the few that are nearly due.
    """

    def __init__(self, order: EventOrder, site_count: int) -> None:
        self.order = order
        self.site_count = site_count
        self.reached = -1  # the lists up to this site are in the heap
        self.size = self.capacity = self.steps = 0
        self.waiting: Ints = ints(site_count + 1, NONE)
        self.heap: Ints = ints(0)
        self.place: Ints = ints(0)  # in the heap, or ABSENT or WAITING
        self.next: Ints = ints(0)
        self.before: Ints = ints(0)  # the head of site s's list has -1 - s

    def _grow(self, size: int) -> None:
        self.heap, self.place = grown(self.heap, size), grown(self.place, size, ABSENT)
        self.next, self.before = grown(self.next, size), grown(self.before, size)
        self.capacity = size

    def insert(self, event: int) -> None:
        """Add an event that is not in the queue."""
        if event >= self.capacity:
            self._grow(2 * event + 16)
        site = min(self.order.sites_before(event), self.site_count)
        if site <= self.reached:
            self.size += 1
            self._sift_up(self.size - 1, event)
            return
        head = self.waiting[site]
        self.place[event], self.before[event], self.next[event] = WAITING, -1 - site, head
        self.waiting[site] = event
        if head != NONE:
            self.before[head] = event

    def discard(self, event: int) -> None:
        """Delete an event if it is in the queue."""
        place = self.place[event] if event < self.capacity else ABSENT
        if place == ABSENT:
            return
        self.place[event] = ABSENT
        if place == WAITING:
            before, after = self.before[event], self.next[event]
            if before < 0:
                self.waiting[-1 - before] = after
            else:
                self.next[before] = after
            if after != NONE:
                self.before[after] = before
            return
        self.size -= 1
        if place < self.size:
            last = self.heap[self.size]
            if self._sift_up(place, last) == place:
                self._sift_down(place, last)

    def pop_before(self, site: int) -> int:
        """Remove and return the first event if it precedes `site`, and otherwise NONE.

        Sites are asked for in order. Every event precedes the number after the last site.
        """
        self._step()
        while self.reached < site:
            self.reached += 1
            event = self.waiting[self.reached]
            while event != NONE:
                self._step()
                self.size += 1
                self._sift_up(self.size - 1, event)
                event = self.next[event]
        if self.size == 0:
            return NONE
        event = self.heap[0]
        if site < self.site_count and not self.order.precedes_site(event, site):
            return NONE
        self.discard(event)
        return event

    def _step(self) -> None:
        self.steps += 1
        if self.steps & STRIDE == 0:
            report("sweep", max(self.reached, 0), self.site_count)

    def _sift_up(self, place: int, event: int) -> int:
        while place > 0:
            parent = self.heap[(place - 1) >> 1]
            if not self.order.earlier(event, parent):
                break
            self.heap[place], self.place[parent] = parent, place
            place = (place - 1) >> 1
        self.heap[place], self.place[event] = event, place
        return place

    def _sift_down(self, place: int, event: int) -> None:
        while 2 * place + 1 < self.size:
            child = 2 * place + 1
            if child + 1 < self.size:
                child += self.order.earlier(self.heap[child + 1], self.heap[child])
            lesser = self.heap[child]
            if not self.order.earlier(lesser, event):
                break
            self.heap[place], self.place[lesser] = lesser, place
            place = child
        self.heap[place], self.place[event] = event, place
