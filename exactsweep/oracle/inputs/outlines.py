"""Polygons that are hard to triangulate, and to find the medial axis of.

A family gives rings, the shell first. Rounding may spoil one, so callers test that it is valid.
"""

import math
import random
from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np

from ...entry_points.sweeping import delaunay
from ...kernel.arithmetic.vectors import turn
from ...kernel.sites.coordinates import from_scaled
from ...mesh.chains import (
    cancelled,
    loops,
    sharpest_left,
    sides,
    twice_area,
    without_straight_corners,
)
from ...mesh.interiors import VALID
from ...metrics.interiors import Filling

Rings = list[list[Any]]


def _outline(faces: list[list[Any]], rng: random.Random, share: float) -> Rings:
    """Return the border of a random part of some faces, which hangs together by its sides."""
    across = {side: at for at, face in enumerate(faces) for side in sides(face)}
    is_kept = [rng.random() < share for _ in faces]
    seen, waiting = {(first := rng.randrange(len(faces)))}, [first]
    while waiting:
        for p, q in sides(faces[waiting.pop()]):
            if (other := across.get((q, p), first)) not in seen and is_kept[other]:
                seen.add(other)
                waiting.append(other)
    border = cancelled(side for at in sorted(seen) for side in sides(faces[at]))
    return sorted(loops(border, sharpest_left), key=twice_area, reverse=True)


def _pixels(size: int) -> list[list[Any]]:
    cells = product(range(math.isqrt(size * 2 // 3) + 1), repeat=2)
    return [[(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)] for x, y in cells]


def _crowded(side: int, count: int, rng: random.Random) -> Rings:
    """Try holes at random in a small shell, and keep each that leaves the inside connected."""
    rings: Rings = [[(0, 0), (side, rng.randint(0, 1)), (rng.randrange(side), side)]]
    lattice = product(range(side + 1), range(side + 1))
    inner = [p for p in lattice if all(turn(*each, p) >= 0 for each in sides(rings[0]))]
    for _ in range(16 * count):
        tried = [*rings, rng.sample(inner, 3)]
        if len(rings) <= count and twice_area(tried[-1]):
            corners = from_scaled(np.array(tried, float).reshape(-1, 2))
            filling = Filling(corners, [3] * len(tried), [False] + [True] * len(rings))
            rings = tried if filling.state == VALID and filling.interior.parts == 1 else rings
    return rings


def touching_holes(size: int, rng: random.Random) -> Rings:
    """Holes touch the shell and each other, at corners and within sides."""
    side = math.isqrt(size) + rng.randint(2, 4)
    if size < 24:
        return _crowded(side, max(size // 3 - 1, 1), rng)
    points = [(0, 0), (side, rng.randint(0, 1)), (rng.randrange(side), side)]
    points += [(rng.randint(0, side), rng.randint(0, side)) for _ in range(size)]
    faces = [[points[at] for at in row] for row in delaunay(points).simplices.tolist()]
    return list(map(without_straight_corners, _outline(faces, rng, 0.8)))


def collinear_runs(size: int, rng: random.Random) -> Rings:
    """Pixels, with every corner along their straight sides."""
    return _outline(_pixels(size), rng, 0.75)


def separate_holes(size: int, rng: random.Random) -> Rings:
    """Small holes in rows and columns, so that bridges between them meet corners."""
    side = math.isqrt(size // 4) or 1
    holes = [
        [(5 * x + rng.randint(1, 4), 5 * y + rng.randint(1, 4)) for _ in range(3)]
        for x, y in product(range(side), repeat=2)
    ]
    shell = [(0, 0), (5 * side, 0), (5 * side, 5 * side), (0, 5 * side)]
    return [shell, *filter(twice_area, holes)]


def spiral(size: int, rng: random.Random) -> Rings:
    count, (u, v) = max(size // 2, 3), rng.choice([(0, 0), (1, 0), (1, 1)])
    corners = [((1, 1), (-1, 1), (-1, -1), (1, -1))[k % 4] for k in range(count)]
    outer, inner = (
        [((2 * k + width) * x, (2 * k + width) * y) for k, (x, y) in enumerate(corners)]
        for width in (rng.randint(3, 9), 2)
    )
    return [[(x + u * y, y - v * x * u) for x, y in outer + inner[::-1]]]


def comb(size: int, rng: random.Random) -> Rings:
    count, lean = max(size // 3, 2), rng.randrange(3)
    teeth = [
        corner
        for at in range(count)
        for height in [rng.choice([2, 3, 3, 50])]
        for corner in (
            (3 * at + lean * height, height),
            (3 * at + 1 + lean, 1),
            (3 * at + 2 + lean, 1),
        )
    ]
    return [[(-1, 0), (lean - 1, 1), *teeth, (3 * count + lean, 0)]]


def rounded_circle(size: int, rng: random.Random) -> Rings:
    """A regular polygon or a star, and perhaps a hole like it."""
    dent, start = rng.choice([1, 1, 0.5, math.cos(math.tau / size)]), rng.choice([0, rng.random()])
    turns = [
        (dent if at % 2 and size > 4 else 1, start + math.tau * at / size) for at in range(size)
    ]
    ring = [(r * math.cos(angle), r * math.sin(angle)) for r, angle in turns]
    return [ring, [(x / 3, y / 3) for x, y in ring]][: 1 + (size < 40 and rng.random() < 0.3)]


def _mapped(change: Callable[[random.Random], Any]) -> Callable[[int, random.Random], Rings]:
    def family(size: int, rng: random.Random) -> Rings:
        shape = rng.choice([touching_holes, touching_holes, collinear_runs, separate_holes, comb])
        a, b, c, d, e, f = change(rng)
        return [
            [(a * x + b * y + e, c * x + d * y + f) for x, y in ring] for ring in shape(size, rng)
        ]

    return family


def _squeeze(rng: random.Random) -> Any:
    """It keeps areas, as a product of shears."""
    a, b, c, d = 1, 0, 0, 1
    for _ in range(rng.randint(2, 7)):
        step = rng.randint(2, 30)
        a, b, c, d = c + step * a, d + step * b, a, b
    return a, b, c, d, 0, 0


def _turn(rng: random.Random) -> Any:
    cosine, sine = math.cos(angle := rng.uniform(0, math.tau)), math.sin(angle)
    return rng.choice([(cosine, -sine, sine, cosine, 0, 0), (0.1, 0, 0, 0.1, 0.3, 0.7)])


def _shift(rng: random.Random) -> Any:
    unit = rng.choice([1, 0.1])
    return unit, 0, 0, unit, *(rng.choice([-3, 3]) * 10 ** rng.randint(5, 14) for _ in "xy")


OUTLINES: dict[str, Callable[[int, random.Random], Rings]] = {
    "touching-holes": touching_holes,
    "separate-holes": separate_holes,
    "collinear-runs": collinear_runs,
    "spiral": spiral,
    "comb": comb,
    "round": rounded_circle,
    "slivers": _mapped(_squeeze),
    "nearly-touching": _mapped(_turn),
    "far-away": _mapped(_shift),
}


def without_touching(rings: Rings) -> Rings:
    """Pull each hole a little towards its middle, which mostly frees it."""
    middles = [[sum(each) / len(ring) for each in zip(*ring, strict=True)] for ring in rings[1:]]
    holes = [
        [(x + (u - x) / 16, y + (v - y) / 16) for x, y in ring]
        for ring, (u, v) in zip(rings[1:], middles, strict=True)
    ]
    return [rings[0], *holes]
