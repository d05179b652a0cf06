"""The float stage for circles: each predicate in doubles, with a bound on its rounding error.

Arguments are coordinate differences, in the range that turn_filters.py describes.
"""

import math

from ..arithmetic import turn_filters

EPSILON = 2.0**-53
TINY = 2.0**-1000  # covers any underflow
UNBOUNDED = float("inf")

# Each is 3ε for a factor of the longest term, plus ε for each rounding on its way, plus a margin
# for the second-order terms and for rounding the bound itself.
BREAKPOINT_ERROR = (3 * 3 + 4 + 0.01) * EPSILON
IN_DISK_ERROR = (4 * 3 + 7 + 0.01) * EPSILON

FEW_UNITS = 512.0

TOP_TURN_ERROR = 64 * (2 * 3 + 2 + 0.01) * EPSILON  # a turn this clear is safe to divide by
TOP_ERROR = 110 * EPSILON
TOP_HEIGHT_ERROR = 3.01 * EPSILON


def v_distance_order(px: float, py: float, qx: float, qy: float) -> int:
    """Compare the v-distances from the origin to two points below it."""
    left, right = (qx * qx + qy * qy) * py, (px * px + py * py) * qy
    return turn_filters.certain_sign(left - right, BREAKPOINT_ERROR * (abs(left) + abs(right)))


def in_disk(ax: float, ay: float, bx: float, by: float, cx: float, cy: float) -> int:
    """Return +1 if the origin is inside the circle through the left turn a, b, c."""
    a_lift, b_lift, c_lift = ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy
    value = (
        a_lift * (bx * cy - by * cx) + b_lift * (cx * ay - cy * ax) + c_lift * (ax * by - ay * bx)
    )
    size = (
        a_lift * (abs(bx * cy) + abs(by * cx))
        + b_lift * (abs(cx * ay) + abs(cy * ax))
        + c_lift * (abs(ax * by) + abs(ay * bx))
    )
    return turn_filters.certain_sign(value, IN_DISK_ERROR * size)


def is_coarse(
    ax: float, ay: float, bx: float, by: float, cx: float, cy: float, unit: float
) -> bool:
    """Tell whether multiples of a unit are so few that `in_disk` is UNCERTAIN only at zero."""
    return abs(ax) + abs(ay) + abs(bx) + abs(by) + abs(cx) + abs(cy) < FEW_UNITS * unit


def top_interval(y: float, ax: float, ay: float, bx: float, by: float) -> tuple[float, float]:
    """Enclose the top of the circle through a site and its offsets a and b, where a × b > 0.

    `y` is the double nearest to the site's height.
    """
    turn = ax * by - ay * bx
    turn_size = abs(ax * by) + abs(ay * bx)
    if not turn > TOP_TURN_ERROR * turn_size:
        return -UNBOUNDED, UNBOUNDED
    a_lift, b_lift = ax * ax + ay * ay, bx * bx + by * by
    across, up = a_lift * by - b_lift * ay, b_lift * ax - a_lift * bx
    size = a_lift * (abs(bx) + abs(by)) + b_lift * (abs(ax) + abs(ay))
    inverse = 0.5 / turn
    top = y + (up + math.sqrt(across * across + up * up)) * inverse
    error = TOP_ERROR * (size * inverse) * (turn_size * inverse) + TOP_HEIGHT_ERROR * abs(y) + TINY
    return top - error, top + error
