"""From a constrained triangulation and bounds on its triangles to a finer one."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ..degeneracy.smooth.lifted_disks import euclidean_ties
from ..diagram.enclosures import half_edge_weights
from ..kernel.arithmetic.numbers import Rational, nearest_double, nearest_pair, to_rational
from ..kernel.arithmetic.precisions import working_precision
from ..kernel.arrays import NONE, IndexArray
from ..kernel.errors import InputError, excerpt
from ..kernel.sites.coordinates import Coordinates, exact_point
from ..kernel.sites.growing import GrowingSites, store_of
from ..mesh.channels import narrowest_channel
from ..mesh.edges import FAR, edge_keys, edges_of_keys
from ..mesh.refinement import MOST_NEW_POINTS, Refiner
from ..mesh.triangles import TriangleMesh, closed_mesh
from .constraints import Constrained

GREATEST_ANGLE = 30  # above it, a new side can be shorter than the one that called for it
BEYOND_ANY_AREA = 2**119  # twice over, in a frame


def _bound(name: str, value: Any) -> Rational:
    try:
        return to_rational(value)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _slope(min_angle: Any) -> float:
    """Return a double just above its tangent. No angle among rationals is exactly at the bound."""
    if min_angle is None:
        return 0.0
    if not 0 <= (angle := _bound("min_angle", min_angle)) <= GREATEST_ANGLE:
        raise InputError(
            f"min_angle must be from 0 to {GREATEST_ANGLE} degrees, not {excerpt(min_angle)}; "
            "beyond that, refinement need not end"
        )
    with working_precision(128):
        near = nearest_double(mpq(gmpy2.tan(gmpy2.const_pi() * angle / 180)))
    return math.nextafter(near, 1) if angle else 0.0


def _twice_area(store: GrowingSites, triangles: IndexArray, max_area: Any) -> tuple[Rational, int]:
    """Return the bound in the frame's scale, and about how many points it calls for."""
    if max_area is None or (isinstance(max_area, float) and max_area == math.inf):
        return mpq(BEYOND_ANY_AREA), 0
    if (area := _bound("max_area", max_area)) <= 0:
        raise InputError(f"max_area must be positive, not {excerpt(max_area)}")
    bound = min(2 * area * store.frame.scale**2, mpq(BEYOND_ANY_AREA))
    a, b, c = store.frame.high[triangles.T]
    count = (
        mpq(float(((b - a)[:, 0] * (c - a)[:, 1] - (b - a)[:, 1] * (c - a)[:, 0]).sum())) / bound
    )
    if count > MOST_NEW_POINTS:
        raise InputError(f"max_area must be at least the whole area over {MOST_NEW_POINTS:,}")
    return bound, int(count * 4 / 5)


def _walls(mesh: TriangleMesh, count: int, found: Constrained) -> tuple[IndexArray, Constrained]:
    """Return each half-edge's piece. If there are none, the border of `count` triangles serves."""
    if len(found.pieces):
        numbers = np.arange(1, len(found.pieces) + 1, dtype=np.int32)
        return half_edge_weights(mesh.triangles(), found.pieces, numbers) - 1, found
    pieces, walls = mesh.triangles()[count:, :2].copy(), np.full(mesh.size, NONE, np.int32)
    outer = np.arange(3 * count, mesh.size, 3)
    walls[outer] = walls[np.asarray(mesh.twins)[outer]] = np.arange(len(outer))
    return walls, replace(found, pieces=pieces, weights=np.ones(len(pieces), np.int32))


def refined(
    points: Coordinates,
    found: Constrained,
    inside: NDArray[np.bool_],
    min_angle: Any,
    max_area: Any,
) -> tuple[Coordinates, Constrained, int]:
    """Also return how many of the new triangles are inside. Those come first."""
    slope, store, given = _slope(min_angle), store_of(points), found.mesh.triangles
    twice_area, expected = _twice_area(store, given.compress(inside, axis=0), max_area)
    mesh = closed_mesh(given, len(points), FAR)
    (walls, found), is_inside = _walls(mesh, len(given), found), np.zeros(mesh.size // 3, np.int32)
    is_inside[: len(given)] = inside
    needed, site = narrowest_channel(store, mesh, walls, is_inside)
    if needed * slope > MOST_NEW_POINTS:
        raise InputError(
            f"two segments near {nearest_pair(exact_point(points, site))} run so close together "
            f"that this angle needs more than {MOST_NEW_POINTS:,} new points"
        )
    disks = partial(euclidean_ties, store.sites)
    refiner = Refiner(store, disks, mesh, walls, is_inside, found.pieces)
    apexes = np.array(refiner.run(slope, twice_area, expected), np.int32)
    triangles, is_inside, walls = refiner.result()
    corners, twins, halves = (
        triangles.reshape(-1),
        np.asarray(mesh.twins),
        np.flatnonzero(walls >= 0),
    )
    halves = halves[halves < twins[halves]]
    order = np.argsort(keys := edge_keys(corners[halves], corners[twins[halves]]))
    numbering, added = found.mesh.numbering, np.arange(len(points), store.count, dtype=np.int32)
    inner = triangles.compress(is_inside, axis=0)
    whole = replace(
        found.mesh,
        numbering=replace(numbering, first=np.append(numbering.first, added)),
        triangles=np.concatenate([inner, triangles[(is_inside == 0) & (triangles[:, 2] >= 0)]]),
        counts=memoryview(store.sites.counts).tolist(),
    )
    weights = found.weights[walls[halves[order]]]
    return (
        store.coordinates(),
        Constrained(whole, edges_of_keys(keys[order]), weights, apexes),
        len(inner),
    )
