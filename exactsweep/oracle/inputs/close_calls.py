"""Three points near a line, and four near a circle: the inputs on which predicates go wrong.

Each is a tie, rounded to the domain's type and then moved by a few last places. So the determinant
is about as large as the rounding error of any formula for it, from far below to far above.
"""

import math
import random
from fractions import Fraction
from typing import Any

from numpy.typing import NDArray

from .domains import Limits
from .fitting import Pairs, fitted, nudged


def spread(rng: random.Random) -> float:
    """Differences of unequal magnitudes are rounded too."""
    return rng.uniform(-1, 1) * 2.0 ** rng.choice([0, 0, 3, rng.randrange(-8, 12)])


def _near_a_line(rng: random.Random, count: int, limits: Limits) -> Pairs:
    x, y, across, up = (Fraction(spread(rng)) for _ in range(4))
    return [(x + t * across, y + t * up) for t in (Fraction(spread(rng)) for _ in range(count))]


def _near_a_circle(rng: random.Random, count: int, limits: Limits) -> Pairs:
    x, y, radius = (Fraction(spread(rng)) for _ in range(3))
    slopes = (Fraction(spread(rng)) * 2 for _ in range(count))
    ways = (((1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)) for t in slopes)
    return [(x + radius * u, y + radius * v) for u, v in ways]


def _whole_size(rng: random.Random, limits: Limits) -> int:
    room = min(Fraction(b) - Fraction(a) for a, b in zip(limits.low, limits.high, strict=True))
    bits = (
        min(int(room).bit_length(), limits.type.bits) if limits.type.is_whole else limits.type.bits
    )
    return 1 << max(rng.choice([bits, rng.randint(bits // 3, bits)]) - 3, 1)


def _thinnest(rng: random.Random, count: int, limits: Limits) -> Pairs:
    """Whole vectors, as long as there is room for, that span an area of 1."""
    size = _whole_size(rng, limits)
    p, q = rng.randint(1, size), rng.randint(1, size)
    p, q = p // math.gcd(p, q), q // math.gcd(p, q)
    s = pow(p, -1, q)
    r = (p * s - 1) // q
    return [(0, 0), (p, q), (r, s), (p + r, q + s)][:count]


def _trapezoid(rng: random.Random, count: int, limits: Limits) -> Pairs:
    """A tilted isosceles trapezoid of whole numbers, which is exactly cocircular."""
    size = math.isqrt(_whole_size(rng, limits))
    u, v, lower, upper, height = (rng.randint(1, size) for _ in range(5))
    corners = [(-lower, 0), (lower, 0), (upper, height), (-upper, height)]
    return [(u * x - v * y, v * x + u * y) for x, y in corners[:count]]


def short_ties(count: int, limits: Limits) -> list[NDArray[Any]]:
    """Return ties in tenths, which no float holds: the shortest inputs that may go wrong."""
    rng, found = random.Random(0), []
    for _ in range(0 if limits.type.is_whole else 200):
        x, y, u, v, k = (rng.randint(0, 3) for _ in range(5))
        line = [(0, 0), (u, v), (u * (k + 2), v * (k + 2))]
        oblong = [(0, 0), (u, v), (u - k * v, v + k * u), (-k * v, k * u)]
        tie = [((x + p) / 10, (y + q) / 10) for p, q in (line if count == 3 else oblong)]
        found.append(limits.array(tie))
    return found


CLOSE_CALLS = {
    3: {"near a line": _near_a_line, "thinnest triangle": _thinnest},
    4: {"near a circle": _near_a_circle, "trapezoid": _trapezoid, "near a line": _near_a_line},
}


def close_call(kind: str, count: int, seed: int, limits: Limits) -> NDArray[Any]:
    rng = random.Random(f"{kind} {seed}")
    points = fitted(CLOSE_CALLS[count][kind](rng, count, limits), rng.randrange(60), limits)
    reach = rng.choice([0, 0, 1, 2, 2 ** rng.randrange(12)])
    points[0] = nudged(points[0], (rng.randint(-reach, reach), rng.randint(-reach, reach)), limits)
    rng.shuffle(points)
    return limits.array(points)
