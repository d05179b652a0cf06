"""Sets of 3 to 12 points, and boxes to look at them through."""

import math
from fractions import Fraction
from itertools import combinations

import numpy as np
import shapely

from exactsweep.testing import GENERATORS, generate
from tests.brute_force.cells import rational, sides
from tests.brute_force.euclidean import turn
from tests.support.hard_sets import WIDE

ORDINARY = [kind for kind in GENERATORS if kind not in (*WIDE, "extreme-scale")]


def integers(rng, count, polar):
    reach = rng.choice([2, 3, 5, 9, 9, 30])
    if polar:
        step = rng.choice([1, 5, 15, 30, 45])
        return [(rng.randint(0, reach), step * rng.randint(-9, 360 // step)) for _ in range(count)]
    return [(rng.randint(-reach, reach), rng.randint(-reach, reach)) for _ in range(count)]


def doubles(rng, count, polar):
    if polar:
        return [(rng.expovariate(1), rng.uniform(-30, 360)) for _ in range(count)]
    x = rng.choice([0, 0, 3])
    return [(x + rng.uniform(-2, 2), rng.uniform(-2, 2)) for _ in range(count)]


def near_ties(rng, count, polar):
    step = rng.choice([Fraction(1, 2**50), Fraction(1, 10**9), Fraction(1, 10**25)])
    return [
        tuple(value + step * rng.choice([0, 0, 1, -1, 2]) for value in point)
        for point in integers(rng, count, polar)
    ]


def generated(rng, count, polar):
    return list(generate(rng.choice(ORDINARY), count, seed=rng.randrange(10**9)))


def huge_ratios(rng, count, polar):
    huge = rng.choice([10**6, 10**12, 10**21, 10**36])
    scales = rng.choice([[huge], [1, huge], [1, 1, huge], [1, Fraction(1, huge)]])
    points = integers(rng, min(count, 6), polar)
    if polar:
        return [(r * rng.choice(scales), angle) for r, angle in points]
    return [tuple(v * rng.choice(scales) + rng.choice([0, 0, 1]) for v in p) for p in points]


FAMILIES = {integers: 60, doubles: 26, near_ties: 5, generated: 4, huge_ratios: 5}


def points_and_box(rng, polar):
    """Return the name of a family, some of its points, and a box of doubles."""
    (family,) = rng.choices(list(FAMILIES), list(FAMILIES.values()))
    points = family(rng, rng.choice([3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 9, 10, 11, 12]), polar)
    points = [(abs(first) if polar else first, second) for first, second in points]
    places = [(float(x), float(y)) for x, y in points]
    if polar:
        places = [(r * math.cos(math.radians(a)), r * math.sin(math.radians(a))) for r, a in places]
    (left, right), (bottom, top) = ((min(v), max(v)) for v in zip(*places, strict=True))
    size = max(right - left, top - bottom, 1e-14 * max(map(abs, (left, right, bottom, top)))) or 1
    x, y = rng.choice(places)
    reach = max(size * rng.choice([0.1, 1, 1, 30]), 4 * math.ulp(abs(x) + abs(y)))
    boxes = [
        (-10.0, -10.0, 10.0, 10.0),
        (x - reach, y - reach / 2, x + reach / 3, y + reach),
        (left - size / 3, bottom - size / 3, right + size / 3, top + size / 3),
    ]
    if min(right - left, top - bottom) > size / 100:
        boxes.append((left, bottom, right, top))
    return family.__name__, points, rng.choice(boxes)


def random_region(rng, box):
    """Return a polygon on a coarse lattice in the box, often with holes, parts or level sides."""
    while True:
        shapes = [
            shapely.MultiPoint(
                [(rng.randint(0, 8), rng.randint(0, 8)) for _ in range(count)]
            ).convex_hull
            for count in (6, 3, 3)
        ]
        if all(shape.area for shape in shapes):
            shape = shapely.union(shapely.difference(shapes[0], shapes[1].envelope), shapes[2])
            region = shapely.transform(
                shape,
                lambda xy: np.clip(
                    box[:2] + xy / 8 * np.subtract(box[2:], box[:2]), box[:2], box[2:]
                ),
            )
            if region.is_valid:
                return region


def hostile_region(rng):
    """Return sites and a valid polygon with hairline or touching holes, perhaps very far off."""
    unit, offset = rng.choice([(0.1, 0.0), (0.1, 0.0), (1.0, 2.0**51), (0.5, 2.0**50), (0.1, 1e6)])

    def place(x, y):
        nudged = [v * unit + offset for v in (x, y)]
        return tuple(math.nextafter(v, rng.choice([v] * 9 + [-1e99, 1e99])) for v in nudged)

    def hole():
        (x, y), (u, v) = ((rng.randint(0, 10), rng.randint(0, 10)) for _ in range(2))
        if rng.random() < 0.4:
            return [place(5, 5), place(x, y), place(u, v)]
        u, v = rng.randint(-2, 2), rng.randint(-2, 2)
        return [place(x + k * u, y + k * v) for k in (0, 1, rng.choice([2, 3, -1]))]

    sites = [
        place(rng.randint(0, 20) / 2, rng.randint(0, 20) / 2) for _ in range(rng.randint(2, 6))
    ]
    while True:
        shell = [place(*each) for each in ((0, 0), (10, 0), (rng.choice([10, 8]), 10), (0, 10))]
        holes = [hole() for _ in range(rng.randint(1, 3))]
        region = shapely.Polygon(shell, holes)
        every = [side for ring in (shell, *holes) for side in sides(list(map(rational, ring)))]
        if region.is_valid and not any(  # GEOS overlooks a crossing by the least doubles
            turn(p, q, r) * turn(p, q, s) < 0 > turn(r, s, p) * turn(r, s, q)
            for (p, q), (r, s) in combinations(every, 2)
        ):
            return sites, region
