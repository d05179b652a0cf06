from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactsweep as xs
from tests.brute_force import euclidean as brute
from tests.support import hard_sets


@pytest.mark.parametrize("kind", hard_sets.ALL)
@given(data=st.data())
def test_predicates_match_their_definitions(kind, data):
    points = data.draw(hard_sets.ALL[kind])
    exact = brute.exact(points)
    assert xs.kernel.orientation(*points[:3]) == brute.turn(*exact[:3])
    if brute.turn(*exact[:3]):
        for triple in permutations(points[:3]):
            assert xs.kernel.in_disk(*triple, points[3]) == brute.in_circle(*exact[:4])
        if brute.turn(*exact[-3:]):
            gap = brute.top(*exact[:3]) - brute.top(*exact[-3:])
            expected = brute.sign(gap) if abs(gap) > 4 else 0
            assert xs.kernel.compare_tops(points[:3], points[-3:]) == expected


def test_tops_that_differ_by_almost_nothing():
    small, large = [(0, 3), (1, 4), (-1, 4)], [(-5, 0), (5, 0), (3, 4)]
    assert xs.kernel.compare_tops(small, large) == 0
    assert xs.kernel.compare_tops([(0, "3." + "0" * 80 + "1"), *small[1:]], large) == 1
    assert xs.kernel.compare_tops([(0, "2." + "9" * 80), *small[1:]], large) == -1


def test_collinear_points_have_no_disk():
    with pytest.raises(xs.InputError, match="collinear"):
        xs.kernel.in_disk((0, 0), (1, 1), (2, 2), (5, 0))
    with pytest.raises(xs.InputError, match="two triples"):
        xs.kernel.compare_tops([(0, 0), (1, 0)], [(0, 0), (1, 0), (0, 1), (5, 5)])
