"""The quick stages decide what they should, and never differently from the exact one."""

import numpy as np

import exactsweep as xs
from exactsweep.kernel.sites import questions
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
