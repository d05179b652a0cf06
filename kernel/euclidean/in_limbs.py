"""The formulas of exact.py in limbs, on site numbers. Each gives a sign, or UNCERTAIN."""

from ..arithmetic.limbs import Limbs
from ..stages import UNCERTAIN


def v_distance_order(limbs: Limbs, p: int, q: int, origin: int) -> int:
    limbs.begin(origin)
    px, py = limbs.offset(p, origin)
    qx, qy = limbs.offset(q, origin)
    return limbs.sign(limbs.cross(limbs.dot(qx, qy, qx, qy), qy, limbs.dot(px, py, px, py), py))


def in_disk(limbs: Limbs, p: int, q: int, r: int, s: int) -> int:
    """Compare the angles at which r and s see the chord pq."""
    limbs.begin(s)
    ax, ay = limbs.offset(p, r)
    bx, by = limbs.offset(q, r)
    cosine, sine = limbs.dot(ax, ay, bx, by), limbs.cross(ax, ay, bx, by)
    ax, ay = limbs.offset(p, s)
    bx, by = limbs.offset(q, s)
    return limbs.sign(
        limbs.cross(cosine, sine, limbs.dot(ax, ay, bx, by), limbs.cross(ax, ay, bx, by))
    )


def in_ellipse(limbs: Limbs, xx: int, xy: int, yy: int, p: int, q: int, r: int, s: int) -> int:
    """The same where the squared length is xx·x² + xy·x·y + yy·y², with whole coefficients."""
    limbs.begin(s)
    first, mixed, last, total = limbs.whole(xx), limbs.whole(xy), limbs.whole(yy), limbs.whole(0)
    ax, ay = limbs.offset(p, s)
    bx, by = limbs.offset(q, s)
    cx, cy = limbs.offset(r, s)
    for _ in range(3):
        lift = limbs.dot(limbs.dot(first, mixed, ax, ay), limbs.multiply(last, ay), ax, ay)
        total = limbs.add(total, limbs.multiply(lift, limbs.cross(bx, by, cx, cy)))
        ax, ay, bx, by, cx, cy = bx, by, cx, cy, ax, ay
    return limbs.sign(total)


def center(limbs: Limbs, origin: int, p: int, q: int) -> tuple[int, int, int]:
    """Return the x and y of the centre less the first site, and their common divisor."""
    ax, ay = limbs.offset(p, origin)
    bx, by = limbs.offset(q, origin)
    a_lift, b_lift = limbs.dot(ax, ay, ax, ay), limbs.dot(bx, by, bx, by)
    turn = limbs.cross(ax, ay, bx, by)
    across = limbs.cross(a_lift, ay, b_lift, by)
    return across, limbs.cross(b_lift, bx, a_lift, ax), limbs.add(turn, turn)


def _top(limbs: Limbs, p: int, q: int, r: int, site: int) -> tuple[int, int, int]:
    """Return a, b and d > 0 such that the top of a left turn is (a + √b) / d above a site."""
    across, up, divisor = center(limbs, q, r, p)
    height = limbs.multiply(divisor, limbs.difference(2 * q + 1, 2 * site + 1))
    return limbs.add(height, up), limbs.dot(across, up, across, up), divisor


def _sign_with_root(limbs: Limbs, a: int, b: int) -> int:
    return 1 if limbs.sign(a) == 1 else limbs.sign(limbs.subtract(b, limbs.multiply(a, a)))


def compare_top_to_site(limbs: Limbs, p: int, q: int, r: int, site: int) -> int:
    limbs.begin(q)
    a, b, _ = _top(limbs, p, q, r, site)
    return _sign_with_root(limbs, a, b)


def compare_tops(limbs: Limbs, p: int, q: int, r: int, s: int, t: int, u: int) -> int:
    limbs.begin(q)
    a, b, d = _top(limbs, p, q, r, q)
    other_a, other_b, other_d = _top(limbs, s, t, u, q)
    gap = limbs.cross(a, d, other_a, other_d)
    first = limbs.multiply(limbs.multiply(other_d, other_d), b)
    second = limbs.multiply(limbs.multiply(d, d), other_b)
    by_center, by_radius = limbs.sign(gap), limbs.sign(limbs.subtract(first, second))
    if by_radius == UNCERTAIN:
        return UNCERTAIN
    if by_center * by_radius >= 0:
        return by_center or by_radius
    rest = limbs.subtract(limbs.multiply(gap, gap), limbs.add(first, second))
    answer = _sign_with_root(
        limbs, rest, limbs.multiply(limbs.multiply(first, second), limbs.whole(4))
    )
    return UNCERTAIN if answer == UNCERTAIN else by_center * answer
