"""Arithmetic on Reals, and the calls that take them."""

import math
import pickle
import random
from fractions import Fraction

import numpy as np
import pytest
import sympy

import exactsweep as xs
from exactsweep import sqrt
from tests.brute_force.formulas import RandomFormula
from tests.conftest import INTERPRETED

TINY = Fraction(1, 10**400)


def test_nested_roots_are_equal_or_not():
    equal = [
        (sqrt(2) + sqrt(3), sqrt(5 + 2 * sqrt(6))),
        (sqrt(3 + 2 * sqrt(2)), 1 + sqrt(2)),
        (sqrt(12) / sqrt("1/3"), xs.Real(6)),
        (
            sqrt(5) + sqrt(22 + 2 * sqrt(5)),
            sqrt(11 + 2 * sqrt(29)) + sqrt(16 - 2 * sqrt(29) + 2 * sqrt(55 - 10 * sqrt(29))),
        ),
        (sum(sqrt(k) for k in range(60)), sum(sqrt(4 * k) for k in range(60)) / 2),
        (xs.Real(sympy.cbrt(2 + sympy.sqrt(5))), (1 + sqrt(5)) / 2),
        (abs(1 - sqrt(2)) ** -2, 3 + sqrt(8)),
    ]
    for first, second in equal:
        assert first == second and hash(first) == hash(second) and not first - second
        assert first - TINY < second < first + TINY
        assert pickle.loads(pickle.dumps(first)) == second


def test_random_expressions_agree_with_mpmath():
    rng, zeros = random.Random(0), 0
    for _ in range(30 if INTERPRETED else 600):
        formula = RandomFormula(rng, ["sqrt"] * 4 + ["/", "abs"], 4)
        row = formula.row(lambda rng: rng.randrange(-1, 4))
        try:
            value = formula.function(sqrt, xs.Real)(*formula.grouped(map(xs.Real, row)))
            found = (value > 0) - (value < 0)
        except xs.InputError:
            found = None
        assert found == formula.sign_with_roots(row), (formula.text, row)
        zeros += found == 0
    assert zeros > 3


def test_conversions_and_refusals():
    assert xs.Real(2) == 2 and xs.Real("1/3") * 3 == 1 and float(sqrt(2)) == 2**0.5
    assert (sqrt(2) + 1).to_sympy() == sympy.sqrt(2) + 1
    assert float(sum([sqrt(2)] * 3000)) == float(sqrt(2 * 3000**2))
    with pytest.raises(ZeroDivisionError):
        1 / (sqrt(2) ** 2 - 2)
    for call in (
        lambda: sqrt(1 - sqrt(2)),
        lambda: xs.Real(np.nan),
        lambda: xs.Real(sympy.pi),
        lambda: sqrt(2) ** 0.5,
    ):
        with pytest.raises(xs.InputError):
            call()


def test_predicates_and_constructions_take_them():
    kernel, (a, b) = xs.kernel, (sqrt(2), sympy.sqrt(3))
    assert kernel.orientation((0, 0), (a, b), [(2, sqrt(6)), (2, sqrt(6) + TINY)]).tolist() == [
        0,
        1,
    ]
    assert kernel.orientation.perturbed((0, 0), (a, b), (2, sqrt(6))) == 1
    circle = [(a, b), (1, 2), (-b, a), (0, sqrt(5))]
    assert kernel.incircle(*circle) == kernel.in_disk(*circle) == 0
    assert kernel.compare_tops(circle[:3], circle[1:]) == 0
    assert kernel.circumcenter(*circle[:3]) == (0, 0)
    assert kernel.intersection((0, 0), (a, a), (0, 1), (a, 0)) == (2 - a, 2 - a)
    assert kernel.area([(0, 0), (a, 0), (0, a)]) == 1
    assert kernel.side_of_polygon([(0, 0), (2, 0), (0, 2)], [(a, 2 - a), (a, a)]).tolist() == [
        0,
        -1,
    ]
    with pytest.raises(xs.InputError, match="only l2"):
        kernel.in_disk(*circle, "l3")


METRICS = [
    "l2",
    "l1",
    "l3",
    "l4",
    "l1.5",
    xs.Ellipse(2, 1, center=("1/2", 0)),
    xs.Norm("x^4 + x^2*y^2 + 2*y^4"),
]


@pytest.mark.parametrize("metric", METRICS, ids=str)
def test_locate_takes_a_diagrams_own_vertices_and_radicals(metric):
    points = [(0, 0), (7, 1), (3, 8), (9, 9), (4, 0), (-3, 5)]
    diagram = xs.voronoi(points, metric)
    halves = diagram.half_edges
    for at, vertex in enumerate(diagram.vertices):
        assert diagram.locate(vertex) == min(
            halves.site[halves.origin == at], key=points.__getitem__
        )
        assert xs.kernel.orientation(vertex, (0, 0), [2 * each for each in vertex]) == 0
    if not isinstance(metric, xs.Ellipse):
        pair, y = xs.voronoi([(-1, 0), (1, 0)], metric), sqrt(3)
        assert pair.locate([(0, y), (sqrt(2) * TINY, y), (sympy.sqrt(2), 0)]).tolist() == [0, 1, 1]


def test_find_simplex_takes_them():
    mesh, a = xs.delaunay([(0, 0), (2, 0), (0, 2)]), sqrt(2)
    assert mesh.find_simplex([(a, 2 - a), (a, 2 - a + TINY)]).tolist() == [0, -1]
    assert xs.voronoi([(1, 0), (0, 5)], "moscow").locate((a, 0)) == 0


def test_rounding_and_printing_are_exact():
    below_two, two = 2 - sqrt(2) * TINY, sqrt(2) ** 2
    assert [math.floor(below_two), math.floor(two), math.ceil(two), int(-below_two)] == [
        1,
        2,
        2,
        -1,
    ]
    assert [round(two + 0.5), round(two + 1.5), round(sqrt(2), 2)] == [2, 4, Fraction(141, 100)]
    assert (sqrt(50) // 2, sqrt(50) % sqrt(8)) == (3, sqrt(2))
    assert f"{sqrt(2):.22f} {sqrt(2):.3g}" == "1.4142135623730950488017 1.41"
    shown = sqrt(2 * 10**700), -sqrt(2) * TINY, two - 2
    assert [repr(each)[6:11] + repr(each)[-5:-1] for each in shown[:2]] == [
        "1.414+350",
        "-1.41-400",
    ]
    assert repr(shown[2]) == "<Real 0.0>"


def test_every_digit_of_every_format_is_right():
    root = xs.sqrt(2)
    assert f"{root:.30e}" == "1.414213562373095048801688724210e+0"
    assert f"{root:.20%}" == "141.42135623730950488017%"
    assert f"{xs.Real('0.1'):.25g}" == "0.1000000000000000000000000"
    assert f"{root * 10**400:.3e} {-root / 10**400:.3}" == "1.414e+400 -1.41e-400"
    assert f"{root:.2001f}"[-1] in "0123456789" and f"{root * 10**4200:.1f}"[:5] == "14142"
    for value in (root, -root / 1000, root * 10**3, root - root, xs.Real("9.9999996"), root**2):
        for spec in ("e", "10.3g", "+.2E", ",f", ".0f", ".0e", "%", ".4", "g", "<30"):
            assert format(value, spec) == format(float(value), spec)
    assert divmod(root, 1) == (1, root - 1)
