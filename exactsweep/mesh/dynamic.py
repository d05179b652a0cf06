"""The Delaunay triangulation of sites that come and go.

The truth is the sites and `is_present`, and one assignment changes that. While anything else is
half done, `is_stale` is set, and the next call then builds all of it again.
"""

import math
import random
from collections.abc import Callable
from typing import Any

import numpy as np

from ..kernel.arithmetic import environment
from ..kernel.arithmetic.vectors import lift, minus
from ..kernel.arrays import NONE, IndexArray, Ints, grown, ints, view
from ..kernel.formulas.programs import Program
from ..kernel.formulas.tapes import written_down
from ..kernel.sites.growing import GrowingSites
from ..kernel.sites.questions import Question
from ..kernel.sites.rough_ranks import RoughRanks
from ..kernel.sites.tours import insertion_order
from ..kernel.smooth.disks import DiskPredicates
from ..kernel.stages import IN_DISK
from ..progress import report
from . import triangles
from .edges import ENDLESS, FAR
from .insertion import Triangulator

BEAT = 1023
FEW = 64  # sites, among which any walk is short
LEAD = Program(written_down(lambda z, p, q: lift(minus(q, z)) - lift(minus(p, z)), 2, 2, 2))


class Starts:
    """The site that came last in each cell of a grid. It only says where a walk begins."""

    def __init__(self, store: GrowingSites, present: IndexArray) -> None:
        self.store, self.fitted, self.side = store, len(present), math.isqrt(len(present) // 2) + 1
        places = view(np.nan_to_num(store.frame.high[present]))
        self.across, self.up = RoughRanks(), RoughRanks()
        self.across.fit(places, 0)
        self.up.fit(places, 1)
        self.last: Ints = ints((self.side + 1) ** 2, NONE)
        sites: Ints = view(present)
        for at in range(len(sites)):
            self.last[self.cell(sites[at])] = sites[at]
        for at in range(1, len(self.last)):
            self.last[at] = self.last[at - 1] if self.last[at] == NONE else self.last[at]

    def cell(self, site: int) -> int:
        row = int(self.side * self.up.rank(self.store.high[2 * site + 1]))
        column = int(self.side * self.across.rank(self.store.high[2 * site]))
        return row * (self.side + 1) + column


class DynamicMesh:
    def __init__(self, store: GrowingSites, make_disks: Callable[[], DiskPredicates]) -> None:
        self.store, self.sites, self.make_disks = store, store.sites, make_disks
        self.is_present: Ints = view(np.ones(store.sites.count, np.int8))
        self.lead = Question(self.sites, LEAD.formula, lambda _: LEAD)
        self.leaving: Ints = ints(0)  # some half-edge from each site
        self.is_stale, self.changes = True, 0

    def present(self) -> IndexArray:
        return np.flatnonzero(np.asarray(self.is_present)[: self.store.count]).astype(np.int32)

    def prepare(self, count: int) -> None:
        """Be whole, with room for that many more sites."""
        environment.require_standard_arithmetic()
        if self.is_stale:
            self._rebuild()
        if self.store.count + count >= self.room:
            self.is_stale = True
            self.store.reserve(self.store.count + count)
            self._make_room()
            self.is_stale = False

    def _make_room(self) -> None:
        self.is_present = grown(self.is_present, self.sites.count)
        self.leaving = grown(self.leaving, self.sites.count)
        self.room = self.sites.count - 4

    def _rebuild(self) -> None:
        self.is_stale, self.changes = True, self.changes + 1
        self.store.refresh()
        present = self.present()
        self.leaving = ints(0)
        self._make_room()
        self.whole = Triangulator(self.sites, self.make_disks, True, 2 * len(present) + 8)
        self.patch = Triangulator(self.sites, self.make_disks, True, 16)
        self.size, self.starts = len(present), Starts(self.store, present)
        self.line: dict[Any, int] | None = None  # the sites by place, while they are on one
        if not self.whole.insert_all(self._in_order(present), ENDLESS):
            self.line = {self.sites.point(site): site for site in present.tolist()}
        self.mesh = self.whole.mesh
        for triangle in range(self.mesh.size // 3):
            self._note(triangle)
        self.is_stale = False

    def _in_order(self, sites: IndexArray) -> Any:
        order = insertion_order(view(np.nan_to_num(self.store.frame.high[sites])))
        return view(sites[np.asarray(order)])

    def _note(self, triangle: int) -> None:
        for edge in range(3 * triangle, 3 * triangle + 3):
            if self.mesh.corners[edge] >= 0:
                self.leaving[self.mesh.corners[edge]] = edge

    def locate(self, site: int) -> int:
        start = self.starts.last[self.starts.cell(site)]
        if start != NONE and start < self.store.count and self.is_present[start]:
            self.whole.last = self.leaving[start] // 3
        return self.whole.locate(site)

    def twin(self, site: int) -> int:
        """Return the present site that is where a new one is, or NONE."""
        if self.line is not None:
            return self.line.get(self.sites.point(site), NONE)
        first = 3 * self.locate(site)
        for edge in range(first, first + 3):
            corner = self.mesh.corners[edge]
            if corner != FAR and self.store.are_same(corner, site):
                return corner
        return NONE

    def insert_doubles(self, point: Any) -> int:
        """The quick way of `insert`. Return NONE unless it is two floats that suit the frame."""
        if type(point) is np.ndarray and point.shape == (2,):
            point = point.tolist()
        if not isinstance(point, (tuple, list)) or len(point) != 2:
            return NONE
        x, y = point[0], point[1]
        if not (_is_a_double(x) and _is_a_double(y)):
            return NONE
        self.prepare(1)
        if self.line is not None or not self.store.put_doubles(self.store.count, x, y):
            return NONE
        return self.insert()

    def insert(self) -> int:
        """Take the site in the next slot. Return its number, or its twin's."""
        site = self.store.count
        twin = self.twin(site)
        if twin != NONE:
            return twin
        self.is_stale = True
        is_whole = self._add(site)
        self.store.count = site + 1
        self._finish(is_whole)
        return site

    def insert_all(self, count: int) -> None:
        """Take the sites in the next slots, all or none. No two, old or new, are at one place."""
        self.is_stale, first = True, self.store.count
        np.asarray(self.is_present)[first : first + count] = True
        is_whole = count < self.size or count < FEW
        order: Ints = self._in_order(np.arange(first, first + count * is_whole, dtype=np.int32))
        for at in range(len(order)):
            if at & BEAT == 0:
                report("insertion", at, count)
            is_whole = is_whole and self._add(order[at])
        self.store.count = first + count
        self._finish(is_whole)

    def _finish(self, is_whole: bool) -> None:
        self.changes += 1
        if not is_whole:
            self._rebuild()
        elif self.size > 2 * self.starts.fitted + FEW:
            self.starts = Starts(self.store, self.present())
        self.is_stale = False

    def _add(self, site: int) -> bool:
        """Return False if the site is off the line that all others are on."""
        self.is_present[site], self.size = True, self.size + 1
        if self.line is not None:
            ends = iter(self.line.values())
            if len(self.line) > 1 and self.sites.orientation(next(ends), next(ends), site):
                return False
            self.line[self.sites.point(site)] = site
            return True
        self.whole.dig(self.whole.locate(site), site)
        self.whole.fill(site)
        for at in range(self.whole.border_size):
            self._note(self.mesh.twins[self.whole.hole[3 * at + 2]] // 3)
        self.starts.last[self.starts.cell(site)] = site
        return True

    def has(self, site: int) -> bool:
        return 0 <= site < self.store.count and self.is_present[site] != 0

    def leave_out(self, sites: IndexArray) -> None:
        """Remove many at once."""
        self.is_stale = True
        np.asarray(self.is_present)[sites] = False

    def remove(self, site: int) -> None:
        self.prepare(0)
        self.is_stale, self.size, is_whole = True, self.size - 1, True
        if self.line is not None:
            del self.line[self.sites.point(site)]
        else:
            is_whole = self._close_hole(site)
        self.is_present[site] = False
        self._finish(is_whole)

    def _star(self, site: int) -> list[int]:
        """Return the half-edges from a site, counter-clockwise."""
        found: list[int] = []
        edge = self.leaving[site]
        while not found or edge != self.leaving[site]:
            found.append(edge)
            edge = self.mesh.twins[triangles.preceding(edge)]
        return found

    def _close_hole(self, site: int) -> bool:
        """Triangulate the neighbours alone, and copy the triangles whose disks hold the site.

        Return False if all the other sites are on one line.
        """
        star, across = self._star(site), {}
        for edge in star:
            across[self.mesh.head(edge)] = self.mesh.twins[triangles.following(edge)]
        ring = list(across)
        if FAR in across:
            ring.remove(FAR)
        if len(ring) > FEW:
            random.Random(site).shuffle(ring)
        if not self.patch.insert_all(view(np.array(ring, np.int32)), ENDLESS):
            beyond = self._apex_beyond(ring, across)
            if beyond == FAR:
                return False
            self.patch.insert_all(view(np.array([*ring, beyond], np.int32)), ENDLESS)
        self.patch.dig(self.patch.locate(site), site)
        self.starts.last[self.starts.cell(site)], rows = ring[0], {}
        for at in range(self.patch.hole_size):
            rows[self.patch.hole[3 * at]] = star.pop() // 3
        for old in rows:
            self._copy(old, rows, across)
        for edge in star:
            self.whole.release(edge // 3)
        return True

    def _apex_beyond(self, ring: list[int], across: dict[int, int]) -> int:
        outer = (across[site] for site in ring if self.mesh.corners[across[site]] != FAR)
        return self.mesh.apex(next(outer))

    def _copy(self, old: int, rows: dict[int, int], across: dict[int, int]) -> None:
        self.whole.last = rows[old]
        for k in range(3):
            edge, twin = 3 * self.whole.last + k, self.patch.mesh.twins[3 * old + k]
            tail = self.mesh.corners[edge] = self.patch.mesh.corners[3 * old + k]
            self.mesh.link(
                edge, 3 * rows[twin // 3] + twin % 3 if twin // 3 in rows else across[tail]
            )
        self._note(self.whole.last)

    def _is_nearer(self, query: int, p: int, q: int) -> bool:
        self.sites.choose(query, p, q, q)
        self.lead.ask()
        lead = self.lead.sign(0, IN_DISK)
        return lead > 0 if lead else self.sites.is_greater(q, p)

    def nearest(self, query: int) -> int:
        """If a site is not the nearest, nor first among those, one of its neighbours beats it."""
        if self.line is not None:
            best = NONE
            for other in self.line.values():
                best = other if best == NONE or self._is_nearer(query, other, best) else best
            return best
        best, site = self.mesh.corners[3 * self.locate(query)], NONE
        while best != site:
            site = best
            for edge in self._star(site):
                other = self.mesh.head(edge)
                best = other if other != FAR and self._is_nearer(query, other, best) else best
        return best

    def holder(self, query: int) -> int:
        """Return the first triangle that has a point, or NONE."""
        if self.line is not None:
            return NONE
        first = 3 * self.locate(query)
        if self.mesh.corners[first + 2] == FAR:
            return NONE
        found = [first]
        for edge in range(first, first + 3):
            if self.store.are_same(self.mesh.corners[edge], query):
                found += self._star(self.mesh.corners[edge])
            elif not self.sites.orientation(self.mesh.corners[edge], self.mesh.head(edge), query):
                found.append(self.mesh.twins[edge])
        best = first // 3
        for edge in found:
            best = min(best, edge // 3) if self.mesh.corners[edge // 3 * 3 + 2] != FAR else best
        return best

    def answers(self, ask: Callable[[int], int], count: int) -> IndexArray:
        """Ask about each of the sites in the next slots."""
        first, found = self.store.count, ints(count)
        order: Ints = self._in_order(np.arange(first, first + count, dtype=np.int32))
        for at in range(count):
            if at & BEAT == 0:
                report("locate", at, count)
            found[order[at] - first] = ask(order[at])
        return np.asarray(found)

    def rows(self) -> IndexArray:
        """Return those of the mesh that have three sites."""
        corners = self.mesh.triangles()[: 0 if self.line is not None else None]
        return np.flatnonzero(corners[:, 2] >= 0).astype(np.int32)


def _is_a_double(value: Any) -> bool:
    return isinstance(value, float) or (type(value) is int and abs(value) < 2**53)
