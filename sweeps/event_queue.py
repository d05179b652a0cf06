"""A priority queue with deletion, for the events that fall between a sweep's sites."""

import numpy as np

from ..degeneracy.interfaces import EventOrder
from ..kernel.arrays import FIRST_CAPACITY, NONE, Floats, Ints, floats, grown, ints, room_for, view
from ..kernel.interrupts import STRIDE
from ..progress import report

WAITING = -1  # in a waiting list, or in a list of its own if it is not in the queue at all
CROWD, EVENTS_TO_A_SHELF = 4096, 32


class EventQueue:
    """A binary heap, fed from one waiting list for each site. O(log n) an event.

    An event waits, unsorted, at the first site that it might precede. Many are deleted before the
    sweep gets there, and the heap holds only the few that are nearly due. Beside each is the span
    of keys that the predicates gave it, so that they are asked only when two spans overlap.

    If very many wait for one site, they go back to wait on shelves: lists for ranges of keys.
    """

    def __init__(self, order: EventOrder, site_count: int) -> None:
        self.order = order
        self.site_count = site_count
        self.reached = -1  # the lists up to this site are in the heap
        self.size = self.steps = self.by_keys = 0
        self.capacity = FIRST_CAPACITY + site_count // 64
        self.heap: Ints = ints(self.capacity)
        self.keys: Floats = floats(2 * self.capacity)
        self.place: Ints = ints(self.capacity, WAITING)  # in the heap, or WAITING
        # The lists are rings. Link s heads site s's list, and link base + e is event e.
        self.base = site_count + 1
        self.next: Ints = ints(self.base + self.capacity)
        self.before: Ints = ints(self.base + self.capacity)
        self._empty_rings(0)
        # Shelves take over the lists of sites that are past. Those before `shelf` are in the heap.
        self.shelf, self.shelves, self.crowd = 0, 0, CROWD
        self.floors: Floats = self.keys  # the least key on each shelf

    def _grow(self, size: int) -> None:
        self.heap, self.keys = grown(self.heap, size), grown(self.keys, 2 * size)
        self.place = grown(self.place, size, WAITING)
        self.next, self.before = (
            grown(self.next, self.base + size),
            grown(self.before, self.base + size),
        )
        first, self.capacity = self.base + self.capacity, size
        self._empty_rings(first)

    def _empty_rings(self, first: int) -> None:
        for link in range(first, self.base + self.capacity):
            self.next[link] = self.before[link] = link

    def insert(self, event: int) -> None:
        """Add an event that is not in the queue."""
        if event >= self.capacity:
            self._grow(room_for(event, self.site_count))
        site = min(self.order.sites_before(event), self.site_count)
        if site > self.reached:
            self._wait(event, site)
        elif self.shelf < self.shelves:
            self._shelve(event)
        else:
            self._push(event)

    def _wait(self, event: int, head: int) -> None:
        link, last = self.base + event, self.before[head]
        self.before[link], self.next[link] = last, head
        self.next[last] = self.before[head] = link

    def _shelve(self, event: int) -> None:
        least, _ = self.order.keys(event)
        if least >= self.floors[self.shelf]:
            self._wait(event, self._shelf_of(least))
        else:
            self._push(event)

    def _shelf_of(self, key: float) -> int:
        shelf, left = self.shelf, self.shelves - self.shelf
        while left > 1:
            half = left >> 1
            shelf += half * (self.floors[shelf + half] <= key)
            left -= half
        return shelf

    def _put_up_shelves(self) -> None:
        keys = np.asarray(self.keys)[: 2 * self.size : 2 * EVENTS_TO_A_SHELF][: self.reached]
        self.floors = view(np.unique(keys[keys == keys]))
        self.shelf, self.shelves, self.crowd = 0, len(self.floors), 2 * self.size
        count, self.size = self.size, 0 if self.shelves else self.size
        for place in range(count - self.size):
            self.place[self.heap[place]] = WAITING
            self._shelve(self.heap[place])

    def _open(self, head: int, shelves: bool) -> None:
        link = self.next[head]
        self.next[head] = self.before[head] = head
        while link != head:
            after = self.next[link]
            self.next[link] = self.before[link] = link
            if shelves:
                self._shelve(link - self.base)
            else:
                self._push(link - self.base)
            link = after

    def discard(self, event: int) -> None:
        """Delete an event if it is in the queue."""
        if event < self.capacity:
            if self.place[event] == WAITING:
                self._unlink(self.base + event)
            else:
                self._remove(self.place[event])

    def events(self) -> list[int]:
        """Return all that are in the queue, in no order."""
        links = np.asarray(self.next)[self.base :]
        is_waiting = links != self.base + np.arange(len(links))
        return list(np.flatnonzero(is_waiting | (np.asarray(self.place) != WAITING)).tolist())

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
            self._open(self.reached, self.shelf < self.shelves)
            if self.size > self.crowd and self.shelf == self.shelves:
                self._put_up_shelves()
        while self.shelf < self.shelves and not (
            self.size and self.keys[1] < self.floors[self.shelf]
        ):
            self.shelf += 1
            self._open(self.shelf - 1, False)
        if self.size == 0:
            if site == self.site_count:
                self.order.keys_decided(self.by_keys)
            return NONE
        event = self.heap[0]
        if site < self.site_count and not self.order.precedes_site(event, site):
            return NONE
        if self.size == 1:
            self.size, self.place[event] = 0, WAITING
        else:
            self._remove(0)
        return event

    def _step(self) -> None:
        self.steps += 1
        if self.steps & STRIDE == 0:
            self._report()

    def _report(self) -> None:
        report("sweep", max(self.reached, 0), self.site_count)

    def _push(self, event: int) -> None:
        self._step()
        self.heap[self.size], self.place[event] = event, self.size
        self._fetch_keys(self.size)
        self.size += 1
        self._sift_up(self.size - 1)

    def _fetch_keys(self, place: int) -> None:
        least, greatest = self.order.keys(self.heap[place])
        self.keys[2 * place], self.keys[2 * place + 1] = least, greatest

    def _earlier(self, place: int, other: int) -> bool:
        before = self.keys[2 * place + 1] < self.keys[2 * other]
        if before != (self.keys[2 * place] > self.keys[2 * other + 1]):
            self.by_keys += 1
            return before
        return self._ask(place, other)

    def _ask(self, place: int, other: int) -> bool:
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
