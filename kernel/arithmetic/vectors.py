"""Exact arithmetic on pairs of rationals."""

from gmpy2 import mpq

from .numbers import Point, Rational


def cross(a: Point, b: Point) -> Rational:
    return a[0] * b[1] - a[1] * b[0]


def lift(a: Point) -> Rational:
    return a[0] * a[0] + a[1] * a[1]


def dot(a: Point, b: Point) -> Rational:
    return a[0] * b[0] + a[1] * b[1]


def minus(p: Point, q: Point) -> Point:
    return p[0] - q[0], p[1] - q[1]


def turn(p: Point, q: Point, r: Point) -> Rational:
    return cross(minus(q, p), minus(r, p))


def quarter_turns(direction: Point) -> Rational:
    """Return a number from 0 up to 4 that grows with the angle, and is whole on the axes."""
    x, y = direction
    size: Rational = 1 - mpq(x) / (abs(x) + abs(y))
    return size if y >= 0 else 4 - size
