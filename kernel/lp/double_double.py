"""N(v) = |x|^p + |y|^p in ball arithmetic, for near-ties. Here p = m / k."""

from ..arithmetic import balls
from ..stages import UNCERTAIN

Ball = tuple[float, float, float]
Vector = tuple[Ball, Ball]

UNBOUNDED = float("inf")


def power(a: Ball, exponent: int) -> Ball:
    """Raise to a positive whole power, by squaring."""
    if exponent == 1:
        return a
    half = power(a, exponent >> 1)
    square = balls.multiply(half, half)
    return balls.multiply(square, a) if exponent & 1 else square


def _bound(a: Ball) -> float:
    """Bound the magnitude. A NaN stays one."""
    lower, upper = balls.interval(a)
    return abs(lower) + abs(upper)


def _newton_step(a: Ball, guess: Ball, degree: int) -> Ball:
    """Enclose (a - guess^degree) / guess^(degree - 1), which is at least the way to the root."""
    lesser = power(guess, degree - 1)
    return balls.divide(balls.subtract(a, balls.multiply(lesser, guess)), lesser)


def root(a: Ball, degree: int) -> Ball:
    """Enclose the root of a positive ball."""
    coarse: float = a[0] ** (1.0 / degree)
    high, low = balls.two_sum(coarse, _newton_step(a, (coarse, 0.0, 0.0), degree)[0] / degree)
    if balls.sign((high, low, 0.0)) != 1:
        return 0.0, 0.0, UNBOUNDED
    return high, low, _bound(_newton_step(a, (high, low, 0.0), degree))


def raised(t: Ball, m: int, k: int) -> Ball:
    """Enclose |t|^(m / k)."""
    sign = balls.sign(t)
    if abs(sign) != 1:  # up to 1, a number is at least its power
        return 0.0, 0.0, _bound(t) if _bound(t) < 1.0 else UNBOUNDED
    size = sign * t[0], sign * t[1], t[2]
    return power(size if k == 1 else root(size, k), m)


def norm(z: Vector, site: Vector, m: int, k: int) -> Ball:
    """Enclose N(z - site)."""
    across = raised(balls.subtract(z[0], site[0]), m, k)
    return balls.add(across, raised(balls.subtract(z[1], site[1]), m, k))


def nearer_pair(a: Ball, b: Ball, c: Ball, d: Ball) -> int:
    """Return the sign that a - c, a - d, b - c and b - d all have, or UNCERTAIN."""
    answer = balls.sign(balls.subtract(a, c))
    agree = (
        balls.sign(balls.subtract(a, d)) == answer
        and balls.sign(balls.subtract(b, c)) == answer
        and balls.sign(balls.subtract(b, d)) == answer
    )
    return answer if agree else UNCERTAIN
