"""A sequence of sites in an AVL tree, threaded so that neighbours take constant time."""

from ..kernel.arrays import NONE, Ints, grown, ints


class BalancedTree:
    """Nodes are small numbers that stay valid until removed, and are then used again.

    The tree holds no keys. A sweep searches it by walking `left` and `right` from `root`.
    Insertion and removal take O(log n) in the worst case.
    """

    def __init__(self) -> None:
        self.root = self.first = self.free = NONE
        self.used = self.capacity = 0
        self.site: Ints = ints(0)
        self.before: Ints = ints(0)
        self.next: Ints = ints(0)
        self.left: Ints = ints(0)
        self.right: Ints = ints(0)
        self.parent: Ints = ints(0)
        self.height: Ints = ints(0)  # 0 marks a free node

    def _grow(self) -> None:
        size = self.capacity = 2 * self.capacity + 16
        self.site, self.height = grown(self.site, size), grown(self.height, size)
        self.before, self.next = grown(self.before, size), grown(self.next, size)
        self.left, self.right = grown(self.left, size), grown(self.right, size)
        self.parent = grown(self.parent, size)

    def insert_after(self, anchor: int, site: int) -> int:
        """Insert a site after the node `anchor`, or first if that is NONE; return its node."""
        if self.free != NONE:
            node, self.free = self.free, self.next[self.free]
        else:
            if self.used == self.capacity:
                self._grow()
            node = self.used
            self.used += 1
        successor = self.first if anchor == NONE else self.next[anchor]
        self._link(anchor, node)
        self._link(node, successor)
        self.site[node], self.left[node], self.right[node], self.height[node] = site, NONE, NONE, 1
        if anchor != NONE and self.right[anchor] == NONE:
            self.right[anchor], self.parent[node] = node, anchor
        elif successor != NONE:
            self.left[successor], self.parent[node] = node, successor
        else:
            self.root, self.parent[node] = node, NONE
        self._rebalance(self.parent[node])
        return node

    def remove(self, node: int) -> None:
        left, right, successor = self.left[node], self.right[node], self.next[node]
        self._link(self.before[node], successor)
        if left == NONE or right == NONE:
            shortened = self.parent[node]
            self._replace(node, right if left == NONE else left)
        else:
            shortened = successor
            if successor != right:
                shortened = self.parent[successor]
                self._replace(successor, self.right[successor])
                self.right[successor], self.parent[right] = right, successor
            self._replace(node, successor)
            self.left[successor], self.parent[left] = left, successor
            self.height[successor] = self.height[node]
        self._rebalance(shortened)
        self.height[node], self.next[node], self.free = 0, self.free, node

    def _link(self, node: int, successor: int) -> None:
        if node == NONE:
            self.first = successor
        else:
            self.next[node] = successor
        if successor != NONE:
            self.before[successor] = node

    def _replace(self, node: int, other: int) -> None:
        """Hang `other` where `node` hangs."""
        parent = self.parent[node]
        if parent == NONE:
            self.root = other
        elif self.left[parent] == node:
            self.left[parent] = other
        else:
            self.right[parent] = other
        if other != NONE:
            self.parent[other] = parent

    def _height(self, node: int) -> int:
        return 0 if node == NONE else self.height[node]

    def _measure(self, node: int) -> None:
        self.height[node] = 1 + max(self._height(self.left[node]), self._height(self.right[node]))

    def _rotate_up(self, node: int) -> None:
        parent = self.parent[node]
        self._replace(parent, node)
        if self.left[parent] == node:
            moved = self.right[node]
            self.left[parent], self.right[node] = moved, parent
        else:
            moved = self.left[node]
            self.right[parent], self.left[node] = moved, parent
        self.parent[parent] = node
        if moved != NONE:
            self.parent[moved] = parent
        self._measure(parent)
        self._measure(node)

    def _rebalance(self, node: int) -> None:
        """Restore heights and balance from `node` upwards, as far as they have changed."""
        while node != NONE:
            old_height = self.height[node]
            left, right = self._height(self.left[node]), self._height(self.right[node])
            if -1 <= left - right <= 1:
                self.height[node] = 1 + max(left, right)
            else:
                if left > right:
                    node = self.left[node]
                    inner, outer = self.right[node], self.left[node]
                else:
                    node = self.right[node]
                    inner, outer = self.left[node], self.right[node]
                if self._height(inner) > self._height(outer):
                    node = inner
                    self._rotate_up(node)
                self._rotate_up(node)
            if self.height[node] == old_height:
                return
            node = self.parent[node]
