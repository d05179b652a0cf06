"""Rings of doubles in flat arrays: traced along links, tested, measured and put in order."""

import math

import numpy as np

from ...kernel.arithmetic import doubles
from ...kernel.arrays import NONE, FloatArray, Floats, IndexArray, Ints, floats, ints, view
from ...kernel.interrupts import STRIDE
from ...progress import report

BEAT = 4095


def reaching_the_box(
    tails: FloatArray, left: float, bottom: float, right: float, top: float
) -> IndexArray:
    """Return the segments that are not strictly inside."""
    tail: Floats = view(tails)
    found, count = ints(len(tail) // 4 + 1), 0
    for at in range(0, len(tail), 4):
        found[count] = at // 4
        count += not (
            left < min(tail[at], tail[at + 2])
            and max(tail[at], tail[at + 2]) < right
            and bottom < min(tail[at + 1], tail[at + 3])
            and max(tail[at + 1], tail[at + 3]) < top
        )
    return np.array(found[:count])


def traced(
    tails: FloatArray, sites: IndexArray, links: IndexArray
) -> tuple[FloatArray, IndexArray, IndexArray, IndexArray]:
    """Follow each cycle of halves. One with the link NONE is in none, and no other may lead to it.

    Return the corners, the site across the side that leaves each, where each ring starts, and its
    site. A corner is not repeated. `links` is used up.
    """
    tail: Floats = view(tails)
    site: Ints = view(sites)
    following: Ints = view(links)
    corners, across = floats(len(tail)), ints(len(site))
    starts, owners, filled, count = ints(len(site) + 1), ints(len(site)), 0, 0
    for first in range(len(site)):
        if first & BEAT == 0:
            report("cells", first, len(site))
        half = first
        while following[half] != NONE:
            x, y = tail[2 * half], tail[2 * half + 1]
            corners[2 * filled], corners[2 * filled + 1], across[filled] = x, y, site[half ^ 1]
            filled += (x != tail[2 * (half ^ 1)]) | (y != tail[2 * (half ^ 1) + 1])
            after = following[half]
            following[half], half = NONE, after
        if filled > starts[count]:
            owners[count], starts[count + 1] = site[first], filled
            count += 1
    return (
        np.asarray(corners)[: 2 * filled].reshape(-1, 2),
        np.asarray(across)[:filled],
        np.array(starts[: count + 1]),
        np.array(owners[:count]),
    )


def zoom_for(corners: FloatArray) -> float:
    """Return a power of two that brings their differences into the range of the filters."""
    reach = max(-corners.min(initial=0.0), corners.max(initial=0.0))
    return math.ldexp(1.0, min(56 - int(np.frexp(reach)[1]), 1000))


class Simplicity:
    """Cuts a ring into chains that rise in (x, y) order, and walks along each two that overlap.

    A corner that is too near a side for double-doubles counts as on it. GEOS works in those, so
    what passes here is valid there too.
    """

    def __init__(self, corners: FloatArray, zoom: float) -> None:
        self.corners: Floats = view(corners)
        self.zoom = zoom
        self.turning: Ints = ints(0)  # the corners at which the chains meet
        self.start = self.end = 0

    def windings(self, ring_starts: IndexArray) -> IndexArray:
        """Return +1 for each simple counter-clockwise ring, -1 if clockwise, and 0 for others."""
        starts: Ints = view(ring_starts)
        found = ints(len(starts) - 1)
        for ring in range(len(starts) - 1):
            if ring & BEAT == 0:
                report("checking", ring, len(starts))
            self.start, self.end = starts[ring], starts[ring + 1]
            if self.end - self.start >= len(self.turning):
                self.turning = ints(2 * (self.end - self.start) + 16)
            found[ring] = self._winding() if self.end - self.start > 2 else 0
        return np.asarray(found)

    def _before(self, at: int, other: int) -> bool:
        x, u = self.corners[2 * at], self.corners[2 * other]
        return (x < u) | ((x == u) & (self.corners[2 * at + 1] < self.corners[2 * other + 1]))

    def _step(self, at: int, way: int) -> int:
        at += way
        return self.start if at == self.end else self.end - 1 if at < self.start else at

    def _side(self, p: int, q: int, r: int) -> int:
        """Return the turn of three corners, or 0. It is least clear from the farther of p and q."""
        x, y = self.corners[2 * r], self.corners[2 * r + 1]
        px, py = self.corners[2 * p], self.corners[2 * p + 1]
        qx, qy = self.corners[2 * q], self.corners[2 * q + 1]
        if abs(px - x) + abs(py - y) > abs(qx - x) + abs(qy - y):
            answer = doubles.turn(px, py, qx, qy, x, y, self.zoom)
        else:
            answer = -doubles.turn(qx, qy, px, py, x, y, self.zoom)
        return answer if abs(answer) == 1 else 0

    def _winding(self) -> int:
        count, least, rising = 0, self.start, self._before(self.end - 1, self.start)
        for at in range(self.start, self.end):
            rises = self._before(at, self._step(at, 1))
            self.turning[count] = at
            count += rises != rising
            rising, least = rises, at if self._before(at, least) else least
        self.turning[count] = self.turning[0]
        for chain in range(count):
            if chain & STRIDE == STRIDE:
                report("checking", chain, count)
            for other in range(chain):
                if not self._are_apart(chain, other):
                    return 0
        return self._side(self._step(least, -1), least, self._step(least, 1))

    def _rising(self, chain: int) -> tuple[int, int, int]:
        """Return a chain's lower end, its upper end, and the way round the ring between them."""
        start, end = self.turning[chain], self.turning[chain + 1]
        return (start, end, 1) if self._before(start, end) else (end, start, -1)

    def _are_apart(self, chain: int, other: int) -> bool:
        p, last, way = self._rising(chain)
        r, other_last, other_way = self._rising(other)
        if self._before(last, r) or self._before(other_last, p):
            return True
        # p and r are the next corner of each chain, and the earlier is tested against the other.
        before = other_before = NONE
        known = 0
        while True:
            if p == r:
                if p in (last, other_last):
                    return True
                before, p = p, self._step(p, way)
                other_before, r = r, self._step(r, other_way)
                continue
            if self._before(p, r):
                side = known if other_before == NONE else self._side(other_before, r, p)
                tested, done = other_before != NONE, p == last
                before, p = p, self._step(p, way)
            elif self._before(r, p):
                side = known if before == NONE else -self._side(before, p, r)
                tested, done = before != NONE, r == other_last
                other_before, r = r, self._step(r, other_way)
            else:
                return False
            if tested and (side == 0 or side == -known):
                return False
            known = side
            if done:
                return True


def closed_rings(
    corners: FloatArray, ring_starts: IndexArray, chosen: IndexArray
) -> tuple[FloatArray, IndexArray]:
    """Return some rings in turn, each with its first corner again, and where each starts."""
    old: Floats = view(corners)
    starts: Ints = view(ring_starts)
    rings: Ints = view(chosen)
    offsets = np.concatenate([[0], np.cumsum(np.diff(ring_starts)[chosen] + 1)])
    new, filled = floats(2 * offsets[len(chosen)]), 0
    for ring in range(len(rings)):
        start, end = 2 * starts[rings[ring]], 2 * starts[rings[ring] + 1]
        for at in range(start, end):
            new[filled + at - start] = old[at]
        filled += end - start + 2
        new[filled - 2], new[filled - 1] = old[start], old[start + 1]
    return np.asarray(new).reshape(-1, 2), offsets


def measures(corners: FloatArray, ring_starts: IndexArray) -> FloatArray:
    """Return for each ring a scale, its signed area over the square of that, and its centroid."""
    corner: Floats = view(corners)
    starts: Ints = view(ring_starts)
    found = floats(4 * (len(starts) - 1))
    for ring in range(len(starts) - 1):
        start, end = starts[ring], starts[ring + 1]
        x, y, size = corner[2 * start], corner[2 * start + 1], 0.0
        for at in range(start, end):
            size = max(size, abs(corner[2 * at] - x), abs(corner[2 * at + 1] - y))
        size = 2.0 ** math.floor(math.log2(size))
        area = moment_x = moment_y = u = v = 0.0
        for at in range(start + 1, end):
            s, t = (corner[2 * at] - x) / size, (corner[2 * at + 1] - y) / size
            twice = u * t - v * s
            area, moment_x, moment_y = (
                area + twice,
                moment_x + twice * (u + s),
                moment_y + twice * (v + t),
            )
            u, v = s, t
        found[4 * ring], found[4 * ring + 1] = size, 0.5 * area
        found[4 * ring + 2] = x + size * (moment_x / (3.0 * area)) if area else x
        found[4 * ring + 3] = y + size * (moment_y / (3.0 * area)) if area else y
    return np.asarray(found).reshape(-1, 4)
