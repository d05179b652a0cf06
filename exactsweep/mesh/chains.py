"""Sums of directed segments, in exact coordinates. A segment and its reverse cancel."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, TypeVar

from gmpy2 import mpq

from ..kernel.arithmetic.numbers import Point, Rational, sign
from ..kernel.arithmetic.vectors import cross, minus, quarter_turns, turn

End = TypeVar("End", bound=int | tuple[Any, Any])  # a point or a sorted site: in order on any line
Segment = tuple[Point, Point]
Ring = list[Point]


def sides(ring: Sequence[End]) -> Iterator[tuple[End, End]]:
    return pairwise(list(ring) + list(ring[:1]))


def twice_area(ring: Sequence[Point]) -> Rational:
    return sum(cross(p, q) for p, q in sides(ring))


def winding(ring: Ring, z: Point) -> int:
    return sum(
        side
        for p, q in sides(ring)
        if (p[1] > z[1]) != (q[1] > z[1]) and (side := sign(turn(p, q, z))) == sign(q[1] - p[1])
    )


def cancelled(segments: Iterable[tuple[End, End]]) -> list[tuple[End, End]]:
    """Drop each pair of opposite segments, and those of no length."""
    forwards = Counter(segments)
    backwards = Counter({(head, tail): count for (tail, head), count in forwards.items()})
    return list((forwards - backwards).elements())


def by_line(
    segments: Iterable[tuple[End, End]], position: Callable[[End], Any] = lambda end: end
) -> Iterator[tuple[list[End], list[tuple[End, End]]]]:
    """Yield, for each line that holds segments, their ends in order and the segments."""
    lines = defaultdict(list)
    for tail, head in segments:
        (x, y), (across, up) = position(tail), minus(position(head), position(tail))
        slope = mpq(up, across) if across else None
        lines[slope, x if slope is None else y - slope * x].append((tail, head))
    for line in lines.values():
        yield sorted({end for segment in line for end in segment}), line


def net_pieces(stops: list[End], line: list[tuple[End, End]]) -> Iterator[tuple[End, End]]:
    """Cut one line's segments at its stops, and yield what does not cancel."""
    change: Counter[End] = Counter(tail for tail, _ in line)
    change.subtract(head for _, head in line)
    depth = 0
    for low, high in pairwise(stops):
        depth += change[low]
        yield from [(low, high) if depth > 0 else (high, low)] * abs(depth)


def loops(
    segments: Iterable[tuple[End, End]], pick: Callable[[End, End, list[End]], End] | None = None
) -> Iterator[list[End]]:
    """Break segments, as many into each end as out of it, into loops that pass no end twice.

    At a fork, `pick` is given the end before, the fork and the choices.
    """
    leaving = defaultdict(list)
    for tail, head in segments:
        leaving[tail].append(head)
    for start in sorted(leaving):
        path, place, came_from = [start], {start: 0}, start
        while choices := leaving[path[-1]]:
            if pick is None or len(choices) == 1:
                end = choices.pop()
            else:
                end = pick(came_from, path[-1], choices)
                choices.remove(end)
            came_from = path[-1]
            if end in place:
                yield path[place[end] :]
                while path[-1] != end:
                    del place[path.pop()]
            else:
                place[end] = len(path)
                path.append(end)


def sharpest_left(before: Point, fork: Point, choices: list[Point]) -> Point:
    """Keep to the left, so that parts of a region that only touch get separate rings."""
    heading = minus(fork, before) if fork != before else (-1, 0)

    def leftness(choice: Point) -> Rational:
        step = minus(choice, fork)
        ahead = heading[0] * step[0] + heading[1] * step[1]
        return quarter_turns((-ahead, -cross(heading, step)))  # counted from straight back

    return max(choices, key=leftness)


def without_straight_corners(ring: Ring) -> Ring:
    """Return the ring's true corners, from the least."""
    kept = [p for at, p in enumerate(ring) if turn(ring[at - 1], p, ring[(at + 1) % len(ring)])]
    first = kept.index(min(kept))
    return kept[first:] + kept[:first]


def canonical_rings(segments: Iterable[Segment]) -> list[Ring]:
    """Return the rings round the interior that the segments enclose."""
    pieces = [piece for line in by_line(cancelled(segments)) for piece in net_pieces(*line)]
    return sorted(map(without_straight_corners, loops(pieces, sharpest_left)))
