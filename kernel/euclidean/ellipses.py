"""Elliptic distances, in exact arithmetic throughout.

The disks are the ellipse's moved and scaled copies wherever its centre is, so the predicates are
the Euclidean ones with a quadratic form Q for the squared length.
"""

from typing import Any

from gmpy2 import mpq

from .. import intervals
from ..disks import DiskPredicates
from ..errors import InputError
from ..metrics import SmoothMetric
from ..numbers import Point, Rational, approximate_root, exact_text, nearest_double, sign
from ..points import Points, exact_point
from ..sites import Sites
from ..stages import BREAKPOINT, EXACT, IN_DISK, TOP_SITE, TOP_TOP
from ..vectors import cross, lift
from . import exact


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

    def top(self, y: Rational, a: Point, b: Point) -> exact.Top:
        middle = self.middle(a, b)
        return y + middle[1], self(middle) * self.xx / self.determinant

    def distance(self, center: Point, w: Point) -> exact.Top:
        """Return the t with w on the border of t times the unit ellipse about `center`."""
        room, lean = 1 - self(center), self.dot(center, w)
        return -lean / room, (lean * lean + room * self(w)) / (room * room)

    def distance_terms(self, center: Point) -> tuple["QuadraticForm", Point]:
        """Return S and a with √S(w) - a·w a fixed positive multiple of that distance."""
        (x, y), room = (self.dot(center, (1, 0)), self.dot(center, (0, 1))), 1 - self(center)
        square = x * x + room * self.xx, x * y + room * self.xy, y * y + room * self.yy
        return QuadraticForm(*square), (x, y)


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
            given = Points([(a, b), center, direction])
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

    def rough_norm(self, x: float, y: float) -> float:
        rational, radicand = self._form.distance(self._center, (mpq(x), mpq(y)))
        return nearest_double(rational + approximate_root(radicand))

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


class EllipsePredicates(DiskPredicates):
    def __init__(self, sites: Sites, form: QuadraticForm) -> None:
        super().__init__(sites)
        self.form = form
        self.tops: dict[int, exact.Top] = {}

    def _middle(self, origin: int, p: int, q: int) -> Point:
        return self.form.middle(
            self.sites.exact_offset(p, origin), self.sites.exact_offset(q, origin)
        )

    def _share(self, p: int, q: int, r: int, s: int) -> tuple[Rational, Rational]:
        (x, y), (u, v) = self._middle(p, q, r), self.sites.exact_offset(s, p)
        return self.form((u - x, v - y)) / self.form((x, y)), lift((x, y))

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        self.sites.counts[IN_DISK + EXACT] += 1
        return sign(1 - self._share(p, q, r, s)[0])

    def depth(self, p: int, q: int, r: int, s: int) -> tuple[Rational, Rational]:
        share, squared_radius = self._share(p, q, r, s)
        return (1 - share) / (1 + approximate_root(share)), approximate_root(squared_radius)

    def breakpoint_side(self, p: int, q: int, r: int) -> int:
        if self.sites.orientation(p, q, r) <= 0:
            return -1 if self.sites.compare_y(p, q) > 0 else 1
        # r is left of the top if its disk's border rises to the right there.
        self.sites.counts[BREAKPOINT + EXACT] += 1
        return -sign(self.form.dot((1, 0), self._middle(r, p, q)))

    def enclose_top(self, event: int, p: int, q: int, r: int) -> None:
        a, b = self.sites.exact_offset(r, q), self.sites.exact_offset(p, q)
        self.tops[event] = self.form.top(self.sites.point(q)[1], a, b)
        height, radicand = (
            intervals.around(nearest_double(mpq(each))) for each in self.tops[event]
        )
        self.set_bounds(event, *intervals.ends(intervals.add(height, intervals.root(radicand, 2))))

    def compare_close_tops(self, event: int, other: int) -> int:
        self.sites.counts[TOP_TOP + EXACT] += 1
        return exact.compare_tops(self.tops[event], self.tops[other])

    def compare_close_top_to_site(self, event: int, site: int) -> int:
        self.sites.counts[TOP_SITE + EXACT] += 1
        return exact.compare_tops(self.tops[event], (self.sites.point(site)[1], 0))
