"""The formulas of interpolation, on the offsets of a triangle's corners from the query."""

from functools import cache
from typing import Any

from ..arithmetic.numbers import Point
from ..arithmetic.vectors import cross, minus
from ..formulas.tapes import Formula, written_down
from .formulas import center_of, in_disk_determinant


def barycentric(a: Point, b: Point, c: Point) -> tuple[Any, Any, Any]:
    return cross(b, c), cross(c, a), cross(a, b)


def stolen(a: Point, b: Point, c: Point, is_outer: bool) -> tuple[Any, Any]:
    """Return what the side ab of a triangle in the query's hole adds to the shares of a and b.

    The area that the query takes from a cell is a sum of triangles, with their apex half way to the
    site. Their bases run along the cell's edges, and end at the query's own cell if ab `is_outer`.
    """
    middle = center_of(a, b, c)
    end = center_of((0, 0), a, b) if is_outer else ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)
    apexes = [(p[0] / 2, p[1] / 2) for p in (a, b)]
    first, second = (cross(minus(end, each), minus(middle, each)) for each in apexes)
    return first, -second


@cache
def depth_formula() -> Formula:
    return written_down(in_disk_determinant, 2, 2, 2)


@cache
def stolen_formula(is_outer: bool) -> Formula:
    return written_down(lambda a, b, c: stolen(a, b, c, is_outer), 2, 2, 2)
