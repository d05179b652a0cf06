"""Point location's bounds: each is the metric's distance, written in proved interval operations."""

import math
from itertools import product
from types import SimpleNamespace
from typing import Any

import sympy

from .registry import Load, proves, require, shipped
from .symbolic import minus, points, require_equal, squared_distance

# An interval stands for the number in it, and its radius for whatever was added to that.
INTERVALS = SimpleNamespace(
    add=lambda a, b: (a[0] + b[0], a[1] + b[1]),
    subtract=lambda a, b: (a[0] - b[0], 0),
    multiply=lambda a, b: (rational(a[0]) * rational(b[0]), rational(a[1]) * rational(b[0])),
    divide=lambda a, b: (a[0] / rational(b[0]), 0),
    power=lambda a, degree: (a[0] ** degree, 0),
    root=lambda a, degree: (a[0] ** sympy.Rational(1, degree), 0),
    around=lambda value: (rational(value), 0),
    size=lambda a: abs(a[0]),
    sign=lambda a: 1,
)


def rational(value: Any) -> Any:
    return sympy.Rational(value) if isinstance(value, float) else value


def symbolic(load: Load, name: str) -> Any:
    module = load(name)
    module.intervals, module.nearest_double = INTERVALS, lambda value: value
    return module


def between(kind: Any, own: Any, p: Any, z: Any) -> Any:
    return kind.between(own, *([(value, 0) for value in point] for point in (p, z)))[0]


@proves()
def circles_and_ellipses_measure_to_their_border(load: Load) -> None:
    module, (p, z, center) = symbolic(load, "euclidean.distances"), points("pzc")
    found = between(module.EuclideanDistances, None, p, z)
    require_equal(found**2, squared_distance(p, z), "it is the Euclidean distance")
    form = load("euclidean.ellipses").QuadraticForm(*sympy.symbols("xx xy yy"))
    own, module.Distances = SimpleNamespace(), SimpleNamespace(__init__=lambda *_: None)
    module.EllipseDistances.__init__(own, None, form, center)
    time = between(module.EllipseDistances, own, p, z) / (1 - form(center))
    from_middle = minus(minus(z, p), (time * center[0], time * center[1]))
    require_equal(form(from_middle), time**2, "z is on the ellipse that has grown for that time")
    (root,) = (power for power in time.atoms(sympy.Pow) if power.exp == sympy.S.Half)
    weight = time.subs(root, 1) - time.subs(root, 0)
    require_equal(weight, 1 / (1 - form(center)), "it is the later of the two times")


@proves()
def lp_distances_are_roots_of_power_sums(load: Load) -> None:
    module, (x, y) = symbolic(load, "lp.distances"), sympy.symbols("x y", positive=True)
    for (m, k), way in product([(3, 1), (3, 2), (7, 5)], (1, -1)):
        own, p = SimpleNamespace(m=m, k=k), sympy.Rational(m, k)
        own.filters = load("lp.filters").LpFilters(INTERVALS, m, k)
        own._power_sum = lambda *ends, own=own: module.LpDistances._power_sum(own, *ends)
        found = between(module.LpDistances, own, (1, 2), (1 + way * x, 2 - way * y))
        ratio = sympy.expand(found**p) / (x**p + y**p)
        require(sympy.factor(ratio).is_positive and sympy.factor(ratio).is_number, "it is Lp's")


@proves()
def the_least_of_two_intervals_holds_the_least_number(load: Load) -> None:
    # It is monotone and linear between the orders of its arguments, so their corners are all cases.
    least = load("moscow.distances").least
    for a, b, r, s, u, v in product(range(4), range(4), range(3), range(3), (-1, 1), (-1, 1)):
        middle, radius = least((a, r), (b, s))
        require(abs(min(a + u * r, b + v * s) - middle) <= radius, "the least is enclosed")
    for place in range(4):
        values = [math.nan if at == place else 1.0 for at in range(4)]
        require(math.isnan(least(values[:2], values[2:])[1]), "a NaN is not lost")


@proves()
def an_angle_is_halved_and_then_summed(load: Load) -> None:
    module = symbolic(load, "moscow.distances")
    x, y, t = sympy.symbols("x y t", positive=True)
    halvings, module.HALVINGS, module.TERMS = module.HALVINGS, 1, 1
    terms = load("moscow.distances").TERMS
    half = module.angle_of((x, 0), (y, 0))[0] / 2
    require_equal(2 * half / (1 - half**2), y / x, "one step gives the tangent of half the angle")
    require(halvings >= 2, "what is left of a right angle has a tangent below 1")
    module.HALVINGS, module.TERMS = 0, terms
    total, rest = module.angle_of((sympy.S.One, 0), (t, 0))
    series = sympy.atan(t).series(t, 0, 2 * terms).removeO()
    require_equal(total, series, "the sum is the arctangent's series")
    require_equal(rest, t ** (2 * terms + 1), "the radius is at least the next term")


@proves()
def a_corner_is_measured_from_the_bisector(load: Load) -> None:
    module, (p, q, z), seen = shipped("cells.half_planes", "checks"), points("pqz"), []

    def ends(interval: Any) -> tuple[int, int]:
        seen.append(interval[0])
        return [(1, 1), (-9, -9), (0, 0)][len(seen) - 1]  # the reach, the site and the corner

    module.intervals = SimpleNamespace(**vars(INTERVALS), ends=ends)
    module.abs = lambda value: sympy.Integer(value == q[0] - p[0])
    own = SimpleNamespace(sites=[*p, *q], corners=z, margin=1)
    require(module.HalfPlanes._follow_bisector(own, 0, 1, 0, 1), "a corner on the bisector passes")
    for found, place in zip(seen[1:], (p, z), strict=True):
        gap = squared_distance(place, p) - squared_distance(place, q)
        require_equal(2 * found, gap, "it is the distance beyond the bisector, times |q - p|")
