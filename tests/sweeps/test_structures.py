"""Stress tests that check the invariants after every step."""

import random

from exactsweep.degeneracy.interfaces import EventOrder
from exactsweep.sweeps.event_queue import EventQueue
from exactsweep.sweeps.front import Front, Search


def walk(tree, node, parent):
    """Return a subtree's nodes in order and its height, having checked that it is an AVL tree."""
    if node < 0:
        return [], 0
    assert tree.parent[node] == parent
    (left, a), (right, b) = walk(tree, tree.left[node], node), walk(tree, tree.right[node], node)
    assert abs(a - b) <= 1 and tree.height[node] == 1 + max(a, b)
    return [*left, node, *right], 1 + max(a, b)


class Positions(Search):
    def __init__(self):
        self.questions = 0

    def is_before_end(self, site, entry, following):
        self.questions += 1
        return site < following


def test_front_finds_its_entries_and_its_tree_stays_balanced():
    rng, front = random.Random(0), Front()
    model = {0: front.insert_after(-1, 0)}
    for step in range(3000):
        key = rng.randrange(1, 10**6)
        node = front.find(Positions(), key, key // 100)
        assert front.site[node] == max(each for each in model if each <= key)
        if rng.random() < (0.3 if step % 1500 < 1000 else 0.8):
            if front.site[node]:
                front.remove(model.pop(front.site[node]))
        elif key not in model:
            model[key] = front.insert_after(node, key)
            front.remember(key // 100, model[key])
        nodes = [model[each] for each in sorted(model)]
        assert [front.first] + [front.next[node] for node in nodes] == [*nodes, -1]
        assert [front.before[node] for node in nodes] == [-1, *nodes][:-1]
        indexed = [node for node in nodes if front.index.height[node]]
        assert walk(front.index, front.index.root, -1)[0] == indexed


def test_front_searches_take_logarithmic_time_without_any_finger():
    front, search, node = Front(), Positions(), -1
    for key in range(4096):
        node = front.insert_after(node, key)
    for key in [*range(4096), *range(4096)[::-1]]:
        assert front.site[front.find(search, key, 0)] == key
    assert search.questions < 2 * 4096 * 16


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
