"""The predicates of a regular triangulation."""

from ..euclidean.predicates import EuclideanPredicates
from ..smooth.disks import DiskPredicates
from ..stages import FLOAT, IN_DISK, UNCERTAIN
from . import filters, formulas
from .sites import WeightedSites


class PowerPredicates(DiskPredicates):
    """A triangle's disk holds the sites that are nearer than its corners to their power centre."""

    def __init__(self, weighted: WeightedSites) -> None:
        DiskPredicates.__init__(self, weighted.sites)
        self.weighted, self.table, self.count = weighted, weighted.table, weighted.count
        self.unit = self.table.offset(2 * self.count, self.count)[0]
        self.plain: DiskPredicates = EuclideanPredicates(weighted.sites)
        self.in_the_plane = formulas.program_of(formulas.power_depth, 9)

    def in_disk(self, p: int, q: int, r: int, s: int) -> int:
        answer = UNCERTAIN if self.table.wide else self._filtered(p, q, r, s)
        if answer != UNCERTAIN:
            self.sites.counts[IN_DISK + FLOAT] += 1
            return answer
        if self._is_as_heavy(p, s) and self._is_as_heavy(q, s) and self._is_as_heavy(r, s):
            return self.plain.in_disk(p, q, r, s)
        self.weighted.choose_three(s, p, q)
        self.weighted.choose(3, r)
        self.table.machine.place(8, 2 * self.count)
        return self.table.decide(self.in_the_plane, IN_DISK)

    def _is_as_heavy(self, p: int, q: int) -> bool:
        return self.table.compare_y(self.count + p, self.count + q) == 0

    def _filtered(self, p: int, q: int, r: int, s: int) -> int:
        ax, ay, aw = self._offset(p, s)
        bx, by, bw = self._offset(q, s)
        cx, cy, cw = self._offset(r, s)
        return filters.power_depth(ax, ay, bx, by, cx, cy, aw, bw, cw, self.unit)

    def _offset(self, p: int, origin: int) -> tuple[float, float, float]:
        if not self.table.tame:
            x, y = self.table.offset(p, origin)
            return x, y, self.table.offset(self.count + p, self.count + origin)[1]
        i, j, shift = 2 * p, 2 * origin, 2 * self.count + 1
        x, y = (
            self.table.high[i] - self.table.high[j],
            self.table.high[i + 1] - self.table.high[j + 1],
        )
        return x, y, self.table.high[shift + i] - self.table.high[shift + j]

    def on_a_line(self, p: int, q: int, s: int) -> int:
        """Return +1 if s, which is between p and q, keeps a strip between their cells."""
        self.weighted.choose_three(s, p, q)
        return self.table.decide(formulas.program_of(formulas.depth_on_a_line, 7), IN_DISK)
