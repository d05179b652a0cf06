"""The predicates of ellipses. A shear that keeps heights makes them circles, for estimates."""

from functools import lru_cache, partial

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
from ..formulas.programs import Program
from ..sites.numbered import Sites
from ..smooth.disks import DiskPredicates
from ..stages import (
    BREAKPOINT,
    ESTIMATE,
    EXACT,
    FLOAT,
    IN_DISK,
    TOP_SITE,
    TOP_TOP,
    UNCERTAIN,
)
from . import ellipse_filters, estimates, formulas
from .quadratic_form import QuadraticForm


@lru_cache(maxsize=16)
def _determinant(*terms: Rational) -> Program:
    form = QuadraticForm(*(term / common_unit(terms) for term in terms))
    return formulas.about_the_last(partial(formulas.in_disk_determinant, product=form.dot), 4)


class EllipsePredicates(DiskPredicates):
    def __init__(self, sites: Sites, form: QuadraticForm) -> None:
        DiskPredicates.__init__(self, sites)
        self.has_estimates = True
        self.form = form
        self.tops: dict[int, formulas.Top] = {}
        root, terms = approximate_root(form.determinant), [form.xx, form.twice_xy, form.yy]
        self.stretch, self.shear = nearest_double(form.xx / root), nearest_double(form.xy / root)
        xx, xy, yy = [nearest_double(term / (form.xx + form.yy)) for term in terms]
        self.xx, self.xy, self.yy = intervals.around(xx), intervals.around(xy), intervals.around(yy)
        self.determinant: Program = _determinant(form.xx, form.xy, form.yy)

    def _offset(self, p: int, origin: int, zoom: float) -> tuple[Interval, Interval]:
        x, y = self.sites.zoomed_offset(p, origin, zoom)
        return intervals.around(x), intervals.around(y)

    def _middle(self, origin: int, p: int, q: int) -> Point:
        return self.form.middle(
            self.sites.exact_offset(p, origin), self.sites.exact_offset(q, origin)
        )

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        zoom = self.sites.zoom(p, q, r, s)
        a, b, c = self._offset(p, s, zoom), self._offset(q, s, zoom), self._offset(r, s, zoom)
        answer = ellipse_filters.in_disk(self.xx, self.xy, self.yy, a, b, c)
        if answer == UNCERTAIN:
            self.sites.choose(p, q, r, s)
            return self.sites.decide(self.determinant, IN_DISK)
        self.sites.counts[IN_DISK + FLOAT] += 1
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
        (x, y), (u, v) = self._middle(p, q, r), self.sites.exact_offset(s, p)
        share = self.form((u - x, v - y)) / self.form((x, y))
        return (1 - share) / (1 + approximate_root(share)), approximate_root(lift((x, y)))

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
        return formulas.compare_tops(self.tops[event], self.tops[other])

    def compare_close_top_to_site(self, event: int, site: int) -> int:
        self.sites.counts[TOP_SITE + EXACT] += 1
        return formulas.compare_tops(self.tops[event], (self.sites.point(site)[1], 0))
