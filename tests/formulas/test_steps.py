"""Each stage of a formula on small exhaustive inputs. `make mutants` needs these to be quick."""

import random
import signal
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from gmpy2 import mpq

import exactsweep as xs
from exactsweep import sqrt
from exactsweep.kernel.arithmetic.definitions import Definition
from exactsweep.kernel.arithmetic.reals import definition_of, root, signum
from exactsweep.kernel.arithmetic.zero_tests import ZeroTest, coprime_basis
from exactsweep.kernel.formulas.tapes import written_down
from tests.brute_force.formulas import RandomFormula

TEXTS = [
    "u + v * root(w)",
    "root(u) - root(v) + w",
    "root(u / v) - w / K(2)",
    "root(root(u) + v) - w",
    "u / (root(v) - w) - K(1)",
    "abs(u - root(v)) - w",
    "abs(u) / v - w",
    "u / v / w + K(F(1, 2))",
    "(u / v - u / v) + K(0) * (u / w) + K(1) * u",
    "(u - w) - (v - w) + ((u - v) - (w - u)) * K(1) + (K(0) - v) / K(2)",
    "u * w - (v - w)",
    "u * v * w - u * u + v - K(1)",
    "(u + w) - (v + w) + ((u - w) + (v - w)) * ((u - w) - (v + w))",
    "u * K(F(1, 3)) - v * w / K(3)",
]


@pytest.fixture(autouse=True)
def no_endless_loop():
    """Some edits make one, and that should fail a test as any other fault does."""

    def stop(*details):
        raise TimeoutError

    before = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, 15)
    yield
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    signal.signal(signal.SIGVTALRM, before)


def test_what_is_plain_is_folded():
    plain = (
        lambda u, v: 0 * u,
        lambda u, v: u * 1 / 1 + 0,
        lambda u, v: u * v - v * u,
        lambda u, v: (0 * u + 2) * 3,
        lambda u, v: (u - v) - 0,
    )
    assert [len(written_down(each, 1, 1).steps) for each in plain] == [1] * 5
    assert len(written_down(lambda u, v, w: (u - w) - (v - w), 1, 1, 1).steps) == 1
    with pytest.raises(xs.InputError, match="divisor"):
        written_down(lambda u: u / 0, 1)


def test_doubles_decide_what_is_clear_and_a_sign_survives_clearing():
    difference = xs.predicate(1, 1)(lambda u, v: u * u - v)
    assert [difference.explain(1, v)[:2] for v in (0, 2)] == [(1, "float"), (-1, "float")]
    stepped = xs.predicate(1, 1)(lambda u, v: signum(u / 3) - v)
    assert stepped([5, -5, 0], [1, -1, 0]).tolist() == [0, 0, 0]


def formula_of(text):
    formula = RandomFormula(random.Random(0))
    formula.text, formula.names, formula.dimensions = text, "uvw", [1, 1, 1]
    return formula, xs.predicate(1, 1, 1)(formula.function(sqrt))


def sign_or_none(predicate, row):
    try:
        return predicate(*row)
    except xs.InputError:
        return None


@pytest.mark.parametrize("text", TEXTS)
def test_every_small_row(text):
    formula, predicate = formula_of(text)
    for row in product((-1, 0, 1, 2, 4), repeat=3):
        meant = formula.sign_with_roots(row)
        assert sign_or_none(predicate, row) == meant, row
        assert sign_or_none(predicate, map(Fraction, row)) == meant, row
        assert meant is None or predicate.explain(*row).stage != "exact"


def test_what_is_too_large_for_a_stage_goes_to_the_next():
    many = xs.predicate(1, 1)(lambda u, v: sum(sqrt(u + k) - sqrt(v + k) for k in range(8)))
    cube = xs.predicate(1, 1)(lambda u, v: root(u, 3) - v)
    high = xs.predicate(1, 1, 1)(lambda u, v, w: (u + v) ** 9 - (u + w) ** 9)
    for one in (1, Fraction(1)):
        assert (many(one, 1), cube(8 * one, 2), cube(8, one * (2 + 2**-51))) == (0, 0, -1)
    assert high(1e30, 1e-300, 0.0) == 1


def test_perturbation_on_every_small_row():
    for text in ("(u - v) * (v - w)", "u * u * v - w * v * v", "(u - v) * (u - v) * w - u * v * w"):
        formula, predicate = formula_of(text)
        rows = np.array(list(product(range(2), repeat=3)))
        for ranks in (None, (0, 1, 2), (2, 0, 1), (1, 1, 0)):
            meant = [formula.perturbed_sign(row, ranks or row) for row in rows.tolist()]
            assert predicate.perturbed(*rows.T, ranks=ranks).tolist() == meant
    formula.text, formula.dimensions = "(u[0] - v[0]) * w - (u[1] - v[1])", [2, 2, 1]
    planar = xs.predicate(2, 2, 1)(formula.function())
    for ranks in ((0, 1, 2), (1, 0, 2)):
        assert planar.perturbed((0, 0), (0, 0), 1, ranks=ranks) == formula.perturbed_sign(
            [0, 0, 0, 0, 1], ranks
        )
    uneven = xs.predicate(2, 1, 2)(lambda p, t, q: p[0] - t + (p[1] - q[1]) * (q[0] - 9))
    for p, t, q in product(product(range(2), repeat=2), range(2), product(range(2), repeat=2)):
        assert uneven.perturbed([p], [t], [q]) == uneven.perturbed(p, t, q)


def test_the_basis_is_coprime_and_has_no_square():
    for numbers in product((1, 2, 6, 12, 16, 36, 45), repeat=3):
        basis = list(map(int, coprime_basis(numbers)))
        assert np.prod(basis) == np.lcm.reduce([1, *basis]) and all(b**0.5 % 1 for b in basis)
        assert all(int(np.prod(basis)) ** 6 % each == 0 for each in numbers)


def zero_test(value):
    return ZeroTest(definition_of(value).nodes())


def test_algebra_is_right_whenever_it_answers():
    a, b, c, cube = sqrt(2), sqrt(3), sqrt(1 + sqrt(2)), root(2, 3)
    for value in (a * b - sqrt(6), c * c - 1 - a, 1 / a - sqrt("1/2"), cube / a * a - cube):
        assert zero_test(value).by_algebra() is True
    assert zero_test(a + b - sqrt(10)).by_algebra() is False
    unseen = sqrt(3 + 2 * a) - 1 - a, cube * cube * cube - 2, sqrt(2 / a) * sqrt(a / 2) - 1
    for value in (*unseen, root(a, 3) * root(a, 3) - a, sqrt(1 / a) * sqrt(1 / a) - 1):
        assert zero_test(value).by_algebra() is None


def test_a_number_of_which_nothing_is_known():
    unknown = xs.Real(Definition())
    assert zero_test(unknown * 2 - unknown - unknown).by_algebra() is True
    assert zero_test(unknown - 1).by_algebra() is None
    assert zero_test(unknown - 1).separation_bits() is None


def test_the_separation_bound_is_liouvilles():
    a, big = sqrt(2), xs.Real(2**40 - 1)
    # The degree, times the height: a root divides that, and a sum adds a bit.
    assert zero_test(a - big).separation_bits() == 2 * (1 + 40 + 1)
    assert zero_test(root(big, 3) * a / big).separation_bits() == 6 * (14 + 1 + 40)
    assert zero_test(sqrt(a + big) + sqrt(8)).separation_bits() == 4 * (21 + 2 + 1)
    near = a - mpq(665857, 470832)
    assert abs(near) > Fraction(1, 2 ** zero_test(near).separation_bits())
