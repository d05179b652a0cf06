"""A formula's disks: true ties, near ties, and the enclosures that tell them apart."""

import math
import random
from fractions import Fraction
from itertools import islice, permutations, product

import pytest
import sympy
from gmpy2 import mpq

import exactsweep as xs
from exactsweep.kernel.gauges.disks import GaugeDisk
from exactsweep.kernel.gauges.gauge import Gauge, symbols
from exactsweep.kernel.gauges.predicates import GaugePredicates
from exactsweep.kernel.lp.disks import LpDisk
from exactsweep.kernel.sites.coordinates import to_coordinates
from exactsweep.kernel.sites.frames import frame_of
from exactsweep.kernel.sites.numbered import Sites
from exactsweep.kernel.smooth import refined_disks
from exactsweep.kernel.smooth.refined_disks import RefinedDisk
from exactsweep.kernel.stages import DOUBLE_DOUBLE, IN_DISK, UNCERTAIN
from tests.brute_force import euclidean as brute

X, Y = symbols()
L4 = Gauge((X**4 + Y**4) ** sympy.Rational(1, 4))
CIRCLE = Gauge(sympy.sqrt(X**2 + Y**2))
SKEW = Gauge(sympy.sqrt(X**2 + X * Y + Y**2) + X / 2)
BLEND = Gauge(sympy.sqrt(X**2 + Y**2) + (X**4 + Y**4) ** sympy.Rational(1, 4))
THIRDS = Gauge((X**4 + X**2 * Y**2 / 3 + Y**4) ** sympy.Rational(1, 4))
HAIR = mpq(1, 2**200)


@pytest.fixture(autouse=True)
def refinement_ends(monkeypatch):
    ladder = RefinedDisk.ladder

    def short(disk):
        for rung in ladder(disk):
            assert rung.bits <= 2**15
            yield rung

    monkeypatch.setattr(RefinedDisk, "ladder", short)


def disk(gauge, sites):
    return GaugeDisk(gauge, tuple((mpq(x), mpq(y)) for x, y in sites))


def test_every_operation_is_enclosed():
    formula = abs(X - 2 * Y) ** sympy.Rational(3, 2) / (X**2 + Y**2) + X / 3
    tape = Gauge(formula).rough_tape()
    for x, y in [(2, 1), (-3, 1), (5, -2), (1, 7)]:
        box = (float(x), 1e-6), (float(y), 1e-6)
        found = [tape.level(box), *tape.gradient(box)]
        for (middle, radius), meant in zip(
            found, [formula, formula.diff(X), formula.diff(Y)], strict=True
        ):
            for shift in (-9e-7, 9e-7):
                assert abs(meant.subs({X: x + shift, Y: y}) - middle) <= radius < 0.1


def test_sides_agree_with_those_of_l4():
    rng, seen = random.Random(0), set()
    for _ in range(60):
        *three, site = [
            tuple(map(mpq, p)) for p in rng.sample(list(product(range(4), repeat=2)), 4)
        ]
        if brute.turn(*three):
            ours, theirs = disk(L4, three), LpDisk(mpq(4), tuple(three))
            assert ours.contains(site) == theirs.contains(site)
            assert ours.compare_top(site[1], 0) == theirs.compare_top(site[1], 0)
            seen.add(ours.contains(site))
    assert seen == {-1, 0, 1}


@pytest.mark.parametrize(
    "four",
    [
        [(158, 59), (134, 133), (-59, 158), (-133, -134)],  # 158⁴ + 59⁴ = 134⁴ + 133⁴
        [(-1, 0), (1, 0), (-3, 5), (3, 5)],
        [(2, 1), (-2, -1), (-1, 2), (1, -2)],
    ],
)
def test_a_tie_is_zero_and_a_hair_beside_it_is_not(four):
    for *three, (x, y) in list(permutations(four))[::5]:
        assert disk(L4, three).contains((x, y)) == 0
        assert {disk(L4, three).contains((x + way * HAIR, y)) for way in (1, -1)} == {-1, 1}


def test_only_a_symmetry_of_the_disk_makes_a_tie():
    for gauge, four in [
        (L4, [(0, 0), (2, 1), (-1, 2), (5, 5)]),
        (L4, [(5, 0), (-5, 0), (3, 4), (-3, -4)]),
        (SKEW, [(1, 0), (-1, 0), (0, 1), (0, -1)]),
        (SKEW, [(-1, 0), (1, 0), (-3, 5), (3, 5)]),
    ]:
        for *three, site in list(permutations(four))[::3]:
            assert disk(gauge, three).contains(site) in (-1, 1)


