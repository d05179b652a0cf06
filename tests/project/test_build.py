"""The compiled and the interpreted mode, and the ways to be installed."""

import os
import shutil
import signal
import subprocess
import sys
import zipfile

import pytest

import exactsweep as xs
from exactsweep._compiled import activate
from tests.conftest import INTERPRETED, ROOT


def test_the_mode_asked_for_is_the_one_that_runs():
    from exactsweep.sweeps import skyum

    if not INTERPRETED and not shutil.which("cc"):
        pytest.skip("no compiler")
    assert skyum.__file__.endswith(".py") == INTERPRETED == (activate() == "interpreted")


@pytest.mark.once
@pytest.mark.parametrize("edited", ["sweeps/skyum.py", "kernel/arithmetic/balls.pxd"])
def test_an_edited_source_never_meets_a_stale_build(tmp_path, edited):
    if activate() != "compiled":
        pytest.skip("nothing is compiled")
    shutil.copytree(ROOT / "exactsweep", tmp_path / "exactsweep")
    command = [sys.executable, "-m", "exactsweep", "--version"]
    assert b"(compiled)" in subprocess.check_output(command, cwd=tmp_path)
    with (tmp_path / "exactsweep" / edited).open("a") as source:
        source.write("# edited\n")
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "(interpreted)" in run.stdout and "make build" in run.stderr


@pytest.mark.once
def test_a_large_job_with_nothing_compiled_says_so_once(tmp_path):
    shutil.copytree(
        ROOT / "exactsweep", tmp_path / "exactsweep", ignore=shutil.ignore_patterns("*.so")
    )
    script = "import exactsweep as xs; [xs.delaunay([(0, 0)] * n) for n in %s]"
    for sizes, warnings in (([100], 0), ([20_000, 30_000], 1)):
        command = [sys.executable, "-W", "always", "-c", script % sizes]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
        assert run.stderr.count("running interpreted") == warnings


@pytest.mark.once
def test_the_build_restores_missing_links(tmp_path):
    skipped = shutil.ignore_patterns("*.so", "__pycache__")
    shutil.copytree(ROOT / "exactsweep", tmp_path / "exactsweep", symlinks=True, ignore=skipped)
    for name in ("kernel", "degeneracy", "sweeps"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=skipped)
        (tmp_path / "exactsweep" / name).unlink()
        (tmp_path / "exactsweep" / name).write_text(f"../{name}")
    subprocess.run([sys.executable, ROOT / "setup.py", "--name"], cwd=tmp_path, check=True)
    code = (
        "import exactsweep as xs; print(xs.kernel.__file__, xs.delaunay([(0, 0), (1, 0), (0, 1)]))"
    )
    run = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True)
    assert str(tmp_path) in run.stdout and "1 triangle" in run.stdout


@pytest.mark.skipif(os.name != "posix", reason="needs an interval timer")
def test_a_signal_stops_the_sweep_part_way():
    import numpy as np

    from exactsweep.degeneracy.duplicates import sorted_sites
    from exactsweep.degeneracy.smooth.perturbed_disks import PerturbedDisks
    from exactsweep.kernel.euclidean.predicates import EuclideanPredicates
    from exactsweep.sweeps.skyum import SkyumSweep

    sites, _ = sorted_sites(xs.Points(np.random.default_rng(0).random((400_000, 2))))
    sweep = SkyumSweep(PerturbedDisks(EuclideanPredicates(sites)), sites.count)
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.005)
            sweep.run()
    finally:
        signal.signal(signal.SIGVTALRM, previous)
    assert sum(sites.counts) < 5 * sites.count  # a whole sweep asks about 20 questions a site


@pytest.mark.once
def test_higher_precision_needs_no_source_file(tmp_path):
    """From a zip file of bytecode, as in a frozen application."""
    with zipfile.PyZipFile(tmp_path / "packed.zip", "w") as packed:
        packed.writepy(ROOT / "exactsweep")
    script = (
        "import exactsweep as xs; points = [(0, 0), (4, 1), (1, 3)]; print('.zip' in xs.__file__, "
        "*(float(xs.voronoi(points, name).vertices[0][0]) for name in ('l3', 'moscow')))"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "packed.zip")}
    shown = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment)
    moscow = float(xs.voronoi([(0, 0), (4, 1), (1, 3)], "moscow").vertices[0][0])
    assert shown.decode().split() == ["True", "1.9549021224573793", repr(moscow)]
