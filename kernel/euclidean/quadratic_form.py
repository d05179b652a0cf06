"""The squared length under an ellipse, in exact arithmetic."""

from ..arithmetic.numbers import Point, Rational
from ..arithmetic.vectors import cross
from . import formulas


class QuadraticForm:
    """Q(v) = xx·x² + 2·xy·x·y + yy·y², positive definite."""

    def __init__(self, xx: Rational, xy: Rational, yy: Rational) -> None:
        self.xx, self.xy, self.yy = xx, xy, yy
        self.twice_xy = 2 * xy
        self.determinant = xx * yy - xy * xy

    def dot(self, a: Point, b: Point) -> Rational:
        return self.xx * a[0] * b[0] + self.xy * (a[0] * b[1] + a[1] * b[0]) + self.yy * a[1] * b[1]

    def __call__(self, a: Point) -> Rational:
        x, y = a
        return (self.xx * x + self.twice_xy * y) * x + self.yy * (y * y)

    def middle(self, a: Point, b: Point) -> Point:
        """Return the middle of the ellipse through the origin, a and b."""
        first, second = self(a), self(b)
        x, y = first * b[1] - second * a[1], second * a[0] - first * b[0]
        divisor = 2 * cross(a, b) * self.determinant
        return (self.yy * x - self.xy * y) / divisor, (self.xx * y - self.xy * x) / divisor

    def top(self, y: Rational, a: Point, b: Point) -> formulas.Top:
        middle = self.middle(a, b)
        return y + middle[1], self(middle) * self.xx / self.determinant

    def distance(self, center: Point, w: Point) -> formulas.Top:
        """Return the t with w on the border of t times the unit ellipse about `center`."""
        room, lean = 1 - self(center), self.dot(center, w)
        return -lean / room, (lean * lean + room * self(w)) / (room * room)

    def distance_terms(self, center: Point) -> tuple["QuadraticForm", Point]:
        """Return S and a with √S(w) - a·w a fixed positive multiple of that distance."""
        (x, y), room = (self.dot(center, (1, 0)), self.dot(center, (0, 1))), 1 - self(center)
        square = x * x + room * self.xx, x * y + room * self.xy, y * y + room * self.yy
        return QuadraticForm(*square), (x, y)
