"""Whether triangles tile a polygon.

Turn each counter-clockwise. They tile it if and only if their sides, summed as directed segments,
are its border. Whatever is left of that sum runs round the faults.
"""

from itertools import islice
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..kernel.arithmetic.numbers import Point, nearest_pair, sign
from ..kernel.arithmetic.vectors import turn
from ..kernel.arrays import IndexArray
from ..kernel.sites.numbered import Sites
from ..mesh.chains import by_line, loops, net_pieces
from ..mesh.edges import edge_keys, edges_of_keys
from ..mesh.triangles import twins_of
from .faults import MAX_FAULTS, Faults
from .rings import turn_left

MOST_PLACES = 100


def uncancelled(sites: Sites, tails: IndexArray, heads: IndexArray) -> list[Any]:
    """Drop each pair of opposite segments, and return the rest as `by_line` does."""
    keys, which = np.unique(edge_keys(tails, heads), return_inverse=True)
    net = np.bincount(which, np.sign(heads - tails), len(keys)).astype(int)
    rest = edges_of_keys(keys.repeat(np.abs(net)))
    rest = np.where(net.repeat(np.abs(net))[:, None] > 0, rest, rest[:, ::-1])
    return list(by_line(map(tuple, rest.tolist()), sites.point))


def check_tiling(
    sites: Sites, triangles: IndexArray, border: IndexArray, is_strict: bool, faults: Faults
) -> None:
    """The border's pieces have the inside on their left."""
    flat = turn_left(sites, triangles)
    for row in triangles[flat[: MAX_FAULTS * is_strict]].tolist():
        faults.add("flat triangle", row, "{0}, {1} and {2} are on one line")
    triangles = np.delete(triangles, flat, axis=0) if len(flat) else triangles
    rows, columns = np.divmod(np.flatnonzero(twins_of(triangles, sites.count) < 0), 3)
    tails = np.append(triangles[rows, columns], border[:, 1])
    heads = np.append(triangles[rows, columns - 2], border[:, 0])
    lines = uncancelled(sites, tails, heads)
    pieces = [piece for line in lines for piece in net_pieces(*line)]
    if pieces:
        cover = _Cover(sites, triangles, border)
        for ring in islice(loops(pieces), MOST_PLACES):
            cover.report(ring, faults)
    if is_strict:
        is_used = np.bincount(triangles.ravel(), minlength=sites.count) > 0
        for site in np.unique(border[~is_used[border]])[:MAX_FAULTS].tolist():
            faults.add("site dropped", [site], "{0} is a corner of no triangle")
        own = set(zip(tails[: len(rows)].tolist(), heads[: len(rows)].tolist(), strict=True))
        for stops, line in lines:
            used = np.array([site for site in stops if is_used[site]])
            for p, q in own.intersection(line):
                for site in used[
                    used.searchsorted(min(p, q), "right") : used.searchsorted(max(p, q))
                ][:1]:
                    faults.add(
                        "site on an edge", [site, p, q], "{0} is within the edge from {1} to {2}"
                    )


class _Cover:
    """Counts the triangles over a point, and tells whether it is inside. Rounding keeps order."""

    def __init__(self, sites: Sites, triangles: IndexArray, border: IndexArray) -> None:
        self.sites, self.triangles, self.border = sites, triangles, border
        high = sites.frame.high
        self.low, self.high = high[triangles].min(axis=1), high[triangles].max(axis=1)
        self.heights = np.sort(high[border, 1], axis=1)

    def counts(self, z: Point) -> tuple[int, int] | None:
        """Return None if z is on the line of a side near it."""
        rough, over, winding = nearest_pair(z), 0, 0
        for row in self.triangles[
            ((self.low <= rough) & (rough <= self.high)).all(axis=1)
        ].tolist():
            p, q, r = map(self.sites.point, row)
            least = min(turn(p, q, z), turn(q, r, z), turn(r, p, z))
            if least == 0:
                return None
            over += least > 0
        is_level = (self.heights[:, 0] <= rough[1]) & (rough[1] <= self.heights[:, 1])
        for row in self.border[is_level].tolist():
            p, q = map(self.sites.point, row)
            if not (side := sign(turn(p, q, z))):
                return None
            winding += side * ((p[1] > z[1]) != (q[1] > z[1]) and side == sign(q[1] - p[1]))
        return over, winding

    def report(self, ring: list[Any], faults: Faults) -> None:
        """The count is too high just left of a piece of the sum, or too low just right of it."""
        (x, y), (u, v), step = self.sites.point(ring[0]), self.sites.point(ring[1]), mpq(1, 4)
        while True:
            for way in (1, -1):
                # Another side may cross its middle, so both probes keep to one side of that.
                along, across = mpq(1, 2) + step / 2, way * step * step
                z = x + along * (u - x) - across * (v - y), y + along * (v - y) + across * (u - x)
                over, inside = self.counts(z) or (0, 0)
                if way * (over - inside) > 0:
                    scale = self.sites.frame.scale
                    witness = nearest_pair((z[0] / scale, z[1] / scale))
                    kind = "gap" if way < 0 else "overlap" if inside else "outside the polygon"
                    cover = {0: "no triangle covers", 1: "a triangle covers"}.get(
                        over, f"{over} triangles cover"
                    )
                    if all(witness != each.witness for each in faults.found):
                        faults.add(
                            kind, ring, f"{cover} {witness}, beside {{all}}", witness=witness
                        )
                    return
            step = step / 4 if step > mpq(1, 256) else step * step
