"""Hard sets of segments among given points, as rows of indices. Callers drop those that cross."""

import random
from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise

from gmpy2 import mpq

from ...kernel.arithmetic.numbers import Point
from ...kernel.arithmetic.vectors import minus, quarter_turns

Rows = list[tuple[int, int]]


def scattered(points: list[Point], rng: random.Random) -> Rows:
    count = len(points)
    return [(rng.randrange(count), rng.randrange(count)) for _ in range(rng.randint(1, 2 * count))]


def long_ones(points: list[Point], rng: random.Random) -> Rows:
    """From one end of the set to the other, so that edges dangle into their cavities."""
    axis = rng.randrange(2)
    order = sorted(range(len(points)), key=lambda at: points[at][axis])
    some = len(order) // 5 + 1
    return [(rng.choice(order[:some]), rng.choice(order[-some:])) for _ in range(rng.randint(1, 4))]


def fan(points: list[Point], rng: random.Random) -> Rows:
    hub, share = rng.randrange(len(points)), rng.choice([0.3, 1])
    return [(hub, at) for at in range(len(points)) if rng.random() < share]


def overlapping(points: list[Point], rng: random.Random) -> Rows:
    """Along lines of several sites, through one site: they overlap, and cross at that site."""
    hub, lines = rng.choice(points), defaultdict(list)
    for at, point in enumerate(points):
        if any(way := minus(point, hub)):
            lines[quarter_turns(way) % 2].append(at)
    fullest = sorted(lines.values(), key=len, reverse=True)[:3]
    ends = [[*line, points.index(hub)] for line in fullest]
    return [(rng.choice(line), rng.choice(line)) for line in ends for _ in line * 2]


def rings(points: list[Point], rng: random.Random) -> Rows:
    """Star-shaped polygons, of the farther half of the sites and of the nearer."""
    middle = [mpq(sum(point[axis] for point in points), len(points)) for axis in (0, 1)]
    ways = {
        at: way
        for at, point in enumerate(points)
        if any(way := minus(point, (middle[0], middle[1])))
    }
    order, found = sorted(ways, key=lambda at: sum(map(abs, ways[at]))), Rows()
    for half in (order[len(order) // 2 :], order[: len(order) // 4]):
        ring = sorted(
            (at for at in half if rng.random() < 0.9), key=lambda at: quarter_turns(ways[at])
        )
        found += pairwise(ring + ring[:1])
    return found


def repeated(points: list[Point], rng: random.Random) -> Rows:
    """Each comes again, either way round."""
    return [
        pair for p, q in scattered(points, rng) for pair in ((p, q), rng.choice([(p, q), (q, p)]))
    ]


SEGMENT_FAMILIES: dict[str, Callable[[list[Point], random.Random], Rows]] = {
    "scattered": scattered,
    "long": long_ones,
    "fan": fan,
    "overlapping": overlapping,
    "rings": rings,
    "repeated": repeated,
}
