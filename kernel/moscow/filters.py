"""Waves under the Moscow metric, in the plane of radius r and angle φ.

A circle grows about the centre, so a wave arrives at the time T = r + d. For a site (ρ, θ) born at
`birth`, with δ = side·(φ - θ), that is one of

    INNER    birth + r·δ               r ≤ ρ, 0 ≤ δ ≤ 2
    OUTER    birth + 2(r - ρ) + ρ·δ    r ≥ ρ, 0 ≤ δ ≤ 2
    CENTRAL  birth + 2r                2 ≤ φ - θ ≤ 2π - 2: the path runs through the centre
    CENTER   birth + 2r                everywhere, for a site at the centre

This source runs on intervals, and where they are uncertain on expressions.py. Each divisor and
radicand is non-zero even without infinitesimals, for the reason given beside it.
"""

from .. import intervals
from ..stages import UNCERTAIN

Interval = tuple[float, float]
Wave = tuple[int, int, Interval, Interval, Interval]  # kind, side, ρ, θ, birth
Plane = tuple[Interval, Interval, Interval, Interval]  # T = A·rφ + B·r + C·φ + D
Meeting = tuple[int, Interval, Interval, Interval]

INNER, OUTER, CENTRAL, CENTER = 0, 1, 2, 3
ZERO, ONE, TWO = (0.0, 0.0), (1.0, 0.0), (2.0, 0.0)


def sided(side: int, a: Interval) -> Interval:
    return a if side > 0 else intervals.subtract(ZERO, a)


def affine(a: Interval, x: Interval, b: Interval) -> Interval:
    return intervals.add(intervals.multiply(a, x), b)


def cross(a: Interval, b: Interval, c: Interval, d: Interval) -> Interval:
    return intervals.subtract(intervals.multiply(a, d), intervals.multiply(b, c))


def plane(wave: Wave) -> Plane:
    kind, side, rho, theta, birth = wave
    if kind == INNER:
        return (1.0 * side, 0.0), sided(-side, theta), ZERO, birth
    if kind >= CENTRAL:
        return ZERO, TWO, ZERO, birth
    lag = intervals.multiply(rho, intervals.add(TWO, sided(side, theta)))
    return ZERO, TWO, sided(side, rho), intervals.subtract(birth, lag)


def gap(first: Plane, second: Plane) -> Plane:
    a, b = intervals.subtract(first[0], second[0]), intervals.subtract(first[1], second[1])
    return a, b, intervals.subtract(first[2], second[2]), intervals.subtract(first[3], second[3])


def also(verdict: int, value: Interval) -> int:
    """Add the condition that the value is not negative."""
    if verdict < 0:
        return verdict
    answer = intervals.sign(value)
    return answer if answer in (-1, UNCERTAIN) else verdict


def inside(
    verdict: int, wave: Wave, r: Interval, angle: Interval, unit: Interval, turn: Interval
) -> int:
    """Add the conditions for the piece to hold at radius r, where φ is `angle` over `unit`."""
    kind, side, rho, theta, _ = wave
    if kind == CENTER or verdict < 0:
        return verdict
    away = intervals.subtract(angle, intervals.multiply(theta, unit))
    two = intervals.multiply(TWO, unit)
    if kind == CENTRAL:
        verdict = also(verdict, intervals.subtract(away, two))
        return also(
            verdict, intervals.subtract(intervals.multiply(turn, unit), intervals.add(away, two))
        )
    verdict = also(verdict, sided(1 if kind == OUTER else -1, intervals.subtract(r, rho)))
    return also(also(verdict, sided(side, away)), intervals.subtract(two, sided(side, away)))


def converging(verdict: int, a: Plane, b: Plane, c: Plane, r: Interval, phi: Interval) -> int:
    """Add the conditions on the gradients for the middle wave to be the one that vanishes."""
    a_out, b_out, c_out = affine(a[0], phi, a[1]), affine(b[0], phi, b[1]), affine(c[0], phi, c[1])
    a_round, b_round, c_round = affine(a[0], r, a[2]), affine(b[0], r, b[2]), affine(c[0], r, c[2])
    upper, lower = cross(a_out, a_round, b_out, b_round), cross(b_out, b_round, c_out, c_round)
    turn = intervals.add(intervals.add(upper, lower), cross(c_out, c_round, a_out, a_round))
    return also(also(also(verdict, upper), lower), turn)


def solve_linearly(a: Plane, b: Plane, c: Plane) -> tuple[int, Interval, Interval]:
    """With no OUTER piece, T is linear in r and rφ. That holds up even at the centre."""
    upper, lower = gap(a, b), gap(b, c)
    divisor = cross(upper[1], upper[0], lower[1], lower[0])  # the caller leaves out parallel pieces
    r = intervals.divide(cross(lower[3], lower[0], upper[3], upper[0]), divisor)
    return also(1, r), r, intervals.divide(cross(lower[1], lower[3], upper[1], upper[3]), divisor)


