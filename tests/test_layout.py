"""The rules of the architecture."""

import ast
import doctest
import importlib
import os
import shutil
import signal
import subprocess
import sys

import pytest

import exactsweep as xs

from .conftest import INTERPRETED, ROOT

LAYERS = ["kernel", "degeneracy", "sweeps"]
MODULES = sorted(
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for pattern in ("*.py", "*/*.py")
    for path in (ROOT / "exactsweep").glob(pattern)
)


def imports(folder):
    """Yield the dotted name, as from inside exactsweep, of all that a layer imports."""
    for path in (ROOT / folder).glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                yield from ((path.stem, False, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                base = [folder] * (node.level == 1) + [node.module] * bool(node.module)
                for alias in node.names:
                    yield path.stem, node.level > 0, ".".join([*base, alias.name])


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    allowed = LAYERS[: LAYERS.index(layer) + 1]
    for module, relative, name in imports(layer):
        package = name.split(".")[0]
        assert package in allowed if relative else package != "exactsweep", (module, name)


def test_sweeps_import_no_numbers_and_no_metric():
    allowed = ("sweeps.", "degeneracy.interfaces.", "kernel.arrays.", "kernel.progress.")
    for module, relative, name in imports("sweeps"):
        if relative:
            assert name.startswith(allowed), (module, name)
            # The queue alone holds doubles: the keys that the predicates give their events.
            assert module == "event_queue" or "float" not in name.lower(), (module, name)
        else:
            assert name.split(".")[0] in ("numpy", "typing", "collections", "itertools"), (
                module,
                name,
            )


@pytest.mark.parametrize("name", MODULES)
def test_examples_in_docstrings(name):
    assert doctest.testmod(importlib.import_module(name)).failed == 0


def test_the_mode_asked_for_is_the_one_that_runs():
    from exactsweep.sweeps import skyum

    if not INTERPRETED and not shutil.which("cc"):
        pytest.skip("no compiler")
    assert skyum.__file__.endswith(".py") == INTERPRETED == (xs._MODE == "interpreted")


@pytest.mark.once
@pytest.mark.parametrize("edited", ["sweeps/skyum.py", "kernel/balls.pxd"])
def test_an_edited_source_never_meets_a_stale_build(tmp_path, edited):
    if xs._MODE != "compiled":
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
def test_the_build_explains_missing_links(tmp_path):
    (tmp_path / "exactsweep").mkdir()
    (tmp_path / "exactsweep/kernel").write_text("../kernel")
    run = subprocess.run([sys.executable, ROOT / "setup.py"], cwd=tmp_path, capture_output=True)
    assert run.returncode and b"symbolic link" in run.stderr


@pytest.mark.skipif(os.name != "posix", reason="needs an interval timer")
def test_a_signal_stops_the_sweep_part_way():
    import numpy as np

    from exactsweep.degeneracy.duplicates import sorted_sites
    from exactsweep.degeneracy.perturbed_disks import PerturbedDisks
    from exactsweep.kernel.euclidean import EuclideanPredicates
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
