"""Weights that tie, for any points. Each family gives exact values, which are then rounded."""

import random
from collections.abc import Callable
from typing import Any

from ...kernel.arithmetic.numbers import Point
from ...kernel.arithmetic.vectors import dot, lift, minus, turn


def _square(places: list[Point], rng: random.Random) -> Any:
    """Return the squared distance from some point to its nearest."""
    p = rng.choice(places)
    return min((lift(minus(q, p)) for q in places if q != p), default=1)


def equal(places: list[Point], rng: random.Random) -> list[Any]:
    return [_square(places, rng) * rng.choice([0, 1, 1000, -3])] * len(places)


def few_values(places: list[Point], rng: random.Random) -> list[Any]:
    step, most = _square(places, rng), rng.choice([1, 2, 4, 16])
    return [step * rng.randint(0, most) for _ in places]


def one_center(places: list[Point], rng: random.Random) -> list[Any]:
    """Most are equally far from one point, so their lifts lie in one plane."""
    center, step = rng.choice(places), _square(places, rng)
    return [lift(minus(p, center)) + step * rng.choice([0, 0, 0, 0, 0, 1, -1]) for p in places]


def creased(places: list[Point], rng: random.Random) -> list[Any]:
    """The lifts lie on a few planes, whose creases run through sites."""
    origin, folds = rng.choice(places), [rng.choices(places, k=2) for _ in range(rng.randint(1, 3))]
    return [
        lift(minus(p, origin)) - sum(abs(dot(minus(p, q), minus(r, q))) for q, r in folds)
        for p in places
    ]


def barely_hidden(places: list[Point], rng: random.Random) -> list[Any]:
    """Half are lifted onto the plane of three that are near them."""
    weights = few_values(places, rng)
    for at in rng.sample(range(len(places)), min(len(places) // 2, 50) * (len(places) > 3)):
        z = places[at]
        near = sorted(set(range(len(places))) - {at}, key=lambda k: lift(minus(places[k], z)))[:3]
        p, q, r = (places[k] for k in near)
        if whole := turn(p, q, r):
            shares = zip(near, (turn(z, q, r), turn(p, z, r), turn(p, q, z)), strict=True)
            weights[at] = (
                sum((weights[k] - lift(minus(places[k], z))) * s for k, s in shares) / whole
            )
    return weights


WEIGHT_FAMILIES: dict[str, Callable[[list[Point], random.Random], list[Any]]] = {
    each.__name__.replace("_", "-"): each
    for each in (equal, few_values, one_center, creased, barely_hidden)
}
