"""The Lp zero tests and shortcuts, on ties known by construction and on their near misses."""

import random
from itertools import permutations, product

import gmpy2
import pytest
from gmpy2 import mpfr, mpq

import exactsweep as xs
from exactsweep.kernel.lp import exact
from exactsweep.kernel.lp.disks import LpDisk
from exactsweep.kernel.smooth import refined_disks
from exactsweep.kernel.stages import UNCERTAIN
from tests.brute_force import euclidean as brute
from tests.brute_force.smooth import LpBall

HAIR = mpq(1, 2**200)  # too fine for the first box
SCALENE = [(0, 0), (7, 2), (-3, 6)]
TRAPEZOID = [(3, 0), (1, 5), (-1, 5), (-3, 0)]
TAXICAB = [(1, 12), (-9, 10), (10, -9), (-12, -1)]  # 1³ + 12³ = 9³ + 10³
DIAMOND = [(-5, 0), (0, -5), (5, 0)]  # about the origin, with its top at 5, for every p
EXPONENTS = [3, mpq(3, 2)]


@pytest.fixture(autouse=True)
def refinement_ends(monkeypatch):
    """A missed tie would be refined for ever. Make that a failure."""
    ladder = LpDisk.ladder

    def short_ladder(disk):
        for rung in ladder(disk):
            assert rung.bits <= 4096
            yield rung

    def short_root(number, degree):
        assert number.bit_length() < 10_000
        return gmpy2.iroot(number, degree)

    monkeypatch.setattr(LpDisk, "ladder", short_ladder)
    monkeypatch.setattr(exact, "iroot", short_root)
    monkeypatch.setattr(refined_disks, "PRECISION_CAP", 300)


def moved(points, x=0, y=0, scale=1):
    return [(mpq(scale * u + x), mpq(scale * v + y)) for u, v in points]


def disk(points, p=3):
    return LpDisk(mpq(p), tuple(moved(points[:3])))


def true_center_and_top(points, p):
    ball = LpBall(str(p))
    center = ball.center(*points[:3])
    return *map(mpq, center), mpq(center[1] + ball.distance(points[0], center))


@pytest.mark.parametrize("p", [3, 4, mpq(3, 2), mpq(5, 3)])
def test_power_sums_agree_with_a_thousand_bits(p):
    rng = random.Random(0)
    cases = [[rng.randrange(-4, 5) for _ in range(4)] for _ in range(100)]
    cases += [[2, -288, 162, 200], [2, 3, -3, 2 + HAIR], [1, 12, 9, 10]]
    for case in cases:
        values = [mpq(value) for value in case]
        with gmpy2.context(precision=1000):
            a, b, c, d = (mpfr(abs(value)) ** mpfr(p) for value in values)
            meant = brute.sign(a + b - c - d) if abs(a + b - c - d) > 2.0**-900 else 0
        assert exact.compare_power_sums(values[:2], values[2:], mpq(p)) == meant


def test_power_sums_are_not_misled_by_rounding_their_terms():
    # The power is convex, but only by about as much as the first pass rounds each term.
    for start in range(2**64, 2**64 + 40):
        outer, inner = [mpq(start - 1), mpq(start + 1)], [mpq(start)] * 2
        assert exact.compare_power_sums(outer, inner, mpq(3, 2)) == 1


def test_mirror_pairs_are_those_that_one_reflection_swaps():
    def reflections(p, q):
        x, y = p[0] + q[0], p[1] + q[1]
        rising, falling = p[0] - q[1], p[0] + q[1]
        yield lambda u, v: (x - u, v)
        yield lambda u, v: (u, y - v)
        yield lambda u, v: (v + rising, u - rising)
        yield lambda u, v: (falling - v, falling - u)

    rng, points, found = random.Random(0), list(product(range(4), repeat=2)), 0
    for _ in range(600):
        four = rng.sample(points, 4)
        meant = any(
            mirror(*p) == q and mirror(*r) == s
            for p, q, r, s in permutations(four)
            for mirror in reflections(p, q)
        )
        assert exact.are_mirror_pairs(*four) == meant
        found += meant
    assert found > 30


