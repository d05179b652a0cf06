"""The exact stage: its formulas mean what the sweeps take them to mean."""

from itertools import combinations, product
from typing import Any

import numpy as np
import sympy

from exactsweep.degeneracy.smooth.cocircular import cut_ears
from exactsweep.kernel.sites.frames import frame_of
from exactsweep.kernel.sites.numbered import Sites
from exactsweep.tables.points import Points

from .registry import Load, proves, require
from .symbolic import (
    elliptic_determinant,
    exact_stage,
    minus,
    points,
    require_equal,
    require_same_top,
    squared_distance,
)

ORIGIN = (0, 0)


@proves(
    "euclidean.formulas.center",
    "euclidean.formulas.circumcenter",
    "euclidean.formulas.top",
    "euclidean.formulas.in_disk_determinant",
    "arithmetic.vectors.cross",
    "arithmetic.vectors.lift",
)
def in_disk_is_distance_from_the_circumcenter(load: Load) -> None:
    exact = exact_stage(load)
    a, b, s = points("abs")
    center = exact.circumcenter(a, b)
    radius = squared_distance(center, ORIGIN)
    for site in (a, b):
        require_equal(squared_distance(center, site), radius, "the centre is equally far from all")
    turn = sympy.Matrix([[*ORIGIN, 1], [*a, 1], [*b, 1]]).det()
    require_equal(exact.cross(a, b), turn, "cross is the paper's LT determinant")
    require_equal(
        exact.in_disk_determinant(minus(ORIGIN, s), minus(a, s), minus(b, s)),
        turn * (radius - squared_distance(center, s)),
        "the determinant is the turn times the depth of s in the disk",
    )
    height, radicand = exact.top(s[1], a, b)
    require_equal(height, s[1] + center[1], "a top starts from the centre")
    require_equal(radicand, radius, "a top adds the radius")


@proves("euclidean.formulas.in_disk_determinant")
def another_inner_product_gives_the_ellipses_determinant(load: Load) -> None:
    xx, xy, yy = sympy.symbols("xx xy yy")
    form, rows = load("euclidean.quadratic_form").QuadraticForm(xx, xy, yy), points("abc")
    found = exact_stage(load).in_disk_determinant(*rows, form.dot)
    require_equal(found, elliptic_determinant((xx, 2 * xy, yy), rows), "it is that")


@proves(
    *(
        f"euclidean.formulas.{name}"
        for name in ("center_of", "rise", "top_height", "top_gap", "surd_gap")
    )
)
def every_stage_has_the_same_top(load: Load) -> None:
    exact, (p, q, r), y = exact_stage(load), points("pqr"), sympy.Symbol("y")
    a, b = minus(r, q), minus(p, q)
    for found, meant in zip(
        minus(exact.center_of(q, r, p), q), exact.circumcenter(a, b), strict=True
    ):
        require_equal(found, meant, "it is the same centre")
    q = ORIGIN[0], q[1]  # the rest sees only differences of x
    a, b = minus(r, q), minus(p, q)
    turn, (above, divisor) = exact.cross(a, b), exact.rise(p, q, r, y)
    require_equal(divisor, 2 * turn, "a left turn's divisor is positive")
    require_same_top(above / divisor, exact.top(q[1] - y, a, b), turn)
    require_same_top(exact.top_height(p, q, r), exact.top(q[1], a, b), turn)
    first, second, d, e = sympy.symbols("first second d e")
    exact.rise = lambda *given: {p: (d * (first - given[3]), d), r: (e * (second - given[3]), e)}[
        given[0]
    ]
    require_equal(exact.top_gap(p, q, r, r, p, q), d * e * (first - second), "it is their gap")
    gap = exact.surd_gap((first, d), (second, e))
    require(gap == first + sympy.sqrt(d) - second - sympy.sqrt(e), "and so is this")


@proves("euclidean.formulas.v_distance_gap")
def the_breakpoint_test_needs_no_root(load: Load) -> None:
    exact = exact_stage(load)
    p, q = points("pq")
    radius = sympy.Symbol("radius")
    to_p, to_q = (
        sympy.solve(squared_distance(site, (0, -radius)) - radius**2, radius)[0] for site in (p, q)
    )
    require_equal(
        exact.v_distance_gap(p, q),
        2 * p[1] * q[1] * (to_p - to_q),
        "the gap is a positive multiple of the difference of the v-distances",
    )
    # Slide r along the sweep line. The gap is a quadratic in x(r) whose two roots are the
    # breakpoints, and the higher site lies between them: so x alone tells which is which.
    x = sympy.Symbol("x", real=True)
    depth, more = sympy.symbols("depth more", positive=True)
    higher, lower = (-x, -depth), (p[0] - x, -depth - more)
    for sign, gap in (
        (1, exact.v_distance_gap(lower, higher)),
        (-1, exact.v_distance_gap(higher, lower)),
    ):
        quadratic = sympy.Poly(sign * gap, x)
        require(quadratic.degree() == 2 and quadratic.LC().is_negative, "far off, the lower wins")
        require(quadratic.TC().is_positive, "over the higher site, the higher wins")
    level = exact.v_distance_gap((-x - more, -depth), (more - x, -depth))
    require_equal(level, 4 * depth * more * x, "level sites break at their midpoint")