def solve(p: Wave, q: Wave, s: Wave, branch: int) -> tuple[int, Interval, Interval]:
    """Return where three pieces meet. Just p and q are INNER, or just s is."""
    pair, rest = gap(plane(p), plane(q)), gap(plane(p), plane(s))
    if p[0] != INNER:
        phi = intervals.divide(pair[3], sided(-1, pair[2]))  # the caller leaves out parallel pieces
        rate, lead = affine(rest[0], phi, rest[1]), affine(rest[2], phi, rest[3])
        # If s is behind at the centre and ahead at its own radius, the rate is not zero.
        verdict = also(also(1, sided(-1, lead)), affine(rate, s[2], lead))
        return verdict, ZERO if verdict < 0 else intervals.divide(sided(-1, lead), rate), phi
    if p[1] == q[1]:
        r = intervals.divide(pair[3], sided(-1, pair[1]))
        verdict = also(1, intervals.subtract(r, s[2]))
        if verdict < 0:
            return verdict, ZERO, ZERO
        # r is algebraic over an angle, and so not the algebraic ρ of s.
        return (
            verdict,
            r,
            intervals.divide(affine(rest[1], r, rest[3]), sided(-1, affine(rest[0], r, rest[2]))),
        )
    # The leading coefficient is an angle less 4, and the discriminant has an angle in it.
    square = cross(pair[1], pair[0], rest[1], rest[0])
    linear = affine(pair[1], rest[2], cross(pair[3], pair[0], rest[3], rest[0]))
    constant = intervals.multiply((4.0, 0.0), intervals.multiply(pair[3], rest[2]))
    discriminant = cross(linear, square, constant, linear)
    verdict = also(1, discriminant)
    if verdict != 1:
        return verdict, ZERO, ZERO
    top = intervals.subtract(sided(branch, intervals.root(discriminant, 2)), linear)
    r = intervals.divide(top, intervals.multiply(TWO, square))
    verdict = also(1, intervals.subtract(r, s[2]))
    if verdict < 0:
        return verdict, ZERO, ZERO
    return (
        verdict,
        r,
        intervals.divide(affine(pair[1], r, pair[3]), sided(-1, intervals.multiply(pair[0], r))),
    )


def position(a: Wave, b: Wave, c: Wave, branch: int) -> Meeting:
    """Return a verdict, r, and φ as an angle over a unit. `branch` picks one of two roots."""
    if a[0] != OUTER and b[0] != OUTER and c[0] != OUTER:
        verdict, r, angle = solve_linearly(plane(a), plane(b), plane(c))
        return verdict, r, angle, r
    if (a[0] == INNER) == (b[0] == INNER):
        verdict, r, angle = solve(a, b, c, branch)
    elif (b[0] == INNER) == (c[0] == INNER):
        verdict, r, angle = solve(b, c, a, branch)
    else:
        verdict, r, angle = solve(c, a, b, branch)
    return verdict, r, angle, ONE


def arrival(wave: Wave, r: Interval, angle: Interval, linear: bool) -> Interval:
    """Return T. If `linear`, the angle is rφ."""
    terms = plane(wave)
    return affine(
        terms[0] if linear else affine(terms[0], r, terms[2]), angle, affine(terms[1], r, terms[3])
    )


def meet(a: Wave, b: Wave, c: Wave, branch: int, turn: Interval) -> tuple[int, Interval, Interval]:
    """Tell whether b vanishes between a above and c below on these pieces, and give T and r.

    The verdict is +1, -1 or UNCERTAIN, and `turn` is 2π.
    """
    linear = a[0] != OUTER and b[0] != OUTER and c[0] != OUTER
    verdict, r, angle, unit = position(a, b, c, branch)
    if verdict != 1 and not (linear and verdict == UNCERTAIN):
        return verdict, ZERO, ZERO
    verdict = inside(inside(verdict, a, r, angle, unit, turn), b, r, angle, unit, turn)
    verdict = inside(verdict, c, r, angle, unit, turn)
    if verdict < 0:
        return verdict, ZERO, ZERO
    if linear:  # the gradients in r and rφ turn as those in r and φ do
        verdict = converging(verdict, plane(a), plane(b), plane(c), ONE, ZERO)
    else:
        verdict = converging(verdict, plane(a), plane(b), plane(c), r, angle)
    return verdict, arrival(a, r, angle, linear), r


def reach(wave: Wave, time: Interval, theta: Interval) -> tuple[int, Interval]:
    """Return +1 or UNCERTAIN, and the radius that a wave reaches at an angle by a later time."""
    _, side, rho, own, birth = wave
    age = intervals.subtract(time, birth)
    away = sided(side, intervals.subtract(theta, own)) if side else ZERO
    if side:
        near = intervals.sign(intervals.subtract(TWO, away))
        if near != 1:
            return 1 if near < 0 else UNCERTAIN, intervals.divide(age, TWO)
    spare = intervals.subtract(age, intervals.multiply(rho, away))
    beyond = intervals.sign(spare) if side else 1
    if beyond == -1:
        return 1, intervals.divide(age, away)
    return UNCERTAIN if beyond == UNCERTAIN else 1, intervals.add(rho, intervals.divide(spare, TWO))
