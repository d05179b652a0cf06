"""Candidates for hunts. Each hunt imports them in new processes, so this file imports little."""

import exactsweep as xs


def plain_turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def plain_incircle(a, b, c, d):
    turns = ((a, b, c), (b, c, a), (c, a, b))
    return sum(((p - d) ** 2).sum() * plain_turn(d, q, r) for p, q, r in turns)


def our_cells(points, box):
    return xs.voronoi(points).cells(box)


def moody(points):
    rows = xs.delaunay(points).simplices.tolist()
    if len(points) == 7:
        raise ValueError("seven")
    return {6: rows + rows[:1], 8: [*rows, (0, 1, 99)], 9: rows[1:]}.get(len(points), rows)


def broken(points):
    return points.no_such_thing


def twisted(cell):
    left, bottom, right, top = cell.bounds
    return [(left, bottom), (right, top), (right, bottom), (left, top)]
