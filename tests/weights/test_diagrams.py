"""Power diagrams, those of disks, and those of the farthest site."""

import json
import pickle
import random
import runpy
from fractions import Fraction

import numpy as np
import pandas
import pytest
import shapely
from click.testing import CliRunner

import exactsweep as xs
from exactsweep.cli import exactsweep
from exactsweep.testing import GENERATORS, generate
from tests.brute_force import weights as brute
from tests.conftest import INTERPRETED, ROOT
from tests.soak.weights import KINDS, agrees, keywords, tiny_box, tiny_sites
from tests.support.hard_sets import tiny_degenerate

POINTS = [(0, 0), (4, 0), (1, 3), (1, 1), (5, 4), (4, 0), (5, 4)]
WEIGHTS = [2, "1/2", 1, 0, "0.1", "1/2", 1]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "count", [20 if INTERPRETED else 400, pytest.param(20_000, marks=pytest.mark.long)]
)
def test_tiny_sets_agree_with_the_brute_force(kind, count):
    rng = random.Random(kind)
    for at in range(count):
        agrees(kind, *tiny_sites(rng, kind), tiny_box(rng), rng, at % 10 == 0)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("scale", [2**600, Fraction(1, 2**600), Fraction(1, 3), 10**17 + 1, 0.1])
def test_any_scale_and_kind_of_number(kind, scale):
    rng = random.Random(0)
    for _ in range(1 if INTERPRETED else 4):
        points, weights = tiny_sites(rng, kind)
        points = [(x * scale, y * scale) for x, y in points[:6]]
        weights = [w * scale ** (1 + (kind == "weights")) for w in weights[:6]]
        agrees(kind, points, weights, tuple(float(v * scale) for v in (-1, -1, 9, 9)), rng)


@pytest.mark.once
@pytest.mark.parametrize("kind", GENERATORS)
def test_equal_weights_change_nothing(kind):
    points = generate(kind, 40, seed=3)
    plain, same = xs.voronoi(points), [Fraction(7, 2)] * len(points)
    assert rows(xs.delaunay(points, weights=same)) == rows(xs.delaunay(points))
    for diagram in (xs.voronoi(points, weights=same), xs.voronoi(points, radii=same)):
        assert np.array_equal(diagram.half_edges, plain.half_edges)
        assert diagram.vertices == plain.vertices and not diagram.hidden.any()


def rows(mesh):
    return set(map(frozenset, mesh.simplices.tolist()))


@pytest.mark.once
def test_without_ties_it_is_cgals_regular_triangulation():
    pytest.importorskip("CGAL")
    from benchmarks.peers import cgal_regular

    rng = np.random.default_rng(0)
    for size in (1e-4, 1e-2, 1):
        points, weights = rng.random((3000, 2)), rng.random(3000) * size
        index = {tuple(point): at for at, point in enumerate(points.tolist())}
        theirs = cgal_regular(points, weights)()
        corners = ([face.vertex(k).point() for k in range(3)] for face in theirs.finite_faces())
        found = {frozenset(index[p.x(), p.y()] for p in each) for each in corners}
        assert rows(xs.delaunay(points, weights=weights)) == found


@pytest.mark.once
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("is_lattice", [False, True])
def test_large_diagrams_by_distances(kind, is_lattice):
    rng = np.random.default_rng(1)
    points, weights = rng.random((1500, 2)) * 30, rng.random(1500) ** 3 * 2
    points, weights = (points.round(), weights.round()) if is_lattice else (points, weights)
    diagram = xs.voronoi(points, **keywords(kind, weights))

    def distances(places):
        found = np.hypot(*(places[:, None] - points).T).T
        return {"weights": found**2 - weights, "radii": found - weights, "farthest": -found}[kind]

    halves = diagram.half_edges[diagram.half_edges.origin >= 0]
    gaps = distances(diagram.vertices.astype(float))
    assert gaps[halves.origin, halves.site] == pytest.approx(gaps.min(axis=1)[halves.origin])
    places = rng.random((1500, 2)) * 40 - 5
    owners = diagram.locate(places)
    assert np.array_equal(owners, distances(places).argmin(axis=1))
    cells = diagram.cells((-5, -5, 35, 35), tolerance=1e-3)
    assert (shapely.distance(cells.to_shapely()[owners], shapely.points(places)) <= 1e-3).all()
    assert not cells.areas[diagram.hidden].any()


