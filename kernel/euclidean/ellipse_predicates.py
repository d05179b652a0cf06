"""The predicates of ellipses. A shear that keeps heights makes them circles, for estimates."""

from gmpy2 import mpq

from ..arithmetic.intervals import Interval
from ..arithmetic.numbers import (
    Point,
    Rational,
    approximate_root,
    common_unit,
    nearest_double,
    sign,
)
from ..arithmetic.precisions import intervals
from ..arithmetic.vectors import lift
from ..sites.numbered import Sites
from ..smooth.disks import DiskPredicates
from ..stages import (
    BREAKPOINT,
    ESTIMATE,
    EXACT,
    FLOAT,
    IN_DISK,
    LIMBS,
    TOP_SITE,
    TOP_TOP,
    UNCERTAIN,
)
from . import ellipse_filters, estimates, exact, in_limbs
from .quadratic_form import QuadraticForm

LARGEST_WHOLE = 2**62  # that limbs take


class EllipsePredicates(DiskPredicates):
    def __init__(self, sites: Sites, form: QuadraticForm) -> None:
        DiskPredicates.__init__(self, sites)
        self.has_estimates = self.prefers_estimates = True
        self.form = form
        self.tops: dict[int, exact.Top] = {}
        root, terms = approximate_root(form.determinant), [form.xx, form.twice_xy, form.yy]
        self.stretch, self.shear = nearest_double(form.xx / root), nearest_double(form.xy / root)
        xx, xy, yy = [nearest_double(term / (form.xx + form.yy)) for term in terms]
        self.xx, self.xy, self.yy = intervals.around(xx), intervals.around(xy), intervals.around(yy)
        whole = [int(term / common_unit(terms)) for term in terms]
        self.has_limbs = sites.has_limbs and max(map(abs, whole)) < LARGEST_WHOLE
        self.whole_xx, self.whole_xy, self.whole_yy = whole if self.has_limbs else (0, 0, 0)

    def _offset(self, p: int, origin: int, zoom: float) -> tuple[Interval, Interval]:
        x, y = self.sites.zoomed_offset(p, origin, zoom)
        return intervals.around(x), intervals.around(y)

    def _middle(self, origin: int, p: int, q: int) -> Point:
        return self.form.middle(
            self.sites.exact_offset(p, origin), self.sites.exact_offset(q, origin)
        )

    def _share(self, p: int, q: int, r: int, s: int) -> tuple[Rational, Rational]:
        (x, y), (u, v) = self._middle(p, q, r), self.sites.exact_offset(s, p)
        return self.form((u - x, v - y)) / self.form((x, y)), lift((x, y))

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        zoom = self.sites.zoom(p, q, r, s)
        a, b, c = self._offset(p, s, zoom), self._offset(q, s, zoom), self._offset(r, s, zoom)
        answer, stage = ellipse_filters.in_disk(self.xx, self.xy, self.yy, a, b, c), FLOAT
        if answer == UNCERTAIN and self.has_limbs:
            answer, stage = (
                in_limbs.in_ellipse(
                    self.sites.limbs(), self.whole_xx, self.whole_xy, self.whole_yy, p, q, r, s
                ),
                LIMBS,
            )
        if answer == UNCERTAIN:
            answer, stage = sign(1 - self._share(p, q, r, s)[0]), EXACT
        self.sites.counts[IN_DISK + stage] += 1
        return answer

    def estimate_rise(self, p: int, q: int, r: int) -> float:
        return estimates.circle_rise(self.sites, p, q, r, self.stretch, self.shear)

    def estimate_breakpoint_side(self, p: int, q: int, r: int) -> int:
        answer = estimates.breakpoint_side(self.sites, p, q, r, self.stretch, self.shear)
        if answer == UNCERTAIN:
            return self.breakpoint_side(p, q, r)
        self.sites.counts[BREAKPOINT + ESTIMATE] += 1
        return answer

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
        height = intervals.around(nearest_double(mpq(self.tops[event][0])))
        radicand = intervals.around(nearest_double(mpq(self.tops[event][1])))
        lower, upper = intervals.ends(intervals.add(height, intervals.root(radicand, 2)))
        self.set_bounds(event, lower, upper)

    def compare_close_tops(self, event: int, other: int) -> int:
        self.sites.counts[TOP_TOP + EXACT] += 1
        return exact.compare_tops(self.tops[event], self.tops[other])

    def compare_close_top_to_site(self, event: int, site: int) -> int:
        self.sites.counts[TOP_SITE + EXACT] += 1
        return exact.compare_tops(self.tops[event], (self.sites.point(site)[1], 0))
