r"""Mends the few cells that rounding has left touching or crossing themselves.

A side that a corner of its own cell has reached is led through that corner, in both cells that
share it. Whatever then runs there and back cancels. A side of a few last places is instead welded
to a point, in every cell round it.

    p ------------ q        p --- c      q
          c            to          \    /
         / \

This is only an attempt, and proves nothing. The result is a tiling because every side still has its
twin and every ring has passed the exact test.
"""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise

from gmpy2 import mpq

from ...kernel.arithmetic.numbers import Rational, exact_pair
from ...kernel.arithmetic.vectors import cross, dot, lift, minus
from ...kernel.arrays import NONE
from ...mesh.chains import cancelled, loops, sharpest_left, sides
from ...progress import tracked
from .tiling import Corner, Side, Tiling, ring_windings

ROUNDS = 16

Rings = list[list[Corner]]


class Patch:
    """The borders of the cells that are being changed, and of their neighbours."""

    def __init__(self, tiling: Tiling, spoiled: list[int]) -> None:
        self.tiling, self.changed = tiling, set(spoiled)
        self.borders: dict[int, list[Side]] = {}
        self.owners: dict[Side, set[int]] = defaultdict(set)
        for site in spoiled:
            self.take(site)

    def _set(self, site: int, border: list[Side]) -> None:
        self.borders[site] = cancelled(border)
        for side in self.borders[site]:
            self.owners[side].add(site)

    def take(self, site: int) -> None:
        """Bring in a cell and all its neighbours."""
        for each in {site, *(other for _, other in self.tiling.border(site))} - {NONE}:
            if each not in self.borders:
                self._set(each, [side for side, _ in self.tiling.border(each)])

    def rings(self, site: int) -> Rings:
        return list(loops(self.borders[site], _sharpest_left))

    def mended(
        self,
        is_sound: Callable[[Rings], bool],
        reach: float,
        box: Sequence[float],
    ) -> bool:
        """Return whether all cells became sound.

        A side moves by `reach` and some last places at most. What is on the box stays on it.
        """
        suspects = set(self.changed)
        for attempt in range(ROUNDS):
            listed = tracked("mending", sorted(suspects))
            spoiled = [site for site in listed if not is_sound(self.rings(site))]
            if not spoiled:
                return True
            for site in spoiled:
                self.take(site)
            changed = self._weld(spoiled, box) if attempt & 1 else self._lead(spoiled, reach, box)
            suspects = changed | set(spoiled)
            self.changed |= changed
        return False

    def _lead(self, spoiled: list[int], reach: float, box: Sequence[float]) -> set[int]:
        routes: dict[Side, set[Corner]] = defaultdict(set)
        for site in spoiled:
            for side, corner in _contacts(self.borders[site], reach, box):
                routes[min(side), max(side)].add(corner)
        changed = {site for p, q in routes for site in self.owners[p, q] | self.owners[q, p]}
        for site in changed:
            self._set(site, [piece for side in self.borders[site] for piece in _led(side, routes)])
        return changed

    def _weld(self, spoiled: list[int], box: Sequence[float]) -> set[int]:
        """Shrink the tiny sides of rings that are not sound to points, each corner once at most."""
        moves: dict[Corner, Corner] = {}
        changed, used = set[int](), set[Corner]()
        for site in spoiled:
            rings = self.rings(site)
            for ring, winding in zip(rings, ring_windings(rings), strict=True):
                for side in sides(ring) if winding != 1 else ():
                    p, q = sorted(side, key=lambda corner: len(_box_sides(corner, box)))
                    if (
                        _is_tiny(side)
                        and used.isdisjoint(side)
                        and _box_sides(p, box) <= _box_sides(q, box)
                    ):
                        moves[p] = q
                        used.update(side)
                        changed |= self._sites_round(p, site)
        for site in changed:
            self._set(site, [(moves.get(p, p), moves.get(q, q)) for p, q in self.borders[site]])
        return changed

    def _sites_round(self, corner: Corner, site: int) -> set[int]:
        found = [site]
        for each in found:
            self.take(each)
            for p, q in self.borders[each]:
                found += self.owners[q, p] - set(found) if corner in (p, q) else ()
        return set(found)


def _box_sides(corner: Corner, box: Sequence[float]) -> set[int]:
    return {at for at, bound in enumerate(box) if corner[at % 2] == bound}


def _is_tiny(side: Side) -> bool:
    (x, y), (u, v) = side
    return max(abs(x - u), abs(y - v)) <= 3 * math.ulp(max(map(abs, (x, y, u, v))))


def _sharpest_left(before: Corner, fork: Corner, choices: list[Corner]) -> Corner:
    exact = list(map(exact_pair, choices))
    return choices[exact.index(sharpest_left(exact_pair(before), exact_pair(fork), exact))]


def _last_place(corner: Corner) -> Rational:
    return mpq(math.ulp(max(abs(corner[0]), abs(corner[1]))))


def _contacts(
    border: list[Side], reach: float, box: Sequence[float]
) -> Iterable[tuple[Side, Corner]]:
    """Yield each corner that is within rounding of a side, or within `reach` beyond it."""
    corners = sorted({tail for tail, _ in border})
    for side in border:
        (x, y), (u, v) = side
        margin = reach + 4 * math.ulp(max(map(abs, (x, y, u, v))))
        first = bisect_left(corners, (min(x, u) - margin,))
        near = corners[first : bisect_right(corners, (max(x, u) + margin, math.inf))]
        p, step = exact_pair(side[0]), minus(exact_pair(side[1]), exact_pair(side[0]))
        is_free = not (_is_tiny(side) or _box_sides(side[0], box) & _box_sides(side[1], box))
        for corner in near:
            if corner in side or not min(y, v) - margin <= corner[1] <= max(y, v) + margin:
                continue
            offset = minus(exact_pair(corner), p)
            share, aside = dot(step, offset) / lift(step), cross(step, offset)
            if 0 < share < 1:
                allowed = _last_place(corner) + (1 - share) * _last_place(side[0])
                allowed += share * _last_place(side[1]) + (mpq(reach) if aside < 0 else 0)
                if not aside or (aside * aside <= allowed * allowed * lift(step) and is_free):
                    yield side, corner


def _led(side: Side, routes: Mapping[Side, set[Corner]]) -> Iterable[Side]:
    low, high = min(side), max(side)
    if (low, high) not in routes:
        return [side]
    step = minus(exact_pair(high), exact_pair(low))
    stops = [low, *sorted(routes[low, high], key=lambda c: (dot(step, exact_pair(c)), c)), high]
    return pairwise(stops if side[0] == low else stops[::-1])
