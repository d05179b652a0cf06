"""Elliptic distances.

The disks are the ellipse's moved and scaled copies wherever its centre is, so the predicates are
the Euclidean ones with a quadratic form Q for the squared length.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ..arithmetic.numbers import Point, exact_text, nearest_double, to_fraction
from ..errors import InputError
from ..metrics import SmoothMetric
from ..sites.coordinates import exact_point, to_coordinates
from ..sites.numbered import Sites
from ..smooth.disks import DiskPredicates
from .ellipse_predicates import EllipsePredicates
from .quadratic_form import QuadraticForm

Unary = Callable[[Any], Any]


class Ellipse(SmoothMetric):
    """The distance whose unit ball is an ellipse with the origin strictly inside.

    Args:
        a, b: the semi-axes, along `direction` and across it.
        center: the ellipse's centre. Anywhere but the origin, it makes the distance asymmetric:
            it runs from the site to the point.
        direction: any vector along the first axis.

    >>> print(Ellipse(2, 1, center=("1/2", 0)))
    ellipse:2,1,0.5,0,1,0
    """

    def __init__(self, a: Any, b: Any, *, center: Any = (0, 0), direction: Any = (1, 0)) -> None:
        try:
            given = to_coordinates([(a, b), center, direction])
        except InputError as error:
            place, _, cause = str(error).partition(": ")
            name = ("semi-axes", "center", "direction")[int(place[6])]
            raise InputError(f"the ellipse's {name}: {cause}") from None
        self._numbers = tuple(value for at in range(3) for value in exact_point(given, at))
        a, b, center_x, center_y, x, y = self._numbers
        if a <= 0 or b <= 0 or not (x or y):
            raise InputError("an ellipse needs positive semi-axes and a direction that is not zero")
        along, across = (1 / (axis * axis * (x * x + y * y)) for axis in (a, b))
        self._form = QuadraticForm(
            along * x * x + across * y * y, (along - across) * x * y, along * y * y + across * x * x
        )
        self._center = center_x, center_y
        if self._form(self._center) >= 1:
            raise InputError("the origin must lie strictly inside the ellipse")

    @property
    def symmetric(self) -> bool:
        return not any(self._center)

    def distance(self, x: Any, y: Any) -> Any:
        return self._distance(x, y, to_fraction, lambda square: square ** Fraction(1, 2))

    def rough_norm(self, x: Any, y: Any) -> Any:
        return self._distance(x, y, nearest_double, lambda square: abs(square) ** 0.5)

    def _distance(self, x: Any, y: Any, number: Unary, root: Unary) -> Any:
        square, lean = self._form.distance_terms(self._center)
        xx, xy, yy, across, up = map(number, (square.xx, square.xy, square.yy, *lean))
        length = root(xx * x * x + 2 * xy * x * y + yy * y * y)
        return (length - across * x - up * y) / number(1 - self._form(self._center))

    def disks(self, sites: Sites) -> DiskPredicates:
        return EllipsePredicates(sites, self._form)

    def __str__(self) -> str:
        return "ellipse:" + ",".join(map(exact_text, self._numbers))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ellipse) and self._numbers == other._numbers

    def __hash__(self) -> int:
        return hash(self._numbers)


def form_and_center(ellipse: Ellipse) -> tuple[QuadraticForm, Point]:
    return ellipse._form, ellipse._center
