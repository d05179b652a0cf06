"""The public predicates on arrays, against determinants of fractions."""

import numpy as np
import pytest

import exactsweep as xs
from exactsweep import kernel
from exactsweep.testing import GENERATORS, generate
from tests.brute_force.signs import incircle, turn


@pytest.mark.parametrize("kind", GENERATORS)
@pytest.mark.parametrize("form", ["exact", "doubles"])
def test_rows_of_every_generator(kind, form):
    points = generate(kind, 12, seed=0)
    points = list(points) if form == "exact" else points.astype(float).tolist()
    picks = np.random.default_rng(0).integers(len(points), size=(4, 60))
    columns = [[points[at] for at in row] for row in picks]
    given = columns if form == "exact" else list(map(np.array, columns))
    for predicate, meant, count in ((kernel.orientation, turn, 3), (kernel.incircle, incircle, 4)):
        found = predicate(*given[:count])
        assert found.dtype == np.int8 and found.tolist() == list(map(meant, *columns[:count]))
        assert found.tolist() == list(map(predicate, *columns[:count]))


def test_one_point_stands_for_every_row():
    near = 0.5 + np.argwhere(np.ones((16, 16))) * 2.0**-53
    found = kernel.orientation(near, (12, 12), ("24", 24.0))
    assert found.tolist() == [turn(z, (12, 12), (24, 24)) for z in near.tolist()]
    assert set(found.tolist()) == {-1, 0, 1}


def test_incircle_changes_sign_with_the_turn():
    a, b, c = (0, 0), (2, 0), (0, 2)
    assert kernel.incircle(a, b, c, [(1, 1), (2, 2), (3, 3)]).tolist() == [1, 0, -1]
    assert kernel.incircle(a, c, b, (1, 1)) == -1


@pytest.mark.parametrize(
    ("third", "reason"),
    [
        (np.array([[0, 0], [1, 1], [np.inf, 0]]), "row 2"),
        ([(0, 0), (1, np.nan), (0, 0)], "row 1"),
        (np.zeros((2, 2)), "one length"),
        (np.zeros((3, 3)), "shape"),
    ],
)
def test_a_bad_row_is_named(third, reason):
    with pytest.raises(xs.InputError, match=reason):
        kernel.orientation(np.zeros((3, 2)), np.zeros((3, 2)), third)
