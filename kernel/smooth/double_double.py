"""Narrows a certified centre to about 100 bits, by one step of Newton's method on intervals."""

from ..arithmetic import balls

Ball = tuple[float, float, float]
Vector = tuple[Ball, Ball]


def newton_step(z: Vector, first: Ball, second: Ball, a: Vector, b: Vector) -> Vector:
    """Enclose a common root of two functions, which have the values `first` and `second` at z.

    `a` and `b` hold their gradients all over a box that has both z and the root.
    """
    turn = balls.cross(a[0], a[1], b[0], b[1])
    across = balls.divide(balls.cross(first, a[1], second, b[1]), turn)
    up = balls.divide(balls.cross(a[0], first, b[0], second), turn)
    return balls.subtract(z[0], across), balls.subtract(z[1], up)
