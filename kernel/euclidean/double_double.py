"""The middle stage: the formulas of exact.py in ball arithmetic, for near-ties and small ties."""

from ..arithmetic import balls

Ball = tuple[float, float, float]
Vector = tuple[Ball, Ball]


def cross(a: Vector, b: Vector) -> Ball:
    return balls.cross(a[0], a[1], b[0], b[1])


def lift(a: Vector) -> Ball:
    return balls.dot(a[0], a[1], a[0], a[1])


def v_distance_gap(p: Vector, q: Vector) -> Ball:
    return cross((lift(q), q[1]), (lift(p), p[1]))


def in_disk_determinant(a: Vector, b: Vector, c: Vector) -> Ball:
    """Compare the angles at which the origin and c see the chord ab.

    Two right angles then cancel without rounding, so a rectangle's tie is certified at any tilt.
    """
    ax, ay = balls.subtract(a[0], c[0]), balls.subtract(a[1], c[1])
    bx, by = balls.subtract(b[0], c[0]), balls.subtract(b[1], c[1])
    return balls.cross(
        balls.dot(ax, ay, bx, by),
        balls.cross(ax, ay, bx, by),
        balls.dot(a[0], a[1], b[0], b[1]),
        cross(a, b),
    )


def _center_numerators(a: Vector, b: Vector) -> Vector:
    a_lift, b_lift = lift(a), lift(b)
    return cross((a_lift, a[1]), (b_lift, b[1])), cross((b_lift, b[0]), (a_lift, a[0]))


def circumcenter(a: Vector, b: Vector) -> Vector:
    return balls.solve(a[0], a[1], b[0], b[1], lift(a), lift(b))


def bisector_height(across: Ball, up: Ball, x: Ball) -> Ball:
    """Enclose the y at which (x, y) is as far from (across, up) as from the origin."""
    rest = balls.subtract(lift((across, up)), balls.multiply(balls.add(x, x), across))
    return balls.divide(rest, balls.add(up, up))


def top(y: Ball, a: Vector, b: Vector) -> Ball:
    """Enclose the top of the circle through a site at height y and its offsets a and b."""
    across, up = _center_numerators(a, b)
    turn = cross(a, b)
    rise = balls.add(up, balls.square_root(lift((across, up))))
    return balls.add(y, balls.divide(rise, balls.add(turn, turn)))
