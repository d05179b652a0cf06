"""Each shortcut finds the ties that it is for, and calls no near-tie a tie."""

import math
import random
from collections import Counter
from fractions import Fraction
from itertools import permutations, product
from types import SimpleNamespace

import pytest

import exactsweep as xs
from exactsweep.kernel.euclidean.predicates import EuclideanPredicates
from exactsweep.kernel.lp.diagonals import are_symmetric
from exactsweep.kernel.sites.frames import frame_of
from exactsweep.kernel.sites.growing import store_of
from exactsweep.kernel.sites.numbered import Sites
from exactsweep.kernel.stages import tabulate
from proofs.registry import shipped
from tests.brute_force import euclidean as brute

HAIR = Fraction(1, 2**200)  # too fine for double-doubles
THIRD = Fraction(1, 3)


def sites_of(points):
    return Sites(frame_of(xs.Points(points)))


def side_of_breakpoint(p, q, r):
    """Place r by the nearer arc, and by the higher site, which lies between the breakpoints."""
    if p[1] == q[1]:
        return brute.sign(2 * r[0] - p[0] - q[0])
    to_p, to_q = (
        brute.squared_distance(site, r) / (r[1] - site[1]) if site[1] < r[1] else math.inf
        for site in (p, q)
    )
    if p[1] > q[1]:
        return -1 if r[0] <= p[0] else (to_p > to_q) - (to_p < to_q)
    return 1 if r[0] >= q[0] else (to_p > to_q) - (to_p < to_q)


def test_breakpoints_on_a_grid_need_distances_only_beside_the_higher_arc():
    points = sorted(brute.exact(product(range(4), repeat=2)), key=lambda point: point[::-1])
    disks = EuclideanPredicates(sites_of(points))
    for triple in permutations(range(len(points)), 3):
        p, q, r = (points[at] for at in triple)
        if triple[2] == max(triple) and (p[1] != q[1] or (p[0] < q[0] and p[1] < r[1])):
            before = sum(disks.sites.counts)
            assert disks.breakpoint_side(*triple) == side_of_breakpoint(p, q, r)
            plain = (p[1] >= q[1] and r[0] <= p[0]) or (q[1] >= p[1] and r[0] >= q[0])
            assert (sum(disks.sites.counts) == before) == plain


@pytest.mark.parametrize("way", [-1, 1])
@pytest.mark.parametrize(
    ("step", "stage"),
    [
        (THIRD, "float"),
        (Fraction(1, 2**70), "limbs"),
        (Fraction(1, 2**70) + HAIR, "double-double"),
        (HAIR, "exact"),
    ],
)
def test_a_breakpoint_is_placed_by_the_first_stage_that_can(step, stage, way):
    points = [(x + THIRD, y) for x, y in [(-4, -3), (3, -4), (way * step, 5)]]
    disks = EuclideanPredicates(sites_of(points))
    assert disks.breakpoint_side(0, 1, 2) == way
    assert tabulate(disks.sites.counts)["breakpoint"][stage] == 1


def test_moscow_events_are_copies_only_if_whole_turns_apart():
    are_copies = shipped("moscow.perturbed_moscow", "degeneracy").PerturbedMoscow._are_copies
    copies = [(0, 0), *product((1, 2), (-1, 0, 1))]  # site 0 has one, which serves every turn
    real, shift = zip(*copies, strict=True)

    def turned(event, turns):
        return [(real[copy], shift[copy] + turns * (copy != 0)) for copy in event]

    events = list(permutations(range(len(copies)), 3))
    for event in events:
        images = [turned(event, turns) for turns in (-2, -1, 1, 2)]
        for other in events:
            predicates = SimpleNamespace(real=real, shift=shift, events=[*event, 0, *other, 0])
            assert are_copies(predicates, 0, 1) == (turned(other, 0) in images)


def test_lp_symmetries_are_mirrors_and_equal_diameters():
    points = list(product(range(4), repeat=2))
    limbs, rng = sites_of(points).limbs(), random.Random(0)
    mirrors = [(1, 0, 0, -1), (-1, 0, 0, 1), (0, 1, 1, 0), (0, -1, -1, 0)]
    fours = [four for four in permutations(range(16), 4) if four[0] < four[1] and four[2] < four[3]]
    seen = Counter()
    for four in [
        *rng.sample(fours, 2500),
        (1, 14, 7, 8),
        (0, 15, 3, 12),
        (4, 11, 2, 13),
        (4, 11, 1, 14),
    ]:
        a, b, c, d = (points[at] for at in four)
        if brute.turn(a, b, c) == 0 == brute.turn(a, b, d):
            continue

        def mirrored(p, xx, xy, yx, yy, a=a, b=b):
            x, y = p[0] - a[0], p[1] - a[1]
            return b[0] + xx * x + xy * y, b[1] + yx * x + yy * y

        by_mirror = any(mirrored(b, *m) == a and mirrored(c, *m) == d for m in mirrors)
        lengths = [sorted(abs(p[k] - q[k]) for k in (0, 1)) for p, q in ((a, b), (c, d))]
        by_center = lengths[0] == lengths[1] and all(a[k] + b[k] == c[k] + d[k] for k in (0, 1))
        assert are_symmetric(limbs, *four) == (by_mirror or by_center)
        seen[by_mirror, by_center] += 1
    assert seen[True, False] > 20 and seen[False, True] > 4
    # Equal Euclidean lengths, or equal products, are not enough.
    for diameters in ([(5, 0), (3, 4)], [(3, 4), (5, 0)], [(6, 1), (2, 3)]):
        ends = [(way * x, way * y) for x, y in diameters for way in (-1, 1)]
        assert not are_symmetric(sites_of(ends).limbs(), 0, 1, 2, 3)


@pytest.mark.parametrize(
    ("points", "unit"),
    [
        ([(8, 0), (-24, 16)], 8),
        ([(8, 3), (1, 2)], 1),
        ([(1, 2.0**-70), (2, 0)], 0),
        ([(1, -(2.0**-70)), (2, 0)], 0),
        ([(1, 0), (THIRD, HAIR)], 0),
    ],
)
def test_a_unit_divides_every_coordinate(points, unit):
    sites = sites_of(points)
    assert sites.unit() == sites.unit() == unit * sites.frame.scale


def test_a_point_beyond_the_scale_leaves_no_unit():
    store = store_of(xs.Points([(0, 0), (1, 0)]))
    store.extend(xs.Points([(1e200, 0)]))
    assert store.sites.unit() == 0
