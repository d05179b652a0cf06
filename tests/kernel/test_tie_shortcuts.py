"""Each shortcut finds the ties that it is for, and calls no near-tie a tie."""

import math
import random
from fractions import Fraction
from functools import cache
from itertools import permutations, product
from types import SimpleNamespace

import pytest

import exactsweep as xs
from exactsweep.kernel import symmetries
from exactsweep.kernel.euclidean.predicates import EuclideanPredicates
from exactsweep.kernel.frames import frame_of
from exactsweep.kernel.sites import Sites
from exactsweep.kernel.stages import tabulate
from proofs.registry import shipped
from tests.brute_force import euclidean as brute

HAIR = Fraction(1, 2**200)  # too fine for double-doubles
THIRD = Fraction(1, 3)
# Columns whose widths are equal, or equal in one double, or equal in two.
COLUMNS = {
    "whole": (0, 1, 2, 3),
    "doubles": (0, 2.0**-70, 1, 2),
    "rationals": (0, THIRD, THIRD + HAIR, 1),
}


def sites_of(points):
    return Sites(frame_of(xs.Points(points)))


def grid(columns, rows):
    points = brute.exact(product(COLUMNS[columns], rows))
    triples = permutations(range(len(points)), 3)
    return points, [each for each in triples if brute.turn(*(points[at] for at in each)) > 0]


def corners(triangle):
    """Return the upright rectangle's corners that a triangle stands on, if it does."""
    box = set(product(*({point[axis] for point in triangle} for axis in (0, 1))))
    return box if len(box) == 4 else set()


def are_translates(first, second):
    moves = {(q[0] - p[0], q[1] - p[1]) for p, q in zip(first, second, strict=True)}
    return len(moves) == 1 and moves.pop()[1] == 0


@cache
def top(triangle):
    return brute.top(*triangle, 1000)


def compare_tops(disks, points, first, second):
    """Check the order of two tops, and tell whether a shortcut gave it."""
    disks.set_top(0, *first)
    disks.set_top(1, *second)
    disks.compare_close_top_to_site(0, 0)  # so that one form of one event is known already
    before = tabulate(disks.sites.counts)["top_against_top"]["symmetry"]
    gap = top(tuple(points[at] for at in first)) - top(tuple(points[at] for at in second))
    assert disks.compare_close_tops(0, 1) == (brute.sign(gap) if abs(gap) > 4 else 0)
    return tabulate(disks.sites.counts)["top_against_top"]["symmetry"] > before


def test_rectangles_are_recognised():
    points, triples = grid("whole", range(3))
    sites = sites_of(points)
    for triple in triples:
        box = corners([points[at] for at in triple])
        for site, point in enumerate(points):
            assert symmetries.is_rectangle(sites, *triple, site) == (point in box)


@pytest.mark.parametrize("columns", COLUMNS)
def test_a_shape_is_exact_or_absent(columns):
    points, triples = grid(columns, range(3))
    sites = sites_of(points)
    scale = Fraction(sites.frame.scale)
    for triple in triples:
        box = corners([points[at] for at in triple])
        bottom, height, width, rest = symmetries.rectangle_shape(sites, *triple)
        if not box or columns == "rationals":
            assert math.isnan(bottom)
        else:
            (left, low), (right, high) = min(box), max(box)
            assert (bottom, height) == (low * scale, high * scale)
            assert Fraction(width) + Fraction(rest) == (right - left) * scale


@pytest.mark.parametrize("columns", COLUMNS)
def test_translates_are_recognised_where_widths_are_exact(columns):
    points, _ = grid(columns, range(2))
    sites, rng = sites_of(points), random.Random(0)
    for _ in range(1500):
        first, move = rng.sample(range(8), 3), 2 * rng.randrange(-2, 3)
        second = [at + move for at in first]
        second[rng.randrange(3)] += rng.choice([0, 0, 1, -1, 2, -2])
        if set(second) <= set(range(8)):
            meant = are_translates(*([points[at] for at in each] for each in (first, second)))
            found = symmetries.are_translates(sites, *first, *second)
            assert found == meant if columns != "rationals" or first == second else found <= meant


@pytest.mark.parametrize("columns", COLUMNS)
def test_rectangles_are_level_only_if_congruent(columns):
    points, triples = grid(columns, range(3))
    disks = EuclideanPredicates(sites_of(points))
    boxes = {}
    for triple in random.Random(0).sample(triples, len(triples)):
        if box := corners([points[at] for at in triple]):
            boxes[min(box), max(box)] = triple
    for one, other in product(boxes, repeat=2):
        by_shortcut = compare_tops(disks, points, boxes[one], boxes[other])
        assert by_shortcut == are_translates(one, other) or columns == "rationals"


def test_slanted_translates_are_level():
    points = brute.exact([(0, 0), (3, 1), (1, 2), (5, 0), (8, 1), (6, 2)])
    assert compare_tops(EuclideanPredicates(sites_of(points)), points, (0, 1, 2), (3, 4, 5))


def test_events_share_a_disk_only_if_all_four_sites_are_on_it():
    circle = [(5, 0), (3, 4), (-4, 3), (-3, -4)]
    points = [(x * (1 + way * HAIR), y * (1 + way * HAIR)) for x, y in circle for way in (-1, 0, 1)]
    points = [(x + THIRD, y + THIRD) for x, y in points]  # or two doubles would hold each exactly
    disks = EuclideanPredicates(sites_of(points))
    first = 1, 4, 7
    for second in product((3, 4, 5), (6, 7, 8), (9, 10, 11)):
        assert compare_tops(disks, points, first, second) == (second == (4, 7, 10))
        assert compare_tops(disks, points, second, first) == (second == (4, 7, 10))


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
    [(THIRD, "float"), (Fraction(1, 2**70), "double-double"), (HAIR, "exact")],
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
