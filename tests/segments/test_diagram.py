"""Diagrams of points and segments."""

import json
import pickle
import random
from fractions import Fraction

import geopandas
import numpy as np
import pytest
import shapely
from click.testing import CliRunner

import exactsweep as xs
from exactsweep.cli import exactsweep
from tests.conftest import INTERPRETED
from tests.soak.segment_sites import MAPS, agrees, passes_by_distances, tiny_set
from tests.support.peers import boost_vertices

TOWN = [
    shapely.box(0, 0, 4, 4) - shapely.box(1, 1, 3, 3),
    shapely.box(4, 0, 6, 2),  # it shares a wall
    shapely.Point(2, 2),  # in the yard
    shapely.LineString([(-1, 6), (3, 6), (7, 6), (7, -1)]),
    shapely.Point(5, 1),  # indoors
]


@pytest.mark.parametrize("kind", MAPS)
@pytest.mark.parametrize("count", [300, pytest.param(20_000, marks=pytest.mark.long)])
def test_tiny_sets_agree_with_the_brute_force(kind, count):
    for seed in range(12 if INTERPRETED else count):
        rng = random.Random(f"{kind} {seed}")
        diagram = agrees(*tiny_set(rng, kind), rng)
        if seed % 8 == 0:
            passes_by_distances(diagram)


@pytest.mark.once
def test_the_order_of_the_input_changes_nothing():
    for seed in range(60):
        points, segments = tiny_set(rng := random.Random(seed), "as they are", 14)
        order = rng.sample(range(len(points)), len(points))
        turned = [(order.index(j), order.index(i)) for i, j in segments[::-1]]
        one, other = (
            xs.segment_voronoi(*each)
            for each in ((points, segments), ([points[at] for at in order], turned))
        )
        assert np.array_equal(one.vertices.astype(float), other.vertices.astype(float))
        assert np.array_equal(one.half_edges.next, other.half_edges.next)


def test_vertices_are_exact_and_a_tie_goes_to_the_end():
    diagram = xs.segment_voronoi([[(0, 0), (1, 0), (0, 1)]])
    inner = 1 - xs.sqrt(2) / 2
    assert (inner, inner) in diagram.vertices and (Fraction(1), Fraction(0)) in diagram.vertices
    assert diagram.sites[diagram.locate([(1, -7), (0.5, -7), (inner, inner)])].tolist() == [
        [1, 1],
        [0, 1],
        [0, 2],
    ]
    arc = xs.segment_voronoi([(-9, 0), (9, 0), (0, 2)], [(0, 1)])
    [ring] = arc.cell(2, (-2, 0, 2, 2), tolerance=0.01)
    assert all(0 <= y - 1 - x * x / 4 < 0.01 for x, y in ring if y < 2) and len(ring) > 8


@pytest.mark.parametrize("points", [[], [(1, 1)], [(1, 1), (1, 1)], [(0, 0), (2, 0), (1, 0)]])
def test_few_sites(points, tmp_path):
    diagram = xs.segment_voronoi(points, [(0, 1)] if points[1:] else None)
    assert not len(diagram.vertices)
    assert diagram.cells((0, 0, 2, 2)).areas.sum() == 4 * bool(points)
    diagram.save(tmp_path / "few.json")
    assert xs.load(tmp_path / "few.json").sites.tolist() == diagram.sites.tolist()


def test_crossings_are_refused_or_split():
    lines = [[(0, 0), (3, 1)], [(0, 1), (2, -1)]]
    with pytest.raises(xs.InputError, match="cross"):
        xs.segment_voronoi(lines)
    diagram = xs.segment_voronoi(lines, crossings="split")
    assert diagram.points[4] in diagram.vertices and len(diagram.sites) == 9
    passes_by_distances(diagram)


@pytest.mark.parametrize("box", [(-2, -2, 8, 8), (0.1, 0.1, 0.2, 0.3), (4.1, 0.5, 4.2, 0.6)])
def test_each_geometry_has_the_land_nearest_to_it(box):
    cells = xs.segment_voronoi(TOWN).cells(box, by="geometry", tolerance=1e-4).to_shapely()
    assert shapely.is_valid(cells).all() and cells[4].is_empty
    assert shapely.area(cells).sum() == pytest.approx(shapely.box(*box).area)
    probes = shapely.points(np.random.default_rng(0).uniform(box[:2], box[2:], (300, 2)))
    distances = shapely.distance(np.array(TOWN)[:, None], probes)
    owners = shapely.intersects(cells[:, None], probes).argmax(axis=0)
    assert (distances[owners, np.arange(300)] <= distances.min(axis=0) + 2e-4).all()


@pytest.mark.once
def test_attributes_go_with_their_geometries_into_every_file(tmp_path):
    frame = geopandas.GeoDataFrame(
        {"name": list("abcde")}, geometry=TOWN, index=list("vwxyz"), crs=3857
    )
    diagram = pickle.loads(pickle.dumps(xs.segment_voronoi(frame)))
    diagram.save(tmp_path / "town.json", box=(-2, -2, 8, 8))
    for each in (diagram, xs.load(tmp_path / "town.json")):
        found = each.cells(shapely.Point(3, 3).buffer(9), by="geometry").to_geopandas()
        assert found["name"].tolist() == list("abcde") and found.crs == frame.crs
        assert found.geometry.iloc[1].covers(TOWN[1])
    assert diagram.cells(by="geometry").to_geopandas().index.tolist() == list("vwxyz")
    for suffix in (".geojson", ".gpkg", ".csv"):
        for by, count in (("geometry", 5), ("site", len(diagram.sites))):
            diagram.save(path := tmp_path / f"{by}{suffix}", by=by)
            names = geopandas.read_file(path)["name"]
            assert len(names) == count and set(names) == set("abcde")
    diagram.save(tmp_path / "town.svg", by="geometry", disks=[0])
    mixed = xs.segment_voronoi(frame.iloc[[2]], frame.iloc[[3]])
    assert mixed.cells(by="geometry").to_geopandas()["name"].tolist() == ["c", "d"]
    with pytest.raises(xs.InputError, match="came as indices"):
        xs.segment_voronoi([(0, 0), (1, 1)], [(0, 1)]).cells(by="geometry")


