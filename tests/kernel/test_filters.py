"""The filters decide what they should. The proofs show only that they never decide wrongly."""

import math
import operator
import random
from fractions import Fraction
from itertools import permutations

import pytest

from exactsweep.kernel.arithmetic import balls, turn_filters, wide_filters
from exactsweep.kernel.arithmetic.precisions import intervals
from exactsweep.kernel.euclidean import filters
from exactsweep.kernel.lp import filters as lp_filters
from exactsweep.kernel.moscow import filters as moscow_filters
from exactsweep.kernel.sites import query_filters
from exactsweep.kernel.stages import UNCERTAIN

ZERO = (0.0, 0.0, 0.0)


def ball(value):
    high = float(value)
    return high, float(value - Fraction(high)), 0.0


def middle(ball):
    return Fraction(ball[0]) + Fraction(ball[1])


def seeded_balls():
    rng = random.Random(0)
    return [ball(Fraction(rng.randrange(-(10**40), 10**40), 10**39)) for _ in range(20)]


def test_plain_signs_are_decided():
    assert turn_filters.orientation(1.0, 0.0, 2.0, 0.0) == 0
    assert [intervals.sign((value, 1.0)) for value in (-2.0, 0.5, 2.0)] == [-1, UNCERTAIN, 1]
    assert [balls.sign((value, 0.0, 0.0)) for value in (-2.0, 0.0, 2.0)] == [-1, 0, 1]


def test_a_clear_offset_is_given():
    assert turn_filters.offset(5.0, 0.0, 3.0, 0.0) == 2.0


def test_a_difference_of_doubles_is_given_if_it_is_zero_or_in_range():
    assert turn_filters.difference(3.0, 3.0, 2.0**900) == 0.0
    assert turn_filters.difference(3.0, 5.0, 0.25) == -0.5
    assert math.isnan(turn_filters.difference(3.0, 5.0, 2.0**-200))


def test_a_query_is_enclosed_tightly():
    lower, upper = query_filters.squared_distance(1.0, 2.0, 4.0, 6.0)
    assert 25 - 1e-12 < lower < 25 < upper < 25 + 1e-12
    lower, upper = query_filters.side(1.0, 2.0, 4.0, 6.0, 3.0, 7.0)
    assert 7 - 1e-12 < lower < 7 < upper < 7 + 1e-12


def test_a_top_is_enclosed_tightly():
    lower, upper = filters.top_interval(-4.0, 7.0, 1.0, 6.0, 8.0)  # on x² + y² = 25, from (-3, -4)
    assert 5 - 1e-11 < lower < 5 < upper < 5 + 1e-11


def test_balls_that_round_nothing_stay_points():
    three, vague = (3.0, 0.0, 0.0), (1.0, 0.0, 0.5)
    assert balls.multiply(ZERO, vague) == balls.multiply(vague, ZERO) == ZERO
    assert balls.multiply(three, three) == (9.0, 0.0, 0.0)
    assert balls.divide((9.0, 0.0, 0.0), three) == balls.square_root((9.0, 0.0, 0.0)) == three


def test_quotients_and_roots_of_balls_have_a_hundred_bits():
    numbers = seeded_balls()
    for a, b in zip(numbers, reversed(numbers), strict=True):
        quotient, meant = balls.divide(a, b), middle(a) / middle(b)
        assert abs(middle(quotient) - meant) <= quotient[2] < abs(meant) * 2.0**-98
        root = balls.square_root(ball(abs(middle(a))))
        assert root[2] < root[0] * 2.0**-98
        low, high = (middle(root) + way * Fraction(root[2]) for way in (-1, 1))
        assert low**2 <= abs(middle(a)) <= high**2


@pytest.mark.parametrize("high", [0.0, -(2.0**-60)])
def test_a_root_near_zero_claims_nothing(high):
    assert balls.square_root((high, 0.0, 1.0))[2] == math.inf


def test_a_ball_is_rounded_unless_it_straddles_a_midpoint():
    assert balls.nearest((1.0, 2.0**-53, 0.0)) == 1.0
    assert balls.nearest((1.0, 2.0**-60, 2.0**-100)) == 1.0
    assert math.isnan(balls.nearest((1.0, 2.0**-53, 2.0**-100)))


def test_interval_quotients_are_tight_or_claim_nothing():
    quotient, radius = intervals.divide((1.0, 0.0), (-3.0, 0.0))
    assert abs(Fraction(quotient) + Fraction(1, 3)) <= radius < 1e-15
    assert intervals.divide((1.0, 0.0), (0.0, 1.0))[1] == math.inf


def test_interval_roots_lose_little():
    assert intervals.root((3.0, 0.25), 1) == (3.0, 0.25)
    for degree in (2, 3, 100):
        root, radius = intervals.root((0.0, 0.0), degree)
        assert root <= radius < 10 * 2.0 ** (-970 / degree)


@pytest.mark.parametrize("sites", list(permutations([(1, 12), (-9, 10), (10, -9)])))
@pytest.mark.parametrize(("m", "k", "power"), [(3, 1, 1), (3, 2, 2)])
def test_a_good_guess_at_an_lp_center_is_certified(m, k, power, sites):
    # 1³ + 12³ = 9³ + 10³, so the disk about the origin passes through all three.
    (x, y), *others = [[math.copysign(t**power, t) / 16**power for t in site] for site in sites]
    a, b = (((u - x, 0.0), (v - y, 0.0)) for u, v in others)
    miss = 2.0**-30
    assert (
        miss <= lp_filters.LpFilters(intervals, m, k).center_radius(a, b, miss - x, -y) < 100 * miss
    )


def test_a_wave_from_the_center_takes_twice_the_radius():
    zero = 0.0, 0.0
    wave = 3, 0, zero, zero, (1.0, 0.0)
    time, radius = moscow_filters.MoscowFilters(intervals).arrival(
        wave, (2.0, 0.0), (0.5, 0.0), False
    )
    assert abs(time - 5) <= radius < 1e-14


def test_wide_filters_decide_rightly_at_any_mix_of_scales():
    rng, decided = random.Random(0), 0
    for _ in range(1500):
        scales = [rng.randrange(-1074, 1020) for _ in range(rng.choice([1, 2, 6]))]
        offsets = [
            math.ldexp(rng.choice([rng.uniform(-1, 1), rng.randint(-2, 2)]), rng.choice(scales))
            for _ in range(6)
        ]
        a, b, c, d, e, f = map(Fraction, offsets)
        lifts = a * a + b * b, c * c + d * d, e * e + f * f
        turns = c * f - d * e, e * b - f * a, a * d - b * c
        for answer, value in (
            (wide_filters.orientation(*offsets[:4]), turns[2]),
            (wide_filters.v_distance_order(*offsets[:4]), lifts[1] * b - lifts[0] * d),
            (wide_filters.in_disk(*offsets), sum(map(operator.mul, lifts, turns))),
        ):
            assert answer in (UNCERTAIN, (value > 0) - (value < 0))
            decided += answer != UNCERTAIN
    assert decided > 4300
