"""Linear and natural-neighbour interpolation."""

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.testing import GENERATORS, generate
from tests.conftest import INTERPRETED, once_after
from tests.soak.meshes import InterpolationTrial, exact

METHODS = "linear", "natural"


@pytest.mark.parametrize("name", ["interpolation", "interpolation lattice"])
@pytest.mark.parametrize("count", [20, pytest.param(3000, marks=pytest.mark.long)])
def test_the_shares_of_tiny_sets(name, count):
    for seed in range(4 if INTERPRETED else count):
        InterpolationTrial(name, seed).run()


@pytest.mark.parametrize("kind", once_after(1, list(GENERATORS)))
def test_a_plane_is_reproduced_in_every_triangle(kind):
    mesh = xs.delaunay(points := generate(kind, 40, seed=2))
    sites = np.array(exact(points), object)
    low, size = sites.min(axis=0), np.ptp(sites, axis=0).max()
    a, b, c = sites[mesh.simplices.T]
    queries = np.concatenate([(a + b + c) / 3, (a + b) / 2, a])
    values, expected = (
        (((each - low) / size) @ [2, -3]).astype(float) for each in (sites, queries)
    )
    for method in METHODS:
        found = mesh.interpolate(values, queries, method)
        assert found == pytest.approx(expected, abs=1e-10)
        assert (found[2 * len(a) :] == expected[2 * len(a) :]).all()


def test_a_sliver_whose_width_doubles_cannot_hold():
    InterpolationTrial("interpolation", 662).run()


def test_it_agrees_with_scipy():
    peer = pytest.importorskip("scipy.interpolate")
    points, queries, values = np.random.default_rng(0).random((3, 300, 2))
    expected = peer.LinearNDInterpolator(points, values)(queries)
    found = xs.delaunay(points).interpolate(values, queries)
    assert np.isnan(expected).any() and found == pytest.approx(expected, abs=1e-12, nan_ok=True)


@pytest.mark.parametrize("method", METHODS)
def test_a_hole_has_no_values(method):
    mesh = xs.triangulate([[(0, 0), (9, 0), (9, 9), (0, 9)], [(3, 3), (6, 3), (6, 6), (3, 6)]])
    found = mesh.interpolate(mesh.points.astype(float)[:, 0], [(1, 2), (4, 4), (3, 5)], method)
    assert found == pytest.approx([1, np.nan, 3], nan_ok=True)


def test_a_line_has_no_values():
    assert np.isnan(xs.delaunay([(0, 0), (1, 1), (2, 2)]).interpolate([1, 2, 3], (1, 1)))


@pytest.mark.parametrize(
    "arguments",
    [([(1, 1)],), ([1, 2], (1, 1)), ("rain", (1, 1)), ([1, 2, 3], (1, 1), "cubic"), ()],
)
def test_refusals(arguments):
    with pytest.raises(xs.InputError):
        xs.delaunay([(0, 0), (4, 0), (0, 4)]).interpolate(*arguments)


@pytest.mark.parametrize("size", [2, 3, 10])
def test_a_pair_of_grids(size):
    mesh, line = xs.delaunay([(0, 0), (4, 0), (4, 4), (0, 4)]), np.linspace(1, 3, size)
    x, y = np.meshgrid(line, line)
    for queries in ((x, y), np.meshgrid(line, line, sparse=True), np.dstack([x, y])):
        assert mesh.interpolate([0, 4, 12, 8], queries) == pytest.approx(x + 2 * y)
