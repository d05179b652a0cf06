"""Ways to damage a triangulation, some of which leave it valid."""

import math
from itertools import combinations


def flip(rows, points, rng):
    pairs = [
        (a, b)
        for a, b in combinations(rows, 2)
        if len(set(a) & set(b)) == len(set(a) ^ set(b)) == 2
    ]
    if pairs:
        a, b = rng.choice(pairs)
        a[:], b[:] = ([*(set(a) ^ set(b)), end] for end in set(a) & set(b))


def drop(rows, points, rng):
    del rows[rng.randrange(len(rows))]


def repeat(rows, points, rng):
    rows.append(list(rng.choice(rows)))


def reindex(rows, points, rng):
    rng.choice(rows)[rng.randrange(3)] = rng.randrange(len(points) + 1)


def add(rows, points, rng):
    rows.append(rng.sample(range(len(points)), 3))


def wrap_twice(rows, points, rng):
    hub = min(rng.choice(rows))
    rim = {index for row in rows if hub in row for index in row if index < len(points)} - {hub}

    def angle(index):
        x, y = (a - b for a, b in zip(points[index], points[hub], strict=True))
        return math.atan2(y / (abs(x) + abs(y) or 1), x / (abs(x) + abs(y) or 1))

    rim = sorted(rim, key=angle)
    rows[:] = [row for row in rows if hub not in row]
    rows += [[hub, rim[at], rim[(at + 2) % len(rim)]] for at in range(len(rim))]


def damaged(rows, points, rng):
    for _ in range(rng.choice([0, 1, 1, 1, 2, 3])):
        ways = [flip, flip, flip, drop, repeat, reindex, wrap_twice, add] if rows else [add]
        rng.choice(ways)(rows, points, rng)
    # Winding and the choice among duplicates never matter.
    copies = [[at for at, other in enumerate(points) if other == point] for point in points]
    copies.append([len(points)])
    return [[rng.choice(copies[index]) for index in rng.sample(row, 3)] for row in rows]