@pytest.mark.parametrize("part", ["sites", "vertices", "edges", "next", "segments"])
def test_a_changed_file_is_refused(part, tmp_path):
    xs.segment_voronoi(TOWN[1:3]).save(path := tmp_path / "town.json")
    document = json.loads(path.read_text())
    path.write_text(json.dumps(document | {part: document[part][1:]}))
    with pytest.raises(xs.InputError):
        xs.load(path)


@pytest.mark.once
def test_the_command_reads_boosts_format(tmp_path):
    (path := tmp_path / "boost.txt").write_text("1\n2 2\n1\n0 0 4 0\n")
    outcome = CliRunner().invoke(exactsweep, ["voronoi", str(path), "--sides"])
    assert json.loads(outcome.stdout)["sites"] == [[0, 0], [1, 1], [2, 2], [1, 2]]
    path.write_text("1\n2 2\n2\n0 0 4 0\n")
    with pytest.raises(xs.InputError, match="line 3 promises 2 segments"):
        xs.read_points(path)


@pytest.mark.once
def test_boosts_files_pass_by_distances(data):
    for path in sorted((data / "boost").iterdir()):
        passes_by_distances(xs.segment_voronoi(xs.read_points(path), crossings="split"))


@pytest.mark.once
def test_a_hunt_passes_our_vertices_and_catches_a_lost_one():
    assert xs.survey(xs.segment_voronoi, task="segment_voronoi", cases=90).ok

    def forgetful(points, segments):
        return xs.segment_voronoi(points, segments).vertices.astype(float)[:9]

    finding = xs.hunt(forgetful, task="segment_voronoi", seconds=1)
    assert finding.verdict.faults[0].kind == "vertex missing"
    assert len(xs.segment_voronoi(finding.points, finding.segments).vertices) > 9


@pytest.mark.long
def test_a_hunt_catches_boost():
    pytest.importorskip("pyvoronoi")
    domain = xs.Domain("int32", bounds=(-(2**30), 2**30))
    assert len(xs.hunt(boost_vertices, task="segment_voronoi", domain=domain).points) < 12


@pytest.mark.parametrize("scale", [1, 2.0**600, 2.0**-600])
def test_two_layers_keep_the_insides_of_both(scale):
    house, road = (shapely.transform(each, lambda xy: xy * scale) for each in (TOWN[0], TOWN[3]))
    diagram = xs.segment_voronoi([house], [road])
    assert diagram.cells((0, 0, 4 * scale, 4 * scale), by="geometry").offsets[2].tolist() == [
        0,
        1,
        1,
    ]
    places = np.array([(0.5, 3.5), (2, 4), (2, 5.5), (2, 6), (9, 9)]) * scale
    assert diagram.locate(places, by="geometry").tolist() == [0, 0, 1, 1, 1]


def test_a_tiny_part_of_a_huge_parabola_keeps_its_order():
    far = 10**30
    points = [(0, 1), (-far, -1), (2 * far, -1), (-far, far), (2 * far, far)]
    cells = xs.segment_voronoi(points, [(1, 2)]).cells((-4, -4, 4, 4)).to_shapely()
    # The point's cell lies above y = x² / 4.
    assert shapely.area(cells).max() == pytest.approx(128 / 3, rel=1e-3)
    assert shapely.is_valid(cells).all() and shapely.coverage_is_valid(cells)


def test_a_place_goes_to_the_first_geometry_that_holds_it_or_is_nearest():
    rng = random.Random(0)
    grid = np.argwhere(np.ones((13, 13))) / 2 - 1
    for _ in range(8 if INTERPRETED else 150):
        shapes = []
        for _ in range(rng.randint(2, 4)):
            (x, u), (y, v) = (sorted(rng.sample(range(5), 2)) for _ in range(2))
            line = shapely.LineString([(x, y), rng.choice([(u, y), (x, v)])])
            shapes.append(rng.choice([shapely.Point(x, y), line, *[shapely.box(x, y, u, v)] * 2]))
        found = xs.segment_voronoi(shapes, crossings="split").locate(grid, by="geometry")
        distances = shapely.distance(np.array(shapes)[:, None], shapely.points(grid))
        least, is_held = distances.min(axis=0), (distances == 0).any(axis=0)
        assert distances[found, np.arange(len(grid))] == pytest.approx(least)
        assert (found == distances.argmin(axis=0))[is_held].all()


def test_a_vertex_that_is_zero_by_its_roots_is_stored_in_few_digits(tmp_path):
    diagram = xs.segment_voronoi([(0, 2), (2, 2), (0, 4)], [(0, 1), (1, 2)])
    diagram.save(path := tmp_path / "zero.json")
    assert path.stat().st_size < 10_000
    if not INTERPRETED:
        diagram.save(path, box=(-1, -1, 5, 5))
    assert xs.load(path).vertices == diagram.vertices