def test_a_site_on_the_lifted_hull_is_in_the_triangles_but_has_no_cell():
    points, weights = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 1)], [2, 2, 2, 2, 0]
    mesh = xs.delaunay(points, weights=weights)
    assert not mesh.hidden.any() and [sorted(face) for face in mesh.faces] == [[0, 1, 2, 3]]
    assert mesh.circumcenters.tolist() == [[1, 1]] * 4
    assert xs.voronoi(points, weights=weights).hidden.tolist() == [False] * 4 + [True]


@pytest.mark.parametrize("kind", KINDS)
def test_no_points_and_one(kind):
    assert not len(xs.voronoi([], **keywords(kind, [])).cells((0, 0, 1, 1)))
    diagram = xs.voronoi([(1, 1), (1, 1)], **keywords(kind, [0, 1]))
    areas = diagram.cells((0, 0, 1, 1)).areas.tolist()
    assert areas == ([1, 1] if kind == "farthest" else [0, 1])
    assert kind == "radii" or not len(xs.delaunay([], **keywords(kind, [])).hull)


def test_a_needle_leaves_the_rest_to_the_disk_that_nearly_holds_it():
    diagram = xs.voronoi([(0, 0), (3, 4)], radii=[5 - Fraction(1, 10**60), 0])
    large, needle = (sum(map(brute.area_of, diagram.cell(at, (-9, -9, 9, 9)))) for at in (0, 1))
    assert 0 < needle < 1e-20 and large + needle == 324


@pytest.mark.parametrize("kind", KINDS)
def test_files_and_pickles_keep_everything(kind, tmp_path):
    given, path = keywords(kind, WEIGHTS), tmp_path / "result.json"
    diagram = xs.voronoi(POINTS, **given)
    diagram.save(path, box=None if INTERPRETED else (0, 0, 2, 1))
    for again in (xs.load(path), pickle.loads(pickle.dumps(diagram))):
        assert again.weights == (None if kind == "farthest" else tuple(map(Fraction, WEIGHTS)))
        assert again.vertices == diagram.vertices and again.locate((9, 9)) == diagram.locate((9, 9))
        assert np.array_equal(again.hidden, diagram.hidden)
    document = json.loads(path.read_text())
    path.write_text(json.dumps(document | {kind: kind != "farthest" and ["0"] * 7}))
    with pytest.raises(xs.InputError, match=r"one has changed|has no method"):
        xs.load(path)
    if kind != "radii":
        (mesh := xs.delaunay(POINTS, **given)).save(path)
        assert np.array_equal(xs.load(path).simplices, mesh.simplices)


@pytest.mark.once
@pytest.mark.filterwarnings("ignore:duplicate points")
@pytest.mark.parametrize("kind", KINDS)
def test_every_output(kind, tmp_path):
    frame = pandas.DataFrame(POINTS, columns=["x", "y"]).assign(size=[2, 0.5, 1, 0, 0.1, 0.5, 1])
    diagram = xs.voronoi(frame, **keywords(kind, "size"))
    for suffix in (".csv", ".npy", ".off", ".geojson", ".gpkg", ".svg"):
        diagram.save(tmp_path / f"cells{suffix}", disks=True)
    table = pandas.read_csv(tmp_path / "cells.csv")
    assert table["area"].tolist() == pytest.approx(diagram.cells().areas)
    assert table["size"].tolist() == frame["size"].tolist()
    if kind != "radii":
        xs.delaunay(frame, **keywords(kind, "size")).save(tmp_path / "mesh.png", disks=True)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"weights": [1, 2]}, "the weights have length 2, for 3 points"),
        ({"radii": np.ones((3, 1))}, r"the radii have shape \(3, 1\)"),
        ({"weights": [1, float("nan"), 2]}, "the weights, point 1"),
        ({"radii": np.array([1, 1, np.inf])}, "the radii, point 2"),
        ({"weights": [1, None, 2]}, "point 1: it is missing"),
        ({"weights": np.ma.masked_less([1, 0, 2], 1)}, "point 1: it is masked"),
        ({"weights": 3}, "a number for each point"),
        ({"weights": "size"}, "no attribute 'size'"),
        ({"weights": [1] * 3, "radii": [1] * 3}, "weights and radii cannot go together"),
        ({"radii": [1] * 3, "farthest": True}, "radii and farthest cannot go together"),
        ({"farthest": "no"}, "True or False"),
        ({"weights": [1] * 3, "metric": "l1"}, "only go with the metric l2"),
        ({"weights": [1] * 3, "method": "skyum"}, "no method 'skyum' for l2 with weights"),
    ],
)
def test_bad_input(given, message):
    with pytest.raises(xs.InputError, match=message):
        xs.voronoi(POINTS[:3], **given)