@proves()
def cells_are_shadows_of_tangent_half_spaces(load: Load) -> None:
    exact = exact_stage(load)
    p, q, r, s, z = points("pqrsz")

    def tangent_plane(site: Any, at: Any) -> Any:
        slope = [
            sympy.diff(exact.lift(z), axis).subs(dict(zip(z, site, strict=True))) for axis in z
        ]
        return exact.lift(site) + sum(m * d for m, d in zip(slope, minus(at, site), strict=True))

    require_equal(
        tangent_plane(p, z) - tangent_plane(q, z),
        squared_distance(z, q) - squared_distance(z, p),
        "the highest tangent plane over z is that of the nearest site",
    )
    center = exact.circumcenter(p, q)
    for site in (p, q):
        require_equal(
            tangent_plane(site, center), tangent_plane(ORIGIN, center), "three planes meet over it"
        )
    require_equal(
        exact.in_disk_determinant(*(minus(site, s) for site in (p, q, r))),
        raised_in_disk([p, q, r, s], [0] * 4),
        "in-disk is the side of the plane through the lifted sites",
    )


def raised_in_disk(sites: Any, raises: Any) -> Any:
    rows = [[x, y, x * x + y * y + more, 1] for (x, y), more in zip(sites, raises, strict=True)]
    return sympy.Matrix(rows).det(method="laplace")


@proves()
def the_tie_rule_is_the_limit_of_raising_the_lifted_sites(load: Load) -> None:
    exact = exact_stage(load)
    before, ear, after, other = sites = points("besz")
    raises = sympy.symbols("e:4")
    raised = sympy.expand(raised_in_disk(sites, raises) - raised_in_disk(sites, [0] * 4))

    def turn(p: Any, q: Any, r: Any) -> Any:
        return exact.cross(minus(q, p), minus(r, p))

    # On cocircular sites the term of the most raised site decides. That is either a corner cut off
    # earlier, or the ear; and each term is minus a left turn of the convex face.
    require_equal(raised.coeff(raises[3]), -turn(before, ear, after), "earlier ears are outside")
    require_equal(raised.coeff(raises[1]), -turn(before, after, other), "later ones are outside")

    # The shipped code cuts those ears, on every face with corners among these.
    circle = [(5, 0), (3, 4), (0, 5), (-4, 3), (-4, -3), (0, -5), (3, -4)]
    numbered, small = Sites(frame_of(Points(circle))), sympy.Symbol("epsilon")
    power = [small ** sum(each >= site for each in circle) for site in circle]
    for size in range(4, len(circle) + 1):
        for face in combinations(range(len(circle)), size):
            cut = cut_ears(numbered, np.array(face, np.int32), np.array([0, size], np.int32))
            require(
                len({frozenset(row) for row in cut.tolist()}) == size - 2, "the face is covered"
            )
            for triangle in cut.tolist():
                for site in set(face) - set(triangle):
                    four = [*triangle, site]
                    value = raised_in_disk([circle[at] for at in four], [power[at] for at in four])
                    require(sympy.Poly(value, small).EC() < 0, "in the limit every disk is empty")


@proves()
def three_planes_meet_where_the_piece_tables_say(load: Load) -> None:
    # Each coefficient is a polynomial of degree at most one in each entry, so its values at 0 and 1
    # settle it. Forms enter linearly, so each plane's own stands for all.
    planes = load("polygons.planes")
    rows = np.zeros((2**9, 3, 14), object)
    rows[:, :, :3] = np.array(list(product((0, 1), repeat=9)), object).reshape(-1, 3, 3)
    rows[:, :, 3:6], rows[:, :, -1] = np.eye(3, dtype=int), 1
    points = planes.Meetings(*rows.transpose(1, 0, 2))
    (x, size), (y, _), (t, _) = points.x(), points.y(), points.t()
    require((size >= 0).all() and size.any(), "the denominator is not negative")
    for plane in rows.transpose(1, 0, 2):
        across, up, late, form = *plane.T[:3, :, None], plane[:, planes.FORM]
        height = across * x + up * y + size[:, None] * form
        require((height == late * t).all(), "the point is on each plane")
        require((points.heights(plane).numerators == height).all(), "this is a wall's height")
