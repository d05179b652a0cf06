"""The formulas of interpolation, for a triangle abc and a query z. The origin is at a."""

from functools import cache
from typing import Any

from ..arithmetic.numbers import Point
from ..arithmetic.vectors import cross, minus
from ..formulas.tapes import Formula, written_down
from .formulas import center_of, in_disk_determinant


def barycentric(z: Point, b: Point, c: Point) -> tuple[Any, Any, Any]:
    return cross(minus(b, z), minus(c, z)), cross(z, c), cross(b, z)


def depth(z: Point, b: Point, c: Point) -> Any:
    return in_disk_determinant(c, b, z)


def stolen(z: Point, b: Point, c: Point, is_outer: bool) -> tuple[Any, Any]:
    """Return what the side ab of a triangle in the query's hole adds to the shares of a and b.

    The area that the query takes from a cell is a sum of triangles, with their apex half way to the
    site. Their bases run along the cell's edges, and end at the query's own cell if ab `is_outer`.
    """
    middle = center_of((0, 0), b, c)
    end = center_of((0, 0), b, z) if is_outer else (b[0] / 2, b[1] / 2)
    apexes = (z[0] / 2, z[1] / 2), ((z[0] + b[0]) / 2, (z[1] + b[1]) / 2)
    first, second = (cross(minus(end, each), minus(middle, each)) for each in apexes)
    return first, -second


@cache
def depth_formula() -> Formula:
    return written_down(depth, 2, 2, 2)


@cache
def stolen_formula(is_outer: bool) -> Formula:
    return written_down(lambda z, b, c: stolen(z, b, c, is_outer), 2, 2, 2)
