"""What is no formula, or no input for one, gets an error that says where and what to do."""

import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import sympy

import exactsweep as xs

BAD_FORMULAS = [
    (lambda a, t: a[0] if t > 0 else a[1], "cannot branch"),
    (lambda a, t: max(a), "cannot branch"),
    (lambda a, t: t or 1, "cannot branch"),
    (lambda a, t: math.sqrt(t), "use xs.sqrt"),
    (lambda a, t: t**0.5, "xs.sqrt takes a root"),
    (lambda a, t: a[2], "a has dimension 2, so it has no index 2"),
    (lambda a, t: t[0], "give it a dimension of 2"),
    (lambda a, t: a + a, "work on its coordinates"),
    (lambda a, t: t // 2, "may use"),
    (lambda a, t: t / (a[0] - a[0]), "divisor is zero"),
    (lambda a, t: t * xs.sqrt(-1), "radicand is negative"),
    (lambda a, t: t * math.nan, "not finite"),
    (lambda a, t: t**300, "degree above 256; split it"),
    (lambda a, t: sum(t * k for k in range(6000)), "more than 10,000 steps"),
    (lambda a, t: sum(xs.sqrt(t + k) for k in range(40)), "more than 32 roots"),
    (lambda a, t: (t, t), "must return one number"),
    (lambda a, t: xs.kernel.orientation(a, a, (t, 1)), "call orientation.value"),
    (lambda a, t: xs.kernel.orientation.value(a, a, t), "takes arguments of dimensions"),
    (lambda a, t: None, "must return one number"),
]


@pytest.mark.parametrize(("formula", "remedy"), BAD_FORMULAS)
def test_a_bad_formula_names_its_line(formula, remedy):
    line = formula.__code__.co_firstlineno
    with pytest.raises(xs.InputError, match=f"test_refusals.py, line {line} .*`\\): .*{remedy}"):
        xs.predicate(2, 1)(formula)


@pytest.mark.parametrize("dimensions", [(), (0,), (2.0,), (True,), (300,), (len,), (2, 2)])
def test_bad_dimensions(dimensions):
    with pytest.raises(xs.InputError, match="dimension"):
        xs.predicate(*dimensions)(lambda a: a[0])


@xs.predicate(2, 1, 1)
def partial(a, t, unused):
    length = xs.sqrt(a[0])
    return length / t - a[1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (((-1, 0), 1, 0), r"length = xs.sqrt.*radicand is negative; test its sign first"),
        (((1, 0), 0.0, 0), r"return length / t.*divisor is zero; test its sign first"),
        (((xs.sqrt(2), 0), xs.sqrt(2) ** 2 - 2, 0), "divisor is zero"),
        (((1, 0), [1, 2, 0], 0), "row 2: .*divisor is zero"),
        (((1, math.nan), 1, 0), "a, y: nan is not finite"),
        (((1, 0), np.array([1, math.inf]), 0), "t, row 1: inf is not finite"),
        (((1, 0), 1, np.array([1, math.nan])), "unused, row 1: nan is not finite"),
        (((1, 0), [1, 2], [1, 2, 3]), "t has 2, unused has 3"),
        (((1, 0), "one", 0), "t: 'one' is not a number"),
        (((1, 0), np.ones((3, 2)), 0), "t must be one number or"),
        ((np.ones((3, 3)), 1, 0), "a must have shape"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(xs.InputError, match=message):
        partial(*arguments)
    assert partial((4, 1), 2, 0) == 0


def test_what_needs_a_polynomial_says_so():
    assert partial.degree is None and xs.kernel.insphere.degree == 5
    for call in (partial.to_c, lambda: partial.perturbed((1, 1), 1, 0)):
        with pytest.raises(xs.InputError, match="needs a polynomial"):
            call()
    for ranks in ((1, 2), (1, 2, 0.5), "abc"):
        with pytest.raises(xs.InputError, match="rank"):
            xs.kernel.orientation.perturbed((0, 0), (0, 0), (0, 0), ranks=ranks)
    with pytest.raises(TypeError, match="missing"):
        partial((1, 1))


def test_it_can_be_pickled_named_and_shared_by_threads():
    copy = pickle.loads(pickle.dumps(partial))
    assert copy(t=2, unused=0, a=(4, "0.9")) == 1
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda k: copy((k * k, k + k % 3 - 1), 1, 0), range(300)))
    assert found == [1 - k % 3 for k in range(300)]


def test_a_formula_builds_on_a_predicate_and_on_sympys_constants():
    area = xs.kernel.orientation.value
    built = xs.predicate(2, 1)(lambda a, t: sympy.sqrt(2) * t - area((0, 0), (1, 0), a))
    assert built((5, xs.sqrt(8)), [1, 2, 3]).tolist() == [-1, 0, 1]
    assert "sign 1" in repr(built.explain((0, 0), "1e-9000"))
