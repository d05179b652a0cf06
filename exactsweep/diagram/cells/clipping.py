"""A cell's border, closed far away and clipped exactly to a box."""

from collections.abc import Sequence

from ...kernel.arithmetic.numbers import Point, Rational
from ...kernel.arithmetic.vectors import quarter_turns, turn
from ...mesh.chains import Ring, canonical_rings, sides, twice_area
from ..geometry.base import Path
from ..window import Window

_AXES = ((1, 0), (0, 1), (-1, 0), (0, -1))


def clipped_cell(border: Sequence[Path], window: Window, is_exact: bool) -> list[Ring]:
    """Return the rings of the part of the box that is on the left of the border's paths."""
    xmin, ymin, xmax, ymax, _ = window
    if not border:
        return [[(xmin, ymin), (xmax, ymin), (xmax, ymax), (xmin, ymax)]]
    ring = _closed(border, window, 0)
    # Parallel ends bound a strip, or else all that is round one. Only polylines turn inside out.
    ends = ((border[at - 1].direction, path.back_direction) for at, path in enumerate(border))
    is_strip = any(out and back and quarter_turns(out) == quarter_turns(back) for out, back in ends)
    if is_exact and is_strip and twice_area(ring) < 0:
        ring = _closed(border, window, 4)
    if not all(xmin <= x <= xmax and ymin <= y <= ymax for x, y in ring):
        ring = clipped_ring(ring, window)
    return _if_convex(ring) or canonical_rings(sides(ring))


def _if_convex(ring: Ring) -> list[Ring]:
    """Return a strictly convex ring from its least corner, and nothing for any other."""
    ring = [corner for at, corner in enumerate(ring) if corner != ring[at - 1]]
    if len(ring) < 3:
        return []
    threes = [(ring[at - 2], ring[at - 1], ring[at]) for at in range(len(ring))]
    if not all(turn(*three) > 0 for three in threes) or sum(p > q < r for p, q, r in threes) != 1:
        return []
    first = ring.index(min(ring))
    return [ring[first:] + ring[:first]]


def clipped_ring(ring: Ring, box: Sequence[Rational]) -> Ring:
    for at, way in enumerate((1, 1, -1, -1)):
        ring = _clipped(ring, at % 2, box[at], way)
    return ring


def _closed(border: Sequence[Path], window: Window, detour: int) -> Ring:
    """Join the ends at infinity by a detour that keeps well clear of the box.

    `detour` is a number of quarter turns to add to the first of them.
    """
    if all(path.direction is None for path in border):
        return [point for path in border for point in path.points]
    extent = [*window[:4], *(value for path in border for point in path.points for value in point)]
    far = 8 * max(map(abs, extent))

    def beyond(origin: Point, direction: Point) -> Point:
        reach = far / max(map(abs, direction))
        return origin[0] + reach * direction[0], origin[1] + reach * direction[1]

    ring: Ring = []
    for path, following in zip(border, [*border[1:], border[0]], strict=True):
        ring += path.points
        if path.direction is not None and following.back_direction is not None:
            leaves, enters = (
                quarter_turns(path.direction),
                quarter_turns(following.back_direction),
            )
            last = int(enters if enters >= leaves else enters + 4) + detour
            passed, detour = range(int(leaves) + 1, last + 1), 0
            ring.append(beyond(path.points[-1], path.direction))
            ring += (beyond((0, 0), _AXES[quarter % 4]) for quarter in passed)
            ring.append(beyond(following.points[0], following.back_direction))
    return ring


def _clipped(ring: Ring, axis: int, bound: Rational, way: int) -> Ring:
    """Press what is beyond the bound onto it. Sides that then overlap cancel later."""
    kept = []
    for p, q in sides(ring):
        p_depth, q_depth = way * (p[axis] - bound), way * (q[axis] - bound)
        if p_depth >= 0:
            kept.append(p)
        if p_depth * q_depth < 0:
            share = p_depth / (p_depth - q_depth)
            kept.append((p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])))
    return kept
