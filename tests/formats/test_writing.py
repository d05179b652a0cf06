import json
import random

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.diagram.edge_list import reordered
from exactsweep.formats import atomic
from tests.brute_force.cells import area
from tests.conftest import ROOT

from .test_reading import mutated

POINTS = [(0, 0), (4, "1/3"), (0.1, 3), (5, 5), (0, 0), (2, 2), (9, 6)]
METRICS = ["l2", "l1", "l3", "ellipse:2,1,1,0", "polygon:2,-1;0,2;-1,-1/2", "moscow:polar",
           "composed:left=l1,right=linf,at=1"]  # fmt: skip
STORED = sorted((ROOT / "tests/stored").glob("*/*.json"))


@pytest.mark.parametrize("metric", METRICS)
def test_json_is_read_back_whole(tmp_path, metric):
    path = tmp_path / "result.json"
    for result in (xs.delaunay(POINTS, metric), xs.voronoi(POINTS, metric)):
        result.save(path)
        copy = xs.load(path)
        assert (type(copy), copy.metric, copy.method) == (
            type(result),
            result.metric,
            result.method,
        )
        assert copy.points == xs.read_points(path) == POINTS
        assert list(map(str, copy.edges)) == list(map(str, result.edges))


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_files_of_every_released_version_open_whole(path, tmp_path):
    document, result = json.loads(path.read_text()), xs.load(path)
    if "route" in document:
        result.save(again := tmp_path / "again.json")
        saved = json.loads(again.read_text())
        assert {key: saved[key] for key in document} == document
    elif "triangles" in document:
        assert result.simplices.tolist() == document["triangles"]
        if document["kind"] == "constrained":
            assert result.segments.tolist() == document["segments"]
            assert result.inside.tolist() == document["inside"]
    elif document["kind"] == "voronoi":
        assert [list(edge.sites) for edge in result.edges] == [
            e["sites"] for e in document["edges"]
        ]
    else:
        assert result.tolist() == document["edges"]


def test_stored_attributes_heights_and_crs_open_whole():
    points = xs.load(ROOT / "tests/stored/version-1/delaunay-attributes.json").points
    assert list(points.attributes["name"]) == ["well", "=mill", "pond"]
    assert list(points.heights) == [10.5, 12, 9] and points.crs == "EPSG:27700"


def test_a_file_with_the_mislinked_moscow_cell_opens_corrected(tmp_path):
    path = ROOT / "tests/stored/version-1/voronoi-moscow-mislinked.json"
    document, diagram = json.loads(path.read_text()), xs.load(path)
    assert sorted(document["next"]) != sorted(diagram.half_edges.next) == list(range(8))
    assert float(area(diagram.cell(2, (-10, -10, 10, 10)))) == pytest.approx(102.694, abs=1e-3)
    for half in np.flatnonzero(diagram.half_edges.site != 2).tolist():
        changed = [(link + (at == half)) % 8 for at, link in enumerate(document["next"])]
        (tmp_path / "a.json").write_text(json.dumps(document | {"next": changed}))
        with pytest.raises(xs.InputError, match="links"):
            xs.load(tmp_path / "a.json")


def test_edges_between_the_same_two_sites_open_in_the_order_of_the_file(tmp_path):
    diagram = xs.voronoi([(0, 0), (2, 105), (5, 105)], "moscow:polar")
    pairs = [sorted(edge.sites) for edge in diagram.edges]
    order = sorted(range(len(pairs)), key=lambda edge: (pairs[edge], -edge))
    assert order != sorted(order)
    diagram._edge_list = reordered(diagram._edge_list, np.array(order, np.int32))
    del diagram._edge_sites
    diagram.save(tmp_path / "a.json")
    copy = xs.load(tmp_path / "a.json")
    assert np.array_equal(copy.half_edges, diagram.half_edges) and copy.vertices == diagram.vertices


