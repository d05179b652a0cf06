"""Many vertices at once, in balls. Arrays of balls end in an axis of three.

Angles pass through formulas too. Each is a multiple of STEP, whose cosine and sine MPFR gives, and
a small rest that goes into a power series. The series' remainder is its next term times a `share`,
which may be any number from -1 to 1.
"""

import math
import operator
from collections.abc import Callable, Sequence
from functools import cache
from types import SimpleNamespace
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpfr, mpq

from ..arithmetic import balls
from ..arithmetic.precisions import working_precision
from ..arithmetic.reals import root
from ..arrays import FloatArray
from ..formulas.programs import Program, enclosed, nearest_doubles, on_balls
from ..formulas.tapes import written_down
from ..sites.frames import frame_of
from ..sites.numbered import Sites
from .filters import MoscowFilters
from .polar_sites import PolarSites

STEP, MOST_STEPS, TERMS = 2.0**-6, 2**11, 6
SHARE = 0.0, 0.0, 1.0
Pieces = tuple[tuple[int, int], ...]  # the kind and side of each of three


def series(coefficients: Sequence[Any], square: Any, share: Any) -> Any:
    """Sum the powers of `square` with alternating signs. The last term is the remainder."""
    total = share * coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        total = coefficient - square * total
    return total


def cosine_and_sine(t: Any, share: Any, other_share: Any) -> tuple[Any, Any]:
    inverses = [mpq(1, math.factorial(k)) for k in range(2 * TERMS)]
    return series(inverses[::2], t * t, share), t * series(inverses[1::2], t * t, other_share)


def arctangent(t: Any, share: Any) -> Any:
    return t * series([mpq(1, 2 * k + 1) for k in range(TERMS + 1)], t * t, share)


def from_cartesian(point: Any, unit: Any, origin: Any, near: Any, share: Any) -> tuple[Any, Any]:
    """`near` is an angle within a quarter turn of the answer, with its cosine and sine."""
    (x, y), (angle, cosine, sine) = (point[k] * unit - origin[k] for k in (0, 1)), near
    slope = (y * cosine - x * sine) / (x * cosine + y * sine)
    return root(x * x + y * y, 2), angle + arctangent(slope, share)


def from_degrees(point: Any, unit: Any, turns: Any, pi: Any) -> tuple[Any, Any]:
    return point[0] * unit, (point[1] * unit / 180 - 2 * turns) * pi


def to_cartesian(place: Any, origin: Any, near: Any, shares: Any) -> tuple[Any, Any]:
    (r, angle), (base, c, s) = place, near
    cosine, sine = cosine_and_sine(angle - base, *shares)
    return origin[0] + r * (c * cosine - s * sine), origin[1] + r * (s * cosine + c * sine)


@cache
def _meeting(pieces: Pieces, branch: int) -> Callable[..., Any]:
    """The formula takes π, and for each wave its radius, its angle and the turns to add."""

    def number(value: Any) -> Any:
        return mpq(value[0]) if isinstance(value, tuple) else value

    def taking_constants(operation: Any) -> Any:
        return lambda a, b: operation(number(a), number(b))

    names = {"add": "add", "subtract": "sub", "multiply": "mul", "divide": "truediv"}
    operations = {own: taking_constants(getattr(operator, name)) for own, name in names.items()}
    arithmetic: Any = SimpleNamespace(**operations, root=root, sign=lambda _: 1)

    def formula(pi: Any, *sites: Any) -> tuple[Any, Any]:
        waves: Any = [
            (*piece, rho, theta + 2 * turns * pi, rho)
            for piece, (rho, theta, turns) in zip(pieces, sites, strict=True)
        ]
        _, r, angle, unit = MoscowFilters(arithmetic).position(waves[0], waves[1], waves[2], branch)
        return r, angle / number(unit)

    return formula


@cache
def _program(formula: Callable[..., Any], *dimensions: int) -> Program:
    return Program(written_down(formula, *dimensions))


def _run(formula: Callable[..., Any], *arguments: Any) -> FloatArray:
    """An argument is (rows, size, 3), or (size, 3) if all rows have the same."""
    shapes = list(map(np.shape, arguments))
    rows, sizes = max(each[0] for each in shapes if len(each) == 3), [s[-2] for s in shapes]
    columns = [np.broadcast_to(each, (rows, np.shape(each)[-2], 3)) for each in arguments]
    found: FloatArray = on_balls(_program(formula, *sizes), np.concatenate(columns, axis=1))
    return found


def _rounded(value: Any) -> tuple[float, float, float]:
    """Enclose a number below 4 that MPFR has rounded to 128 bits."""
    return balls.add(enclosed(mpq(value)), (0.0, 0.0, 2.0**-126))


@cache
def _pi() -> list[Any]:
    with working_precision(128):
        return [_rounded(gmpy2.const_pi())]


@cache
def _step(count: int) -> list[Any]:
    with working_precision(128):
        sine, cosine = gmpy2.sin_cos(mpfr(count * STEP))
    return [(count * STEP, 0.0, 0.0), _rounded(cosine), _rounded(sine)]


def _near(angles: FloatArray) -> FloatArray:
    counts = np.rint(np.clip(np.nan_to_num(angles), -MOST_STEPS * STEP, MOST_STEPS * STEP) / STEP)
    distinct, rows = np.unique(counts.astype(int), return_inverse=True)
    return np.array(list(map(_step, distinct.tolist())))[rows]


def _exactly(values: Any) -> FloatArray:
    return np.pad(np.asarray(values, float)[..., None], [(0, 0), (0, 0), (0, 2)])


class Places:
    """The sites' radii and angles in balls, and the vertices that follow from them."""

    def __init__(self, polar: PolarSites) -> None:
        sites, angles = Sites(frame_of(polar.points)), polar.rough[:, 1]
        points = np.array(list(map(sites.ball, range(2 * sites.count)))).reshape(-1, 2, 3)
        unit, self.origin = (
            [enclosed(1 / sites.frame.scale)],
            list(map(enclosed, polar.metric.origin)),
        )
        if polar.metric.polar:
            with np.errstate(all="ignore"):
                turns = np.rint(points[:, 1, 0] * unit[0][0] / 360 - angles / math.tau)
                self.sites = _run(from_degrees, points, unit, _exactly(turns[:, None]), _pi())
                # The turns are a guess. A wrong one is far from the rough angle.
                self.sites[~(abs(self.sites[:, 1, 0] - angles) + self.sites[:, 1, 2] < 1)] = np.nan
        else:
            self.sites = _run(from_cartesian, points, unit, self.origin, _near(angles), [SHARE])
        if not polar[0].key[0]:
            self.sites[0] = 0.0

    def meetings(self, pieces: Pieces, branch: int, triples: Any, turns: Any) -> FloatArray:
        """Enclose the radius and the angle at which the pieces of each three sites meet."""
        waves = (
            np.concatenate([self.sites[triples[:, k]], _exactly(turns[:, k, None])], axis=1)
            for k in range(3)
        )
        return _run(_meeting(pieces, branch), _pi(), *waves)

    def nearest_points(self, places: FloatArray) -> FloatArray:
        """Round such places to Cartesian doubles; NaN where in doubt."""
        found = _run(to_cartesian, places, self.origin, _near(places[:, 1, 0]), [SHARE, SHARE])
        rounded: FloatArray = nearest_doubles(found)
        return rounded
