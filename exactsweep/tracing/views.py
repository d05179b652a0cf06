"""What a recorded sweep looks like at each step, as polylines in its scene's coordinates."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from gmpy2 import mpq

from ..degeneracy.interfaces import GAP
from ..kernel.arrays import FloatArray
from ..kernel.numbers import Point, nearest_double
from .recording import Recording
from .scenes import Run, Scene
from .steps import Edge, Triple

Border = tuple[Edge, FloatArray]  # a Voronoi edge: its sites, and a polyline

LEAD = 1e-3  # the line is drawn this far on, so that a wave that has just been born shows
NEWBORN = 1e-9  # an age that is only the noise of a top's time


class Staging(NamedTuple):
    """What an engine adds to a recording, so that it can be drawn."""

    scene: Scene
    vertex: Callable[[Triple], Point]  # about where, given the sweep's numbers
    time_of_key: Callable[[Any], Any] | None = None  # the x at which an event at infinity falls


class Disk(NamedTuple):
    center: FloatArray
    radius: float
    outline: FloatArray | None  # if it is no copy of the scene's ball


class View(NamedTuple):
    line: FloatArray | None
    front: list[Run]
    behind: FloatArray | None  # where the Voronoi diagram is known; None if by its edges' sites
    pending: list[Triple]
    current: Triple | None


class Views:
    def __init__(self, recording: Recording, staging: Staging, is_flat: bool) -> None:
        self.recording, self.staging, self.is_flat = recording, staging, is_flat
        self.scene = staging.scene
        self.disks: dict[Triple, Disk] = {}

    def disk(self, triple: Triple) -> Disk:
        if triple not in self.disks:
            scene = self.scene
            center = scene.doubles([self.staging.vertex(triple)])[0]
            radius = float(scene.distance(scene.sites[self.recording.point_of[triple[1]]], center))
            outline = scene.outline(center, radius) if scene.ball is None and radius else None
            self.disks[triple] = Disk(center, radius, outline)
        return self.disks[triple]

    @cached_property
    def times(self) -> list[float | None]:
        scene, found, time = self.scene, list[float | None](), -math.inf
        for site, vertex, key, _, _ in self.recording.moments:
            if site is not None:
                time = float(scene.birth(scene.sites[self.recording.point_of[site]]))
            elif vertex is not None:
                center, radius, _ = self.disk(vertex)
                time = float(scene.birth(center) + scene.pace * radius)
            elif key is None:
                found.append(None)
                continue
            elif self.staging.time_of_key and math.isfinite(key):
                x = self.staging.time_of_key(mpq(key))
                time = max(time, nearest_double((x - scene.origin[0]) / scene.unit))
            found.append(time)
        return found

    def view(self, at: int) -> View:
        moment, step, time = self.recording.moments[at], self.recording.steps[at], self.times[at]
        if time is None:
            return View(None, [], None, [], None)
        behind = None
        if self.scene.is_smooth:
            runs, behind = self._smooth_front(step.front, time)
        else:
            time += LEAD * moment.way
            runs = self.scene.front(time, step.front, self.is_flat)
            if self.is_flat:
                runs += self._arcs(runs, time)
            else:
                behind = self.scene.behind(runs, time)
        pending = [each for each in moment.queue if GAP not in each and self.recording.counts(each)]
        return View(self.scene.line(time), runs, behind, pending, moment.vertex)

    def _smooth_front(self, front: Sequence[int], time: float) -> tuple[list[Run], FloatArray]:
        """A lead would not do here: under Lp, a wave of age ε is already ε^(1/p) wide."""
        scene, sites = self.scene, sorted({*front} - {GAP})
        older = [site for site in sites if scene.birth(scene.sites[site]) < time - NEWBORN]
        runs = scene.front(time, older) if older else []
        rays = [scene.birth_ray(site, time, older) for site in sites if site not in older]
        return runs + rays, scene.behind(runs, time)

    def _arcs(self, runs: list[Run], time: float) -> list[Run]:
        """A map's horizontal arc runs from the later of its two sites to the line."""
        scene: Any = self.scene
        arcs = []
        for (lower, _), (upper, points) in pairwise(runs):
            back = min(scene.birth(scene.sites[[lower, upper]]) - time, key=abs)
            arcs.append((upper, np.array([points[0], points[0] + back * scene.way])))
        return arcs
