"""Points about the centre: all of them in doubles, and exactly only those that are asked for."""

import math
from collections.abc import Sequence
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import get_exp, mpq

from ..arithmetic.doubles import sizes
from ..arithmetic.intervals import Intervals
from ..arithmetic.numbers import Rational, exact_text, nearest_double
from ..arithmetic.precisions import DOUBLE_BITS, working_precision
from ..arrays import FloatArray, IndexArray, overlapping_runs
from ..errors import InputError
from ..sites.coordinates import Coordinates, exact_point, stored, taken
from . import polar_filters
from .expressions import FIRST_BITS
from .metric import Moscow, Polar


class PolarSites:
    """`rough` holds each radius times `scale`, and each angle, as `intervals.around` takes them."""

    def __init__(
        self, points: Coordinates, metric: Moscow, rough: tuple[Rational, FloatArray] | None = None
    ) -> None:
        self.points, self.metric = points, metric
        self.known: dict[int, Polar] = {}
        for row in np.flatnonzero(stored(points)[0][:, 0] < 0)[: metric.polar].tolist():
            radius = exact_text(exact_point(points, row)[0])[:40]
            raise InputError(f"point {row}: the radius {radius} is negative")
        self.scale, self.rough = rough or self._from_doubles() or self._from_formulas()

    def __len__(self) -> int:
        return len(self.rough)

    def __getitem__(self, site: int) -> Polar:
        if site not in self.known:
            self.known[site] = Polar(exact_point(self.points, site), self.metric)
        return self.known[site]

    def take(self, rows: IndexArray) -> "PolarSites":
        return PolarSites(taken(self.points, rows), self.metric, (self.scale, self.rough[rows]))

    def ranks(self) -> FloatArray:
        """Return numbers that order the radii exactly, and the angles."""
        found = np.empty(self.rough.shape)
        for axis, column in enumerate(self.rough.T):
            found[np.argsort(column), axis] = np.arange(len(column))
            for run in overlapping_runs(*_ends(column)):
                keys = [self[site].key[axis] for site in run]
                rank = {
                    key: at for at, key in enumerate(sorted(set(keys)), int(found[run, axis].min()))
                }
                found[run, axis] = [rank[key] for key in keys]
        return found

    def _from_doubles(self) -> tuple[Rational, FloatArray] | None:
        values, denominator = stored(self.points)
        if values.dtype == object or not len(values):
            return None
        if self.metric.polar:
            radii, rest = values[:, 0], np.fmod(values[:, 1], 360.0 * denominator)
            if 360 * denominator > 2**53 or not _is_moderate(values):
                return None
            with working_precision(FIRST_BITS):
                degree = float(gmpy2.const_pi() / (180 * denominator))
            angles = polar_filters.polar_angle(rest, 360.0 * denominator * (rest < 0), degree)
        else:
            offsets = _exact_offsets(values, [each * denominator for each in self.metric.origin])
            if offsets is None or not _is_moderate(offsets):
                return None
            x, y = offsets.T
            radii, below = polar_filters.radius(x, y), y < 0
            upper = (np.where(below[:, None], -offsets, offsets) + 0.0).T.tolist()
            with working_precision(DOUBLE_BITS):  # MPFR rounds correctly, which libm need not
                angles = np.fromiter(map(gmpy2.atan2, upper[1], upper[0]), float, len(x))
            angles = polar_filters.cartesian_angle(angles, math.pi * below)
        factor = 2.0 ** -math.frexp(radii.max())[1]
        return mpq(factor) * denominator, np.column_stack([radii * factor, angles * (radii > 0)])

    def _from_formulas(self) -> tuple[Rational, FloatArray]:
        sites = [self[site] for site in range(len(self.points))]
        with working_precision(FIRST_BITS):
            exact = [
                [value.interval(FIRST_BITS)[0] for value in (site.radius, site.angle)]
                for site in sites
            ]
        scale = mpq(2) ** -(get_exp(max(radius for radius, _ in exact)) if sites else 0)
        rough = [
            (nearest_double(mpq(radius) * scale), nearest_double(mpq(angle)))
            for radius, angle in exact
        ]
        return scale, np.array(rough).reshape(-1, 2)


def _ends(column: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Enclose rough values."""
    uncompiled: Any = Intervals()  # so that it takes arrays
    lower, upper = uncompiled.ends(uncompiled.around(column))
    return lower, upper


def _is_moderate(values: FloatArray) -> bool:
    least, greatest = sizes(values)
    return least > polar_filters.SMALLEST and greatest < polar_filters.LARGEST


def _exact_offsets(values: FloatArray, origin: Sequence[Rational]) -> FloatArray | None:
    near = np.array(list(map(nearest_double, origin)))
    if not _is_moderate(values) or not _is_moderate(near) or near.tolist() != list(origin):
        return None
    offsets = values - near
    # If a difference was rounded, adding or taking it from the larger operand shows that.
    return offsets if ((offsets + near == values) & (values - offsets == near)).all() else None
