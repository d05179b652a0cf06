"""Stress tests that check the invariants after every step."""

import heapq
import math
import random

import pytest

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
        assert front.site[front.find(search, key, 1 << 30)] == key  # a lane with no finger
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


class Spans(Times):
    """Most events wait for the last site. Some keys are loose, equal, or no numbers."""

    def sites_before(self, event):
        return int(self.time[event])

    def keys(self, event):
        time, slack = self.time[event], (0, 0, 0, 0.01, 3)[event % 5]
        return (math.nan, math.nan) if event % 1001 == 0 else (time - slack, time + slack)


@pytest.mark.parametrize("steps", [1, 7, 10**6])
def test_a_crowd_of_events_waits_on_shelves_and_still_comes_in_order(steps):
    rng, order, count = random.Random(steps), Spans(), 6000
    queue, due = EventQueue(order, count), []

    def renew(event, earliest):
        queue.discard(event)
        order.time[event] = earliest + rng.randrange(steps) / steps * rng.choice([1, 1, 30])
        queue.insert(event)
        heapq.heappush(due, (order.time[event], event))

    for event in range(9000):
        renew(event, count - 5)
    for site in range(count + 1):
        while (event := queue.pop_before(site)) >= 0:
            while order.time.get(due[0][1]) != due[0][0]:
                heapq.heappop(due)
            now = order.time.pop(event)
            assert now == due[0][0]
            if rng.random() < 0.4:
                renew(rng.randrange(9000), now)
        assert site < count - 6 or all(time > site for time in order.time.values())
    assert not order.time
