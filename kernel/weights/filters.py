"""The float stage of `formulas.power_depth`, by hand since insertion spends its time here.

Arguments are differences, in the range that turn_filters.py describes.
"""

from ..arithmetic import turn_filters

EPSILON = 2.0**-53
POWER_ERROR = (4 * 3 + 8 + 0.01) * EPSILON  # counted as for the Euclidean filters


def power_depth(
    ax: float, ay: float, bx: float, by: float, cx: float, cy: float,
    aw: float, bw: float, cw: float, unit: float,
) -> int:  # fmt: skip
    a, b, c = ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy
    aw, bw, cw = aw * unit, bw * unit, cw * unit
    value = (
        (a - aw) * (bx * cy - by * cx)
        + (b - bw) * (cx * ay - cy * ax)
        + (c - cw) * (ax * by - ay * bx)
    )
    size = (
        (a + abs(aw)) * (abs(bx * cy) + abs(by * cx))
        + (b + abs(bw)) * (abs(cx * ay) + abs(cy * ax))
        + (c + abs(cw)) * (abs(ax * by) + abs(ay * bx))
    )
    return turn_filters.certain_sign(value, POWER_ERROR * size)
