"""The disk that touches three points or sides, and the questions about it, each as one formula.

A segment has two *sides*, each with the plane on its left. A site is an anchor, which is the point
or the side's tail, and the side's normal. The three are touched in counter-clockwise order. Where
a quadratic has two forms, each serves the sign for which it cancels nothing.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

from ..arithmetic.numbers import Point
from ..arithmetic.reals import signum, sqrt
from ..arithmetic.vectors import cross, dot, lift, minus, turn
from ..euclidean.formulas import center
from ..formulas.programs import Program
from ..formulas.tapes import Formula, written_down

# The kinds of disk, the simplest first. An END is a point together with a side that ends there.
CORNER, THREE_POINTS, END_AND_POINT, END_AND_SIDE, THREE_SIDES = range(5)
POINTS_ALONG, POINTS_AGAINST, SIDES_OPENING, SIDES_CLOSING, AT_INFINITY = range(5, 10)
AXIAL, DIAGONAL, SLANTED = range(3)  # the most general direction among a disk's sides
ALONG, ACROSS, CUTS, HOLDS, TURN_WITH_A_SIDE, TURN_WITH_TWO_SIDES = range(6)


class Site(NamedTuple):
    anchor: Point
    normal: Point

    def height(self, p: Point) -> Any:
        return dot(self.normal, minus(p, self.anchor))


class Disk(NamedTuple):
    """Its centre is (x, y) / divisor from the first anchor, and the divisor is positive."""

    x: Any
    y: Any
    divisor: Any
    square: Any  # of the radius times the divisor

    def from_point(self, p: Point) -> Point:
        return self.x - self.divisor * p[0], self.y - self.divisor * p[1]


def _through_the_anchor(x: Any, y: Any, divisor: Any) -> Disk:
    return Disk(x, y, divisor, lift((x, y)))


def _in_the_frame(axis: Point, along: Any, across: Any, divisor: Any) -> Disk:
    x, y = axis
    return _through_the_anchor(along * x - across * y, along * y + across * x, divisor)


def three_points(p: Site, q: Site, r: Site) -> Disk:
    return _through_the_anchor(*center(minus(q.anchor, p.anchor), minus(r.anchor, p.anchor)))


def end_and_point(p: Site, own: Site, q: Site) -> Disk:
    step = minus(q.anchor, p.anchor)
    return _in_the_frame(own.normal, lift(step), 0, 2 * dot(own.normal, step))


def end_and_side(p: Site, own: Site, other: Site) -> Disk:
    gap = minus(own.normal, other.normal)
    return _in_the_frame(own.normal, 2 * other.height(p.anchor), 0, lift(gap))


def three_sides(first: Site, second: Site, third: Site) -> Disk:
    (a, h), (b, k) = (
        (minus(first.normal, each.normal), each.height(first.anchor)) for each in (second, third)
    )
    x, y = h * b[1] - k * a[1], k * a[0] - h * b[0]
    return Disk(x, y, cross(a, b), dot(first.normal, (x, y)) ** 2)


def two_points(p: Site, q: Site, side: Site, is_along: bool) -> Disk:
    """`is_along` if the way from p to q goes forwards along the side."""
    step, h, k = minus(q.anchor, p.anchor), side.height(p.anchor), side.height(q.anchor)
    size = lift(step) * lift(side.normal)
    lean, root = (h + k) * cross(step, side.normal), 2 * sqrt(size * (h * k))
    if is_along:
        along, across = dot(step, side.normal) ** 2, lean + root
    else:
        along, across = root - lean, (h + k) ** 2 - size
    return _in_the_frame(step, along, across, 2 * along)


def two_sides(p: Site, first: Site, second: Site, turns_left: bool) -> Disk:
    gap, h, k = minus(first.normal, second.normal), first.height(p.anchor), second.height(p.anchor)
    size = lift(gap)
    lean, root = (h + k) * cross(first.normal, second.normal), 2 * sqrt(size * (h * k))
    if turns_left:
        share, across = 2 * (lean + root), 4 * (k - h) ** 2 - (h + k) ** 2 * size
    else:
        share, across = size, 2 * (lean - root)
    return _in_the_frame(gap, (k - h) * share, across, size * share)


DISKS: dict[int, Callable[..., Disk]] = {
    THREE_POINTS: three_points,
    END_AND_POINT: end_and_point,
    END_AND_SIDE: end_and_side,
    THREE_SIDES: three_sides,
    POINTS_ALONG: partial(two_points, is_along=True),
    POINTS_AGAINST: partial(two_points, is_along=False),
    SIDES_OPENING: partial(two_sides, turns_left=True),
    SIDES_CLOSING: partial(two_sides, turns_left=False),
}
WITH_UNIT_NORMALS = END_AND_SIDE, THREE_SIDES, SIDES_OPENING, SIDES_CLOSING


def unit_normal(tail: Point, head: Point, slant: int = SLANTED) -> Point:
    """Along the axes it needs no root, and along the diagonals only √2."""
    x, y = minus(head, tail)
    if slant == SLANTED:
        down, length = tail[1] - head[1], sqrt(lift((x, y)))
        return down / length, x / length
    x, y = signum(x), signum(y)
    factor = 1 if slant == AXIAL else 1 + (x * y) ** 2 * (sqrt(2) / 2 - 1)
    return -y * factor, x * factor


def along(disk: Disk, p: Point, tail: Point, head: Point) -> Any:
    """Positive if the way from p to the centre goes forwards along a direction."""
    return dot(disk.from_point(p), minus(head, tail))


def across(disk: Disk, p: Point, tail: Point, head: Point) -> Any:
    """Positive if it goes to the left of that direction."""
    return cross(minus(head, tail), disk.from_point(p))


def cuts(disk: Disk, tail: Point, head: Point) -> Any:
    """Positive if the line cuts the disk, and zero if it touches."""
    return disk.square * lift(minus(head, tail)) - across(disk, tail, tail, head) ** 2


def holds(disk: Disk, p: Point) -> Any:
    return disk.square - lift(disk.from_point(p))


def _foot(disk: Disk, tail: Point, head: Point) -> Point:
    step = minus(head, tail)
    share = along(disk, tail, tail, head) / (disk.divisor * lift(step))
    return tail[0] + share * step[0], tail[1] + share * step[1]


QUESTIONS: list[tuple[Callable[..., Any], int]] = [  # each with its number of points
    (along, 3),
    (across, 3),
    (cuts, 2),
    (holds, 1),
    (lambda disk, p, q, *side: turn(p, q, _foot(disk, *side)), 4),
    (lambda disk, p, *sides: turn(p, _foot(disk, *sides[:2]), _foot(disk, *sides[2:])), 5),
]


def _disk_of_ends(kind: int, slant: int, ends: tuple[Point, ...]) -> Disk:
    """Each site is given by two points, and a point's second is not used."""

    def normal(tail: Point, head: Point) -> Point:
        x, y = minus(head, tail)
        return unit_normal(tail, head, slant) if kind in WITH_UNIT_NORMALS else (-y, x)

    return DISKS[kind](*(Site(ends[at], normal(*ends[at : at + 2])) for at in (0, 2, 4)))


