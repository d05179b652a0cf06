from xml.etree import ElementTree

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.testing import generate
from tests.conftest import ROOT

figure = pytest.importorskip("matplotlib.figure")
pytestmark = pytest.mark.once


def drawn(result):
    ax = figure.Figure().add_subplot()
    assert result.plot(ax) is ax
    return ax


@pytest.mark.parametrize("kind", ["lattice", "big-integers", "extreme-scale"])
def test_every_edge_and_cell_is_drawn_within_the_axes(kind):
    points = generate(kind, 9)
    triangulation = xs.delaunay(points)
    assert len(drawn(triangulation).collections[1].get_segments()) == len(triangulation.edges)
    ax = drawn(xs.voronoi(points))
    cells, sites = ax.collections
    assert len(cells.get_paths()) == len(np.unique(sites.get_offsets(), axis=0)) == 9
    assert all(
        path.contains_point(site)
        for path, site in zip(cells.get_paths(), sites.get_offsets(), strict=True)
    )


@pytest.mark.parametrize("metric", ["l2", "l4", "ellipse:2,3,1,1"])
def test_a_failed_check_shows_the_disk_and_its_intruder(metric):
    kite = [(0, 0), (2, -1), (4, 0), (2, 1)]
    *_, disks, _, intruders = drawn(xs.check(kite, [[0, 1, 2], [0, 2, 3]], metric)).collections
    (disk,) = disks.get_paths()
    assert intruders.get_offsets().tolist() == [[2, 1]] and disk.contains_point((2, 1))
    assert all(np.hypot(*(disk.vertices - corner).T).min() < 0.05 for corner in kite[:3])


@pytest.mark.parametrize("points", [[], [(1, 1)], [(1, 1), (1, 2)]])
def test_tiny_results_show_in_a_notebook(points):
    for result in (
        xs.delaunay(points),
        xs.voronoi(points, "moscow:polar"),
        xs.check(points, [[0, 1, 5]]),
    ):
        assert "<svg" in result._repr_svg_()


@pytest.mark.parametrize("command", ["delaunay", "voronoi", "tree"])
def test_picture_files(tmp_path, command):
    for name, start in (("a.svg", b"<?xml"), ("a.png", b"\x89PNG")):
        assert (
            main([command, str(ROOT / "examples/degenerate.csv"), "-o", str(tmp_path / name)]) == 0
        )
        assert (tmp_path / name).read_bytes().startswith(start)


def test_a_message_is_only_text(tmp_path):
    fault = xs.Fault("refusal", (), "it said $\\nonsense{$ in \x1b[31mred \udcff")
    xs.Verdict((fault,), xs.Points([(0, 0), (1, 0), (0, 1)]), "l2").save(tmp_path / "a.svg")
    assert "nonsense" in (tmp_path / "a.svg").read_text()
    assert ElementTree.parse(tmp_path / "a.svg").getroot().tag.endswith("svg")
