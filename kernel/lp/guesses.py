"""Guesses the centre of an Lp disk. Nothing trusts the guess: filters.py certifies it.

Plain Newton steps often diverge here. So the guess slides along the bisector of the longest side,
on which the third site changes sides exactly once, and every Newton step is kept in a bracket.
"""

UNBOUNDED = float("inf")


def slope(t: float, p: float) -> float:
    """Return the derivative of |t|^p / p."""
    return _slope(t, p)


def _slope(t: float, p: float) -> float:
    size = abs(t)
    factors = int(p)
    if p == factors:
        for _ in range(factors - 2):
            t *= size
        return t
    rise: float = size ** (p - 1.0)
    return rise if t > 0.0 else -rise


def _fall(t: float, step: float, near: float, far: float, p: float, resolution: float) -> float:
    """Return |t|^p - |t - step|^p, given the slopes there. A short step would cancel."""
    if not step * step < 0.0625 * resolution * (t * t):
        return t * near - (t - step) * far
    share = step / t
    return p * step * near * (1.0 - 0.5 * (p - 1.0) * share * (1.0 - (p - 2.0) * share / 3.0))


def _bend(t: float, step: float, near: float, far: float, p: float, resolution: float) -> float:
    """The same for the slopes' own difference."""
    if not step * step < 0.0625 * resolution * (t * t):
        return near - far
    return (p - 1.0) * (step / t) * near * (1.0 - 0.5 * (p - 2.0) * (step / t))


def _reach(at: float) -> float:
    """Return how far to widen a bracket: by squaring, for as long as that does not overflow."""
    return 1.0 + abs(at) + at * at if at * at < UNBOUNDED else 2.0**40 * abs(at)


def next_guess(
    at: float, value: float, rate: float, low: float, high: float, stride: float
) -> float:
    """Take Newton's step if it is in the bracket and gaining; else split or widen the bracket."""
    if rate > 0.0:
        newton = at - value / rate
        if low <= newton <= high and abs(newton - at) < 0.7 * stride:
            return newton
    if high == UNBOUNDED:
        return low + _reach(low)
    if low == -UNBOUNDED:
        return high - _reach(high)
    if low < -8.0 and high > 8.0:  # halving would take a step for each bit of their size
        return 0.0 * at + 0.375  # not 0, where a site may be
    near, far = 1.0 + min(abs(low), abs(high)), max(abs(low), abs(high))
    if far > 8.0 * near:  # halve the exponent
        middle: float = near**0.5 * far**0.5
        return middle if high == far else -middle
    return 0.5 * (low + high)


def _on_bisector(
    ex: float, x: float, y: float, lead: float, p: float, resolution: float, rounds: int
) -> float:
    """Return the x at height y that is as far from the origin as from e, where ex ≥ |ey|.

    `lead` is |y|^p - |y - ey|^p.
    """
    reach = abs(y) + 2.0 * ex
    low, high, stride = -reach, reach + ex, 4.0 * reach
    x = min(max(x, low), high)
    for _ in range(rounds):
        near, far = _slope(x, p), _slope(x - ex, p)
        value = _fall(x, ex, near, far, p, resolution) + lead
        if value == 0.0:
            break
        if value > 0.0:
            high = x
        else:
            low = x
        moved = next_guess(x, value, p * _bend(x, ex, near, far, p, resolution), low, high, stride)
        x, stride = moved, abs(moved - x)
        if not stride > resolution * (1.0 + abs(x)):
            break
    return x


def _slide(
    ex: float, ey: float, cx: float, cy: float, dx: float, dy: float, x: float, y: float,
    p: float, resolution: float, rounds: int,
) -> tuple[float, float]:  # fmt: skip
    """Go along the bisector of the origin and e to that of c and d. Here ex ≥ |ey|, c is left of
    e, and d is the origin or on the right."""
    low, high, stride = -UNBOUNDED, UNBOUNDED, UNBOUNDED
    for _ in range(rounds):
        own_y, e_y = _slope(y, p), _slope(y - ey, p)
        x = _on_bisector(ex, x, y, _fall(y, ey, own_y, e_y, p, resolution), p, resolution, rounds)
        own_x, c_x, c_y = _slope(x, p), _slope(x - cx, p), _slope(y - cy, p)
        d_x, d_y = _slope(x - dx, p) if dx else own_x, _slope(y - dy, p) if dy else own_y
        value = _fall(x - dx, cx - dx, d_x, c_x, p, resolution)
        value += _fall(y - dy, cy - dy, d_y, c_y, p, resolution)
        across = _bend(x, ex, own_x, _slope(x - ex, p), p, resolution)
        if value == 0.0 or not across > 0.0:
            break
        if value > 0.0:
            high = y
        else:
            low = y
        drift = -_bend(y, ey, own_y, e_y, p, resolution) / across
        rate = _bend(x - dx, cx - dx, d_x, c_x, p, resolution) * drift
        rate += _bend(y - dy, cy - dy, d_y, c_y, p, resolution)
        # Where the disk is flat, a first step can be absurdly long.
        moved = next_guess(y, value, p * rate, low, high, min(stride, 6.0 + 6.0 * abs(y)))
        if abs(moved) == UNBOUNDED:  # beyond doubles, as happens for p near 1
            break
        x, y, stride = x + drift * (moved - y), moved, abs(moved - y)
        if not stride > resolution * (1.0 + abs(y)):
            break
    return x, y


def guess_crossing(
    ex: float, ey: float, cx: float, cy: float, dx: float, dy: float, x: float, y: float,
    p: float, resolution: float, rounds: int,
) -> tuple[float, float]:  # fmt: skip
    """Improve on (x, y) as where the bisector of the origin and e meets that of c and d.

    The segments cross, or d is the origin. All sizes are about 1.
    """
    # The disk's symmetries bring e into the octant that _slide takes.
    steep = abs(ey) > abs(ex)
    if steep:
        ex, ey, cx, cy, dx, dy, x, y = ey, ex, cy, cx, dy, dx, y, x
    across = 1.0 if ex > 0.0 else -1.0
    up = across if ex * (cy - dy) > ey * (cx - dx) else -across
    x, y = _slide(
        across * ex, up * ey, across * cx, up * cy, across * dx, up * dy, across * x, up * y,
        p, resolution, rounds,
    )  # fmt: skip
    if steep:
        return up * y, across * x
    return across * x, up * y


def guess_center(
    ax: float, ay: float, bx: float, by: float, x: float, y: float,
    p: float, resolution: float, rounds: int,
) -> tuple[float, float]:  # fmt: skip
    """Improve on (x, y) as the centre for the origin, a and b, whose sizes are about 1."""
    base_x = base_y = zero = 0.0 * ax
    if abs(bx) + abs(by) > abs(ax) + abs(ay):
        ax, ay, bx, by = bx, by, ax, ay
    if abs(bx - ax) + abs(by - ay) > abs(ax) + abs(ay):
        base_x, base_y = bx, by
        ax, ay, bx, by, x, y = ax - bx, ay - by, -bx, -by, x - bx, y - by
    x, y = guess_crossing(ax, ay, bx, by, zero, zero, x, y, p, resolution, rounds)
    return base_x + x, base_y + y
