"""Where the sweep line, the front and the disks are. Doubles are used freely: this decides nothing.

Site p's wave reaches z at the time birth(z) + pace·d(p, z). The front is found from that definition
alone, along columns that run back from the sweep line. Coordinates are moved and scaled so that
the sites are about 1 apart at most.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..kernel.arithmetic.numbers import Point, nearest_double
from ..kernel.arrays import NONE, FloatArray
from ..kernel.metrics import Metric, rough_ball
from ..kernel.polygons.pieces import Pieces

FAR = 4.0  # how far round the sites things are drawn
FINE = 4e-4  # how closely
HALVINGS, REFINEMENTS, FEW_WAVES = 18, 9, 40
TURN = np.linspace(0, math.tau, 121)

Run = tuple[int, FloatArray]  # a site, or NONE where no wave is, and its part of the front


class Scene:
    """A column is named by a position s, from -1 to 1. A height along it grows with the time."""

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
        self.sites, self.radii = self.doubles(places), np.zeros(len(places))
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

    def start(self, sites: Any) -> Any:
        """Return when some sites' waves are born."""
        return self.birth(self.sites[sites]) - self.radii[sites]

    def distance(self, p: FloatArray, z: FloatArray) -> Any:
        raise NotImplementedError

    def heights(self, time: float) -> tuple[float, float]:
        """Return those of a column's ends: on the sweep line, and far behind it."""
        raise NotImplementedError

    def place(self, s: FloatArray, height: Any) -> FloatArray:
        raise NotImplementedError

    def reach(self, s: FloatArray, time: float, p: FloatArray) -> FloatArray:
        """Return how high each site's wave is in each column, as (columns, sites); or -inf."""
        raise NotImplementedError

    def _reach_of(self, s: FloatArray, time: float, sites: Any) -> FloatArray:
        return self.reach(s, time, self.sites[sites])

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

    def columns(self, count: int) -> FloatArray:
        return np.linspace(-1, 1, count)

    def line(self, time: float) -> FloatArray:
        return self.place(np.array([-1.0, 1.0]), self.heights(time)[0])

    def _meet(self, s: FloatArray, time: float, sites: Any) -> tuple[Any, Any]:
        """Return where each column first meets a wave, and whose."""
        reach, (near, far) = self._reach_of(s, time, sites), self.heights(time)
        highest = reach.max(axis=1)
        # Waves may coincide along a whole stretch, and noise must not share that out.
        first = (reach >= highest[:, None] - 1e-9).argmax(axis=1)
        owners = np.where(highest >= far, sites[first], NONE)
        return self.place(s, np.maximum(np.minimum(highest, near), far)), owners

    def _meet_between(self, s: FloatArray, time: float, sites: Any) -> Callable[[Any], Any]:
        """Return `_meet` for columns between these. On a long front it tries only nearby waves."""
        if len(sites) < FEW_WAVES:
            return lambda middles: self._meet(middles, time, sites)
        reach = self._reach_of(s, time, sites)
        surely = np.minimum(reach[:-1], reach[1:]).max(axis=1)
        may_lead = np.maximum(reach[:-1], reach[1:]) >= surely[:, None] - 1e-9

        def meet(middles: FloatArray) -> Any:
            parts = []
            for some in np.array_split(middles, len(middles) // 256 + 1):
                first, last = s.searchsorted(some[[0, -1]]).clip(1, len(s) - 1)
                parts.append(self._meet(some, time, sites[may_lead[first - 1 : last].any(axis=0)]))
            return map(np.concatenate, zip(*parts, strict=True))

        return meet

    def front(self, time: float, sites: Sequence[int]) -> list[Run]:
        """Return the waves' border."""
        chosen = np.unique([site for site in sites if site != NONE])
        own = np.clip(self.position(self.sites[chosen]), -1, 1)
        s = np.unique(np.r_[self.columns(81), own])
        points, owners = self._meet(s, time, chosen)
        meet = self._meet_between(s, time, chosen)
        # A row is a position, a point and its owner. The spans to halve run from `low` to `high`.
        ends = np.column_stack([s, points, owners])
        found, low, high = [ends], ends[:-1], ends[1:]
        for _ in range(REFINEMENTS):
            middles = (low[:, 0] + high[:, 0]) / 2
            new = np.column_stack([middles, *meet(middles)])
            bulge = np.hypot(*(new - (low + high) / 2)[:, 1:3].T)
            allowed = FINE * (1 + np.hypot(*(new[:, 1:3] - self.middle).T)) ** 2
            is_mixed = (new[:, 3] != low[:, 3]) | (new[:, 3] != high[:, 3])
            kept = (bulge > allowed) | is_mixed & (np.hypot(*(high - low)[:, 1:3].T) > 8 * allowed)
            if not kept.any():
                break
            found.append(new := new[kept])
            low, high = (
                np.hstack(each).reshape(-1, 4) for each in ((low[kept], new), (new, high[kept]))
            )
        rows = np.concatenate(found)
        rows = rows[rows[:, 0].argsort()]
        s, points, owners = rows[:, 0], rows[:, 1:3], rows[:, 3]
        cuts = np.flatnonzero(np.diff(owners)) + 1
        runs = zip(np.r_[0, cuts].tolist(), np.r_[cuts, len(s)].tolist(), strict=True)
        return [(int(owners[a]), points[max(a - 1, 0) : b + 1]) for a, b in runs]

    def birth_ray(self, site: int, time: float, older: Sequence[int]) -> Run:
        """Return a newborn wave, which runs from its site back to the older ones."""
        s = self.position(self.sites[[site]])
        far = self.place(s, self.heights(time)[1])
        end = self._meet(s, time, np.unique(older))[0] if older else far
        return site, np.array([self.sites[site], end[0]])

    def behind(self, runs: list[Run], time: float) -> FloatArray:
        """Return the polygon that the waves have covered."""
        far = self.place(np.array([1.0, -1.0]), self.heights(time)[1])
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

    def heights(self, time: float) -> tuple[float, float]:
        middle = float(self.middle @ self.way)
        return min(max(self.line_at(time), middle - FAR), middle + 2 * FAR), middle - FAR

    def place(self, s: FloatArray, height: Any) -> FloatArray:
        base = self.middle + FAR * s[:, None] * (-self.way[1], self.way[0])
        lead = np.reshape(height - self.middle @ self.way, (-1, 1))
        found: FloatArray = base + lead * self.ray / (self.ray @ self.way)
        return found

    def aside(self, step: FloatArray) -> Any:
        """Return how far a step leads across the columns, measured along the sweep line."""
        return step @ np.array([-self.ray[1], self.ray[0]]) / (self.ray @ self.way)

    def position(self, z: FloatArray) -> Any:
        return self.aside(z - self.middle) / FAR


class NormScene(StraightScene):
    """Every wave is one curve, scaled by its age. That curve is a projection of the unit ball."""

    def __init__(self, places: Sequence[Point], metric: Metric, way: Sequence[Any]) -> None:
        super().__init__(places)
        size = max(map(abs, way))
        self.way = np.array([nearest_double(mpq(each) / size) for each in way])
        self.way /= np.hypot(*self.way)
        self.metric, self.ball = metric, rough_ball(metric)
        ball = self._finer(self.ball) if self.is_smooth else self.ball
        self.pace = (-ball @ self.way).max()
        slowness = ball @ self.way + self.pace
        is_back = slowness < 1e-9 * self.pace
        back = ball[is_back]
        self.ray = (back.min(axis=0) + back.max(axis=0)) / 2
        if self.is_smooth:
            self.ray = back[np.hypot(*(back - self.ray).T).argmin()]
        # The ends of a polygon's flat back are the directions in which its wave goes to infinity.
        kept = ~is_back | (not self.is_smooth and len(back) > 1)
        radii = 1 / np.where(is_back, 1e-5 * self.pace, slowness)[kept]
        across = radii * self.aside(ball[kept])
        order = np.argsort(across)
        self.wave = across[order], (radii * (ball[kept] @ self.way))[order]

    def _finer(self, ball: FloatArray) -> FloatArray:
        """Halve all sides twice, and then again and again those whose waves go far back."""
        for attempt in range(26):
            ball = np.roll(ball, 64 - (ball @ self.way).argmin(), axis=0)
            count = len(ball) if attempt < 2 else 128
            new = (ball + np.roll(ball, -1, axis=0))[:count]
            new /= self.metric.rough_norm(*new.T)[:, None]
            ball = np.insert(ball, np.arange(count) + 1, new, axis=0)
        return ball

    def distance(self, p: FloatArray, z: FloatArray) -> Any:
        offset = z - p
        return self.metric.rough_norm(offset[..., 0], offset[..., 1])

    def reach(self, s: FloatArray, time: Any, p: FloatArray) -> FloatArray:
        age = np.maximum(time - self.birth(p), 1e-300)
        across = (s - self.position(p)[:, None]) * (FAR / age)[:, None]  # rows in order are quick
        found: FloatArray = self.birth(p) + age * np.interp(across, *self.wave, -np.inf, -np.inf).T
        return found


class SmoothScene(NormScene):
    is_smooth = True

    def __init__(self, places: Sequence[Point], metric: Metric) -> None:
        super().__init__(places, metric, (0, 1))


class DiskScene(SmoothScene):
    """A wave starts early by its disk's radius, so it runs ahead of the line inside that disk."""

    def __init__(self, places: Sequence[Point], radii: Sequence[Any], metric: Metric) -> None:
        disks = zip(places, radii, strict=True)
        super().__init__([(x + r * k, y + r * k) for (x, y), r in disks for k in (-1, 1)], metric)
        self.sites, self.radii = (
            self.doubles(places),
            np.array([nearest_double(r / self.unit) for r in radii]),
        )

    def heights(self, time: float) -> tuple[float, float]:
        near, far = super().heights(time)
        return near + self.radii.max(initial=0), far

    def line(self, time: float) -> FloatArray:
        return self.place(np.array([-1.0, 1.0]), super().heights(time)[0])

    def _reach_of(self, s: FloatArray, time: float, sites: Any) -> FloatArray:
        return self.reach(s, time + self.radii[sites], self.sites[sites])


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

    def reach(self, s: FloatArray, time: float, p: FloatArray) -> FloatArray:
        y, found = self.middle[1] + FAR * s[:, None], np.full((len(s), len(p)), -np.inf)
        for (own, side), form in self.forms.items():
            rows = np.flatnonzero(((y[:, 0] < 0) == side) | (self.axis == 0))
            columns = np.flatnonzero((p[:, self.axis] < 0) == own)
            spare, x = time - p[columns] @ form[2:], np.full((len(rows), len(columns)), np.inf)
            for across, up, left in zip(form[0], form[1], spare.T, strict=True):
                left = left - up * y[rows]
                x = np.minimum(x, left / across) if across else np.where(left < 0, -np.inf, x)
            if self.axis == 0:
                x = np.minimum(x, 0) if side else np.where(x < 0, -np.inf, x)
            found[rows[:, None], columns] = np.maximum(found[rows[:, None], columns], x)
        return found


class MoscowScene(Scene):
    """The sweep line is a circle, and the columns are its radii."""

    def birth(self, z: FloatArray) -> Any:
        return np.hypot(z[..., 0], z[..., 1])

    def position(self, z: FloatArray) -> Any:
        return np.arctan2(z[..., 1], z[..., 0]) / math.pi

    def _apart(self, s: FloatArray, p: FloatArray) -> Any:
        turn = abs(math.pi * self.position(p) - math.pi * s)
        return np.minimum(np.minimum(turn, math.tau - turn), 2)

    def distance(self, p: FloatArray, z: FloatArray) -> Any:
        first, second = self.birth(p), self.birth(z)
        return abs(first - second) + np.minimum(first, second) * self._apart(self.position(z), p)

    def heights(self, time: float) -> tuple[float, float]:
        return min(time, self.birth(self.middle) + 2 * FAR), 0.0

    def place(self, s: FloatArray, height: Any) -> FloatArray:
        ways = np.column_stack([np.cos(math.pi * s), np.sin(math.pi * s)])
        found: FloatArray = np.reshape(height, (-1, 1)) * ways
        return found

    def reach(self, s: FloatArray, time: float, p: FloatArray) -> FloatArray:
        apart, radius = self._apart(s[:, None], p), self.birth(p)
        found: FloatArray = (time + radius) / 2 - radius / 2 * apart
        np.divide(time - radius, apart, out=found, where=(found < radius) & (apart > 0))
        return found

    def columns(self, count: int) -> FloatArray:
        """Sites that are far from the centre take up a narrow angle, which needs its own."""
        even, radius = super().columns(count), self.birth(self.middle)
        if radius < FAR:
            return even
        narrow = self.position(self.middle) + even * FAR / (math.pi * radius)
        return np.union1d(even, (narrow + 1) % 2 - 1)

    def line(self, time: float) -> FloatArray:
        return self.place(self.columns(len(TURN)), self.heights(time)[0])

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