def test_a_read_only_file_is_kept(tmp_path):
    (tmp_path / "a.ele").write_text("old")
    (tmp_path / "a.ele").chmod(0o444)
    for name in ("a.ele", "a.node"):
        with pytest.raises(xs.InputError, match=r"a\.ele: the file is read-only"):
            xs.delaunay(POINTS).save(tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_changed_or_newer_file_is_refused(tmp_path):
    path, rng, refused = tmp_path / "result.json", random.Random(0), 0
    for make in (xs.delaunay, xs.voronoi):
        make(POINTS).save(path)
        text = path.read_text()
        for old, new, message in (
            ('"version": 1', '"version": 2', "upgrade"),
            ('["5", "5"]', '["5", "-5"]', "changed"),
        ):
            path.write_text(text.replace(old, new))
            with pytest.raises(xs.InputError, match=message):
                xs.load(path)
        for _ in range(200):
            path.write_bytes(mutated(text.encode(), rng))
            try:
                xs.load(path)
            except xs.InputError:
                refused += 1
    assert refused > 200


@pytest.mark.parametrize("metric", ["l2", "linf"])
@pytest.mark.parametrize("name", ["t.ele", "t.node", "t.off", "t.json"])
def test_other_programs_formats_pass_our_own_check(tmp_path, name, metric):
    points = [(0, 0), ("0.1", 4), (3, 1), (4, 5), (2, 2), *([(9, 9)] if name[2] in "oj" else [])]
    xs.delaunay(points, metric).save(tmp_path / name)
    files = ["t.node", "t.ele"] if name[2] in "en" else [name, name]
    assert xs.read_points(tmp_path / files[0]) == points
    assert main(["check", *(str(tmp_path / each) for each in files), "--metric", metric]) == 0


def test_arrays_and_geojson(tmp_path):
    shapely = pytest.importorskip("shapely")
    triangulation, diagram = xs.delaunay(POINTS), xs.voronoi(POINTS)
    for result, array in (
        (triangulation, triangulation.simplices),
        (diagram, diagram.vertices.astype(float)),
    ):
        result.save(tmp_path / "a.npy")
        assert np.array_equal(np.load(tmp_path / "a.npy"), array)
    hull = shapely.MultiPoint(triangulation.points.astype(float)).convex_hull.area
    for result, count, total in (
        (triangulation, len(triangulation.simplices), hull),
        (diagram, 6, 144),
    ):
        result.save(tmp_path / "a.geojson", box=(-1, -1, 11, 11))
        shapes = shapely.from_geojson((tmp_path / "a.geojson").read_text())
        assert len(shapes.geoms) == count and shapes.area == pytest.approx(total)
    diagram.save(tmp_path / "a.off", box=(-1, -1, 11, 11))
    assert (-1, -1) in list(xs.read_points(tmp_path / "a.off"))


def test_a_failed_run_leaves_the_old_files(tmp_path):
    def failing():
        yield b"half"
        raise KeyboardInterrupt

    first, second = tmp_path / "a.node", tmp_path / "a.ele"
    first.write_text("old")
    first.chmod(0o640)
    with pytest.raises(KeyboardInterrupt):
        atomic.write_files({first: [b"new"], second: failing()})
    assert first.read_text() == "old" and list(tmp_path.iterdir()) == [first]
    atomic.write_files({first: [b"new"]})
    assert first.read_text() == "new" and first.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    ("output", "message"),
    [("a.ele", "replace this input"), ("a.xyz", "extension"), ("no/a.json", "no folder")],
)
def test_outputs_that_are_refused(tmp_path, capsys, output, message):
    (tmp_path / "a.node").write_text("1 2 0 0\n0 5 5\n")
    assert main(["delaunay", str(tmp_path / "a.node"), "-o", str(tmp_path / output)]) == 2
    assert message in capsys.readouterr().err and len(list(tmp_path.iterdir())) == 1
