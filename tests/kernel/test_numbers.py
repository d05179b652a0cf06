from decimal import Decimal
from fractions import Fraction

import gmpy2
import mpmath
import numpy as np
import pytest
import sympy

import exactsweep as xs

THIRD = Fraction(1, 3)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (0.1, Fraction(0.1)),
        (5e-324, Fraction(1, 2**1074)),
        ("0.1", Fraction(1, 10)),
        (" −1/3 ", -THIRD),
        ("+.5E+1", 5),
        ("1e-400", Fraction(1, 10**400)),
        (Decimal("1.10"), Fraction(11, 10)),
        (THIRD, THIRD),
        (gmpy2.mpq(1, 3), THIRD),
        (gmpy2.mpz(2**70 + 1), 2**70 + 1),
        (gmpy2.mpfr("0.375"), Fraction(3, 8)),
        (gmpy2.mpfr(0), 0),
        (mpmath.mpf(-0.375), Fraction(-3, 8)),
        (sympy.Rational(1, 3), THIRD),
        (sympy.Integer(7), 7),
        (np.int64(2**53 + 1), 2**53 + 1),
        (np.float32(0.1), Fraction(13421773, 2**27)),
    ],
)
def test_numbers_are_taken_at_their_exact_value(value, expected):
    assert xs.Points([(value, 0.5), (1, value)]).tolist() == [[expected, 0.5], [1, expected]]


@pytest.mark.parametrize("dtype", [np.int64, np.uint64])
def test_wide_integer_arrays_are_never_rounded(dtype):
    points = np.array([[2**62, 0], [2**62 + 1, 0], [2**62, 1]], dtype)
    assert xs.delaunay(points).points[1] == (2**62 + 1, 0)
    assert len(xs.delaunay(points).simplices) == 1


def test_points_index_like_an_array():
    points = xs.Points([("0.1", 2), (3, "1/3"), (0, 0)])
    assert points[1, 1] == THIRD and points[-1] == (0, 0)
    assert points[np.array([[0, 1, 2]])].shape == (1, 3, 2)
    assert np.asarray(points, float).tolist() == [[0.1, 2], [3, 1 / 3], [0, 0]]
    assert points != [(0.1, 2), (3, "1/3"), (0, 0)]


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([(0, 0), (1, float("nan"))], "point 1, y: nan is not finite"),
        (np.array([[0, 0], [np.inf, 0]]), "point 1, x: inf is not finite"),
        ([(Decimal("NaN"), 0)], "not finite"),
        ([(mpmath.inf, 0)], "not finite"),
        ([(gmpy2.mpfr("nan"), 0)], "not finite"),
        (np.zeros((4, 3)), r"shape \(n, 2\), not \(4, 3\)"),
        ([(0, 0), (1, 2, 3)], "point 1: .* not an"),
        (["12", "34"], "point 0"),
        ([(0, "abc")], "point 0, y: 'abc' is not a number"),
        ([(0, None)], "point 0, y"),
        ([(True, 0)], "not a number"),
        ([(1j, 0)], "not a rational"),
        ([(sympy.sqrt(2), 0)], "not a rational"),
        ([("1/0", 0)], "divides by zero"),
        ([("1e999999999", 0)], "10,000 digits"),
        ([(Decimal("1e-999999999"), 0)], "10,000 digits"),
        ([(10**10_000, 0)], "10,000 digits"),
        (np.ma.array([[0, 0], [1, 1]], mask=[[0, 0], [0, 1]]), "point 1 is masked"),
        ("points.csv", "read_points"),
        (None, "pairs"),
    ],
)
def test_bad_points_are_named(points, message):
    with pytest.raises(xs.InputError, match=message):
        xs.delaunay(points)


def test_unknown_names_are_refused():
    with pytest.raises(ValueError, match="unknown metric"):
        xs.delaunay([], "taxi")
    with pytest.raises(xs.ExactSweepError, match="method"):
        xs.delaunay([], method="fast")


def test_masked_structured_arrays():
    table = np.ma.array([(0, 1.5, 7), (2, 3.5, 8)], [("x", int), ("y", float), ("id", int)])
    table["id"][0] = np.ma.masked
    assert xs.Points(table) == [(0, 1.5), (2, 3.5)]
    table["y"][1] = np.ma.masked
    with pytest.raises(xs.InputError, match="point 1 is masked"):
        xs.Points(table)


def test_arrow_tables():
    arrow = pytest.importorskip("pyarrow")
    columns = {"name": ["a", "b"], "y": [Decimal("0.1"), Decimal(2)], "x": [2**60 + 1, 4]}
    for table in (arrow.table(columns), arrow.record_batch(columns)):
        assert xs.Points(table) == [(2**60 + 1, "0.1"), (4, 2)]
    with pytest.raises(xs.InputError, match="point 1, x"):
        xs.Points(arrow.table({"x": [1, None], "y": [1, 2]}))
    for names in (["a", "a"], ["x", "x"], ["a", "b", "c"]):
        with pytest.raises(xs.InputError):
            xs.Points(arrow.table([[1]] * len(names), names=names))
