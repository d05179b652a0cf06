import json
import pickle
import random
from itertools import pairwise, product

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.testing import generate
from tests.conftest import INTERPRETED, once_after
from tests.support.metrics import COMPOSED, POLYGONS

METRICS = {name: metric for name, (metric, _) in (POLYGONS | COMPOSED).items()}
RUNS = [
    "l2 skyum", "l2 wavefront", "l1 shute", "l1 two-sweep", "l1 wavefront", "l1 skyum",
    *(f"linf {method}" for method in ("shute", "two-sweep", "wavefront", "skyum")),
    *(
        f"{metric} {method}"
        for metric in ("l3", "ellipse:2,1,1,0,1,1", "norm:(x+y)^4+y^4", "wedge", "hexagon")
        for method in ("skyum", "wavefront")
    ),
    "l1 over linf wavefront", "linf beside wide wavefront", "moscow wavefront",
]  # fmt: skip
GRID = list(product(range(3), repeat=2))


def traced(points, run):
    name, method = run.rsplit(" ", 1)
    return xs.trace(points, METRICS.get(name, name), method=method)


def untraced_edges(points, run):
    name, method = run.rsplit(" ", 1)
    if method == "two-sweep":
        edges = xs.voronoi(points, name, method=method).edges
        return {tuple(sorted(edge.sites)) for edge in edges}
    mesh = xs.delaunay(points, METRICS.get(name, name), method=method)
    return set(map(tuple, mesh.edges.tolist()))


def scattered(count, seed=0):
    return (np.random.default_rng(seed).random((count, 2)) * 6 - 3).tolist()


@pytest.mark.parametrize("run", once_after(4, RUNS))
def test_replaying_the_steps_gives_the_untraced_edges(run):
    rng, sets = random.Random(run), [GRID, scattered(20), generate("tenths", 9)]
    for count in [0, 1, 2, 3, 5, 8, 9, 12] * (0 if INTERPRETED else 2):
        sets.append([(rng.randint(-2, 2), rng.randint(-2, 2)) for _ in range(count)])
    for points in sets:
        edges, steps = set(), traced(points, run).steps
        for step in steps:
            assert edges.isdisjoint(step.added) and edges >= {*step.removed}
            edges = (edges | {*step.added}) - {*step.removed}
            assert edges == {*step.edges} and step.sentence.endswith(".")
            assert step.event == "tie rule" or not step.removed
        assert edges == untraced_edges(points, run), points
        assert steps[-1].event == "end" and json.dumps(steps)


@pytest.mark.parametrize("run", once_after(0, RUNS))
def test_ties_are_reported_on_a_grid_and_only_there(run):
    def ties(points):
        return [each for step in traced(points, run).steps for each in step.predicates if each.tie]

    assert ties(GRID)
    # Under other metrics, structure alone makes events coincide.
    assert run.split()[0] not in ("l2", "l3") or not ties(scattered(15))


def test_the_next_event_is_the_head_of_the_queue_and_the_front_follows_the_paper():
    steps = xs.trace(scattered(30)).steps
    for before, step in pairwise(steps[:-1]):
        text = " ".join(map(str, ["", *before.front, ""]))
        if step.event == "top":
            assert step.sites == before.queue[0] and " {} {} {} ".format(*step.sites) in text
            assert len(step.front) == len(before.front) - 1
        else:
            p, q = step.sites
            assert (q, p, q) in zip(step.front, step.front[1:], step.front[2:], strict=False)
    stages = {each.stage for step in steps for each in step.predicates}
    assert stages == {"order", "float"}
    assert "limbs" in {each.stage for step in xs.trace(GRID).steps for each in step.predicates}


@pytest.mark.parametrize("run", once_after(0, RUNS))
def test_the_drawn_front_and_disks_are_the_true_ones(run):
    trace = traced(scattered(9, 1), run)
    views, is_flat = trace._views, run.endswith("two-sweep")
    scene = views.scene
    for at, step in enumerate(trace.steps):
        view = views.view(at)
        for triple in view.pending + [view.current] * (view.current is not None):
            center, radius, _ = views.disk(triple)
            own = list(views.recording.named(triple))
            assert scene.distance(scene.sites[own], center) == pytest.approx(radius, abs=2e-3)
            if triple == view.current:
                assert scene.distance(scene.sites, center).min() > radius - 2e-3
        for site, points in view.front + view.rays if not is_flat else ():
            # A wave's points are nearest to its site among all, born or not.
            for z in points[1:-1:5] if site >= 0 else ():
                distances = scene.distance(scene.sites, z)
                assert distances[site] < distances.min() + 1e-2, (at, step.sentence)
        shades = zip(view.front, views.shades_of(view.front), strict=True)
        for ((site, _), shade), ((other, _), its) in pairwise(shades):
            assert shade != its or site == other
    times = [time for time in views.times if time is not None]
    assert is_flat or np.diff(times).min() > -2e-3


def test_a_moscow_front_far_from_the_centre_has_no_false_chord():
    views = xs.trace([(0, 0), (2, 0), (0, 2), (2, 3), (5, 1)], "moscow:-10000,-10000")._views
    for at in range(2, 6):
        for site, points in views.view(at).front:
            for z in (points[1:-2] + points[2:-1]) / 2 if site >= 0 else ():
                distances = views.scene.distance(views.scene.sites, z)
                if distances.min() < 2:
                    time = views.scene.birth(z) + distances[site]
                    assert time == pytest.approx(views.times[at], abs=2e-2)


def test_a_moscow_step_names_its_tie_with_another_event():
    step = xs.trace([(1, 1), (3, 2), (2, 3), (2, 2)], "moscow").steps[5]
    assert "the events (1, 3, 0) and (0, 3, 2) are due at once" in step.sentence


@pytest.mark.parametrize("metric", ["l2", "l4", "l8"])
def test_a_newborn_wave_is_a_ray_back_to_the_front(metric):
    trace = xs.trace([(0, 0), (10, 1), (5, 10)], metric)
    at = next(at for at, step in enumerate(trace.steps) if 2 in step.front)
    scene, (start, end) = trace._views.scene, dict(trace._views.view(at).rays)[2]
    assert start.tolist() == scene.sites[2].tolist() and end[0] == pytest.approx(start[0])
    assert scene.distance(scene.sites[:2], end).min() == pytest.approx(start[1] - end[1], abs=1e-3)


def test_limits_and_pickles(tmp_path):
    with pytest.raises(xs.InputError, match="at most 1,000 points"):
        xs.trace(scattered(1001))
    with pytest.raises(xs.InputError, match="no method 'shute'"):
        xs.trace(GRID, method="shute")
    trace = xs.trace(GRID * 23)
    with pytest.raises(xs.InputError, match="at most 200 points"):
        trace.save(tmp_path / "a.html")
    with pytest.raises(xs.InputError, match="no step 99"):
        trace.plot(99)
    assert pickle.loads(pickle.dumps(trace)).steps == trace.steps
