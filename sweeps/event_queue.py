"""A priority queue with deletion, for the events that fall between a sweep's sites."""

import numpy as np

from ..degeneracy.interfaces import EventOrder
from ..kernel.arrays import NONE, Floats, Ints, floats, grown, ints, view
from ..kernel.progress import STRIDE, report

WAITING = -1  # in a waiting list, or in a list of its own if it is not in the queue at all


class EventQueue:
    """A binary heap, fed from one waiting list for each site. O(log n) an event.

    An event waits, unsorted, at the first site that it might precede. Many are deleted before the
    sweep gets there, and the heap holds only the few that are nearly due. Beside each is the span
    of keys that the predicates gave it, so that they are asked only when two spans overlap.
    """

    def __init__(self, order: EventOrder, site_count: int) -> None:
        self.order = order
        self.site_count = site_count
        self.reached = -1  # the lists up to this site are in the heap
        self.size = self.capacity = self.steps = self.by_keys = 0
        self.heap: Ints = ints(0)
        self.keys: Floats = floats(0)
        self.place: Ints = ints(0)  # in the heap, or WAITING
        # The lists are rings. Link s heads site s's list, and link base + e is event e.
        self.base = site_count + 1
        self.next: Ints = ints(0)
        self.before: Ints = ints(0)
        self._grow(16 + site_count // 64)

    def _grow(self, size: int) -> None:
        self.heap, self.keys = grown(self.heap, size), grown(self.keys, 2 * size)
        self.place = grown(self.place, size, WAITING)
        following = np.arange(self.base + size, dtype=np.int32)
        before = following.copy()
        following[: len(self.next)], before[: len(self.next)] = self.next, self.before
        self.next, self.before, self.capacity = view(following), view(before), size

    def insert(self, event: int) -> None:
        """Add an event that is not in the queue."""
        if event >= self.capacity:
            self._grow(4 * event)
        site = min(self.order.sites_before(event), self.site_count)
        if site <= self.reached:
            self._push(event)
        else:
            link, last = self.base + event, self.before[site]
            self.before[link], self.next[link] = last, site
            self.next[last] = self.before[site] = link

    def discard(self, event: int) -> None:
        """Delete an event if it is in the queue."""
        if event < self.capacity:
            if self.place[event] == WAITING:
                self._unlink(self.base + event)
            else:
                self._remove(self.place[event])

    def _unlink(self, link: int) -> None:
        before, after = self.before[link], self.next[link]
        self.next[before], self.before[after] = after, before
        self.next[link] = self.before[link] = link

    def pop_before(self, site: int) -> int:
        """Remove and return the first event if it precedes `site`, and otherwise NONE.

        Sites are asked for in order. Every event precedes the number after the last site.
        """
        self._step()
        while self.reached < site:
            self.reached += 1
            link = self.next[self.reached]
            while link != self.reached:
                self._step()
                after = self.next[link]
                self.next[link] = self.before[link] = link
                self._push(link - self.base)
                link = after
        if self.size == 0:
            if site == self.site_count:
                self.order.keys_decided(self.by_keys)
            return NONE
        event = self.heap[0]
        if site < self.site_count and not self.order.precedes_site(event, site):
            return NONE
        self._remove(0)
        return event

    def _step(self) -> None:
        self.steps += 1
        if self.steps & STRIDE == 0:
            report("sweep", max(self.reached, 0), self.site_count)

    def _push(self, event: int) -> None:
        self.heap[self.size], self.place[event] = event, self.size
        self._fetch_keys(self.size)
        self.size += 1
        self._sift_up(self.size - 1)

    def _fetch_keys(self, place: int) -> None:
        self.keys[2 * place] = self.order.least_key(self.heap[place])
        self.keys[2 * place + 1] = self.order.greatest_key(self.heap[place])

    def _earlier(self, place: int, other: int) -> bool:
        before = self.keys[2 * place + 1] < self.keys[2 * other]
        if before != (self.keys[2 * place] > self.keys[2 * other + 1]):
            self.by_keys += 1
            return before
        before = self.order.earlier(self.heap[place], self.heap[other])
        # A close comparison may have narrowed the spans.
        if self.keys[2 * place] != self.keys[2 * place + 1]:
            self._fetch_keys(place)
        if self.keys[2 * other] != self.keys[2 * other + 1]:
            self._fetch_keys(other)
        return before

    def _move(self, source: int, place: int) -> None:
        event = self.heap[source]
        self.heap[place], self.place[event] = event, place
        self.keys[2 * place], self.keys[2 * place + 1] = (
            self.keys[2 * source],
            self.keys[2 * source + 1],
        )

    def _sift_up(self, place: int) -> None:
        while place > 0 and self._earlier(place, (place - 1) >> 1):
            parent = (place - 1) >> 1
            event, least, greatest = (
                self.heap[place],
                self.keys[2 * place],
                self.keys[2 * place + 1],
            )
            self._move(parent, place)
            self.heap[parent], self.place[event] = event, parent
            self.keys[2 * parent], self.keys[2 * parent + 1] = least, greatest
            place = parent

    def _remove(self, place: int) -> None:
        """Sink the hole to the bottom and fill it with the last event, which seldom rises far."""
        event = self.heap[place]
        self.size -= 1
        if place < self.size:
            # Among equal events, as on a grid, the last can simply take the place.
            child = 2 * place + 1 if self._earlier(place, self.size) else self.size
            while child < self.size:
                if child + 1 < self.size:
                    child += self._earlier(child + 1, child)
                self._move(child, place)
                place, child = child, 2 * child + 1
            self._move(self.size, place)
            self._sift_up(place)
        self.place[event] = WAITING
