"""The float stage for sites that no one scale suits: doubles with an exponent of their own.

A wide number is a value, a size and a count of steps. It stands for value·STEP^steps, and its size
is the same formula on magnitudes. The offsets' values are near 1, so nothing overflows, and what
underflows is far less than a rounding of the size. proofs/prove_wide.py checks that for formulas
of up to four factors.

The formulas are those of turn_filters.py and euclidean/filters.py, on plain differences of any
doubles. They stand here so that the compiler can put the arithmetic in line.
"""

from . import turn_filters

Wide = tuple[float, float, int]

EPSILON = 2.0**-53
# ε for each factor and for each rounding on its way, and a margin for all else.
WIDE_ERROR = (4 + 7 + 0.01) * EPSILON
STEP_BITS = 128
STEP, INVERSE_STEP = 2.0**STEP_BITS, 2.0**-STEP_BITS
SMALLEST, LARGEST = 2.0**-64, 2.0**64
NO_STEPS = -1000  # of zero: fewer than any product has
UNBOUNDED, NOT_A_NUMBER = float("inf"), float("nan")


def _widened(gap: float) -> Wide:
    if gap == 0.0:
        return 0.0, 0.0, NO_STEPS
    if not abs(gap) < UNBOUNDED:
        return NOT_A_NUMBER, NOT_A_NUMBER, NO_STEPS
    steps = 0
    while abs(gap) >= LARGEST:
        gap, steps = gap * INVERSE_STEP, steps + 1
    while abs(gap) < SMALLEST:
        gap, steps = gap * STEP, steps - 1
    return gap, abs(gap), steps


def _factor(steps: int) -> float:
    """Return STEP^-steps, or zero where that makes any term negligible."""
    if steps > 4:
        return 0.0
    factor = 1.0
    for _ in range(steps):
        factor *= INVERSE_STEP
    return factor


def _sum(a: Wide, b: Wide) -> Wide:
    if a[2] < b[2]:
        a, b = b, a
    factor = _factor(a[2] - b[2])
    return a[0] + factor * b[0], a[1] + factor * b[1], a[2]


def _product(a: Wide, b: Wide) -> Wide:
    return a[0] * b[0], a[1] * b[1], a[2] + b[2]


def _lift(x: Wide, y: Wide) -> Wide:
    return _sum(_product(x, x), _product(y, y))


def _cross(a: Wide, b: Wide, c: Wide, d: Wide) -> Wide:
    """Return a·d - b·c."""
    return _sum(_product(a, d), _product((-b[0], b[1], b[2]), c))


def _sign(a: Wide) -> int:
    return turn_filters.certain_sign(a[0], WIDE_ERROR * a[1])


def orientation(ax: float, ay: float, bx: float, by: float) -> int:
    return _sign(_cross(_widened(ax), _widened(ay), _widened(bx), _widened(by)))


def v_distance_order(px: float, py: float, qx: float, qy: float) -> int:
    x, y, u, v = _widened(px), _widened(py), _widened(qx), _widened(qy)
    return _sign(_cross(_lift(u, v), v, _lift(x, y), y))


def in_disk(ax: float, ay: float, bx: float, by: float, cx: float, cy: float) -> int:
    x, y, u, v = _widened(ax), _widened(ay), _widened(bx), _widened(by)
    s, t = _widened(cx), _widened(cy)
    total = _sum(
        _product(_lift(x, y), _cross(u, v, s, t)), _product(_lift(u, v), _cross(s, t, x, y))
    )
    return _sign(_sum(total, _product(_lift(s, t), _cross(x, y, u, v))))


def center(ax: float, ay: float, bx: float, by: float) -> tuple[Wide, Wide, Wide]:
    """Return the x and y of the centre for the origin, a and b, and half their divisor."""
    x, y, u, v = _widened(ax), _widened(ay), _widened(bx), _widened(by)
    a_lift, b_lift = _lift(x, y), _lift(u, v)
    return _cross(a_lift, y, b_lift, v), _cross(b_lift, u, a_lift, x), _cross(x, y, u, v)
