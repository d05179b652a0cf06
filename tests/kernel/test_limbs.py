"""The compiled exact stage, against gmpy2."""

import math
import random
from fractions import Fraction

import pytest
from gmpy2 import mpq

import exactsweep as xs
from exactsweep.kernel.arithmetic.numbers import sign
from exactsweep.kernel.arithmetic.vectors import minus, turn
from exactsweep.kernel.euclidean import formulas
from exactsweep.kernel.sites.frames import frame_of
from exactsweep.kernel.sites.numbered import Sites
from exactsweep.kernel.stages import UNCERTAIN
from tests.conftest import INTERPRETED

EXTREMES = [
    0.0,
    -0.0,
    5e-324,
    2.3e-308,
    1.0,
    1 - 2.0**-53,
    2.0**27,
    2.0**27 - 1,
    1.7976931348623157e308,
]
NUMBERS = {
    "small": lambda rng: rng.randrange(-2, 3),
    "tenths": lambda rng: 0.1 * rng.randrange(-3, 4),
    "subnormal": lambda rng: 5e-324 * rng.randrange(-3, 4),
    "spread": lambda rng: math.ldexp(rng.uniform(-1, 1), rng.randrange(-100, 100)),
    "extreme": lambda rng: rng.choice(EXTREMES) * rng.choice((1, -1)),
    "pairs": lambda rng: Fraction(2**90 * rng.randrange(3) + rng.randrange(3), 7),
}
DEPTH = formulas.about_the_last(formulas.in_disk_determinant, 4)
V_DISTANCE_GAP = formulas.about_the_last(formulas.v_distance_gap, 3)
TOP_ABOVE_SITE = formulas.on_sites(lambda p, q, r, s: formulas.rise(p, q, r, s[1])[0], 4)
TOP_GAP = formulas.on_sites(formulas.top_gap, 6)
TOO_LONG = UNCERTAIN, "extreme"  # only these numbers may outgrow the limbs


@pytest.mark.parametrize("kind", NUMBERS)
def test_every_formula_has_the_sign_of_gmpy2s(kind):
    rng, left = random.Random(kind), 0
    for _ in range(rounds := 40 if INTERPRETED else 1500):
        given = [(NUMBERS[kind](rng), NUMBERS[kind](rng)) for _ in range(6)]
        at = [tuple(map(mpq, point)) for point in given]
        sites = Sites(frame_of(xs.Points(given)))

        def in_limbs(program, *chosen, sites=sites):
            for argument, site in enumerate(chosen):
                sites.machine.place(argument, site)
            return sites.sign_in_limbs(program)

        offsets = [minus(p, at[3]) for p in at[:3]]
        meant = sign(formulas.in_disk_determinant(*offsets))
        assert in_limbs(DEPTH, 0, 1, 2, 3) == meant
        meant = sign(formulas.v_distance_gap(*offsets[:2]))
        assert in_limbs(V_DISTANCE_GAP, 0, 1, 3) == meant
        triples = [
            each[:: sign(turn(*(at[k] for k in each))) or 1] for each in ((0, 1, 2), (3, 4, 5))
        ]
        if all(turn(*(at[k] for k in each)) for each in triples):
            tops = [
                formulas.top(at[q][1], minus(at[r], at[q]), minus(at[p], at[q]))
                for p, q, r in triples
            ]
            found = in_limbs(TOP_GAP, *triples[0], *triples[1])
            assert found in (formulas.compare_tops(*tops), UNCERTAIN)
            left += found == UNCERTAIN
            meant = formulas.compare_tops(tops[0], (at[3][1], 0))
            found = in_limbs(TOP_ABOVE_SITE, *triples[0], 3)
            assert found == meant or (found, kind) == TOO_LONG
    assert 0 < left < rounds if kind == "extreme" else not left


def test_sites_that_scaling_would_round_stay_doubles():
    points = [(-1.7976931348623157e308, 0.0), (5e-324, 0.0), (0.0, 5e-324), (0.1, 0.3)]
    sites = Sites(frame_of(xs.Points(points)))
    assert sites.has_limbs and sites.frame.exact is None
    for at, point in enumerate(points):
        assert [value / sites.frame.scale for value in sites.point(at)] == list(map(mpq, point))