def test_offsets_are_counted_in_their_common_unit():
    assert disk(SCALENE).whole_bits() == (mpq(1, 7), 3)
    assert disk(SCALENE).whole_bits(mpq(-100, 21)) == (mpq(1, 21), 7)


def test_a_value_is_zero_only_below_the_separation_bound():
    # For p = 3 and offsets below 2³ the bound is 9·11 + 6·102 bits, in units of a seventh, cubed.
    least = mpq(1, 7**3 * 2**711)

    def sign(*intervals):
        boxes = iter(intervals)
        return disk(SCALENE).sign_of(
            lambda rung: tuple(map(mpfr, next(boxes))), None, (mpq(1), mpq(0)), 3, 0
        )

    assert sign((0, least * 1.01), (least, least / 2)) == 1
    assert sign((0, least * 0.49)) == 0  # a spare bit does no harm


def test_a_whole_p_is_refined_beyond_the_cap():
    def enclose(rung):
        return mpfr(0), mpfr(2) ** -rung.bits

    assert disk(SCALENE).sign_of(enclose, None, (mpq(1), mpq(0)), 3, 0) == 0


def test_no_separation_bound_is_claimed_for_a_fractional_p():
    def enclose(rung):
        return mpfr(0), mpfr(2) ** -100_000

    assert disk(SCALENE, mpq(3, 2)).sign_of(enclose, None, (mpq(1), mpq(0)), 3, 0) == UNCERTAIN


@pytest.mark.parametrize("p", EXPONENTS)
def test_plain_ties_need_no_arithmetic(p):
    tilted, spire = disk(TRAPEZOID, p), disk([(1, 1), (3, 1), (2, 9)], p)
    assert [tilted.contains(site) for site in moved(TRAPEZOID)] == [0] * 4
    assert [spire.compare_center(2 + way * HAIR, 0) for way in (-1, 0, 1)] == [1, 0, -1]
    assert [spire.compare_top(9 + way * HAIR, 0) for way in (-1, 0, 1)] == [1, 0, -1]
    assert tilted.compare_top(5 - HAIR, 0) == 1
    assert not tilted.rungs and not spire.rungs


@pytest.mark.parametrize(("p", "power"), [(3, 1), (mpq(3, 2), 2)])
def test_ties_about_a_rational_center(p, power):
    points = moved([[t * abs(t) ** (power - 1) for t in site] for site in TAXICAB], 5, -3)
    taxicab, (x, y) = disk(points, p), points[3]
    assert taxicab.simple_center == (5, -3)
    assert [taxicab.contains((x + way * HAIR, y)) for way in (-1, 0, 1)] == [-1, 0, 1]
    assert [taxicab.compare_center(5 + way * HAIR, 0) for way in (-1, 0, 1)] == [1, 0, -1]
    diamond = disk(moved(DIAMOND, 2, 3), p)
    assert [diamond.compare_top(8 + way * HAIR, 0) for way in (-1, 0, 1)] == [1, 0, -1]


@pytest.mark.parametrize("p", EXPONENTS)
@pytest.mark.parametrize("points", [SCALENE, TRAPEZOID, [(0, 0), (9, -1), (-8, -2)]])
def test_near_ties_about_an_irrational_center(points, p):
    points = moved(points, 20, -30)
    subject, (x, y, top) = disk(points, p), true_center_and_top(points, p)
    assert subject.simple_center is None
    for axis, value in ((0, x), (1, y), (None, top)):
        low, high = subject.bounds(next(subject.ladder()), axis)
        assert low < value < high < low + mpq(1, 2**60)
    assert subject.compare_top(top + HAIR, 1) == UNCERTAIN
    for way, step in product((-1, 1), (mpq(1, 10), HAIR)):
        assert subject.compare_center(x + way * step, 0) == -way
        assert subject.compare_top(top + way * step, 0) == -way
        assert subject.contains((x, top + way * step)) == -way