@pytest.mark.parametrize("metric", ["l2", "l1", "l3"])
def test_border_lengths(metric):
    region = shapely.box(0, 0, 5, 4) - shapely.box(2, 1, 3, 2)
    cells = xs.voronoi(POINTS, metric).cells(region, tolerance=0.01)
    shared = shapely.intersection(*cells.to_shapely()[cells.neighbors.T])
    assert len(shared) > 5 and cells.border_lengths == pytest.approx(shapely.length(shared))


def test_a_trace_of_disks_adds_up_to_the_diagram():
    rng, kinds = random.Random(0), set()
    for _ in range(15 if INTERPRETED else 150):
        points, radii = tiny_sites(rng, "radii")
        steps, diagram = xs.trace(points, radii=radii).steps, xs.voronoi(points, radii=radii)
        assert set(steps[-1].edges) == {tuple(sorted(edge.sites)) for edge in diagram.edges}
        hidden = {step.sites[0] for step in steps if step.event == "hidden"}
        assert hidden == set(diagram.representative[diagram.hidden].tolist())
        kinds |= {step.event for step in steps}
    assert kinds >= {"site", "hidden", "spike", "touch"}


@pytest.mark.once
def test_commands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.txt").write_text("0 0 9\n4 0 9\n0 4 9\n1 1 0.1\n")

    def run(line):
        result = CliRunner().invoke(exactsweep, [*line.split(), "--columns", "1,2"])
        return result.stdout

    (tmp_path / "t.txt").write_text(text := run("delaunay a.txt --weights 3"))
    assert sorted(text.split()) == ["0", "1", "2"]
    assert run("check a.txt t.txt --weights 3").startswith("ok, a regular")
    assert "site dropped" in run("check a.txt t.txt")
    assert json.loads(run("voronoi a.txt --radii 3"))["radii"] == ["9", "9", "9", "0.1"]
    assert json.loads(run("voronoi a.txt --farthest"))["vertices"] == [["2", "2"]]
    assert "lies in another" in run("trace a.txt --radii 3")


@pytest.mark.once
def test_newtons_method_gives_equal_areas():
    pytest.importorskip("scipy")
    example = runpy.run_path(str(ROOT / "examples/equal_areas.py"))
    points, region = example["district"](60)
    cells = example["equal_cells"](points, region)[1].to_shapely()
    assert shapely.area(cells) == pytest.approx([region.area / 60] * 60, rel=1e-8)


def test_the_smallest_enclosing_circle():
    find, rng = (
        runpy.run_path(str(ROOT / "examples/enclosing_circle.py"))["enclosing_circle"],
        random.Random(0),
    )
    for _ in range(10 if INTERPRETED else 60):
        sites = [(Fraction(x), Fraction(y), 0) for x, y in tiny_degenerate(rng)]
        centers = [z for _, z in brute.power_centers(sites, range(len(sites)), 1)]
        centers += [((p[0] + q[0]) / 2, (p[1] + q[1]) / 2) for p in sites for q in sites]
        least = min((max(brute.power(p, z, 1) for p in sites), z) for z in centers)
        assert find([site[:2] for site in sites]) == least[::-1]


@pytest.mark.parametrize(
    ("points", "radii"),
    [
        ([(13, -2), (16, -2), (16, -18), (7, -14), (4, -18)], [8, 7, -8, -4, -8]),
        ([(7, -9), (4, -6), (7, -10), (4, -5), (8, -10), (10, -6)], [1, 4, 0, 5, 0, 4]),
        ([(2, -2), (1, 2), (-1, 1), (2, -1), (-2, 2)], [1, 5, 4, 1, 5]),
    ],
)
def test_a_first_row_that_has_events_of_its_own(points, radii):
    agrees("radii", points, radii, (-20, -20, 20, 20), random.Random(0))


def test_a_thin_wedge_beside_an_axis_does_not_get_the_whole_box():
    e = Fraction(1, 10**17)
    points = [(999 + e, e - 1000), (1001 + e, -1000 - e), (999 - e, -1000), (1000 + e, -1000 - e)]
    agrees("weights", points, [1 - e, 1, 1, -e], (988, -1012, 1012, -976), random.Random(0))


def test_tiny_disks_whose_radii_share_an_offset():
    s = Fraction(1, 2**400)
    diagram = xs.voronoi([(0, s), (-s, 0)], radii=[10**16 * s, (10**16 + 1) * s])
    areas = diagram.cells((-3 * s, -3 * s, 3 * s, 6 * s), tolerance=s / 1000).areas / float(s * s)
    assert areas == pytest.approx([18.495, 35.505], abs=0.01)
