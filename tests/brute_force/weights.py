"""Weighted diagrams from their definitions. A site is (x, y, w), in rationals."""

from itertools import combinations, pairwise

import gmpy2
from gmpy2 import mpfr, mpq


def area(p, q, r):
    return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])


def winners(sites):
    """The index of the heaviest at each place, and of those the first, in (x, y) order."""
    best = {}
    for at, (x, y, w) in enumerate(sites):
        if (x, y) not in best or w > sites[best[x, y]][2]:
            best[x, y] = at
    return [best[place] for place in sorted(best)]


def height(site, way):
    """`way` is -1 for the farthest site, whose lifted points are turned over."""
    return way * (site[0] ** 2 + site[1] ** 2 - site[2])


def is_under(sites, shares, s, way):
    """Is a site under a mix of others? Each is raised infinitely more than any lesser one."""
    shares = shares | {s: -1}
    gap = sum(share * height(sites[at], way) for at, share in shares.items())
    rises = [way * shares[at] for at in sorted(shares, key=sites.__getitem__, reverse=True)]
    return next(each for each in [gap, *rises] if each) > 0


def triangles(sites, chosen, way=1):
    found = set()
    for i, j, k in combinations(chosen, 3):
        p, q, r = sites[i], sites[j], sites[k]
        if whole := area(p, q, r):
            for s in set(chosen) - {i, j, k}:
                z = sites[s]
                shares = {i: area(z, q, r), j: area(p, z, r), k: area(p, q, z)}
                if is_under(sites, {at: v / whole for at, v in shares.items()}, s, way):
                    break
            else:
                found.add(frozenset((i, j, k)))
    return found


def chain(sites, line):
    """The edges between sites on one line."""

    def is_kept(i, s, j):
        axis = sites[i][0] == sites[j][0]
        share = (sites[s][axis] - sites[i][axis]) / (sites[j][axis] - sites[i][axis])
        return is_under(sites, {i: 1 - share, j: share}, s, 1)

    kept = [
        s
        for at, s in enumerate(line)
        if all(is_kept(i, s, j) for i in line[:at] for j in line[at + 1 :])
    ]
    return set(map(frozenset, pairwise(kept)))


def power(site, z, way):
    return way * ((z[0] - site[0]) ** 2 + (z[1] - site[1]) ** 2 - site[2])


def cell(sites, at, box, way):
    """Cut the box by every other site's half-plane."""
    left, bottom, right, top = box
    ring = [(left, bottom), (right, bottom), (right, top), (left, top)]
    for other in sites:
        leads = [power(other, z, way) - power(sites[at], z, way) for z in ring]
        old, ring = list(zip(ring, leads, strict=True)), []
        for (p, a), (q, b) in zip(old, old[1:] + old[:1], strict=True):
            ring += [p] * (a >= 0)
            if a * b < 0:
                ring.append(tuple((b * u - a * v) / (b - a) for u, v in zip(p, q, strict=True)))
    return ring


def area_of(ring):
    return sum(area((0, 0), ring[at - 1], ring[at]) for at in range(len(ring))) / mpq(2)


def power_centers(sites, chosen, way):
    for three in combinations(chosen, 3):
        p, q, r = (sites[at] for at in three)
        if whole := area(p, q, r):
            a, b = (height(each, 1) - height(p, 1) for each in (q, r))
            x = (a * (r[1] - p[1]) - b * (q[1] - p[1])) / (2 * whole)
            yield three[0], (x, (b * (q[0] - p[0]) - a * (r[0] - p[0])) / (2 * whole))


def shown(sites, way):
    """The sites whose cells have an area. A box that holds all bisectors' crossings shows each."""
    chosen = winners(sites)
    reach = [abs(v) for _, z in power_centers(sites, chosen, way) for v in z]
    for p, q in combinations([sites[at] for at in chosen], 2):
        reach.append(abs(height(p, 1) - height(q, 1)) / max(abs(p[0] - q[0]), abs(p[1] - q[1])))
    far = 2 * max(reach, default=0) + mpq(1)
    return [at for at in chosen if area_of(cell(sites, at, (-far, -far, far, far), way))]


