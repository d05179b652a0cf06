"""What a refined mesh must be, and Sibson's shares by clipping cells."""

import math
from collections import Counter
from fractions import Fraction

from .constrained import area
from .euclidean import squared_distance, twice_area


def is_thin(corners, degrees, lean=-1):
    """Exact, for a slope that is a little less than the angle's, or a little more."""
    slope = Fraction(math.tan(math.radians(degrees))) * (1 + Fraction(lean, 10**14))
    p, q, r = corners
    return any(
        area(p, q, r) < slope * ((b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1]))
        for a, b, c in ((p, q, r), (q, r, p), (r, p, q))
    )


def border(triangles):
    """Return the directed sides that no other triangle has the other way round."""
    sides = Counter((row[at - 1], row[at]) for row in triangles for at in range(3))
    assert set(sides.values()) <= {1}, "two triangles lie on one side of an edge"
    return {(p, q) for p, q in sides if (q, p) not in sides}


def nearer_part(ring, site, other):
    found = []
    leads = [squared_distance(z, other) - squared_distance(z, site) for z in ring]
    for at, q in enumerate(ring):
        p, before, after = ring[at - 1], leads[at - 1], leads[at]
        if before * after < 0:
            share = before / (before - after)
            found.append((p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])))
        found += [q] if after >= 0 else []
    return found


def sibson(sites, query):
    """Return each site's share. The query is strictly within the hull, and no site."""
    far = Fraction(2) ** 12000
    cell = [(-far, -far), (far, -far), (far, far), (-far, far)]
    for site in sites:
        cell = nearer_part(cell, query, site)
    assert max(abs(value) for corner in cell for value in corner) < far
    shares = {}
    for site in sites:
        part = cell
        for other in sites:
            part = part if other == site else nearer_part(part, site, other)
        shares[site] = twice_area(part) / twice_area(cell) if part else 0
    return shares
