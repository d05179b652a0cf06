"""Estimates for circles, above all how far one rises above a site. Nothing trusts them."""

import math

from ..arithmetic import wide_filters
from ..arithmetic.wide_filters import STEP_BITS
from ..sites.numbered import Sites
from ..stages import UNCERTAIN
from . import formulas

Scaled = tuple[float, int]  # a value, and the power of two that it is multiplied by

NOT_A_NUMBER, UNBOUNDED = float("nan"), float("inf")
CLEAR_TURN = 2.0**-24  # of its terms; past that, too much of it has cancelled
# Within these, nothing overflows, and no underflow matters.
SMALLEST_LIFT, LARGEST_LIFT, SMALLEST_TURN, LONGEST = 2.0**-600, 2.0**600, 2.0**-700, 2.0**500
CENTER = formulas.about_the_last(formulas.center, 3)


def circle_rise(sites: Sites, p: int, q: int, r: int, stretch: float, shear: float) -> float:
    """Take a left turn, once each x is replaced by stretch·x + shear·y. NaN if in doubt."""
    zoom = sites.zoom(q, r, r, p) if sites.wide else 1.0
    ax, ay = _mapped(sites, q, p, zoom, stretch, shear)
    bx, by = _mapped(sites, r, p, zoom, stretch, shear)
    cx, cy = _mapped(sites, r, q, zoom, stretch, shear)
    a_lift, b_lift, c_lift = ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy
    if not (min(a_lift, b_lift, c_lift) > SMALLEST_LIFT and a_lift + b_lift < LARGEST_LIFT):
        return NOT_A_NUMBER
    if 256.0 * c_lift < a_lift:  # the bisectors of a and b are nearly one line
        bx, by, b_lift = cx, cy, cx * (ax + bx) + cy * (ay + by)
    turn = ax * by - ay * bx
    if not turn > CLEAR_TURN * (abs(ax * by) + abs(ay * bx)):
        turn = stretch * sites.fine_turn(p, q, r)
    if not turn > SMALLEST_TURN:
        return NOT_A_NUMBER
    inverse = 0.5 / turn
    across, up = (a_lift * by - b_lift * ay) * inverse, (b_lift * ax - a_lift * bx) * inverse
    if not abs(across) + abs(up) < LONGEST:
        return NOT_A_NUMBER
    radius = math.sqrt(across * across + up * up)
    rise = up + radius if up >= 0.0 else across * across / (radius - up)
    return rise / zoom if sites.wide else rise


def breakpoint_side(sites: Sites, p: int, q: int, r: int, stretch: float, shear: float) -> int:
    """Estimate `DiskPredicates.breakpoint_side` under the same map. UNCERTAIN if in doubt."""
    zoom, higher = sites.zoom(p, q, q, r), sites.compare_y(p, q)
    px, py = _mapped(sites, p, r, zoom, stretch, shear)
    qx, qy = _mapped(sites, q, r, zoom, stretch, shear)
    p_lift, q_lift = px * px + py * py, qx * qx + qy * qy
    if not (min(p_lift, q_lift) > SMALLEST_LIFT and p_lift + q_lift < LARGEST_LIFT):
        return UNCERTAIN
    if higher <= 0 and qx <= 0.0:
        return 1
    return -1 if (higher >= 0 and px >= 0.0) or q_lift * py < p_lift * qy else 1


def _mapped(
    sites: Sites, p: int, origin: int, zoom: float, stretch: float, shear: float
) -> tuple[float, float]:
    if sites.tame:
        x = sites.high[2 * p] - sites.high[2 * origin]
        y = sites.high[2 * p + 1] - sites.high[2 * origin + 1]
    else:
        x, y = sites.rough_offset(p, origin)
        x, y = zoom * x, zoom * y
    return stretch * x + shear * y, y


def wide_rise(sites: Sites, origin: int, p: int, q: int) -> float:
    """The same with no map, for wide sites. One beyond the doubles comes as minus its log."""
    rise = _rise_above(sites, origin, p, q)
    if rise == rise:
        return rise
    rise = _rise_above(sites, p, q, origin)  # from a far origin, the other two look alike
    _, lead = sites.rough_offset(origin, p)
    if rise < 0.0:
        return rise
    return rise - lead if rise - lead > CLEAR_TURN * rise else NOT_A_NUMBER


def _rise_above(sites: Sites, origin: int, p: int, q: int) -> float:
    ax, ay = sites.rough_offset(p, origin)
    bx, by = sites.rough_offset(q, origin)
    x, y, d = wide_filters.center(ax, ay, bx, by)
    if not (
        d[0] > CLEAR_TURN * d[1]
        and abs(x[0]) >= CLEAR_TURN * x[1]
        and abs(y[0]) >= CLEAR_TURN * y[1]
    ):
        return NOT_A_NUMBER
    return _rise_about(
        (x[0], STEP_BITS * x[2]), (y[0], STEP_BITS * y[2]), (2.0 * d[0], STEP_BITS * d[2])
    )


def rise_from_limbs(sites: Sites, origin: int, p: int, q: int) -> float:
    """The same for any left turn."""
    machine, limbs = sites.machine, sites.limbs()
    sites.choose(p, q, origin, origin)
    machine.run_limbs(CENTER, limbs)
    x, y, d = machine.number(CENTER, 0), machine.number(CENTER, 1), machine.number(CENTER, 2)
    if limbs.sign(d) != 1:
        return NOT_A_NUMBER
    return _rise_about(limbs.estimate(x, 3), limbs.estimate(y, 3), limbs.estimate(d, 2))


def _rise_about(x: Scaled, y: Scaled, divisor: Scaled) -> float:
    """The centre is (x, y) over the divisor."""
    exponent = max(x[1] if x[0] else y[1], y[1] if y[0] else x[1])
    across, up = _scaled(x[0], x[1] - exponent), _scaled(y[0], y[1] - exponent)
    radius = math.sqrt(across * across + up * up)
    if up >= 0.0:
        return _rise((up + radius) / divisor[0], exponent - divisor[1])
    return _rise(x[0] * x[0] / ((radius - up) * divisor[0]), 2 * x[1] - exponent - divisor[1])


def _rise(value: float, exponent: int) -> float:
    rise = _scaled(value, exponent)
    return rise if rise < UNBOUNDED else -math.log2(value) - exponent


def _scaled(value: float, exponent: int) -> float:
    """ldexp, which overflows to infinity in both modes."""
    if exponent == 0:
        return value
    exponent = max(min(exponent, 2000), -2000)
    return value * math.ldexp(1.0, exponent >> 1) * math.ldexp(1.0, exponent - (exponent >> 1))
