"""Whether a site may claim a point, judged by distances to the sites."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from gmpy2 import mpq

from ...diagram.geometry.base import Geometry
from ...diagram.location.nearest import Locator
from ...kernel.arithmetic.numbers import Point, Rational, approximate_root, nearest_double
from ...kernel.arithmetic.vectors import lift, minus
from ...kernel.arrays import FloatArray, IndexArray
from ...kernel.sites.coordinates import Coordinates, exact_point
from ...mesh.edges import neighbor_lists

MOST_RIVALS = 64
_QUADRANT = [
    (1, 0),
    (mpq(12, 13), mpq(5, 13)),
    (mpq(21, 29), mpq(20, 29)),
    (mpq(5, 13), mpq(12, 13)),
]
COMPASS = [way for x, y in _QUADRANT for way in ((x, y), (-y, x), (-x, -y), (y, -x))]  # unit steps


class Claims:
    """A claim fails if one rival is nearer at the point, and all round it at the tolerance.

    Besides the compass, that is tried straight from the rival towards the site. Under L2 that is
    the shortest way to their bisector, so there the test is the distance to it.
    """

    def __init__(
        self,
        geometry: Geometry,
        pairs: IndexArray,
        places: list[Point],
        as_given: Callable[[Any], Coordinates],
        tolerance: Rational,
    ) -> None:
        """`places` are the sites, and `as_given` puts Cartesian points in the sites' own form."""
        self.geometry, self.places, self.as_given = geometry, places, as_given
        self.locator, self.tolerance = Locator(geometry, pairs), tolerance
        self.starts, self.neighbors = neighbor_lists(pairs, geometry.sites.count)

    def owners(self, places: Any) -> IndexArray:
        return self.locator.owners(self.geometry.queries(self.as_given(places)))

    def doubtful(self, places: FloatArray, sites: IndexArray) -> IndexArray:
        """Return which points are not plainly within the tolerance of one that their site owns."""
        left, reach = np.arange(len(places), dtype=np.int32), nearest_double(self.tolerance)
        # Where rounding could carry a step beyond the tolerance, none is taken.
        coarse = 4 * np.spacing(np.minimum(abs(places).max(axis=1, initial=0), 1e308)) > reach
        kept, left = left[coarse], left[~coarse]
        for way in [(0, 0), *COMPASS[:4], *COMPASS[8:12]]:
            with np.errstate(over="ignore"):
                moved = np.nan_to_num(places[left] + np.array(way, float) * (0.6 * reach))
            left = left[self.owners(moved) != sites[left]]
        return np.sort(np.concatenate([kept, left]))

    def _is_nearer(self, rival: int, site: int, z: Point) -> bool:
        given = exact_point(self.as_given([z]), 0)
        return self.geometry.compare_distances(given, rival, site) < 0

    def _probes(self, site: int, rival: int, z: Point, reach: Rational) -> Iterator[Point]:
        x, y = minus(self.places[site], self.places[rival])
        # A rational unit vector, by the tangent of half the angle.
        slope = mpq(nearest_double(y / (abs(x) + approximate_root(lift((x, y))) or 1)))
        along = (1 - slope**2) / (1 + slope**2) * (1 if x > 0 else -1), 2 * slope / (1 + slope**2)
        return ((z[0] + reach * u, z[1] + reach * v) for u, v in [along, (0, 0), *COMPASS])

    def rival(self, site: int, z: Point) -> int | None:
        """Return a site that refutes the claim."""
        near = self.neighbors[self.starts[site] : self.starts[site + 1]][:MOST_RIVALS].tolist()
        for rival in dict.fromkeys([int(self.owners([z])[0]), *near]):
            probes = self._probes(site, rival, z, self.tolerance)
            if rival != site and all(self._is_nearer(rival, site, probe) for probe in probes):
                return rival
        return None

    def depth(self, site: int, rival: int, z: Point, longest: Rational) -> float:
        """Return about how far a point must go, the way from rival to site, to change hands."""
        low, high = max(self.tolerance, longest / 2**128), longest
        for _ in range(14):
            middle = low * mpq(math.sqrt(high / low))
            stays = self._is_nearer(rival, site, next(self._probes(site, rival, z, middle)))
            low, high = (middle, high) if stays else (low, middle)
        return nearest_double(high)
