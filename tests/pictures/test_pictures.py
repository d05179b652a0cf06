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


KITE = [(0, 0), (2, -1), (4, 0), (2, 1)]


@pytest.mark.parametrize("make", [xs.delaunay, xs.voronoi])
def test_matplotlibs_keywords(make):
    ax = figure.Figure().add_subplot()
    make(KITE).plot(ax, color="red", lw=3, ls="--", fc="blue", ms=5, alpha=0.5, label="ours")
    *_, lines, sites = ax.collections
    assert lines.get_edgecolor().tolist() == sites.get_facecolor().tolist() == [[1, 0, 0, 0.5]]
    assert list(lines.get_linewidth()) == [3] and lines.get_linestyle()[0][1]
    assert ax.collections[0].get_facecolor().tolist() == [[0, 0, 1, 0.5]]
    assert sites.get_sizes() == [25] and ax.get_legend_handles_labels()[1] == ["ours"]
    with pytest.raises(xs.InputError, match="no keyword 'colour'"):
        make(KITE).plot(ax, colour="red")


def test_cells_take_one_colour_or_one_for_each_point():
    ax, diagram = figure.Figure().add_subplot(), xs.voronoi(KITE)
    diagram.plot(ax, facecolor=["red", "blue", "red", "blue"])
    assert ax.collections[0].get_facecolor()[:, 0].tolist() == [1, 0, 1, 0]
    with pytest.raises(xs.InputError, match="3 colours for 4 points"):
        diagram.plot(ax, facecolor=["red", "blue", "red"])


@pytest.mark.parametrize("order", [1, -1])
def test_a_triangulation_and_its_diagram_both_show(order):
    ax = figure.Figure().add_subplot()
    first, second = [xs.delaunay(KITE), xs.voronoi(KITE)][::order]
    first.plot(ax, box=(-5, -5, 9, 9))
    second.plot(ax)
    fill, lines, cells = (
        next(each for each in ax.collections if type(each).__name__ == kind and each.zorder < 3)
        for kind in ("PolyCollection", "LineCollection", "PathCollection")
    )
    assert fill.zorder < cells.zorder < lines.zorder and ax.get_xlim() == (-5, 9)
    assert lines.get_edgecolor().tolist() != cells.get_edgecolor().tolist()


def test_labels_are_text_and_titles_fit(tmp_path):
    ax = figure.Figure(figsize=(6, 3)).add_subplot(131)
    xs.delaunay([*KITE, (0, 0)]).plot(ax, labels=["$\\a{$", "b", None, 4, "e"], title="long " * 12)
    assert [each.get_text() for each in ax.texts] == ["$\\a{$, e", "b", "", "4"]
    assert ax.title.get_window_extent().width <= ax.get_window_extent().width
    ax.figure.savefig(tmp_path / "a.svg")
    xs.voronoi(KITE).save(tmp_path / "a.pdf", labels=True)
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("make", [xs.delaunay, xs.voronoi])
def test_empty_disks_have_the_metrics_shape(make):
    ax = figure.Figure().add_subplot()
    make([(0, 0), (4, 1), (1, 3)], "l1").plot(ax, disks=True)
    (disk,) = ax.collections[-1].get_paths()
    corners = disk.vertices[:-1]
    reach = abs(np.r_[corners, [(0, 0), (4, 1), (1, 3)]] - corners.mean(axis=0)).sum(axis=1)
    assert len(corners) == 4 and np.ptp(reach) == 0


def test_a_failed_check_under_l1_shows_a_diamond():
    *_, disks, _, _ = drawn(xs.check(KITE, [[0, 1, 2], [0, 2, 3]], "l1")).collections
    assert sorted(disks.get_paths()[0].vertices[:4].tolist()) == [[0, 0], [2, -2], [2, 2], [4, 0]]


def test_a_step_of_a_sweep():
    trace = xs.trace(KITE)
    step = next(step for step in trace.steps if step.queue)
    ax = trace.plot(step, figure.Figure().add_subplot())
    parts = {each.get_gid(): each.get_paths() for each in ax.collections}
    assert (len(parts["edges"]), len(parts["disks"])) == (len(step.edges), len(step.queue))
    assert parts["line"][0].vertices[:, 1] == pytest.approx(KITE[step.sites[0]][1], abs=0.01)
    assert ax.get_title().split() == step.sentence.split()