def test_the_separation_bound_alone_proves_a_tie(monkeypatch):
    monkeypatch.setattr(GaugeDisk, "_is_mirrored", lambda *_: False)
    monkeypatch.setattr(GaugeDisk, "rational_center", lambda *_: None)
    trapezoid = disk(L4, [(-1, 0), (1, 0), (-3, 5)])
    assert [trapezoid.contains((3 + way * HAIR, 5)) for way in (-1, 0, 1)] == [1, 0, -1]
    circle = disk(CIRCLE, [(3, 4), (-5, 0), (0, -5)])
    assert [circle.compare_top(5 + way * HAIR, 0) for way in (-1, 0, 1)] == [1, 0, -1]


def test_without_a_polynomial_mirrors_and_rational_centres_prove_ties(monkeypatch):
    monkeypatch.setattr(refined_disks, "PRECISION_CAP", 200)
    pointed = Gauge(sum(abs(v) ** sympy.Rational(3, 2) for v in (X, Y)) ** sympy.Rational(2, 3))
    trapezoid = disk(pointed, [(-1, 0), (1, 0), (-3, 5)])
    assert trapezoid.contains((3, 5)) == trapezoid.contains((1, 0)) == 0
    assert disk(BLEND, [(-1, 0), (1, 0), (0, 7)]).compare_top(mpq(7), 0) == 0
    assert disk(BLEND, [(1, 9), (-1, 9), (0, 8)]).compare_top(mpq(10), 0) == 0
    for shift in (0, 5):
        diamond = disk(BLEND, [(shift + 2, 1), (shift - 2, -1), (shift - 1, 2)])
        monkeypatch.setattr(diamond, "ladder", None)
        assert diamond.contains((shift + 1, -2)) == 0 and diamond.compare_top(mpq(1), 0) == 1


def test_a_rational_centre_does_not_settle_an_irrational_top():
    gauge = xs.Norm("x^4 + x^3*y + 2*x^2*y^2 + 3*y^4 + x*y^3")._as_gauge()
    centered = disk(gauge, [(1, 1), (-1, -1), (1, -1)])
    low, high = centered.bounds(list(islice(centered.ladder(), 3))[-1], None)
    fresh = disk(gauge, [(1, 1), (-1, -1), (1, -1)])
    fresh.rational_center = lambda rung: (mpq(0), mpq(0))
    assert (fresh.compare_top(low - HAIR, 0), fresh.compare_top(high + HAIR, 0)) == (1, -1)


def test_the_side_of_the_top(monkeypatch):
    for first, side in (((3, 4), 1), ((-4, -3), -1), ((0, 5), 0)):
        assert disk(CIRCLE, [first, (5, 0), (-3, -4)]).side_of_top(0) == side
    monkeypatch.setattr(GaugeDisk, "rational_center", lambda *_: None)
    assert disk(CIRCLE, [(0, 5), (5, 0), (-3, -4)]).side_of_top(1) == UNCERTAIN


def test_tops_against_heights():
    circle = disk(CIRCLE, [(3, -4), (-4, -3), (0, -5)])
    heights = [-9, -3, -1, 0, 5 - HAIR, 5, 5 + HAIR, 9]
    assert [circle.compare_top(mpq(y), 0) for y in heights] == [1, 1, 1, 1, 1, 0, -1, -1]
    assert disk(CIRCLE, [(3, 4), (0, 5), (0, -5)]).compare_top(mpq(5), 0) == 0


def test_a_top_that_is_in_no_rational_direction():
    gauge = xs.Norm("x^4 + x^3*y + 2*x^2*y^2 + 3*y^4 + x*y^3")._as_gauge()
    middle, radius = gauge.lowest(128)
    least = min((t**4 - t**3 + 2 * t * t + 3 - t) ** 0.25 for t in (k / 1e4 for k in range(10**4)))
    assert gauge.downwards is None and radius < 1e-30 and middle == pytest.approx(least)
    assert (
        xs.kernel.compare_tops(
            [(0, 0), (4, 1), (1, 3)],
            [(9, 0), (13, 1), (10, 3 + Fraction(1, 10**30))],
            xs.Norm("x^4 + x^3*y + 2*x^2*y^2 + 3*y^4 + x*y^3"),
        )
        == -1
    )


def test_squares_that_rounding_has_bent_are_decided_in_balls():
    rng, decided = random.Random(0), 0
    for _ in range(12):
        x, y, turn = rng.random(), rng.random(), rng.uniform(0.1, 1.4)
        square = [
            (x + math.cos(turn + k * math.pi / 2), y + math.sin(turn + k * math.pi / 2))
            for k in range(4)
        ]
        predicates = GaugePredicates(sites := Sites(frame_of(to_coordinates(square))), THIRDS)
        assert predicates.in_disk(0, 1, 2, 3) == disk(THIRDS, square[:3]).contains(
            tuple(map(mpq, square[3]))
        )
        decided += sites.counts[IN_DISK + DOUBLE_DOUBLE]
    assert decided > 8
