"""The tie rule's own code, question by question. `make mutants` runs this file on each edit."""

import random
from fractions import Fraction
from itertools import permutations, product

import pytest

import exactsweep as xs
from exactsweep.degeneracy.duplicates import sorted_sites
from exactsweep.degeneracy.smooth.perturbed_disks import PerturbedDisks
from exactsweep.entry_points.weighing import weighed_engine
from exactsweep.kernel.euclidean.predicates import EuclideanPredicates
from exactsweep.kernel.smooth import level_tops
from exactsweep.kernel.smooth.level_tops import LevelTops
from exactsweep.kernel.stages import DOUBLE_DOUBLE, TOP_SITE, TOP_TOP
from exactsweep.kernel.weights.disks import AdditivePredicates
from tests.brute_force import euclidean as brute

POINTS = [(0, -5), (-4, -3), (3, -4), (-5, 0), (5, 0), (4, 3), (0, 5), (6, 5), (1, 7), (9, 1)]


def perturbed():
    sites, numbering = sorted_sites(xs.Points(POINTS))
    points = [POINTS[at] for at in numbering.first]
    turns = [t for t in permutations(range(10), 3) if brute.turn(*(points[at] for at in t)) > 0]
    return PerturbedDisks(EuclideanPredicates(sites)), sites, points, turns


def order_of_tops(first, second):
    gap = first - second
    return 0 if abs(gap) < 8 else brute.sign(gap)


def test_events_go_by_their_tops_and_then_by_their_signs():
    predicates, sites, points, turns = perturbed()
    turns = random.Random(0).sample(turns, 70)
    tops = [brute.top(*(points[at] for at in each), 200) for each in turns]
    greatest_first = sorted(range(10), key=points.__getitem__, reverse=True)
    signs = [
        [dict(zip(each, (1, -1, 1), strict=True)).get(at, 0) for at in greatest_first]
        for each in turns
    ]
    assert all(predicates.schedule_top(event, *each) for event, each in enumerate(turns))
    for one, other in permutations(range(len(turns)), 2):
        order, before = order_of_tops(tops[one], tops[other]), (sites.ties, predicates.tied_tops)
        assert predicates.earlier(one, other) == (order < 0 if order else signs[one] < signs[other])
        assert (sites.ties, predicates.tied_tops) == tuple(each + (order == 0) for each in before)
    for event, site in product(range(len(turns)), range(10)):
        order = order_of_tops(tops[event], points[site][1] << 200)
        before = sites.ties, predicates.tied_tops
        assert predicates.precedes_site(event, site) == (order < 0)
        assert (sites.ties, predicates.tied_tops) == tuple(each + (order == 0) for each in before)


@pytest.mark.parametrize("x", [0, 1, 2])
def test_a_site_on_a_breakpoint_goes_right(x):
    sites, _ = sorted_sites(xs.Points([(0, 0), (2, 0), (x, 3)]))
    assert PerturbedDisks(EuclideanPredicates(sites)).left_of_breakpoint(0, 1, 2) == (x < 1)
    assert sites.ties == (x == 1)


def test_only_a_shifted_triple_is_taken_for_one():
    points = [(0, 0), (1, 0), (3, 0), (0, 1), (1, 1), (3, 1), (0, 2), (1, 2)]
    sites, _ = sorted_sites(xs.Points(points))
    tops = LevelTops(EuclideanPredicates(sites))
    for first, second in product(list(permutations(range(8), 3))[::3], repeat=2):
        steps = {
            (points[q][0] - points[p][0], points[q][1] - points[p][1])
            for p, q in zip(first, second, strict=True)
        }
        assert tops.is_shifted(*first, *second) == (len(steps) == 1 and not steps.pop()[1])


@pytest.mark.parametrize("larger", [None, 0, 1, 2])
def test_disks_of_other_sizes_are_no_shifted_copy(larger):
    radii = [1, 1, 1, *(1 + (at == larger) for at in range(3))]
    lowest = [(0, 0), (5, 1), (2, 7), (20, 0), (25, 1), (22, 7)]
    points = xs.Points([(x, y + r) for (x, y), r in zip(lowest, radii, strict=True)])
    weighted, sites, _ = weighed_engine(points, "l2", None, radii, False).by_birth(points)
    assert LevelTops(AdditivePredicates(weighted, sites)).is_shifted(0, 2, 4, 1, 3, 5) == (
        larger is None
    )


@pytest.mark.parametrize("tiny", [Fraction(1, 2**60), Fraction(1, 3**200)])
def test_classes_of_level_tops_keep_the_true_order(tiny, monkeypatch):
    monkeypatch.setattr(level_tops, "SLOTS", 2, raising=False)  # interpreted, slots then collide
    cells = product(range(5), range(3))
    sites, _ = sorted_sites(xs.Points([(x + tiny * (x * y % 3 == 1), y) for x, y in cells]))
    turns = [each for each in permutations(range(15), 3) if sites.orientation(*each) > 0]
    disks, true, rng = EuclideanPredicates(sites), EuclideanPredicates(sites), random.Random(0)
    near = [each for each in turns if max(each) - min(each) < 7 and max(v % 5 for v in each) < 4]
    tops = LevelTops(disks)
    for attempt in range(2500):
        if attempt < 40 or attempt % 3 == 0:
            event, triple = attempt % 40, rng.choice(near)
            disks.set_top(event, *triple), true.set_top(event, *triple), tops.forget(event)
        if attempt >= 40:
            pair = rng.sample(range(40), 2)
            order = true.compare_tops(*pair)
            assert tops.compare(*pair) == order
            # What has been found is not worked out again.
            costly = sum(sites.counts[TOP_TOP + DOUBLE_DOUBLE : TOP_SITE])
            assert (tops.compare(*pair[::-1]), tops.compare(*pair)) == (-order, order)
            assert sum(sites.counts[TOP_TOP + DOUBLE_DOUBLE : TOP_SITE]) == costly