def _placed(disk: Disk, anchor: Point) -> tuple[Any, Any, Any]:
    inverse = 1 / disk.divisor
    return anchor[0] + disk.x * inverse, anchor[1] + disk.y * inverse, disk.square * inverse**2


@cache
def rough_disk(kind: int) -> Formula:
    """Give the centre and the squared radius, from three anchors with their unit normals."""

    def formula(*given: Point) -> Any:
        return _placed(DISKS[kind](*map(Site, given[::2], given[1::2])), given[0])

    return written_down(formula, *[2] * 6)


@cache
def rough_question(question: int) -> Formula:
    """It takes the centre and the squared radius, and then its points."""
    asked, count = QUESTIONS[question]
    return written_down(
        lambda z, square, *points: asked(Disk(z[0], z[1], 1, square), *points), 2, 1, *[2] * count
    )


@cache
def exact_disk(kind: int, slant: int, with_radius: bool) -> Program:
    """Give the centre, or else the radius."""

    def formula(*ends: Point) -> Any:
        if kind == CORNER:
            return 0 if with_radius else ends[0]
        disk = _disk_of_ends(kind, slant, ends)
        if with_radius:
            return sqrt(disk.square) / disk.divisor
        return ends[0][0] + disk.x / disk.divisor, ends[0][1] + disk.y / disk.divisor

    return Program(written_down(formula, *[2] * 6))


@cache
def exact_question(kind: int, slant: int, question: int) -> Program:
    """It takes the ends of the disk's sites, and then its points."""
    asked, count = QUESTIONS[question]

    def formula(*points: Point) -> Any:
        offsets = (minus(each, points[0]) for each in points[6:])
        return asked(_disk_of_ends(kind, slant, points), *offsets)

    return Program(written_down(formula, *[2] * (6 + count)))


DISTANCE_FORMULAS: list[Callable[[Point, Point, Point], Any]] = [
    lambda z, tail, head: lift(minus(z, tail)),
    lambda z, tail, head: dot(minus(z, tail), minus(head, tail)),
    lambda z, tail, head: dot(minus(head, z), minus(head, tail)),
    lambda z, tail, head: turn(tail, head, z) ** 2 / lift(minus(head, tail)),
]
DISTANCES = written_down(lambda *given: tuple(each(*given) for each in DISTANCE_FORMULAS), 2, 2, 2)
NORMAL = written_down(unit_normal, 2, 2)
DIAGONAL_GAP = Program(written_down(lambda p, q: abs(p[0] - q[0]) - abs(p[1] - q[1]), 2, 2))