def test_a_height_under_the_center_is_under_the_top():
    assert disk([(-10, 0), (1, -1), (10, 0)]).compare_top(mpq(0), 0) == 1
    assert disk([(-10, 0), (1, -1), (9, 1)]).compare_top(mpq(2), 0) == 1


# Pairs of disks whose tops are level, though they are not the same shape.
LEVEL = {
    "rational centres": (TAXICAB, moved(TAXICAB[1:], 40)),
    "a rational top": ([(-1, 0), (1, 0), (0, 5)], [(5, 1), (9, 1), (7, 5)]),
    "one disk": (TRAPEZOID, [*TRAPEZOID[:2], TRAPEZOID[3]]),
}
APART = {
    "raised": (SCALENE, moved(SCALENE, 4, HAIR)),
    "a larger radius": (TAXICAB, moved(TAXICAB, 40, 0, 2)),
    "a higher centre": (TAXICAB, [(x, 24 - y) for x, y in TAXICAB]),
    "a higher rational top": ([(-1, 0), (1, 0), (0, 5)], [(5, 1), (9, 1), (7, 5 + HAIR**4)]),
    "a lower rational top": ([(5, 1), (9, 1), (7, 5 - HAIR)], [(-1, 0), (1, 0), (0, 5)]),
    "one inside the other": (SCALENE, moved(TAXICAB, 0, 0, 3)),
}


@pytest.mark.parametrize("way", [1, -1])
def test_tops_of_one_shape_are_level(way):
    image = [(way * x + 11, y) for x, y in SCALENE]
    assert disk(SCALENE).compare_tops(disk(image), 1) == 0


@pytest.mark.parametrize("name", LEVEL)
def test_other_level_tops_are_found_only_with_no_limit_on_patience(name):
    for one, other in permutations(map(disk, LEVEL[name])):
        assert one.compare_tops(other, 0) == 0
        assert one.compare_tops(other, 2) == UNCERTAIN


@pytest.mark.parametrize("name", APART)
def test_tops_that_differ_are_not_level(name):
    lower, higher = map(disk, APART[name])
    assert not lower.is_level_with(higher, 0) and not higher.is_level_with(lower, 0)
    assert (lower.compare_tops(higher, 0), higher.compare_tops(lower, 0)) == (-1, 1)


def test_patience_limits_the_boxes_tried():
    lower, higher = map(disk, APART["raised"])
    assert lower.compare_tops(higher, 1) == UNCERTAIN


def test_a_tie_with_no_test_is_given_up():
    one, other = disk(TRAPEZOID), disk(moved([*TRAPEZOID[:2], TRAPEZOID[3]], 40))
    assert one.compare_tops(other, 0) == UNCERTAIN


def test_boxes_that_touch_do_not_order_their_tops():
    one, other = disk(SCALENE), disk(TRAPEZOID)
    one.bounds, other.bounds = lambda rung, axis: (4, 5), lambda rung, axis: (5, 6)
    assert one.compare_tops(other, 1) == other.compare_tops(one, 1) == UNCERTAIN


def test_more_patience_goes_past_the_cap():
    lower = disk(SCALENE)
    higher = disk([(x, y + mpq(1, 2**700)) for x, y in SCALENE])
    assert (lower.compare_tops(higher, 0), lower.compare_tops(higher, 4)) == (UNCERTAIN, -1)


def test_a_sign_may_have_no_form_for_a_rational_centre():
    square = disk([(1, 0), (0, 1), (-1, 0)])
    assert square.sign_of(lambda rung: (0.0, 1.0), None, (mpq(1), mpq(0)), 3, 2) == UNCERTAIN


@pytest.mark.parametrize("metric", ["l3", "l1.5"])
def test_distances_from_an_irrational_point_tie_exactly(metric):
    diagram, y, tiny = xs.voronoi([(-1, 0), (1, 0)], metric), xs.sqrt(3), xs.sqrt(2) / 10**40
    assert diagram.locate([(0, y), (tiny, y), (-tiny, -y)]).tolist() == [0, 1, 0]
