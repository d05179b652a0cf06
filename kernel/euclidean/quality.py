"""Exact tests of a triangle against bounds on its angles and its area."""

from functools import cache
from typing import Any

from ..arithmetic.numbers import Point
from ..arithmetic.vectors import dot, minus, turn
from ..formulas.programs import Program
from ..formulas.tapes import Formula, written_down
from ..sites.numbered import Sites
from ..sites.questions import Question


def margins(p: Point, q: Point, r: Point, origin: Point, ray: Point, box: Point) -> tuple[Any, ...]:
    """A left turn is good if none of these is negative.

    From the origin, `ray` is at the least angle, and `box` spans twice the greatest area.
    """
    (run, rise), (width, height), area = minus(ray, origin), minus(box, origin), turn(p, q, r)
    products = (dot(minus(b, a), minus(c, a)) for a, b, c in ((p, q, r), (q, r, p), (r, p, q)))
    return width * height - area, *(area * run - each * rise for each in products)


@cache
def _formula() -> Formula:
    return written_down(margins, *[2] * 6)


@cache
def _program(result: int) -> Program:
    return Program(written_down(lambda *given: margins(*given)[result], *[2] * 6))


def quality_question(sites: Sites) -> Question:
    return Question(sites, _formula(), _program)
