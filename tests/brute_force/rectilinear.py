"""The L-infinity Delaunay triangulation by its definition, in exact arithmetic.

The definition is that of Shute, Deneen and Thomborson (1987), section 2. As in their Lemma 5.3,
the square crossing condition speaks only of squares with no site inside.
"""

from itertools import combinations, pairwise, product
from math import lcm

from .euclidean import exact, turn


def even_integers(points):
    """Scaled so that midpoints are integers too."""
    points = exact(points)
    scale = 2 * lcm(*(value.denominator for point in points for value in point))
    return [(int(x * scale), int(y * scale)) for x, y in points]


def empty_squares(sites):
    """The sites on two opposite closed sides, and whether the other two open sides have none.

    Every empty square with sites on two opposite sides is covered: as it slides between their
    lines, nothing changes except where one of its other sides meets a site.
    """
    for axis in (0, 1):
        for low, high in combinations(sorted({p[axis] for p in sites}), 2):
            size = high - low
            strip = [p for p in sites if low <= p[axis] <= high]
            stops = sorted({p[1 - axis] - shift for p in strip for shift in (0, size)})
            for start in stops + [(a + b) // 2 for a, b in pairwise(stops)]:
                held = [p for p in strip if start <= p[1 - axis] <= start + size]
                between = [p for p in held if low < p[axis] < high]
                if not any(start < p[1 - axis] < start + size for p in between):
                    one, other = ([p for p in held if p[axis] == end] for end in (low, high))
                    yield one, other, not between


def cross(first, second):
    return all(
        turn(*one, other[0]) * turn(*one, other[1]) < 0
        for one, other in ((first, second), (second, first))
    )


def is_plane(sites, segments):
    """Two edges that overlap are the same edge, or one has an end inside the other."""
    return (
        all(p != q for p, q in segments)
        and len(set(map(frozenset, segments))) == len(segments)
        and not any(
            min(p, q) < s < max(p, q) and not turn(p, q, s) for p, q in segments for s in sites
        )
        and not any(cross(*pair) for pair in combinations(segments, 2))
    )


def count_bounded_faces(sites, segments):
    """Euler's formula: edges - sites + components."""
    part = {p: frozenset([p]) for p in sites}
    for p, q in segments:
        merged = part[p] | part[q]
        part.update(dict.fromkeys(merged, merged))
    return len(segments) - len(sites) + len(set(part.values()))


def bounded_faces(points, edges):
    """The triangular faces of a plane graph: its cycles of three with no site inside."""
    points = [tuple(point) for point in points]
    sites = set(points)
    joined = {frozenset((points[i], points[j])) for i, j in edges}
    return {
        frozenset((p, q, r))
        for p, q, r in combinations(sites, 3)
        if all(frozenset(pair) in joined for pair in ((p, q), (q, r), (r, p)))
        and turn(p, q, r)
        and not any(turn(p, q, s) == turn(q, r, s) == turn(r, p, s) for s in sites)
    }


def violations(points, edges):
    """The parts of the definition that the edges break. Only a plane graph has faces to judge."""
    points, edges = even_integers(points), list(edges)
    sites = set(points)
    segments = [(points[i], points[j]) for i, j in edges]
    joined = {frozenset(segment) for segment in segments if len(set(segment)) == 2}
    found = set()
    if not is_plane(sites, segments):
        found.add("not plane")
    elif len(bounded_faces(points, edges)) != count_bounded_faces(sites, segments):
        found.add("face not triangular")
    # An empty square through two sites shrinks to one that has them on opposite sides.
    delaunay = set()
    for one, other, clear in empty_squares(sites):
        across = set(map(frozenset, product(one, other)))
        delaunay |= across
        if across and clear and not across & joined:
            found.add("square not crossed")
    if joined - delaunay:
        found.add("edge not Delaunay")
    return found


def spanning_tree_length(points, distance):
    """Prim's algorithm over all pairs, for a symmetric function distance(p, q)."""
    sites = sorted({tuple(point) for point in points})
    gaps = {p: distance(sites[0], p) for p in sites[1:]}
    total = 0
    while gaps:
        nearest = min(gaps, key=gaps.get)
        total += gaps.pop(nearest)
        gaps = {p: min(gap, distance(nearest, p)) for p, gap in gaps.items()}
    return total
