"""Medial axes: their leaves, their cycles, and their distances."""

import json
import random

import numpy as np
import pytest
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import exactsweep as xs
from exactsweep.oracle.inputs.outlines import OUTLINES
from tests.brute_force.segment_sites import turn
from tests.conftest import INTERPRETED
from tests.soak.segment_sites import passes_by_distances

FRAME = shapely.box(0, 0, 9, 6) - shapely.box(2, 2, 4, 4)


def parts_of(axis):
    size = len(axis.vertices)
    return connected_components(coo_array((np.ones(len(axis.edges)), axis.edges.T), (size, size)))[
        0
    ]


def is_right(polygon):
    """Where rings touch, the corners and the cycles are no longer those of the rings."""
    axis, size = xs.medial_axis(polygon), np.abs(polygon.bounds).max()
    vertices = axis.vertices.astype(float)
    degrees = np.bincount(axis.edges.ravel(), minlength=len(vertices))
    assert np.array_equal(degrees == 1, axis.radii == 0) and parts_of(axis) == 1
    border = shapely.STRtree(
        [
            shapely.LineString(ring.coords[k : k + 2])
            for ring in shapely.get_rings(polygon)
            for k in range(len(ring.coords) - 1)
        ]
    )
    gaps = border.query_nearest(shapely.points(vertices), return_distance=True, all_matches=False)[
        1
    ]
    assert np.allclose(gaps, axis.radii, 0, 1e-13 * size)
    assert shapely.intersects_xy(polygon, vertices[axis.radii > 1e-13 * size]).all()
    if polygon.boundary.is_simple:
        convex = []
        for ring in shapely.get_rings(
            shapely.orient_polygons(shapely.remove_repeated_points(polygon))
        ):
            corners = list(xs.Points(ring.coords[:-1]))
            convex += [
                corners[k - 1]
                for k in range(len(corners))
                if turn(corners[k - 2], corners[k - 1], corners[k]) > 0
            ]
        assert sorted(vertices[degrees == 1].tolist()) == sorted(np.array(convex, float).tolist())
        assert len(axis.edges) - len(vertices) + 1 == len(polygon.interiors)
    return axis


@pytest.mark.parametrize("family", OUTLINES)
def test_hard_outlines(family):
    for seed in range(2 if INTERPRETED else 25):
        shell, *holes = OUTLINES[family](4 + seed, random.Random(seed))
        if (polygon := shapely.Polygon(shell, holes)).is_valid:
            pruned = is_right(polygon).pruned(radius=0.4, angle=100)
            assert parts_of(pruned) == 1 and len(pruned.to_shapely().geoms) == len(pruned.edges)


@pytest.mark.parametrize(
    "most", [pytest.param(600, marks=pytest.mark.once), pytest.param(10**6, marks=pytest.mark.long)]
)
def test_public_outlines(data, most):
    shapes = [[ring] for ring in json.loads((data / "slicer-rings.json").read_text())]
    shapes += [json.loads(path.read_text()) for path in sorted((data / "earcut").iterdir())]
    kept = (each for each in shapes if min(map(len, each)) > 2 and sum(map(len, each)) < most)
    for polygon in filter(shapely.is_valid, (shapely.Polygon(each[0], each[1:]) for each in kept)):
        is_right(polygon)
        passes_by_distances(xs.segment_voronoi(polygon))


def test_arcs_are_equally_far_from_two_sides():
    axis = xs.medial_axis(FRAME)
    assert axis.largest_disk[1] == 2.5 and axis.largest_disk[0][0] == 6.5
    points = shapely.points(shapely.get_coordinates(axis.to_shapely(1e-4).segmentize(0.05)))
    sides = [
        shapely.LineString(ring.coords[k : k + 2])
        for ring in shapely.get_rings(FRAME)
        for k in range(4)
    ]
    nearest, second = np.sort(shapely.distance(np.array(sides)[:, None], points), axis=0)[:2]
    assert (second - nearest).max() < 2e-4 and shapely.intersects(FRAME, points).all()


def test_pruning_keeps_cycles_and_parts():
    axis = xs.medial_axis(FRAME | shapely.box(20, 0, 22, 2))
    bare = axis.pruned(radius=99)
    assert parts_of(bare) == 2 and len(bare.edges) == len(bare.vertices) - 1
    assert (21, 1) in bare.vertices and len(axis.pruned().edges) == len(axis.edges)
    with pytest.raises(xs.InputError, match="radius"):
        axis.pruned(-1)


@pytest.mark.once
def test_files(tmp_path):
    axis = xs.medial_axis(FRAME).pruned(angle=100)
    for suffix in ("json", "geojson", "gpkg", "svg"):
        axis.save(tmp_path / f"axis.{suffix}")
    assert xs.load(tmp_path / "axis.json").vertices == axis.vertices
    assert len(json.loads((tmp_path / "axis.geojson").read_text())["features"]) == len(axis.edges)
    assert xs.medial_axis(shapely.Polygon()).to_shapely().is_empty


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))", r"cross at about \(1.0, 1.0\)"),
        ("POLYGON ((0 0, 1 1, 2 2, 2 0, 1 1, 0 2, 0 0))", "ring 0, a shell, crosses"),
        ("POLYGON ((0 0, 4 0, 0 4, 0 0), (5 5, 6 5, 5 6, 5 5))", r"ring 1, a hole.*\(5.0, "),
        ("POLYGON ((0 0, 4 0, 0 4, 0 0), (1 0, 2 0, 1 1, 1 0))", "twice along"),
        ("POLYGON ((0 0, 4 0, 6 0, 4 0, 0 4, 0 0))", "twice along"),
        ("POLYGON ((0 0, 4 0, 0 4, 0 0), (1 1, 1 1, 1 1, 1 1))", "ring 1 has no area"),
        ("MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0)), ((1 1, 2 1, 1 2, 1 1)))", "ring 1, a shell"),
        ("LINESTRING (0 0, 1 0, 1 1)", "not closed"),
    ],
)
def test_an_invalid_polygon_names_the_place(text, place):
    with pytest.raises(xs.InputError, match=place):
        xs.medial_axis(shapely.from_wkt(text))
