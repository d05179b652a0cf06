"""Waves under the Moscow metric, in the plane of radius r and angle φ.

A circle grows about the centre, so a wave arrives at the time T = r + d. For a site (ρ, θ) born at
`birth`, with δ = side·(φ - θ), that is one of

    INNER    birth + r·δ               r ≤ ρ, 0 ≤ δ ≤ 2
    OUTER    birth + 2(r - ρ) + ρ·δ    r ≥ ρ, 0 ≤ δ ≤ 2
    CENTRAL  birth + 2r                2 ≤ φ - θ ≤ 2π - 2: the path runs through the centre
    CENTER   birth + 2r                everywhere, for a site at the centre

It is handed intervals, and where they are uncertain expressions.py. Each divisor and
radicand is non-zero even without infinitesimals, for the reason given beside it.
"""

from ..arithmetic import intervals as arithmetic
from ..arithmetic.intervals import Interval
from ..stages import UNCERTAIN

Wave = tuple[int, int, Interval, Interval, Interval]  # kind, side, ρ, θ, birth
Plane = tuple[Interval, Interval, Interval, Interval]  # T = A·rφ + B·r + C·φ + D
Meeting = tuple[int, Interval, Interval, Interval]

INNER, OUTER, CENTRAL, CENTER = 0, 1, 2, 3
ZERO, ONE, TWO = (0.0, 0.0), (1.0, 0.0), (2.0, 0.0)


