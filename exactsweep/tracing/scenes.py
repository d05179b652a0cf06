"""Where the sweep line, the front and the disks are. Doubles are used freely: this decides nothing.

Site p's wave reaches z at the time birth(z) + pace·d(p, z). The front is found from that definition
alone, by bisection along columns that run back from the sweep line. Coordinates are moved and
scaled so that the sites are about 1 apart at most.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..kernel.arrays import NONE, FloatArray
from ..kernel.metrics import Metric, rough_ball
from ..kernel.numbers import Point, nearest_double
from ..kernel.polygons.pieces import Pieces

FAR = 4.0  # how far round the sites things are drawn
FINE = 4e-4  # how closely
HALVINGS, REFINEMENTS = 18, 9
TURN = np.linspace(0, math.tau, 121)

Run = tuple[int, FloatArray]  # a site, or NONE where no wave is, and its part of the front


class Scene:
    """A column is named by a position s, from -1 to 1."""

    pace = 1.0
    ball: FloatArray | None = None  # if all disks are copies of one
    is_smooth = False

    def __init__(self, places: Sequence[Point], fixed: Sequence[Any] = (None, None)) -> None:
        """`fixed` holds those coordinates of the new origin that the metric dictates."""
        spans = [(min(each), max(each)) for each in zip(*places or [(0, 0)], strict=True)]
        self.origin = [
            mpq(low + high) / 2 if own is None else own
            for (low, high), own in zip(spans, fixed, strict=True)
        ]
        self.unit = mpq(max(high - low for low, high in spans) or 1)
        self.sites = self.doubles(places)
        self.middle = self.doubles([[mpq(low + high) / 2 for low, high in spans]])[0]

    def doubles(self, points: Sequence[Any]) -> FloatArray:
        moved = [
            nearest_double((mpq(value) - start) / self.unit)
            for point in points
            for value, start in zip(point, self.origin, strict=True)
        ]
        return np.clip(moved, -1e15, 1e15).reshape(-1, 2)

    def birth(self, z: FloatArray) -> Any:
        raise NotImplementedError

    def distance(self, p: FloatArray, z: FloatArray) -> Any:
        raise NotImplementedError

    def columns(self, s: FloatArray, time: float) -> tuple[FloatArray, FloatArray]:
        """Return their ends: on the sweep line, and far behind it."""
        raise NotImplementedError

    def position(self, z: FloatArray) -> Any:
        raise NotImplementedError

    def outline(self, center: FloatArray, radius: float) -> FloatArray:
        """Return a disk's border. This takes it to be star-shaped."""
        ways = np.column_stack([np.cos(TURN), np.sin(TURN)])
        reach = radius / self.distance(center + radius * ways, center)
        low, high = 0 * reach, 64 * radius * reach
        for _ in range(HALVINGS):
            middle = (low + high) / 2
            inside = self.distance(center + middle[:, None] * ways, center) < radius
            low, high = np.where(inside, middle, low), np.where(inside, high, middle)
        found: FloatArray = center + low[:, None] * ways
        return found

    def time(self, p: FloatArray, z: FloatArray) -> Any:
        return self.birth(z) + self.pace * self.distance(p, z)

    def line(self, time: float) -> FloatArray:
        return self.columns(np.array([-1.0, 1.0]), time)[0]

    def _meet(self, s: FloatArray, time: float, sites: Any, is_flat: bool) -> tuple[Any, Any]:
        """Return where each column first meets a wave, and whose."""
        (near, far), p = self.columns(s, time), self.sites[sites]
        for _ in range(0 if is_flat else HALVINGS):
            middle = (near + far) / 2
            is_reached = (self.time(p, middle[:, None]).min(axis=1) <= time)[:, None]
            near, far = np.where(is_reached, near, middle), np.where(is_reached, middle, far)
        times = self.time(p, (near if is_flat else far)[:, None])
        owners = np.where(is_flat | (times.min(axis=1) <= time), sites[times.argmin(axis=1)], NONE)
        return near if is_flat else far, owners

    def front(self, time: float, sites: Sequence[int], is_flat: bool = False) -> list[Run]:
        """Return the waves' border. A flat front is the line itself, shared out by distance."""
        chosen = np.unique([site for site in sites if site != NONE])
        s = np.unique(np.r_[np.linspace(-1, 1, 81), self.position(self.sites[chosen])])
        points, owners = self._meet(s, time, chosen, is_flat)
        at = np.arange(len(s) - 1)
        for _ in range(REFINEMENTS):
            middles = (s[at] + s[at + 1]) / 2
            new, own = self._meet(middles, time, chosen, is_flat)
            bulge = np.hypot(*(new - (points[at] + points[at + 1]) / 2).T)
            allowed = FINE * (1 + np.hypot(*(new - self.middle).T)) ** 2
            kept = (bulge > allowed) | (own != owners[at]) | (own != owners[at + 1])
            at = at[kept] + 1
            s, owners = np.insert(s, at, middles[kept]), np.insert(owners, at, own[kept])
            points = np.insert(points, at, new[kept], axis=0)
            at = at + np.arange(len(at))
            at = np.sort(np.r_[at - 1, at])
        cuts = np.flatnonzero(np.diff(owners)) + 1
        runs = zip(np.r_[0, cuts].tolist(), np.r_[cuts, len(s)].tolist(), strict=True)
        return [(int(owners[a]), points[max(a - 1, 0) : b + 1]) for a, b in runs]

    def birth_ray(self, site: int, time: float, older: Sequence[int]) -> Run:
        """Return a newborn wave, which runs from its site back to the older ones."""
        s = self.position(self.sites[[site]])
        ends = self._meet(s, time, np.unique(older), False) if older else self.columns(s, time)[1:]
        return site, np.array([self.sites[site], ends[0][0]])

    def behind(self, runs: list[Run], time: float) -> FloatArray:
        """Return the polygon that the waves have covered."""
        far = self.columns(np.array([1.0, -1.0]), time)[1]
        return np.concatenate(
            [*(points[(at > 0) * 2 :] for at, (_, points) in enumerate(runs)), far]
        )


