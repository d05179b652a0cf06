"""Whether triangles tile a polygon, by the exact areas in which they overlap."""

from itertools import combinations

from gmpy2 import mpq


def turn(p, q, r):
    return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])


def area(ring):
    return sum(turn((0, 0), ring[at - 1], ring[at]) for at in range(len(ring)))


def common_area(ring, triangle):
    """Clip any ring to a counter-clockwise triangle (Sutherland and Hodgman)."""
    for at in range(3):
        heights, kept = [turn(triangle[at - 1], triangle[at], p) for p in ring], []
        for k, (q, height) in enumerate(zip(ring, heights, strict=True)):
            p, before = ring[k - 1], heights[k - 1]
            if before * height < 0:
                share = before / (before - height)
                kept.append((p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])))
            kept += [q] * (height >= 0)
        ring = kept
    return abs(area(ring))


def faults(rings, rows):
    rings = [[(mpq(x), mpq(y)) for x, y in ring] for ring in rings]
    points = [p for ring in rings for p in ring]
    triangles = [[points[at] for at in row] for row in rows]
    triangles = [each if area(each) > 0 else each[::-1] for each in triangles if area(each)]
    within = [
        2 * common_area(rings[0], t) - sum(common_area(r, t) for r in rings) for t in triangles
    ]
    found = set()
    if any(part < area(each) for part, each in zip(within, triangles, strict=True)):
        found.add("outside the polygon")
    if any(common_area(*pair) for pair in combinations(triangles, 2)):
        found.add("overlap")
    if sum(within) < 2 * abs(area(rings[0])) - sum(abs(area(ring)) for ring in rings):
        found.add("gap")
    return found
