import numpy as np
import pytest
from hypothesis import given

import exactsweep as xs
from exactsweep.strategies import hard_points
from exactsweep.testing import GENERATORS, generate

pytestmark = pytest.mark.once

DOMAINS = [
    xs.Domain("float32"),
    xs.Domain("float32", bounds=("0.1", "0.7"), duplicates=False),
    xs.Domain("float64", bounds=(-180, -90, 180, 90)),
    xs.Domain("int32", bounds=(0, 4095), duplicates=False),
    xs.Domain("int32", bounds=(-3, 3)),
    xs.Domain("int32"),
    xs.Domain("int64"),
]


@pytest.mark.parametrize("domain", DOMAINS, ids=str)
def test_every_generator_stays_inside(domain):
    bounds = domain.bounds or (-(10**99), 10**99)
    low, high = xs.Points(np.array(bounds, object).repeat(4 // len(bounds)).reshape(2, 2))
    for kind in GENERATORS:
        for seed in range(6):
            points = generate(kind, 12, seed=seed, domain=domain)
            typed = np.array(points.tolist(), object).astype(domain.numbers)
            assert points == typed.tolist() and 0 < len(points) <= 12
            assert all(low[0] <= x <= high[0] and low[1] <= y <= high[1] for x, y in points)
            assert domain.duplicates or len(set(points)) == len(points)


@pytest.mark.parametrize("numbers", ["float32", "int32", "int64"])
@pytest.mark.parametrize("kind", ["ulp-neighbors", "big-integers", "far-offset", "near-line"])
def test_hard_cases_are_hard_in_the_type_and_do_not_collapse(kind, numbers):
    points = generate(kind, 40, seed=1, domain=xs.Domain(numbers))
    assert len(set(points)) == 40 and len(xs.delaunay(points).simplices)
    values = np.array(points.tolist(), object).astype(numbers)
    if kind in ("ulp-neighbors", "big-integers"):
        xs_ = np.unique(values[:, 0])
        assert (np.diff(xs_) == (np.spacing(xs_[:-1]) if numbers == "float32" else 1)).any()


@given(hard_points(domain=xs.Domain("int32", bounds=(5, 99), duplicates=False, max_points=6)))
def test_the_strategy_takes_a_domain(points):
    assert points.dtype == np.int32 and 5 <= points.min() <= points.max() <= 99
    assert len(np.unique(points, axis=0)) == len(points) <= 6


@pytest.mark.parametrize(
    "fields",
    [{"numbers": "int8"}, {"bounds": (1, 1)}, {"bounds": 5}, {"bounds": (0, float("nan"))},
     {"numbers": "int32", "bounds": (0.2, 0.8)}, {"max_points": 2}, {"kinds": ["x"]},
     {"kinds": []}],
)  # fmt: skip
def test_a_bad_domain_is_refused(fields):
    with pytest.raises(xs.InputError):
        xs.Domain(**fields)
