"""Judges rounded cells in exact arithmetic, from their sides alone."""

import math
from itertools import product

import numpy as np
import shapely
from gmpy2 import mpq

from .cells import sides
from .euclidean import turn


def exact(point):
    return tuple(map(mpq, point))


def rings_of(shape):
    rings = shapely.get_rings(shapely.get_parts(shape))
    return [shapely.get_coordinates(ring)[:-1].tolist() for ring in rings]


def moments(rings, origin=(0, 0)):
    """Return the area, and its first moments about a point."""
    area = across = up = 0
    for ring in rings:
        for (x, y), (u, v) in sides([(mpq(x) - origin[0], mpq(y) - origin[1]) for x, y in ring]):
            twice = x * v - y * u
            area, across, up = (
                area + twice / 2,
                across + twice * (x + u) / 6,
                up + twice * (y + v) / 6,
            )
    return area, across, up


def assert_tiling(cells, distinct):
    """Every cell is valid and every side has one twin at most. Return the sides that have none."""
    shapes, owners = cells.to_shapely(), {}
    # GEOS overflows at the ends of the doubles' range. A power of two moves nothing.
    shift = -math.frexp(abs(cells.coordinates).max(initial=0))[1]
    scaled = (
        shapely.transform(shapes, lambda xy: np.ldexp(xy, shift)) if abs(shift) > 200 else shapes
    )
    assert shapely.is_valid(scaled).all(), "a rounded cell is invalid"
    for site in distinct:
        rings = rings_of(shapes[site])
        for side in (side for ring in rings for side in sides(list(map(tuple, ring)))):
            assert owners.setdefault(side, site) == site, "rounded cells overlap"
        assert (moments(rings)[0] > 0) == bool(rings), "a rounded cell is inside out"
    pairs = {(owners[p, q], owners[q, p]) for p, q in owners if (q, p) in owners}
    assert cells.neighbors.tolist() == sorted([a, b] for a, b in pairs if a < b), "neighbours"
    return [(p, q) for p, q in owners if (q, p) not in owners]


def assert_tiling_of_box(cells, distinct, box):
    outline = assert_tiling(cells, distinct)
    for p, q in outline:
        assert any(p[at % 2] == q[at % 2] == box[at] for at in range(4)), "there is a gap"
    left, bottom, right, top = exact(box)
    area = moments([[p, q, (0, 0)] for p, q in outline])[0]
    assert area == (right - left) * (top - bottom), "rounded cells do not tile the box"


def assert_same_cells(cells, expected, box, tolerance=0):
    """Compare areas and centroids with those of exact rings, given for some sites."""
    shapes, origin = cells.to_shapely(), exact(box[:2])
    size = max(mpq(box[2]) - origin[0], mpq(box[3]) - origin[1])
    shift = 2 * mpq(tolerance) + 4 * mpq(math.ulp(max(map(abs, box))))
    for site, rings in expected.items():
        own = rings_of(shapes[site])
        length = sum(
            abs(mpq(p[0]) - mpq(q[0])) + abs(mpq(p[1]) - mpq(q[1]))
            for ring in (*rings, *own)
            for p, q in sides(ring)
        )
        found, meant = moments(own, origin), moments(rings, origin)
        for mine, theirs, lever in zip(found, meant, (1, size, size), strict=True):
            assert abs(mine - theirs) <= length * shift * lever, f"cell {site} is not the exact one"
        if 1e-250 < size * size < 1e250:
            assert abs(mpq(cells.areas[site]) - found[0]) <= length * length / 2**48, "area"
            for axis in (0, 1) if found[0] * 2**20 > length * length else ():
                error = mpq(cells.centroids[site, axis]) - origin[axis] - found[1 + axis] / found[0]
                assert abs(error) < shift + length / 2**26, "centroid"


def assert_tiling_of_region(cells, distinct, region, whole):
    """`whole` is the cells in a box round the region, which GEOS then cuts."""
    outline, scale = assert_tiling(cells, distinct), region.length
    near = max(map(abs, region.bounds)) / 2**44
    for p, q in outline:
        middle = shapely.Point((p[0] + q[0]) / 2, (p[1] + q[1]) / 2)
        assert region.boundary.distance(middle) <= near, "there is a gap"
    assert abs(cells.areas[distinct].sum() - region.area) <= near * scale, (
        "the region is not covered"
    )
    return shapely.area(shapely.intersection(whole.to_shapely(), region)) - cells.areas


def assert_coverage(cells, distinct, region):
    """No two sides meet but end to end, no point is covered twice, and the area is the region's."""
    outline = [tuple(map(exact, side)) for side in assert_tiling(cells, distinct)]
    shapes = cells.to_shapely()[distinct]
    rings = [list(map(exact, ring)) for shape in shapes for ring in rings_of(shape)]
    every = {side for ring in rings for side in sides(ring)}
    for (p, q), (r, s) in product(outline, every):
        for a, b, c in ((p, q, r), (r, s, p)):
            assert turn(a, b, c) or not min(a, b) < c < max(a, b), "a corner is within a side"
        assert turn(p, q, r) * turn(p, q, s) >= 0 or turn(r, s, p) * turn(r, s, q) >= 0, "crossing"
    for (x, y), (u, v) in outline:
        z = (x + u) / 2 + (v - y) / 2**3000, (y + v) / 2 - (u - x) / 2**3000  # just outside
        above = [(p, q) for p, q in every if (p[1] > z[1]) != (q[1] > z[1])]
        assert not sum(turn(p, q, z) for p, q in above if (turn(p, q, z) > 0) == (q[1] > p[1]))
    meant = sum(
        abs(moments([ring])[0]) * (-1 if at else 1)
        for part in shapely.get_parts(region)
        for at, ring in enumerate(rings_of(part))
    )
    allowed = 2 * region.length * math.ulp(max(map(abs, region.bounds)))
    assert abs(moments(rings)[0] - meant) <= allowed, "the region is not covered"
