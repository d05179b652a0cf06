import os
import sys
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.cli import main
from tests.brute_force import euclidean as brute

pytestmark = pytest.mark.once


def forgetful(points):
    print("chatter must not disturb the hunt")
    return xs.delaunay(points[:4]).simplices


def picky(points):
    triangles = xs.delaunay(points).simplices
    if not len(triangles):
        raise ValueError("flat input")
    return triangles.reshape(-1)


def test_a_fault_is_shrunk_and_printed_ready_to_paste():
    finding = xs.hunt(forgetful)
    assert len(finding.points) == 5 and not xs.check(finding.points, forgetful(finding.points))
    assert max(len(repr(value)) for value in finding.points.reshape(-1).tolist()) <= 4
    pasted = {}
    exec(str(finding), pasted)
    assert np.array_equal(pasted["points"], finding.points)


def test_refusing_a_set_with_no_triangles_is_no_fault():
    assert xs.hunt("tests.oracle.test_hunt:picky", seconds=2) is None


@pytest.mark.parametrize(
    ("misbehave", "kind"),
    [(lambda: os._exit(3), "crash"), (lambda: time.sleep(60), "hang"), (lambda: 1 / 0, "refusal"),
     (lambda: None, "bad output")],
)  # fmt: skip
def test_misbehaviour_is_a_finding(misbehave, kind):
    finding = xs.hunt(
        lambda points: misbehave() if len(points) > 3 else xs.delaunay(points), seconds=2, timeout=1
    )
    assert finding.verdict.faults[0].kind == kind and len(finding.points) >= 4


@pytest.mark.long
def test_ordinary_magnitudes_come_first():
    def fragile(points):
        return (
            [] if len(points) > 50 or np.abs(points).max(initial=0) > 1e15 else xs.delaunay(points)
        )

    assert len(xs.hunt(fragile, seconds=3).points) > 50


def test_commands(capsys):
    assert (
        main(["hunt", "--seconds", "1", "--", sys.executable, "-m", "exactsweep", "delaunay", "-"])
        == 0
    )
    assert main(["hunt", "--seconds", "2", "--", sys.executable, "-Sc", "print(0, 1, 2)"]) == 1
    assert "points = [" in capsys.readouterr().out
    script = "import sys, time; time.sleep(60 * (len(list(sys.stdin)) > 3)); print(0, 1, 2)"
    finding = xs.hunt([sys.executable, "-Sc", script], seconds=0.1, timeout=1)
    assert finding.verdict.faults[0].kind == "hang"


@pytest.mark.parametrize("candidate", ["no_such_module:f", "math:pi", "./no-such-program", "", 7])
def test_a_candidate_that_cannot_start_is_bad_input(candidate):
    with pytest.raises(xs.InputError):
        xs.hunt(candidate)


def test_scipy_has_a_real_fault():
    spatial = pytest.importorskip("scipy.spatial")
    points = xs.hunt(spatial.Delaunay).points
    assert len(points) <= 6
    assert not brute.is_delaunay(brute.exact(points), spatial.Delaunay(points).simplices)


@pytest.mark.long
def test_cgal_has_none():
    pytest.importorskip("CGAL")
    assert xs.hunt("tests.support.peers:cgal_triangles", seconds=3) is None


@pytest.mark.long
def test_a_process_pool_finds_what_one_process_does():
    with ProcessPoolExecutor(2) as pool:
        assert np.array_equal(xs.hunt(forgetful, executor=pool).points, xs.hunt(forgetful).points)
        assert xs.hunt(xs.delaunay, seconds=1, executor=pool) is None


@pytest.mark.long
def test_a_local_dask_cluster():
    distributed = pytest.importorskip("distributed")
    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with (
        distributed.LocalCluster(n_workers=1, threads_per_worker=2, **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        assert len(xs.hunt(forgetful, executor=client.get_executor()).points) == 5
