"""An AVL tree without keys: each node goes where the caller says."""

from ..kernel.arrays import NONE, Ints, grown, ints


class BalancedTree:
    """Nodes are numbers that the caller chooses. Each change takes O(log n) in the worst case."""

    def __init__(self, size: int = 0) -> None:
        self.root = NONE
        self.left: Ints = ints(size)
        self.right: Ints = ints(size)
        self.parent: Ints = ints(size)
        self.height: Ints = ints(size)  # 0 for a node that is not in the tree

    def reserve(self, size: int) -> None:
        self.left, self.right = grown(self.left, size), grown(self.right, size)
        self.parent, self.height = grown(self.parent, size), grown(self.height, size)

    def insert_after(self, anchor: int, node: int) -> None:
        """Insert `node` right after `anchor`, or first if that is NONE."""
        self.left[node], self.right[node], self.height[node] = NONE, NONE, 1
        subtree = self.root if anchor == NONE else self.right[anchor]
        if subtree != NONE:
            successor = self._leftmost(subtree)
            self.left[successor], self.parent[node] = node, successor
        elif anchor != NONE:
            self.right[anchor], self.parent[node] = node, anchor
        else:
            self.root, self.parent[node] = node, NONE
        self._rebalance(self.parent[node])

    def remove(self, node: int) -> None:
        left, right = self.left[node], self.right[node]
        if left == NONE or right == NONE:
            shortened = self.parent[node]
            self._replace(node, right if left == NONE else left)
        else:
            shortened = successor = self._leftmost(right)
            if successor != right:
                shortened = self.parent[successor]
                self._replace(successor, self.right[successor])
                self.right[successor], self.parent[right] = right, successor
            self._replace(node, successor)
            self.left[successor], self.parent[left] = left, successor
            self.height[successor] = self.height[node]
        self._rebalance(shortened)
        self.height[node] = 0

    def _leftmost(self, node: int) -> int:
        while self.left[node] != NONE:
            node = self.left[node]
        return node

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