class StraightScene(Scene):
    """The line moves along `way`, and columns run along `ray`."""

    way = np.array([1.0, 0.0])
    ray = np.array([-1.0, 0.0])

    def birth(self, z: FloatArray) -> Any:
        return z @ self.way

    def line_at(self, time: float) -> float:
        return time

    def columns(self, s: FloatArray, time: float) -> tuple[FloatArray, FloatArray]:
        base = self.middle + FAR * s[:, None] * (-self.way[1], self.way[0])
        back = self.ray / -(self.ray @ self.way)
        lead = np.clip(self.line_at(time) - self.middle @ self.way, -FAR, 2 * FAR)
        return base - lead * back, base + FAR * back

    def position(self, z: FloatArray) -> Any:
        across = np.array([-self.ray[1], self.ray[0]])
        return np.clip((z - self.middle) @ across / (self.ray @ self.way) / FAR, -1, 1)


class NormScene(StraightScene):
    def __init__(self, places: Sequence[Point], metric: Metric, way: Sequence[Any]) -> None:
        super().__init__(places)
        size = max(map(abs, way))
        self.way = np.array([nearest_double(mpq(each) / size) for each in way])
        self.way /= np.hypot(*self.way)
        self.metric, self.ball = metric, rough_ball(metric)
        depths = -self.ball @ self.way
        self.pace = depths.max()
        self.ray = self.ball[depths > self.pace * (1 - 1e-9)].mean(axis=0)

    def distance(self, p: FloatArray, z: FloatArray) -> Any:
        offset = z - p
        return self.metric.rough_norm(offset[..., 0], offset[..., 1])


class SmoothScene(NormScene):
    is_smooth = True

    def __init__(self, places: Sequence[Point], metric: Metric) -> None:
        super().__init__(places, metric, (0, 1))


class ComposedScene(StraightScene):
    def __init__(self, places: Sequence[Point], pieces: Pieces, origin: Point) -> None:
        self.axis = int(pieces.border_axis or 0)
        super().__init__(places, [origin[k] if k == self.axis else None for k in (0, 1)])
        self.pace, self.rates = float(pieces.pace), list(map(float, pieces.birth_rates))
        self.forms = {
            (own, side): np.array([each.time for each in some if each.side == side], float).T
            for own, some in enumerate(pieces.of_class)
            for side in (0, 1)
        }

    def birth(self, z: FloatArray) -> Any:
        return z[..., 0] * np.where(z[..., self.axis] < 0, self.rates[1], self.rates[0])

    def line_at(self, time: float) -> float:
        return time / self.rates[time < 0]

    def time(self, p: FloatArray, z: FloatArray) -> Any:
        return sum(
            (z @ form[:2] + p @ form[2:]).max(axis=-1)
            * (((p[..., self.axis] < 0) == own) & ((z[..., self.axis] < 0) == side))
            for (own, side), form in self.forms.items()
        )

    def distance(self, p: FloatArray, z: FloatArray) -> Any:
        return (self.time(p, z) - self.birth(z)) / self.pace


class MoscowScene(Scene):
    """The sweep line is a circle, and the columns are its radii."""

    def birth(self, z: FloatArray) -> Any:
        return np.hypot(z[..., 0], z[..., 1])

    def position(self, z: FloatArray) -> Any:
        return np.arctan2(z[..., 1], z[..., 0]) / math.pi

    def distance(self, p: FloatArray, z: FloatArray) -> Any:
        apart = math.pi * (1 - abs(1 - abs(self.position(p) - self.position(z))))
        first, second = self.birth(p), self.birth(z)
        return abs(first - second) + np.minimum(first, second) * np.minimum(apart, 2)

    def columns(self, s: FloatArray, time: float) -> tuple[FloatArray, FloatArray]:
        ways = np.column_stack([np.cos(math.pi * s), np.sin(math.pi * s)])
        return min(time, self.birth(self.middle) + 2 * FAR) * ways, 0 * ways

    def line(self, time: float) -> FloatArray:
        return self.columns(TURN / math.pi, time)[0]

    def behind(self, runs: list[Run], time: float) -> FloatArray:
        return super().behind(runs, time)[:-2]

    def outline(self, center: FloatArray, radius: float) -> FloatArray:
        rho, turn = float(self.birth(center)), TURN / math.pi - 1
        turn *= math.pi if radius >= rho else radius / rho
        apart = np.minimum(abs(turn), 2)
        radii = radius + rho * (1 - apart)
        if radius >= rho:  # it holds the centre of the plane
            radii = np.where(
                rho * apart <= radius, radii, (radius - rho) / np.fmax(apart - 1, 1e-9)
            )
        else:
            turn, radii = np.r_[turn, turn[::-1]], np.r_[radii, (rho - radius) / (1 - apart)]
        turn = turn + math.pi * self.position(center)
        return np.column_stack([radii * np.cos(turn), radii * np.sin(turn)])
