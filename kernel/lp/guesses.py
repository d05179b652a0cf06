"""Guesses the centre of an Lp disk. Nothing trusts the guess: filters.py certifies it.

Plain Newton steps often diverge here. So the guess slides along the bisector of the longest side,
on which the third site changes sides exactly once, and every Newton step is kept in a bracket.
"""

UNBOUNDED = float("inf")


def slope(t: float, p: float) -> float:
    """Return the derivative of |t|^p / p."""
    size = abs(t)
    if p == 3.0:
        return t * size
    if p == 4.0:
        return t * t * t
    rise: float = size ** (p - 1.0)
    return rise if t > 0.0 else -rise


def next_guess(
    at: float, value: float, rate: float, low: float, high: float, stride: float
) -> float:
    """Take Newton's step if it is in the bracket and gaining; else split or widen the bracket."""
    if rate > 0.0:
        newton = at - value / rate
        if low <= newton <= high and abs(newton - at) < 0.7 * stride:
            return newton
    if high == UNBOUNDED:
        return low + 1.0 + abs(low) + low * low
    if low == -UNBOUNDED:
        return high - 1.0 - abs(high) - high * high
    near, far = 1.0 + min(abs(low), abs(high)), max(abs(low), abs(high))
    if far > 8.0 * near:  # halve the exponent
        middle: float = (near * far) ** 0.5
        return middle if high == far else -middle
    return 0.5 * (low + high)


def _on_bisector(
    ex: float, ey: float, x: float, y: float, p: float, resolution: float, rounds: int
) -> float:
    """Return the x at height y that is as far from the origin as from e, where ex ≥ |ey|."""
    reach = abs(y) + 2.0 * ex
    low, high, stride = -reach, reach + ex, 4.0 * reach
    x = min(max(x, low), high)
    lead = y * slope(y, p) - (y - ey) * slope(y - ey, p)
    for _ in range(rounds):
        near, far = slope(x, p), slope(x - ex, p)
        value = x * near - (x - ex) * far + lead
        if value == 0.0:
            break
        if value > 0.0:
            high = x
        else:
            low = x
        moved = next_guess(x, value, p * (near - far), low, high, stride)
        x, stride = moved, abs(moved - x)
        if not stride > resolution * (1.0 + abs(x)):
            break
    return x


def _slide(
    ex: float, ey: float, cx: float, cy: float, x: float, y: float,
    p: float, resolution: float, rounds: int,
) -> tuple[float, float]:  # fmt: skip
    """Return the centre for the origin, e and c, where ex ≥ |ey| and c is left of e."""
    low, high, stride = -UNBOUNDED, UNBOUNDED, UNBOUNDED
    for _ in range(rounds):
        x = _on_bisector(ex, ey, x, y, p, resolution, rounds)
        own_x, own_y, c_x, c_y = slope(x, p), slope(y, p), slope(x - cx, p), slope(y - cy, p)
        value = x * own_x + y * own_y - (x - cx) * c_x - (y - cy) * c_y
        across = own_x - slope(x - ex, p)
        if value == 0.0 or not across > 0.0:
            break
        if value > 0.0:
            high = y
        else:
            low = y
        drift = (slope(y - ey, p) - own_y) / across
        moved = next_guess(y, value, p * (own_y - c_y + (own_x - c_x) * drift), low, high, stride)
        x, y, stride = x + drift * (moved - y), moved, abs(moved - y)
        if not stride > resolution * (1.0 + abs(y)):
            break
    return x, y


def guess_center(
    ax: float, ay: float, bx: float, by: float, x: float, y: float,
    p: float, resolution: float, rounds: int,
) -> tuple[float, float]:  # fmt: skip
    """Improve on (x, y) as the centre for the origin, a and b, whose sizes are about 1."""
    base_x = base_y = 0.0 * ax
    if abs(bx) + abs(by) > abs(ax) + abs(ay):
        ax, ay, bx, by = bx, by, ax, ay
    if abs(bx - ax) + abs(by - ay) > abs(ax) + abs(ay):
        base_x, base_y = bx, by
        ax, ay, bx, by, x, y = ax - bx, ay - by, -bx, -by, x - bx, y - by
    # The disk's symmetries bring the longest side into the octant that _slide takes.
    steep = abs(ay) > abs(ax)
    if steep:
        ax, ay, bx, by, x, y = ay, ax, by, bx, y, x
    across = 1.0 if ax > 0.0 else -1.0
    up = across if ax * by > ay * bx else -across
    x, y = _slide(
        across * ax, up * ay, across * bx, up * by, across * x, up * y, p, resolution, rounds
    )
    if steep:
        return base_x + up * y, base_y + across * x
    return base_x + across * x, base_y + up * y