class MoscowFilters:
    def __init__(self, intervals: arithmetic.Intervals) -> None:
        self.intervals = intervals

    def sided(self, side: int, a: Interval) -> Interval:
        return a if side > 0 else self.intervals.subtract(ZERO, a)

    def affine(self, a: Interval, x: Interval, b: Interval) -> Interval:
        return self.intervals.add(self.intervals.multiply(a, x), b)

    def cross(self, a: Interval, b: Interval, c: Interval, d: Interval) -> Interval:
        return self.intervals.subtract(self.intervals.multiply(a, d), self.intervals.multiply(b, c))

    def plane(self, wave: Wave) -> Plane:
        kind, side, rho, theta, birth = wave
        if kind == INNER:
            return (1.0 * side, 0.0), self.sided(-side, theta), ZERO, birth
        if kind >= CENTRAL:
            return ZERO, TWO, ZERO, birth
        lag = self.intervals.multiply(rho, self.intervals.add(TWO, self.sided(side, theta)))
        return ZERO, TWO, self.sided(side, rho), self.intervals.subtract(birth, lag)

    def gap(self, first: Plane, second: Plane) -> Plane:
        a, b = (
            self.intervals.subtract(first[0], second[0]),
            self.intervals.subtract(first[1], second[1]),
        )
        return (
            a,
            b,
            self.intervals.subtract(first[2], second[2]),
            self.intervals.subtract(first[3], second[3]),
        )

    def also(self, verdict: int, value: Interval) -> int:
        """Add the condition that the value is not negative."""
        if verdict < 0:
            return verdict
        answer = self.intervals.sign(value)
        return answer if answer in (-1, UNCERTAIN) else verdict

    def inside(
        self, verdict: int, wave: Wave, r: Interval, angle: Interval, unit: Interval, turn: Interval
    ) -> int:
        """Add the conditions for the piece to hold at radius r, where φ is `angle` over `unit`."""
        kind, side, rho, theta, _ = wave
        if kind == CENTER or verdict < 0:
            return verdict
        away = self.intervals.subtract(angle, self.intervals.multiply(theta, unit))
        two = self.intervals.multiply(TWO, unit)
        if kind == CENTRAL:
            verdict = self.also(verdict, self.intervals.subtract(away, two))
            return self.also(
                verdict,
                self.intervals.subtract(
                    self.intervals.multiply(turn, unit), self.intervals.add(away, two)
                ),
            )
        verdict = self.also(
            verdict, self.sided(1 if kind == OUTER else -1, self.intervals.subtract(r, rho))
        )
        return self.also(
            self.also(verdict, self.sided(side, away)),
            self.intervals.subtract(two, self.sided(side, away)),
        )

    def turns(self, a: Plane, b: Plane, c: Plane, r: Interval, phi: Interval) -> Plane:
        """Return for each wave the cross product of the next two's gradients, and their sum."""
        a_out, b_out, c_out = (
            self.affine(a[0], phi, a[1]),
            self.affine(b[0], phi, b[1]),
            self.affine(c[0], phi, c[1]),
        )
        a_round, b_round, c_round = (
            self.affine(a[0], r, a[2]),
            self.affine(b[0], r, b[2]),
            self.affine(c[0], r, c[2]),
        )
        upper, lower = (
            self.cross(a_out, a_round, b_out, b_round),
            self.cross(b_out, b_round, c_out, c_round),
        )
        outer = self.cross(c_out, c_round, a_out, a_round)
        return lower, outer, upper, self.intervals.add(self.intervals.add(upper, lower), outer)

    def converging(
        self, verdict: int, a: Plane, b: Plane, c: Plane, r: Interval, phi: Interval
    ) -> int:
        """Add the conditions on the gradients for the middle wave to be the one that vanishes."""
        lower, _, upper, turn = self.turns(a, b, c, r, phi)
        return self.also(self.also(self.also(verdict, upper), lower), turn)

    def delays(self, a: Wave, b: Wave, c: Wave, branch: int) -> Meeting:
        """Return a verdict, and the derivative of the meeting's time by each wave's birth."""
        verdict, r, angle, _ = self.position(a, b, c, branch)
        if a[0] != OUTER and b[0] != OUTER and c[0] != OUTER:
            verdict, r, angle = 1, ONE, ZERO
        first, second, third, turn = self.turns(
            self.plane(a), self.plane(b), self.plane(c), r, angle
        )
        return (
            verdict,
            self.intervals.divide(first, turn),
            self.intervals.divide(second, turn),
            self.intervals.divide(third, turn),
        )

    def solve_linearly(self, a: Plane, b: Plane, c: Plane) -> tuple[int, Interval, Interval]:
        """With no OUTER piece, T is linear in r and rφ. That holds up even at the centre."""
        upper, lower = self.gap(a, b), self.gap(b, c)
        divisor = self.cross(
            upper[1], upper[0], lower[1], lower[0]
        )  # the caller leaves out parallel pieces
        r = self.intervals.divide(self.cross(lower[3], lower[0], upper[3], upper[0]), divisor)
        return (
            self.also(1, r),
            r,
            self.intervals.divide(self.cross(lower[1], lower[3], upper[1], upper[3]), divisor),
        )

    def solve(self, p: Wave, q: Wave, s: Wave, branch: int) -> tuple[int, Interval, Interval]:
        """Return where three pieces meet. Just p and q are INNER, or just s is."""
        pair, rest = self.gap(self.plane(p), self.plane(q)), self.gap(self.plane(p), self.plane(s))
        if p[0] != INNER:
            phi = self.intervals.divide(
                pair[3], self.sided(-1, pair[2])
            )  # the caller leaves out parallel pieces
            rate, lead = self.affine(rest[0], phi, rest[1]), self.affine(rest[2], phi, rest[3])
            # If s is behind at the centre and ahead at its own radius, the rate is not zero.
            verdict = self.also(self.also(1, self.sided(-1, lead)), self.affine(rate, s[2], lead))
            return (
                verdict,
                ZERO if verdict < 0 else self.intervals.divide(self.sided(-1, lead), rate),
                phi,
            )
        if p[1] == q[1]:
            r = self.intervals.divide(pair[3], self.sided(-1, pair[1]))
            verdict = self.also(1, self.intervals.subtract(r, s[2]))
            if verdict < 0:
                return verdict, ZERO, ZERO
            # r is algebraic over an angle, and so not the algebraic ρ of s.
            return (
                verdict,
                r,
                self.intervals.divide(
                    self.affine(rest[1], r, rest[3]),
                    self.sided(-1, self.affine(rest[0], r, rest[2])),
                ),
            )
        # The leading coefficient is an angle less 4, and the discriminant has an angle in it.
        square = self.cross(pair[1], pair[0], rest[1], rest[0])
        linear = self.affine(pair[1], rest[2], self.cross(pair[3], pair[0], rest[3], rest[0]))
        constant = self.intervals.multiply((4.0, 0.0), self.intervals.multiply(pair[3], rest[2]))
        discriminant = self.cross(linear, square, constant, linear)
        verdict = self.also(1, discriminant)
        if verdict != 1:
            return verdict, ZERO, ZERO
        top = self.intervals.subtract(
            self.sided(branch, self.intervals.root(discriminant, 2)), linear
        )
        r = self.intervals.divide(top, self.intervals.multiply(TWO, square))
        verdict = self.also(1, self.intervals.subtract(r, s[2]))
        if verdict < 0:
            return verdict, ZERO, ZERO
        return (
            verdict,
            r,
            self.intervals.divide(
                self.affine(pair[1], r, pair[3]),
                self.sided(-1, self.intervals.multiply(pair[0], r)),
            ),
        )

    def position(self, a: Wave, b: Wave, c: Wave, branch: int) -> Meeting:
        """Return a verdict, r, and φ as an angle over a unit. `branch` picks one of two roots."""
        if a[0] != OUTER and b[0] != OUTER and c[0] != OUTER:
            verdict, r, angle = self.solve_linearly(self.plane(a), self.plane(b), self.plane(c))
            return verdict, r, angle, r
        if (a[0] == INNER) == (b[0] == INNER):
            verdict, r, angle = self.solve(a, b, c, branch)
        elif (b[0] == INNER) == (c[0] == INNER):
            verdict, r, angle = self.solve(b, c, a, branch)
        else:
            verdict, r, angle = self.solve(c, a, b, branch)
        return verdict, r, angle, ONE

    def arrival(self, wave: Wave, r: Interval, angle: Interval, linear: bool) -> Interval:
        """Return T. If `linear`, the angle is rφ."""
        terms = self.plane(wave)
        return self.affine(
            terms[0] if linear else self.affine(terms[0], r, terms[2]),
            angle,
            self.affine(terms[1], r, terms[3]),
        )

    def meet(
        self, a: Wave, b: Wave, c: Wave, branch: int, turn: Interval
    ) -> tuple[int, Interval, Interval]:
        """Tell whether b vanishes between a above and c below on these pieces, and give T and r.

        The verdict is +1, -1 or UNCERTAIN, and `turn` is 2π.
        """
        linear = a[0] != OUTER and b[0] != OUTER and c[0] != OUTER
        verdict, r, angle, unit = self.position(a, b, c, branch)
        if verdict != 1 and not (linear and verdict == UNCERTAIN):
            return verdict, ZERO, ZERO
        verdict = self.inside(
            self.inside(verdict, a, r, angle, unit, turn), b, r, angle, unit, turn
        )
        verdict = self.inside(verdict, c, r, angle, unit, turn)
        if verdict < 0:
            return verdict, ZERO, ZERO
        if linear:  # the gradients in r and rφ turn as those in r and φ do
            verdict = self.converging(
                verdict, self.plane(a), self.plane(b), self.plane(c), ONE, ZERO
            )
        else:
            verdict = self.converging(
                verdict, self.plane(a), self.plane(b), self.plane(c), r, angle
            )
        return verdict, self.arrival(a, r, angle, linear), r

    def reach(self, wave: Wave, time: Interval, theta: Interval) -> tuple[int, Interval]:
        """Return +1 or UNCERTAIN, and the radius that a wave reaches at an angle by some time."""
        _, side, rho, own, birth = wave
        age = self.intervals.subtract(time, birth)
        away = self.sided(side, self.intervals.subtract(theta, own)) if side else ZERO
        if side:
            near = self.intervals.sign(self.intervals.subtract(TWO, away))
            if near != 1:
                return 1 if near < 0 else UNCERTAIN, self.intervals.divide(age, TWO)
        spare = self.intervals.subtract(age, self.intervals.multiply(rho, away))
        beyond = self.intervals.sign(spare) if side else 1
        if beyond == -1:
            return 1, self.intervals.divide(age, away)
        return UNCERTAIN if beyond == UNCERTAIN else 1, self.intervals.add(
            rho, self.intervals.divide(spare, TWO)
        )