def nearest(sites, chosen, z, way):
    least = min(power(sites[at], z, way) for at in chosen)
    return [at for at in chosen if power(sites[at], z, way) == least]


def power_vertices(sites, chosen, way):
    """Each vertex, and the sites round it."""
    found = {z: at for at, z in power_centers(sites, chosen, way)}
    owners = {z: nearest(sites, chosen, z, way) for z in found}
    return {z: set(each) for z, each in owners.items() if len(each) > 2}


def open_disks(sites):
    """Those that lie in no other."""
    return [
        at
        for at in winners(sites)
        for x, y, r in [sites[at]]
        if not any(s > r and (x - u) ** 2 + (y - v) ** 2 <= (s - r) ** 2 for u, v, s in sites)
    ]


def precision(sites):
    """Return a context in which whatever agrees to half the bits is equal."""
    bits = sum(max(n.bit_length() for n in v.as_integer_ratio()) for v in max(sites, key=_bits))
    return gmpy2.context(precision=400 + 60 * bits)


def _bits(site):
    return sum(n.bit_length() for v in site for n in v.as_integer_ratio())


def nearest_disks(sites, chosen, z):
    gaps = {
        at: gmpy2.hypot(z[0] - sites[at][0], z[1] - sites[at][1]) - sites[at][2] for at in chosen
    }
    least, noise = min(gaps.values()), mpfr(2) ** (-gmpy2.get_context().precision // 2)
    return [at for at in chosen if gaps[at] - least < noise]


def touching_circles(p, q, r):
    """The differences of (x - a)² + (y - b)² = (t + r)² give a line, which meets a cone."""
    rows = [[2 * (s[0] - p[0]), 2 * (s[1] - p[1]), 2 * (s[2] - p[2])] for s in (q, r)]
    sides = [s[0] ** 2 + s[1] ** 2 - s[2] ** 2 - p[0] ** 2 - p[1] ** 2 + p[2] ** 2 for s in (q, r)]
    way = [rows[0][k - 2] * rows[1][k - 1] - rows[0][k - 1] * rows[1][k - 2] for k in range(3)]
    if not any(way):
        return
    k, start = next(k for k in range(3) if way[k]), [mpq(0)] * 3
    start[k - 2] = (sides[0] * rows[1][k - 1] - sides[1] * rows[0][k - 1]) / way[k]
    start[k - 1] = (sides[1] * rows[0][k - 2] - sides[0] * rows[1][k - 2]) / way[k]
    offset = start[0] - p[0], start[1] - p[1], start[2] + p[2]
    a, b, c = (
        u[0] * v[0] + u[1] * v[1] - u[2] * v[2]
        for u, v in ((way, way), (way, offset), (offset, offset))
    )
    if not a:
        steps = [-c / (2 * b)] if b else []
    else:
        steps = [(k * gmpy2.sqrt(b * b - a * c) - b) / a for k in (1, -1) if b * b > a * c]
    for step in steps:
        if offset[2] + step * way[2] > 0:  # the cone's upper half
            yield start[0] + step * way[0], start[1] + step * way[1]


def disk_vertices(sites, chosen):
    """Each vertex as two doubles, with the sites round it."""
    found = []
    for three in combinations(chosen, 3):
        for z in touching_circles(*(sites[at] for at in three)):
            if (owners := nearest_disks(sites, chosen, z))[:3] == list(three):
                noise = mpfr(2) ** (-gmpy2.get_context().precision // 2)
                ratios = (v.as_integer_ratio() if abs(v) > noise else (0, 1) for v in z)
                found.append((*(int(a) / int(b) for a, b in ratios), sorted(owners)))
    return sorted(found)
