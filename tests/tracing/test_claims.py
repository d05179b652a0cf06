"""What each sentence claims holds by the metric's definition.

The trace supplies each disk's centre, but only as a witness: the distances are the brute forces'.
The sites are few and small, so what differs at all differs by far more than NOISE.
"""

import random
import re
from fractions import Fraction
from itertools import pairwise, product

import pytest
from gmpy2 import mpq

import exactsweep as xs
from tests.brute_force import cells, moscow, smooth
from tests.brute_force.euclidean import turn
from tests.conftest import INTERPRETED, once_after
from tests.support.metrics import STRAIGHT

from .test_steps import GRID, RUNS, scattered, traced

NOISE = 2e-6
DISTANCES = {name: reference.distance for name, (_, reference) in STRAIGHT.items()} | {
    "l2": lambda p, z: cells.EUCLIDEAN.distance(p, z) ** 0.5,
    "l3": smooth.LpBall(3, 20).distance,
    "ellipse:2,1,1,0,1,1": smooth.EllipseBall("5/8", "-3/8", "5/8", (1, 0), 20).distance,
    "norm:(x+y)^4+y^4": lambda p, z: (
        ((z[0] - p[0] + z[1] - p[1]) ** 4 + (z[1] - p[1]) ** 4) ** 0.25
    ),
    "moscow": lambda p, z: moscow.distance(*(moscow.place(v, False) for v in (p, z))) / 2**400,
}


class Judge:
    def __init__(self, points, run):
        self.points, self.trace = [tuple(map(mpq, p)) for p in points], traced(points, run)
        self.views, self.distance = self.trace._views, DISTANCES[run.rsplit(" ", 1)[0]]
        self.is_smooth, recording = self.views.scene.is_smooth, self.views.recording
        self.own_numbers = {
            recording.named(triple): triple
            for entry in recording.entries
            for triple in (*entry.pending, entry.sites, *(c.arguments for c in entry.calls))
            if not any(isinstance(each, tuple) for each in triple)
        }
        self.disks = {}

    def disk(self, sites):
        """Return every site's distance from a centre, less that of these three, and its time."""
        if sites not in self.disks:
            scene, z = self.views.scene, self.views.staging.vertex(self.own_numbers[sites])
            lengths = [float(self.distance(p, z)) for p in self.points]
            radius = lengths[sites[1]]
            time = scene.birth(scene.doubles([z])[0]) * float(scene.unit) + scene.pace * radius
            self.disks[sites] = [(each - radius) / (1 + radius) for each in lengths], time
        return self.disks[sites]

    def time(self, what):
        scene = self.views.scene
        if isinstance(what, tuple) and self.trace.method == "shute":  # the paper's trans
            r, p, q = scene.sites[list(what)] * float(scene.unit)
            return scene.birth(p) + abs((q - r) @ (-scene.way[1], scene.way[0]))
        if isinstance(what, tuple):
            return self.disk(what)[1]
        return scene.birth(scene.sites[what]) * float(scene.unit)

    def step(self, step):
        if re.search("disk is empty|empty square|a Voronoi vertex", step.sentence):
            gaps, _ = self.disk(step.sites)
            assert all(abs(gaps[at]) < NOISE for at in step.sites) and min(gaps) > -NOISE
            assert len({self.points[at] for at in step.sites}) == 3
        else:
            assert step.event not in ("top", "spike", "inactivation", "vertex")
        for first, second in re.findall(r"\(([^)]*)\) and \(([^)]*)\) (?:have|are)", step.sentence):
            if "Γ" not in first + second:
                self.tie(*(tuple(map(int, each.split(","))) for each in (first, second)))
        for each in step.predicates:
            self.question(each)

    def tie(self, first, second):
        assert self.time(first) == pytest.approx(self.time(second), rel=NOISE, abs=10 * NOISE)

    def question(self, asked):
        name, given, answer, _, tie = asked
        assert bool(asked.reason) == tie
        flat = [v for each in given for v in (each if isinstance(each, tuple) else [each])]
        assert asked.decider in (None, *flat)
        if name in ("earlier", "precedes_site") and -1 not in flat:
            first, second = map(self.time, given)
            if tie:
                self.tie(*given)
            elif max(abs(first), abs(second)) < 100:
                assert abs(first - second) > NOISE and answer == (first < second), asked
            if tie and self.is_smooth and name == "earlier":
                signs = [dict(zip(each, (1, -1, 1), strict=True)) for each in given]
                differ = [at for at in flat if signs[0].get(at, 0) != signs[1].get(at, 0)]
                assert asked.decider == max(differ, key=self.points.__getitem__)
        elif self.is_smooth and name in ("schedule_top", "vanish") and len({*given} - {-1}) == 3:
            assert tie == (turn(*(self.points[at] for at in given)) == 0)
        elif self.is_smooth and tie:
            p, q, r = given if name == "left_of_breakpoint" else (*given[1:], given[0])
            self.own_numbers[p, q, r] = tuple(map(self.views.recording.point_of.index, (p, q, r)))
            self.tie((p, q, r), r)  # the new site is the top of the three's disk


