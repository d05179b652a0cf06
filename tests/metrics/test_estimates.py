"""A sweep on estimates gives the exact sweep's triangles, however bad the estimates are."""

import math
import random

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.degeneracy.duplicates import sorted_sites
from exactsweep.degeneracy.smooth.estimated_disks import EstimatedDisks
from exactsweep.kernel.euclidean.predicates import EuclideanPredicates
from exactsweep.kernel.lp import estimates as lp_estimates
from exactsweep.kernel.metric_names import to_metric
from exactsweep.kernel.sites.frames import MANY, frame_of
from exactsweep.kernel.smooth.disks import DiskPredicates
from exactsweep.mesh.triangles import mesh_of
from exactsweep.metrics import smooth_sweeps
from exactsweep.metrics.smooth_sweeps import by_skyum, by_wavefront, certified, smooth_faces
from exactsweep.testing import GENERATORS, generate
from tests.brute_force import euclidean as brute
from tests.conftest import INTERPRETED


def unordered(triangles):
    return sorted(sorted(map(int, row)) for row in triangles)


def by_estimates(points, kind):
    sites, numbering = sorted_sites(xs.Points(points))
    disks = kind(sites)
    return numbering.first[
        (smooth_sweeps.by_estimates(disks) or smooth_faces(disks, by_skyum)).triangles
    ]


def placed(points, triangles):
    return {frozenset(points[at] for at in row) for row in triangles.tolist()}


class Careless(DiskPredicates):
    rng = random.Random(0)

    def __init__(self, sites):
        super().__init__(sites)
        self.true, self.has_estimates = EuclideanPredicates(sites), True
        self.in_disk, self.breakpoint_side = self.true.in_disk, self.true.breakpoint_side
        self.enclose_top = self.true.set_top
        self.compare_close_tops = self.true.compare_tops
        self.compare_close_top_to_site = self.true.compare_top_to_site

    def estimate_rise(self, p, q, r):
        return self.true.estimate_rise(p, q, r) * self.rng.choice([0, 0.5, 1, 3, np.nan, np.inf])

    def estimate_breakpoint_side(self, p, q, r):
        return self.breakpoint_side(p, q, r) * self.rng.choice([1] * 9 + [-1])


@pytest.mark.parametrize("kind", GENERATORS)
def test_tiny_sets_match_the_brute_force(kind):
    for seed in range(2 if INTERPRETED else 12):
        points = list(generate(kind, 4 + seed % 5, seed=seed))
        meant = set(map(frozenset, brute.triangles(points)))
        for disks in (EuclideanPredicates, Careless):
            assert placed(points, by_estimates(points, disks)) == meant


@pytest.mark.once
@pytest.mark.parametrize("kind", GENERATORS)
def test_on_every_family_the_estimates_suffice_and_agree_with_the_exact_sweep(kind):
    for seed in range(3):
        sites, _ = sorted_sites(generate(kind, 600, seed=seed))
        disks = EuclideanPredicates(sites)
        triangles = certified(disks, by_skyum(EstimatedDisks(disks), sites.count, None)).triangles
        assert unordered(triangles) == unordered(smooth_faces(disks, by_skyum)[0])


@pytest.mark.once
@pytest.mark.parametrize("metric", ["l3", "l8", "l16", "l1.5", "ellipse:3,1,0,0,1,2"])
def test_estimates_suffice_under_other_metrics(metric):
    sites, _ = sorted_sites(xs.Points(np.random.default_rng(0).random((3000, 2))))
    disks = to_metric(metric).disks(sites)
    assert certified(disks, by_skyum(EstimatedDisks(disks), sites.count, None))


@pytest.mark.parametrize(("p", "depth"), [(1.05, 5.82712258e65), (1.02, 1.2550837e162)])
def test_a_centre_far_beyond_its_sites_is_found(p, depth):
    sites, _ = sorted_sites(xs.Points([(0, 0), (65.0084, -0.0114), (51.6761, -0.0032)]))
    x, y = (each / float(sites.frame.scale) for each in lp_estimates.center(sites, 2, 0, 1, p))
    assert 22 < x < 24 and 0.99 < math.log(-y) / math.log(depth) < 1.01


def test_tops_beyond_the_doubles_are_estimated_too():
    points = [(x, math.exp(-x * x)) for x in np.linspace(24, 30, 300)]
    mesh = xs.delaunay(points)
    assert xs.check(points, mesh) and not mesh.decisions["top_against_top"]["exact"]


def test_flips_stop_at_their_budget():
    sites, _ = sorted_sites(xs.Points([(x, x * x) for x in range(12)]))
    for budget, ties in ((3, None), (100, 0)):
        fan = np.array([(at, at + 1, 11) for at in range(10)], np.int32)
        tied = mesh_of(fan, 12).legalize(EuclideanPredicates(sites), budget)
        assert (tied if tied is None else tied.sum()) == ties


@pytest.mark.once
@pytest.mark.parametrize("metric", ["l2", "l3"])
def test_a_wide_set_is_swept_along_its_length_with_the_same_ties(metric):
    points = np.indices((MANY // 4, 6)).reshape(2, -1).T.astype(float)
    points = points[np.random.default_rng(0).random(len(points)) < 0.8]
    assert frame_of(xs.Points(points)).upright().is_mirrored
    sites, numbering = sorted_sites(xs.Points(points))
    meant = numbering.first[smooth_faces(to_metric(metric).disks(sites))[0]]
    found = xs.delaunay(points, metric).simplices
    assert unordered(found) == unordered(meant)
    assert (xs.kernel.orientation(*points[found.T]) == 1).all()


@pytest.mark.once
def test_an_outlier_leaves_the_other_sites_to_the_filters():
    points = np.vstack([np.random.default_rng(0).random((2000, 2)), [-np.finfo(float).max] * 2])
    result = xs.delaunay(points)
    assert xs.check(points, result).ok
    by_stage = result.decisions.values()
    assert sum(each["limbs"] for each in by_stage) < 500 and not any(
        each["exact"] for each in by_stage
    )


@pytest.mark.once
@pytest.mark.parametrize("method", ["skyum", "wavefront"])
def test_a_crowd_of_events_gives_the_same_triangles_exactly_and_on_estimates(method):
    angles = np.random.default_rng(0).random(15_000) * math.tau
    points = xs.Points(np.column_stack([np.cos(angles), np.sin(angles)]))
    disks = EuclideanPredicates(sorted_sites(points)[0])
    estimated = smooth_faces(disks)[0]
    assert unordered(estimated) == unordered(
        smooth_faces(disks, {"skyum": by_skyum, "wavefront": by_wavefront}[method])[0]
    )
    assert xs.check(points, xs.delaunay(points, method=method))


@pytest.mark.once
@pytest.mark.parametrize(
    "text", ["(x + 2*y)**12 + y**12", "x**4 + 4*x**3*y + 6*x**2*y**2 + 4*x*y**3 + 2*y**4"]
)
def test_a_slanted_norm_is_filtered_and_gives_the_sheared_triangles(text):
    shear, metric = (2, "l12") if "12" in text else (1, "l4")
    points = np.random.default_rng(0).integers(10**6, size=(150, 2))
    mesh = xs.delaunay(points, xs.Norm(text))
    sheared = xs.delaunay(points @ [[1, 0], [shear, 1]], metric)
    assert unordered(mesh.simplices) == unordered(sheared.simplices)
    assert mesh.decisions["in_disk"]["exact"] < 40
