"""Exact turns of the plane, which bring a polygon into the position that a sweep needs."""

from itertools import product

from ..arithmetic.numbers import Point
from ..arithmetic.vectors import minus
from ..sites.coordinates import Coordinates, exact_point, from_rationals
from ..sites.frames import Frame, frame_of, paired_frame
from .metric import Polygon, Rectilinear, exact_corners
from .rotation import rotated_halves


def square_frame(metric: Rectilinear, points: Coordinates) -> Frame:
    """Return the points in the plane where the metric's disks are upright squares."""
    return rotated_frame(points) if metric.name == "l1" else frame_of(points)


def diamond_frame(metric: Rectilinear, points: Coordinates) -> Frame:
    return frame_of(points) if metric.name == "l1" else rotated_frame(points)


def center_of_square(metric: Rectilinear, three: list[Point]) -> Point:
    """Return the centre of a least disk that has the three points on its border."""
    turned = metric.name == "l1"
    places = [(x + y, y - x) for x, y in three] if turned else three
    (left, right), (bottom, top) = ((min(v), max(v)) for v in zip(*places, strict=True))
    radius = max(right - left, top - bottom) / 2
    x, y = next(
        (x, y)
        for x, y in product((left + radius, right - radius), (bottom + radius, top - radius))
        if all(max(abs(u - x), abs(v - y)) == radius for u, v in places)
    )
    return ((x - y) / 2, (x + y) / 2) if turned else (x, y)


def rotated_frame(points: Coordinates) -> Frame:
    """Return the frame of (x + y, y - x), exactly. It turns L1's disks into those of L∞."""
    frame = frame_of(points)
    if not frame.is_tame():
        exact = (exact_point(points, index) for index in range(len(points)))
        return frame_of(from_rationals([value for x, y in exact for value in (x + y, y - x)]))
    return paired_frame(frame.scale / 2, *rotated_halves(frame.high))


def side_on(polygon: Polygon, points: Coordinates) -> Coordinates:
    """Turn and scale points so that one of the polygon's sides is upright on its left.

    Coordinates that then have one x keep their (x, y) order.
    """
    corners = exact_corners(polygon)
    across, up = minus(corners[-1], corners[0])
    exact = (exact_point(points, at) for at in range(len(points)))
    return from_rationals([v for x, y in exact for v in (x * up - y * across, x * across + y * up)])
