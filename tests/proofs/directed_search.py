"""Hunts for a wrong sign at the edge of each filter. `make search` makes 10^6 tries of each."""

import math
import random
import sys
from collections import Counter
from fractions import Fraction

import exactsweep as xs
from exactsweep._compiled import activate
from exactsweep.kernel.euclidean.predicates import EuclideanPredicates
from exactsweep.kernel.sites.frames import frame_of
from exactsweep.kernel.sites.numbered import Sites
from exactsweep.kernel.stages import tabulate
from tests.brute_force import euclidean as brute

BATCH = 50
# A batch's scale, and that of a stray point which keeps the frame from scaling trouble away.
SCALES = [(0, 0), (0, 0), (0, 0), (-1030, -1030), (1015, 1015), (-128, 0), (-170, 0), (-1030, 60),
          (-300, 0), (500, 500), (-530, -530)]  # fmt: skip


def on_circle(rng, top, center_x, radius):
    angle = rng.uniform(0, math.tau) * rng.choice([1, 1, 1e-3])
    return center_x + radius * math.cos(angle), top - radius + radius * math.sin(angle)


def near_tie(rng, predicate):
    """Return points on which the predicate is zero but for rounding."""
    top, x, radius = rng.uniform(-1, 1), rng.uniform(-1, 1), rng.uniform(0.1, 2)
    if predicate == "orientation":
        return [(x + t, top + radius * t) for t in (rng.uniform(-2, 2) for _ in range(3))]
    three = [on_circle(rng, top, x, radius) for _ in range(3)]
    if predicate == "in_disk":
        return [*three, on_circle(rng, top, x, radius)]
    if predicate == "breakpoint":
        return [
            *sorted(three[:2], key=lambda p: math.atan2(x - p[0], p[1] - top + radius) % math.tau),
            (x, top),
        ]
    if predicate == "top_against_site":
        return [*three, (0.0, top)]
    return [*three, *(on_circle(rng, top, -x, radius / 3) for _ in range(3))]


def plain_top(p, q, r):
    a, b = [(s[0] - q[0], s[1] - q[1]) for s in (r, p)]
    lifts, turn = [s[0] * s[0] + s[1] * s[1] for s in (a, b)], 2 * (a[0] * b[1] - a[1] * b[0])
    x, y = (lifts[0] * b[1] - lifts[1] * a[1]) / turn, (lifts[1] * a[0] - lifts[0] * b[0]) / turn
    return q[1] + y + math.hypot(x, y)


def plain_floats(predicate, points):
    """What the textbook formula gives in doubles."""
    p, q, r, *rest = points
    if predicate == "orientation":
        return brute.turn(p, q, r)
    if predicate.startswith("top"):
        return brute.sign(plain_top(p, q, r) - (plain_top(*rest) if rest[1:] else rest[0][1]))
    *lifted, origin = points
    rows = [
        (x, y, x * x + y * y) for x, y in ((s[0] - origin[0], s[1] - origin[1]) for s in lifted)
    ]
    if predicate == "breakpoint":
        return brute.sign(rows[1][2] * rows[0][1] - rows[0][2] * rows[1][1])
    minors = (rows[k - 2][0] * rows[k - 1][1] - rows[k - 2][1] * rows[k - 1][0] for k in range(3))
    return brute.sign(sum(row[2] * minor for row, minor in zip(rows, minors, strict=True)))


def truth(predicate, points):
    """The right sign, or None if the predicate does not apply."""
    scale = max(value.as_integer_ratio()[1] for point in points for value in point)
    p, q, r, *rest = [(int(Fraction(x) * scale), int(Fraction(y) * scale)) for x, y in points]
    if predicate == "orientation":
        return brute.turn(p, q, r)
    if predicate == "breakpoint":
        if r[1] <= max(p[1], q[1]) or brute.turn(p, q, r) <= 0:
            return None
        return brute.sign(r[0] - brute.center(p, q, r)[0])
    if brute.turn(p, q, r) <= 0 or (rest[1:] and brute.turn(*rest) <= 0):
        return None
    if predicate == "in_disk":
        return brute.in_circle(p, q, r, *rest)
    gap = brute.top(p, q, r, 600) - (brute.top(*rest, 600) if rest[1:] else rest[0][1] << 600)
    return brute.sign(gap) if abs(gap) > 4 else 0


def ask(disks, predicate, first):
    p, q, r, s, t, u = range(first, first + 6)
    if predicate == "orientation":
        return disks.sites.orientation(p, q, r)
    if predicate == "in_disk":
        return disks.in_disk(p, q, r, s)
    if predicate == "breakpoint":
        return disks.breakpoint_side(p, q, r)
    disks.set_top(0, p, q, r)
    if predicate == "top_against_site":
        return disks.compare_top_to_site(0, s)
    disks.set_top(1, s, t, u)
    return disks.compare_tops(0, 1)


def search(predicate, tries, seed=0):
    """Count wrong signs, ours and those of plain floats, and the tries that each stage decided."""
    rng, tally = random.Random(seed), Counter()
    while tally["tries"] < tries:
        exponent, stray = rng.choice(SCALES)
        cases = []
        while len(cases) < BATCH:
            noise = 2.0 ** -rng.uniform(40, 56)  # from where the filter decides to where it cannot
            points = [
                tuple(math.ldexp(value + noise * rng.uniform(-1, 1), exponent) for value in point)
                for point in near_tie(rng, predicate)
            ]
            for at in (0, 3) if predicate not in ("orientation", "breakpoint") else ():
                if points[at + 2 :] and brute.turn(*brute.exact(points[at : at + 3])) < 0:
                    points[at : at + 2] = points[at + 1], points[at]
            if (expected := truth(predicate, points)) is not None:
                cases.append((points, expected))
        flat = [point for points, _ in cases for point in points] + [(2.0**stray, 0.0)]
        if rng.random() < 0.25:  # dividing by three keeps every sign, and leaves no double
            flat = [(x / 3, y / 3) for x, y in brute.exact(flat)]
            flat += [(Fraction(1, 7**50), 0)] * rng.randrange(2)  # nor any sum of two
        disks = EuclideanPredicates(Sites(frame_of(xs.Points(flat))))
        for at, (points, expected) in enumerate(cases):
            tally["tries"] += 1
            tally["wrong"] += ask(disks, predicate, at * len(points)) != expected
            try:
                tally["plain floats wrong"] += plain_floats(predicate, points) != expected
            except ZeroDivisionError:
                tally["plain floats wrong"] += 1
        tally.update(tabulate(disks.sites.counts)[predicate])
    return tally


PREDICATES = ["orientation", "in_disk", "breakpoint", "top_against_top", "top_against_site"]

if __name__ == "__main__":
    print(activate())
    wrong = 0
    for name in PREDICATES:
        found = search(name, int(sys.argv[1]))
        wrong += found["wrong"]
        print(name, dict(found), flush=True)
    sys.exit(wrong > 0)
