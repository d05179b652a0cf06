"""What a recorded sweep looks like at each step, as polylines in its scene's coordinates."""

import math
from collections import defaultdict
from collections.abc import Callable
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from gmpy2 import mpq

from ..degeneracy.interfaces import GAP
from ..kernel.arithmetic.numbers import Point, nearest_double
from ..kernel.arrays import NONE, FloatArray
from . import maps
from .scenes import FAR, Run, Scene
from .steps import Edge, Triple
from .story import Story

Border = tuple[Edge, FloatArray]  # a Voronoi edge: its sites, and a polyline

LEAD = 1e-3  # the line is drawn this far on, so that a wave that has just been born shows
SHADES = 8  # the colours that a picture has for waves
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
    rays: list[Run]  # the waves that have just been born
    behind: FloatArray | None  # what the waves, or Wang's line, have covered
    pending: list[Triple]
    current: Triple | None


class Views:
    """Wang's sweeps are flat: they have maps in place of waves."""

    def __init__(self, story: Story, staging: Staging) -> None:
        self.story, self.recording, self.staging = story, story.recording, staging
        self.scene, self.is_flat = staging.scene, story.narration.draws_maps
        self.disks: dict[Triple, Disk] = {}

    def disk(self, triple: Triple) -> Disk:
        if triple not in self.disks:
            scene = self.scene
            center = scene.doubles([self.staging.vertex(triple)])[0]
            middle = self.recording.point_of[triple[1]]
            radius = float(scene.distance(scene.sites[middle], center) - scene.radii[middle])
            outline = scene.outline(center, radius) if scene.ball is None and radius else None
            self.disks[triple] = Disk(center, radius, outline)
        return self.disks[triple]

    @cached_property
    def times(self) -> list[float | None]:
        scene, found, time = self.scene, list[float | None](), -math.inf
        for site, vertex, key, _, _ in self.story.moments:
            if site is not None:
                time = float(scene.start(self.recording.point_of[site]))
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

    @cached_property
    def maps(self) -> list[list[FloatArray]]:
        """The arcs of Wang's first map, and of his second."""
        both: list[list[Any]] = [[], [], []]
        for step, moment in zip(self.story.steps, self.story.moments, strict=True):
            if step.event == "region":
                both[moment.sweep].append((step.sites[0], step.front))
        return [maps.arcs(self.scene, both[0], 1), maps.arcs(self.scene, both[1], -1)]

    @cached_property
    def shades(self) -> dict[int, int]:
        """A small number for each site, unlike that of any site that it is ever beside."""
        beside = defaultdict(set)
        for step in self.story.steps:
            for p, q in pairwise(step.front + step.front[: self.recording.is_real is not None]):
                beside[p].add(q)
                beside[q].add(p)
        found: dict[int, int] = {}
        for site in self.recording.point_of_site:
            taken = {found.get(other) for other in beside[site]}
            choices = [(len(found) + k) % SHADES for k in range(SHADES)]
            found[site] = min(choices, key=taken.__contains__)
        return found

    def shades_of(self, runs: list[Run]) -> list[int]:
        """Waves that a tie has brought together may need another shade for a step."""
        found = [self.shades.get(site, NONE) for site, _ in runs]
        for at in range(1, len(runs)):
            if found[at] == found[at - 1] and runs[at][0] != runs[at - 1][0]:
                found[at] = min(set(range(SHADES)) - {*found[at - 1 : at + 2]})
        return found

    def view(self, at: int) -> View:
        moment, step, time = self.story.moments[at], self.story.steps[at], self.times[at]
        if time is None:
            return View(None, [], [], None, [], None)
        scene, sites, rays = self.scene, sorted({*step.front} - {GAP}), []
        if self.is_flat:
            way = -1 if moment.sweep == 1 else 1
            runs = maps.shares(scene, step.front, way, time)
            far = scene.place(np.array([1.0, -1.0]), time - way * 2 * FAR)
            behind = np.concatenate([scene.line(time), far])
        else:
            if scene.is_smooth:  # no lead: under Lp, a wave of age ε is already ε^(1/p) wide
                older = [p for p in sites if scene.start(p) < time - NEWBORN]
                rays = [scene.birth_ray(p, time, older) for p in sites if p not in older]
            else:
                older, time = sites, time + LEAD
            runs = scene.front(time, older) if older else []
            behind = scene.behind(runs, time)
        pending = [each for each in moment.queue if GAP not in each]
        return View(scene.line(time), runs, rays, behind, pending, moment.vertex)
