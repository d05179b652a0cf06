"""`Mesh`, the triangulation that can change."""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..degeneracy.duplicates import sorted_sites
from ..degeneracy.smooth.lifted_disks import euclidean_ties
from ..kernel.arguments import is_one_point
from ..kernel.arrays import NONE, IndexArray, read_only
from ..kernel.errors import InputError, excerpt
from ..kernel.sites.coordinates import Coordinates, exact_point, parts, taken
from ..kernel.sites.growing import GrowingSites, exponent_of
from ..mesh.dynamic import DynamicMesh
from ..tables.points import Points, padded, subset
from .base import counted
from .triangulation import Triangulation, euclidean_delaunay

USUAL_EXPONENTS = range(-60, 40)  # of first points that leave the scale as it is


class Mesh:
    """A Delaunay triangulation under L2, into which points go and from which they are removed.

    At every moment it has the triangles that `delaunay` gives for the points that are there. It
    starts with `points`, which keep their indices. An error or Ctrl-C leaves it whole.

    >>> mesh = Mesh([(0, 0), (4, 0), (0, 4)])
    >>> mesh.insert((1, 1)), mesh.insert((4, 0)), len(mesh.simplices)
    (3, 1, 3)
    >>> mesh.remove(0)
    >>> sorted(mesh.simplices[0].tolist())
    [1, 2, 3]
    """

    def __init__(self, points: Any = ()) -> None:
        self._given = given = Points(points)
        self._start(given, given)
        self._dynamic.leave_out(sorted_sites(given)[1].copies)
        self._dynamic.prepare(0)

    def _start(self, points: Coordinates, sample: Coordinates) -> None:
        """Choose the scale by a sample."""
        exponent = exponent_of(sample)
        shift = 0 if exponent is None or exponent in USUAL_EXPONENTS else 10 - exponent
        store = GrowingSites(1 if exponent is None else parts(sample)[1], shift)
        store.extend(points)
        self._kept: tuple[int, dict[str, Any]] = NONE, {}
        self._dynamic = DynamicMesh(store, partial(euclidean_ties, store.sites))
        self._has_a_scale = exponent is not None

    def __len__(self) -> int:
        self._dynamic.prepare(0)
        return self._dynamic.size

    def __repr__(self) -> str:
        return f"<Mesh: {counted(len(self), 'point')}, {counted(len(self.simplices), 'triangle')}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self.points, np.flatnonzero(~self.present))

    def insert(self, point: Any) -> Any:
        """Add a point, and return its index, or that of the point which is there already.

        An array of points gives int32 (m,). If one of them is refused, none goes in.
        """
        if (index := self._dynamic.insert_doubles(point)) >= 0:
            return index
        is_single = is_one_point(point)
        points = Points([point] if is_single else point)
        if not self._has_a_scale and exponent_of(points) is not None:
            self._rescale(points)
        dynamic = self._dynamic
        if is_single:
            dynamic.prepare(1)
            dynamic.store.put(dynamic.store.count, exact_point(points, 0))
            return dynamic.insert()
        numbering = sorted_sites(points)[1]
        first = np.sort(numbering.first)
        found = np.full(len(points), NONE, np.int32)
        found[first] = self._answers(dynamic.twin, taken(points, first)) if len(self) else NONE
        new = first[found[first] == NONE]
        found[new] = dynamic.store.count + np.arange(len(new))
        dynamic.prepare(len(new))
        dynamic.store.put_all(taken(points, new))
        dynamic.insert_all(len(new))
        return found[numbering.first[numbering.site_of_point()]]

    def _rescale(self, sample: Coordinates) -> None:
        """Only the origin has been inserted so far."""
        other = Mesh.__new__(Mesh)
        other._start(self.points, sample)
        other._dynamic.leave_out(np.flatnonzero(~self.present).astype(np.int32))
        vars(self).update(vars(other))

    def remove(self, index: int) -> None:
        """Take a point out. Its index is not used again."""
        try:
            site = operator.index(None if isinstance(index, bool) else index)  # type: ignore[arg-type]
        except TypeError:
            raise InputError(f"remove takes one index, not {excerpt(index)}") from None
        if not 0 <= site < self._dynamic.store.count:
            raise InputError(f"there is no point {site} among {self._dynamic.store.count:,}")
        if not self._dynamic.has(site):
            raise InputError(f"point {site} is not in the mesh: it was removed, or is a duplicate")
        self._dynamic.remove(site)

    def _derived(self, name: str, make: Callable[[], Any]) -> Any:
        self._dynamic.prepare(0)
        if self._kept[0] != self._dynamic.changes:
            self._kept = self._dynamic.changes, {}
        if name not in (kept := self._kept[1]):
            kept[name] = make()
        return kept[name]

    @property
    def points(self) -> Points:
        """A point for each index, including those that were removed."""
        found: Points = self._derived(
            "points", lambda: padded(self._given, self._dynamic.store.coordinates())
        )
        return found

    @property
    def present(self) -> NDArray[np.bool_]:
        """bool (n,): which of `points` are in the mesh."""
        found = np.zeros(self._dynamic.store.count, bool)
        found[self._dynamic.present()] = True
        return read_only(found)

    @property
    def _rows(self) -> IndexArray:
        found: IndexArray = self._derived("rows", self._dynamic.rows)
        return found

    @property
    def simplices(self) -> IndexArray:
        """int32 (m, 3): the triangles now, each counter-clockwise. Later changes leave it as is."""
        found: IndexArray = self._derived(
            "simplices", lambda: read_only(self._dynamic.mesh.triangles().take(self._rows, axis=0))
        )
        return found

    def _answers(self, ask: Callable[[int], int], points: Coordinates) -> IndexArray:
        self._dynamic.prepare(len(points))
        self._dynamic.store.put_all(points)
        return self._dynamic.answers(ask, len(points))

    def _ask(self, ask: Callable[[int], int], points: Any) -> Any:
        if not is_one_point(points):
            return self._answers(ask, Points(points))
        place, store = exact_point(Points([points]), 0), self._dynamic.store
        self._dynamic.prepare(1)
        store.put(store.count, place)
        return ask(store.count)

    def find_simplex(self, points: Any) -> Any:
        """As for a `Triangulation`: the first row of `simplices` that holds a point, or -1."""
        found = self._ask(self._dynamic.holder, points)
        rows = np.where(found == NONE, NONE, self._rows.searchsorted(np.int32(found)))
        return rows.astype(np.int32) if rows.ndim else int(rows)

    def nearest(self, points: Any) -> Any:
        """Return the index of the nearest point, or int32 (m,). A tie goes to the least (x, y)."""
        found = self._ask(self._dynamic.nearest, points)
        if not len(self) and np.size(found):
            raise InputError("a mesh with no points has no nearest one")
        return found

    def freeze(self) -> Triangulation:
        """Return the `Triangulation` of the points that are `present`, in order of index."""
        return euclidean_delaunay(subset(self.points, self._dynamic.present()))


def _restored(points: Points, absent: IndexArray) -> Mesh:
    mesh = Mesh.__new__(Mesh)
    mesh._given = points
    mesh._start(points, points)
    mesh._dynamic.leave_out(absent)
    return mesh
