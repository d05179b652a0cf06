"""The in-disk determinant in intervals, with xx·x² + xy·x·y + yy·y² for the squared length."""

from ..arithmetic.intervals import Interval, Vector
from ..arithmetic.precisions import intervals


def _term(xx: Interval, xy: Interval, yy: Interval, a: Vector, b: Vector, c: Vector) -> Interval:
    """Enclose the squared length of a, times b × c."""
    row = intervals.add(intervals.multiply(xx, a[0]), intervals.multiply(xy, a[1]))
    lift = intervals.add(
        intervals.multiply(row, a[0]), intervals.multiply(intervals.multiply(yy, a[1]), a[1])
    )
    return intervals.multiply(
        lift, intervals.subtract(intervals.multiply(b[0], c[1]), intervals.multiply(b[1], c[0]))
    )


def in_disk(xx: Interval, xy: Interval, yy: Interval, a: Vector, b: Vector, c: Vector) -> int:
    """Return +1 if the origin is inside the ellipse through the left turn a, b, c."""
    total = intervals.add(_term(xx, xy, yy, a, b, c), _term(xx, xy, yy, b, c, a))
    return intervals.sign(intervals.add(total, _term(xx, xy, yy, c, a, b)))
