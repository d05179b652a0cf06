"""Another library may change the processor's arithmetic at any time."""

import ctypes
import os
import platform
import shutil
import struct
import subprocess
import sys
from contextlib import contextmanager

import gmpy2
import numpy as np
import pytest

import exactsweep as xs
from tests.conftest import ROOT

pytestmark = pytest.mark.skipif(
    (platform.machine(), platform.libc_ver()[0]) != ("x86_64", "glibc"),
    reason="sets the bits of x86-64's control register, through glibc",
)

MODES = {"flush": 0x8000, "read as zero": 0x40, "down": 0x2000, "up": 0x4000, "to zero": 0x6000}
POINTS = [(0, 0), (5e-324, 0), (0, 1e-323), (1e-323, 1.5e-323)]


@contextmanager
def processor_set_to(bits):
    libm, usual = ctypes.CDLL("libm.so.6"), ctypes.create_string_buffer(32)
    libm.fegetenv(usual)
    libm.fesetenv(usual.raw[:28] + struct.pack("I", struct.unpack("I", usual.raw[28:])[0] | bits))
    try:
        yield
    finally:
        libm.fesetenv(usual)


@pytest.mark.parametrize("mode", MODES)
def test_every_call_refuses(mode, tmp_path):
    (tmp_path / "p").write_text("0.1 0\n1 0\n0 1\n")
    diagram, mesh = xs.voronoi(POINTS), xs.delaunay(POINTS)
    ((real, _),) = xs.voronoi([(0, 0), (4, 1), (1, 3)], "l3").vertices
    calls = [
        lambda: xs.delaunay(POINTS),
        lambda: xs.voronoi(diagram.points, "moscow"),
        lambda: xs.check(POINTS, mesh),
        lambda: xs.census(POINTS),
        lambda: xs.spanning_tree(POINTS),
        lambda: xs.read_points(tmp_path / "p"),
        lambda: xs.kernel.orientation(*POINTS[:3]),
        lambda: mesh.faces,
        lambda: mesh.points[1],
        lambda: mesh.save(tmp_path / "a.json"),
        lambda: diagram.vertices[0],
        lambda: diagram.vertices.astype(float),
        lambda: diagram.edges[0].points,
        lambda: diagram.cell(0, (0, 0, 1, 1)),
        lambda: diagram.locate((0, 0)),
        lambda: float(real),
    ]
    for call in calls:
        with processor_set_to(MODES[mode]), pytest.raises(xs.ExactSweepError, match="processor"):
            call()
    for call in calls:
        call()


def test_the_remedy_in_the_message_works():
    with processor_set_to(MODES["flush"]):
        with pytest.raises(xs.ExactSweepError) as caught:
            xs.delaunay(POINTS)
        eval(str(caught.value).partition("on Linux, ")[2].removesuffix(" restores that"))
        assert len(xs.delaunay(POINTS).simplices) == 2


@pytest.mark.once
def test_fast_math_flags_reach_neither_compiler_nor_linker(tmp_path):
    """The real build, on one small module."""
    for folder in ("kernel", "degeneracy", "sweeps", "_compiled"):
        (tmp_path / "exactsweep" / folder).mkdir(parents=True)
    for name in ("setup.py", "exactsweep/_compiled/__init__.py"):
        shutil.copy(ROOT / name, tmp_path / name)
    (tmp_path / "exactsweep/__init__.py").write_text("from ._compiled import activate\n")
    (tmp_path / "exactsweep/lost.py").write_text("def lost(a, b):\n    return (a + b) - a - b\n")
    (tmp_path / "exactsweep/lost.pxd").write_text("cpdef double lost(double a, double b)\n")
    flags = {"CFLAGS": "-Ofast -ffast-math", "LDFLAGS": "-funsafe-math-optimizations"}
    build = [sys.executable, "setup.py", "-q", "build_ext", "--inplace"]
    subprocess.run(build, cwd=tmp_path, env=os.environ | flags, check=True)
    script = (
        "import exactsweep; mode = exactsweep.activate(); from exactsweep.lost import lost; "
        "print(mode, lost(1e30, 1.0), float('5e-324') * 2 > 0)"
    )
    shown = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert shown == "compiled -1.0 True\n"
    assert b"-Ofast" in (tmp_path / "exactsweep/_compiled/recipe.txt").read_bytes()


@pytest.mark.once
@pytest.mark.parametrize(
    "metric", ["l2", "l1", "l3", "l1.5", "ellipse:2,1,1,0", "norm:(x+y)^4+y^4", "moscow"]
)
def test_the_users_gmpy2_context_changes_nothing(metric):
    def everything():
        points = [(0, 0), (4, 1), ("1/3", 3), (5, 7), (-3, 2)]
        diagram, region = xs.voronoi(points, metric), (-1, -1, "19/3", 6)
        return (
            [(edge.direction, edge.back_direction) for edge in diagram.edges],
            [[float(v) for v in point] for edge in diagram.edges for point in edge.points],
            diagram.vertices.astype(float).tolist(),
            diagram.cells(region).coordinates.tolist(),
            diagram.cell(1, region),
        )

    meant = everything()
    for mode in (gmpy2.RoundUp, gmpy2.RoundDown, gmpy2.RoundToZero):
        with gmpy2.context(round=mode, precision=7):
            assert everything() == meant


def test_too_many_points_are_refused_before_any_work():
    class Endless(list):
        def __len__(self):
            return 2**28

    for points in (np.broadcast_to(0.0, (2**28, 2)), Endless([None])):
        with pytest.raises(xs.InputError, match="more than the limit"):
            xs.delaunay(points)
