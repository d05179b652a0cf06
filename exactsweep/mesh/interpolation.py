"""Linear interpolation, and Sibson's by natural neighbours.

Each site's share is worked out in doubles where that keeps most digits, and otherwise exactly.
"""

from typing import Any

import numpy as np
from gmpy2 import mpq

from ..kernel.arithmetic.numbers import sign
from ..kernel.arithmetic.precisions import intervals
from ..kernel.arithmetic.reals import to_double
from ..kernel.arithmetic.vectors import minus
from ..kernel.arrays import NONE, FloatArray, Floats, Ints, floats, ints, view
from ..kernel.euclidean import shares
from ..kernel.formulas import enclosures
from ..kernel.formulas.evaluation import rough_enclosure
from ..kernel.sites.queries import Queries
from ..kernel.stages import UNCERTAIN
from ..progress import report
from . import triangles
from .walks import TriangleLocator

BEAT = 1023
CLEAR_AREA = 2.0**-10  # of its terms; past that, too much of it has cancelled
CLEAR_SHARES = 2.0**-40  # the error that all shares together may have


class Interpolator:
    """Only the first `count` triangles are used. For Sibson's shares, all must be Delaunay."""

    def __init__(self, locator: TriangleLocator, count: int, values: FloatArray) -> None:
        """`values` has a row for each site."""
        self.locator, self.mesh, self.sites = locator, locator.mesh, locator.sites
        self.values: Floats = view(values)
        self.count, self.width = count, values.shape[1]
        self.owners: Ints = ints(16)  # the sites that have shares
        self.shares: Floats = floats(16)
        self.size = 0

    def run(self, queries: Queries, is_natural: bool) -> FloatArray:
        order: Ints = view(queries.tour())
        found: Floats = view(np.full(queries.count * self.width, np.nan))
        self.queries = queries
        if is_natural:
            self.depth: enclosures.Enclosure = rough_enclosure(shares.depth_formula())
            self.parts = [shares.stolen_formula(False), shares.stolen_formula(True)]
            self.stolen = list(map(rough_enclosure, self.parts))
            self.places: Ints = ints(self.sites.count)  # among the owners
        for step in range(queries.count if self.mesh.size else 0):
            if step & BEAT == 0:
                report("interpolation", step, queries.count)
            queries.load(order[step])
            triangle = self.locator.walk(queries)
            if 0 <= triangle < self.count:
                if not (is_natural and self._share_naturally(triangle)):
                    self._share_linearly(3 * triangle)
                self._mix(found, order[step] * self.width)
        return np.asarray(found).reshape(-1, self.width)

    def _mix(self, found: Floats, start: int) -> None:
        """A site with no share has no say, even if its value is NaN."""
        total = 0.0
        for at in range(self.size):
            total += self.shares[at]
        for column in range(self.width):
            value = 0.0
            for at in range(self.size):
                if self.shares[at] > 0.0:
                    value += (
                        self.shares[at] / total * self.values[self.owners[at] * self.width + column]
                    )
            found[start + column] = value

    def _share_linearly(self, first: int) -> None:
        for k in range(3):
            self.owners[k] = self.mesh.corners[first + k]
        ax, ay = self.queries.rough_offset(self.sites, self.owners[0])
        bx, by = self.queries.rough_offset(self.sites, self.owners[1])
        cx, cy = self.queries.rough_offset(self.sites, self.owners[2])
        self.shares[0], self.shares[1] = max(bx * cy - by * cx, 0.0), max(cx * ay - cy * ax, 0.0)
        self.shares[2], self.size = max(ax * by - ay * bx, 0.0), 3
        across, up = abs(ax) + abs(bx) + abs(cx), abs(ay) + abs(by) + abs(cy)
        size = across * up
        if not (self.queries.is_exact and self.sites.doubles):
            size = max(across, up) * max(across, up)  # the lesser of the two may be all error
        if not self.shares[0] + self.shares[1] + self.shares[2] > CLEAR_AREA * size + 2.0**-900:
            self._round(shares.barycentric(*self._exact_offsets(first)))

    def _exact_offsets(self, edge: int) -> list[Any]:
        """Return those of the query, the head and the apex from the half-edge's tail."""
        tail = self.sites.point(self.mesh.corners[edge])
        found = [minus(self.queries.scaled(self.queries.current), tail)]
        for site in (self.mesh.head(edge), self.mesh.apex(edge)):
            x, y = minus(self.sites.point(site), tail)
            found.append((mpq(x), mpq(y)))
        return found

    def _round(self, exact: Any) -> None:
        total = max(exact)  # their sum would have a huge denominator
        for at in range(self.size):
            self.shares[at] = to_double(exact[at] / total)

    def _load(self, enclosure: enclosures.Enclosure, edge: int) -> None:
        tail = self.mesh.corners[edge]
        x, y = self.queries.offset(self.sites, tail)
        for k in range(3):
            if k:
                site = self.mesh.head(edge) if k == 1 else self.mesh.apex(edge)
                x = self.sites.ball_difference(2 * site, 2 * tail)
                y = self.sites.ball_difference(2 * site + 1, 2 * tail + 1)
            enclosure.load(2 * k, (x[0], intervals.size((x[1], x[2]))))
            enclosure.load(2 * k + 1, (y[0], intervals.size((y[1], y[2]))))

    def _holds(self, edge: int) -> bool:
        self._load(self.depth, edge)
        side = intervals.sign(self.depth.run(self.depth.first_input - 1))
        return (sign(shares.depth(*self._exact_offsets(edge))) if side == UNCERTAIN else side) > 0

    def _hole(self, triangle: int) -> list[int]:
        """Return 2e + 1 for each half-edge e on the hole's border, and 2e for those within."""
        found, waiting = [], [3 * triangle, 3 * triangle + 1, 3 * triangle + 2]
        while waiting:
            edge: int = waiting.pop()
            twin = self.mesh.twins[edge]
            if twin != NONE and self._holds(twin):
                found += [2 * edge, 2 * twin]
                waiting += [triangles.following(twin), triangles.preceding(twin)]
            else:
                found.append(2 * edge + 1)
        return found

    def _share_naturally(self, triangle: int) -> bool:
        """Return False at a site and on the hull, where the shares are the linear ones."""
        hole, error, total = self._hole(triangle), 0.0, 0.0
        if 2 * len(hole) > len(self.owners):
            self.owners, self.shares = ints(4 * len(hole)), floats(4 * len(hole))
        self.size = 0
        for entry in hole:
            p, q = self.mesh.corners[entry >> 1], self.mesh.head(entry >> 1)
            if entry & 1 and self.queries.side(self.sites, p, q) == 0:
                return False
            enclosure: enclosures.Enclosure = self.stolen[entry & 1]
            self._load(enclosure, entry >> 1)
            enclosure.run(enclosure.first_input - 1)
            for k in range(2):
                share, radius = enclosure.held(self.parts[entry & 1].outputs[k])
                self.shares[self._place_of(q if k else p)] += share
                error, total = error + radius, total + share
        if not error < CLEAR_SHARES * total:
            exact = [0] * self.size
            for entry in hole:
                z, b, c = self._exact_offsets(entry >> 1)
                first, second = shares.stolen(z, b, c, bool(entry & 1))
                exact[self._place_of(self.mesh.corners[entry >> 1])] += first
                exact[self._place_of(self.mesh.head(entry >> 1))] += second
            self._round(exact)
        return True

    def _place_of(self, site: int) -> int:
        at = self.places[site]
        if at >= self.size or self.owners[at] != site:
            at = self.places[site] = self.size
            self.owners[at], self.shares[at], self.size = site, 0.0, at + 1
        return at
