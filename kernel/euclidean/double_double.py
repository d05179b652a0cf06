"""Two constructions in ball arithmetic, on numbers that are no site's coordinates."""

from ..arithmetic import balls

Ball = tuple[float, float, float]


def lift(a: tuple[Ball, Ball]) -> Ball:
    return balls.dot(a[0], a[1], a[0], a[1])


def bisector_height(across: Ball, up: Ball, x: Ball) -> Ball:
    """Enclose the y at which (x, y) is as far from (across, up) as from the origin."""
    rest = balls.subtract(lift((across, up)), balls.multiply(balls.add(x, x), across))
    return balls.divide(rest, balls.add(up, up))
