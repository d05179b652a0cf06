"""Predicates beside their own formulas in numpy, in Python and in gmpy2."""

import inspect
import timeit
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
from gmpy2 import mpq

import exactsweep as xs

from .measure import header, medians, ratio, row

ROWS = 10**6
NAMES = "orientation", "incircle", "orientation3d", "insphere", "power_test"


@xs.predicate(3, 1, 3)
def in_ball(center: Any, radius: Any, p: Any) -> Any:
    return radius**2 - (p[0] - center[0]) ** 2 - (p[1] - center[1]) ** 2 - (p[2] - center[2]) ** 2


def ties(predicate: Any, rng: Any) -> list[Any]:
    """Return rows whose numbers have all their bits, and on which the formula is zero."""
    if predicate is in_ball:
        center, radius = rng.uniform(2, 3, (ROWS, 3)), rng.integers(1, 2**48, ROWS) * 2.0**-50
        return [center, radius, center + np.outer(radius, (0, 1, 0))]
    points = [rng.uniform(-1, 1, (ROWS, size)) for size in predicate.dimensions]
    for each in points:
        each[:, 1] = 2 * each[:, 0]
        each[:, 2:] *= predicate is not xs.kernel.power_test
    return points


def on_arrays(predicate: Any, given: list[Any]) -> str:
    columns = [each.T for each in given]
    return ratio(
        *medians(lambda: predicate(*given), lambda: np.sign(predicate.__wrapped__(*columns)))
    )


def one_call(ours: Any, given: Any, theirs: Any, its: Any) -> str:
    calls = partial(ours, *given), partial(theirs, *its)
    return ratio(*medians(*(partial(timeit.timeit, each, number=10**4) for each in calls)))


def converted(arguments: list[Any], kind: Any) -> list[Any]:
    return [tuple(map(kind, each)) if np.ndim(each) else kind(each) for each in arguments]


def run() -> None:
    rng = np.random.default_rng(0)
    header("Formula", "10^6 random rows", "10^6 ties", "Floats", "Fractions", "Rows of an array")
    for predicate in (*(getattr(xs.kernel, name) for name in NAMES), in_ball):
        random = [rng.uniform(-1, 1, (ROWS, size)).squeeze() for size in predicate.dimensions]
        tied, plain, rows = ties(predicate, rng), inspect.unwrap(predicate), [a[0] for a in random]
        assert not predicate(*tied).any()
        floats = converted(rows, float)
        fractions = converted(rows, lambda value: Fraction(value).limit_denominator(10**9))
        row(
            f"`{predicate.__name__}`",
            on_arrays(predicate, random),
            on_arrays(predicate, tied),
            one_call(predicate, floats, plain, floats),
            one_call(predicate, fractions, plain, converted(fractions, mpq)),
            one_call(predicate, rows, predicate, floats),
        )
