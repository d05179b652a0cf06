"""Stress tests that check the invariants after every step."""

import random

from exactsweep.degeneracy.interfaces import EventOrder
from exactsweep.sweeps.balanced_tree import BalancedTree
from exactsweep.sweeps.event_queue import EventQueue


def walk(tree, node, parent):
    """Return a subtree's nodes in order and its height, having checked that it is an AVL tree."""
    if node < 0:
        return [], 0
    assert tree.parent[node] == parent
    (left, a), (right, b) = walk(tree, tree.left[node], node), walk(tree, tree.right[node], node)
    assert abs(a - b) <= 1 and tree.height[node] == 1 + max(a, b)
    return [*left, node, *right], 1 + max(a, b)


def test_tree_stays_balanced_and_threaded():
    rng, tree, model = random.Random(0), BalancedTree(), []
    for step in range(2500):
        if model and rng.random() < (0.35 if step % 1000 < 500 else 0.65):
            tree.remove(model.pop(rng.randrange(len(model))))
        else:
            at = rng.choice([0, len(model), rng.randint(0, len(model))])
            model.insert(at, tree.insert_after(model[at - 1] if at else -1, step))
            assert tree.site[model[at]] == step
        assert walk(tree, tree.root, -1)[0] == model
        assert [tree.first] + [tree.next[node] for node in model] == [*model, -1]
        assert [tree.before[node] for node in model] == [-1, *model][:-1]


class Times(EventOrder):
    def __init__(self):
        self.time = {}

    def earlier(self, event, other):
        return self.time[event] < self.time[other]

    def precedes_site(self, event, site):
        return self.time[event] <= site

    def sites_before(self, event):
        return max(0, int(self.time[event]) - event % 7)


def test_queue_pops_in_order_and_forgets_what_is_discarded():
    rng, order = random.Random(1), Times()
    queue = EventQueue(order, 300)
    for site in range(301):
        for event in rng.sample(range(200), 12):
            queue.discard(event)
            order.time.pop(event, None)
            if rng.random() < 0.7:
                order.time[event] = site + rng.randrange(-2, 60) / 2
                queue.insert(event)
        while (event := queue.pop_before(site)) >= 0:
            assert order.time[event] == min(order.time.values())
            assert order.time.pop(event) <= site or site == 300
        assert all(time > site for time in order.time.values())
    assert not order.time