@pytest.mark.parametrize("run", once_after(2, RUNS))
def test_every_claim_holds(run):
    rng, pool = random.Random(run), list(product(range(-2, 3), repeat=2))
    sets = [GRID, [(3, 4), (-3, 4), (0, 5), (5, 0), (0, -5), (-4, -3)]]
    sets += [rng.choices(pool, k=rng.randint(3, 9)) for _ in range(1 if INTERPRETED else 8)]
    sets += [scattered(12, seed) for seed in range(20 if "moscow" in run else 1)]
    for points in sets:
        judge = Judge(points, run)
        for step in judge.trace.steps:
            judge.step(step)


@pytest.mark.once
def test_a_moscow_trace_goes_once_round_and_meets_each_vertex_once():
    rng, pool = random.Random(0), list(product(range(-2, 3), repeat=2))
    for points in [
        *(scattered(12, k) for k in range(30)),
        *(rng.sample(pool, 7) for _ in range(30)),
    ]:
        steps = xs.trace(points, "moscow").steps
        born = [step.sites[0] for step in steps if step.event == "site"]
        assert sorted(born) == list(range(len(points)))
        spikes = sum(step.event == "spike" for step in steps)
        assert spikes == len(xs.delaunay(points, "moscow")._simplices)
        for before, step in pairwise(steps[:-1]):
            ring = before.front if step.event == "spike" else step.front
            three = step.sites if step.event == "spike" else (step.sites[1], *step.sites)
            assert three in zip(ring, (ring * 3)[1:], (ring * 3)[2:], strict=False), points
            assert step.event == "site" or step.sites in before.queue


@pytest.mark.parametrize("run", once_after(2, RUNS))
def test_a_trace_is_the_run_that_the_method_makes(run):
    for points in (
        GRID,
        scattered(25),
        [(x * y % 7, x + y) for x, y in product(range(4), repeat=2)],
    ):
        trace = traced(points, run)
        make = xs.voronoi if run.endswith("two-sweep") else xs.delaunay
        result = make(points, trace._engine.metric, method=trace.method)
        assert (trace.route, trace.decisions) == (result.route, result.decisions)
        counted = {stage for row in result.decisions.values() for stage in row if row[stage]}
        assert {q.stage for step in trace.steps for q in step.predicates} <= counted | {"order"}
        if trace.method == "skyum" and trace._views.scene.is_smooth:
            tops = [list(step.sites) for step in trace.steps if step.event == "top"]
            assert tops == result.simplices.tolist()


@pytest.mark.once
def test_tops_that_differ_far_down_are_no_tie():
    points = [(12, 1), (9, 10), (-1, 12), (-10, -9 - Fraction(1, 2**200))]
    trace = xs.trace(points, "l3")
    assert [step.event for step in trace.steps[-3:]] == ["top", "top", "end"]
    assert not any(each.tie for step in trace.steps for each in step.predicates)
    empty = {frozenset(points[at] for at in step.sites) for step in trace.steps[-3:-1]}
    assert empty == smooth.faces(points, smooth.LpBall(3))


def test_a_sentence_tells_who_won_a_tie_and_what_became_of_a_duplicate():
    steps = xs.trace([(0, 0), (2, 0), (0, 2), (2, 2), (0, 2)]).steps
    assert "Point 4 is a duplicate of 2" in steps[1].sentence
    assert "(2, 0, 1) and (0, 1, 3) have equally high tops. Site 3 decides" in steps[3].sentence
