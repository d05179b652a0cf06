"""The quick stages decide what they should, and never differently from the exact one."""

from fractions import Fraction

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.kernel.formulas.programs import Program
from exactsweep.kernel.formulas.tapes import written_down
from exactsweep.kernel.sites import questions
from exactsweep.kernel.sites.frames import frame_of
from exactsweep.kernel.sites.numbered import Sites
from tests.conftest import INTERPRETED


def test_the_filter_decides_random_sites():
    rng = np.random.default_rng(0)
    mesh = xs.delaunay(rng.random((200, 2)), weights=rng.random(200) / 100)
    assert mesh.decisions["in_disk"]["float"] == sum(mesh.decisions["in_disk"].values()) > 500


def test_a_lattice_is_decided_from_memory_and_rightly(monkeypatch):
    monkeypatch.setattr(questions, "SLOTS", 2, raising=False)  # interpreted, slots then collide
    grid = np.argwhere(np.ones((5, 5) if INTERPRETED else (20, 20)))
    for points in (grid, grid / 10, grid + grid[:, ::-1] ** 2 % 3 * 2.0**-48):
        disks = xs.voronoi(points, radii=np.zeros(len(points)))
        assert np.array_equal(disks.half_edges, xs.voronoi(points).half_edges)
    decided = xs.voronoi(grid, radii=np.zeros(len(grid))).decisions["in_disk"]
    assert decided["symmetry"] > 2 * decided["limbs"] > 0


@pytest.mark.skipif(not INTERPRETED, reason="compiled, a question's methods are hidden")
@pytest.mark.parametrize("base", [0, Fraction(1, 2**100)])
def test_memory_holds_only_what_doubles_name(base):
    """Each of these differences is 1 in doubles. With the base, it is 1 in pairs of them too."""
    step = Fraction(1, 3 * 2**400) if base else Fraction(1, 2**70)
    points = [(base, 0), *((base + 1 + k * step, 1) for k in (0, 1, -1))]
    sites = Sites(frame_of(xs.Points(points)))
    program = Program(written_down(lambda p, q: (q[0] - p[0]) - (q[1] - p[1]), 2, 2))
    question = questions.Question(sites, program.formula, lambda _: program)
    for site in (1, 2, 3, 2, 1, 3):
        sites.choose(0, site, 0, 0)
        question.ask()
        assert question.sign(0, 0) == [0, 1, -1][site - 1]
