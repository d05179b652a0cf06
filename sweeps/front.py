"""The sequence of sites that a sweep line carries: Skyum's boundary, the wavefront, Shute's Y."""

from ..kernel.arrays import FINE_BITS, FIRST_CAPACITY, NONE, Ints, grown, ints, room_for
from .balanced_tree import BalancedTree

FREE = -2  # the site of a node that is not in use
FINGER_STEPS = 6
UNINDEXED_RUN = 4
FINGERS = 1 << 14  # slots for whole lanes, and as many for parts of crowded ones
PATIENCE_BITS = 4  # a lane zooms in or out after about 2^this misses


class Search:
    """What `Front.find` asks. Along the front the answers run False, …, False, True, …, True."""

    def is_before_end(self, site: int, entry: int, following: int) -> bool:
        """Tell whether `site` falls before the place where `entry` gives way to `following`."""
        raise NotImplementedError


class Front:
    """A linked list, searched through a balanced tree over some of its nodes.

    Nodes are small numbers, used again once removed. A search first tries a few steps from the
    last site seen in the same lane, and a crowded lane is split. Failing that it descends the tree
    and walks on, putting every few nodes that it passes into the tree. So any n operations take
    O(n log n), and most nodes come and go without ever touching the tree.
    """

    def __init__(self, site_count: int = 0) -> None:
        self.site_count = site_count
        self.first = self.free = NONE
        self.used, self.capacity = 0, FIRST_CAPACITY
        self.site: Ints = ints(self.capacity)
        self.before: Ints = ints(self.capacity)
        self.next: Ints = ints(self.capacity)
        self.index = BalancedTree(self.capacity)
        self.slots = min(1 << site_count.bit_length(), FINGERS)
        self.fingers: Ints = ints(4 * self.slots)  # in each slot, a node and the site that it held
        # For each lane: its finger's misses, less its absences.
        self.crowding: Ints = ints(FIRST_CAPACITY)

    def _grow(self) -> None:
        size = self.capacity = room_for(self.capacity, self.site_count)
        self.site = grown(self.site, size)
        self.before, self.next = grown(self.before, size), grown(self.next, size)
        self.index.reserve(size)

    def insert_after(self, anchor: int, site: int) -> int:
        """Insert a site after the node `anchor`, or first if that is NONE; return its node."""
        if self.free != NONE:
            node, self.free = self.free, self.next[self.free]
        else:
            if self.used == self.capacity:
                self._grow()
            node = self.used
            self.used += 1
        self.site[node] = site
        self._link(node, self.first if anchor == NONE else self.next[anchor])
        self._link(anchor, node)
        return node

    def remove(self, node: int) -> None:
        self._link(self.before[node], self.next[node])
        if self.index.height[node]:
            self.index.remove(node)
        self.site[node], self.next[node], self.free = FREE, self.free, node

    def _link(self, node: int, successor: int) -> None:
        if node == NONE:
            self.first = successor
        else:
            self.next[node] = successor
        if successor != NONE:
            self.before[successor] = node

    def sites(self) -> list[int]:
        node, found = self.first, []
        while node != NONE:
            found.append(self.site[node])
            node = self.next[node]
        return found

    def _slot(self, lane: int, step: int) -> int:
        """Return where the finger of a lane, or of the one beside it, is kept at its zoom."""
        zoom = self.crowding[lane >> FINE_BITS] >> PATIENCE_BITS
        if zoom == 0:
            return 2 * (((lane >> FINE_BITS) + step) & (self.slots - 1))
        part = (lane >> (FINE_BITS - zoom)) + step + 7919 * zoom
        return 2 * (self.slots + (part & (self.slots - 1)))

    def remember(self, lane: int, node: int) -> None:
        """Let the next search in this lane start at `node`."""
        if lane >> FINE_BITS >= len(self.crowding):
            self.crowding = grown(self.crowding, 2 * (lane >> FINE_BITS) + 1)
        slot = self._slot(lane, 0)
        self.fingers[slot], self.fingers[slot + 1] = node, self.site[node]

    def find(self, search: Search, site: int, lane: int) -> int:
        """Return the first node whose end `site` falls before, or else the last node."""
        wide = lane >> FINE_BITS
        if wide >= len(self.crowding):
            return self._descend(search, site)
        node = self._finger(lane, 0)
        if node == NONE:
            node = self._finger(lane, -1)
        if node == NONE:
            node = self._finger(lane, 1)
        if node == NONE:
            self.crowding[wide] = max(self.crowding[wide] - 1, 0)
        else:
            node = self._walk(search, site, node)
            if node != NONE:
                return node
            self.crowding[wide] = min(self.crowding[wide] + 2, FINE_BITS << PATIENCE_BITS)
        return self._descend(search, site)

    def _finger(self, lane: int, step: int) -> int:
        slot = self._slot(lane, step)
        node = self.fingers[slot]
        return node if node < self.used and self.site[node] == self.fingers[slot + 1] else NONE

    def _ends_after(self, search: Search, site: int, node: int) -> bool:
        after = self.next[node]
        return after == NONE or search.is_before_end(site, self.site[node], self.site[after])

    def _walk(self, search: Search, site: int, node: int) -> int:
        if self._ends_after(search, site, node):
            for _ in range(FINGER_STEPS):
                before = self.before[node]
                if before == NONE or not self._ends_after(search, site, before):
                    return node
                node = before
        else:
            for _ in range(FINGER_STEPS):
                node = self.next[node]
                if self._ends_after(search, site, node):
                    return node
        return NONE

    def _descend(self, search: Search, site: int) -> int:
        node, passed = self.index.root, NONE
        while node != NONE:
            if self._ends_after(search, site, node):
                node = self.index.left[node]
            else:
                passed, node = node, self.index.right[node]
        node, steps = self.first if passed == NONE else self.next[passed], 0
        while not self._ends_after(search, site, node):
            steps += 1
            if steps % UNINDEXED_RUN == 0:
                self.index.insert_after(passed, node)
                passed = node
            node = self.next[node]
        return node
