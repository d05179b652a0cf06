"""Judging and hunting with weights."""

import random
from itertools import combinations

import numpy as np
import pytest
from gmpy2 import mpq

import exactsweep as xs
from tests.brute_force import weights as brute
from tests.conftest import INTERPRETED
from tests.soak.weights import tiny_sites


def lies_on_the_lower_hull(sites, row):
    p, q, r = (sites[at] for at in row)
    heights = [brute.height(each, 1) for each in (p, q, r)]
    return all(
        sum(s * h for s, h in zip(shares, heights, strict=True)) / brute.area(p, q, r)
        <= brute.height(z, 1)
        for z in sites
        for shares in [(brute.area(z, q, r), brute.area(p, z, r), brute.area(p, q, z))]
    )


def test_a_tiling_passes_just_if_it_is_the_lower_hull():
    rng, outcomes = random.Random(0), []
    for _ in range(60 if INTERPRETED else 700):
        points, weights = tiny_sites(rng, "weights")
        others = [w + rng.choice([0, 1, -1, 2]) * rng.choice([1, 4, mpq(1, 999)]) for w in weights]
        rows = xs.delaunay(points, weights=others).simplices.tolist()
        sites = [(mpq(x), mpq(y), mpq(w)) for (x, y), w in zip(points, weights, strict=True)]
        outcomes.append(xs.check(points, rows, weights=weights).ok)
        assert outcomes[-1] == all(lies_on_the_lower_hull(sites, row) for row in rows)
        assert not rows or not xs.check(points, rows[1:], weights=weights)
    assert 0.1 < np.mean(outcomes) < 0.9


def test_edges_on_a_line_may_pass_over_ties():
    points, weights = [(at, 0) for at in range(5)], [1, 0, 1, -9, 1]
    allowed = [
        e for e in combinations(range(5), 2) if xs.check(points, [], edges=[e], weights=weights)
    ]
    assert allowed == [(0, 1), (0, 2), (1, 2), (2, 4)]


@pytest.mark.once
def test_faults_name_their_sites_and_have_pictures(tmp_path):
    points = [(0, 0), (4, 0), (0, 4), (1, 1), (0, 0)]
    verdict = xs.check(points, [(4, 1, 2)], weights=[1, 0, 0, 0, 0])
    assert [(each.kind, each.sites[0]) for each in verdict.faults] == [
        ("site dropped", k) for k in (0, 3)
    ]
    verdict = xs.check(points[:4], xs.delaunay(points[:4]).simplices, weights=[9, 9, 9, 0])
    assert {each.kind for each in verdict.faults} == {"disk not empty"}
    verdict.save(tmp_path / "fault.png")


@pytest.mark.once
def test_cells_are_judged_by_power():
    rng, box = random.Random(1), (-2, -2, 9, 9)
    for _ in range(25):
        points, weights = tiny_sites(rng, "weights")
        cells = xs.voronoi(points, weights=weights).cells(box)
        assert xs.check_cells(points, cells, weights=weights, box=box)
        plain = xs.voronoi(points).cells(box)
        is_same = plain.areas == pytest.approx(cells.areas)
        assert is_same or not xs.check_cells(points, plain, weights=weights, box=box)


def in_floats(points, weights):
    from scipy.spatial import ConvexHull

    hull = ConvexHull(
        np.column_stack([points, (points**2).sum(axis=1) - weights]), qhull_options="QJ"
    )
    return hull.simplices[hull.equations[:, 2] < 0]


@pytest.mark.long
def test_a_hunt_finds_a_fault_of_floats_and_none_of_ours():
    pytest.importorskip("scipy")
    finding = xs.hunt(in_floats, task="power", ignore=["refusal"])
    assert len(finding.weights) == len(finding.points) <= 6 and "weights = [" in str(finding)
    assert not xs.check(finding.points, finding.output, weights=finding.weights)
    for numbers in ("float64", "int32"):
        ours = xs.survey(
            lambda p, w: xs.delaunay(p, weights=w),
            task="power",
            cases=60,
            domain=xs.Domain(numbers),
        )
        assert ours.cases == 60 and not ours.findings
